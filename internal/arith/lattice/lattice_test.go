package lattice

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestShortenFindsAPlantedRelationAndKeepsTheLattice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range trialtest.Count(20) {
		const n = 5
		relation, basis, sum := Unit(n+1, 0), make([]Vector, n), int64(0)
		for i := n - 1; i > 0; i-- {
			x, c := rng.Int64N(1<<55), rng.Int64N(7)-3
			basis[i] = append(Unit(n, i), NewInt(x))
			relation[i], sum = NewInt(c), sum+c*x
		}
		basis[0] = append(Unit(n, 0), NewInt(-sum))
		short := Shorten(task.New(1, 0), basis, big.NewInt(100))
		if len(short) != 1 || !short[0].Equal(relation) && !short[0].Equal(relation.Neg()) {
			t.Fatalf("got %v, want ±%v", short, relation)
		}
		if all := Shorten(task.New(1, 0), basis, nil); !slices.EqualFunc(Hermite(n+1, all), Hermite(n+1, basis), Vector.Equal) {
			t.Fatalf("%v and %v span different lattices", all, basis)
		}
	}
}

func TestSplitGivesASaturatedKernel(t *testing.T) {
	form := NewVector(6, 10, 15)
	kernel, pivot := Split(Identity(3), form)
	got := fmt.Sprint(Apply(kernel, form), form.Dot(pivot), Index(3, append(kernel, pivot)))
	if got != "[0 0] 1 1" {
		t.Error(got)
	}
	if _, pivot = Split(kernel, form); pivot != nil {
		t.Error("the form vanishes, yet has the pivot", pivot)
	}
}
