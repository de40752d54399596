package domain_test

import (
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
)

func TestAReductionSendsTheGeneratorToARoot(t *testing.T) {
	// z stands for a cube root of 2.
	ideal := domain.Ideal{Domain: domain.Domain{Unknowns: 2, Minimal: intpoly.New(-2, 0, 0, 1)}, Generators: polytest.Parse("x, y, z", "x*z + x + y")}
	for seed := range uint64(20) {
		r, images := ideal.Reduce(task.New(1, seed))
		root := r.Values[0]
		if r.Pow(root, 3) != 2 || images[0].Vars != 2 || !slices.Equal(images[0].Coefs, []uint32{uint32(r.Add(root, 1)), 1}) {
			t.Errorf("modulo %d the root is %d and the image %v", r.P, root, images[0])
		}
	}
}

func TestConfirmedWaitsForARepetition(t *testing.T) {
	tk, draws := task.New(1, 0), []int{7, 0, 3, 5, 3, 7}
	next := func() (x int, lucky bool) {
		x, draws = draws[0], draws[1:]
		return x, x != 0
	}
	if got := domain.Confirmed(tk, "a number", next, func(a, b int) bool { return a == b }); got != 3 {
		t.Errorf("got %d, want 3", got)
	}
	gaveUp := tk.Try(func() { domain.Lucky(tk, "a number", func() (int, bool) { return 0, false }) })
	if gaveUp == nil || gaveUp.Outcome != task.Unlucky {
		t.Errorf("endless bad luck gave %v", gaveUp)
	}
}
