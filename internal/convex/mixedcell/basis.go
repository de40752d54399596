package mixedcell

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// entry is a coordinate of a point that is not 0.
type entry struct {
	index int
	value int64
}

type point []entry

func sparse(exp []int32) (p point) {
	for k, e := range exp {
		if e != 0 {
			p = append(p, entry{k, int64(e)})
		}
	}
	return p
}

func (p point) dot(v []int64) (sum int64) {
	for _, e := range p {
		sum += e.value * v[e.index]
	}
	return sum
}

func (p point) dotFloat(v []float64) (sum float64) {
	for _, e := range p {
		sum += float64(e.value) * v[e.index]
	}
	return sum
}

// basis is the exact inverse of a matrix of n edges. Column j, over volume, is 1 on edge j and 0 on the others.
type basis struct {
	n       int
	volume  int64 // the absolute determinant
	columns []int64
	limit   int64 // bounds the entries, so that no product with a point overflows
}

func identity(n int, degree int64) *basis {
	b := &basis{n, 1, make([]int64, n*n), 1 << 60 / max(1, degree)}
	for j := range n {
		b.columns[j*n+j] = 1
	}
	return b
}

func (b *basis) column(j int) []int64 { return b.columns[j*b.n : (j+1)*b.n] }

func (b *basis) clone() *basis { return &basis{b.n, b.volume, slices.Clone(b.columns), b.limit} }

// along returns volume times the coordinate of to − from on edge j.
func (b *basis) along(j int, from, to point) int64 {
	return to.dot(b.column(j)) - from.dot(b.column(j))
}

// replace puts the edge to − from in the place of edge j, along which it must have a part.
func (b *basis) replace(j int, from, to point) {
	pivot, volume := b.column(j), b.along(j, from, to)
	if volume < 0 {
		volume = -volume
		for i := range pivot {
			pivot[i] = -pivot[i]
		}
	}
	for k := range b.n {
		if part := b.along(k, from, to); k != j && (part != 0 || volume != b.volume) {
			column := b.column(k)
			for i, x := range column {
				if x != 0 || pivot[i] != 0 {
					column[i] = b.minor(volume, x, part, pivot[i])
				}
			}
		}
	}
	b.volume = volume
}

// minor returns (p·x − q·y) / volume, which is an integer.
func (b *basis) minor(p, x, q, y int64) int64 {
	const narrow = 1 << 30
	var value int64
	if uint64(p+narrow)|uint64(x+narrow)|uint64(q+narrow)|uint64(y+narrow) < 2*narrow {
		value = p*x - q*y
		if b.volume > 1 {
			value /= b.volume
		}
	} else {
		first, second := big.NewInt(p), big.NewInt(q)
		first.Sub(first.Mul(first, big.NewInt(x)), second.Mul(second, big.NewInt(y)))
		if value = first.Quo(first, big.NewInt(b.volume)).Int64(); !first.IsInt64() {
			value = b.limit
		}
	}
	if value >= b.limit || value <= -b.limit {
		task.GiveUp("the volumes of the Newton polytopes pass the limit of 2^60")
	}
	return value
}
