package mixedcell

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func exponentsOf(polys []poly.Q) (supports [][][]int32) {
	for _, p := range polys {
		supports = append(supports, slices.Collect(slices.Chunk(p.Exps, p.Vars)))
	}
	return supports
}

// noonSupports are those of Noonburg's neural network, whose mixed volume is 3^n − 2n.
func noonSupports(n int) (supports [][][]int32) {
	for i := range n {
		var support [][]int32
		for j := range n {
			exp := make([]int32, n)
			exp[j], exp[i] = 2, 1
			support = append(support, exp)
		}
		supports = append(supports, append(support, make([]int32, n)))
	}
	return supports
}

func TestVolumeOfKnownSystems(t *testing.T) {
	for want, supports := range map[string][][][]int32{"924": exponentsOf(polytest.Cyclic(7)), "6545": noonSupports(8)} {
		if got := Volume(task.New(2, 1), supports); got.String() != want {
			t.Errorf("the mixed volume is %v, not %s", got, want)
		}
	}
}

func TestSymbolicLiftsAgreeWithRandomOnes(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(3, 4)), task.New(1, 1)
	for range trialtest.Count(300) {
		n := 1 + rng.IntN(4)
		var polys []poly.Q
		for len(polys) < n {
			if p := polytest.Random(rng, n, 1+rng.IntN(7), []int{2, 5, 3000}[rng.IntN(3)]); p.Len() > 0 {
				polys = append(polys, p)
			}
		}
		if n > 1 && rng.IntN(4) == 0 {
			for i := range polys[1:] {
				polys[i] = polytest.Random(rng, n-1, 4+rng.IntN(4), 4).Homogenize()
			}
		}
		supports := exponentsOf(polys)
		if got, _ := Volume(tk, supports).Int64(); got != Subdivide(tk, supports, rng).Volume {
			t.Fatalf("%v has not the mixed volume %d", supports, got)
		}
	}
}

func BenchmarkVolume(b *testing.B) {
	for name, supports := range map[string][][][]int32{"cyclic12": exponentsOf(polytest.Cyclic(12)), "noon16": noonSupports(16)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Volume(task.New(1, 1), supports)
			}
		})
	}
}
