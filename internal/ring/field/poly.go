package field

// A polynomial over a field is a list of elements, constant first, with no 0 at the end.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// TrimPoly drops the zeros at the end of a list of elements.
func TrimPoly[S any](f [][]S) [][]S {
	for len(f) > 0 && len(f[len(f)-1]) == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// Poly returns a polynomial over the ground field as one over k.
func (k Field[S]) Poly(a []S) [][]S {
	f := make([][]S, len(a))
	for i, c := range a {
		f[i] = k.Scalar(c)
	}
	return f
}

// Sum returns f + g.
func (k Field[S]) Sum(f, g [][]S) [][]S {
	if len(f) < len(g) {
		f, g = g, f
	}
	sum := slices.Clone(f)
	for i, c := range g {
		sum[i] = k.Add(sum[i], c)
	}
	return TrimPoly(sum)
}

// Scaled returns c·f.
func (k Field[S]) Scaled(f [][]S, c []S) [][]S {
	out := make([][]S, len(f))
	for i, x := range f {
		out[i] = k.Mul(x, c)
	}
	return TrimPoly(out)
}

// Monic divides a polynomial other than 0 by its leading coefficient.
func (k Field[S]) Monic(f [][]S) [][]S { return k.Scaled(f, k.Inv(f[len(f)-1])) }

// ProductLow returns f·g modulo the n-th power of the variable, by one product over the ground field.
func (k Field[S]) ProductLow(f, g [][]S, n int) [][]S {
	if n = min(n, len(f)+len(g)-1); n <= 0 || len(f) == 0 || len(g) == 0 {
		return nil
	}
	f, g = f[:min(n, len(f))], g[:min(n, len(g))]
	stride := longest(f) + longest(g) - 1
	product, out := k.Ground.MulLow(k.packed(f, stride), k.packed(g, stride), n*stride), make([][]S, n)
	for i := range out {
		out[i] = k.Element(product[i*stride : (i+1)*stride : (i+1)*stride])
	}
	return TrimPoly(out)
}

func longest[S any](f [][]S) int {
	length := 1
	for _, c := range f {
		length = max(length, len(c))
	}
	return length
}

// packed lays the coefficients end to end, each in so many places.
func (k Field[S]) packed(f [][]S, stride int) []S {
	out := task.Make[S](k.Ground.Task(), len(f)*stride)
	for i, c := range f {
		copy(out[i*stride:], c)
	}
	return out
}

// Product returns f·g.
func (k Field[S]) Product(f, g [][]S) [][]S { return k.ProductLow(f, g, len(f)+len(g)) }

// DivRem returns the quotient and the remainder of f by the monic g.
func (k Field[S]) DivRem(f, g [][]S) (quotient, remainder [][]S) {
	n, rest := len(g)-1, slices.Clone(f)
	if len(f) <= n {
		return nil, f
	}
	for i := len(f) - 1; i >= n; i-- {
		k.Ground.Task().Poll()
		if c := k.Neg(rest[i]); len(c) > 0 {
			for j, x := range g[:n] {
				rest[i-n+j] = k.Add(rest[i-n+j], k.Mul(c, x))
			}
		}
	}
	return rest[n:], TrimPoly(rest[:n:n])
}

// Quo returns the quotient of f by the monic g.
func (k Field[S]) Quo(f, g [][]S) [][]S {
	quotient, _ := k.DivRem(f, g)
	return quotient
}

// Rem returns the remainder of f by the monic g.
func (k Field[S]) Rem(f, g [][]S) [][]S {
	_, remainder := k.DivRem(f, g)
	return remainder
}

// GCD returns the monic greatest common divisor, and 0 for two zeros.
func (k Field[S]) GCD(f, g [][]S) [][]S {
	if len(g) == 0 {
		f, g = g, f
	}
	for len(g) > 0 {
		g = k.Monic(g)
		f, g = g, k.Rem(f, g)
	}
	return f
}

// Derivative returns f′.
func (k Field[S]) Derivative(f [][]S) (out [][]S) {
	for i := 1; i < len(f); i++ {
		out = append(out, k.Mul(f[i], k.Int(int64(i))))
	}
	return TrimPoly(out)
}

// Exponent returns how often a monic factor divides a polynomial other than 0.
func (k Field[S]) Exponent(f, factor [][]S) (exponent int) {
	for ; ; exponent++ {
		var rest [][]S
		if f, rest = k.DivRem(f, factor); len(rest) > 0 {
			return exponent
		}
	}
}

// Multiplicity returns how often x is a root of a polynomial other than 0, and the first coefficient of f(x + z).
func (k Field[S]) Multiplicity(f [][]S, x []S) (multiplicity int, first []S) {
	for linear := [][]S{k.Neg(x), k.Int(1)}; ; multiplicity++ {
		var rest [][]S
		if f, rest = k.DivRem(f, linear); len(rest) > 0 {
			return multiplicity, rest[0]
		}
	}
}

// Squarefree returns, for each multiplicity from 1 on, the monic polynomial of the roots that f has so often.
// In characteristic p the field must be finite.
func (k Field[S]) Squarefree(f [][]S) (parts [][][]S) {
	f = k.Monic(f)
	repeated := k.GCD(f, k.Derivative(f))
	for left := k.Quo(f, repeated); len(left) > 1; {
		more := k.GCD(repeated, left)
		parts, left, repeated = append(parts, k.Quo(left, more)), more, k.Quo(repeated, more)
	}
	if len(repeated) == 1 {
		return parts
	}
	// The multiplicities that are left are multiples of p, and so this is a p-th power.
	p := int(k.Ground.Characteristic())
	var root [][]S
	for i, exponent := 0, k.size(k.Degree()-1); i < len(repeated); i += p {
		root = append(root, power(k.Mul, k.Int(1), repeated[i], exponent))
	}
	for i, part := range k.Squarefree(root) {
		for len(parts) < (i+1)*p {
			parts = append(parts, [][]S{k.Int(1)})
		}
		parts[(i+1)*p-1] = part
	}
	return parts
}

// size returns the number of elements of the finite field of a degree.
func (k Field[S]) size(degree int) *big.Int {
	return new(big.Int).Exp(new(big.Int).SetUint64(k.Ground.Characteristic()), big.NewInt(int64(degree)), nil)
}
