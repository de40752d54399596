package initial

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

func byStandardBasis(tk *task.Task, generators []poly.Q, weight []*big.Int) []poly.Q {
	return groebner.OverRationals(tk, InitialForms(groebner.OverRationals(tk, generators, StandardBasis(weight)), weight), ideal.Degrevlex)
}

func TestTheFlatLimitAgreesWithAStandardBasis(t *testing.T) {
	found := 0
	for seed := range uint64(60) {
		tk, rng := task.New(1, seed), rand.New(rand.NewPCG(seed, 2))
		generators, weight := []poly.Q{polytest.Random(rng, 4, 4, 3)}, []*big.Int{big.NewInt(1 + rng.Int64N(2))}
		for range 1 + rng.IntN(2) {
			generators = append(generators, poly.Sum(generators[0], poly.Mul(tk, poly.Variable(4, 0), polytest.Random(rng, 4, 3, 2))))
		}
		for range 3 {
			weight = append(weight, big.NewInt(rng.Int64N(4)-1))
		}
		if got, ok := flatLimit(tk, generators, weight); ok {
			found++
			if want := byStandardBasis(tk, generators, weight); !slices.EqualFunc(got, want, poly.Equal) {
				t.Errorf("%s at %v: got %s, want %s", polytest.Format("t,x,y,z", generators), weight, polytest.Format("x,y,z", got), polytest.Format("x,y,z", want))
			}
		}
	}
	if found < 50 {
		t.Errorf("only %d limits were found", found)
	}
}

// The difference of the generators is u^665857·x − v^470832·y, whose two weights differ by less than 10^−6.
func TestAnIrrationalWeightIsNotRounded(t *testing.T) {
	generators := polytest.Parse("u,v,x,y,z", "z - 1 + u^665857*x", "z - 1 + v^470832*y")
	weights := append(omega.Default(2), nil, nil, nil)
	if got := polytest.Format("x,y,z", Ideal(task.New(1, 0), generators, 2, weights, false)); got != "z - 1, y" {
		t.Errorf("got %s", got)
	}
}
