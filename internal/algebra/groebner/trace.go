package groebner

// A trace keeps the rows that mattered in one computation, so that the same one at another prime or point needs no
// pairs, no hashing and no row that reduces to 0: Traverso, "Gröbner trace algorithms".

import (
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
)

type trace struct {
	input, output []poly.P
	steps         []step
	last          step // the interreduction
}

type step struct {
	*matrix
	supports [][]uint32 // the columns of each row found
}

func (t *trace) record(m *matrix, found []reduced) {
	if t != nil && len(found) > 0 {
		t.steps = append(t.steps, newStep(m, found, 0))
	}
}

func (t *trace) recordLast(m *matrix, found []reduced) {
	if t != nil {
		t.last = newStep(m, found, 1)
	}
}

// newStep keeps the sources of the rows found, and the reducers that their entries from skip on can reach.
func newStep(m *matrix, found []reduced, skip int) step {
	s := step{matrix: &matrix{width: m.width}}
	reached := make([]bool, m.width)
	keep := func(r row, skip int) row {
		for _, column := range r.columns[skip:] {
			reached[column] = true
		}
		return row{r.poly, slices.Clone(r.columns)}
	}
	for _, r := range found {
		s.rows, s.supports = append(s.rows, keep(m.rows[r.source], skip)), append(s.supports, slices.Clone(r.columns))
	}
	for _, r := range m.reducers {
		if reached[r.columns[0]] {
			s.reducers = append(s.reducers, keep(r, 1))
		}
	}
	s.free = slices.DeleteFunc(slices.Clone(m.free), func(column uint32) bool { return !reached[column] })
	return s
}

// align returns the rows' coefficients on the recorded supports, unless they have other leading or further terms.
func (s step) align(found []reduced) ([][]uint32, bool) {
	if len(found) != len(s.supports) {
		return nil, false
	}
	out := make([][]uint32, len(found))
	for i, r := range found {
		support := s.supports[i]
		out[i] = r.coefficients
		if slices.Equal(r.columns, support) {
			continue
		}
		out[i] = make([]uint32, len(support))
		k := 0
		for j, column := range support {
			if k < len(r.columns) && r.columns[k] == column {
				out[i][j] = r.coefficients[k]
				k++
			}
		}
		if k < len(r.columns) || out[i][0] == 0 {
			return nil, false
		}
	}
	return out, true
}

// replay repeats the trace on input with the same monomials.
func (t *trace) replay(s *Session, input []poly.P) ([]poly.P, bool) {
	if !SameMonomials(input, t.input) {
		return nil, false
	}
	coefficients := make([][]uint32, len(input))
	for i, p := range input {
		coefficients[i] = p.Coefs
	}
	r := s.newRun(Order{}, nil) // for its memory
	defer r.release()
	room := &r.builder.arena
	for _, step := range t.steps {
		room.reset()
		found, ok := step.align(s.newRows(room, step.matrix, coefficients, false))
		if !ok {
			return nil, false
		}
		coefficients = append(coefficients, found...)
	}
	room.reset()
	found, ok := t.last.align(s.reducedRows(room, t.last.matrix, coefficients))
	if !ok {
		return nil, false
	}
	basis := slices.Clone(t.output)
	for i := range basis {
		basis[i].Coefs = found[i]
	}
	return basis, true
}

// SameMonomials reports whether two lists of polynomials differ in their coefficients at most.
func SameMonomials(a, b []poly.P) bool {
	return slices.EqualFunc(a, b, func(p, q poly.P) bool { return p.Len() == q.Len() && slices.Equal(p.Exps, q.Exps) })
}
