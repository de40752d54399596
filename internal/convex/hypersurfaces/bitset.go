package hypersurfaces

import (
	"iter"
	"math/bits"
)

// bitset is a set of edges, or of rays.
type bitset []uint64

func newBitset(size int) bitset { return make(bitset, (size+63)/64) }

// fullBitset returns the numbers below size.
func fullBitset(size int) bitset {
	s := newBitset(size)
	for w := range s {
		s[w] = lowBits(size - 64*w)
	}
	return s
}

// lowBits returns the word of the first n bits, or of all.
func lowBits(n int) uint64 { return 1<<uint(n) - 1 }

func (s bitset) has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

func (s bitset) add(i int) { s[i>>6] |= 1 << (i & 63) }

func (s bitset) remove(i int) { s[i>>6] &^= 1 << (i & 63) }

func (s bitset) meet(t bitset) {
	for w, x := range t {
		s[w] &= x
	}
}

func (s bitset) within(t bitset) bool {
	for w, x := range s {
		if x&^t[w] != 0 {
			return false
		}
	}
	return true
}

// next returns the least member from i on, or end if there is none below that.
func (s bitset) next(i, end int) int {
	for i < end {
		if rest := s[i>>6] >> (i & 63); rest != 0 {
			return min(end, i+bits.TrailingZeros64(rest))
		}
		i = i | 63 + 1
	}
	return end
}

// between yields the members from one number and below another. The loop may remove some.
func (s bitset) between(from, end int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := s.next(from, end); i < end && yield(i); {
			i = s.next(i+1, end)
		}
	}
}

func (s bitset) members() iter.Seq[int] { return s.between(0, 64*len(s)) }
