package certify

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// maxWork bounds the search for polynomials of the ideal. It counts operations, so the outcome is the same on every machine.
const maxWork = 4e9

// bezout bounds the degree of the curves that are components of the zeros of n − 1 equations.
func bezout(equations []poly.Q) *big.Int {
	product := big.NewInt(1)
	for _, f := range equations {
		product.Mul(product, big.NewInt(f.Degree()))
	}
	return product
}

// boundsDegree reports whether it proved that the zeros on the torus have dimension 1 and no more than the rays'
// degree. Unless Bézout's number does it, that is the degree in the unknowns and their inverses, where a ray counts
// by its largest entry. It leaves as contradicted if the bound is lower, or is another when no pair is left.
func boundsDegree(tk *task.Task, unknowns int, needed, equations []poly.Q, rays []curve.Ray) bool {
	if len(needed) == unknowns-1 {
		switch bound := bezout(needed); bound.Cmp(big.NewInt(curve.Degree(rays))) {
		case 0:
			return true
		case -1:
			task.Leave(task.Contradicted, "the rays' degree passes Bézout's bound of %v", bound)
		}
	}
	var degree int64
	for _, r := range rays {
		degree += r.Multiplicity * max(slices.Max(r.Direction), -slices.Min(r.Direction))
	}
	s := &members{tk: tk, field: modular.FourierPrimes(tk).Next(), monomials: map[string]*monomial{}}
	return s.search(curve.WithInverses(unknowns, equations, big.NewRat(1, 1), big.NewRat(-1, 1)), func(whole bool) bool {
		leads := make([]poly.P, len(s.minimal))
		for i, r := range s.minimal {
			leads[i] = poly.P{Vars: 2 * unknowns, Exps: r.terms[0].exp, Coefs: []uint32{1}}
		}
		dimension, bound := ideal.Size(tk, 2*unknowns, leads)
		excess := cmp.Or(cmp.Compare(dimension, 1), bound.Cmp(big.NewInt(degree)))
		if excess < 0 || excess > 0 && whole {
			task.Leave(task.Contradicted, "with their inverses the unknowns have dimension %d and degree %v, and the rays give 1 and %d", dimension, bound, degree)
		}
		return excess == 0
	})
}

// pair is two members, or a generator alone.
type pair struct {
	first, second *row
	lcm           *monomial
}

// search adds members until they are enough, or until it runs out of pairs or of work. It tells enough whether they
// are a whole basis modulo the prime.
func (s *members) search(generators []poly.Q, enough func(whole bool) bool) bool {
	var pairs []pair
	for _, f := range generators {
		f = poly.Primitive(poly.Collect(f))
		terms, exact := make([]*monomial, f.Len()), make([]*big.Int, f.Len())
		for k, c := range f.Coefs {
			terms[k], exact[k] = s.monomial(f.Exp(k)), c.Num()
		}
		if r := s.newRow(terms, exact); r != nil {
			pairs = append(pairs, pair{r, nil, terms[0]})
		}
	}
	for idle := 0; len(pairs) > 0 && s.work <= maxWork; {
		s.tk.Poll()
		least := 0
		for i, p := range pairs {
			if compare(p.lcm, pairs[least].lcm) < 0 {
				least = i
			}
		}
		next := pairs[least]
		pairs, s.work = slices.Delete(pairs, least, least+1), s.work+int64(4*len(pairs))
		if next.second != nil {
			next.first, next.second = s.shifted(next.first, next.lcm), s.shifted(next.second, next.lcm)
		}
		if r := s.reduce(next.first, next.second); r != nil {
			pairs, idle = s.admit(r, pairs), 0
			s.tk.Report("polynomials", len(s.all), 0)
		} else if idle++; idle == 20+len(s.minimal)/2 && enough(false) {
			return true
		}
	}
	return enough(s.work <= maxWork)
}

func (s *members) lcm(a, b *row) *monomial {
	exp := slices.Clone(a.terms[0].exp)
	for v, e := range b.terms[0].exp {
		exp[v] = max(exp[v], e)
	}
	return s.monomial(exp)
}

// admit adds a member and its pairs, thinned by Gebauer and Möller's criteria.
func (s *members) admit(r *row, pairs []pair) []pair {
	lead := r.terms[0]
	pairs = slices.DeleteFunc(pairs, func(p pair) bool {
		return p.second != nil && lead.divides(p.lcm) && s.lcm(r, p.first) != p.lcm && s.lcm(r, p.second) != p.lcm
	})
	var fresh []pair
	for _, other := range s.minimal {
		fresh = append(fresh, pair{other, r, s.lcm(r, other)})
	}
	slices.SortStableFunc(fresh, func(a, b pair) int { return compare(a.lcm, b.lcm) })
	var kept []pair
	for _, p := range fresh {
		if !slices.ContainsFunc(kept, func(q pair) bool { return q.lcm.divides(p.lcm) }) {
			kept = append(kept, p)
			if p.lcm.degree < lead.degree+p.first.terms[0].degree {
				pairs = append(pairs, p)
			}
		}
	}
	s.all = append(s.all, r)
	s.minimal = append(slices.DeleteFunc(s.minimal, func(other *row) bool { return lead.divides(other.terms[0]) }), r)
	return pairs
}
