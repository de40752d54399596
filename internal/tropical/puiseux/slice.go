package puiseux

import (
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
)

// liftOnSlice finds one branch over a point above which the solutions have positive dimension.
func liftOnSlice(tk *task.Task, l *lifting) separated {
	e, basis := l.on(tk), l.standard().basis
	initial, free := l.initialIdeal(tk)
	values := e.sliceValues(initial, free)

	// Where t occurs only in the slice, the lift at k·w is that at w with t^k for t, which keeps the degrees low.
	// It has the same conjugates as long as k is prime to the exponents' denominator.
	stretch := new(big.Int)
	if !slices.ContainsFunc(e.system.Generators, func(p poly.Q) bool { return p.DegreeIn(0) > 0 }) {
		for _, j := range free {
			stretch.GCD(nil, nil, stretch, e.point[j].Num())
		}
	}
	for stretch.Cmp(big.NewInt(1)) > 0 {
		p := e.liftShrunk(basis, free, values, stretch.Int64())
		shared := new(big.Int).GCD(nil, nil, stretch, big.NewInt(p.Denominators[0]))
		if shared.BitLen() == 1 {
			return separated{dimension: len(free), wanted: []pending{p}}
		}
		stretch.Quo(stretch, shared)
	}
	return separated{dimension: len(free), wanted: []pending{e.liftAt(basis, free, values)}}
}

// initialIdeal returns that on the torus, and as many independent unknowns as its dimension.
func (l *lifting) initialIdeal(tk *task.Task) (basis []poly.Q, free []int) {
	n := l.system.Unknowns
	basis = groebner.OverRationals(tk, initial.InitialForms(l.standard().basis, l.weight), ideal.Saturate(poly.Variables(0, n)))
	return basis, withSmallFibre(tk, n, basis, ideal.Independent(tk, n, basis))
}

// withSmallFibre exchanges free unknowns for others while that leaves fewer points over them, and so a smaller field.
func withSmallFibre(tk *task.Task, n int, basis []poly.Q, free []int) []int {
	const small = 8 // points, below which a smaller field saves less than the search costs
	points := func(free []int) int64 {
		order := append(slices.Clip(free), ideal.Complement(n, free)...)
		cover := family.NewCover(tk, len(free), n-len(free), poly.Each(basis, func(p poly.Q) poly.Q { return p.Pick(order) }))
		if dimension, degree := cover.Size(); dimension == 0 && degree.IsInt64() {
			return degree.Int64()
		}
		return math.MaxInt64
	}
	if len(free) == n {
		return free
	}
	least := points(free)
	for i := range free {
		for j := 0; j < n && least > small; j++ {
			if slices.Contains(free, j) {
				continue
			}
			other := slices.Clone(free)
			other[i] = j
			if count := points(other); count < least {
				free, least = other, count
			}
		}
	}
	slices.Sort(free)
	return free
}

// liftShrunk lifts the point divided by stretch, and multiplies the exponents by that.
func (e expander) liftShrunk(basis []poly.Q, free []int, values []*big.Rat, stretch int64) pending {
	factor := big.NewRat(stretch, 1)
	e.point = slices.Clone(e.point)
	for j, w := range e.point {
		e.point[j] = new(big.Rat).Quo(w, factor)
	}
	if e.request.Order != nil {
		e.request.Order = new(big.Rat).Quo(e.request.Order, factor)
	}
	shrunk := e.liftAt(basis, free, values)
	p := pending{Branch: shrunk.Branch, complete: func(b *Branch) {
		shrunk.complete(b)
		for j, s := range b.Series {
			for i, term := range s.Terms {
				s.Terms[i].Exponent = scaled(term.Exponent, stretch)
			}
			if s.Error != nil {
				b.Series[j].Error = scaled(s.Error, stretch)
			}
		}
	}}
	for _, v := range shrunk.valuations {
		p.valuations = append(p.valuations, scaled(v, stretch))
	}
	return p
}

// liftAt returns the smallest branch on a slice.
func (e expander) liftAt(basis []poly.Q, free []int, values []*big.Rat) pending {
	e.smallest = true
	wanted := e.onSlice(basis, free, values).wanted
	if len(wanted) == 0 {
		task.Leave(task.Unlucky, "the slice has no solution over the point")
	}
	return wanted[0]
}

// onSlice lifts on the slice x = c·t^w of the free unknowns. That needs a root of t, which is no part of the input and
// so is conjugated.
func (e expander) onSlice(basis []poly.Q, free []int, values []*big.Rat) separated {
	n := e.system.Unknowns
	var exponents []*big.Rat
	for _, j := range free {
		exponents = append(exponents, e.point[j])
	}
	whole := initial.Weight(exponents)
	e.freeRoots = narrow(whole[0])
	e.point, e.system.Roots = scaled(e.point, e.freeRoots), []int64{int64(poly.Exponent(e.system.Roots[0] * e.freeRoots))}
	var slice []poly.Q
	for i, j := range free {
		exp := make([]int32, n+1)
		exp[0], exp[1+j] = int32(-narrow(whole[1+i])), 1
		slice = append(slice, poly.Binomial(exp, values[i]))
	}
	cut := func(polys []poly.Q) []poly.Q {
		return slices.Concat(slice, poly.Each(polys, func(p poly.Q) poly.Q {
			return p.Map(n+1, func(image, exp []int32) {
				copy(image, exp)
				image[0] = poly.Exponent(int64(exp[0]) * e.freeRoots)
			})
		}))
	}
	basis, e.system.Generators = cut(basis), cut(e.system.Generators)
	return e.separateSlice(basis)
}

// separateSlice takes the simple roots of a standard basis's initial forms, or else looks among all isolated solutions.
func (e expander) separateSlice(basis []poly.Q) separated {
	c := newInitialSystem(e.tk, omega.Line(), basis, e.point, true)
	points, finite := c.roots()
	if !finite {
		task.Leave(task.Unlucky, "the slice has infinitely many solutions over the point")
	}
	simple := slices.DeleteFunc(c.fields(points), func(minimal intpoly.Poly) bool { return !c.isSimple(points, minimal) })
	if e.smallest && len(simple) > 0 {
		return e.separateSimple(c, points, simple[:1], false)
	}
	if allSimple(points) {
		return e.separateSimple(c, points, simple, false)
	}
	if q := newQuestion(e); q.isFinite() {
		return expansionPlan.Answer(e.tk, q)
	}
	return e.isolated()
}

// sliceValues returns small values for the free unknowns over which the initial ideal is flat and has points on the
// torus. Flatness keeps the slice off smaller components, whose points on it need not lift. It prefers values over
// which the points are simple.
func (e expander) sliceValues(initial []poly.Q, free []int) []*big.Rat {
	const drawsForSimple = 12
	n := e.system.Unknowns
	guards, rest := ideal.LeadingCoefficients(e.tk, n, initial, free), ideal.Complement(n, free)
	var finite []*big.Rat // the first values that have points at all
	choices, draws := e.tk.Choices("slice"), 0
	return domain.Lucky(e.tk, "a slice through the point", func() ([]*big.Rat, bool) {
		values := make([]*big.Rat, len(free))
		for i := range values {
			values[i] = big.NewRat(numberfield.SmallInteger(1+choices.IntN(1+draws*(draws+1)/2)), 1)
		}
		draws++
		if !slices.ContainsFunc(guards, func(g poly.Q) bool { return poly.Evaluate(g, free, values).Len() == 0 }) {
			if len(rest) == 0 {
				return values, true
			}
			fibre := poly.Each(initial, func(p poly.Q) poly.Q { return poly.Evaluate(p, free, values).Pick(rest) })
			points, dimension := ideal.Solve(e.tk, len(rest)+1, ideal.Inverting(fibre, ideal.Product(len(rest), poly.Variables(0, len(rest)))), len(rest))
			switch {
			case dimension == 0 && allSimple(points):
				return values, true
			case dimension == 0 && finite == nil:
				finite = values
			}
		}
		return finite, finite != nil && draws >= drawsForSimple
	})
}
