package hensel

import (
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/run/task"
)

// maxLength bounds the exponents between the first and the last term of a series.
const maxLength = 1 << 23

// Series is a Laurent polynomial. Its first and last coefficients are not 0.
type Series[S any] struct {
	Low   int
	Coefs [][]S
}

// NewSeries drops the zeros at both ends.
func NewSeries[S any](low int, coefficients [][]S) Series[S] {
	for coefficients = field.TrimPoly(coefficients); len(coefficients) > 0 && len(coefficients[0]) == 0; low++ {
		coefficients = coefficients[1:]
	}
	return Series[S]{low, coefficients}
}

// End returns the exponent after the last term's.
func (a Series[S]) End() int { return a.Low + len(a.Coefs) }

// Zeros returns room for the coefficients of a series, or gives up if they are too many.
func Zeros[S any](tk *task.Task, length int) [][]S {
	checkLength(length)
	return task.Make[[]S](tk, length)
}

func checkLength(length int) {
	if length > maxLength {
		task.GiveUp("a series over this field passes the limit of %d exponents between its first and last term", maxLength)
	}
}

// Laurent is the Ring of the series over a field.
type Laurent[S any] struct{ K field.Field[S] }

// Term returns c·s^exponent.
func (Laurent[S]) Term(c []S, exponent int) Series[S] { return NewSeries(exponent, [][]S{c}) }

// Int returns n.
func (r Laurent[S]) Int(n int64) Series[S] { return r.Term(r.K.Int(n), 0) }

// Order returns the first exponent.
func (Laurent[S]) Order(a Series[S]) int {
	if len(a.Coefs) == 0 {
		return Infinite
	}
	return a.Low
}

// Add returns a + b.
func (r Laurent[S]) Add(a, b Series[S]) Series[S] {
	switch {
	case len(a.Coefs) == 0:
		return b
	case len(b.Coefs) == 0:
		return a
	}
	low := min(a.Low, b.Low)
	sum := Zeros[S](r.K.Ground.Task(), max(a.End(), b.End())-low)
	copy(sum[a.Low-low:], a.Coefs)
	for i, c := range b.Coefs {
		sum[b.Low-low+i] = r.K.Add(sum[b.Low-low+i], c)
	}
	return NewSeries(low, sum)
}

// Neg returns −a.
func (r Laurent[S]) Neg(a Series[S]) Series[S] {
	return Series[S]{a.Low, r.K.Scaled(a.Coefs, r.K.Int(-1))}
}

// Cut drops the terms from an order on.
func (Laurent[S]) Cut(a Series[S], below int) Series[S] {
	return NewSeries(a.Low, a.Coefs[:max(0, min(len(a.Coefs), below-a.Low))])
}

// Mul returns the terms of a·b below an order.
func (r Laurent[S]) Mul(a, b Series[S], below int) Series[S] {
	r.K.Ground.Task().Poll()
	low := a.Low + b.Low
	checkLength(min(below-low, len(a.Coefs)+len(b.Coefs)))
	return NewSeries(low, r.K.ProductLow(a.Coefs, b.Coefs, below-low))
}

// Guess returns the inverse of the first term.
func (r Laurent[S]) Guess(a Series[S]) Series[S] { return r.Term(r.K.Inv(a.Coefs[0]), -a.Low) }

// Substitute returns a at c·s^q.
func (r Laurent[S]) Substitute(a Series[S], c []S, q int) Series[S] {
	if len(a.Coefs) == 0 {
		return a
	}
	out, power, at := Zeros[S](r.K.Ground.Task(), (len(a.Coefs)-1)*q+1), r.K.Power(c, a.Low), 0
	for i, x := range a.Coefs {
		if len(x) > 0 {
			power, at = r.K.Mul(power, r.K.Power(c, i-at)), i
			out[i*q] = r.K.Mul(x, power)
		}
	}
	return Series[S]{a.Low * q, out}
}

// Map applies a homomorphism of fields to the coefficients.
func Map[S, T any](a Series[S], image func([]S) []T) Series[T] {
	out := make([][]T, len(a.Coefs))
	for i, c := range a.Coefs {
		if len(c) > 0 {
			out[i] = image(c)
		}
	}
	return NewSeries(a.Low, out)
}
