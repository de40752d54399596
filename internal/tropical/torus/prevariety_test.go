package torus

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestTheGeneratorsMatchValuationsAsProductsDo(t *testing.T) {
	rng, long := rand.New(rand.NewPCG(7, 7)), 0
	for trial := range trialtest.Count(16) {
		random := func() poly.Q {
			return poly.Collect(polytest.Random(rng, 4, 9, 2).Map(4, func(image, exp []int32) {
				copy(image, exp)
				image[0] = rng.Int32N(25)
			}))
		}
		// Adding multiples of one generator to the others makes their initial forms degenerate.
		f, low := random(), []int32{-int32(trial%3) * 10, 0, 0, 0}
		generators := []poly.Q{f, poly.Sum(random(), f.Shift(low)).Strip(0), poly.Sum(random(), f.Shift(low)).Strip(0)}
		Modulo(task.New(1, 1), domain.Ideal{Domain: domain.Domain{Roots: []int64{1}, Unknowns: 3}, Generators: generators}, func(_ *task.Task, ideal Ideal) bool {
			fibres := ideal.Over([]int{0})
			if fibres.Dimension != 0 {
				return true
			}
			v := fibres.Valuer()
			for _, own := range []int{1, -1} {
				if got, want := listed(fibres.clusters(v, own)), listed(v.clusters(lattice.NewVector(own), 3)); !slices.Equal(got, want) {
					t.Errorf("trial %d: the valuations are %v, not %v", trial, got, want)
				}
			}
			if fibres.pencils[0].IsLong() {
				long++
			}
			return true
		})
	}
	if long < 5 {
		t.Errorf("only %d pencils were long", long)
	}
}

func listed(clusters []cluster) (texts []string) {
	for _, c := range clusters {
		texts = append(texts, fmt.Sprint(c.valuation, c.points))
	}
	slices.Sort(texts)
	return texts
}
