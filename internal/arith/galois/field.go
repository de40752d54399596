// Package galois is the finite fields in which random choices are made when the characteristic is small.
//
// An element is a number below Size, so that it fits where a residue does, and 0 and 1 stand for themselves. In a
// field with tables it is one more than a logarithm, and a sum is one look-up: Huber, "Some comments on Zech's
// logarithms". Otherwise its digits in base P are the coefficients of a polynomial in a primitive element z.
package galois

import (
	"sync"

	"github.com/tropos/tropos/internal/run/task"
)

// MaxPrime bounds the primes that have an extension: the square of a larger one passes 31 bits.
const MaxPrime = 46340

const (
	maxDegree = 16
	minSize   = 1 << maxDegree
	maxTables = 1 << 19
)

// Field is an extension of the integers modulo P. It does not change.
type Field struct {
	P, Size uint64

	degree   int
	tail     [maxDegree]uint32 // z^degree in the lower powers
	zech     []uint32          // 1 + z^k at place k, if there are tables
	residues []uint32          // the elements of the prime field, likewise
}

var fields sync.Map

// Over returns the least field of characteristic p that has 2^16 elements or more. It is built once.
func Over(p uint64) *Field {
	build, _ := fields.LoadOrStore(p, sync.OnceValue(func() *Field {
		f := newField(p)
		if f.Size <= maxTables {
			f.tabulate()
		}
		return f
	}))
	return build.(func() *Field)()
}

// newField takes the first tail for which z has the order Size − 1. That also proves that the ring is a field.
func newField(p uint64) *Field {
	f := &Field{P: p, Size: 1}
	for ; f.Size < minSize; f.degree++ {
		f.Size *= p
	}
	var cofactors []uint64
	for rest, r := f.Size-1, uint64(2); rest > 1; r++ {
		if r*r > rest {
			r = rest
		}
		if rest%r == 0 {
			cofactors = append(cofactors, (f.Size-1)/r)
		}
		for rest%r == 0 {
			rest /= r
		}
	}
	for tail := p + 1; ; tail++ {
		f.tail = f.digits(tail)
		primitive := tail%p != 0 && f.Pow(p, f.Size-1) == 1
		for _, k := range cofactors {
			primitive = primitive && f.Pow(p, k) != 1
		}
		if primitive {
			return f
		}
	}
}

// tabulate names z^k by the terms k, …, k + degree − 1 of the sequence that the tail continues from 0, …, 0, 1. That
// name is linear, takes a few steps to update, and adding 1 changes only its last digit.
func (f *Field) tabulate() {
	p, order, length := uint32(f.P), int(f.Size-1), f.degree
	for f.tail[length-1] == 0 {
		length--
	}
	sequence, names, elements := make([]uint32, order+f.degree), make([]uint32, order), make([]uint32, f.Size)
	sequence[f.degree-1] = 1
	name := uint32(1)
	for k := range order {
		names[k], elements[name] = name, uint32(k+1)
		var next uint32
		for j, c := range f.tail[:length] {
			next += c * sequence[k+j]
		}
		next %= p
		sequence[k+f.degree], name = next, name*p-sequence[k]*uint32(f.Size)+next
	}
	for k, name := range names {
		if sequence[k+f.degree-1] == p-1 {
			name -= p
		}
		names[k] = elements[name+1]
	}
	f.zech, f.residues = names, append([]uint32(nil), elements[:p]...)
}

func (f *Field) digits(a uint64) (digits [maxDegree]uint32) {
	for i, rest, p := 0, uint32(a), uint32(f.P); rest > 0; i++ {
		digits[i], rest = rest%p, rest/p
	}
	return digits
}

// mulAdd returns a·b + c in a field without tables.
func (f *Field) mulAdd(a, b, c uint64) (sum uint64) {
	var product [2 * maxDegree]uint64
	x, y, z := f.digits(a), f.digits(b), f.digits(c)
	for i, u := range x[:f.degree] {
		for j, v := range y[:f.degree] {
			product[i+j] += uint64(u * v)
		}
	}
	for i := 2*f.degree - 2; i >= f.degree; i-- {
		top := product[i] % f.P
		for j, v := range f.tail[:f.degree] {
			product[i-f.degree+j] += top * uint64(v)
		}
	}
	for i := f.degree - 1; i >= 0; i-- {
		sum = sum*f.P + (product[i]+uint64(z[i]))%f.P
	}
	return sum
}

// Residue returns the element of a residue modulo P.
func (f *Field) Residue(c uint64) uint64 {
	if f.zech == nil {
		return c
	}
	return uint64(f.residues[c])
}

// Mul returns a·b.
func (f *Field) Mul(a, b uint64) uint64 {
	switch {
	case a == 0 || b == 0:
		return 0
	case f.zech == nil:
		return f.mulAdd(a, b, 0)
	}
	return f.addLogarithms(a, b)
}

func (f *Field) addLogarithms(a, b uint64) uint64 { return min(a+b-2, a+b-1-f.Size) + 1 }

// MulAdd returns a·b + c.
func (f *Field) MulAdd(a, b, c uint64) uint64 {
	switch {
	case a == 0 || b == 0:
		return c
	case f.zech == nil:
		return f.mulAdd(a, b, c)
	}
	a = f.addLogarithms(a, b)
	if c == 0 {
		return a
	}
	if ratio := f.zech[min(c-a, c-a+f.Size-1)]; ratio != 0 {
		return f.addLogarithms(a, uint64(ratio))
	}
	return 0
}

// Add returns a + b.
func (f *Field) Add(a, b uint64) uint64 { return f.MulAdd(a, 1, b) }

// Neg returns −a.
func (f *Field) Neg(a uint64) uint64 { return f.Mul(a, f.Residue(f.P-1)) }

// Pow returns a^k.
func (f *Field) Pow(a, k uint64) uint64 {
	if f.zech != nil && a != 0 {
		return 1 + (a-1)*(k%(f.Size-1))%(f.Size-1)
	}
	r := uint64(1)
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			r = f.Mul(r, a)
		}
		if k > 1 {
			a = f.Mul(a, a)
		}
	}
	return r
}

// Inv returns 1/a, and 0 for 0.
func (f *Field) Inv(a uint64) uint64 { return f.Pow(a, f.Size-2) }

// Monomial returns the value of a monomial without negative exponents. Exponents past the point's length are ignored.
func (f *Field) Monomial(point []uint64, exp []int32) uint64 {
	value := uint64(1)
	for v, x := range point {
		if exp[v] != 0 {
			value = f.Mul(value, f.Pow(x, uint64(exp[v])))
		}
	}
	return value
}

// RandomVector returns n random elements other than 0.
func (f *Field) RandomVector(tk *task.Task, n int) []uint64 {
	out := make([]uint64, n)
	for i := range out {
		out[i] = 1 + tk.Random()%(f.Size-1)
	}
	return out
}
