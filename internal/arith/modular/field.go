// Package modular is arithmetic modulo word-sized primes, and the way back from there to the rationals.
package modular

import (
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/tropos/tropos/internal/run/task"
)

// Field is the integers modulo a prime below 2^62. Its elements are the uint64 values below P.
type Field struct {
	P uint64

	task       *task.Task
	shift      uint
	divisor    uint64 // P shifted left until its top bit is set
	reciprocal uint64
	twiddles   atomic.Pointer[twiddles]
}

// NewField returns the field of p elements. Its long loops stop when tk does.
func NewField(tk *task.Task, p uint64) *Field {
	f := &Field{P: p, task: tk, shift: uint(bits.LeadingZeros64(p))}
	f.divisor = p << f.shift
	f.reciprocal, _ = bits.Div64(^f.divisor, ^uint64(0), f.divisor)
	return f
}

// remainder reduces hi·2^64 + lo modulo the shifted prime, for hi below it.
// Möller and Granlund, "Improved division by invariant integers", Algorithm 4.
func (f *Field) remainder(hi, lo uint64) uint64 {
	q, q0 := bits.Mul64(f.reciprocal, hi)
	q0, carry := bits.Add64(q0, lo, 0)
	r := lo - (q+hi+carry+1)*f.divisor
	if r > q0 {
		r += f.divisor
	}
	return min(r, r-f.divisor)
}

// reduce returns hi·2^64 + lo modulo P, for hi below P.
func (f *Field) reduce(hi, lo uint64) uint64 {
	s := f.shift & 63
	return f.remainder(hi<<s|lo>>((64-s)&63), lo<<s) >> s
}

// Add returns a + b.
func (f *Field) Add(a, b uint64) uint64 { return min(a+b, a+b-f.P) }

// Sub returns a − b.
func (f *Field) Sub(a, b uint64) uint64 { return min(a-b, a-b+f.P) }

// Neg returns −a.
func (f *Field) Neg(a uint64) uint64 { return f.Sub(0, a) }

// Mul returns a·b.
func (f *Field) Mul(a, b uint64) uint64 {
	s := f.shift & 63
	return f.remainder(bits.Mul64(a<<s, b)) >> s
}

// Pow returns a^k.
func (f *Field) Pow(a, k uint64) uint64 {
	r := uint64(1)
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			r = f.Mul(r, a)
		}
		a = f.Mul(a, a)
	}
	return r
}

// Inv returns 1/a, and 0 for 0.
func (f *Field) Inv(a uint64) uint64 {
	r0, r1 := f.P, a
	var t0, t1 int64 = 0, 1
	for r1 != 0 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		t0, t1 = t1, t0-int64(q)*t1
	}
	if t0 < 0 {
		t0 += int64(f.P)
	}
	return uint64(t0)
}

// Random returns a random element other than 0.
func (f *Field) Random() uint64 { return 1 + f.task.Random()%(f.P-1) }

// Any returns a random element, which may be 0.
func (f *Field) Any() uint64 { return f.task.Random() % f.P }

// Task returns the task that the field works for.
func (f *Field) Task() *task.Task { return f.task }

// Int64 returns the residue of n.
func (f *Field) Int64(n int64) uint64 {
	if n %= int64(f.P); n < 0 {
		n += int64(f.P)
	}
	return uint64(n)
}

// Int returns the residue of n.
func (f *Field) Int(n *big.Int) uint64 {
	var r uint64
	words := n.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		if bits.UintSize == 64 {
			r = f.reduce(r, uint64(words[i]))
		} else {
			r = f.reduce(r>>32, r<<32|uint64(words[i]))
		}
	}
	if n.Sign() < 0 {
		return f.Neg(r)
	}
	return r
}

// Rat returns the residue of q, unless P divides its denominator.
func (f *Field) Rat(q *big.Rat) (uint64, bool) {
	if q.IsInt() {
		return f.Int(q.Num()), true
	}
	d := f.Int(q.Denom())
	return f.Mul(f.Int(q.Num()), f.Inv(d)), d != 0
}
