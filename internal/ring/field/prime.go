package field

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/remyoudompheng/bigfft"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
)

// Prime is a prime field below 2^31 as a Ground.
type Prime struct{ *modular.Field }

// Finite returns the finite field of an irreducible polynomial, or for nil the prime field.
func Finite(f *modular.Field, minimal []uint64) Field[uint64] {
	if minimal == nil {
		return Over[uint64](Prime{f})
	}
	return Field[uint64]{Prime{f}, minimal}
}

// Characteristic returns the prime.
func (p Prime) Characteristic() uint64 { return p.P }

// Int returns the residue of n.
func (p Prime) Int(n int64) uint64 { return p.Int64(n) }

// IsZero reports whether a is 0.
func (Prime) IsZero(a uint64) bool { return a == 0 }

// Compare orders residues.
func (Prime) Compare(a, b uint64) int { return cmp.Compare(a, b) }

// InvMod returns the inverse of a modulo the irreducible m.
func (p Prime) InvMod(a, m []uint64) []uint64 {
	inverse, _ := p.Field.InvMod(a, m)
	return inverse
}

// Factors returns the distinct monic irreducible factors, by ascending degree.
func (p Prime) Factors(a []uint64) [][]uint64 {
	if len(a) < 2 {
		return nil
	}
	factors := factor.Modular(p.Field, p.SquarefreePart(a))
	slices.SortFunc(factors, Finite(p.Field, nil).Compare)
	return factors
}

// longProduct is the length from which one product of integers beats the schoolbook's.
const longProduct = 256

// MulLow returns the first n coefficients of a·b. A user's prime has no roots of unity for a transform, so long
// polynomials are multiplied as integers, by Kronecker's substitution.
func (p Prime) MulLow(a, b []uint64, n int) []uint64 {
	a, b = modular.Trim(a[:min(n, len(a))]), modular.Trim(b[:min(n, len(b))])
	if min(len(a), len(b)) < longProduct {
		return p.Field.MulLow(a, b, n)
	}
	width := (2*bits.Len64(p.P-1) + bits.Len(uint(min(len(a), len(b)))) + 7) / 8
	size := (len(a) + len(b)) * width
	p.Task().Reserve(12 * float64(size))
	p.Task().Poll()
	digits := bigfft.Mul(substituted(a, width), substituted(b, width)).FillBytes(make([]byte, size))
	out := make([]uint64, n)
	for i := range min(n, len(a)+len(b)) {
		var high, low uint64
		for _, digit := range digits[size-(i+1)*width : size-i*width] {
			high, low = high<<8|low>>56, low<<8|uint64(digit)
		}
		out[i] = bits.Rem64(high, low, p.P)
	}
	return out
}

// substituted returns the value of a at 256^width.
func substituted(a []uint64, width int) *big.Int {
	digits := make([]byte, len(a)*width)
	for i, c := range a {
		for at := len(digits) - 1 - i*width; c > 0; at, c = at-1, c>>8 {
			digits[at] = byte(c)
		}
	}
	return new(big.Int).SetBytes(digits)
}

// IsIrreducible is Ben-Or's test for a monic polynomial of positive degree.
func (p Prime) IsIrreducible(m []uint64) bool {
	x := []uint64{0, 1}
	for degree, frobenius := 1, x; 2*degree < len(m); degree++ {
		if frobenius = p.PowMod(frobenius, p.P, m); len(p.GCD(m, p.Difference(frobenius, x))) > 1 {
			return false
		}
	}
	return true
}

// Irreducible draws a monic irreducible polynomial of a degree, other than x.
func (p Prime) Irreducible(degree int, random func() uint64) []uint64 {
	for {
		m := append(make([]uint64, degree), 1)
		for i := range degree {
			m[i] = random() % p.P
		}
		if m[0] != 0 && p.IsIrreducible(m) {
			return m
		}
	}
}

// Nearest returns the representative of a that is nearest to 0.
func (p Prime) Nearest(a uint64) int64 {
	if a > p.P/2 {
		return int64(a) - int64(p.P)
	}
	return int64(a)
}
