package ideal

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestCensusCountsIsolatedPoints(t *testing.T) {
	for _, c := range []struct {
		generators             []string
		total, distinct, zeros int
	}{
		{[]string{"x^2", "x*y", "z"}, 0, 0, 0},                                      // an embedded point
		{[]string{"x^2*(x - 1)^2", "x*y", "z^2"}, 4, 1, 0},                          // and an isolated one
		{[]string{"(x - 1)*x", "(x - 1)*y*(y - 1)", "(x - 1)*y*z"}, 1, 1, 1},        // a plane and a line
		{[]string{"x*(x - 1)", "x*(y - 1)*y", "x*(z - y)", "x^2*y - x*z"}, 2, 2, 0}, // overdetermined
		{[]string{"x^9999", "y^9999", "z"}, 9999 * 9999, 1, 1},
		{[]string{"(x^300 - y*z - 1)*x", "(x^300 - y*z - 1)*(y^2 - 2)", "(x^300 - y*z - 1)*(z - 1)"}, 2, 2, 2},
		{[]string{"x + y + z"}, 0, 0, 0},
	} {
		census := TakeCensus(task.New(1, 0), 3, polytest.Parse("x,y,z", c.generators...), false)
		got := [3]int{int(census.Isolated().Int64()), census.Distinct(3), census.Zeros(0)}
		if want := [3]int{c.total, c.distinct, c.zeros}; got != want {
			t.Errorf("%q: %v, want %v", c.generators, got, want)
		}
	}
}

// A product of ideals has components of every dimension, and embedded ones where they meet.
func TestTorsionAndSaturationFindTheSamePoints(t *testing.T) {
	rng, tk, withPoints := rand.New(rand.NewPCG(14, 1)), task.New(1, 0), 0
	for range trialtest.Count(60) {
		vars := 2 + rng.IntN(2)
		var generators []poly.Q
		larger := []poly.Q{polytest.Random(rng, vars, 2, 2), polytest.Random(rng, vars, 2, 1)}[:1+rng.IntN(vars-1)]
		for range vars {
			f := polytest.Random(rng, vars, 2+rng.IntN(2), 2)
			for _, g := range larger {
				generators = append(generators, poly.Mul(tk, f, g))
			}
		}
		c := TakeCensus(tk, vars, generators, false)
		if c.Dimension <= 0 {
			continue
		}
		field := c.isolated().field
		plain, fast := bySaturation(groebner.NewSession(tk, field), vars, c.basis), noPoints(groebner.NewSession(tk, field), vars)
		if torsionDegree(tk, Leads(c.basis)) >= 0 {
			fast = byTorsion(groebner.NewSession(tk, field), vars, c.basis)
		}
		if plain.total().Cmp(fast.total()) != 0 || plain.distinct(vars) != fast.distinct(vars) {
			t.Fatalf("%s: %v points by saturation, %v by torsion", polytest.Format("x,y,z", generators), plain.total(), fast.total())
		}
		withPoints += plain.total().Sign()
	}
	if withPoints < 10 {
		t.Errorf("only %d ideals had isolated points", withPoints)
	}
}

func TestClassesHaveMultiplicitiesAndExactZeros(t *testing.T) {
	tk := task.New(1, 0)
	generators := polytest.Parse("x,y", "(x + y - 7)*(x^2 - 2)^3*(3*x - 1)", "(x + y - 7)*(y - x^2 + 2)")
	classes := TakeCensus(tk, 2, generators, false).Classes(tk, 8)
	if len(classes) != 2 {
		t.Fatalf("%+v", classes)
	}
	rational, quadratic := classes[0], classes[1]
	if rational.Minimal.Lead().Cmp(big.NewInt(3)) != 0 || rational.Multiplicity != 1 || rational.Numerators[1] == nil {
		t.Errorf("%+v", rational)
	}
	if quadratic.Minimal.Degree() != 2 || quadratic.Multiplicity != 3 || quadratic.Numerators[1] != nil {
		t.Errorf("%+v", quadratic)
	}
}
