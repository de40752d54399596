package series

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/run/task"
)

func newRing(modulus ...uint64) Ring {
	return Ring{modular.FourierPrimes(task.New(1, 0)).Next().NewExtension(modulus)}
}

func TestProductAndReciprocalAgreeWithPlainSums(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, r := range []Ring{newRing(0, 1), newRing(5, 1, 0, 3)} {
		for _, n := range []int{1, 2, 7, 100, 600} {
			a, b, want := make(Series, n*r.Degree), make(Series, n*r.Degree), make(Series, n*r.Degree)
			for i := range a {
				a[i], b[i] = rng.Uint64N(r.P), rng.Uint64N(r.P)
			}
			for i := range n {
				r.AddMultiple(r.Drop(want, i), r.Cut(b, n-i), r.At(a, i))
			}
			inverse, ok := r.Reciprocal(b, n)
			if !slices.Equal(r.Mul(a, b, n), want) || !ok || !slices.Equal(r.Mul(want, inverse, n), a) {
				t.Errorf("degree %d, length %d", r.Degree, n)
			}
		}
	}
}

func TestNewtonFindsTheCatalanNumbers(t *testing.T) {
	r := newRing(0, 1)
	program := NewSystem([]int64{1, 0, 0}, polytest.Parse("t, x, y", "y - x^2", "x - 1 - t*y"))
	root := Root{Evaluator: program.NewEvaluator(r, r.Scalar(1)), Y: []Series{{1}, {1}}, Precision: 1}
	if !root.Refine(9) || !slices.Equal(root.Y[0], Series{1, 1, 2, 5, 14, 42, 132, 429, 1430}) {
		t.Errorf("got %v", root.Y[0])
	}
}

func TestNewtonCopesWithANearbyRootAndRefusesAWrongStart(t *testing.T) {
	r := newRing(0, 1)
	program := NewSystem([]int64{1, 0}, polytest.Parse("t, y", "((1 - t)*y - 1)*(y - 1 - t - t^2)"))
	for last, want := range map[uint64]bool{1: true, 2: false} {
		root := Root{Evaluator: program.NewEvaluator(r, r.Scalar(1)), Y: []Series{{1, 1, 1, last}}, Precision: 4, Loss: 3, Contact: 3}
		if ok := root.Refine(20); ok != want || ok && !slices.Equal(root.Y[0], slices.Repeat(Series{1}, 20)) {
			t.Errorf("from the coefficient %d: %v, %v", last, root.Y[0], ok)
		}
	}
}
