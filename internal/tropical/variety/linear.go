package variety

// Linear spaces over K(t). The polynomial of a coordinate over a base is a circuit, whose coefficients are maximal
// minors, so that only the minors' valuations are needed: Speyer, "Tropical linear spaces".

import (
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/adic"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// linearSpace has, for each prime, the way to the valuation of the minor on some columns, or to −1 if that is 0.
type linearSpace struct {
	vars   int
	minors []func(columns []int) int64
	orders sync.Map // of the minors, by their columns
}

// matrix is independent rows of polynomials in t. Column 0 holds the constants.
type matrix struct {
	*groebner.Session
	rows [][]poly.P
	// isModular says that the prime is the characteristic, so that all its values of t may be special.
	isModular bool
}

func (p projection) linearSpace(slice torus.Ideal) *linearSpace {
	l := &linearSpace{vars: slice.Vars}
	switch {
	case p.ring.Adic != 0:
		l.minors = append(l.minors, adic.Minors(p.ring.Adic, p.rational))
		return l
	case slice.IsModular():
		slice = slice.First()
	}
	for k := range slice.Primes() {
		l.minors = append(l.minors, newMatrix(slice, k).order)
	}
	return l
}

func newMatrix(slice torus.Ideal, prime int) matrix {
	s, polys := slice.Image(prime)
	m, span, t := matrix{Session: s, isModular: slice.IsModular()}, s.Field.NewSpan(), s.Field.Random()
	for _, g := range polys {
		row := slices.Repeat([]poly.P{{Vars: 1}}, g.Vars)
		for k, c := range g.Coefs {
			column := 1 + slices.Index(g.Exp(k)[1:], 1)
			row[column].Append(g.Exp(k)[:1], c)
		}
		all, longer := poly.Variables(0, g.Vars), m
		longer.rows = append(slices.Clip(m.rows), row)
		_, independent := span.Add(m.evaluate(row, all, t))
		if m.isModular {
			independent = longer.eliminate(all) >= 0
		}
		if independent {
			m = longer
		}
	}
	return m
}

func (m matrix) evaluate(row []poly.P, columns []int, t uint64) []uint64 {
	values := make([]uint64, len(columns))
	for j, column := range columns {
		for k, c := range row[column].Coefs {
			values[j] = m.Field.Add(values[j], m.Field.Mul(uint64(c), m.Field.Pow(t, uint64(row[column].Exps[k]))))
		}
	}
	return values
}

// order returns the valuation of the minor on some columns, or −1 if it is 0.
func (m matrix) order(columns []int) int64 {
	span, t := m.Field.NewSpan(), m.Field.Random()
	for _, row := range m.rows {
		span.Add(m.evaluate(row, columns, t))
	}
	if span.Rank() < len(columns) && !m.isModular {
		return -1
	}
	return m.eliminate(columns)
}

// eliminate finds the least valuation of a maximal minor on some columns, or −1. While the rows' constant terms are dependent, it replaces
// one row by the combination that t divides, and divides it. No row gets a higher degree, and no minor
// but 0 has a valuation above the sum of those.
func (m matrix) eliminate(columns []int) (order int64) {
	rows, bound := make([]poly.P, len(m.rows)), int64(0) // in t and the column
	for i, row := range m.rows {
		rows[i].Vars = 2
		for j, column := range columns {
			for k, c := range row[column].Coefs {
				rows[i].Append([]int32{row[column].Exps[k], int32(j)}, c)
			}
		}
		bound += int64(rows[i].DegreeIn(0))
	}
	for span, i := m.Field.NewSpan(), 0; i < len(rows); {
		m.Task().Poll()
		low, _ := rows[i].Range(0)
		if rows[i].Len() == 0 || order+int64(low) > bound {
			return -1
		}
		rows[i], order = rows[i].Strip(0), order+int64(low)
		constants := make([]uint64, len(columns))
		for k, c := range rows[i].Coefs {
			if exp := rows[i].Exp(k); exp[0] == 0 {
				constants[exp[1]] = uint64(c)
			}
		}
		coordinates, independent := span.Add(constants)
		if independent {
			i++
			continue
		}
		sum := poly.P{Vars: 2, Exps: slices.Clone(rows[i].Exps), Coefs: slices.Clone(rows[i].Coefs)}
		for j, c := range modular.Trim(coordinates) {
			for k := 0; k < rows[j].Len() && c != 0; k++ {
				sum.Append(rows[j].Exp(k), uint32(m.Field.Mul(m.Field.Neg(c), uint64(rows[j].Coefs[k]))))
			}
		}
		rows[i] = poly.CollectModulo(m.Field, sum)
	}
	return order
}

// order is that of every matrix.
func (l *linearSpace) order(columns []int) int64 {
	key := polyhedra.KeyOf(columns)
	if order, known := l.orders.Load(key); known {
		return order.(int64)
	}
	order := l.minors[0](columns)
	for _, other := range l.minors[1:] {
		torus.Agree(other(columns) == order, "the valuation of a minor")
	}
	l.orders.Store(key, order)
	return order
}

// valuer returns the valuer over a base that starts with t, or nil if its other coordinates are dependent.
func (l *linearSpace) valuer(base []int) *torus.Valuer {
	rest := ideal.Complement(l.vars, base)
	if l.order(rest) < 0 {
		return nil
	}
	circuit := func(exp []int32) poly.P {
		p := poly.P{Vars: len(base) + 1}
		for i := range p.Vars {
			columns, term := slices.Clone(rest), make([]int32, p.Vars)
			term[i] = 1
			if i < len(base) {
				columns[slices.Index(exp, 1)] = base[i]
			}
			if order := l.order(columns); order >= 0 {
				term[0] = poly.Exponent(order)
				p.Append(term, 1)
			}
		}
		return p
	}
	return torus.NewValuer(len(rest), 1, circuit)
}
