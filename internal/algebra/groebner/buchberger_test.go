package groebner

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// buchberger is the plain algorithm, without criteria: the oracle of F4.
type buchberger struct {
	f     *modular.Field
	order Order
}

type plainTerm struct {
	exp []int32
	c   uint64
}

// addMultiple returns p + c·(to/q's lead)·q, sorted.
func (b buchberger) addMultiple(p, q []plainTerm, c uint64, to []int32) []plainTerm {
	all := slices.Clone(p)
	for _, t := range q {
		exp := slices.Clone(t.exp)
		for v := range exp {
			exp[v] += to[v] - q[0].exp[v]
		}
		all = append(all, plainTerm{exp, b.f.Mul(c, t.c)})
	}
	slices.SortFunc(all, func(s, t plainTerm) int { return b.order.Compare(t.exp, s.exp) })
	var out []plainTerm
	for _, t := range all {
		if n := len(out); n > 0 && slices.Equal(out[n-1].exp, t.exp) {
			t.c, out = b.f.Add(t.c, out[n-1].c), out[:n-1]
		}
		if t.c != 0 {
			out = append(out, t)
		}
	}
	return out
}

// reduce returns the monic normal form.
func (b buchberger) reduce(p []plainTerm, basis [][]plainTerm) []plainTerm {
	for k := 0; k < len(p); {
		if i := slices.IndexFunc(basis, func(g []plainTerm) bool { return poly.Divides(g[0].exp, p[k].exp) }); i >= 0 {
			p = b.addMultiple(p, basis[i], b.f.Neg(p[k].c), p[k].exp)
		} else {
			k++
		}
	}
	if len(p) == 0 {
		return nil
	}
	return b.addMultiple(nil, p, b.f.Inv(p[0].c), p[0].exp)
}

func (b buchberger) basis(generators []poly.P) []poly.P {
	var basis, waiting [][]plainTerm
	for _, g := range generators {
		var p []plainTerm
		for k, c := range g.Coefs {
			p = b.addMultiple(p, []plainTerm{{g.Exp(k), 1}}, uint64(c), g.Exp(k))
		}
		waiting = append(waiting, p)
	}
	for len(waiting) > 0 {
		p := b.reduce(waiting[0], basis)
		waiting = waiting[1:]
		if p == nil {
			continue
		}
		for _, g := range basis {
			lcm := slices.Clone(p[0].exp)
			for v := range lcm {
				lcm[v] = max(lcm[v], g[0].exp[v])
			}
			waiting = append(waiting, b.addMultiple(b.addMultiple(nil, p, 1, lcm), g, b.f.P-1, lcm))
		}
		basis = append(basis, p)
	}
	slices.SortFunc(basis, func(p, q []plainTerm) int { return b.order.Compare(p[0].exp, q[0].exp) })
	var out []poly.P
	for i, g := range basis {
		if p := b.reduce(g, basis[:i]); p != nil {
			out = append(out, poly.P{Vars: len(g[0].exp)})
			for _, t := range p {
				out[len(out)-1].Append(t.exp, uint32(t.c))
			}
		}
	}
	return out
}
