package groebner

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// sorter orders packed monomials, and keeps its memory for the next ones.
//
// A monomial's key is some words of weights and then its own words. As many of the order's weights as are sure to fit
// share a word, so that mostly one linear form gives them all.
type sorter struct {
	forms   []int64 // for each word of weights, the share of each field of a monomial
	keys    []uint64
	entries []sortEntry
	bounds  []int32 // of each variable's exponents
}

// sortEntry carries the first two words of a key, since they mostly decide.
type sortEntry struct {
	first, second uint64
	index         int
}

// descending returns the indices of distinct monomials, from the greatest. They last until it is called again.
func (s *sorter) descending(tk *task.Task, o Order, pk *packing, monomials []uint64) []sortEntry {
	ranks := s.makeForms(o, pk, monomials)
	n, fields := len(monomials)/pk.words, pk.words*pk.perWord
	weights := len(s.forms) / fields
	width := weights + pk.words
	s.keys, s.entries = resized(s.keys, n*width), resized(s.entries, n)
	keys, entries := s.keys, s.entries
	tk.Spread(n, n*weights*fields, func(from, to int) {
		for i := from; i < to; i++ {
			m, key := pk.at(monomials, i), keys[i*width:(i+1)*width]
			for k := range weights {
				key[k] = uint64(1<<62 - pk.weigh(s.forms[k*fields:], m))
				if ranks != nil && ranks[k] != nil {
					key[k] = uint64(n - ranks[k][i])
				}
			}
			for w, word := range m {
				key[weights+w] = word
			}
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

// makeForms sets the forms for the order's weights and the degree. A wide weight gets a word to itself, and the
// monomials' ranks for that word are returned.
func (s *sorter) makeForms(o Order, pk *packing, monomials []uint64) (ranks map[int][]int) {
	const capacity = 62
	s.keys = append(s.keys[:0], make([]uint64, pk.words)...)
	for m := range slices.Chunk(monomials, pk.words) {
		for w, word := range m {
			s.keys[w] |= word
		}
	}
	s.forms, s.bounds = s.forms[:0], resized(s.bounds, pk.vars)
	pk.unpack(s.bounds, s.keys)
	fields, used := pk.words*pk.perWord, capacity+1
	// widen makes room in the last form for a weight whose size is at most bound.
	widen := func(bound int64) []int64 {
		size := bits.Len64(uint64(bound)) + 1
		if used += size; used > capacity {
			s.forms, used = append(s.forms, make([]int64, fields)...), size
		}
		form := s.forms[len(s.forms)-fields:]
		for i := range form {
			form[i] <<= size
		}
		return form
	}
	for _, r := range o.rows {
		if r.wide != nil {
			widen(1 << capacity)
			if ranks == nil {
				ranks = map[int][]int{}
			}
			ranks[len(s.forms)/fields-1] = r.ranks(pk, monomials)
			continue
		}
		var bound int64
		for i, v := range r.variables {
			bound += max(r.narrow[i], -r.narrow[i]) * int64(s.bounds[v])
		}
		form := widen(bound)
		for i, v := range r.variables {
			form[pk.field(v)] += r.narrow[i]
		}
	}
	form := widen(poly.Total(s.bounds))
	for v := range pk.vars {
		form[pk.field(v)]++
	}
	return ranks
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
