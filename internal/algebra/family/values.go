package family

// Where a pencil's base takes its values: in the prime field if that is large, and otherwise in an extension.

import (
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/galois"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/interpolate"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// values is a finite field with what a pencil does in it.
type values interface {
	Add(a, b uint64) uint64
	Mul(a, b uint64) uint64
	Inv(a uint64) uint64
	Pow(a, k uint64) uint64
	Eval(a []uint64, x uint64) uint64
	Scaled(a []uint64, c uint64) []uint64

	random(n int) []uint64
	// element numbers the field's, from 0.
	element(i int32) uint64
	// at puts values into polynomials over the prime field.
	at(fibration *poly.Fibration, polys []poly.P, point []uint64) []poly.P
	learn(vars int, generators []poly.P, recipe groebner.Recipe) shape
	// through and fraction are those of interpolate.Nodes.
	through(s *samples, factor []uint64) [][]uint64
	fraction(s *samples) (numerator, denominator []uint64, ok bool)
}

// shape is an ideal.Shape with the ways to its quotient rings. The second gives nil for an unlike ideal.
type shape struct {
	*ideal.Shape
	first func() ring
	next  func(generators []poly.P) ring
}

// ring is a finite quotient ring.
type ring interface {
	Characteristic(exp []int32) []uint64
	Bytes() int
}

func valuesFor(tk *task.Task, f *modular.Field) values {
	if f.P > galois.MaxPrime {
		return primeValues{f, tk}
	}
	return extendedValues{galois.Over(f.P), tk}
}

type primeValues struct {
	*modular.Field
	tk *task.Task
}

func (f primeValues) random(n int) []uint64  { return f.RandomVector(n) }
func (f primeValues) element(i int32) uint64 { return uint64(i) % f.P }

func (f primeValues) at(fibration *poly.Fibration, polys []poly.P, point []uint64) []poly.P {
	return fibration.At(f.Field, polys, point)
}

func (f primeValues) learn(vars int, generators []poly.P, recipe groebner.Recipe) shape {
	s := ideal.NewShape(f.tk, f.Field, vars, generators, recipe)
	return shape{s, func() ring { return s.First() }, func(generators []poly.P) ring {
		if a := s.Quotient(f.Field, generators); a != nil {
			return a
		}
		return nil
	}}
}

func (f primeValues) through(s *samples, factor []uint64) [][]uint64 {
	return interpolate.At(f.Field, s.points).Through(s.values, factor)
}

func (f primeValues) fraction(s *samples) (numerator, denominator []uint64, ok bool) {
	return interpolate.At(f.Field, s.points).Fraction(s.values)
}

type extendedValues struct {
	*galois.Field
	tk *task.Task
}

func (f extendedValues) random(n int) []uint64  { return f.RandomVector(f.tk, n) }
func (f extendedValues) element(i int32) uint64 { return uint64(i) % f.Size }

func (f extendedValues) at(fibration *poly.Fibration, polys []poly.P, point []uint64) []poly.P {
	return fibration.AtExtended(f.Field, polys, point)
}

func (f extendedValues) learn(vars int, generators []poly.P, recipe groebner.Recipe) shape {
	s := ideal.NewExtendedShape(f.tk, f.Field, vars, generators, recipe)
	return shape{s.Shape, func() ring { return s.First() }, func(generators []poly.P) ring {
		if a := s.Quotient(generators); a != nil {
			return a
		}
		return nil
	}}
}

func (f extendedValues) through(s *samples, factor []uint64) [][]uint64 {
	return f.Through(f.tk, s.points, s.values, factor)
}

func (f extendedValues) fraction(s *samples) (numerator, denominator []uint64, ok bool) {
	return f.Fraction(f.tk, s.points, s.values, interpolate.Spare)
}

// Monomial returns the value of a monomial without negative exponents, at a point of the pencil's field.
func (p *Pencil) Monomial(point []uint64, exp []int32) uint64 {
	value := uint64(1)
	for v, x := range point {
		value = p.field.Mul(value, p.field.Pow(x, uint64(exp[v])))
	}
	return value
}
