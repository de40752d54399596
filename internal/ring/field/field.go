// Package field is exact arithmetic in simple algebraic extensions of a ground field: the finite fields F_q over F_p,
// and algebraic functions over the rational functions of some parameters. Algorithms are written once, over a [Field].
package field

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// Ground is a field of scalars S, whose zero value is 0. Its polynomials start with the constant, and end with no 0.
type Ground[S any] interface {
	Task() *task.Task
	Characteristic() uint64
	Int(n int64) S
	IsZero(a S) bool
	// Compare is a total order that depends on the scalars alone.
	Compare(a, b S) int
	Add(a, b S) S
	Neg(a S) S
	Mul(a, b S) S
	Inv(a S) S

	// MulLow returns exactly n coefficients of a·b.
	MulLow(a, b []S, n int) []S
	// Rem returns the remainder of a by the monic m.
	Rem(a, m []S) []S
	// InvMod returns the inverse of a modulo the irreducible m.
	InvMod(a, m []S) []S
	// Factors returns the distinct monic irreducible factors, in an order that depends on the polynomial alone.
	Factors(a []S) [][]S
}

// Field is a ground field with a root of Minimal adjoined. An element is a polynomial in that generator, and so an
// element of the ground field is one of every extension. Elements are shared freely, and never changed.
type Field[S any] struct {
	Ground  Ground[S]
	Minimal []S // monic and irreducible
}

// Over returns a ground field as an extension of degree 1.
func Over[S any](g Ground[S]) Field[S] { return Field[S]{g, []S{g.Int(0), g.Int(1)}} }

// Degree returns that over the ground field.
func (k Field[S]) Degree() int { return len(k.Minimal) - 1 }

// Trim drops the zeros at the end of a polynomial over a ground field.
func Trim[S any](g Ground[S], a []S) []S {
	for len(a) > 0 && g.IsZero(a[len(a)-1]) {
		a = a[:len(a)-1]
	}
	return a
}

// Element returns the value of a polynomial at the generator.
func (k Field[S]) Element(a []S) []S {
	if a = Trim(k.Ground, a); len(a) < len(k.Minimal) {
		return a
	}
	return k.Ground.Rem(a, k.Minimal)
}

// Scalar returns an element of the ground field.
func (k Field[S]) Scalar(c S) []S { return k.Element([]S{c}) }

// Int returns n.
func (k Field[S]) Int(n int64) []S { return k.Scalar(k.Ground.Int(n)) }

// Generator returns the root of Minimal.
func (k Field[S]) Generator() []S { return k.Element([]S{k.Ground.Int(0), k.Ground.Int(1)}) }

// Compare is a total order of the elements.
func (k Field[S]) Compare(a, b []S) int {
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return slices.CompareFunc(a, b, k.Ground.Compare)
}

// Add returns a + b.
func (k Field[S]) Add(a, b []S) []S {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 {
		return a
	}
	sum := slices.Clone(a)
	for i, c := range b {
		sum[i] = k.Ground.Add(sum[i], c)
	}
	return Trim(k.Ground, sum)
}

// Neg returns −a.
func (k Field[S]) Neg(a []S) []S {
	out := make([]S, len(a))
	for i, c := range a {
		out[i] = k.Ground.Neg(c)
	}
	return out
}

// Sub returns a − b.
func (k Field[S]) Sub(a, b []S) []S { return k.Add(a, k.Neg(b)) }

// Mul returns a·b.
func (k Field[S]) Mul(a, b []S) []S {
	if len(a) < len(b) {
		a, b = b, a
	}
	switch len(b) {
	case 0:
		return nil
	case 1:
		out := make([]S, len(a))
		for i, c := range a {
			out[i] = k.Ground.Mul(c, b[0])
		}
		return out
	}
	return k.Element(k.Ground.MulLow(a, b, len(a)+len(b)-1))
}

// Inv returns 1/a, for a other than 0.
func (k Field[S]) Inv(a []S) []S {
	if len(a) == 1 {
		return []S{k.Ground.Inv(a[0])}
	}
	return k.Ground.InvMod(a, k.Minimal)
}

// Power returns a^n, where a is not 0 if n is negative.
func (k Field[S]) Power(a []S, n int) []S {
	if n < 0 {
		a, n = k.Inv(a), -n
	}
	return power(k.Mul, k.Int(1), a, big.NewInt(int64(n)))
}

func power[E any](times func(a, b E) E, one, a E, n *big.Int) E {
	for bit := n.BitLen() - 1; bit >= 0; bit-- {
		if one = times(one, one); n.Bit(bit) == 1 {
			one = times(one, a)
		}
	}
	return one
}

// At returns the value at x of a polynomial over the ground field.
func (k Field[S]) At(a, x []S) (value []S) {
	for _, c := range slices.Backward(a) {
		value = k.Add(k.Mul(value, x), k.Scalar(c))
	}
	return value
}

// Powers returns the minimal polynomial of x over the ground field, and the span of its powers, whose coordinates
// write an element as a polynomial in x.
func (k Field[S]) Powers(x []S) (minimal []S, span *Span[S]) {
	return krylov(k.Ground, k.Int(1), func(a []S) []S { return k.Mul(a, x) })
}
