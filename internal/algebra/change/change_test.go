package change

import (
	"testing"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Package variety compares the ways back with its plain route.

func overT(names string, generators ...string) domain.Ideal {
	polys := polytest.Parse("t, "+names, generators...)
	return domain.Ideal{Domain: domain.Domain{Roots: []int64{1}, Unknowns: polys[0].Vars - 1}, Generators: polys}
}

func TestChartsAreSmall(t *testing.T) {
	for _, c := range []struct {
		ideal          domain.Ideal
		unknowns       int
		bezout, height int64
	}{
		{overT("x, a, b, c, d, e", "a+b*x+c*x^2+d*x^3+e*x^4", "b*x+2*c*x^2+3*d*x^3+4*e*x^4"), 4, 1, 0},
		{overT("x, y, z", "x-t^30", "y-x^30", "z-y^30"), 0, 1, 0},
		{overT("x, y, z", "x^300+y^200*t^7+1", "x^300*t^50+z*y+2"), 3, 1, 1},
		{overT("x, y, z", "x^2-y^3", "x*z+y^2*z+t"), 2, 1, 0},
	} {
		chart := OnTorus(task.New(1, 1), c.ideal)
		if chart.Unknowns != c.unknowns || Bezout(chart.Ideal).Int64() != c.bezout || Height(chart.Ideal) != c.height {
			t.Errorf("%v has the chart %v", c.ideal, chart.Ideal)
		}
	}
}

func TestABinomialIsSolvedOnlyForAUnit(t *testing.T) {
	for adic, solved := range map[uint64]int{2: 0, 3: 1} {
		ideal := domain.Ideal{Domain: domain.Domain{Adic: adic, Unknowns: 2}, Generators: polytest.Parse("x, y", "x-2*y", "x+y+1")}
		if got := len(OnTorus(task.New(1, 1), ideal).Solved); got != solved {
			t.Errorf("%d-adically %d binomials are solved", adic, got)
		}
	}
}

func TestSolveGivesAGraph(t *testing.T) {
	g := Solve(task.New(1, 1), overT("x, y, z", "2*x-y-t", "y-z^2", "x^2+z^3+1"), func(int, poly.Q) bool { return true })
	if got := polytest.Format("t, x, y, z", append(g.Values, g.Generators...)); len(g.Variables) != 2 || got != "1/2*z^2 + 1/2*t, z^2, 1/4*z^4 + 1/2*t*z^2 + z^3 + 1/4*t^2 + 1" {
		t.Errorf("the values and generators are %s", got)
	}
}
