package modular

import (
	"math/bits"

	"github.com/tropos/tropos/internal/run/task"
)

// fourierBits is the power of two that divides p − 1 for every Fourier prime.
const fourierBits = 27

// MaxProductLength is the longest polynomial product that a Fourier prime can do by one transform.
const MaxProductLength = 1 << fourierBits

// Primes is a stream of distinct primes that descends from a random start.
type Primes struct {
	task            *task.Task
	candidate, step uint64
}

// NarrowPrimes returns primes of 31 bits, whose products fit the lanes of the vector kernels.
func NarrowPrimes(tk *task.Task) *Primes {
	return &Primes{task: tk, candidate: (1<<31 - 1 - tk.Random()%(1<<29)) | 1, step: 2}
}

// FourierPrimes returns primes of 62 bits with the roots of unity that fast products need.
func FourierPrimes(tk *task.Task) *Primes {
	start := 1<<62 - 1 - tk.Random()%(1<<60)
	return &Primes{task: tk, candidate: start>>fourierBits<<fourierBits | 1, step: 1 << fourierBits}
}

// Next returns the field of the next prime.
func (s *Primes) Next() *Field {
	for {
		if s.candidate -= s.step; IsPrime(s.candidate) {
			return NewField(s.task, s.candidate)
		}
	}
}

// IsPrime decides whether n, which is below 2^62, is prime.
func IsPrime(n uint64) bool {
	// Strong tests to these bases decide every 64-bit number, and the first four every 31-bit one
	// (Jaeschke, "On strong pseudoprimes to several bases"; Sorenson and Webster, "Strong pseudoprimes to twelve
	// prime bases").
	bases := []uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	for _, p := range bases {
		if n%p == 0 {
			return n == p
		}
	}
	if n < 2 {
		return false
	}
	if n < 1<<31 {
		bases = bases[:4]
	}
	f := NewField(nil, n)
	twos := bits.TrailingZeros64(n - 1)
	for _, base := range bases {
		x := f.Pow(base, (n-1)>>twos)
		passed := x == 1
		for i := 0; i < twos && !passed; i++ {
			passed = x == n-1
			x = f.Mul(x, x)
		}
		if !passed {
			return false
		}
	}
	return true
}
