package torus

// The initial ideals that a walk meets are nearly binomial and have large homogeneity spaces, so that after slicing
// and solving binomials a few terms in one or two variables are left.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// tidy collects the terms of a Laurent polynomial, makes it monic and divides it by the greatest monomial it can.
func tidy(f *modular.Field, p poly.P) poly.P {
	out := poly.Monic(f, poly.CollectModulo(f, p))
	for v := range out.Vars {
		if low, _ := out.Range(v); low != 0 {
			for k := v; k < len(out.Exps); k += out.Vars {
				out.Exps[k] = poly.Exponent(int64(out.Exps[k]) - int64(low))
			}
		}
	}
	return out
}

// tidyAll tidies each polynomial, and drops zeros and repeats.
func tidyAll(s *groebner.Session, polys []poly.P) (out []poly.P) {
	for _, p := range polys {
		s.Task().Poll()
		out = appendNew(out, tidy(s.Field, p))
	}
	return out
}

func appendNew(polys []poly.P, p poly.P) []poly.P {
	if p.Len() == 0 || slices.ContainsFunc(polys, func(q poly.P) bool { return poly.EqualModulo(p, q) }) {
		return polys
	}
	return append(polys, p)
}

// solved is a binomial x^exp = value in which the variable has the exponent 1.
type solved struct {
	variable       int
	exp            []int32
	value, inverse uint64
}

// substitute takes the solved variables out of p, in turn.
func substitute(f *modular.Field, p poly.P, rules []solved) poly.P {
	p = poly.P{Vars: p.Vars, Exps: slices.Clone(p.Exps), Coefs: slices.Clone(p.Coefs)}
	for i := range p.Coefs {
		exp, c := p.Exp(i), uint64(p.Coefs[i])
		for _, rule := range rules {
			k := int64(exp[rule.variable])
			if k == 0 {
				continue
			}
			for v, x := range rule.exp {
				if x != 0 {
					exp[v] = poly.Exponent(int64(exp[v]) - k*int64(x))
				}
			}
			if k > 0 {
				c = f.Mul(c, f.Pow(rule.value, uint64(k)))
			} else {
				c = f.Mul(c, f.Pow(rule.inverse, uint64(-k)))
			}
		}
		p.Coefs[i] = uint32(c)
	}
	return p
}

// solve solves a monic binomial for a variable, if it can.
func solve(f *modular.Field, p poly.P) (solved, bool) {
	if p.Len() != 2 {
		return solved{}, false
	}
	rule := solved{variable: -1, exp: slices.Clone(p.Exp(0)), value: f.Neg(uint64(p.Coefs[1]))}
	for v, x := range p.Exp(1) {
		rule.exp[v] -= x
		if rule.exp[v] == 1 || rule.exp[v] == -1 {
			rule.variable = v
		}
	}
	if rule.variable < 0 {
		return solved{}, false
	}
	rule.inverse = f.Inv(rule.value)
	if rule.exp[rule.variable] < 0 {
		rule.value, rule.inverse = rule.inverse, rule.value
		for v := range rule.exp {
			rule.exp[v] = -rule.exp[v]
		}
	}
	return rule, true
}

// solveAll solves binomials for as long as there are any, and returns the polynomials that are left.
func solveAll(s *groebner.Session, polys []poly.P) (left []poly.P, rules []solved) {
	left = slices.Clone(polys)
	slices.SortStableFunc(left, func(p, q poly.P) int { return p.Len() - q.Len() })
	for before := -1; before < len(rules) && len(left) > 0; {
		before, polys, left = len(rules), left, nil
		for _, p := range polys {
			s.Task().Poll()
			p = tidy(s.Field, substitute(s.Field, p, rules))
			if rule, ok := solve(s.Field, p); ok {
				rules = append(rules, rule)
			} else {
				left = appendNew(left, p)
			}
		}
	}
	return left, rules
}

// chart is an ideal of a smaller torus, with the way back from its weights to those of the larger one.
type chart struct {
	Ideal
	raise func(vector) vector
}

func (t Ideal) chart() chart { return chart{t, func(w vector) vector { return w }} }

// without sets the listed variables to 1, which must bring no two terms together.
func (c chart) without(variables []int) chart {
	rest := ideal.Complement(c.Vars, variables)
	return chart{c.Pick(rest), func(w vector) vector { return c.raise(Spread(w, c.Vars, rest)) }}
}

// Spread returns the weight of vars variables that is w at the listed ones, and 0 at the others.
func Spread(w vector, vars int, variables []int) vector {
	out := make(vector, vars)
	for i, v := range variables {
		out[v] = w[i]
	}
	return out
}

// peel returns an isomorphic ideal in which no binomial can be solved for a variable.
func (c chart) peel() chart {
	images, rules := make([][]poly.P, len(c.primes)), make([][]solved, len(c.primes))
	for k := range images {
		images[k], rules[k] = solveAll(c.Image(k))
		Agree(slices.EqualFunc(rules[0], rules[k], func(a, b solved) bool { return slices.Equal(a.exp, b.exp) }), "the binomials of an ideal")
	}
	gone := make([]int, len(rules[0]))
	for i, rule := range rules[0] {
		gone[i] = rule.variable
	}
	return chart{c.with(images), func(w vector) vector {
		for _, rule := range slices.Backward(rules[0]) {
			w[rule.variable] = w.Weigh(rule.exp).Neg()
		}
		return c.raise(w)
	}}.without(gone)
}

// atRandom gives the listed variables random values.
func (c chart) atRandom(variables []int) chart {
	c.Ideal = c.Apply(func(s *groebner.Session, polys []poly.P) []poly.P {
		rules := make([]solved, len(variables))
		for i, v := range variables {
			rules[i] = solved{variable: v, exp: poly.Variable(c.Vars, v).Exps, value: s.Field.Random()}
		}
		return tidyAll(s, poly.Each(polys, func(p poly.P) poly.P { return substitute(s.Field, p, rules) }))
	})
	return c.without(variables)
}

// zeros returns the dimension of the zeros in the torus and, if that is 0, their number with multiplicity.
func (c chart) zeros() (dimension int, points lattice.Int) {
	c = c.peel()
	if len(c.Polys()) == 0 {
		return c.Vars, lattice.One
	}
	return c.Saturated().Size()
}
