package modular

import (
	"iter"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// Roots of polynomials in one variable. Only the power sums need a prime above the degree.

// FromRoots returns the product of the factors x − root.
func (f *Field) FromRoots(roots []uint64) []uint64 {
	switch len(roots) {
	case 0:
		return []uint64{1}
	case 1:
		return []uint64{f.Neg(roots[0]), 1}
	}
	return f.Product(f.FromRoots(roots[:len(roots)/2]), f.FromRoots(roots[len(roots)/2:]))
}

// FromPowerSums returns the monic polynomial of degree len(sums) − 1, below P, whose roots' k-th powers add up to
// sums[k]: Newton's identities.
func (f *Field) FromPowerSums(sums []uint64) []uint64 {
	n := len(sums) - 1
	if uint64(n) >= f.P {
		task.Leave(task.NotApplicable, "power sums do not determine %d roots in characteristic %d", n, f.P)
	}
	out, inverses := make([]uint64, n+1), make([]uint64, n+2)
	out[0], inverses[1] = 1, 1
	for k := 1; k <= n; k++ {
		f.task.Poll()
		if k > 1 {
			inverses[k] = f.Mul(f.P-f.P/uint64(k), inverses[f.P%uint64(k)])
		}
		out[k] = f.Neg(f.Mul(f.Convolution(out[:k], sums, k), inverses[k]))
	}
	slices.Reverse(out)
	return out
}

// DivideRoot sets quotient to a/(x − root), without the remainder, and returns its value at the root.
func (f *Field) DivideRoot(quotient, a []uint64, root uint64) (slope uint64) {
	m, p := f.multiplier(root), f.P
	var carry uint64
	for k := len(a) - 2; k >= 0; k-- {
		carry, slope = m.times(carry, p), m.times(slope, p)
		carry = f.Add(min(carry, carry-p), a[k+1])
		quotient[k], slope = carry, slope+carry
	}
	return slope % p
}

// SquarefreePart returns the monic product of the distinct factors of a.
func (f *Field) SquarefreePart(a []uint64) []uint64 {
	repeated := f.GCD(a, f.Derivative(a))
	part := f.Monic(f.Quo(a, repeated))
	if uint64(len(repeated)) <= f.P {
		return part
	}
	// The factors whose multiplicities P divides are missing. They make up a polynomial in x^P, which is a P-th power.
	for common := f.GCD(repeated, part); len(common) > 1; common = f.GCD(repeated, common) {
		repeated = f.Quo(repeated, common)
	}
	var root []uint64
	for k := 0; k < len(repeated); k += int(f.P) {
		root = append(root, repeated[k])
	}
	return f.Product(part, f.SquarefreePart(root))
}

// Resultant returns that of a and b. For a monic a it is the product of b's values at a's roots.
func (f *Field) Resultant(a, b []uint64) uint64 {
	product := uint64(1)
	for a, b = Trim(a), Trim(b); len(a) > 0 && len(b) > 0; {
		f.task.Poll()
		rest := f.Rem(a, b)
		product = f.Mul(product, f.Pow(b[len(b)-1], uint64(len(a)-max(1, len(rest)))))
		if len(b) == 1 {
			return product
		}
		if len(a)%2 == 0 && len(b)%2 == 0 {
			product = f.Neg(product)
		}
		a, b = b, rest
	}
	return 0
}

// Roots yields the distinct roots in the prime field of a polynomial other than 0, in a random order.
func (f *Field) Roots(a []uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		x := []uint64{0, 1}
		for open := [][]uint64{f.GCD(a, f.Difference(f.PowMod(x, f.P, a), x))}; len(open) > 0; {
			last := open[len(open)-1]
			open = open[:len(open)-1]
			if len(last) > 2 {
				half := f.HalfOf(last, []uint64{f.Any(), 1})
				open = append(open, f.Quo(last, half), half)
			} else if len(last) == 2 && !yield(f.Neg(last[0])) {
				return
			}
		}
	}
}

// SomeRoot returns one of the Roots, if there is any.
func (f *Field) SomeRoot(a []uint64) (uint64, bool) {
	for root := range f.Roots(a) {
		return root, true
	}
	return 0, false
}

// HalfOf takes a polynomial whose values at the roots of a lie in the prime field. It returns the monic factor of a at
// which they lie in one half of that field: the squares other than 0 or, modulo 2, the number 1.
func (f *Field) HalfOf(a, values []uint64) []uint64 {
	return f.GCD(a, f.Difference(f.PowMod(values, f.P/2, a), []uint64{1}))
}
