package mixedcell

import (
	"math/big"
	"math/bits"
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

// minus appends the difference of two points to some room.
func (p point) minus(q, room point) point {
	for len(p) > 0 || len(q) > 0 {
		switch {
		case len(q) == 0 || len(p) > 0 && p[0].index < q[0].index:
			room, p = append(room, p[0]), p[1:]
		case len(p) == 0 || q[0].index < p[0].index:
			room, q = append(room, entry{q[0].index, -q[0].value}), q[1:]
		default:
			if p[0].value != q[0].value {
				room = append(room, entry{p[0].index, p[0].value - q[0].value})
			}
			p, q = p[1:], q[1:]
		}
	}
	return room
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
	limit   int64  // bounds the entries, so that no product with a point overflows
	size    uint64 // has every bit that an entry has had
}

func identity(n int, degree int64) *basis {
	b := &basis{n, 1, make([]int64, n*n), 1 << 60 / max(1, degree), 1}
	for j := range n {
		b.columns[j*n+j] = 1
	}
	return b
}

func (b *basis) column(j int) []int64 { return b.columns[j*b.n : (j+1)*b.n] }

// isNarrow reports whether two products with points can be multiplied in a word.
func (b *basis) isNarrow() bool { return b.size|uint64(b.volume) < uint64(b.limit>>32) }

func (b *basis) clone() *basis {
	return &basis{b.n, b.volume, slices.Clone(b.columns), b.limit, b.size}
}

// along returns volume times the coordinate of to − from on edge j.
func (b *basis) along(j int, from, to point) int64 {
	return to.dot(b.column(j)) - from.dot(b.column(j))
}

// replace puts the edge to − from in the place of edge j, along which it must have a part.
func (b *basis) replace(j int, from, to point) {
	var room [32]entry
	pivot, edge := b.column(j), to.minus(from, room[:0])
	volume := edge.dot(pivot)
	if volume < 0 {
		volume = -volume
		for i := range pivot {
			pivot[i] = -pivot[i]
		}
	}
	// An exact quotient is a shift, and a product with the inverse of the odd part modulo 2^64.
	shift := bits.TrailingZeros64(uint64(b.volume))
	inverse, size := oddInverse(b.volume>>shift), b.size
	for k := range b.n {
		column := b.column(k)[:len(pivot)]
		part := edge.dot(column)
		switch {
		case k == j || part == 0 && volume == b.volume:
		case volume|b.volume == 1 && (b.size|magnitude(part))>>narrowBits == 0:
			for i, y := range pivot {
				x := column[i] - part*y
				column[i], size = x, size|magnitude(x)
			}
		case (b.size|magnitude(part)|uint64(volume))>>narrowBits == 0:
			for i, y := range pivot {
				x := (volume*column[i] - part*y) >> (shift & 63) * inverse
				column[i], size = x, size|magnitude(x)
			}
		default:
			for i, y := range pivot {
				column[i] = b.minor(volume, column[i], part, y)
				size |= magnitude(column[i])
			}
		}
	}
	if b.volume, b.size = volume, size; size >= uint64(b.limit) {
		pastLimit()
	}
}

// narrowBits bounds the numbers of which a difference of two products is a word.
const narrowBits = 31

func magnitude(x int64) uint64 { return uint64((x ^ x>>63) - x>>63) }

// oddInverse returns the inverse modulo 2^64 by Newton's iteration, from one that is right in 5 bits.
func oddInverse(x int64) int64 {
	y := 3*x ^ 2
	for range 4 {
		y *= 2 - x*y
	}
	return y
}

// minor returns (p·x − q·y) / volume, which is an integer.
func (b *basis) minor(p, x, q, y int64) int64 {
	if (magnitude(p)|magnitude(x)|magnitude(q)|magnitude(y))>>narrowBits == 0 {
		return (p*x - q*y) / b.volume
	}
	first, second := big.NewInt(p), big.NewInt(q)
	first.Sub(first.Mul(first, big.NewInt(x)), second.Mul(second, big.NewInt(y)))
	if !first.Quo(first, big.NewInt(b.volume)).IsInt64() {
		pastLimit()
	}
	return first.Int64()
}

func pastLimit() { task.GiveUp("the volumes of the Newton polytopes pass the limit of 2^60") }
