package positive

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
)

// settle decides the inside of a cone, but for the walls along which it cuts it. Known are some polynomials of the ideal.
func (s *search) settle(tk *task.Task, c cone, known []poly.Q) parts {
	tk.Poll()
	weight := c.Interior().Big()
	var reasons, forms []poly.Q
	certificate := s.certificate(c, known)
	if certificate == nil {
		reasons, forms = s.standardBasis(tk, c)
		if certificate = s.certificate(c, reasons); certificate != nil {
			known = slices.Concat(known, certificate)
		}
	}
	if certificate != nil {
		reasons = certificate
	}
	if i := slices.IndexFunc(reasons, func(g poly.Q) bool { return tropical(g).Bends(c) }); i >= 0 {
		return s.cut(tk, c, reasons[i], known)
	}
	if certificate != nil {
		return parts{negative: []cone{c}}
	}
	// An ideal that is its own initial ideal needs no lifting.
	fixed := !slices.ContainsFunc(reasons, func(g poly.Q) bool { return g.InitialForm(weight).Len() < g.Len() })
	switch zeros := positiveZeros(tk, s.Unknowns, forms); {
	case zeros == none:
		return parts{negative: []cone{c}}
	case zeros == lifting || zeros == some && fixed:
		return parts{positive: []cone{c}}
	}
	return parts{undecided: []cone{c}}
}

// cut settles the regions of a polynomial. If all are positive, the cone stays whole.
func (s *search) cut(tk *task.Task, c cone, by poly.Q, known []poly.Q) (all parts) {
	for _, region := range tropical(by).Regions(tk, c) {
		all.add(s.settle(tk, region, known))
	}
	if len(all.undecided)+len(all.negative) == 0 {
		return parts{positive: []cone{c}}
	}
	return all
}

// certificate returns one polynomial whose initial form inside the cone has one sign, or none. It prefers one whose
// form is the same throughout.
func (s *search) certificate(c cone, polys []poly.Q) (best []poly.Q) {
	point := c.Interior()
	for i, g := range polys {
		m := tropical(g)
		least := m.Least(point)
		if slices.ContainsFunc(least, func(k int) bool { return g.Coefs[k].Sign() != g.Coefs[least[0]].Sign() }) {
			continue
		}
		if best = polys[i : i+1]; !m.Bends(c) {
			break
		}
	}
	return best
}

// standardBasis returns polynomials whose initial forms inside the cone generate the initial ideal in the torus, and
// binomials or else a saturated basis for that ideal. The generators do, if their forms are a regular sequence there.
func (s *search) standardBasis(tk *task.Task, c cone) (polys, forms []poly.Q) {
	weight := c.Interior().Big()
	form := func(g poly.Q) poly.Q { return g.InitialForm(weight).Pick(s.UnknownVariables()) }
	saturated := func(forms []poly.Q) []poly.Q {
		return groebner.OverRationals(tk, forms, ideal.Saturate(poly.Variables(0, s.Unknowns)))
	}
	if len(s.Generators) <= s.Vars()-s.variety.Cells[0].Dimension {
		forms = saturated(poly.Each(s.Generators, form))
		if dimension, _ := ideal.Size(tk, s.Unknowns, forms); dimension < 0 || dimension == s.Unknowns-len(s.Generators) {
			return s.Generators, forms
		}
	}
	polys = groebner.OverRationals(tk, s.Generators, initial.StandardBasis(weight))
	if forms = poly.Each(polys, form); areBinomials(forms) {
		return polys, forms
	}
	return polys, saturated(forms)
}

// tropical returns the exponents of a polynomial's terms, in their order.
func tropical(g poly.Q) polyhedra.Minimum {
	m := make(polyhedra.Minimum, g.Len())
	for k := range m {
		m[k] = lattice.NewVector(g.Exp(k)...)
	}
	return m
}
