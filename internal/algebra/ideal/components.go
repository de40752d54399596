package ideal

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// LeadingCoefficients returns polynomials in the listed variables, which are independent, outside whose zeros the
// quotient ring is free over those variables. Every point there lies on a component that dominates them.
// Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals".
func LeadingCoefficients(tk *task.Task, vars int, generators []poly.Q, independent []int) []poly.Q {
	fibre := Complement(vars, independent)
	basis := groebner.OverRationals(tk, generators, Ordered(groebner.Blocks(fibre)))
	var coefficients []poly.Q
	heads := poly.Each(basis, func(p poly.Q) poly.Q { return p.Pick(fibre) })
	for i, p := range basis {
		// The basis ascends, so an earlier head that divides this one leaves it no part in the fibres.
		if slices.ContainsFunc(heads[:i], func(h poly.Q) bool { return poly.Divides(h.Exp(0), heads[i].Exp(0)) }) {
			continue
		}
		c := p.Select(func(exp []int32) bool {
			return !slices.ContainsFunc(fibre, func(v int) bool { return exp[v] != p.Exp(0)[v] })
		}).Strip(fibre...)
		if c.Degree() > 0 && !slices.ContainsFunc(coefficients, func(d poly.Q) bool { return poly.Equal(c, d) }) {
			coefficients = append(coefficients, c)
		}
	}
	return coefficients
}

// SaturateBy returns the reduced degrevlex basis of the saturation by g.
func SaturateBy(tk *task.Task, generators []poly.Q, g poly.Q) []poly.Q {
	return groebner.OverRationals(tk, Inverting(generators, g), Eliminate(g.Vars+1, []int{g.Vars}))
}

// Isolated returns generators of the isolated solutions of an ideal over Q(t), with their multiplicities.
// It takes away the components of positive dimension, those over one set of independent unknowns at a time.
func Isolated(tk *task.Task, unknowns int, generators []poly.Q) []poly.Q {
	for {
		basis := NewFamily(tk, unknowns, generators).GenericBasis()
		if dimension, _ := Size(tk, unknowns, basis); dimension <= 0 {
			return generators
		}
		independent := []int{0}
		for _, v := range Independent(tk, unknowns, basis) {
			independent = append(independent, 1+v)
		}
		dominant := generators
		for _, c := range LeadingCoefficients(tk, 1+unknowns, generators, independent) {
			dominant = SaturateBy(tk, dominant, c)
		}
		// A random element of the dominant part's ideal vanishes at no other component.
		parts := []poly.Q{{Vars: 1 + unknowns}}
		for _, p := range dominant {
			parts = append(parts, poly.Scale(p, big.NewRat(1+int64(tk.Random()>>2), 1)))
		}
		generators = SaturateBy(tk, generators, poly.Sum(parts...))
	}
}
