package multifloat

import "math"

// Bound is a real number that is not negative, with an exponent of any size. Every operation rounds upward.
// The zero value is 0.
type Bound struct {
	mantissa float64
	exponent int
}

// roundUp covers the few roundings to nearest that made the mantissa.
func roundUp(mantissa float64, exponent int) Bound {
	mantissa *= 1 + 0x1p-48
	if mantissa < 0x1p300 && mantissa > 0x1p-300 {
		return Bound{mantissa, exponent}
	}
	mantissa, e := math.Frexp(mantissa)
	return Bound{mantissa, exponent + e}
}

// PowerOfTwo returns 2^exponent.
func PowerOfTwo(exponent int) Bound {
	if exponent > -200 && exponent < 200 {
		return Bound{math.Ldexp(1, exponent), 0}
	}
	return Bound{1, exponent}
}

// Abs bounds |z|.
func Abs[T Number[T]](z T) Bound {
	m, e := z.Approx()
	return roundUp(math.Sqrt(real(m)*real(m)+imag(m)*imag(m)), e)
}

// Add bounds a + b.
func (a Bound) Add(b Bound) Bound {
	switch {
	case a.exponent == b.exponent:
		return roundUp(a.mantissa+b.mantissa, a.exponent)
	case a.mantissa == 0:
		return b
	case b.mantissa == 0:
		return a
	case a.exponent < b.exponent:
		a, b = b, a
	}
	return roundUp(a.mantissa+math.Ldexp(b.mantissa, b.exponent-a.exponent), a.exponent)
}

// Mul bounds a·b.
func (a Bound) Mul(b Bound) Bound { return roundUp(a.mantissa*b.mantissa, a.exponent+b.exponent) }

// Times bounds k·a, for k that is not negative.
func (a Bound) Times(k float64) Bound { return roundUp(a.mantissa*k, a.exponent) }

// Power bounds a^k, for k that is not negative.
func (a Bound) Power(k int64) Bound {
	switch {
	case k == 0:
		return Bound{1, 0}
	case k == 1:
		return a
	case k%2 == 1:
		return a.Power(k - 1).Mul(a)
	}
	return a.Mul(a).Power(k / 2)
}

// Ceil returns an exponent e with a < 2^e, the least unless a is 0.
func (a Bound) Ceil() int {
	if a.mantissa == 0 {
		return math.MinInt32
	}
	_, e := math.Frexp(a.mantissa)
	return e + a.exponent
}
