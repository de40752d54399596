package initial

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestChangesKeepTheInitialIdeal(t *testing.T) {
	tk, rng, ordered, cancelled := task.New(1, 1), rand.New(rand.NewPCG(6, 6)), 0, 0
	for trial := range trialtest.Count(80) {
		// Variable 1 makes the generators homogeneous for (1, 1, −1, 2).
		graded := func() poly.Q {
			return poly.Collect(polytest.Random(rng, 4, 4, 2).Map(4, func(image, exp []int32) {
				copy(image, exp)
				image[1] = exp[2] - exp[0] - 2*exp[3]
			}).Strip(1))
		}
		f, g := graded(), graded()
		if trial%4 < 2 {
			g = poly.Sum(f.Shift([]int32{0, 1, 0, 0}), g.Shift([]int32{5, 0, 0, 0}))
		}
		q := question{Ideal: domain.Ideal{Domain: domain.Rationals(4), Generators: []poly.Q{f, g}}}
		for range 4 {
			q.surrogate = append(q.surrogate, big.NewInt(rng.Int64N(7)-5))
		}
		if trial%2 == 0 {
			q.Roots, q.Unknowns, q.surrogate[0] = []int64{1}, 3, big.NewInt(2)
		}
		if f.Len() == 0 || g.Len() == 0 {
			continue
		}
		want := byStandardBasis(tk, q)
		if q.wellOrder(tk) != nil {
			ordered++
			if got := byWellOrder(tk, q); !slices.EqualFunc(got, want, poly.Equal) {
				t.Errorf("trial %d: the well-order gives %v, not %v", trial, got, want)
			}
		}
		if other := q.cancelled(tk); !slices.EqualFunc(other.Generators, q.Generators, poly.Equal) {
			cancelled++
			if got := byStandardBasis(tk, other); !slices.EqualFunc(got, want, poly.Equal) {
				t.Errorf("trial %d: the other generators give %v, not %v", trial, got, want)
			}
		}
	}
	if ordered < 10 || cancelled < 10 {
		t.Errorf("only %d had a well-order, and %d a cancellation", ordered, cancelled)
	}
}
