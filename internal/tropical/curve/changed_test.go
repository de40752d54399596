package curve

import (
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
)

func TestChangesKeepTheCurve(t *testing.T) {
	for _, c := range []struct {
		equations string
		route     func(*inquiry, *task.Task) Curve
	}{
		{"x^2*y^2+z^3+1, x^4+2*z^3+y^2", (*inquiry).byChart},
		{"x^2-3*y^3, x*z+y+z^2+1", (*inquiry).byChart},
		{"x^2*y^2+z^2+1, x^4*y^4+z^2+3", (*inquiry).byChart},
		{"x*y-2, z-x^2*y^2", (*inquiry).byChart},
		{"x*y-2, x^2*y^2-4", (*inquiry).byChart},
		{"x*y-2, x^2*y^2-5", (*inquiry).byChart},
		{"(x+y+1)^2*(x*z-y+3), x+y*z+2", (*inquiry).byFactors},
		{"(x-2)*(x-3), (x-2)*(y+z+1)", (*inquiry).byFactors},
	} {
		tk := task.New(1, 1)
		q := newInquiry(tk, domain.Ideal{Domain: domain.Rationals(3), Generators: polytest.Parse("x, y, z", strings.Split(c.equations, ",")...)}, Exact)
		if got, want := c.route(q, tk), q.byBases(); got.Dimension != want.Dimension || !slices.EqualFunc(got.Rays, want.Rays, Ray.Equal) {
			t.Errorf("%s gives %v, not %v", c.equations, got, want)
		}
	}
}

func TestNearlyEqualFactorsAreFollowedApart(t *testing.T) {
	tk, equations := task.New(1, 1), polytest.Parse("x, y", "(x*y+x^2+3)^2*(1000000000*(x*y+x^2+3)-y)")
	got := newSystem(tk, 2, equations).byPaths(0, func(Curve) {})
	if want := PlaneRays(equations[0]); !slices.EqualFunc(got.Rays, want, Ray.Equal) {
		t.Fatalf("the rays are %v, not %v", got.Rays, want)
	}
	for i, r := range got.Rays {
		for _, l := range got.Limits[i] {
			r.Multiplicity -= l.Multiplicity
		}
		if r.Multiplicity != 0 {
			t.Errorf("the limits %v do not add up on the ray %v", got.Limits[i], got.Rays[i])
		}
	}
}
