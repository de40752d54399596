package polygon

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestTheHullIsTheCornersThatSomeFormMakesLeast(t *testing.T) {
	const side = 5
	rng := rand.New(rand.NewPCG(1, 1))
	lexicographic := func(p, q [2]int) int { return slices.Compare(p[:], q[:]) }
	for range trialtest.Count(200) {
		points := [][2]int{{2, 2}, {2, 3}}
		for range rng.IntN(10) {
			points = append(points, [2]int{rng.IntN(side), rng.IntN(side)})
		}
		slices.SortFunc(points, lexicographic)
		var want [][2]int
		for a := -2 * side; a <= 2*side; a++ {
			for b := -2 * side; b <= 2*side; b++ {
				// Ties go to the first point, which is a corner too.
				want = append(want, slices.MinFunc(points, func(p, q [2]int) int { return a*(p[0]-q[0]) + b*(p[1]-q[1]) }))
			}
		}
		slices.SortFunc(want, lexicographic)
		got := Hull(points, TurnsLeft)
		if !slices.Equal(slices.SortedFunc(slices.Values(got), lexicographic), slices.Compact(want)) || len(got) > 2 && !TurnsLeft(got[0], got[1], got[2]) {
			t.Fatalf("the hull of %v is not %v", points, got)
		}
	}
}

func TestSlopesAreTheValuationsOfPlantedRoots(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range trialtest.Count(200) {
		// The product of u − odd·2^k, with its 2-adic valuations.
		product, want := []*big.Int{big.NewInt(1)}, []int64(nil)
		for range 1 + rng.IntN(8) {
			k := rng.Int64N(4)
			root := big.NewInt((2*rng.Int64N(6) - 5) << k)
			product, want = slices.Insert(product, 0, new(big.Int)), append(want, k)
			for i, c := range product[1:] {
				product[i].Sub(product[i], new(big.Int).Mul(root, c))
			}
		}
		valuations := make([]*lattice.Int, len(product))
		for i, c := range product {
			if c.Sign() != 0 {
				valuations[i] = new(lattice.NewInt(int64(c.TrailingZeroBits())))
			}
		}
		var got []int64
		slopes := Slopes(valuations)
		for _, s := range slices.Backward(slopes) {
			got = append(got, slices.Repeat([]int64{s.Valuation.Num().Int64()}, s.Roots)...)
		}
		slices.Sort(want)
		if !slices.Equal(got, want) || len(slopes) != len(slices.Compact(want)) {
			t.Fatalf("%v has the slopes %v", product, slopes)
		}
	}
}
