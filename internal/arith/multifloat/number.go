// Package multifloat is complex arithmetic beyond double precision and its range: double-double, any precision, and
// upper bounds. Code that is generic over [Number] runs at whichever precision it needs.
package multifloat

import (
	"math"
	"math/big"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
)

// Number is a complex number. A result of Add, Sub or Mul is off by at most 2^−Bits times |a| + |b| or |a|·|b|.
type Number[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
	// Inverse is for numbers other than 0.
	Inverse() T
	// SubtractFrom takes the number times pivot from row, in the listed columns.
	SubtractFrom(row, pivot []T, columns []int)
	IsZero() bool
	// Approx returns the number as mantissa·2^exponent in double precision. The mantissa's square does not overflow.
	Approx() (mantissa complex128, exponent int)
	Big() bigcomplex.Complex
	// From and FromBig make a number of the receiver's precision.
	From(mantissa complex128, exponent int) T
	FromBig(bigcomplex.Complex) T
	Bits() int
}

// Wide is the Number of any precision. Quad stands beside it for its speed.
type Wide = bigcomplex.Complex

// NewWide returns 0 with at least the given accuracy.
func NewWide(accuracy int) Wide { return bigcomplex.Zero(accuracy) }

// Cost returns the work of a product and a sum at an accuracy, in the units of task.Spend.
func Cost(bits int) int64 {
	if bits <= QuadBits {
		return 20
	}
	words := float64(bits / 64)
	return 300 + int64(10*words*math.Sqrt(words))
}

// Complex rounds to double precision and range.
func Complex[T Number[T]](z T) complex128 { return ldexp(z.Approx()) }

func ldexp(m complex128, e int) complex128 {
	if e == 0 {
		return m
	}
	return complex(math.Ldexp(real(m), e), math.Ldexp(imag(m), e))
}

// Size returns log₂|z|, and −∞ for 0.
func Size[T Number[T]](z T) float64 {
	m, e := z.Approx()
	return math.Log2(real(m)*real(m)+imag(m)*imag(m))/2 + float64(e)
}

// Log returns the principal logarithm in double precision.
func Log[T Number[T]](z T) complex128 {
	m, _ := z.Approx()
	return complex(Size(z)*math.Ln2, math.Atan2(imag(m), real(m)))
}

// Exp returns e^w at the precision of like. Its error is that of rounding w to double precision, so it is small for small w.
func Exp[T Number[T]](like T, w complex128) T {
	sin, cos := math.Sincos(imag(w))
	if math.Abs(real(w)) < 0.5 && math.Abs(imag(w)) < 0.5 {
		grown, half := math.Expm1(real(w)), math.Sin(imag(w)/2)
		return like.From(1, 0).Add(like.From(complex(grown*cos-2*half*half, (1+grown)*sin), 0))
	}
	exponent := math.Round(real(w) / math.Ln2)
	size := math.Exp(real(w) - exponent*math.Ln2)
	return like.From(complex(size*cos, size*sin), int(exponent))
}

// Power returns z^k.
func Power[T Number[T]](z T, k int64) T {
	switch {
	case k == 0:
		return z.From(1, 0)
	case k < 0:
		return Power(z.Inverse(), -k)
	case k == 1:
		return z
	case k%2 == 1:
		return Power(z, k-1).Mul(z)
	}
	return Power(z.Mul(z), k/2)
}

// Rat rounds q to the precision of like.
func Rat[T Number[T]](like T, q *big.Rat) T {
	if q.IsInt() && q.Num().BitLen() <= 53 {
		return like.From(complex(float64(q.Num().Int64()), 0), 0)
	}
	return like.FromBig(bigcomplex.Rat(q, uint(like.Bits()+32)))
}

// Bigs converts a vector exactly.
func Bigs[T Number[T]](x []T) []bigcomplex.Complex {
	out := make([]bigcomplex.Complex, len(x))
	for i, z := range x {
		out[i] = z.Big()
	}
	return out
}

// FromBigs rounds a vector to the precision of like.
func FromBigs[T Number[T]](like T, x []bigcomplex.Complex) []T {
	out := make([]T, len(x))
	for i, z := range x {
		out[i] = like.FromBig(z)
	}
	return out
}

// UnitRoot returns e^(2πi/n) at the precision of like.
func UnitRoot[T Number[T]](like T, n int64) T {
	z, one := Exp(like, complex(0, 2*math.Pi/float64(n))), like.From(1, 0)
	share := like.From(complex(float64(n), 0), 0).Inverse()
	for known := 24; known < like.Bits(); known *= 2 {
		z = z.Sub(z.Mul(Power(z, n).Sub(one)).Mul(share))
	}
	return z
}
