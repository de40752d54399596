package modular

import "math/bits"

// sum is an unreduced sum of products.
type sum struct{ top, hi, lo uint64 }

func (s sum) plus(a, b uint64) sum {
	hi, lo := bits.Mul64(a, b)
	var carry uint64
	s.lo, carry = bits.Add64(s.lo, lo, 0)
	s.hi, carry = bits.Add64(s.hi, hi, carry)
	s.top, _ = bits.Add64(s.top, 0, carry)
	return s
}

func (f *Field) value(s sum) uint64 {
	if s.top != 0 || s.hi >= f.P {
		s.hi = f.reduce(s.top, s.hi)
	}
	return f.reduce(s.hi, s.lo)
}

// Dot returns Σ a[i]·b[i] over the indices of a.
func (f *Field) Dot(a, b []uint64) uint64 {
	var s sum
	b = b[:len(a)]
	for i, x := range a {
		s = s.plus(x, b[i])
	}
	return f.value(s)
}

// Convolution returns the coefficient of x^k in the product of the polynomials a and b.
func (f *Field) Convolution(a, b []uint64, k int) uint64 {
	low, high := max(0, k-len(b)+1), min(k, len(a)-1)
	if low > high {
		return 0
	}
	var s sum
	b = b[k-high : k-low+1]
	j := len(b)
	for _, x := range a[low : high+1] {
		j--
		s = s.plus(x, b[j])
	}
	return f.value(s)
}

// multiplier is a constant with the quotient that makes its products cheap (Shoup's trick).
type multiplier struct{ value, quotient uint64 }

func (f *Field) multiplier(c uint64) multiplier {
	q, _ := bits.Div64(c, 0, f.P)
	return multiplier{c, q}
}

// times returns a number below 2p that is congruent to the product, for any 64-bit x.
func (m multiplier) times(x, p uint64) uint64 {
	q, _ := bits.Mul64(x, m.quotient)
	return x*m.value - q*p
}

// AddScaled adds c·a to the start of dst.
func (f *Field) AddScaled(dst, a []uint64, c uint64) {
	if c == 0 {
		return
	}
	m, p := f.multiplier(c), f.P
	dst = dst[:len(a)]
	for i, x := range a {
		r := m.times(x, p)
		r = min(r, r-p) + dst[i]
		dst[i] = min(r, r-p)
	}
}

// Scaled returns c·a.
func (f *Field) Scaled(a []uint64, c uint64) []uint64 {
	out := make([]uint64, len(a))
	f.AddScaled(out, a, c)
	return out
}

// IsZero reports whether every entry of a is 0.
func IsZero(a []uint64) bool { return len(Trim(a)) == 0 }

// Padded returns a copy of a with exactly n entries, cut or filled with zeros.
func Padded(a []uint64, n int) []uint64 {
	out := make([]uint64, n)
	copy(out, a)
	return out
}

// Narrow returns residues modulo a prime below 2^32 as the vector kernels take them.
func Narrow(a []uint64) []uint32 { return converted[uint32](a) }

// Wide undoes Narrow.
func Wide(a []uint32) []uint64 { return converted[uint64](a) }

func converted[To, From uint32 | uint64](a []From) []To {
	out := make([]To, len(a))
	for i, x := range a {
		out[i] = To(x)
	}
	return out
}

// RandomVector returns n random elements other than 0.
func (f *Field) RandomVector(n int) []uint64 {
	out := make([]uint64, n)
	for i := range out {
		out[i] = f.Random()
	}
	return out
}

// Monomial returns point^exp, over the indices of point. A coordinate is not 0 if its exponent is negative.
func Monomial[E int32 | int64](f *Field, point []uint64, exp []E) uint64 {
	value := uint64(1)
	for v, x := range point {
		switch k := int64(exp[v]); {
		case k == 1:
			value = f.Mul(value, x)
		case k > 0:
			value = f.Mul(value, f.Pow(x, uint64(k)))
		case k < 0:
			value = f.Mul(value, f.Pow(f.Inv(x), uint64(-k)))
		}
	}
	return value
}
