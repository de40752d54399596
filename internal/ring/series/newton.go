package series

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// NewSystem returns a program whose first outputs are the equations, and the next their derivatives, row by row.
func NewSystem(weights []int64, equations []poly.Q) *Program {
	p := NewProgram(weights)
	for _, f := range equations {
		p.Add(f)
	}
	for i := range equations {
		for j := range len(weights) - 1 {
			p.AddDerivative(i, j)
		}
	}
	return p
}

// Root is an approximate zero of a square system, on its way to the true one.
type Root struct {
	*Evaluator
	Y         []Series
	Precision int // Y is right modulo T to this power

	// For one equation the derivative may vanish to the order Loss, and other roots may agree with this one below
	// the order Contact, which is less than Precision. Both are 0 for several equations.
	Loss, Contact int
}

// Refine raises the precision to at least n by Newton's iteration, each step of which doubles what is known beyond
// the contact. It fails if the prime is unlucky.
func (r *Root) Refine(n int) bool {
	if n <= r.Precision {
		return true
	}
	if !r.Refine((n + r.Contact + 1) / 2) {
		return false
	}
	unknowns, gain := len(r.Y), n-r.Precision
	precisions := append(slices.Repeat([]int{r.Loss + n}, unknowns), slices.Repeat([]int{r.Loss + gain}, unknowns*unknowns)...)
	values := r.Evaluate(r.Y, precisions)
	rows := r.linearize(values, unknowns)
	for i, row := range rows {
		if !modular.IsZero(r.Cut(values[i], r.Loss+r.Precision)) {
			return false
		}
		row[unknowns] = r.Drop(values[i], r.Loss+r.Precision)
	}
	step, _, ok := r.Solve(rows, gain)
	if !ok {
		return false
	}
	for j, y := range r.Y {
		r.Y[j] = append(modular.Padded(y, r.Precision*r.Degree), r.Scaled(step[j], r.P-1)...)
	}
	r.Precision = n
	return true
}

// linearize returns the Jacobian's rows, each with room for a right side.
func (r *Root) linearize(values []Series, equations int) [][]Series {
	rows, unknowns := make([][]Series, equations), len(r.Y)
	for i := range rows {
		rows[i] = make([]Series, unknowns+1)
		for j := range unknowns {
			rows[i][j] = r.Drop(values[equations+i*unknowns+j], r.Loss)
		}
	}
	return rows
}

// Transversal returns as many of a system's equations as it has unknowns, whose Jacobian at Y is a unit.
func (r *Root) Transversal(equations int) ([]int, bool) {
	values := r.Evaluate(r.Y, slices.Repeat([]int{1}, equations*(1+len(r.Y))))
	_, pivots, ok := r.Solve(r.linearize(values, equations), 1)
	return pivots, ok
}
