package ideal

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// LeadingCoefficients returns polynomials in the listed variables, which are independent, outside whose zeros the
// quotient ring is free over those variables. Every point there lies on a component that dominates them.
// Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals".
func LeadingCoefficients(tk *task.Task, vars int, generators []poly.Q, independent []int) []poly.Q {
	fibre := Complement(vars, independent)
	return CoefficientsOfLeads(groebner.OverRationals(tk, generators, Ordered(groebner.Blocks(fibre))), fibre, poly.Equal)
}

// CoefficientsOfLeads takes them from the basis for the order in which the fibre's variables are the first block.
func CoefficientsOfLeads[C any](basis []poly.Poly[C], fibre []int, equal func(p, q poly.Poly[C]) bool) (coefficients []poly.Poly[C]) {
	heads := poly.Each(basis, func(p poly.Poly[C]) poly.Poly[C] { return p.Pick(fibre) })
	for i, p := range basis {
		// The basis ascends, so an earlier head that divides this one leaves it no part in the fibres.
		if slices.ContainsFunc(heads[:i], func(h poly.Poly[C]) bool { return poly.Divides(h.Exp(0), heads[i].Exp(0)) }) {
			continue
		}
		c := p.Select(func(exp []int32) bool {
			return !slices.ContainsFunc(fibre, func(v int) bool { return exp[v] != p.Exp(0)[v] })
		}).Strip(fibre...)
		if c.Degree() > 0 && !slices.ContainsFunc(coefficients, func(d poly.Poly[C]) bool { return equal(c, d) }) {
			coefficients = append(coefficients, c)
		}
	}
	return coefficients
}

// SaturateBy returns the reduced degrevlex basis of the saturation by g.
func SaturateBy(tk *task.Task, generators []poly.Q, g poly.Q) []poly.Q {
	return groebner.OverRationals(tk, Inverting(generators, g), Eliminate(g.Vars+1, []int{g.Vars}))
}

// Intersect returns the reduced degrevlex basis of the intersection of ideals; of none, that is the whole ring.
func Intersect(tk *task.Task, vars int, ideals ...[]poly.Q) []poly.Q {
	switch len(ideals) {
	case 0:
		return []poly.Q{poly.Constant(vars, big.NewRat(1, 1))}
	case 1:
		return Basis(tk, ideals[0])
	}
	a, b := Intersect(tk, vars, ideals[:len(ideals)/2]...), Intersect(tk, vars, ideals[len(ideals)/2:]...)
	if len(a) == 1 && len(b) == 1 {
		cofactor, _ := poly.Divide(tk, b[0], factor.GCD(tk, a[0], b[0]))
		multiple := poly.Mul(tk, a[0], cofactor)
		return []poly.Q{poly.Scale(multiple, new(big.Rat).Inv(multiple.Coefs[0]))}
	}
	// The intersection is the part of s·a + (s − 1)·b without s.
	s := poly.Variable(vars+1, vars)
	var generators []poly.Q
	for _, p := range poly.ResizeAll(a, vars+1) {
		generators = append(generators, poly.Mul(tk, p, s))
	}
	for _, p := range poly.ResizeAll(b, vars+1) {
		generators = append(generators, poly.Mul(tk, p, poly.Binomial(s.Exp(0), big.NewRat(1, 1))))
	}
	return groebner.OverRationals(tk, generators, Eliminate(vars+1, []int{vars}))
}
