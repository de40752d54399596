package ideal

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// minSubstituted is the degree from which a substitution spares much: homogenised, each step lowers a power by one.
const minSubstituted = 64

// solveBinomial looks in a basis of high degree for a binomial x − c·m that leads with x in the order. It returns that,
// and the others with c·m for x. The binomial and a basis of those are then a basis.
func solveBinomial(s *groebner.Session, basis []poly.P, order groebner.Order) (solved poly.P, rest []poly.P, ok bool) {
	if len(basis) < 2 || basis[len(basis)-1].Degree() < minSubstituted {
		return solved, nil, false
	}
	for i, p := range basis {
		if p.Len() != 2 {
			continue
		}
		if order.Compare(p.Exp(0), p.Exp(1)) < 0 {
			p = poly.Monic(s.Field, poly.P{Vars: p.Vars, Exps: slices.Concat(p.Exp(1), p.Exp(0)), Coefs: []uint32{p.Coefs[1], p.Coefs[0]}})
		}
		if poly.Total(p.Exp(0)) == 1 {
			others := slices.Delete(slices.Clone(basis), i, i+1)
			return p, poly.Each(others, func(q poly.P) poly.P { return substituted(s.Field, q, p) }), true
		}
	}
	return solved, nil, false
}

func substituted(f *modular.Field, p, binomial poly.P) poly.P {
	x := slices.Index(binomial.Exp(0), 1)
	out := p.Map(p.Vars, func(image, exp []int32) {
		for v, e := range binomial.Exp(1) {
			image[v] = poly.Exponent(int64(exp[v]) + int64(e)*int64(exp[x]))
		}
		image[x] = 0
	})
	out.Coefs = make([]uint32, p.Len())
	for k, c := range p.Coefs {
		out.Coefs[k] = uint32(f.Mul(uint64(c), f.Pow(f.Neg(uint64(binomial.Coefs[1])), uint64(p.Exp(k)[x]))))
	}
	return poly.CollectModulo(f, out)
}
