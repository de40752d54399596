// Package lattice is exact linear algebra over the integers: vectors, spans, normal forms and short bases.
//
// Numbers are words while they fit. Each operation sees whether it could overflow, and if so repeats itself in
// big integers. Vectors share their slices, so none is changed once it is built.
package lattice

import (
	"cmp"
	"math/big"
	"math/bits"
)

// narrowBits bounds a narrow integer, so that two of them add without overflow.
const narrowBits = 62

// Int is an integer of any size. Its zero value is 0.
type Int struct {
	// narrow is the value, or ±2^narrowBits beside a wide one, so that a test of size needs no look at wide.
	narrow int64
	wide   *big.Int
}

// NewInt returns x.
func NewInt(x int64) Int {
	if magnitude(x)>>narrowBits != 0 {
		return FromBig(big.NewInt(x))
	}
	return Int{narrow: x}
}

// FromBig returns x, which must not be changed afterwards.
func FromBig(x *big.Int) Int {
	if x.BitLen() <= narrowBits {
		return Int{narrow: x.Int64()}
	}
	return Int{int64(x.Sign()) << narrowBits, x}
}

func magnitude(x int64) uint64 { return uint64((x ^ x>>63) - x>>63) }

// Big returns a as a big integer, which must not be changed.
func (a Int) Big() *big.Int {
	if a.wide != nil {
		return a.wide
	}
	return big.NewInt(a.narrow)
}

// Int64 returns a, and whether it is narrow.
func (a Int) Int64() (int64, bool) { return a.narrow, a.wide == nil }

func (a Int) String() string { return a.Big().String() }

// Sign returns −1, 0 or 1.
func (a Int) Sign() int { return int(a.narrow>>63) | int(uint64(-a.narrow)>>63) }

// IsOne reports whether a is 1.
func (a Int) IsOne() bool { return a.narrow == 1 }

// Cmp returns the sign of a − b.
func (a Int) Cmp(b Int) int {
	if a.wide != nil && b.wide != nil {
		return a.wide.Cmp(b.wide)
	}
	return cmp.Compare(a.narrow, b.narrow)
}

// Neg returns −a.
func (a Int) Neg() Int {
	if a.wide != nil {
		return Int{-a.narrow, new(big.Int).Neg(a.wide)}
	}
	return Int{narrow: -a.narrow}
}

// Abs returns |a|.
func (a Int) Abs() Int {
	if a.narrow < 0 {
		return a.Neg()
	}
	return a
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if a.wide == nil && b.wide == nil {
		return NewInt(a.narrow + b.narrow)
	}
	return FromBig(new(big.Int).Add(a.Big(), b.Big()))
}

// Mul returns a·b.
func (a Int) Mul(b Int) Int {
	if bits.Len64(magnitude(a.narrow))+bits.Len64(magnitude(b.narrow)) <= narrowBits {
		return Int{narrow: a.narrow * b.narrow}
	}
	return FromBig(new(big.Int).Mul(a.Big(), b.Big()))
}

// Div returns the q with 0 ≤ a − q·b < |b|.
func (a Int) Div(b Int) Int {
	if a.wide != nil || b.wide != nil {
		return FromBig(new(big.Int).Div(a.Big(), b.Big()))
	}
	q := a.narrow / b.narrow
	if q*b.narrow > a.narrow {
		q -= int64(b.Sign())
	}
	return Int{narrow: q}
}

// GCD returns the greatest common divisor, which is not negative.
func (a Int) GCD(b Int) Int {
	if a.wide != nil || b.wide != nil {
		return FromBig(new(big.Int).GCD(nil, nil, a.Big(), b.Big()))
	}
	x, y := magnitude(a.narrow), magnitude(b.narrow)
	for y != 0 {
		x, y = y, x%y
	}
	return Int{narrow: int64(x)}
}

// One is the integer 1.
var One = Int{narrow: 1}
