package ideal

// Unmixed parts of an ideal modulo any prime, with no factor and no random choice. They keep the ideal's length along
// each minimal prime, also where that is inseparable.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Unmixed is the recipe for one part, from a reduced degrevlex basis with zeros. The part is the primary components
// that lie over all of one greatest set of independent variables. So it has the ideal's dimension, and no embedded prime.
func Unmixed(s *groebner.Session, basis []poly.P) []poly.P {
	vars := basis[0].Vars
	fibre := Complement(vars, Independent(s.Task(), vars, basis))
	for _, h := range CoefficientsOfLeads(Reorder(s, basis, groebner.Blocks(fibre)), fibre, poly.EqualModulo) {
		basis = Outside(s, basis, []poly.P{h})
	}
	return basis
}

// Outside saturates a reduced degrevlex basis by the ideal of some polynomials. A point is no common zero of theirs if
// and only if some combination of them is 1 there.
func Outside(s *groebner.Session, basis, polys []poly.P) []poly.P {
	var needed []poly.P
	for sum := basis; ; {
		polys = slices.DeleteFunc(s.NormalForms(groebner.Order{}, sum, polys), func(p poly.P) bool { return p.Len() == 0 })
		if len(polys) == 0 {
			break
		}
		needed = append(needed, polys[0])
		if polys = polys[1:]; len(polys) > 0 {
			sum = Degrevlex(s, slices.Concat(basis, needed))
		}
	}
	vars := basis[0].Vars
	all := vars + len(needed)
	combination := poly.P{Vars: all}
	combination.Append(make([]int32, all), 1)
	for i, p := range needed {
		term := p.Resize(all).Shift(poly.Variable(all, vars+i).Exps)
		combination.Exps, combination.Coefs = append(combination.Exps, term.Exps...), append(combination.Coefs, term.Coefs...)
	}
	return Eliminate(all, poly.Variables(vars, all))(s, append(poly.ResizeAll(basis, all), combination))
}
