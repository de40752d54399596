package ideal

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Class is a set of isolated points that are conjugate over the rationals, one for each root u of Minimal. Coordinate v
// is Numerators[v](u)/Denominator(u), and its numerator is nil exactly if it is 0.
type Class struct {
	Minimal      intpoly.Poly // irreducible and primitive
	Numerators   []intpoly.Poly
	Denominator  intpoly.Poly
	Multiplicity int64
}

// Classes returns the isolated points exactly, once a second prime has confirmed the census. The work is counted on tk,
// most of it in advance, from the height of the generators in bits.
func (c *Census) Classes(tk *task.Task, height int) []Class {
	first := c.isolated()
	if !first.total().IsInt64() {
		task.GiveUp("the %v solutions pass the limit of 2^63", first.total())
	}
	if !first.isOrigin() {
		first.checkLimit()
		// By the arithmetic Bézout theorem each point adds about the same height, and a fraction takes twice its bits.
		n := float64(first.degree.Int64())
		tk.Spend(int64(min(n*float64(height+8)/15*(n*n*n+20e3*n), 1e18)))
	}
	reduction, images := domain.Ideal{Domain: domain.Rationals(c.vars), Generators: c.generators}.Reduce(tk)
	var tape groebner.Tape
	if !groebner.SameLeads(c.recipe(tape.Record(tk, reduction.Field), images), c.basis) {
		task.Leave(task.Unlucky, "two primes give different Gröbner bases")
	}
	tk.ConfirmedBy("second prime")
	if first.total().Sign() == 0 && (c.Dimension < 0 || len(c.generators) < c.vars) {
		return nil
	}
	form, distinct := c.separatingForm()
	lists, ok := modular.Reconstruct(modular.NarrowPrimes(c.tk), func(f *modular.Field) [][]uint64 {
		residues, _ := poly.Residues(f, c.generators)
		replay := tape.Replay(c.tk, f)
		basis := c.recipe(replay, residues)
		if replay.Failed() {
			return nil
		}
		var lists [][]uint64
		if c.Dimension == 0 && !first.isOrigin() && groebner.SameMonomials(basis, first.basis) {
			lists = first.quotient().quotient(f, basis).Represent(form) // the staircase serves every prime
		} else {
			lists = first.way(groebner.NewSession(c.tk, f), c.vars, poly.Each(basis, poly.WithoutZeros)).represent(form)
		}
		if len(lists[0]) != distinct || weight(lists) != f.Int(first.total()) {
			return nil
		}
		return lists
	})
	if !ok {
		task.Leave(task.Unlucky, "the primes do not agree on the isolated points")
	}
	return splitClasses(tk, lists)
}

// separatingForm returns a form with small coefficients that tells the isolated points from each other and from the
// embedded ones, and their number.
func (c *Census) separatingForm() (form []int64, distinct int) {
	set, forms := c.isolated(), coordinatesThenDense(c.tk, c.vars)
	distinct = set.distinct(c.vars)
	for attempt := 0; ; attempt++ {
		c.tk.Poll()
		form = forms(attempt)
		lists := set.represent(form)
		if len(lists[0]) > distinct {
			task.Leave(task.Unlucky, "three random forms did not separate the points")
		}
		if len(lists[0]) == distinct && weight(lists) == set.field.Int(set.total()) {
			return form, distinct
		}
	}
}

// splitClasses factors a rational univariate representation.
func splitClasses(tk *task.Task, lists [][]*big.Rat) (classes []Class) {
	n := len(lists[0])
	if n == 0 {
		return nil
	}
	// One scale for F and every G keeps their quotients.
	integers, scale := modular.CommonDenominator(slices.Concat(lists...))
	minimal := intpoly.Poly(append(integers[:n:n], scale))
	var numerators []intpoly.Poly
	for g := range slices.Chunk(integers[n:], n) {
		numerators = append(numerators, intpoly.Poly(g).Trim())
	}
	derivative, denominator := minimal.Derivative(), numerators[0]
	for _, f := range factor.OverIntegers(tk, minimal.Primitive()) {
		tk.Poll()
		// The multiplicity is G_1/F′. Both have the degree n − 1, so their remainders have one scale.
		above, _ := denominator.PseudoRem(tk, f)
		below, _ := derivative.PseudoRem(tk, f)
		class := Class{f, slices.Clone(numerators[1:]), denominator, new(big.Int).Quo(above.Lead(), below.Lead()).Int64()}
		for v, g := range class.Numerators {
			if _, vanishes := g.DivExact(f); vanishes {
				class.Numerators[v] = nil
			}
		}
		classes = append(classes, class)
	}
	return classes
}
