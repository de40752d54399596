// Package lowdegree computes Gröbner bases of sparse homogeneous ideals in many variables and of low degree, such as
// the initial ideals of a Grassmannian, modulo two primes at once.
//
// Their matrices in F4 fall into very many tiny blocks, and nearly all the time goes into building them. Here a monomial
// is the list of its variables, and Buchberger's algorithm goes degree by degree and remembers the normal form of each
// monomial, so that a pair mostly costs a few look-ups.
package lowdegree

import (
	"cmp"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// pair names two rules, with the first weight of the least common multiple of their leading monomials.
type pair struct {
	older, newer int32
	weight       int64
}

// run is one computation of a basis.
type run struct {
	*reducer
	order order
	pairs [maxDegree + 1][]pair
	limit int
	// generated is the greatest degree in which the initial ideal for the first weight needs a generator.
	generated  int
	needed     map[monomial]bool
	candidates []candidate
}

// Basis returns the elements up to a degree of the reduced Gröbner basis, or all if that is 0. Each has its leading term
// first: that of the least weights, and then the greatest in degrevlex.
//
// The initial forms, for the first weight, of the elements up to the degree generated generate those of all. There is
// no basis if a limit is passed or the primes disagree.
func Basis(tk *task.Task, in *Ideal, weights Weights, limit int) (basis *Ideal, generated int) {
	r := &run{reducer: newReducer(tk, *in), order: weights.order, limit: limit}
	defer r.release()
	return r.complete(in, true), r.generated
}

// Lift takes part of a reduced basis of an ideal, and that of one of its initial ideals for another order, up to a
// degree. It returns the ideal's own for that order up to that degree, or nil. Each form lifts to itself less its normal
// form: Fukuda, Jensen, Lauritzen and Thomas, "The generic Gröbner walk".
func Lift(tk *task.Task, basis, forms *Ideal, weights Weights, limit int) *Ideal {
	old, lifted := newReducer(tk, *basis), &Ideal{Fields: basis.Fields, Vars: basis.Vars}
	defer old.release()
	for degree := range limit + 1 {
		for _, p := range basis.polys[degree] {
			old.addRule(p[0].monomial, old.negated(p[1:]))
		}
		old.start()
		for _, h := range forms.polys[degree] {
			from := len(old.forms)
			old.push(h, new(monomial), true)
			old.reduce(from)
			lifted.polys[degree] = append(lifted.polys[degree], slices.Concat(h, old.terms(old.sum)))
		}
	}
	r := &run{reducer: newReducer(tk, *basis), order: weights.order, limit: limit}
	defer r.release()
	r.failed = old.failed
	return r.complete(lifted, false)
}

func (r *reducer) negated(terms []term) []term {
	out := slices.Clone(terms)
	for i := range out {
		out[i].number = r.neg(out[i].number)
	}
	return out
}

// complete returns the reduced basis. Without pairs, the polynomials must be a basis already.
func (r *run) complete(in *Ideal, withPairs bool) *Ideal {
	out := &Ideal{Fields: in.Fields, Vars: in.Vars, needed: map[monomial]bool{}}
	r.needed = out.needed
	for degree := 1; degree <= cmp.Or(r.limit, maxDegree) && !r.failed; degree++ {
		if len(r.pairs[degree])+len(in.polys[degree]) == 0 {
			continue
		}
		first := len(r.rules)
		for _, lead := range r.leads(degree, in.polys[degree]) {
			r.settle(lead)
			n := r.nodes[lead]
			tail := r.terms(r.forms[n.from:n.to])
			r.failed = r.failed || slices.ContainsFunc(tail, func(t term) bool { return t.number[0] == 0 || t.number[1] == 0 })
			r.addRule(n.monomial, tail)
			out.polys[degree] = append(out.polys[degree], append([]term{{n.monomial, one}}, r.negated(tail)...))
		}
		for k := first; withPairs && degree != r.limit && k < len(r.rules); k++ {
			r.addPairs(k)
		}
	}
	if r.failed {
		return nil
	}
	return out
}

// leads reduces the pairs and the generators of a degree, and returns the new leading monomials.
//
// A pair whose remainder keeps its weight has an initial form that those of lower degree generate. The heaviest go
// first, so that all such are known before a lighter pair's remainder comes to their weight.
func (r *run) leads(degree int, generators [][]term) (leads []int32) {
	r.start()
	slices.SortFunc(r.pairs[degree], func(a, b pair) int { return cmp.Compare(b.weight, a.weight) })
	for _, p := range r.pairs[degree] {
		g, h, from := &r.rules[p.older], &r.rules[p.newer], len(r.forms)
		toG, _ := h.lead.over(&g.lead)
		toH, _ := g.lead.over(&h.lead)
		r.push(g.tail, &toG, false)
		r.push(h.tail, &toH, true)
		if r.reduce(from); len(r.sum) > 0 && !r.failed {
			lead := r.solve()
			if leads = append(leads, lead); r.order[0].of(&r.nodes[lead].monomial) != p.weight {
				r.generated, r.needed[r.nodes[lead].monomial] = degree, true
			}
		}
	}
	for _, g := range generators {
		from := len(r.forms)
		r.push(g, new(monomial), false)
		if r.reduce(from); len(r.sum) > 0 && !r.failed {
			lead := r.solve()
			leads, r.generated, r.needed[r.nodes[lead].monomial] = append(leads, lead), degree, true
		}
	}
	return leads
}

// solve makes the leading monomial of the sum congruent to what the other terms give, and returns it.
func (r *run) solve() int32 {
	for k := range r.sum {
		if r.order.compare(&r.nodes[r.sum[k].node].monomial, &r.nodes[r.sum[0].node].monomial) < 0 {
			r.sum[0], r.sum[k] = r.sum[k], r.sum[0]
		}
	}
	factor := r.neg(r.inverse(r.sum[0].number))
	for k := range r.sum {
		r.sum[k].number = r.mul(r.sum[k].number, factor)
	}
	r.store(r.sum[0].node, r.sum[1:])
	return r.sum[0].node
}

// candidate is what a newer leading monomial lacks of an older one.
type candidate struct {
	monomial
	support
	older, degree int32
}

// addPairs pairs a rule with an older one for each minimal generator of the quotient of their leading monomials by its
// own, unless they are coprime: Gebauer and Möller, "On an installation of Buchberger's algorithm". Most generators are
// variables, and those rule out most other partners by their supports alone.
func (r *run) addPairs(newer int) {
	h, own := &r.rules[newer], r.supports[newer]
	var variables support
	for k, s := range r.supports[:newer] {
		if rest := s.without(own); !rest.atMostOne() || rest.meets(variables) || !s.meets(own) {
			continue
		}
		if q, _ := r.rules[k].lead.over(&h.lead); q[1] == 0 && !q.support().meets(variables) {
			variables.low, variables.high = variables.low|q.support().low, variables.high|q.support().high
			r.addPair(k, newer, &q)
		}
	}
	others := r.candidates[:0]
	for k, s := range r.supports[:newer] {
		if s.without(own).meets(variables) || !s.meets(own) {
			continue
		}
		if q, _ := r.rules[k].lead.over(&h.lead); !q.support().meets(variables) {
			others = append(others, candidate{q, q.support(), int32(k), int32(q.degree())})
		}
	}
	slices.SortFunc(others, func(a, b candidate) int { return int(a.degree - b.degree) })
	kept := others[:0]
	for _, c := range others {
		if !c.isMultiple(kept) {
			kept = append(kept, c)
			r.addPair(int(c.older), newer, &c.monomial)
		}
	}
	r.candidates, r.work = others, r.work+int64(3*newer+len(others)*(50+len(kept)))
}

func (c *candidate) isMultiple(of []candidate) bool {
	for k := range of {
		if !of[k].within(c.support) {
			continue
		}
		if _, shared := c.over(&of[k].monomial); shared == int(of[k].degree) {
			return true
		}
	}
	return false
}

func (r *run) addPair(older, newer int, quotient *monomial) {
	h := &r.rules[newer]
	switch degree := h.degree + quotient.degree(); {
	case r.limit > 0 && degree > r.limit, len(h.tail)+len(r.rules[older].tail) == 0:
	case degree > maxDegree:
		r.failed = true
	default:
		r.pairs[degree] = append(r.pairs[degree], pair{int32(older), int32(newer), r.order[0].of(&h.lead) + r.order[0].of(quotient)})
	}
}
