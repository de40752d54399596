package lowdegree

import (
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

// number is a coefficient modulo both primes.
type number [2]uint32

var one = number{1, 1}

type term struct {
	monomial
	number
}

// rule is an element of the basis: its leading monomial is congruent to its tail.
type rule struct {
	lead   monomial
	degree int
	tail   []term
	next   int32 // the rule before it with the same two last variables, plus one
}

// entry is a term whose monomial is a node.
type entry struct {
	node int32
	number
}

// node is a monomial of the current degree. Unless it is standard, it is congruent to forms[from:to].
type node struct {
	monomial
	from, to int32
	state    uint8
	place    int32 // in the sum that is being made, plus one
}

const (
	unknown = iota
	standard
	reducible
)

// reducer finds normal forms, and remembers that of each monomial. It has one degree at a time.
type reducer struct {
	tk     *task.Task
	fields [2]*modular.Field
	vars   int
	work   int64
	// failed says that a limit is passed, or that the primes disagree.
	failed bool

	rules    []rule
	supports []support // of their leading monomials
	last     []int32   // for two variables, the newest rule whose leading monomial ends in them, plus one

	nodes []node
	slots []int32 // a hash table of the nodes, plus one
	forms []entry
	sum   []entry
}

// maxForms bounds the terms that are remembered. Ideals that need more are dense, and F4 suits them better.
const maxForms = 1 << 24

var reducers = sync.Pool{New: func() any { return new(reducer) }}

func newReducer(tk *task.Task, in Ideal) *reducer {
	r := reducers.Get().(*reducer)
	r.tk, r.fields, r.vars, r.failed = tk, [2]*modular.Field{in.Fields[0], in.Fields[len(in.Fields)-1]}, in.Vars, false
	r.last = append(r.last[:0], make([]int32, (in.Vars+1)*(in.Vars+1))...)
	return r
}

func (r *reducer) release() {
	clear(r.rules)
	r.tk, r.rules, r.supports = nil, r.rules[:0], r.supports[:0]
	reducers.Put(r)
}

// start forgets the monomials of the degree before.
func (r *reducer) start() {
	const fewest = 256
	r.nodes, r.forms, r.slots = r.nodes[:0], r.forms[:0], append(r.slots[:0], make([]int32, fewest)...)
}

func (r *reducer) addRule(lead monomial, tail []term) {
	last := &r.last[int(lead[0])*(r.vars+1)+int(lead[1])]
	r.rules, r.supports = append(r.rules, rule{lead, lead.degree(), tail, *last}), append(r.supports, lead.support())
	*last = int32(len(r.rules))
}

// slot returns the one that holds m, or the free one where it belongs.
func (r *reducer) slot(m *monomial) *int32 {
	low, high := m.words()
	hash := (low ^ high*0xbf58476d1ce4e5b9) * 0x9e3779b97f4a7c15
	hash = (hash ^ hash>>32) * 0x9e3779b97f4a7c15
	for i := hash >> 32; ; i++ {
		if s := &r.slots[i&uint64(len(r.slots)-1)]; *s == 0 || r.nodes[*s-1].monomial == *m {
			return s
		}
	}
}

func (r *reducer) node(m *monomial) int32 {
	s := r.slot(m)
	if r.work += 30; *s != 0 {
		return *s - 1
	}
	r.nodes = append(r.nodes, node{monomial: *m})
	if *s = int32(len(r.nodes)); 2*len(r.nodes) > len(r.slots) {
		r.slots = append(r.slots[:0], make([]int32, 4*len(r.slots))...)
		for i := range r.nodes {
			*r.slot(&r.nodes[i].monomial) = int32(i + 1)
		}
	}
	return int32(len(r.nodes) - 1)
}

// push appends a multiple of some terms to the forms, or of minus them.
func (r *reducer) push(terms []term, by *monomial, negated bool) {
	var product monomial
	for i := range terms {
		product.times(&terms[i].monomial, by)
		c := terms[i].number
		if negated {
			c = r.neg(c)
		}
		r.forms = append(r.forms, entry{r.node(&product), c})
	}
}

// divisor returns a rule whose leading monomial divides m, with the quotient, or nil.
func (r *reducer) divisor(m *monomial) (*rule, monomial) {
	own, degree := m.support(), m.degree()
	for i := degree - 1; i >= 0; i-- {
		row := r.last[int(m[i])*(r.vars+1):]
		for _, second := range m[i+1 : degree+1] {
			for k := row[second]; k != 0; k = r.rules[k-1].next {
				if !r.supports[k-1].within(own) {
					continue
				}
				if q, shared := m.over(&r.rules[k-1].lead); shared == r.rules[k-1].degree {
					return &r.rules[k-1], q
				}
			}
		}
	}
	return nil, monomial{}
}

// settle finds that a node is standard, or makes its form the normal form. A new rule may have spoilt an earlier one.
func (r *reducer) settle(i int32) {
	if r.nodes[i].state == unknown {
		r.work += 100
		by, q := r.divisor(&r.nodes[i].monomial)
		if r.failed = r.failed || len(r.forms) > maxForms; by == nil || r.failed {
			r.nodes[i].state = standard
			return
		}
		from := int32(len(r.forms))
		r.push(by.tail, &q, false)
		r.nodes[i].state, r.nodes[i].from, r.nodes[i].to = reducible, from, int32(len(r.forms))
	}
	if from, to := r.nodes[i].from, r.nodes[i].to; !r.settleAll(from, to) {
		r.add(from, to)
		r.store(i, r.sum)
	}
}

// settleAll settles the nodes of forms[from:to], and reports whether they are all standard.
func (r *reducer) settleAll(from, to int32) bool {
	all := true
	for k := from; k < to; k++ {
		if i := r.forms[k].node; r.nodes[i].state != standard {
			r.settle(i)
			all = all && r.nodes[i].state == standard
		}
	}
	return all
}

// store makes a node congruent to some entries.
func (r *reducer) store(i int32, entries []entry) {
	n := &r.nodes[i]
	if n.state = reducible; int(n.to-n.from) < len(entries) {
		n.from, r.forms = int32(len(r.forms)), append(r.forms, entries...)
	} else {
		copy(r.forms[n.from:], entries)
	}
	n.to = n.from + int32(len(entries))
}

// add sets sum to the normal form of forms[from:to], whose nodes are settled.
func (r *reducer) add(from, to int32) {
	r.sum = r.sum[:0]
	for _, e := range r.forms[from:to] {
		n := &r.nodes[e.node]
		if n.state == standard {
			r.collect(e.node, e.number)
			continue
		}
		for _, inner := range r.forms[n.from:n.to] {
			r.collect(inner.node, r.mul(inner.number, e.number))
		}
		r.work += 10 * int64(n.to-n.from)
	}
	kept := r.sum[:0]
	for _, e := range r.sum {
		if r.nodes[e.node].place = 0; e.number != (number{}) {
			kept = append(kept, e)
		}
	}
	r.sum = kept
}

func (r *reducer) collect(i int32, c number) {
	n := &r.nodes[i]
	if n.place == 0 {
		r.sum = append(r.sum, entry{i, c})
		n.place = int32(len(r.sum))
		return
	}
	total := &r.sum[n.place-1].number
	for k, f := range r.fields {
		total[k] = uint32(f.Add(uint64(total[k]), uint64(c[k])))
	}
}

// reduce sets sum to the normal form of what has been pushed since the forms had a length.
func (r *reducer) reduce(from int) {
	to := len(r.forms)
	r.settleAll(int32(from), int32(to))
	if r.add(int32(from), int32(to)); len(r.forms) == to {
		r.forms = r.forms[:from]
	}
	r.failed = r.failed || slices.ContainsFunc(r.sum, func(e entry) bool { return e.number[0] == 0 || e.number[1] == 0 })
	if r.work > 1<<16 {
		r.tk.Spend(r.work)
		r.work = 0
	}
}

func (r *reducer) terms(entries []entry) []term {
	terms := make([]term, len(entries))
	for k, e := range entries {
		terms[k] = term{r.nodes[e.node].monomial, e.number}
	}
	return terms
}

func (r *reducer) mul(a, b number) number {
	if b == one {
		return a
	}
	return number{uint32(r.fields[0].Mul(uint64(a[0]), uint64(b[0]))), uint32(r.fields[1].Mul(uint64(a[1]), uint64(b[1])))}
}

func (r *reducer) neg(a number) number {
	return number{uint32(r.fields[0].Neg(uint64(a[0]))), uint32(r.fields[1].Neg(uint64(a[1])))}
}

func (r *reducer) inverse(a number) number {
	if a == one || a == r.neg(one) {
		return a
	}
	return number{uint32(r.fields[0].Inv(uint64(a[0]))), uint32(r.fields[1].Inv(uint64(a[1])))}
}
