package torus

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func rational(names, generators string) domain.Ideal {
	polys := polytest.Parse(names, strings.Split(generators, ",")...)
	return domain.Ideal{Domain: domain.Rationals(polys[0].Vars), Generators: polys}
}

// multiplicity returns that of a linear tropical variety, or "none".
func multiplicity(exact domain.Ideal) string {
	return Modulo(task.New(1, 1), exact, func(_ *task.Task, t Ideal) string {
		if m, isLinear := t.Saturated().Multiplicity(); isLinear {
			return m.String()
		}
		return "none"
	})
}

func TestTheMultiplicityOfALinearSpace(t *testing.T) {
	for name, c := range map[string][2]string{
		"three cosets":             {"x^3 - 2*y^3, z - 1", "3"},
		"an embedded point":        {"(3*y - 1)^2, (3*y - 1)*(z - 2), x - 1", "1"},
		"a point beside a coset":   {"(x*y^2 - 1)*(x - 2), (x*y^2 - 1)*(y - 3), (x*y^2 - 1)*(z - 5)", "1"},
		"a twisted double line":    {"x - 1 - z*(y - 1), (y - 1)^2", "2"},
		"a twisted double coset":   {"x^2 - z^3 - (z + x + 1)*(y - 1), (y - 1)^2", "2"},
		"a line across a plane":    {"(x - 1)*(y - 2), (x - 1)*(z - 3)", "none"},
		"a line along a plane":     {"(x - 1)*(x - 2), (x - 1)*(y + z + 1)", "1"},
		"cosets of two directions": {"(x - 1)*(y - 1), z - 1", "none"},
		"a quartic curve":          {"x^2 + y^2 + z^2 + x + 1, x*y + y*z + z + 2", "none"},
		"a sparse curve":           {"x^20 + y + z + 1, y^21 + z^2 + x + 2", "none"},
	} {
		if got := multiplicity(rational("x, y, z", c[0])); got != c[1] {
			t.Errorf("%s: got %s, want %s", name, got, c[1])
		}
	}
}

// A curve's tropical variety is linear if it has two rays, whose multiplicity it then has.
func TestTheMultiplicityOfACurveAgreesWithItsRays(t *testing.T) {
	rng, linear := rand.New(rand.NewPCG(1, 1)), 0
	for range trialtest.Count(60) {
		tk := task.New(1, 0)
		f, g := polytest.Random(rng, 3, 2, 3), polytest.Random(rng, 3, 2+rng.IntN(4)/3, 2)
		exact := domain.Ideal{Domain: domain.Rationals(3), Generators: []poly.Q{poly.Mul(tk, f, f), poly.Sum(g, poly.Mul(tk, f, polytest.Random(rng, 3, 2, 1)))}}
		want := Modulo(tk, exact, func(_ *task.Task, t Ideal) string {
			if dimension, _ := t.Saturated().Size(); dimension != 1 {
				return ""
			}
			if rays := t.Curve(new(lattice.Span)); len(rays) == 2 {
				linear++
				return rays[0].Multiplicity.String()
			}
			return "none"
		})
		if want != "" && multiplicity(exact) != want {
			t.Errorf("%s: got %s, want %s", polytest.Format("x, y, z", exact.Generators), multiplicity(exact), want)
		}
	}
	if linear < 10 {
		t.Errorf("only %d varieties were linear", linear)
	}
}
