package variety

// Linear spaces over K(t). The polynomial of a coordinate over a base is a circuit, whose coefficients are maximal
// minors, so that only the minors' valuations are needed: Speyer, "Tropical linear spaces".

import (
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
)

// linearSpace is a matrix of independent rows over the polynomials in t. Column 0 holds the constants.
type linearSpace struct {
	engine
	vars   int
	rows   [][]poly.P // polynomials in t
	orders sync.Map   // of the minors, by their columns
}

func (p *projection) newLinearSpace() *linearSpace {
	l, span, t := &linearSpace{engine: p.engine, vars: p.vars}, p.Field.NewSpan(), p.Field.Random()
	for _, g := range p.polys {
		row := slices.Repeat([]poly.P{{Vars: 1}}, p.vars)
		for k, c := range g.Coefs {
			column := 1 + slices.Index(g.Exp(k)[1:], 1)
			row[column].Append(g.Exp(k)[:1], c)
		}
		if _, independent := span.Add(l.evaluate(row, poly.Variables(0, p.vars), t)); independent {
			l.rows = append(l.rows, row)
		}
	}
	return l
}

func (l *linearSpace) evaluate(row []poly.P, columns []int, t uint64) []uint64 {
	values := make([]uint64, len(columns))
	for j, column := range columns {
		for k, c := range row[column].Coefs {
			values[j] = l.Field.Add(values[j], l.Field.Mul(uint64(c), l.Field.Pow(t, uint64(row[column].Exps[k]))))
		}
	}
	return values
}

// order returns the valuation of the minor on some columns, or −1 if it is 0.
func (l *linearSpace) order(columns []int) int64 {
	key := polyhedra.KeyOf(columns)
	if order, known := l.orders.Load(key); known {
		return order.(int64)
	}
	order, span, t := int64(-1), l.Field.NewSpan(), l.Field.Random()
	for _, row := range l.rows {
		span.Add(l.evaluate(row, columns, t))
	}
	if span.Rank() == len(columns) {
		order = l.eliminate(columns)
	}
	l.orders.Store(key, order)
	return order
}

// eliminate finds the valuation of a minor that is not 0. While the rows' constant terms are dependent, it replaces
// one row by the combination that t divides, and divides it. No row gets a higher degree.
func (l *linearSpace) eliminate(columns []int) (order int64) {
	rows := make([]poly.P, len(l.rows)) // in t and the column
	for i, row := range l.rows {
		rows[i].Vars = 2
		for j, column := range columns {
			for k, c := range row[column].Coefs {
				rows[i].Append([]int32{row[column].Exps[k], int32(j)}, c)
			}
		}
	}
	for span, i := l.Field.NewSpan(), 0; i < len(rows); {
		l.tk.Poll()
		low, _ := rows[i].Range(0)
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
				sum.Append(rows[j].Exp(k), uint32(l.Field.Mul(l.Field.Neg(c), uint64(rows[j].Coefs[k]))))
			}
		}
		rows[i] = poly.CollectModulo(l.Field, sum)
	}
	return order
}

// valuer returns the valuer over a base that starts with t, or nil if its other coordinates are dependent.
func (l *linearSpace) valuer(base []int) *valuer {
	rest := ideal.Complement(l.vars, base)
	if l.order(rest) < 0 {
		return nil
	}
	circuit := func(exp []int32) poly.P {
		p := poly.P{Vars: len(base) + 1}
		for i := range p.Vars {
			columns, term := slices.Clone(rest), make([]int32, p.Vars)
			if term[i] = 1; i < len(base) {
				columns[slices.Index(exp, 1)] = base[i]
			}
			if order := l.order(columns); order >= 0 {
				term[0] = poly.Exponent(order)
				p.Append(term, 1)
			}
		}
		return p
	}
	return &valuer{len(rest), 1, circuit, map[string]poly.P{}}
}
