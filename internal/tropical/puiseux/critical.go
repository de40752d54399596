package puiseux

// The points of one base variable over which solutions meet or have a pole. They are among the roots of an
// eliminant's discriminant and leading coefficient; counting the fibre over each drops those where only the eliminant's
// roots meet.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Critical is the points over which solutions meet or have a pole.
type Critical struct {
	Finite    []numberfield.Poly // irreducible over the ground field
	Infinity  bool
	Dimension int // of the solutions; there are no points unless it is 0
}

// CriticalPoints returns those of a system in one base variable.
func CriticalPoints(tk *task.Task, system System) (c Critical) {
	ground := Branch{Minimal: system.Minimal}.field(tk)
	system = system.overRationals()
	fibre := system.genericFibre(tk)
	if c.Dimension = fibre.dimension; c.Dimension != 0 {
		return c
	}
	equations := poly.Each(fibre.equations, func(p poly.Q) poly.Q { return poly.Primitive(p.Strip(0)) })
	eliminant := equations[0]
	if len(equations) == 1 && eliminant.Vars == 2 {
		eliminant = factor.SquarefreePart(tk, eliminant)
	} else {
		// Its leading coefficient is the whole representation's denominator, so it has every unknown's poles.
		eliminant = poly.Primitive(family.New(tk, equations[0].Vars-1, equations).Sheets(system.Unknowns).Minimal)
	}
	theta := -1
	if ground.Degree() > 1 {
		theta = system.Unknowns
	}
	for _, p := range factor.OverIntegers(tk, discriminantRoots(tk, eliminant)) {
		for _, q := range ground.Factors(numberfield.RationalPoly(p.Rats(big.NewInt(1)))) {
			if isCritical(tk, equations, theta, ground, q.Poly) {
				c.Finite = append(c.Finite, q.Poly)
			}
		}
	}
	origin := numberfield.Poly{{}, numberfield.Integer(1)}
	c.Infinity = isCritical(tk, poly.Each(equations, func(p poly.Q) poly.Q { return Invert(p, 0) }), theta, ground, origin)
	return c
}

// Ramification returns the sum of e − 1 over the places of some branches in one base variable, where e is a place's
// ramification index. A ground field of the given degree stays fixed.
func Ramification(branches []Branch, ground int) (sum int64) {
	for _, b := range branches {
		sum += b.Solutions - b.Solutions/b.Ramification
	}
	return sum / int64(ground)
}

// Invert replaces variable v by its inverse, and clears the denominator.
func Invert(p poly.Q, v int) poly.Q {
	return p.Map(p.Vars, func(image, exp []int32) {
		copy(image, exp)
		image[v] = -exp[v]
	}).Strip(v)
}

// discriminantRoots returns a squarefree polynomial that has the root 0 and those of the resultant of p and its
// derivative.
func discriminantRoots(tk *task.Task, p poly.Q) intpoly.Poly {
	roots := func(f *modular.Field) []uint64 {
		resultant, ok := resultantOn(f, p, []uint64{1}, []int{0})
		if !ok {
			task.GiveUp("the discriminant passes the limit of degree %d", maxDiscriminantDegree)
		}
		return f.SquarefreePart(append([]uint64{0}, resultant...))
	}
	primes := modular.FourierPrimes(tk)
	length := domain.Confirmed(tk, "the number of the discriminant's roots",
		func() (int, bool) { return len(roots(primes.Next())), true }, func(a, b int) bool { return a == b })
	return intpoly.FromRats(modular.MustReconstruct(primes, func(f *modular.Field) [][]uint64 {
		if image := roots(f); len(image) == length {
			return [][]uint64{image}
		}
		return nil
	})[0])
}

// isCritical reports whether the solutions have fewer limits over a root of q than over a random point. It looks modulo
// a prime at which the root, and the ground field's generator in variable theta, are residues.
func isCritical(tk *task.Task, equations []poly.Q, theta int, ground *numberfield.Field, q numberfield.Poly) bool {
	// Such primes are a share of all that may be as small as one over the degree, so this is a search and not bad luck.
	for primes := modular.NarrowPrimes(tk); ; {
		tk.Poll()
		f := primes.Next()
		e, residues := ground.Residues(f, q...)
		generator, ok := f.SomeRoot(ground.Minimal.Residue(f))
		if e == nil || !ok {
			continue
		}
		var image []uint64
		for c := range slices.Chunk(residues, e.Degree) {
			image = append(image, f.Eval(c, generator))
		}
		limits := func(point uint64) int {
			moved := poly.Each(equations, func(p poly.Q) poly.Q {
				if theta > 0 {
					p = poly.Evaluate(p, []int{theta}, []*big.Rat{big.NewRat(int64(generator), 1)}).Pick(ideal.Complement(p.Vars, []int{theta}))
				}
				return poly.Translate(tk, p, 0, big.NewRat(int64(point), 1))
			})
			residues, _ := poly.Residues(f, moved)
			return family.Limits(groebner.NewSession(tk, f), poly.Each(residues, poly.WithoutZeros))
		}
		if root, ok := f.SomeRoot(image); ok {
			return limits(root) < limits(f.Random())
		}
	}
}
