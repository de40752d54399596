package lowdegree

import (
	"cmp"
	"encoding/binary"
	"math/bits"
)

// The limits of a monomial.
const (
	MaxVars   = 127
	maxDegree = 15
)

// monomial lists its variables with their repeats, from the last one down. They count from 1, and zeros follow.
type monomial [maxDegree + 1]uint8

// fromExponents takes those of a degree up to maxDegree.
func fromExponents(exp []int32) (m monomial) {
	k := 0
	for v := len(exp) - 1; v >= 0; v-- {
		for range exp[v] {
			m[k] = uint8(v + 1)
			k++
		}
	}
	return m
}

func (m *monomial) words() (low, high uint64) {
	return binary.LittleEndian.Uint64(m[:8]), binary.LittleEndian.Uint64(m[8:])
}

func (m *monomial) degree() int {
	low, high := m.words()
	return (bits.Len64(low)+7)/8 + (bits.Len64(high)+7)/8
}

// times sets m to a product, whose degree must be at most maxDegree.
func (m *monomial) times(a, b *monomial) {
	*m = monomial{}
	for i, j := 0, 0; a[i&maxDegree]|b[j&maxDegree] != 0; {
		x, y := a[i&maxDegree], b[j&maxDegree]
		first := 0
		if x >= y {
			first = 1
		}
		m[(i+j)&maxDegree], i, j = max(x, y), i+first, j+1-first
	}
}

// over returns m divided by its greatest common divisor with d, and the degree of that divisor.
func (m *monomial) over(d *monomial) (q monomial, shared int) {
	for i, j := 0, 0; m[i&maxDegree] != 0; {
		switch x, y := m[i&maxDegree], d[j&maxDegree]; {
		case x > y:
			q[(i-shared)&maxDegree] = x
			i++
		case x == y:
			i, j, shared = i+1, j+1, shared+1
		default:
			j++
		}
	}
	return q, shared
}

// support is a set of variables.
type support struct{ low, high uint64 }

func (m *monomial) support() (s support) {
	for i := 0; m[i&maxDegree] != 0; i++ {
		v := m[i&maxDegree]
		s.low, s.high = s.low|1<<v, s.high|1<<(v-64)
	}
	return s
}

func (s support) without(t support) support { return support{s.low &^ t.low, s.high &^ t.high} }
func (s support) meets(t support) bool      { return s.low&t.low|s.high&t.high != 0 }
func (s support) within(t support) bool     { return s.low&^t.low|s.high&^t.high == 0 }

// atMostOne reports whether s has one variable or none.
func (s support) atMostOne() bool {
	return s.low&(s.low-1)|s.high&(s.high-1) == 0 && (s.low == 0 || s.high == 0)
}

// weight has an entry for each variable, after a 0.
type weight [MaxVars + 1]int64

func (w *weight) of(m *monomial) (total int64) {
	for i := 0; m[i&maxDegree] != 0; i++ {
		total += w[m[i&maxDegree]&MaxVars]
	}
	return total
}

// order compares monomials of one degree: the leading one has the least weights, and then is the greatest in degrevlex.
type order []weight

// compare is negative if a leads.
func (o order) compare(a, b *monomial) int {
	for k := range o {
		if c := cmp.Compare(o[k].of(a), o[k].of(b)); c != 0 {
			return c
		}
	}
	return cmp.Or(cmp.Compare(binary.BigEndian.Uint64(a[:8]), binary.BigEndian.Uint64(b[:8])), cmp.Compare(binary.BigEndian.Uint64(a[8:]), binary.BigEndian.Uint64(b[8:])))
}
