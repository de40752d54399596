package realize

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Cut adds the general polynomial of a degree as a last generator, and its coefficients as further parameters. It also
// returns the dimension of the generic fibre before that. It fails if there would be more coefficients than the limit.
func Cut(tk *task.Task, surface domain.Ideal, degree, limit int) (cut domain.Ideal, dimension int, ok bool) {
	dimension, monomials := NewFamily(tk, surface).sections(degree, limit)
	cut, first := surface, surface.Param(surface.Params)
	cut.Params += len(monomials)
	vars := cut.Vars()
	section := poly.Q{Vars: vars}
	for i, m := range monomials {
		exp := poly.Variable(vars, first+i).Exps
		copy(exp, m)
		section.Append(exp, big.NewRat(1, 1))
	}
	old := ideal.Complement(vars, poly.Variables(first, first+len(monomials)))
	cut.Generators = append(poly.Each(surface.Generators, func(p poly.Q) poly.Q { return p.Spread(vars, old) }), section)
	return cut, dimension, monomials != nil
}

// sections returns the generic fibre's dimension, and monomials that span the polynomials up to a degree on every
// fibre, or nil if there are more than limit.
func (family *Family) sections(degree, limit int) (dimension int, monomials [][]int32) {
	f := family.torusFibre(family.base)
	monomials = [][]int32{make([]int32, family.unknowns)}
	for i := 0; i < len(monomials) && poly.Total(monomials[i]) < int64(degree); i++ {
		for v := range family.unknowns {
			m := slices.Clone(monomials[i])
			m[v]++
			reducible := slices.ContainsFunc(f.leads, func(l lead) bool { return ideal.IsUnit(l.coefficients) && poly.Divides(l.monomial.Exps, m) })
			if !reducible && !slices.ContainsFunc(monomials, func(seen []int32) bool { return slices.Equal(seen, m) }) {
				monomials = append(monomials, m)
			}
		}
		if len(monomials) > limit {
			return f.dimension, nil
		}
	}
	return f.dimension, monomials
}
