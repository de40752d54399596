package groebner

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// randomOrder has weights that share a word, that fill one, and that pass it. Few values make ties common.
func randomOrder(rng *rand.Rand, vars int) (order Order) {
	for range rng.IntN(6) {
		weight, shift := make([]*big.Int, vars), []uint{0, 0, 10, 24, 29, 31, 100}[rng.IntN(7)]
		for v := range weight {
			weight[v] = new(big.Int).Lsh(big.NewInt(rng.Int64N(3)-1), shift)
		}
		order = order.Then(weight)
	}
	return order
}

func TestTheSorterAgreesWithCompare(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(2, 2)), task.New(2, 0)
	var s sorter
	for trial := range trialtest.Count(2000) {
		vars := 1 + rng.IntN(20)
		order, pk := randomOrder(rng, vars), newPacking(vars, 7+rng.UintN(maxFieldBits-6))
		largest := int32(1)<<(min(pk.bits, 31)-1) - 1
		want := make([][]int32, 1+rng.IntN(40))
		for i := range want {
			for range vars {
				want[i] = append(want[i], []int32{0, 1, largest - 1, largest}[rng.IntN(2+trial%3)])
			}
		}
		slices.SortFunc(want, func(a, b []int32) int { return order.Compare(b, a) })
		want = slices.CompactFunc(want, slices.Equal)
		places := rng.Perm(len(want))
		var monomials []uint64
		for _, place := range places {
			monomials = pk.appendPacked(monomials, want[place])
		}
		for i, entry := range s.descending(tk, order, pk, monomials) {
			if places[entry.index] != i {
				t.Fatalf("in the order %v, place %d has %v and not %v", order, i, want[places[entry.index]], want[i])
			}
		}
	}
}
