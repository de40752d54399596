package bigcomplex

import (
	"math"
	"math/big"
	"math/bits"
)

// Complex is a complex number of any precision: two integers that share an exponent. That takes one allocation for an
// operation, where a pair of big.Float takes ten. Its integers never change once it is made, so copies may share them.
// A result has the precision of the receiver, and its error is relative to the modulus, not to each part.
type Complex struct {
	re, im    big.Int
	exponent  int
	precision int
}

// guardBits covers the truncations inside one operation.
const guardBits = 4

// Zero returns 0 with an accuracy of at least so many bits, and as many more as fit its last word.
func Zero(accuracy int) Complex { return Complex{precision: (accuracy + guardBits + 63) &^ 63} }

// reserve gives each integer room for a number of words.
func reserve(words int, a, b, c *big.Int) {
	room := make([]big.Word, 3*words)
	a.SetBits(room[:0:words])
	b.SetBits(room[words : words : 2*words])
	c.SetBits(room[2*words : 2*words])
}

func (z *Complex) length() int { return max(z.re.BitLen(), z.im.BitLen()) }

// shift sets out to x·2^by, cut off toward 0.
func shift(out, x *big.Int, by int) {
	if by >= 0 {
		out.Lsh(x, uint(by))
		return
	}
	negative := x.Sign() < 0
	if out.Rsh(out.Abs(x), uint(-by)); negative {
		out.Neg(out)
	}
}

// Add returns z + w.
func (z Complex) Add(w Complex) Complex { return z.sum(&w, false) }

// Sub returns z − w.
func (z Complex) Sub(w Complex) Complex { return z.sum(&w, true) }

func (z *Complex) sum(w *Complex, subtract bool) Complex {
	out := Complex{precision: z.precision}
	switch {
	case w.IsZero():
		return *z
	case z.IsZero():
		out.exponent = w.exponent
	default:
		top := max(z.exponent+z.length(), w.exponent+w.length())
		out.exponent = max(min(z.exponent, w.exponent), top-z.precision)
	}
	var other big.Int
	reserve(z.precision/bits.UintSize+3, &out.re, &out.im, &other)
	part := func(sum, a, b *big.Int) {
		shift(sum, a, z.exponent-out.exponent)
		if shift(&other, b, w.exponent-out.exponent); subtract {
			other.Neg(&other)
		}
		sum.Add(sum, &other)
	}
	part(&out.re, &z.re, &w.re)
	part(&out.im, &z.im, &w.im)
	return out
}

// Mul returns z·w.
func (z Complex) Mul(w Complex) Complex {
	out := Complex{exponent: z.exponent + w.exponent, precision: z.precision}
	var other big.Int
	reserve((z.length()+w.length())/bits.UintSize+3, &out.re, &out.im, &other)
	out.re.Sub(out.re.Mul(&z.re, &w.re), other.Mul(&z.im, &w.im))
	out.im.Add(out.im.Mul(&z.re, &w.im), other.Mul(&z.im, &w.re))
	out.truncate()
	return out
}

func (z *Complex) truncate() {
	if excess := z.length() - z.precision; excess > 0 {
		shift(&z.re, &z.re, -excess)
		shift(&z.im, &z.im, -excess)
		z.exponent += excess
	}
}

// SubtractFrom takes z·pivot from row in the listed columns.
func (z Complex) SubtractFrom(row, pivot []Complex, columns []int) {
	for _, j := range columns {
		row[j] = row[j].Sub(z.Mul(pivot[j]))
	}
}

// Inverse returns 1/z.
func (z Complex) Inverse() Complex {
	var norm, square big.Int
	norm.Add(norm.Mul(&z.re, &z.re), square.Mul(&z.im, &z.im))
	scale := z.precision + z.length() + 2
	out := Complex{exponent: -z.exponent - scale, precision: z.precision}
	out.re.Quo(square.Lsh(&z.re, uint(scale)), &norm)
	out.im.Neg(out.im.Quo(square.Lsh(&z.im, uint(scale)), &norm))
	out.truncate()
	return out
}

// IsZero reports whether z is 0.
func (z Complex) IsZero() bool { return z.re.Sign() == 0 && z.im.Sign() == 0 }

// Approx rounds z.
func (z Complex) Approx() (complex128, int) {
	length := z.length()
	part := func(x *big.Int) (value float64) {
		words := x.Bits()
		for i := max(0, len(words)-1-64/bits.UintSize); i < len(words); i++ {
			value += math.Ldexp(float64(words[i]), i*bits.UintSize-length)
		}
		return value * float64(x.Sign())
	}
	if length == 0 {
		return 0, 0
	}
	return complex(part(&z.re), part(&z.im)), z.exponent + length
}

// Big returns z, which makes Complex a multifloat.Number.
func (z Complex) Big() Complex { return z }

// From returns mantissa·2^exponent, exactly unless one part is below the precision of the other.
func (z Complex) From(mantissa complex128, exponent int) Complex {
	part := func(x float64) (whole Complex) {
		fraction, e := math.Frexp(x)
		whole.re.SetInt64(int64(fraction * 0x1p53))
		whole.exponent, whole.precision = exponent+e-53, z.precision
		return whole
	}
	if imag(mantissa) == 0 {
		return part(real(mantissa))
	}
	im := part(imag(mantissa))
	return part(real(mantissa)).Add(Complex{im: im.re, exponent: im.exponent, precision: z.precision})
}

// FromBig returns w with the precision of z.
func (z Complex) FromBig(w Complex) Complex {
	out := Complex{exponent: w.exponent, precision: z.precision}
	out.re.Set(&w.re)
	out.im.Set(&w.im)
	out.truncate()
	return out
}

// Bits returns the accuracy of z's operations.
func (z Complex) Bits() int { return z.precision - guardBits }
