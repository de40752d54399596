package atpoint

import (
	"math/rand/v2"
	"testing"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func system(equations ...string) *System {
	return NewSystem(task.New(1, 0), polytest.Parse("x,y", equations...), []int{0, 0})
}

func point(x ...complex128) (out []bigcomplex.Complex) {
	for _, z := range x {
		out = append(out, multifloat.Quad{}.From(z, 0).Big())
	}
	return out
}

func TestOnlySimpleRootsAreCertified(t *testing.T) {
	for _, c := range []struct {
		s            *System
		start        []bigcomplex.Complex
		simple, real bool
	}{
		{system("x^2 - 2", "y - x^3"), point(1.41421356+1e-9i, 2.82842712), true, true},
		{system("x - 1", "(y - 1)^2 + 1e-20"), point(1, 1+1e-10i), true, false},
		{system("(x - 1)^2", "y - x"), point(1+1e-9, 1), false, false},
		{system("(x - 1)^2", "y - x"), point(1, 1), false, false},
		{system("x*y - 1", "(x*y - 1)*(x + 5)"), point(2+1e-9, 0.5), false, false},
		{system("x^2 - 2", "y - x"), point(1.5, 1.5), false, false},
	} {
		if root, ok := c.s.Refine(c.start, 26, 150); ok != c.simple || root.Real != c.real || ok && root.Accuracy < 150 {
			t.Errorf("%s: %+v, %t", polytest.Format("x,y", c.s.equations), root, ok)
		}
	}
}

// The test must hold by itself, whatever point the iteration hands it.
func TestKrawczykBoundsTheTrueError(t *testing.T) {
	s, passed := system("(x - 3)*(x - 3.001)", "x*y - 6"), 0
	for exponent := -90; exponent < 0; exponent += 3 {
		var like multifloat.Quad
		x := []multifloat.Quad{like.From(3, 0).Add(like.From(1+1i, exponent)), like.From(2, 0)}
		root, proved := (&newton[multifloat.Quad]{System: s, coefficients: s.quads, x: x}).certify()
		if proved && (root.Accuracy > 1-exponent || exponent > -11) {
			t.Errorf("an error of 2^%d passes with %d bits", exponent, root.Accuracy)
		}
		if proved {
			passed++
		}
	}
	if passed < 15 {
		t.Errorf("only %d good points pass", passed)
	}
}

// Where the origin is the only solution, its multiplicity is the degree of the ideal.
func TestMultiplicityIsTheDegreeOfAPrimaryIdeal(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(6, 1)), task.New(1, 0)
	for range trialtest.Count(30) {
		equations := polytest.Parse("x,y,z", "x^4", "y^3", "z^3")
		for range 1 + rng.IntN(3) {
			equations = append(equations, polytest.Random(rng, 3, 3, 2).Shift([]int32{rng.Int32N(2), 1, 0}))
		}
		want := ideal.TakeCensus(tk, 3, equations, false).Degree.Int64()
		// The same point, moved to x = −1.
		equations = poly.Each(equations, func(f poly.Q) poly.Q { return poly.Translate(tk, f, 0, polytest.Parse("x", "1")[0].Coefs[0]) })
		if got, ok := NewSystem(tk, equations, make([]int, 3)).Multiplicity(point(-1+1e-24i, 0, 0), 76, 100); !ok || int64(got) != want {
			t.Fatalf("%s: %d, %t, want %d", polytest.Format("x,y,z", equations), got, ok, want)
		}
	}
}

func TestAPointOfACurveExceedsEveryLimit(t *testing.T) {
	if got, ok := system("x*y - 1", "(x*y - 1)^2").Multiplicity(point(2, 0.5), 80, 9); !ok || got <= 9 {
		t.Errorf("got %d, %t", got, ok)
	}
}
