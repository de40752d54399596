package construct

// Laplace's expansion, with each minor of the rows so far computed once, makes no term that later cancels unless the
// entries are related. But a dense matrix has exponentially many such minors, and then the determinant comes from
// Berkowitz, "On computing the determinant in small parallel time using a small number of processors".

import (
	"maps"
	"slices"
)

// Minors returns those of size k, for rows and then columns in lexicographic order.
func Minors[V any](r Ring[V], m Matrix[V], k int) (minors []V) {
	if k == m.Rows && m.Rows == m.Columns {
		return []V{Determinant(r, m)}
	}
	if k > min(m.Rows, m.Columns) {
		return nil
	}
	r.Spend(Binomial(m.Rows, k) * Binomial(m.Columns, k))
	for rows := range Subsets(m.Rows, k) {
		found := laplace(r, m, rows)
		for columns := range Subsets(m.Columns, k) {
			if minor, ok := found[Key(columns)]; ok {
				minors = append(minors, minor.value)
			} else {
				minors = append(minors, r.Whole(0))
			}
		}
	}
	return minors
}

type minor[V any] struct {
	columns []int
	terms   []V
	value   V
}

// laplace returns the maximal minors of some rows that are not plainly 0, by the keys of their columns.
func laplace[V any](r Ring[V], m Matrix[V], rows []int) map[string]*minor[V] {
	found := map[string]*minor[V]{"": {value: r.Whole(1)}}
	for size, i := range rows {
		next, support := map[string]*minor[V]{}, m.support(r, i)
		r.Spend(float64(len(found)) * float64(len(support)) * (1 + float64(size)/16))
		for _, key := range slices.Sorted(maps.Keys(found)) {
			for _, j := range support {
				columns, swaps, ok := with(found[key].columns, j)
				if !ok {
					continue
				}
				larger := next[Key(columns)]
				if larger == nil {
					larger = &minor[V]{columns: columns}
					next[Key(columns)] = larger
				}
				larger.terms = append(larger.terms, r.Multiply(found[key].value, signed(r, m.At(i, j), swaps)))
			}
		}
		for _, key := range slices.Sorted(maps.Keys(next)) {
			next[key].value, next[key].terms = r.Sum(next[key].terms), nil
		}
		found = next
	}
	return found
}

// support returns the columns in which a row is not plainly 0.
func (m Matrix[V]) support(r Ring[V], row int) (columns []int) {
	for j := range m.Columns {
		if !r.IsZero(m.At(row, j)) {
			columns = append(columns, j)
		}
	}
	return columns
}

// maxMinors is how many minors Laplace's expansion may meet: those of a dense matrix of size 13.
const maxMinors = 1 << 13

// Determinant takes a square matrix.
func Determinant[V any](r Ring[V], m Matrix[V]) V {
	if !hasFewMinors(r, m) {
		return berkowitz(r, m)
	}
	for rows := range Subsets(m.Rows, m.Rows) {
		if whole, ok := laplace(r, m, rows)[Key(rows)]; ok {
			return whole.value
		}
	}
	return r.Whole(0)
}

func hasFewMinors[V any](r Ring[V], m Matrix[V]) bool {
	found, count := map[string][]int{"": nil}, 0
	for i := range m.Rows {
		next, support := map[string][]int{}, m.support(r, i)
		for _, columns := range found {
			for _, j := range support {
				if larger, _, ok := with(columns, j); ok {
					next[Key(larger)] = larger
				}
			}
			if count+len(next) > maxMinors {
				return false
			}
		}
		found, count = next, count+len(next)
	}
	return true
}

// berkowitz builds the characteristic polynomial of each leading block from that of the one before.
func berkowitz[V any](r Ring[V], m Matrix[V]) V {
	size := float64(m.Rows)
	r.Spend(size * size * size * size / 4)
	coefficients := []V{r.Whole(1)}
	for n := range m.Rows {
		column := Tabulate(n, 1, func(i, _ int) V { return m.At(i, n) }).Entries
		toeplitz := []V{r.Whole(1), r.Negate(m.At(n, n))}
		times := func(row, _ int) V { return dot(r, n, func(k int) (V, V) { return m.At(row, k), column[k] }) }
		for power := range n {
			if power > 0 {
				column = Tabulate(n, 1, times).Entries
			}
			toeplitz = append(toeplitz, r.Negate(times(n, 0)))
		}
		coefficients = Tabulate(n+2, 1, func(i, _ int) V {
			return dot(r, min(i, n)+1, func(k int) (V, V) { return toeplitz[i-k], coefficients[k] })
		}).Entries
	}
	return signed(r, coefficients[m.Rows], m.Rows)
}

// Pfaffians returns those of the principal submatrices of an even size. It reads only the entries above the diagonal.
func Pfaffians[V any](r Ring[V], m Matrix[V], size int) (pfaffians []V) {
	known := map[string]V{"": r.Whole(1)}
	var pfaffian func(rows []int) V
	pfaffian = func(rows []int) V {
		if value, ok := known[Key(rows)]; ok {
			return value
		}
		r.Spend(float64(len(rows)) * (1 + float64(len(rows))/16))
		var terms []V
		for place, j := range rows[1:] {
			if entry := m.At(rows[0], j); !r.IsZero(entry) {
				terms = append(terms, r.Multiply(signed(r, entry, place), pfaffian(without(rows[1:], place))))
			}
		}
		known[Key(rows)] = r.Sum(terms)
		return known[Key(rows)]
	}
	r.Spend(Binomial(m.Rows, size))
	for rows := range Subsets(m.Rows, size) {
		pfaffians = append(pfaffians, pfaffian(rows))
	}
	return pfaffians
}
