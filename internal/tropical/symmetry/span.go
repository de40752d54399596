package symmetry

// Linear spaces of polynomials, which stand in for an ideal when its symmetries are sought.

import (
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
)

// monomialIndex numbers the monomials of some polynomials, from the greatest.
func monomialIndex(polys []poly.P) (monomials [][]int32, columns [][]int) {
	for _, p := range polys {
		for k := range p.Len() {
			monomials = append(monomials, p.Exp(k))
		}
	}
	descending := func(a, b []int32) int { return poly.Degrevlex(b, a) }
	slices.SortFunc(monomials, descending)
	monomials, columns = slices.CompactFunc(monomials, slices.Equal), make([][]int, len(polys))
	for i, p := range polys {
		for k := range p.Len() {
			column, _ := slices.BinarySearchFunc(monomials, p.Exp(k), descending)
			columns[i] = append(columns[i], column)
		}
	}
	return monomials, columns
}

// Bounds on the part of an ideal whose symmetries are sought.
const (
	maxSpanningRows  = 400
	maxSpanningTerms = 20000
)

// spanning returns polynomials that generate the ideal in the torus, and whose span has as many of its symmetries as
// the bounds allow: all of the ideal up to some degree, which comes from its basis, and the generators above that.
func spanning(generators, basis []poly.P) []poly.P {
	var top int64
	for _, p := range generators {
		top = max(top, p.Degree())
	}
	var all, level []poly.P
	done, terms := int64(0), 0
	for len(basis) > 0 && done < top {
		degree := done + 1
		if len(level) == 0 {
			degree = basis[0].Degree()
		}
		var next []poly.P
		seen := map[string]bool{}
		for _, p := range level {
			for v := 0; v < p.Vars && len(next) <= maxSpanningRows; v++ {
				by := make([]int32, p.Vars)
				by[v] = 1
				multiple := p.Shift(by)
				if key := string(poly.Key(nil, multiple.Exp(0))); !seen[key] {
					seen[key], next, terms = true, append(next, multiple), terms+p.Len()
				}
			}
		}
		for ; len(basis) > 0 && basis[0].Degree() == degree; basis = basis[1:] {
			next, terms = append(next, basis[0]), terms+basis[0].Len()
		}
		if len(all) > 0 && len(all)+len(next) > maxSpanningRows || terms > maxSpanningTerms {
			break
		}
		all, level, done = append(all, next...), next, degree
		if len(basis) == 0 {
			return all
		}
	}
	return append(all, slices.DeleteFunc(slices.Clone(generators), func(p poly.P) bool { return p.Degree() <= done })...)
}
