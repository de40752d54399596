package construct

import (
	"iter"
	"math"
	"slices"
)

// Binomial is 0 unless 0 ≤ k ≤ n. It may be infinite.
func Binomial(n, k int) float64 {
	if k < 0 || k > n {
		return 0
	}
	count := 1.0
	for i := 0; i < min(k, n-k) && !math.IsInf(count, 0); i++ {
		count = count * float64(n-i) / float64(i+1)
	}
	return math.Round(count)
}

// Subsets yields those of k numbers below n, in lexicographic order. It reuses the slice.
func Subsets(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if k < 0 || k > n {
			return
		}
		subset := make([]int, k)
		for i := range subset {
			subset[i] = i
		}
		for yield(subset) {
			i := k - 1
			for i >= 0 && subset[i] == n-k+i {
				i--
			}
			if i < 0 {
				return
			}
			for subset[i]++; i+1 < k; i++ {
				subset[i+1] = subset[i] + 1
			}
		}
	}
}

// Key returns a string for a subset. Those of one size sort as the subsets do.
func Key(subset []int) string {
	key := make([]byte, 0, 3*len(subset))
	for _, i := range subset {
		key = append(key, byte(i>>16), byte(i>>8), byte(i))
	}
	return string(key)
}

// with returns the subset with one more member, and how many members are larger. It fails if that is one already.
func with(subset []int, member int) (larger []int, above int, ok bool) {
	place, found := slices.BinarySearch(subset, member)
	if found {
		return nil, 0, false
	}
	return slices.Concat(subset[:place], []int{member}, subset[place:]), len(subset) - place, true
}

func without(subset []int, place int) []int { return slices.Concat(subset[:place], subset[place+1:]) }
