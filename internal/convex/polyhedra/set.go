package polyhedra

import (
	"math/bits"
	"slices"
)

// set is a set of small numbers, one bit each.
type set []uint64

func newSet(size int) set { return make(set, (size+63)/64) }

func (s set) add(i int) { s[i/64] |= 1 << (i % 64) }

func (s set) has(i int) bool { return s[i/64]>>(i%64)&1 != 0 }

func (s set) meet(t set) set {
	out := make(set, len(s))
	for w, x := range s {
		out[w] = x & t[w]
	}
	return out
}

// shared returns the size of the intersection.
func (s set) shared(t set) (size int) {
	for w, x := range s {
		size += bits.OnesCount64(x & t[w])
	}
	return size
}

func (s set) size() int { return s.shared(s) }

func (s set) within(t set) bool {
	for w, x := range s {
		if x&^t[w] != 0 {
			return false
		}
	}
	return true
}

func (s set) members() []int {
	out := make([]int, 0, s.size())
	for w, x := range s {
		for ; x != 0; x &= x - 1 {
			out = append(out, 64*w+bits.TrailingZeros64(x))
		}
	}
	return out
}

// maximal returns, ascending, the index of one copy of each set that is smaller than size and lies in no other such.
func maximal(sets []set, size int) []int {
	var order, kept []int
	sizes := make([]int, len(sets))
	for i, s := range sets {
		if sizes[i] = s.size(); sizes[i] < size {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return sizes[j] - sizes[i] })
	for _, i := range order {
		if !slices.ContainsFunc(kept, func(k int) bool { return sets[i].within(sets[k]) }) {
			kept = append(kept, i)
		}
	}
	slices.Sort(kept)
	return kept
}

// transposed returns, for each number below size, the sets that hold it.
func transposed(size int, sets []set) []set {
	out, words := make([]set, size), len(newSet(len(sets)))
	arena := make(set, size*words)
	for j := range out {
		out[j] = arena[j*words : (j+1)*words]
	}
	for i, s := range sets {
		for w, x := range s {
			for ; x != 0; x &= x - 1 {
				out[64*w+bits.TrailingZeros64(x)].add(i)
			}
		}
	}
	return out
}
