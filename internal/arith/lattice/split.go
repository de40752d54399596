package lattice

import (
	"math/big"
	"slices"
)

// Standard returns the unit vectors of Z^n.
func Standard(n int) []BigVector {
	basis := make([]BigVector, n)
	for i := range basis {
		basis[i] = BigUnit(n, i, big.NewInt(1))
	}
	return basis
}

// Split changes the basis, in place, so that the functional vanishes on all but one vector. It returns a basis of
// the functional's kernel, and that vector, at which the functional is positive; nil if there is none.
func Split(basis []BigVector, functional BigVector) (kernel []BigVector, pivot BigVector) {
	var value *big.Int
	var q big.Int
	for _, v := range basis {
		x := functional.Dot(v)
		if x.Sign() != 0 && pivot == nil {
			pivot, value = v, x
			continue
		}
		for x.Sign() != 0 {
			if q.QuoRem(x, value, x); q.Sign() != 0 {
				v.subtract(&q, pivot)
			}
			if x.Sign() != 0 {
				pivot, value, v, x = v, x, pivot, value
			}
		}
		kernel = append(kernel, v)
	}
	if pivot != nil && value.Sign() < 0 {
		for _, x := range pivot {
			x.Neg(x)
		}
	}
	return kernel, pivot
}

// Pivots returns coordinates on which the lattice projects one to one, and the index of that projection.
func Pivots(basis []BigVector) (coordinates []int, index *big.Int) {
	index = big.NewInt(1)
	basis = slices.Clone(basis)
	for i, v := range basis {
		basis[i] = BigUnit(len(v), 0, new(big.Int))
		basis[i].subtract(big.NewInt(-1), v)
	}
	for c := 0; len(basis) > 0; c++ {
		var pivot BigVector
		if basis, pivot = Split(basis, BigUnit(c+1, c, big.NewInt(1))); pivot != nil {
			coordinates = append(coordinates, c)
			index.Mul(index, pivot[c])
		}
	}
	return coordinates, index
}
