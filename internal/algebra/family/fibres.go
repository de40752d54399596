package family

import (
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Fibres solves many finite sets modulo one prime, whose generators differ only in their coefficients.
type Fibres struct {
	field *modular.Field
	set   *ideal.Finite
}

// NewFibres learns from a generic member, and returns its dimension. Unless that is 0 there are no Fibres.
// The first coordinates must determine the other variables.
func NewFibres(tk *task.Task, f *modular.Field, vars int, generators []poly.P, coordinates int) (*Fibres, int) {
	s := &ideal.Finite{Shape: ideal.NewShape(tk, f, vars, generators, ideal.Degrevlex), Form: ideal.RandomForm(f, coordinates)}
	if s.Dimension != 0 {
		return nil, s.Dimension
	}
	s.Distinct = len(s.First().Represent(s.Form)[0])
	return &Fibres{f, s}, 0
}

// Solve returns a member's rational univariate representation, as Points has it: F, G_1 and the G_x.
// It fails if the member is unlike the first. It may be called from several goroutines at once.
func (s *Fibres) Solve(generators []poly.P) (minimal, denominator []uint64, numerators [][]uint64, ok bool) {
	lists := s.set.Represent(s.field, generators)
	if lists == nil {
		return nil, nil, nil, false
	}
	for i := 1; i < len(lists); i++ {
		lists[i] = modular.Trim(lists[i])
	}
	return append(modular.Padded(lists[0], len(lists[0])), 1), lists[1], lists[2:], true
}
