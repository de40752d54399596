package multifloat

// Sums of two doubles: Dekker, "A floating-point technique for extending the available precision".

import (
	"math"
	"math/big"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
)

// QuadBits is the accuracy of a Quad, which carries 106 bits.
const QuadBits = 100

// Quad is a double-double complex number with an exponent of its own. That stays 0 in the usual range.
type Quad struct {
	re, reLow, im, imLow float64
	exponent             int
}

// quadRange bounds the binary exponent of the larger part, so that no product of two overflows or loses its low word.
const quadRange = 400

func twoSum(a, b float64) (sum, rest float64) {
	sum = a + b
	part := sum - a
	return sum, (a - (sum - part)) + (b - part)
}

func add(a, aLow, b, bLow float64) (sum, low float64) {
	sum, low = twoSum(a, b)
	return twoSum(sum, low+aLow+bLow)
}

func product(a, aLow, b, bLow float64) (high, low float64) {
	high = float64(a * b) // the conversion forbids fusing
	return high, math.FMA(a, b, -high) + (a*bLow + aLow*b)
}

// inRange takes the parts one by one: copying a Quad that has just been written stalls the processor.
func inRange(re, im float64) bool {
	norm := re*re + im*im
	return norm < 0x1p800 && norm > 0x1p-800
}

func (z Quad) rescaled() Quad {
	if z.IsZero() {
		return Quad{}
	}
	_, e := math.Frexp(max(math.Abs(z.re), math.Abs(z.im)))
	if e += z.exponent; e > -quadRange/2 && e < quadRange/2 {
		e = 0
	}
	return z.withExponent(e)
}

func (z Quad) withExponent(e int) Quad {
	by := z.exponent - e
	return Quad{math.Ldexp(z.re, by), math.Ldexp(z.reLow, by), math.Ldexp(z.im, by), math.Ldexp(z.imLow, by), e}
}

// Add returns z + w.
func (z Quad) Add(w Quad) Quad {
	z.setSum(&z, &w)
	return z
}

func (z *Quad) setSum(a, b *Quad) {
	if a.exponent != b.exponent {
		*z = a.addUnaligned(*b)
		return
	}
	re, reLow := add(a.re, a.reLow, b.re, b.reLow)
	im, imLow := add(a.im, a.imLow, b.im, b.imLow)
	if z.re, z.reLow, z.im, z.imLow, z.exponent = re, reLow, im, imLow, a.exponent; !inRange(re, im) {
		*z = z.rescaled()
	}
}

func (z Quad) addUnaligned(w Quad) Quad {
	switch {
	case z.IsZero():
		return w
	case w.IsZero():
		return z
	}
	exponent := max(z.exponent, w.exponent)
	return z.withExponent(exponent).Add(w.withExponent(exponent))
}

// Sub returns z − w.
func (z Quad) Sub(w Quad) Quad { return z.Add(Quad{-w.re, -w.reLow, -w.im, -w.imLow, w.exponent}) }

// Mul returns z·w.
func (z Quad) Mul(w Quad) Quad {
	z.setProduct(&z, &w)
	return z
}

func (z *Quad) setProduct(x, y *Quad) {
	a, aLow := product(x.re, x.reLow, y.re, y.reLow)
	b, bLow := product(x.im, x.imLow, y.im, y.imLow)
	c, cLow := product(x.re, x.reLow, y.im, y.imLow)
	d, dLow := product(x.im, x.imLow, y.re, y.reLow)
	re, reLow := add(a, aLow, -b, -bLow)
	im, imLow := add(c, cLow, d, dLow)
	if z.re, z.reLow, z.im, z.imLow, z.exponent = re, reLow, im, imLow, x.exponent+y.exponent; !inRange(re, im) {
		*z = z.rescaled()
	}
}

// SubtractFrom takes z·pivot from row in the listed columns.
func (z Quad) SubtractFrom(row, pivot []Quad, columns []int) {
	for _, j := range columns {
		x, w := &row[j], &pivot[j]
		if x.exponent == z.exponent+w.exponent {
			a, aLow := product(z.re, z.reLow, w.re, w.reLow)
			b, bLow := product(z.im, z.imLow, w.im, w.imLow)
			c, cLow := product(z.re, z.reLow, w.im, w.imLow)
			d, dLow := product(z.im, z.imLow, w.re, w.reLow)
			b, rest := twoSum(b, -a)
			re, reLow := add(x.re, x.reLow, b, rest+bLow-aLow)
			c, rest = twoSum(c, d)
			im, imLow := add(x.im, x.imLow, -c, -(rest + cLow + dLow))
			if inRange(re, im) {
				x.re, x.reLow, x.im, x.imLow = re, reLow, im, imLow
				continue
			}
		}
		*x = x.Sub(z.Mul(*w))
	}
}

// Inverse returns 1/z, by one step of Newton's iteration.
func (z Quad) Inverse() Quad {
	scale := 1 / (z.re*z.re + z.im*z.im)
	guess := Quad{re: z.re * scale, im: -z.im * scale, exponent: -z.exponent}
	return guess.Add(guess.Mul(Quad{re: 1}.Sub(guess.Mul(z))))
}

// IsZero reports whether z is 0.
func (z Quad) IsZero() bool { return z.re == 0 && z.im == 0 }

// Approx rounds z.
func (z Quad) Approx() (complex128, int) { return complex(z.re, z.im), z.exponent }

// Big converts z.
func (z Quad) Big() bigcomplex.Complex {
	part := func(high, low float64) *big.Float {
		x := new(big.Float).SetPrec(128).Add(big.NewFloat(high), big.NewFloat(low))
		return x.SetMantExp(x, z.exponent)
	}
	return bigcomplex.New(part(z.re, z.reLow), part(z.im, z.imLow), 128)
}

// From returns mantissa·2^exponent.
func (Quad) From(mantissa complex128, exponent int) Quad {
	if exponent == 0 && inRange(real(mantissa), imag(mantissa)) {
		return Quad{re: real(mantissa), im: imag(mantissa)}
	}
	return Quad{re: real(mantissa), im: imag(mantissa), exponent: exponent}.rescaled()
}

// FromBig rounds w.
func (Quad) FromBig(w bigcomplex.Complex) Quad {
	_, exponent := w.Approx()
	part := func(x *big.Float) (high, low float64) {
		x = new(big.Float).SetMantExp(x, -exponent)
		high, _ = x.Float64()
		low, _ = x.Sub(x, big.NewFloat(high)).Float64()
		return high, low
	}
	z := Quad{exponent: exponent}
	z.re, z.reLow = part(w.Re())
	z.im, z.imLow = part(w.Im())
	return z.rescaled()
}

// Bits returns QuadBits.
func (Quad) Bits() int { return QuadBits }
