// Package kernel holds the inner loops of linear algebra modulo a prime below 2^31.
//
// Each has an AVX-512, an AVX2 and a portable form with the same results. Sums are kept in 64 bits, between 0 and
// p², and reduced only when they are read.
package kernel

import (
	"math/bits"
	"os"
	"unsafe"
)

// MaxPrime bounds the primes: a product and a sum below p² must not reach the sign bit.
const MaxPrime = 1<<31 - 1

// Lanes is the number of rows that Eliminate works on at once.
const Lanes = 8

// Column holds one entry of each of Lanes rows, and fills a cache line.
type Column [Lanes]uint64

// Level names an instruction set.
type Level int

// The instruction sets, from the plainest.
const (
	Portable Level = iota
	AVX2
	AVX512
)

func (l Level) String() string { return [...]string{"portable", "avx2", "avx512"}[l] }

var chosen = choose(os.Getenv("TROPOS_KERNEL"))

func choose(name string) Level {
	for l := Portable; l < supported(); l++ {
		if name == l.String() {
			return l
		}
	}
	return supported()
}

// Chosen returns the best level that the processor has, or a lower one that TROPOS_KERNEL names.
func Chosen() Level { return chosen }

// Modulus is a prime with the constants that its reductions need. The assembly reads the first five fields.
type Modulus struct {
	p, square     uint64
	radix         uint64 // 2^32 modulo p
	radixQuotient uint64 // radix·2^32 / p
	unitQuotient  uint64 // 2^32 / p
	reciprocal    uint64 // (2^64 − 1) / p
	level         Level
}

// NewModulus prepares the prime p, which is at most MaxPrime.
func NewModulus(p uint64) *Modulus {
	radix := 1 << 32 % p
	return &Modulus{p, p * p, radix, radix << 32 / p, 1 << 32 / p, ^uint64(0) / p, chosen}
}

// Reduce returns x modulo p.
func (m *Modulus) Reduce(x uint64) uint32 {
	q, _ := bits.Mul64(x, m.reciprocal)
	r := x - q*m.p
	return uint32(min(r, r-m.p))
}

// NewColumns returns n zero columns that are aligned to cache lines.
func NewColumns(n int) []Column {
	words := make([]uint64, (n+1)*Lanes)
	skip := -uintptr(unsafe.Pointer(&words[0])) % unsafe.Sizeof(Column{}) / 8
	return unsafe.Slice((*Column)(unsafe.Pointer(&words[skip])), n)
}

// Eliminate clears column pivot in every lane, by subtracting a multiple of the sparse row that is 1 there and
// has the given other entries. All indices must lie within rows: the vector forms do not check them.
func (m *Modulus) Eliminate(rows []Column, pivot uint32, columns, coefficients []uint32) {
	m.eliminate(rows, &rows[pivot], columns, coefficients[:len(columns)])
}

// SubScaled subtracts c·row from the start of sums.
func (m *Modulus) SubScaled(sums []uint64, row []uint32, c uint32) {
	if c != 0 {
		done := m.subScaledBlocks(sums[:len(row)], row, c)
		m.subScaledPortable(sums[done:], row[done:], c)
	}
}

// Dot returns Σ a[i]·b[i] modulo p, over the indices of a.
func (m *Modulus) Dot(a, b []uint32) uint32 {
	high, low, done := m.dotBlocks(a, b[:len(a)])
	restHigh, restLow := dotPortable(a[done:], b[done:])
	return m.Reduce(uint64(m.Reduce(high+restHigh))*m.radix + uint64(m.Reduce(low+restLow)))
}
