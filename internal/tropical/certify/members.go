package certify

// An upper bound on the degree needs only polynomials that are known to lie in the ideal, not a whole basis. They come
// from Buchberger's algorithm over the integers, in which each reduction is tried modulo a prime first and done exactly
// only if it leaves something: Traverso, "Gröbner trace algorithms". An unlucky prime can only weaken the bound.

import (
	"cmp"
	"container/heap"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// monomial is stored once, and holds its coefficient in the polynomial that is being reduced.
type monomial struct {
	exp     []int32
	degree  int64
	mask    uint64    // the variables that occur
	rank    [2]uint64 // the degree and the last exponents, packed so that the greater monomial has no less a rank
	reducer *row
	tested  int // how many members have been looked at for it

	queued  bool
	residue uint64
	exact   big.Int
}

func compare(a, b *monomial) int {
	if a.rank != b.rank {
		return cmp.Or(cmp.Compare(a.rank[0], b.rank[0]), cmp.Compare(a.rank[1], b.rank[1]))
	}
	return poly.Degrevlex(a.exp, b.exp)
}

// rankOf gives three bits to each exponent, and stops at the first that does not fit.
func rankOf(exp []int32, degree int64) (rank [2]uint64) {
	rank[0] = uint64(degree) << 33
	for k := range min(len(exp), 32) {
		e := exp[len(exp)-1-k]
		if e >= 7 {
			break
		}
		if k < 11 {
			rank[0] |= uint64(7-e) << (30 - 3*k)
		} else {
			rank[1] |= uint64(7-e) << (93 - 3*k)
		}
	}
	return rank
}

func (m *monomial) divides(n *monomial) bool {
	return m.mask&^n.mask == 0 && poly.Divides(m.exp, n.exp)
}

// queue hands out the greatest monomial first.
type queue []*monomial

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return compare(q[i], q[j]) > 0 }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(m any)        { *q = append(*q, m.(*monomial)) }
func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// row is a polynomial of the ideal, by descending terms. Its residues are monic.
type row struct {
	terms    []*monomial
	exact    []*big.Int
	residues []uint64
}

// members is the polynomials found so far.
type members struct {
	tk        *task.Task
	field     *modular.Field
	monomials map[string]*monomial
	key       []byte
	all       []*row
	minimal   []*row // those whose leading monomials no later one divides
	work      int64
}

func (s *members) monomial(exp []int32) *monomial {
	s.key = poly.Key(s.key, exp)
	m := s.monomials[string(s.key)]
	if m == nil {
		m = &monomial{exp: slices.Clone(exp), degree: poly.Total(exp)}
		m.rank = rankOf(exp, m.degree)
		for v, e := range exp {
			m.mask |= uint64(min(e, 1)) << (v % 64)
		}
		s.monomials[string(s.key)] = m
		s.work += int64(2000 + 20*len(exp)) // mostly for its memory
		if count := len(s.monomials); count&(count-1) == 0 {
			s.tk.Reserve(float64(count) * float64(200+5*len(exp))) // until they have doubled
		}
	}
	return m
}

// shifted returns the multiple of r that has the given leading monomial.
func (s *members) shifted(r *row, lead *monomial) *row {
	out, exp := &row{make([]*monomial, len(r.terms)), r.exact, r.residues}, make([]int32, len(lead.exp))
	for k, m := range r.terms {
		for v, e := range m.exp {
			exp[v] = e + lead.exp[v] - r.terms[0].exp[v]
		}
		out.terms[k] = s.monomial(exp)
	}
	s.work += int64(40 * len(r.terms))
	return out
}

// reducerOf prefers the shortest member.
func (s *members) reducerOf(m *monomial) *row {
	best := m.reducer
	for _, r := range s.all[m.tested:] {
		if (best == nil || len(r.terms) < len(best.terms)) && r.terms[0].divides(m) {
			best = r
		}
	}
	if best != m.reducer {
		m.reducer = s.shifted(best, m)
	}
	m.tested = len(s.all)
	return m.reducer
}

// reduce returns what is left of r after its first term is cancelled by first, if that is set, and its other terms
// by the members. It is nil if nothing is left modulo the prime.
func (s *members) reduce(r, first *row) *row {
	var (
		waiting queue
		visited []*monomial
		steps   []*row // for each monomial visited; nil if it stays
		left    bool
	)
	add := func(r *row, c uint64, from int) {
		for k, m := range r.terms[from:] {
			m.residue = s.field.Add(m.residue, s.field.Mul(c, r.residues[from+k]))
			if !m.queued {
				m.queued = true
				heap.Push(&waiting, m)
			}
		}
		s.work += int64(4 * len(r.terms))
	}
	for add(r, 1, 0); len(waiting) > 0; first = nil {
		m, step := heap.Pop(&waiting).(*monomial), first
		if m.residue != 0 && step == nil {
			step = s.reducerOf(m)
		}
		if step != nil {
			add(step, s.field.Neg(m.residue), 1)
		}
		visited, steps, left = append(visited, m), append(steps, step), left || step == nil && m.residue != 0
		m.residue, m.queued, s.work = 0, false, s.work+100
	}
	if !left {
		return nil
	}
	return s.replay(r, visited, steps)
}

// replay takes the same steps over the integers.
func (s *members) replay(r *row, visited []*monomial, steps []*row) *row {
	for k, m := range r.terms {
		m.exact.Set(r.exact[k])
	}
	var common, scale, factor, product big.Int
	for i, step := range steps {
		s.tk.Poll()
		if step == nil || s.work > maxWork {
			continue
		}
		common.GCD(nil, nil, &visited[i].exact, step.exact[0])
		scale.Quo(step.exact[0], &common)
		factor.Quo(&visited[i].exact, &common)
		words := int64(len(factor.Bits()))
		if scale.BitLen() > 1 {
			for _, m := range visited {
				if m.exact.Sign() != 0 {
					m.exact.Set(product.Mul(&m.exact, &scale))
					s.work += 20 + words*int64(len(scale.Bits()))
				}
			}
		}
		for k, m := range step.terms {
			m.exact.Sub(&m.exact, product.Mul(&factor, step.exact[k]))
			s.work += 20 + words*int64(len(step.exact[k].Bits()))
		}
	}
	var terms []*monomial
	var exact []*big.Int
	for _, m := range visited {
		if m.exact.Sign() != 0 {
			terms, exact = append(terms, m), append(exact, new(big.Int).Set(&m.exact))
			m.exact.SetInt64(0)
		}
	}
	return s.newRow(terms, exact)
}

// newRow makes the coefficients primitive, with a positive first. It returns nil if the prime divides that.
func (s *members) newRow(terms []*monomial, exact []*big.Int) *row {
	if len(terms) == 0 || s.work > maxWork {
		return nil
	}
	content := new(big.Int)
	for _, c := range exact {
		content.GCD(nil, nil, content, c)
	}
	if exact[0].Sign() < 0 {
		content.Neg(content)
	}
	r := &row{terms: terms}
	for _, c := range exact {
		c = new(big.Int).Quo(c, content)
		r.exact, r.residues = append(r.exact, c), append(r.residues, s.field.Int(c))
	}
	if r.residues[0] == 0 {
		return nil
	}
	r.residues = s.field.Scaled(r.residues, s.field.Inv(r.residues[0]))
	return r
}
