package initial

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/trialtest"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

func plainly(tk *task.Task, generators []poly.Q, weight []*big.Int) []poly.Q {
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
		q := question{Ideal: valued(1, generators), surrogate: weight}
		var got []poly.Q
		if tk.Try(func() { got = byFlatLimit(tk, q) }) == nil {
			found++
			if want := plainly(tk, generators, weight); !slices.EqualFunc(got, want, poly.Equal) {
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
	if got := polytest.Format("x,y,z", Ideal(task.New(1, 0), valued(2, generators), weights)); got != "z - 1, y" {
		t.Errorf("got %s", got)
	}
}

func valued(bases int, generators []poly.Q) domain.Ideal {
	return domain.Ideal{Domain: domain.Domain{Roots: slices.Repeat([]int64{1}, bases), Unknowns: generators[0].Vars - bases}, Generators: generators}
}

func TestTheChecksPassTheAnswerAndNoOther(t *testing.T) {
	checked := 0
	for seed := range trialtest.Count(40) {
		tk, rng := task.New(1, uint64(seed)), rand.New(rand.NewPCG(uint64(seed), 3))
		f := polytest.Random(rng, 4, 3, 2)
		exact := valued(1, []poly.Q{f, poly.Sum(f, poly.Mul(tk, poly.Variable(4, 0), polytest.Random(rng, 4, 3, 2)))})
		weights := []omega.Number{omega.Rational(big.NewRat(1, 1)), nil, omega.Rational(big.NewRat(rng.Int64N(3)-1, 2)), nil}
		point, q := At(tk, exact, weights, false), newQuestion(tk, exact, weights)
		if want := plainly(tk, exact.Generators, q.surrogate); !slices.EqualFunc(point.Basis, want, poly.Equal) {
			t.Errorf("%s: got %s", polytest.Format("t,x,y,z", exact.Generators), polytest.Format("x,y,z", point.Basis))
		}
		if !slices.Contains(tk.Checks(), "saturation") {
			continue
		}
		checked++
		if gaveUp := tk.Try(func() { isSaturatedLimit(tk, q, "", point.Basis[1:]) }); gaveUp == nil {
			t.Errorf("%s: a smaller ideal has passed", polytest.Format("t,x,y,z", exact.Generators))
		}
		if gaveUp := tk.Try(func() { holdsForms(tk, q, "", polytest.Parse("x,y,z", "x^9 - 7")) }); gaveUp == nil || gaveUp.Outcome != task.Contradicted {
			t.Errorf("%s: another ideal holds the forms", polytest.Format("t,x,y,z", exact.Generators))
		}
	}
	if checked < 30 {
		t.Errorf("only %d answers were checked by saturation", checked)
	}
}
