package ideal

// Finite algebras in any characteristic. Traces say nothing where the prime divides a multiplicity, and a small field
// may have no separating form, so everything here is linear algebra on powers.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Operator is the multiplication by one element of an algebra.
type Operator func(element []uint32) []uint32

// Algebra is a finite quotient of a polynomial ring over a prime field, other than 0. An element is a vector, which may
// lack its last zeros, and whose first entry is the coefficient of 1. It is for one goroutine.
type Algebra struct {
	Field     *modular.Field
	Dimension int
	Variables []Operator
}

// NewAlgebra takes a reduced degrevlex basis of dimension 0.
func NewAlgebra(tk *task.Task, f *modular.Field, basis []poly.P) *Algebra {
	q := newStaircase(tk, basis).quotient(f, basis)
	a := &Algebra{Field: f, Dimension: q.Degree()}
	for v := range q.vars {
		a.Variables = append(a.Variables, func(element []uint32) []uint32 { return q.multiply(v, element) })
	}
	return a
}

// Unit returns the b-th vector of the basis. The first is 1.
func Unit(b int) []uint32 { return append(make([]uint32, b), 1) }

// AddScaled returns x + c·y.
func (a *Algebra) AddScaled(x, y []uint32, c uint64) []uint32 {
	sum := append(make([]uint32, 0, a.Dimension), x...)[:a.Dimension]
	for b, entry := range y {
		if entry != 0 {
			sum[b] = uint32(a.Field.Add(uint64(sum[b]), a.Field.Mul(c, uint64(entry))))
		}
	}
	return sum
}

// Tabulated returns the same operator by its matrix, for many products.
func (a *Algebra) Tabulated(x Operator) Operator {
	a.Field.Task().Reserve(4 * float64(a.Dimension) * float64(a.Dimension))
	rows, modulus := make([][]uint32, a.Dimension), kernel.NewModulus(a.Field.P)
	for b := range rows {
		rows[b] = trim(x(Unit(b)))
	}
	return func(element []uint32) []uint32 {
		a.Field.Task().Poll()
		sums, product := make([]uint64, len(rows)), make([]uint32, len(rows))
		for b, c := range element {
			if c != 0 {
				modulus.SubScaled(sums, rows[b], uint32(a.Field.P)-c)
			}
		}
		for b, sum := range sums {
			product[b] = modulus.Reduce(sum)
		}
		return product
	}
}

// Apply returns f(x) times an element.
func (a *Algebra) Apply(f []uint64, x Operator, element []uint32) (value []uint32) {
	for _, c := range slices.Backward(f) {
		if value != nil {
			value = x(value)
		}
		value = a.AddScaled(value, element, c)
	}
	return value
}

// normalForm returns what the rows leave of a vector that is put at an offset: it is 0 at every pivot.
func (e *echelon) normalForm(vector []uint32, offset int) []uint32 {
	e.field.Task().Poll()
	defer clear(e.sums)
	for b, c := range vector {
		e.sums[offset+b] = uint64(c)
	}
	rest := make([]uint32, offset+len(vector))
	for last := len(rest) - 1; last >= 0; last-- {
		if c := e.modulus.Reduce(e.sums[last]); e.rows[last] == nil {
			rest[last] = c
		} else if c != 0 {
			e.modulus.SubScaled(e.sums, e.rows[last], c)
		}
	}
	return trim(rest)
}

// insert takes over a normal form other than 0.
func (e *echelon) insert(row []uint32) {
	inverse := e.field.Inv(uint64(row[len(row)-1]))
	for b, c := range row {
		row[b] = e.modulus.Reduce(uint64(c) * inverse)
	}
	e.add(row)
}

// Modulo returns the quotient by the ideal of some elements, which must not be the whole algebra.
func (a *Algebra) Modulo(elements ...[]uint32) *Algebra {
	a.Field.Task().Reserve(4 * float64(a.Dimension) * float64(a.Dimension))
	multiples := newEchelon(a.Field, a.Dimension)
	for open := slices.Clone(elements); len(open) > 0; open = open[1:] {
		if row := multiples.normalForm(open[0], 0); len(row) > 0 {
			multiples.insert(row)
			for _, x := range a.Variables {
				open = append(open, x(row))
			}
		}
		open[0] = nil
	}
	kept := slices.DeleteFunc(poly.Variables(0, a.Dimension), func(b int) bool { return multiples.rows[b] != nil })
	if len(kept) == a.Dimension {
		return a
	}
	quotient := &Algebra{Field: a.Field, Dimension: len(kept)}
	for _, x := range a.Variables {
		quotient.Variables = append(quotient.Variables, quotient.Tabulated(func(unit []uint32) []uint32 {
			rest, image := multiples.normalForm(x(Unit(kept[len(unit)-1])), 0), make([]uint32, len(kept))
			for i, b := range kept {
				if b < len(rest) {
					image[i] = rest[b]
				}
			}
			return image
		}))
	}
	return quotient
}

// Reduced returns the quotient by the nilpotent elements. By Seidenberg's lemma the squarefree parts of the variables'
// minimal polynomials generate them.
func (a *Algebra) Reduced() *Algebra {
	var nilpotent [][]uint32
	for _, x := range a.Variables {
		minimal, _ := a.Powers(x)
		if part := a.Field.SquarefreePart(minimal); len(part) < len(minimal) {
			nilpotent = append(nilpotent, a.Apply(part, x, Unit(0)))
		}
	}
	return a.Modulo(nilpotent...)
}

// Powers returns the minimal polynomial of x, and the span of its powers.
func (a *Algebra) Powers(x Operator) (minimal []uint64, powers *Span) {
	powers = a.NewSpan()
	for power := Unit(0); ; power = x(power) {
		if coordinates, independent := powers.Add(power); !independent {
			return append(a.Field.Scaled(coordinates, a.Field.P-1), 1), powers
		}
	}
}

// Span is modular.Span for the elements of an algebra, on the vector kernels.
type Span struct {
	Rank int

	rows      *echelon // each is a combination of the elements given, and then its value
	dimension int
}

// NewSpan returns the span of no elements.
func (a *Algebra) NewSpan() *Span {
	a.Field.Task().Reserve(6 * float64(a.Dimension) * float64(a.Dimension))
	return &Span{rows: newEchelon(a.Field, 2*a.Dimension), dimension: a.Dimension}
}

// Add appends an element to the list if it is independent of it. Otherwise it returns its Rank coordinates.
func (s *Span) Add(element []uint32) (coordinates []uint64, independent bool) {
	rest := s.rows.normalForm(element, s.dimension)
	if len(rest) <= s.dimension {
		return modular.Padded(s.rows.field.Scaled(modular.Wide(rest), s.rows.field.P-1), s.Rank), false
	}
	rest[s.Rank] = 1
	s.rows.insert(rest)
	s.Rank++
	return nil, true
}
