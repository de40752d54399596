package groebner

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/poly"
	"github.com/tropos/tropos/internal/task"
)

// sorter orders packed monomials, and keeps its memory for the next ones.
type sorter struct {
	keys    []uint64
	entries []sortEntry
}

// sortEntry carries the first two words of a key, since they mostly decide.
type sortEntry struct {
	first, second uint64
	index         int
}

// descending returns the indices of distinct monomials, from the greatest. They last until it is called again.
func (s *sorter) descending(tk *task.Task, o Order, pk *packing, monomials []uint64) []sortEntry {
	n, width := len(monomials)/pk.words, len(o.rows)+1+pk.words
	s.keys, s.entries = resized(s.keys, n*width), resized(s.entries, n)
	keys, entries := s.keys, s.entries
	for k, r := range o.rows {
		if r.wide != nil {
			for i, rank := range r.ranks(pk, monomials) {
				keys[i*width+k] = uint64(n - rank)
			}
		}
	}
	tk.Spread(n, n*width*pk.vars, func(from, to int) {
		var room [32]int32
		exp := resized(room[:], pk.vars)
		for i := from; i < to; i++ {
			m, key := pk.at(monomials, i), keys[i*width:(i+1)*width]
			pk.unpack(exp, m)
			for k := range o.rows {
				if r := &o.rows[k]; r.wide == nil {
					key[k] = uint64(1<<62 - r.weigh(exp))
				}
			}
			key[len(o.rows)] = uint64(1<<62 - poly.Total(exp))
			copy(key[len(o.rows)+1:], m)
			entries[i] = sortEntry{key[0], key[1], i}
		}
	})
	task.Sort(tk, entries, func(a, b sortEntry) int {
		switch {
		case a.first != b.first:
			return cmp.Compare(a.first, b.first)
		case a.second != b.second:
			return cmp.Compare(a.second, b.second)
		}
		return slices.Compare(keys[a.index*width:][:width], keys[b.index*width:][:width])
	})
	return entries
}

// ranks replaces weights too large for a word by their places among the monomials' weights.
func (r weightRow) ranks(pk *packing, monomials []uint64) []int {
	weights, exp := make([]*big.Int, len(monomials)/pk.words), make([]int32, pk.vars)
	for i := range weights {
		pk.unpack(exp, pk.at(monomials, i))
		weights[i] = poly.Weigh(r.wide, exp)
	}
	sorted := slices.SortedFunc(slices.Values(weights), (*big.Int).Cmp)
	ranks := make([]int, len(weights))
	for i, w := range weights {
		ranks[i], _ = slices.BinarySearchFunc(sorted, w, (*big.Int).Cmp)
	}
	return ranks
}
