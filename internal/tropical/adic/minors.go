package adic

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Minors takes linear polynomials. It returns the valuation of each maximal minor of a basis of their span, or −1 for a
// minor that is 0. Column 0 holds the constants.
func Minors(p uint64, linear []poly.Q) func(columns []int) int64 {
	var rows []lattice.Vector
	var span lattice.Span
	for _, g := range poly.Each(linear, poly.Primitive) {
		row := make(lattice.Vector, g.Vars)
		for k, c := range g.Coefs {
			row[1+slices.Index(g.Exp(k)[1:], 1)] = lattice.FromBig(c.Num())
		}
		if span.Add(row) {
			rows = append(rows, row)
		}
	}
	return func(columns []int) int64 {
		minor := lattice.Index(len(columns), lattice.Each(rows, func(row lattice.Vector) lattice.Vector { return row.Pick(columns) }))
		if minor.Sign() == 0 {
			return -1
		}
		order, _ := Order(p, minor.Big())
		return order
	}
}
