package modular

import (
	"math/big"

	"github.com/remyoudompheng/bigfft"
)

// leafPrimes is the number of primes below which a flat sum beats the product tree.
const leafPrimes = 16

// productTree evaluates Σ c[i]·M/p[i], where M is the product of the primes p[i]: the Chinese remainder formula.
type productTree struct {
	modulus     *big.Int
	size        int
	left, right *productTree
	cofactors   []*big.Int // in a leaf
}

func newProductTree(fields []*Field) *productTree {
	t := &productTree{size: len(fields)}
	if len(fields) > leafPrimes {
		t.left, t.right = newProductTree(fields[:len(fields)/2]), newProductTree(fields[len(fields)/2:])
		t.modulus = bigfft.Mul(t.left.modulus, t.right.modulus)
		return t
	}
	t.modulus = big.NewInt(1)
	for _, f := range fields {
		t.modulus.Mul(t.modulus, new(big.Int).SetUint64(f.P))
	}
	for _, f := range fields {
		t.cofactors = append(t.cofactors, new(big.Int).Quo(t.modulus, new(big.Int).SetUint64(f.P)))
	}
	return t
}

// scratchSize is enough integers for combine on any tree: two for each level.
const scratchSize = 64

// combine sets z to the sum for the coefficients c.
func (t *productTree) combine(z *big.Int, c []uint64, scratch []big.Int) {
	x, y := &scratch[0], &scratch[1]
	if t.left == nil {
		z.SetUint64(0)
		for i, cofactor := range t.cofactors {
			z.Add(z, y.Mul(cofactor, x.SetUint64(c[i])))
		}
		return
	}
	t.left.combine(x, c[:t.left.size], scratch[2:])
	longProduct(z, x, t.right.modulus)
	t.right.combine(x, c[t.left.size:], scratch[2:])
	z.Add(z, longProduct(y, x, t.left.modulus))
}

// longProduct sets z to x·y, by a Fourier transform where that pays.
func longProduct(z, x, y *big.Int) *big.Int {
	const fourierWords = 1800 // bigfft's own threshold; below it, reusing z saves the allocation
	if min(len(x.Bits()), len(y.Bits())) > fourierWords {
		return z.Set(bigfft.Mul(x, y))
	}
	return z.Mul(x, y)
}
