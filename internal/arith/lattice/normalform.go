package lattice

// Integer normal forms by Euclid's algorithm on rows: Cohen, "A course in computational algebraic number theory",
// Section 2.4. Dividing always by the least entry keeps the numbers small at the sizes met here.

import "slices"

// gather changes the rows unimodularly until only the first has a value other than 0, which is then positive.
// The values are those of a linear form, and change with the rows. It reports whether there is such a row.
func gather(rows []Vector, values Vector) bool {
	for {
		least, others := -1, false
		for i, x := range values {
			if x.Sign() != 0 {
				others = least >= 0
				if least < 0 || x.Abs().Cmp(values[least].Abs()) < 0 {
					least = i
				}
			}
		}
		if least < 0 {
			return false
		}
		rows[0], rows[least], values[0], values[least] = rows[least], rows[0], values[least], values[0]
		if !others {
			break
		}
		for i := 1; i < len(rows); i++ {
			if values[i].Sign() != 0 {
				q := values[i].Div(values[0]).Neg()
				rows[i], values[i] = Combine(One, rows[i], q, rows[0]), values[i].Add(q.Mul(values[0]))
			}
		}
	}
	if values[0].Sign() < 0 {
		rows[0], values[0] = rows[0].Neg(), values[0].Neg()
	}
	return true
}

// hermite brings the first n columns to Hermite form in place, and returns their rank.
func hermite(n int, rows []Vector) (rank int) {
	values := make(Vector, len(rows))
	for column := 0; column < n && rank < len(rows); column++ {
		for i, row := range rows {
			values[i] = row[column]
		}
		if !gather(rows[rank:], values[rank:]) {
			continue
		}
		for i := range rank {
			if q := values[i].Div(values[rank]); q.Sign() != 0 {
				rows[i] = Combine(One, rows[i], q.Neg(), rows[rank])
			}
		}
		rank++
	}
	return rank
}

// Hermite returns the basis in Hermite form of the lattice that vectors of Z^n span: it is in echelon form, and the
// entries above each pivot are not negative and less than it.
func Hermite(n int, rows []Vector) []Vector {
	rows = slices.Clone(rows)
	return rows[:hermite(n, rows)]
}

// HermiteTransform also returns a unimodular matrix whose product with the rows is the form, followed by zeros.
func HermiteTransform(n int, rows []Vector) (form, transform []Vector) {
	form, transform = slices.Clone(rows), Identity(len(rows))
	return form[:hermiteBeside(n, form, transform)], transform
}

// hermiteBeside is hermite that does to the rows of beside what it does to rows.
func hermiteBeside(n int, rows, beside []Vector) (rank int) {
	for i := range rows {
		rows[i] = slices.Concat(rows[i], beside[i])
	}
	rank = hermite(n, rows)
	for i, row := range rows {
		rows[i], beside[i] = row[:n:n], row[n:]
	}
	return rank
}

// Smith returns the invariant factors of a matrix with n columns, each dividing the next, and unimodular matrices
// for which left·rows·right has them on its diagonal and is 0 elsewhere.
func Smith(n int, rows []Vector) (factors Vector, left, right []Vector) {
	m := len(rows)
	rows, left, right = slices.Clone(rows), Identity(m), Identity(n)
	for {
		hermiteBeside(n, rows, left)
		columns := Transpose(n, rows)
		rank := hermiteBeside(m, columns, right)
		rows = Transpose(m, columns)
		if slices.ContainsFunc(columns[:rank], func(c Vector) bool { return !c[c.Leading()+1:].IsZero() }) {
			continue
		}
		factors = factors[:0]
		for i := range rank {
			factors = append(factors, rows[i][i])
		}
		i := 1
		for i < rank && factors[i].GCD(factors[i-1]).Cmp(factors[i-1]) == 0 {
			i++
		}
		if i >= rank {
			return factors, left, Transpose(n, right)
		}
		// With both in one column, the next pass finds their common divisor.
		columns[i-1], right[i-1] = columns[i-1].Add(columns[i]), right[i-1].Add(right[i])
		rows = Transpose(m, columns)
	}
}

// Kernel returns a basis of the vectors of Z^n at which all the forms vanish.
func Kernel(n int, forms []Vector) []Vector { return KernelIn(Identity(n), forms) }

// KernelIn returns a basis of the vectors of a lattice at which all the forms vanish.
func KernelIn(basis, forms []Vector) []Vector {
	basis = slices.Clone(basis)
	for _, form := range forms {
		if gather(basis, Apply(basis, form)) {
			basis = basis[1:]
		}
	}
	return basis
}

// Split returns a basis of a form's kernel in a lattice, and a vector that completes it, at which the form has its
// least positive value; nil if there is none.
func Split(basis []Vector, form Vector) (kernel []Vector, pivot Vector) {
	basis = slices.Clone(basis)
	if !gather(basis, Apply(basis, form)) {
		return basis, nil
	}
	return basis[1:], basis[0]
}

// Saturation returns the basis in Hermite form of all the vectors of Z^n in the span of the given ones.
func Saturation(n int, vectors []Vector) []Vector { return Hermite(n, Kernel(n, Kernel(n, vectors))) }

// Index returns the index in Z^n of the lattice that the vectors span, or 0 if that is not finite.
func Index(n int, vectors []Vector) Int {
	basis := Hermite(n, vectors)
	if len(basis) < n {
		return Int{}
	}
	index := One
	for i, row := range basis {
		index = index.Mul(row[i])
	}
	return index
}
