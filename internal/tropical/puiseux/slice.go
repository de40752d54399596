package puiseux

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/initial"
)

// liftOnSlice finds one branch over a point above which the solutions have positive dimension.
func (l lifting) liftOnSlice(basis []poly.Q, weight []*big.Int) {
	n := l.system.Unknowns
	initial := groebner.OverRationals(l.tk, initial.InitialForms(basis, weight), l.torusPart())
	free := ideal.Independent(l.tk, n, initial)
	values := l.sliceValues(initial, free)

	// Where t occurs only in the slice, the lift at k·w is that at w with t^k for t, which keeps the degrees low.
	// It has the same conjugates as long as k is prime to the exponents' denominator.
	stretch := new(big.Int)
	if !slices.ContainsFunc(l.system.Equations, func(p poly.Q) bool { return p.DegreeIn(0) > 0 }) {
		for _, j := range free {
			stretch.GCD(nil, nil, stretch, l.point[j].Num())
		}
	}
	for stretch.Cmp(big.NewInt(1)) > 0 {
		b, shared := l.liftShrunk(basis, free, values, stretch), new(big.Int)
		if shared.GCD(nil, nil, stretch, big.NewInt(b.Denominators[0])).BitLen() == 1 {
			l.found(b)
			return
		}
		stretch.Quo(stretch, shared)
	}
	l.liftAt(basis, free, values)
}

// liftShrunk lifts the point divided by stretch, and multiplies the exponents by that.
func (l lifting) liftShrunk(basis []poly.Q, free []int, values []*big.Rat, stretch *big.Int) (b Branch) {
	factor := new(big.Rat).SetInt(stretch)
	l.point, l.found = slices.Clone(l.point), func(found Branch) { b = found }
	for j, w := range l.point {
		l.point[j] = new(big.Rat).Quo(w, factor)
	}
	if l.request.Order != nil {
		l.request.Order = new(big.Rat).Quo(l.request.Order, factor)
	}
	l.liftAt(basis, free, values)
	for j, s := range b.Series {
		for i, term := range s.Terms {
			s.Terms[i].Exponent = scaled(term.Exponent, stretch.Int64())
		}
		if s.Error != nil {
			b.Series[j].Error = scaled(s.Error, stretch.Int64())
		}
	}
	return b
}

// liftAt lifts on the slice x = c·t^w of the free unknowns. That needs a root of t, which is no part of the input and
// so is conjugated.
func (l lifting) liftAt(basis []poly.Q, free []int, values []*big.Rat) {
	n := l.system.Unknowns
	var exponents []*big.Rat
	for _, j := range free {
		exponents = append(exponents, l.point[j])
	}
	whole := initial.Weight(exponents)
	l.twists, l.first = narrow(whole[0]), true
	l.point, l.system.Roots = scaled(l.point, l.twists), []int64{int64(poly.Exponent(l.system.Roots[0] * l.twists))}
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
				image[0] = poly.Exponent(int64(exp[0]) * l.twists)
			})
		}))
	}
	basis, l.system.Equations = cut(basis), cut(l.system.Equations)

	c := newChart(l.tk, omega.Line(), basis, l.point, true)
	points, _ := c.roots()
	for _, minimal := range c.fields(points) {
		if g := c.germ(points, minimal); g != nil {
			l.expand([]*germ{g}, l.found)
			return
		}
	}
	l.liftIsolated(basis, initial.Weight(l.point))
}

// sliceValues returns small values for the free unknowns over which the initial ideal is flat and has points on the
// torus. Flatness keeps the slice off smaller components, whose points on it need not lift. It prefers values over
// which the points are simple.
func (l lifting) sliceValues(initial []poly.Q, free []int) []*big.Rat {
	n := l.system.Unknowns
	guards, rest := ideal.LeadingCoefficients(l.tk, n, initial, free), ideal.Complement(n, free)
	choices := l.tk.Choices("slice")
	var fallback []*big.Rat
	for attempt := 0; fallback == nil || attempt < 12; attempt++ {
		values := make([]*big.Rat, len(free))
		for i := range values {
			values[i] = big.NewRat(numberfield.SmallInteger(1+choices.IntN(1+attempt*(attempt+1)/2)), 1)
		}
		if slices.ContainsFunc(guards, func(g poly.Q) bool { return poly.Evaluate(g, free, values).Len() == 0 }) {
			continue
		}
		if len(rest) == 0 {
			return values
		}
		fibre := poly.Each(initial, func(p poly.Q) poly.Q { return poly.Evaluate(p, free, values).Pick(rest) })
		points, dimension := ideal.Solve(l.tk, len(rest)+1, ideal.Inverting(fibre, ideal.Product(len(rest), poly.Variables(0, len(rest)))), len(rest))
		switch {
		case dimension == 0 && allSimple(points):
			return values
		case dimension == 0 && fallback == nil:
			fallback = values
		}
	}
	return fallback
}
