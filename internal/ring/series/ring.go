// Package series is truncated power series over a number field seen modulo a prime, and Newton's iteration on them.
package series

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
)

// Series lists its coefficients end to end, from the constant. Those past its end are 0.
type Series = []uint64

// Ring is the power series over an extension of a prime field.
type Ring struct{ *modular.Extension }

// Len returns the number of coefficients listed in a.
func (r Ring) Len(a Series) int { return len(a) / r.Degree }

// Cut returns a modulo T^n.
func (r Ring) Cut(a Series, n int) Series { return a[:min(len(a), n*r.Degree)] }

// Drop returns a without its first n coefficients.
func (r Ring) Drop(a Series, n int) Series { return a[min(len(a), n*r.Degree):] }

// Valuation returns the number of zero coefficients at the start of a.
func (r Ring) Valuation(a Series) int {
	if i := slices.IndexFunc(a, func(c uint64) bool { return c != 0 }); i >= 0 {
		return i / r.Degree
	}
	return r.Len(a)
}

// Mul returns a·b modulo T^n. Over an extension the coefficients are spaced out so that one long product over the
// prime field holds all their products (Kronecker's substitution).
func (r Ring) Mul(a, b Series, n int) Series {
	a, b = r.TrimElements(r.Cut(a, n)), r.TrimElements(r.Cut(b, n))
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	n = min(n, r.Len(a)+r.Len(b)-1)
	if r.Degree == 1 {
		return r.MulLow(a, b, n)
	}
	stride := 2*r.Degree - 1
	x := r.spaced(a, stride)
	y := x
	if len(a) != len(b) || &a[0] != &b[0] {
		y = r.spaced(b, stride)
	}
	product, out := r.MulLow(x, y, n*stride), make(Series, n*r.Degree)
	for k := range n {
		r.Fold(r.At(out, k), product[k*stride:])
	}
	return out
}

func (r Ring) spaced(a Series, stride int) []uint64 {
	out := make([]uint64, r.Len(a)*stride)
	for k := range r.Len(a) {
		copy(out[k*stride:], r.At(a, k))
	}
	return out
}

// Minus returns a − b.
func (r Ring) Minus(a, b Series) Series {
	if len(b) == 0 {
		return a
	}
	out := modular.Padded(a, max(len(a), len(b)))
	r.AddScaled(out, b, r.P-1)
	return out
}

// Reciprocal returns 1/a modulo T^n, if a's constant coefficient has an inverse.
func (r Ring) Reciprocal(a Series, n int) (Series, bool) {
	if len(a) == 0 {
		return nil, false
	}
	inverse, ok := r.Inverse(r.At(a, 0))
	switch {
	case !ok || n == 1 || len(r.TrimElements(r.Cut(a, n))) == r.Degree:
		return inverse, ok
	case r.Degree == 1:
		return r.DivLow([]uint64{1}, a, n), true
	}
	half := (n + 1) / 2
	low, _ := r.Reciprocal(a, half)
	correction := r.Mul(r.Drop(r.Mul(a, low, n), half), low, n-half)
	return append(modular.Padded(low, half*r.Degree), r.Scaled(correction, r.P-1)...), true
}

// Value returns the polynomial a at a point of the prime field.
func (r Ring) Value(a Series, x uint64) []uint64 {
	value := r.Scalar(0)
	for k := r.Len(a) - 1; k >= 0; k-- {
		for i, c := range r.At(a, k) {
			value[i] = r.Add(r.Field.Mul(value[i], x), c)
		}
	}
	return value
}

// Solve solves a linear system modulo T^n by Gaussian elimination. Each row lists the coefficients of the unknowns,
// then the right side; the rows are used up. It takes each pivot from the first row that has a unit there, and also
// returns those rows. It fails if the constant terms do not have full rank.
func (r Ring) Solve(rows [][]Series, n int) (solution []Series, pivots []int, ok bool) {
	return modular.Elimination[Series]{
		Pivot: modular.FirstUnit(func(pivot Series) func(Series) Series {
			if inverse, ok := r.Reciprocal(pivot, n); ok {
				return func(a Series) Series { return r.Mul(a, inverse, n) }
			}
			return nil
		}),
		SubMul: func(a, b, c Series) Series { return r.Minus(a, r.Mul(b, c, n)) },
	}.Solve(rows)
}
