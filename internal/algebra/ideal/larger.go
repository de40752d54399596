package ideal

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/ring/poly"
)

// WithoutLarger takes from a reduced degrevlex basis the components above a dimension, with all that is embedded in
// them. Unlike bySaturation it draws nothing, and so serves the smallest fields too.
func WithoutLarger(s *groebner.Session, vars int, basis []poly.P, dimension int) []poly.P {
	for {
		if own, _ := Size(s.Task(), vars, basis); own <= dimension {
			return basis
		}
		fibre, dominant := Complement(vars, Independent(s.Task(), vars, basis)), basis
		for _, c := range CoefficientsOfLeads(Reorder(s, basis, groebner.Blocks(fibre)), fibre, poly.EqualModulo) {
			dominant = saturateModulo(s, dominant, c)
		}
		rest := []poly.P{{Vars: vars, Exps: make([]int32, vars), Coefs: []uint32{1}}}
		for _, g := range s.NormalForms(groebner.Order{}, basis, dominant) {
			if g.Len() > 0 {
				rest = intersectModulo(s, vars, rest, saturateModulo(s, basis, g))
			}
		}
		basis = rest
	}
}

// intersectModulo is Intersect at one prime, for reduced degrevlex bases.
func intersectModulo(s *groebner.Session, vars int, a, b []poly.P) []poly.P {
	holds := func(larger, smaller []poly.P) bool {
		return !slices.ContainsFunc(s.NormalForms(groebner.Order{}, larger, smaller), func(p poly.P) bool { return p.Len() > 0 })
	}
	switch {
	case holds(a, b):
		return b
	case holds(b, a):
		return a
	}
	switching := poly.Variable(vars+1, vars).Exps
	generators := poly.Each(a, func(p poly.P) poly.P { return p.Resize(vars + 1).Shift(switching) })
	for _, p := range poly.ResizeAll(b, vars+1) {
		g := p.Shift(switching)
		generators = append(generators, poly.P{Vars: g.Vars, Exps: slices.Concat(g.Exps, p.Exps), Coefs: slices.Concat(g.Coefs, poly.ScaleModulo(s.Field, p, s.Field.P-1).Coefs)})
	}
	return Eliminate(vars+1, []int{vars})(s, generators)
}
