package lattice

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
)

func vector(entries ...int64) BigVector {
	v := make(BigVector, len(entries))
	for i, x := range entries {
		v[i] = big.NewInt(x)
	}
	return v
}

func TestShortenFindsAPlantedRelationAndKeepsTheLattice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		const n = 5
		relation, basis, sum := vector(1, 0, 0, 0, 0, 0), make([]BigVector, n), int64(0)
		for i := n - 1; i >= 0; i-- {
			basis[i] = BigUnit(n+1, i, big.NewInt(1))
			if basis[i][n].SetInt64(-sum); i > 0 {
				x, c := rng.Int64N(1<<55), rng.Int64N(7)-3
				basis[i][n].SetInt64(x)
				relation[i].SetInt64(c)
				sum += c * x
			}
		}
		short := Shorten(task.New(1, 0), basis, big.NewInt(100))
		if len(short) != 1 || new(big.Int).Abs(short[0].Dot(relation)).Cmp(relation.Dot(relation)) != 0 {
			t.Fatalf("got %v, want ±%v", short, relation)
		}
		if _, index := Pivots(basis); index.Int64() != 1 {
			t.Fatalf("the reduced basis has index %v", index)
		}
	}
}

func TestKernelIsSaturated(t *testing.T) {
	functional := vector(6, 10, 15)
	kernel, pivot := Split(Standard(3), functional)
	coordinates, index := Pivots(kernel)
	got := fmt.Sprint(functional.Dot(kernel[0]), functional.Dot(kernel[1]), functional.Dot(pivot), coordinates, index)
	if got != "0 0 1 [0 1] 15" {
		t.Error(got)
	}
}
