package variety

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Ideals of the torus modulo a prime. The initial ideals that a walk meets are nearly binomial and have large
// homogeneity spaces, so that after slicing and solving binomials a few terms in one or two variables are left.

// vector is a weight, in the min convention, or a linear form on weights.
type vector = lattice.Vector

// engine computes modulo one prime. Any number of goroutines may use it.
type engine struct {
	*groebner.Session
	tk *task.Task
}

// torusIdeal is an ideal of Laurent polynomials, and the way back from its weights to those of a larger torus.
type torusIdeal struct {
	vars  int
	polys []poly.P
	// weights has, for each variable, the weight of the larger torus that its unit weight stands for.
	weights []vector
}

func newTorusIdeal(vars int, polys []poly.P) torusIdeal {
	return torusIdeal{vars, polys, lattice.Identity(vars)}
}

// raise returns the primitive weight of the larger torus.
func (t torusIdeal) raise(w vector) vector { return lattice.Combination(t.weights, w) }

// without sets the listed variables to 1, which must bring no two terms together.
func (t torusIdeal) without(variables []int) torusIdeal {
	rest := ideal.Complement(t.vars, variables)
	out := torusIdeal{vars: len(rest), polys: poly.Each(t.polys, func(p poly.P) poly.P { return p.Pick(rest) })}
	out.weights = make([]vector, len(rest))
	for i, v := range rest {
		out.weights[i] = t.weights[v]
	}
	return out
}

// tidy collects the terms of a Laurent polynomial, makes it monic and divides it by the greatest monomial it can.
func (e engine) tidy(p poly.P) poly.P {
	out := poly.Monic(e.Field, poly.CollectModulo(e.Field, p))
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
func (e engine) tidyAll(polys []poly.P) []poly.P {
	var out []poly.P
	for _, p := range polys {
		e.tk.Poll()
		if p = e.tidy(p); p.Len() > 0 && !slices.ContainsFunc(out, func(q poly.P) bool { return poly.EqualModulo(p, q) }) {
			out = append(out, p)
		}
	}
	return out
}

// solved is a binomial x^exp = value in which the variable has the exponent 1.
type solved struct {
	variable       int
	exp            []int32
	value, inverse uint64
}

// substitute takes the solved variables out of p, in turn.
func (e engine) substitute(p poly.P, rules []solved) poly.P {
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
				c = e.Field.Mul(c, e.Field.Pow(rule.value, uint64(k)))
			} else {
				c = e.Field.Mul(c, e.Field.Pow(rule.inverse, uint64(-k)))
			}
		}
		p.Coefs[i] = uint32(c)
	}
	return p
}

// solve solves a monic binomial for a variable, if it can.
func (e engine) solve(p poly.P) (solved, bool) {
	if p.Len() != 2 {
		return solved{}, false
	}
	rule := solved{variable: -1, exp: slices.Clone(p.Exp(0)), value: e.Field.Neg(uint64(p.Coefs[1]))}
	for v, x := range p.Exp(1) {
		if rule.exp[v] -= x; rule.exp[v] == 1 || rule.exp[v] == -1 {
			rule.variable = v
		}
	}
	if rule.variable < 0 {
		return solved{}, false
	}
	if rule.inverse = e.Field.Inv(rule.value); rule.exp[rule.variable] < 0 {
		rule.value, rule.inverse = rule.inverse, rule.value
		for v := range rule.exp {
			rule.exp[v] = -rule.exp[v]
		}
	}
	return rule, true
}

// peel returns an isomorphic ideal in which no binomial can be solved for a variable.
func (e engine) peel(t torusIdeal) torusIdeal {
	var rules []solved
	var gone []int
	t.polys, t.weights = slices.Clone(t.polys), slices.Clone(t.weights)
	slices.SortStableFunc(t.polys, func(p, q poly.P) int { return p.Len() - q.Len() })
	for before := -1; before < len(rules) && len(t.polys) > 0; {
		before = len(rules)
		var kept []poly.P
		for _, p := range t.polys {
			e.tk.Poll()
			p = e.tidy(e.substitute(p, rules))
			if rule, ok := e.solve(p); ok {
				rules, gone = append(rules, rule), append(gone, rule.variable)
			} else if p.Len() > 0 && !slices.ContainsFunc(kept, func(q poly.P) bool { return poly.EqualModulo(p, q) }) {
				kept = append(kept, p)
			}
		}
		t.polys = kept
	}
	for _, rule := range rules {
		for v, x := range rule.exp {
			if x != 0 && v != rule.variable {
				t.weights[v] = lattice.Combine(lattice.NewInt(1), t.weights[v], lattice.NewInt(-int64(x)), t.weights[rule.variable])
			}
		}
	}
	return t.without(gone)
}

// saturate returns the reduced degrevlex basis of the polynomials that lie in an ideal of the torus.
func (e engine) saturate(vars int, polys []poly.P) []poly.P {
	if len(polys) == 1 || allLinear(polys) {
		if basis := ideal.Degrevlex(e.Session, e.tidyAll(polys)); !slices.ContainsFunc(basis, isMonomial) {
			return basis
		}
		return []poly.P{{Vars: vars, Exps: make([]int32, vars), Coefs: []uint32{1}}}
	}
	return ideal.Saturate(occurring(vars, polys))(e.Session, polys)
}

func isMonomial(p poly.P) bool { return p.Len() == 1 }

func allLinear(polys []poly.P) bool {
	return !slices.ContainsFunc(polys, func(p poly.P) bool { return p.Degree() > 1 })
}

// occurring returns the variables that occur.
func occurring(vars int, polys []poly.P) []int {
	return slices.DeleteFunc(poly.Variables(0, vars), func(v int) bool {
		return !slices.ContainsFunc(polys, func(p poly.P) bool {
			_, high := p.Range(v)
			return high > 0
		})
	})
}

// orbits returns the number, with multiplicity, of the orbits of the span's torus in the zeros of polynomials that
// are homogeneous for it. They must be finitely many.
func (e engine) orbits(vars int, polys []poly.P, span *lattice.Span) lattice.Int {
	t, points := e.peel(newTorusIdeal(vars, polys).without(span.Pivots())), big.NewInt(1)
	if t.vars > 0 || len(t.polys) > 0 {
		var dimension int
		if dimension, points = ideal.Size(e.tk, t.vars, e.saturate(t.vars, t.polys)); dimension != 0 {
			unlucky("a cone has no finite multiplicity")
		}
	}
	// Setting the pivots to 1 meets each orbit in that many points.
	return lattice.FromBig(points).Div(span.SliceIndex())
}

// homogeneity returns a basis of the whole weights for which each polynomial is homogeneous.
func (e engine) homogeneity(vars int, polys []poly.P) []vector {
	space := lattice.Identity(vars)
	for _, p := range polys {
		for k := 1; k < p.Len() && len(space) > 0; k++ {
			e.tk.Poll()
			space = lattice.KernelIn(space, []vector{difference(p, k)})
		}
	}
	return lattice.Hermite(vars, space)
}

// difference returns the exponent of term k less that of the first.
func difference(p poly.P, k int) vector {
	return lattice.NewVector(p.Exp(k)...).Sub(lattice.NewVector(p.Exp(0)...))
}

// unlucky gives up after a self-check that only an unlucky random choice, or a fault, can fail.
func unlucky(what string) {
	task.Leave(task.Unlucky, "a self-check failed: %s; try another --seed", what)
}
