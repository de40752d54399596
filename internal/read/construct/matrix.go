// Package construct builds minors, Pfaffians and well-known ideals with nothing but sums and products. So the same
// code first estimates a result's size and then multiplies it out.
package construct

// Ring is the arithmetic of the entries.
type Ring[V any] interface {
	Whole(n int) V
	// IsZero may miss a zero.
	IsZero(x V) bool
	Negate(x V) V
	Multiply(x, y V) V
	// Sum of no terms is 0.
	Sum(terms []V) V
	// Spend announces so many operations, and unwinds if they are too many.
	Spend(operations float64)
}

// Matrix holds its entries row by row.
type Matrix[V any] struct {
	Rows, Columns int
	Entries       []V
}

// Tabulate returns the matrix with the given entries.
func Tabulate[V any](rows, columns int, entry func(i, j int) V) Matrix[V] {
	m := Matrix[V]{rows, columns, make([]V, 0, rows*columns)}
	for i := range rows {
		for j := range columns {
			m.Entries = append(m.Entries, entry(i, j))
		}
	}
	return m
}

// At counts from 0.
func (m Matrix[V]) At(i, j int) V { return m.Entries[i*m.Columns+j] }

// Transposed swaps rows and columns.
func (m Matrix[V]) Transposed() Matrix[V] {
	return Tabulate(m.Columns, m.Rows, func(i, j int) V { return m.At(j, i) })
}

// Product needs as many columns in a as rows in b.
func Product[V any](r Ring[V], a, b Matrix[V]) Matrix[V] {
	r.Spend(float64(a.Rows) * float64(a.Columns) * float64(b.Columns))
	return Tabulate(a.Rows, b.Columns, func(i, j int) V {
		return dot(r, a.Columns, func(k int) (V, V) { return a.At(i, k), b.At(k, j) })
	})
}

func dot[V any](r Ring[V], n int, factors func(k int) (V, V)) V {
	var terms []V
	for k := range n {
		if x, y := factors(k); !r.IsZero(x) && !r.IsZero(y) {
			terms = append(terms, r.Multiply(x, y))
		}
	}
	return r.Sum(terms)
}

func signed[V any](r Ring[V], x V, swaps int) V {
	if swaps%2 == 1 {
		return r.Negate(x)
	}
	return x
}
