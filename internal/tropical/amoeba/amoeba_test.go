package amoeba

import (
	"fmt"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/numeric/homotopy"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

func rays(t *testing.T, seed uint64, names string, equations ...string) (found []Ray, dimension, degree int) {
	t.Helper()
	tk := task.New(2, seed)
	err := tk.Run(t.Context(), func() {
		n := 1 + strings.Count(names, ",")
		ideal := domain.Ideal{Domain: domain.Rationals(n)}
		for _, f := range polytest.Parse(names, equations...) {
			if f.Len() > 0 {
				ideal.Generators = append(ideal.Generators, f.Strip(poly.Variables(0, n)...))
			}
		}
		dimension = Rays(tk, ideal, 0, func(r []Ray) { found = r })
	})
	for _, r := range found {
		degree += int(r.Multiplicity * order(r.Direction, 0))
	}
	if err != nil {
		t.Fatalf("%q: %v", equations, err)
	}
	return found, dimension, degree
}

func format(rays []Ray) (text string) {
	for _, r := range rays {
		text += fmt.Sprint(r.Direction, r.Multiplicity, " ")
	}
	return strings.TrimSpace(text)
}

// Jensen, Leykin and Yu, Example 4.1, whose rays are the negatives of these.
func TestTheKnotOfThePaper(t *testing.T) {
	const want = "[-2 0 1 2 0 -2 1 0 0 1] 2 [-2 2 1 0 0 -2 0 0 1 1] 2 [0 -1 0 1 -1 0 -1 0 0 -1] 3 [0 0 0 2 0 4 7 2 0 1] 1 " +
		"[0 1 0 -1 -1 0 0 0 -1 -1] 3 [0 2 0 0 0 4 0 2 7 1] 1 [1 -1 0 -1 1 0 -1 0 -1 0] 4 [2 -1 -2 -1 1 0 -1 -2 -1 0] 2"
	for seed := range uint64(3) {
		found, _, degree := rays(t, seed, "z1,z2,z3,z4,z5,w1,w2,w3,w4,w5",
			"z1 + w1 - 1", "z2 + w2 - 1", "z3 + w3 - 1", "z4 + w4 - 1", "z5 + w5 - 1", "-z2*z4*w1*w5 + w2*w4",
			"z2*z4*z5^2*w1^2 - z1^2*w2*w3*w4*w5", "-z3^2*w1 + w3^2", "-z2*z4*z5^2 + w5^2")
		if format(found) != want || degree != 22 || len(found[2].Limits) != 3 {
			t.Fatalf("seed %d: degree %d, %v", seed, degree, found)
		}
		for _, limit := range found[2].Limits {
			if x := limit.Point[0]; cmplx.Abs(x*x*x+2*x*x-x-1) > 1e-9 || limit.Multiplicity != 1 {
				t.Errorf("seed %d: the limit %v", seed, limit)
			}
		}
	}
}

func TestCurvesThatAreNotPlain(t *testing.T) {
	for _, c := range []struct {
		equations []string
		want      string
	}{
		// Not reduced, with no square among the equations.
		{[]string{"(x + y + 1)^3 + (z - 2)*(x + 5)", "z - 2"}, "[-1 -1 0] 3 [0 1 0] 3 [1 0 0] 3"},
		// The length is 3, where two generic combinations of the equations have 4.
		{[]string{"(x - 1)^2", "(x - 1)*(y - z)", "(y - z)^2"}, "[0 -1 -1] 3 [0 1 1] 3"},
		{[]string{"(x*y - 1)^2*(x - 3)", "z - x"}, "[-1 1 -1] 2 [0 -1 0] 1 [0 1 0] 1 [1 -1 1] 2"},
		// A plane outside the torus.
		{[]string{"x*(x + y + 1)", "x*(z - y^2)"}, "[-1 -1 -2] 1 [0 1 2] 1 [1 0 0] 1"},
		// z is what is left when 24 orders cancel.
		{[]string{"y - x - x^2 - x^25", "z - y + x + x^2"}, "[-1 -25 -25] 1 [0 1 0] 24 [1 1 25] 1"},
		// Two tentacles run together until x is 10^−30.
		{[]string{"x + y - 1", "z - x - 1e-30"}, "[-1 -1 -1] 1 [0 0 1] 1 [0 1 0] 1 [1 0 0] 1"},
	} {
		if found, _, _ := rays(t, 0, "x,y,z", c.equations...); format(found) != c.want {
			t.Errorf("%q: %s, want %s", c.equations, format(found), c.want)
		}
	}
}

func TestDimensionsOtherThanOne(t *testing.T) {
	for _, c := range []struct {
		equations []string
		want      int
	}{
		{[]string{"0"}, 3},
		{[]string{"x + y + z + 1"}, 2},
		{[]string{"x - 1", "x^2 - 1"}, 2},
		{[]string{"(x + y + z + 1)*(x - 2)", "(x + y + z + 1)*(y - z)"}, 2},
		// No path of the sparse homotopy ends on the plane x = 1.
		{[]string{"(x - 1)*(x - 2)*y + (x - 1)^2*z", "(x - 1)^2*(x - 3)"}, 2},
		{[]string{"x - 1", "y - 2", "z^2 - 3"}, 0},
		{[]string{"x + y", "x - y"}, -1},
		{[]string{"x*y", "z - 1"}, -1},
	} {
		if _, dimension, _ := rays(t, 0, "x,y,z", c.equations...); dimension != c.want {
			t.Errorf("%q: dimension %d, want %d", c.equations, dimension, c.want)
		}
	}
}

func TestMonodromyFindsThePointsThatTheTraceMisses(t *testing.T) {
	tk := task.New(2, 0)
	c := &curve{tk: tk, n: 3, scales: make([]int, 3), rng: tk.Choices("test"), accuracy: 32}
	c.equations = polytest.Parse("x,y,z", "x^2 + y*z - 3*z + 1", "y^3 - x*z + 2*x - 5")
	points, _, _ := c.witness()
	if err := c.split(points[:len(points)-1]); err != nil || c.degree() != 6 || len(points) != 6 {
		t.Fatalf("%d points of %d: %v", c.degree(), len(points), err)
	}
	p := c.parts[0]
	p.points = slices.Delete(p.points, 1, 6)
	if c.traceIsLinear(p, homotopy.Care{}) {
		t.Error("one point of six passes the trace test")
	}
	if err := c.findRays(func([]Ray) {}); err == nil {
		t.Error("one point of six passes the completeness test")
	}
	if err := c.fill(p); err != nil || len(p.points) != 6 {
		t.Errorf("%d points: %v", len(p.points), err)
	}
}
