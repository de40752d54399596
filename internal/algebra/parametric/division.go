package parametric

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/poly"
)

// over returns p as a polynomial in its first variables, by which its terms descend.
func over(r *field.Fractions, p poly.Q, unknowns int) Poly {
	out, params := Poly{Vars: unknowns}, poly.Variables(unknowns, p.Vars)
	for from, to := 0, 0; from < p.Len(); from = to {
		for to < p.Len() && slices.Equal(p.Exp(to)[:unknowns], p.Exp(from)[:unknowns]) {
			to++
		}
		coefficient := poly.Q{Vars: p.Vars, Exps: p.Exps[from*p.Vars : to*p.Vars], Coefs: p.Coefs[from:to]}
		out.Append(p.Exp(from)[:unknowns], r.Polynomial(coefficient.Pick(params)))
	}
	return out
}

// reduced returns the monic remainder of p by monic polynomials, none of which divides its leading term.
func reduced(r *field.Fractions, order groebner.Order, p Poly, divisors []Poly) Poly {
	for i := 1; i < p.Len(); {
		r.Task().Poll()
		k := slices.IndexFunc(divisors, func(g Poly) bool { return poly.Divides(g.Exp(0), p.Exp(i)) })
		if k < 0 {
			i++
			continue
		}
		cofactor := slices.Clone(p.Exp(i))
		for v, e := range divisors[k].Exp(0) {
			cofactor[v] -= e
		}
		p = addMultiple(r, order, p, r.Neg(p.Coefs[i]), divisors[k].Shift(cofactor))
	}
	return addMultiple(r, order, Poly{Vars: p.Vars}, r.Inv(p.Coefs[0]), p)
}

// addMultiple returns p + c·g.
func addMultiple(r *field.Fractions, order groebner.Order, p Poly, c field.Fraction, g Poly) Poly {
	sum, i := Poly{Vars: p.Vars}, 0
	for j, x := range g.Coefs {
		for ; i < p.Len() && order.Compare(p.Exp(i), g.Exp(j)) > 0; i++ {
			sum.Append(p.Exp(i), p.Coefs[i])
		}
		if x = r.Mul(c, x); i < p.Len() && slices.Equal(p.Exp(i), g.Exp(j)) {
			x, i = r.Add(x, p.Coefs[i]), i+1
		}
		if !r.IsZero(x) {
			sum.Append(g.Exp(j), x)
		}
	}
	for ; i < p.Len(); i++ {
		sum.Append(p.Exp(i), p.Coefs[i])
	}
	return sum
}
