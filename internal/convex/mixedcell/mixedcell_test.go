package mixedcell

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func supportsOf(polys []poly.Q) (supports [][][]int32) {
	for _, p := range polys {
		supports = append(supports, slices.Collect(slices.Chunk(p.Exps, p.Vars)))
	}
	return supports
}

func determinant(m [][3]float64) float64 {
	return m[0][0]*(m[1][1]*m[2][2]-m[1][2]*m[2][1]) - m[0][1]*(m[1][0]*m[2][2]-m[1][2]*m[2][0]) + m[0][2]*(m[1][0]*m[2][1]-m[1][1]*m[2][0])
}

// volumeByTrial is the volume of three pairs in Z³ if they are a cell, by Cramer's rule, and otherwise 0.
func volumeByTrial(supports [][][]int32, lifts [][]int64, pairs [][2]int32) int64 {
	edges := make([][3]float64, 3)
	for i, pair := range pairs {
		for k := range 3 {
			edges[i][k] = float64(supports[i][pair[1]][k] - supports[i][pair[0]][k])
		}
	}
	volume := determinant(edges)
	if volume == 0 {
		return 0
	}
	var normal [3]float64
	for k := range normal {
		m := slices.Clone(edges)
		for i, pair := range pairs {
			m[i][k] = float64(lifts[i][pair[0]] - lifts[i][pair[1]])
		}
		normal[k] = determinant(m) / volume
	}
	for i, support := range supports {
		height := func(j int32) float64 {
			return float64(lifts[i][j]) + normal[0]*float64(support[j][0]) + normal[1]*float64(support[j][1]) + normal[2]*float64(support[j][2])
		}
		for j := range int32(len(support)) {
			if height(j) < height(pairs[i][0])-1 {
				return 0
			}
		}
	}
	return int64(math.Abs(volume))
}

func TestCellsAreThoseThatTryingAllPairsFinds(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	for range trialtest.Count(150) {
		var polys []poly.Q
		for range 3 {
			polys = append(polys, polytest.Random(rng, 3, 2+rng.IntN(5), 1+rng.IntN(6)))
		}
		supports := supportsOf(polys)
		s := Subdivide(task.New(2, 0), supports, rng)
		var want int64
		var try func(pairs [][2]int32)
		try = func(pairs [][2]int32) {
			if len(pairs) == 3 {
				want += volumeByTrial(supports, s.Lifts, pairs)
				return
			}
			for b := range int32(len(supports[len(pairs)])) {
				for a := range b {
					try(append(pairs, [2]int32{a, b}))
				}
			}
		}
		try(nil)
		if s.Volume != want {
			t.Fatalf("%v: mixed volume %d, want %d", supports, s.Volume, want)
		}
		for _, c := range s.Cells {
			if volumeByTrial(supports, s.Lifts, c.Pairs) != c.Volume {
				t.Fatalf("%v: %v is no cell", supports, c)
			}
			checkRoots(t, supports, s, c)
		}
	}
}

func checkRoots(t *testing.T, supports [][][]int32, s *Subdivision, c Cell) {
	t.Helper()
	b, values, seen := s.Binomials(c), []complex128{0.3 + 1i, -0.2i, 0.5}, map[string]bool{}
	for index := range c.Volume {
		y, key := b.Solve(values), ""
		b.Turn(y, index)
		for i, pair := range c.Pairs {
			sum := -values[i]
			for k := range y {
				sum += complex(float64(supports[i][pair[1]][k]-supports[i][pair[0]][k]), 0) * y[k]
			}
			if cmplx.Abs(cmplx.Exp(sum)-1) > 1e-9 {
				t.Fatalf("%v: root %d of %v is none", supports, index, c)
			}
			key += fmt.Sprintf("%.5f", cmplx.Phase(cmplx.Exp(y[i]+0.1234i)))
		}
		seen[key] = true
	}
	if int64(len(seen)) != c.Volume {
		t.Fatalf("%v: %d distinct roots of %v", supports, len(seen), c)
	}
}

func TestKnownMixedVolumes(t *testing.T) {
	for want, polys := range map[int64][]poly.Q{
		924:  polytest.Cyclic(7),
		2560: polytest.Cyclic(8),
		0:    polytest.Parse("x,y", "x - 1", "x^2 - 3"),
		1e18: polytest.Parse("x,y,z", "x^1000000 - 1", "y^1000000 - x", "z^1000000 - y"),
	} {
		var got int64
		err := task.Catch(func() { got = Subdivide(task.New(2, 0), supportsOf(polys), rand.New(rand.NewPCG(1, 1))).Volume })
		if got != want || err != nil {
			t.Errorf("mixed volume %d, %v, want %d", got, err, want)
		}
	}
}

func BenchmarkCyclic10(b *testing.B) {
	supports := supportsOf(polytest.Cyclic(10))
	for b.Loop() {
		Subdivide(task.New(1, 0), supports, rand.New(rand.NewPCG(1, 1)))
	}
}
