// Package bigcomplex is complex numbers of any precision, and the roots of polynomials among them.
package bigcomplex

import (
	"math"
	"math/big"
	"math/cmplx"
)

func withBits(bits uint) Complex { return Complex{precision: int(bits) + guardBits} }

// New returns re + im·i to the given bits.
func New(re, im *big.Float, precision uint) Complex {
	z := withBits(precision)
	if re.Sign() == 0 && im.Sign() == 0 {
		return z
	}
	larger := re
	if im.Sign() != 0 && (re.Sign() == 0 || im.MantExp(nil) > re.MantExp(nil)) {
		larger = im
	}
	z.exponent = larger.MantExp(nil) - z.precision
	new(big.Float).SetMantExp(re, -z.exponent).Int(&z.re)
	new(big.Float).SetMantExp(im, -z.exponent).Int(&z.im)
	return z
}

// Rat returns q to the given bits.
func Rat(q *big.Rat, precision uint) Complex {
	return New(new(big.Float).SetPrec(precision+guardBits).SetRat(q), new(big.Float), precision)
}

// polar returns 2^magnitude·e^(i·angle).
func polar(magnitude, angle float64) Complex {
	whole, rest := math.Modf(magnitude)
	return withBits(64).From(cmplx.Rect(math.Exp2(rest), angle), int(whole))
}

func (z Complex) part(x *big.Int) *big.Float {
	f := new(big.Float).SetPrec(uint(z.precision + 1)).SetInt(x)
	return f.SetMantExp(f, z.exponent)
}

// Re returns the real part exactly.
func (z Complex) Re() *big.Float { return z.part(&z.re) }

// Im returns the imaginary part exactly.
func (z Complex) Im() *big.Float { return z.part(&z.im) }

// Precision returns the bits of z's operations.
func (z Complex) Precision() uint { return uint(z.Bits()) }

// WithPrecision returns z with the given bits.
func (z Complex) WithPrecision(precision uint) Complex { return withBits(precision).FromBig(z) }

// Conjugate returns the complex conjugate.
func (z Complex) Conjugate() Complex {
	z.im = *new(big.Int).Neg(&z.im)
	return z
}

// Quo returns z/w, for w other than 0.
func (z Complex) Quo(w Complex) Complex { return z.Mul(z.FromBig(w).Inverse()) }

// Power returns z^k, for k that is not negative.
func (z Complex) Power(k int64) Complex {
	out := Rat(big.NewRat(1, 1), z.Precision())
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			out = out.Mul(z)
		}
		z = z.Mul(z)
	}
	return out
}

// Magnitude returns log₂|x|, and −∞ for 0.
func Magnitude(x *big.Float) float64 {
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(m))
}

// Magnitude returns log₂|z|, and −∞ for 0.
func (z Complex) Magnitude() float64 {
	m, e := z.Approx()
	return math.Log2(real(m)*real(m)+imag(m)*imag(m))/2 + float64(e)
}

// Decimals returns the real and imaginary parts with the given significant digits. A part that is smaller than the
// last of those digits of |z| is 0.
func (z Complex) Decimals(digits int) [2]string {
	text := func(x *big.Float) string {
		if x.Sign() == 0 || Magnitude(x) < z.Magnitude()-float64(digits+1)*math.Log2(10) {
			return "0"
		}
		return Decimal(x, digits)
	}
	return [2]string{text(z.Re()), text(z.Im())}
}

// Evaluate returns the polynomial at z, constant first, and log₂ of a bound on the error that rounding makes. The
// bound allows z itself to be off by a few units in the last place.
func Evaluate(coefficients []Complex, z Complex) (value Complex, noise float64) {
	value, noise = withBits(z.Precision()), math.Inf(-1)
	size := z.Magnitude()
	for i := len(coefficients) - 1; i >= 0; i-- {
		value, noise = value.Mul(z).Add(coefficients[i]), max(noise+size, coefficients[i].Magnitude())
	}
	return value, noise + 2*math.Log2(float64(len(coefficients))) + 4 - float64(z.Precision())
}
