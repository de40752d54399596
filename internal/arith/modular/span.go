package modular

import "slices"

// Span is a growing list of independent vectors of one length, which expresses other vectors in terms of them.
type Span struct {
	field  *Field
	pivots []int
	rows   [][]uint64 // in echelon form, 1 at the pivot
	origin [][]uint64 // each row as a combination of the vectors given
}

// NewSpan returns the span of no vectors.
func (f *Field) NewSpan() *Span { return &Span{field: f} }

// Rank returns the number of vectors in the list.
func (s *Span) Rank() int { return len(s.rows) }

// Pivots returns the places at which a vector of the span can have its first entry other than 0.
func (s *Span) Pivots() []int { return slices.Sorted(slices.Values(s.pivots)) }

// split writes v as a combination of the list's vectors plus a rest.
func (s *Span) split(v []uint64) (coordinates, rest []uint64) {
	f := s.field
	f.task.Poll()
	rest, coordinates = slices.Clone(v), make([]uint64, len(s.rows), len(s.rows)+1)
	for i, row := range s.rows {
		if c := rest[s.pivots[i]]; c != 0 {
			f.AddScaled(rest[s.pivots[i]:], row, f.Neg(c))
			f.AddScaled(coordinates, s.origin[i], c)
		}
	}
	return coordinates, rest
}

// Coordinates returns v as a combination of the list's vectors, if it is one.
func (s *Span) Coordinates(v []uint64) ([]uint64, bool) {
	coordinates, rest := s.split(v)
	return coordinates, IsZero(rest)
}

// Add appends v to the list if it is independent of it. Otherwise it returns v's coordinates.
func (s *Span) Add(v []uint64) (coordinates []uint64, independent bool) {
	f := s.field
	coordinates, rest := s.split(v)
	pivot := slices.IndexFunc(rest, func(c uint64) bool { return c != 0 })
	if pivot < 0 {
		return coordinates, false
	}
	inverse := f.Inv(rest[pivot])
	s.pivots = append(s.pivots, pivot)
	s.rows = append(s.rows, f.Scaled(Trim(rest[pivot:]), inverse))
	s.origin = append(s.origin, append(f.Scaled(coordinates, f.Neg(inverse)), inverse))
	return nil, true
}
