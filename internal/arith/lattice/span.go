package lattice

import "slices"

// Span is a rational subspace in echelon form. Its zero value is the origin.
type Span struct {
	rows   []Vector
	pivots []int
}

// NewSpan returns the span of the vectors.
func NewSpan(vectors ...Vector) *Span {
	s := new(Span)
	for _, v := range vectors {
		s.Add(v)
	}
	return s
}

// Reduce returns the primitive vector that is 0 at the pivots and points as v does modulo the span.
func (s *Span) Reduce(v Vector) Vector {
	var own Vector
	for i, row := range s.rows {
		if a := v[s.pivots[i]]; a.Sign() != 0 {
			if own == nil {
				own = make(Vector, len(v))
			}
			v = own.cancel(v, a, row, row[s.pivots[i]])
		}
	}
	return v.Primitive()
}

// Contains reports whether v lies in the span.
func (s *Span) Contains(v Vector) bool { return s.Reduce(v).IsZero() }

// Add enlarges the span by v, and reports whether it grew.
func (s *Span) Add(v Vector) bool {
	v = s.Reduce(v)
	pivot := v.Leading()
	if pivot >= 0 {
		s.rows, s.pivots = append(s.rows, v), append(s.pivots, pivot)
	}
	return pivot >= 0
}

// With returns the span enlarged by the vectors, and leaves s as it is.
func (s *Span) With(vectors ...Vector) *Span {
	larger := &Span{slices.Clip(s.rows), slices.Clip(s.pivots)}
	for _, v := range vectors {
		larger.Add(v)
	}
	return larger
}

// Rank returns the dimension.
func (s *Span) Rank() int { return len(s.rows) }

// Basis returns a basis over the rationals.
func (s *Span) Basis() []Vector { return slices.Clip(s.rows) }

// Pivots returns coordinates on which the span projects one to one and onto.
func (s *Span) Pivots() []int { return slices.Clip(s.pivots) }

// SliceIndex returns the index of the projection of the span's lattice on its pivots.
func (s *Span) SliceIndex() Int {
	// The rows are triangular there, and lie in the lattice.
	unimodular := true
	for i, row := range s.rows {
		unimodular = unimodular && row[s.pivots[i]].Abs().IsOne()
	}
	if unimodular {
		return One
	}
	n := len(s.rows[0])
	var rest []int
	for i := range n {
		if !slices.Contains(s.pivots, i) {
			rest = append(rest, i)
		}
	}
	return Index(len(rest), Each(Kernel(n, s.rows), func(v Vector) Vector { return v.Pick(rest) }))
}

// Projector projects along a subspace to its orthogonal complement, which commutes with permuting coordinates.
type Projector struct{ orthogonal []Vector }

// NewProjector returns the projector along the span of the vectors.
func NewProjector(vectors []Vector) Projector {
	var p Projector
	for _, v := range vectors {
		if v = p.Project(v); !v.IsZero() {
			p.orthogonal = append(p.orthogonal, v)
		}
	}
	return p
}

// Project returns the primitive vector along the projection of v.
func (p Projector) Project(v Vector) Vector {
	var own Vector
	for _, w := range p.orthogonal {
		if a := v.Dot(w); a.Sign() != 0 {
			if own == nil {
				own = make(Vector, len(v))
			}
			v = own.cancel(v, a, w, w.Dot(w))
		}
	}
	return v.Primitive()
}
