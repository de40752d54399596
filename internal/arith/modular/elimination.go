package modular

import "slices"

// Elimination is Gauss's, over any commutative ring modulo a prime: series, or the functions on a finite set. Such a
// ring has elements without an inverse, so the caller chooses the pivots.
//
// Over the prime field itself there are two faster forms: Span for dense vectors that come one by one, and package
// groebner's for large sparse matrices.
type Elimination[E any] struct {
	// Pivot chooses one of the rows that have no pivot yet, and returns the division by its entry in the column. It
	// returns nil to pass the column over. It may add multiples of those rows to each other.
	Pivot func(open [][]E, column int) (chosen int, divide func(E) E)
	// SubMul returns a − b·c. It may change a.
	SubMul func(a, b, c E) E
	// IsZero, unless it is nil, spares products.
	IsZero func(E) bool
	// Each, unless it is nil, calls work on 0, …, n − 1, perhaps on several cores.
	Each func(n int, work func(i int))
}

// FirstUnit returns the Pivot that takes the first entry for which divider returns a division.
func FirstUnit[E any](divider func(pivot E) func(E) E) func([][]E, int) (int, func(E) E) {
	return func(open [][]E, column int) (int, func(E) E) {
		for i, row := range open {
			if divide := divider(row[column]); divide != nil {
				return i, divide
			}
		}
		return 0, nil
	}
}

// Reduce brings the first columns to reduced echelon form, in place, and returns each one's pivot row, or −1.
// The columns that have a pivot are not brought up to date: they stand for unit vectors.
func (e Elimination[E]) Reduce(rows [][]E, columns int) (pivots []int, rank int) {
	open, places := slices.Clone(rows), make([]int, len(rows))
	for i := range places {
		places[i] = i
	}
	var done [][]E
	for column := range columns {
		chosen, divide := e.Pivot(open, column)
		if divide == nil {
			pivots = append(pivots, -1)
			continue
		}
		top := open[chosen]
		pivots, done = append(pivots, places[chosen]), append(done, top)
		open, places = slices.Delete(open, chosen, chosen+1), slices.Delete(places, chosen, chosen+1)
		support := e.support(top, column, nil)
		for _, j := range support {
			top[j] = divide(top[j])
		}
		e.subtract(open, top, column, support)
	}
	rank = len(done)
	for column, pivot := range slices.Backward(pivots) {
		if pivot >= 0 {
			done = done[:len(done)-1]
			e.subtract(done, rows[pivot], column, e.support(rows[pivot], column, pivots))
		}
	}
	return pivots, rank
}

// Solve takes rows that end in their right side, and uses them up. It fails unless every other column has a pivot.
func (e Elimination[E]) Solve(rows [][]E) (solution []E, pivots []int, ok bool) {
	unknowns := len(rows[0]) - 1
	pivots, rank := e.Reduce(rows, unknowns)
	if rank < unknowns {
		return nil, nil, false
	}
	for _, i := range pivots {
		solution = append(solution, rows[i][unknowns])
	}
	return solution, pivots, true
}

// support returns the later columns, without a pivot, in which the row may have an entry.
func (e Elimination[E]) support(row []E, column int, pivots []int) (support []int) {
	for j := column + 1; j < len(row); j++ {
		if (j >= len(pivots) || pivots[j] < 0) && (e.IsZero == nil || !e.IsZero(row[j])) {
			support = append(support, j)
		}
	}
	return support
}

// subtract takes from each row the multiple of top that clears the column.
func (e Elimination[E]) subtract(rows [][]E, top []E, column int, support []int) {
	work := func(i int) {
		if row := rows[i]; e.IsZero == nil || !e.IsZero(row[column]) {
			for _, j := range support {
				row[j] = e.SubMul(row[j], row[column], top[j])
			}
		}
	}
	if e.Each != nil {
		e.Each(len(rows), work)
		return
	}
	for i := range rows {
		work(i)
	}
}
