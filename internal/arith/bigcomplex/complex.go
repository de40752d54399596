// Package bigcomplex is complex numbers of any precision, and the roots of polynomials among them.
package bigcomplex

import (
	"math"
	"math/big"
)

// Complex is a complex number. Results have the precision of the receiver, and no method changes its operands.
type Complex struct{ Re, Im *big.Float }

func float(precision uint) *big.Float { return new(big.Float).SetPrec(precision) }

// Rat returns q to the given bits.
func Rat(q *big.Rat, precision uint) Complex {
	return Complex{float(precision).SetRat(q), float(precision)}
}

// polar returns 2^magnitude·e^(i·angle).
func polar(magnitude, angle float64) Complex {
	whole, rest := math.Modf(magnitude)
	part := func(x float64) *big.Float { return float(64).SetMantExp(big.NewFloat(x*math.Exp2(rest)), int(whole)) }
	return Complex{part(math.Cos(angle)), part(math.Sin(angle))}
}

func (z Complex) float() *big.Float { return float(z.Re.Prec()) }

// WithPrecision returns z with the given bits.
func (z Complex) WithPrecision(precision uint) Complex {
	return Complex{float(precision).Set(z.Re), float(precision).Set(z.Im)}
}

// IsZero reports whether z is 0.
func (z Complex) IsZero() bool { return z.Re.Sign() == 0 && z.Im.Sign() == 0 }

// Add returns z + w.
func (z Complex) Add(w Complex) Complex {
	return Complex{z.float().Add(z.Re, w.Re), z.float().Add(z.Im, w.Im)}
}

// Sub returns z − w.
func (z Complex) Sub(w Complex) Complex {
	return Complex{z.float().Sub(z.Re, w.Re), z.float().Sub(z.Im, w.Im)}
}

// Conjugate returns the complex conjugate.
func (z Complex) Conjugate() Complex { return Complex{z.Re, z.float().Neg(z.Im)} }

// Mul returns z·w.
func (z Complex) Mul(w Complex) Complex {
	re, im, other := z.float().Mul(z.Re, w.Re), z.float().Mul(z.Re, w.Im), z.float()
	re.Sub(re, other.Mul(z.Im, w.Im))
	return Complex{re, im.Add(im, other.Mul(z.Im, w.Re))}
}

// Quo returns z/w, for w other than 0.
func (z Complex) Quo(w Complex) Complex {
	out, norm := z.Mul(w.Conjugate()), z.float().Mul(w.Re, w.Re)
	norm.Add(norm, z.float().Mul(w.Im, w.Im))
	return Complex{out.Re.Quo(out.Re, norm), out.Im.Quo(out.Im, norm)}
}

// Power returns z^k, for k that is not negative.
func (z Complex) Power(k int64) Complex {
	out := Rat(big.NewRat(1, 1), z.Re.Prec())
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
	a, b := Magnitude(z.Re), Magnitude(z.Im)
	if math.IsInf(min(a, b), -1) {
		return max(a, b)
	}
	return max(a, b) + math.Log2(1+math.Exp2(-2*math.Abs(a-b)))/2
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
	return [2]string{text(z.Re), text(z.Im)}
}

// Evaluate returns the polynomial at z, constant first, and log₂ of a bound on the error that rounding makes. The
// bound allows z itself to be off by a few units in the last place.
func Evaluate(coefficients []Complex, z Complex) (value Complex, noise float64) {
	value, noise = Rat(new(big.Rat), z.Re.Prec()), math.Inf(-1)
	size := z.Magnitude()
	for i := len(coefficients) - 1; i >= 0; i-- {
		value, noise = value.Mul(z).Add(coefficients[i]), max(noise+size, coefficients[i].Magnitude())
	}
	return value, noise + 2*math.Log2(float64(len(coefficients))) + 4 - float64(z.Re.Prec())
}
