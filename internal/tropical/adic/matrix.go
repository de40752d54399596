package adic

import (
	"maps"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
)

// matrix is the elimination in one degree. It takes a multiple of the basis in only when that is needed as a pivot.
type matrix struct {
	*builder
	monomials [][]int32
	weights   []lattice.Int
	columns   map[string]int
	pivots    []pivot            // each is 0 in the leading columns of those before it
	powers    map[int64]*big.Int // of p
}

// row is a polynomial of the ideal, but for terms that weigh bound or more. No entry is 0.
type row struct {
	entries map[int]*big.Int
	bound   lattice.Int
}

// pivot is a row with its leading term first, and its bound less that term's weight.
type pivot struct {
	columns []int
	entries []*big.Int
	slack   lattice.Int
}

func newMatrix(b *builder) *matrix {
	return &matrix{builder: b, columns: map[string]int{}, powers: map[int64]*big.Int{}}
}

func (m *matrix) load(g element) *row {
	r := &row{entries: make(map[int]*big.Int, g.Len())}
	for k, c := range g.Coefs {
		key := string(poly.Key(nil, g.Exp(k)))
		column, known := m.columns[key]
		if !known {
			column = len(m.monomials)
			m.columns[key], m.monomials, m.weights = column, append(m.monomials, g.Exp(k)), append(m.weights, m.weight.Weigh(g.Exp(k)))
		}
		r.entries[column] = new(big.Int).Set(c)
	}
	_, least := m.lead(r)
	r.bound = least.Add(g.slack)
	return r
}

// height returns the weight of an integer other than 0.
func (m *matrix) height(c *big.Int) lattice.Int {
	order, _ := Order(m.p, c)
	return m.weight[0].Mul(lattice.NewInt(order))
}

// lead returns the column and the weight of the lightest term. Degrevlex breaks ties.
func (m *matrix) lead(r *row) (lead int, least lattice.Int) {
	lead = -1
	for column, c := range r.entries {
		weight := m.weights[column].Add(m.height(c))
		if sign := weight.Cmp(least); lead < 0 || sign < 0 || sign == 0 && poly.Degrevlex(m.monomials[column], m.monomials[lead]) > 0 {
			lead, least = column, weight
		}
	}
	m.tk.Spend(200 * int64(len(r.entries)))
	return lead, least
}

// reduce returns what is left of an element once its leading monomial is a new one, unless it vanishes before.
func (m *matrix) reduce(g element) (_ element, isNew bool) {
	r := m.load(g)
	for done := 0; ; done = len(m.pivots) - 1 {
		if m.clear(r, m.pivots[done:]); len(r.entries) == 0 {
			return element{}, false
		}
		lead, _ := m.lead(r)
		divisor := m.divisor(m.monomials[lead])
		if divisor < 0 {
			return m.element(m.admit(r)), true
		}
		// The terms that clearing brings in are heavier than those it takes away, so the leading one stays.
		reducer := m.load(m.multiple(divisor, m.monomials[lead]))
		m.clear(reducer, m.pivots)
		m.admit(reducer)
	}
}

// clear makes a row 0 in the leading columns of some pivots, and keeps its numbers small.
func (m *matrix) clear(r *row, pivots []pivot) {
	m.tk.Spend(20 * int64(len(pivots)))
	for _, g := range pivots {
		c := r.entries[g.columns[0]]
		if c == nil {
			continue
		}
		weight := m.weights[g.columns[0]].Add(m.height(c))
		if m.digits != Exact && weight.Cmp(r.bound) >= 0 {
			delete(r.entries, g.columns[0])
			continue
		}
		if bound := weight.Add(g.slack); bound.Cmp(r.bound) < 0 {
			r.bound = bound
		}
		m.cancel(r, g)
	}
	if m.digits != Exact {
		m.forget(r)
	}
	m.removeContent(r)
}

// cancel subtracts a multiple of a pivot from a multiple of the row.
func (m *matrix) cancel(r *row, g pivot) {
	factor, scale, product := r.entries[g.columns[0]], new(big.Int), new(big.Int)
	product.GCD(nil, nil, factor, g.entries[0])
	factor = new(big.Int).Quo(factor, product)
	if scale.Quo(g.entries[0], product); scale.Cmp(big.NewInt(1)) != 0 {
		for _, c := range r.entries {
			c.Mul(c, scale)
		}
		r.bound = r.bound.Add(m.height(scale))
	}
	for k, column := range g.columns {
		c := r.entries[column]
		if c == nil {
			c = new(big.Int)
			r.entries[column] = c
		}
		if c.Sub(c, product.Mul(factor, g.entries[k])).Sign() == 0 {
			delete(r.entries, column)
		}
	}
	m.tk.Spend(int64(len(r.entries)) * int64(60+len(factor.Bits())*len(g.entries[0].Bits())))
}

// forget drops the digits that weigh as much as the bound.
func (m *matrix) forget(r *row) {
	for column, c := range r.entries {
		known := m.weights[column].Add(r.bound.Neg()).Div(m.weight[0]).Neg()
		if digits, small := known.Int64(); known.Sign() <= 0 || small && digits < int64(c.BitLen()) && c.Rem(c, m.power(digits)).Sign() == 0 {
			delete(r.entries, column)
		}
	}
}

func (m *matrix) power(k int64) *big.Int {
	if m.powers[k] == nil {
		m.powers[k] = new(big.Int).Exp(new(big.Int).SetUint64(m.p), big.NewInt(k), nil)
	}
	return m.powers[k]
}

func (m *matrix) removeContent(r *row) {
	content := new(big.Int)
	for _, c := range r.entries {
		m.tk.Poll()
		if content.GCD(nil, nil, content, c).BitLen() == 1 {
			return
		}
	}
	for _, c := range r.entries {
		c.Quo(c, content)
	}
	if content.Sign() != 0 {
		r.bound = r.bound.Add(m.height(content).Neg())
	}
}

// admit makes a row the last pivot. Unless it is exact, its leading coefficient becomes a power of p.
func (m *matrix) admit(r *row) pivot {
	lead, least := m.lead(r)
	if m.digits != Exact {
		order, unit := Order(m.p, r.entries[lead])
		inverse := new(big.Int).ModInverse(unit, m.power(m.digits))
		for _, c := range r.entries {
			c.Mul(c, inverse)
		}
		m.forget(r)
		r.entries[lead].Set(m.power(order))
	}
	tail := slices.DeleteFunc(slices.Sorted(maps.Keys(r.entries)), func(column int) bool { return column == lead })
	g := pivot{columns: append([]int{lead}, tail...), slack: r.bound.Add(least.Neg())}
	for _, column := range g.columns {
		g.entries = append(g.entries, r.entries[column])
	}
	m.pivots = append(m.pivots, g)
	return g
}

func (m *matrix) element(g pivot) element {
	out := element{slack: g.slack}
	out.Vars = len(m.weight)
	for k, column := range g.columns {
		out.Append(m.monomials[column], g.entries[k])
	}
	return out
}
