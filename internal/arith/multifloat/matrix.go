package multifloat

import "github.com/tropos/tropos/internal/run/task"

// Larger reports whether |a| > |b|.
func Larger[T Number[T]](a, b T) bool {
	x, e := a.Approx()
	y, f := b.Approx()
	if e == f {
		return real(x)*real(x)+imag(x)*imag(x) > real(y)*real(y)+imag(y)*imag(y)
	}
	return Size(a) > Size(b)
}

// Zeros returns a matrix of zeros at the precision of like.
func Zeros[T Number[T]](like T, rows, columns int) [][]T {
	matrix, entries, zero := make([][]T, rows), task.Make[T](nil, rows*columns), like.From(0, 0)
	for i := range entries {
		entries[i] = zero
	}
	for i := range matrix {
		matrix[i] = entries[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return matrix
}

// subtract takes factor·pivot from row, in the listed columns.
func subtract[T Number[T]](row, pivot []T, factor T, columns []int) {
	if !factor.IsZero() {
		factor.SubtractFrom(row, pivot, columns)
	}
}

// normalize divides the listed columns of a row by its pivot, and returns those of them that are not 0.
func normalize[T Number[T]](row []T, pivot T, columns func(j int) bool, buffer []int) []int {
	inverse := pivot.Inverse()
	for j := range row {
		if columns(j) && !row[j].IsZero() {
			row[j], buffer = row[j].Mul(inverse), append(buffer, j)
		}
	}
	return buffer
}

// Solve solves equations in n unknowns, with any number of right-hand sides after those columns. The solutions
// replace the sides of the first n rows. Of more than n rows it uses those that make the best pivots.
// It reports whether every pivot was other than 0.
func Solve[T Number[T]](matrix [][]T, n int) bool {
	columns := make([]int, 0, len(matrix[0]))
	for k := range n {
		for i := k + 1; i < len(matrix); i++ {
			if !matrix[i][k].IsZero() && Larger(matrix[i][k], matrix[k][k]) {
				matrix[i], matrix[k] = matrix[k], matrix[i]
			}
		}
		if matrix[k][k].IsZero() {
			return false
		}
		columns = normalize(matrix[k], matrix[k][k], func(j int) bool { return j > k }, columns[:0])
		for _, row := range matrix[k+1:] {
			subtract(row, matrix[k], row[k], columns)
		}
	}
	columns = columns[:0]
	for j := n; j < len(matrix[0]); j++ {
		columns = append(columns, j)
	}
	for k := n - 1; k > 0; k-- {
		for _, row := range matrix[:k] {
			subtract(row, matrix[k], row[k], columns)
		}
	}
	return true
}

// Kernel returns a basis of the kernel of a matrix whose entries are known to within 2^−accuracy, and destroys the
// matrix. Each vector is 1 in its column of free, where the others are 0. It fails unless the rank is clear: no pivot
// may lie near the line between small and 0.
func Kernel[T Number[T]](like T, matrix [][]T, width, accuracy int, poll func()) (basis [][]T, free []int, ok bool) {
	var pivots, columns []int
	used := make([]bool, width)
	for rank := 0; rank < len(matrix); rank++ {
		poll()
		best, row, column := like.From(0, 0), 0, 0
		for i := rank; i < len(matrix); i++ {
			for j, x := range matrix[i] {
				if !used[j] && !x.IsZero() && Larger(x, best) {
					best, row, column = x, i, j
				}
			}
		}
		if size := Size(best) / float64(accuracy); size < -0.6 {
			break
		} else if size < -0.4 {
			return nil, nil, false
		}
		matrix[row], matrix[rank], used[column] = matrix[rank], matrix[row], true
		pivots = append(pivots, column)
		columns = normalize(matrix[rank], best, func(j int) bool { return !used[j] }, columns[:0])
		for i, other := range matrix {
			if i != rank {
				subtract(other, matrix[rank], other[column], columns)
			}
		}
	}
	for j := range width {
		if !used[j] {
			v := Zeros(like, 1, width)[0]
			v[j] = like.From(1, 0)
			for i, column := range pivots {
				v[column] = v[column].Sub(matrix[i][j])
			}
			basis, free = append(basis, v), append(free, j)
		}
	}
	return basis, free, true
}
