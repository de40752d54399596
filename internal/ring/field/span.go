package field

import "slices"

// Span is a growing list of independent vectors over a ground field, which expresses other vectors in terms of them.
// A vector may lack its last zeros. For long vectors over a prime field there is modular.Span.
type Span[S any] struct {
	ground Ground[S]
	rows   [][]S // in echelon form; each ends with its pivot, which is 1
	origin [][]S // each row as a combination of the vectors given
}

// subtract returns a − c·b, and may change a.
func (s *Span[S]) subtract(a []S, c S, b []S) []S {
	g := s.ground
	a, c = append(a, make([]S, max(0, len(b)-len(a)))...), g.Neg(c)
	for i, x := range b {
		if !g.IsZero(x) {
			a[i] = g.Add(a[i], g.Mul(c, x))
		}
	}
	return a
}

// reduce returns what is left of v, and the combination of the vectors given that has been added to it.
func (s *Span[S]) reduce(v []S) (rest, added []S) {
	rest = slices.Clone(v)
	for i, row := range s.rows {
		s.ground.Task().Poll()
		if pivot := len(row) - 1; pivot < len(rest) && !s.ground.IsZero(rest[pivot]) {
			c := rest[pivot]
			rest, added = s.subtract(rest, c, row), s.subtract(added, c, s.origin[i])
		}
	}
	return Trim(s.ground, rest), added
}

// Coordinates returns a vector of the span as a combination of the vectors given.
func (s *Span[S]) Coordinates(v []S) []S {
	rest, added := s.reduce(v)
	if len(rest) > 0 {
		panic("a vector is not in the span")
	}
	return Trim(s.ground, Over(s.ground).Neg(added))
}

// add appends v to the list if it is independent. Otherwise it returns the relation, whose last entry, for v, is 1.
func (s *Span[S]) add(v []S) (relation []S) {
	rest, added := s.reduce(v)
	added = append(append(added, make([]S, len(s.rows)-len(added))...), s.ground.Int(1))
	if len(rest) == 0 {
		return added
	}
	scale := s.ground.Neg(s.ground.Inv(rest[len(rest)-1]))
	s.rows, s.origin = append(s.rows, s.subtract(nil, scale, rest)), append(s.origin, s.subtract(nil, scale, added))
	return nil
}

// krylov returns the minimal polynomial of a linear map at a vector, and the span of that vector's images.
func krylov[S any](g Ground[S], v []S, next func([]S) []S) (minimal []S, span *Span[S]) {
	for span = (&Span[S]{ground: g}); ; v = next(v) {
		if minimal = span.add(v); minimal != nil {
			return minimal, span
		}
	}
}

// Invert returns the inverse of a square matrix, or nil, and its determinant up to the sign. It uses the rows up.
func (k Field[S]) Invert(rows [][][]S) (inverse [][][]S, determinant []S) {
	n, determinant := len(rows), k.Int(1)
	for i := range rows {
		rows[i] = append(rows[i], make([][]S, n)...)
		rows[i][n+i] = k.Int(1)
	}
	for column := range n {
		i := slices.IndexFunc(rows[column:], func(row [][]S) bool { return len(row[column]) > 0 })
		if i < 0 {
			return nil, nil
		}
		rows[column], rows[column+i] = rows[column+i], rows[column]
		top := rows[column]
		determinant = k.Mul(determinant, top[column])
		copy(top, k.Scaled(top, k.Inv(top[column])))
		for other, row := range rows {
			for j := 2*n - 1; j >= column && other != column; j-- {
				row[j] = k.Sub(row[j], k.Mul(row[column], top[j]))
			}
		}
	}
	for _, row := range rows {
		inverse = append(inverse, row[n:])
	}
	return inverse, determinant
}
