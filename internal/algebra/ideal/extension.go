package ideal

// Finite sets over an extension of a small prime field, where the random points of that characteristic lie.

import (
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/galois"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// ExtendedShape is a Shape whose coefficients are elements of an extension.
type ExtendedShape struct {
	*Shape
	extension *galois.Field
}

// NewExtendedShape is NewShape over an extension.
func NewExtendedShape(tk *task.Task, f *galois.Field, vars int, generators []poly.P, recipe groebner.Recipe) ExtendedShape {
	s := &Shape{tk: tk, recipe: recipe, field: modular.NewField(tk, f.P)}
	s.learn(s.tape.Record(tk, s.field).Extended(f), vars, generators)
	return ExtendedShape{s, f}
}

// First is Shape.First.
func (s ExtendedShape) First() *ExtendedQuotient {
	s.climb()
	return s.quotient(s.basis)
}

// Quotient is Shape.Quotient.
func (s ExtendedShape) Quotient(generators []poly.P) *ExtendedQuotient {
	session := s.tape.Replay(s.tk, s.field).Extended(s.extension)
	basis := s.recipe(session, generators)
	if session.Failed() {
		return nil
	}
	return s.quotient(basis)
}

// ExtendedQuotient is a finite quotient ring over an extension.
type ExtendedQuotient struct {
	*staircase
	field *galois.Field
	forms [][]uint64 // the normal forms of the border
}

func (s ExtendedShape) quotient(basis []poly.P) *ExtendedQuotient {
	a := &ExtendedQuotient{s.stairs, s.extension, make([][]uint64, len(s.stairs.border))}
	s.tk.Reserve(float64(a.Bytes()))
	for i, m := range a.border {
		if m.variable >= 0 {
			a.forms[i] = a.multiply(m.variable, a.forms[m.of])
			continue
		}
		a.forms[i] = make([]uint64, a.Degree())
		for k, b := range a.tails[m.of] {
			a.forms[i][b] = a.field.Neg(uint64(basis[m.of].Coefs[k+1]))
		}
	}
	return a
}

// Bytes estimates the memory that the ring holds.
func (a *ExtendedQuotient) Bytes() int { return len(a.forms) * (8*a.Degree() + 64) }

func (a *ExtendedQuotient) multiply(v int, element []uint64) []uint64 {
	a.tk.Poll()
	out := make([]uint64, len(element))
	for b, c := range element {
		if k := a.times[v][b]; k >= 0 {
			out[k] = a.field.Add(out[k], c)
		} else {
			a.field.AddScaled(out, a.forms[^k], c)
		}
	}
	return out
}

// Characteristic returns the characteristic polynomial of a monomial, from its constant term.
func (a *ExtendedQuotient) Characteristic(exp []int32) []uint64 {
	element := modular.Padded([]uint64{1}, a.Degree())
	for v, e := range exp {
		for range e {
			element = a.multiply(v, element)
		}
	}
	return a.characteristic(element)
}

// OfForm is Characteristic for a linear form.
func (a *ExtendedQuotient) OfForm(form []uint64) []uint64 {
	one, element := modular.Padded([]uint64{1}, a.Degree()), make([]uint64, a.Degree())
	for v, c := range form {
		a.field.AddScaled(element, a.multiply(v, one), c)
	}
	return a.characteristic(element)
}

func (a *ExtendedQuotient) characteristic(element []uint64) []uint64 {
	a.tk.Reserve(12 * float64(len(element)) * float64(len(element)))
	rows := [][]uint64{element}
	for _, from := range a.parents[1:] {
		rows = append(rows, a.multiply(from.variable, rows[from.of]))
	}
	return a.field.Characteristic(a.tk, rows)
}
