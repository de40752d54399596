package certify

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

func inSpace(equations ...string) domain.Ideal {
	return domain.Ideal{Domain: domain.Rationals(3), Generators: polytest.Parse("x,y,z", equations...)}
}

func contradicts(tk *task.Task, work func()) bool {
	gaveUp := tk.Try(work)
	return gaveUp != nil && gaveUp.Outcome == task.Contradicted
}

func TestWhatIsProved(t *testing.T) {
	for _, c := range []struct {
		name      string
		equations []string
		doubt     string
	}{
		{"Bézout's number", []string{"x+y+z+1", "x^2+2*y^2-3*z^2+5"}, ""},
		{"a hidden tropism", []string{"x*z-y*z-z^2+x", "z^3-x*y-y*z-z^2-x"}, ""},
		{"branches that part late", []string{"(y-1-x)^2-2*x^5", "z-y+1+x"}, ""},
		{"a finite branch beside others", []string{"(y-2)*((y-1-x)^2-x^7)", "z-x"}, ""},
		{"a repeated factor", []string{"(x+y+z+1)^2*(x-y)", "(2*x-3*y+5*z-7)^3"}, ""},
		{"no complete intersection", []string{"(x+1)*z-(y+1)^2+y+1", "(x+1)^2-y-1", "(x+1)*(y+1)-z-x-1"}, ""},
		{"a tangency", []string{"z-1-(x+y-3)^2", "z-1"}, "not reduced"},
	} {
		tk, equations := task.New(2, 1), polytest.Parse("x,y,z", c.equations...)
		rays, dimension := curve.Rays(tk, 3, equations)
		if got := Curve(tk, inSpace(c.equations...), rays); dimension != 1 || !strings.Contains(got, c.doubt) || (got == "") != (c.doubt == "") {
			t.Errorf("%s: dimension %d, and the doubt %q", c.name, dimension, got)
		}
	}
}

func TestWrongRaysAreContradicted(t *testing.T) {
	tk := task.New(1, 1)
	raysOf := func(equations ...string) []curve.Ray {
		rays, _ := curve.Rays(tk, 3, polytest.Parse("x,y,z", equations...))
		return rays
	}
	line, conic := raysOf("x+y-1", "z-x"), raysOf("x*y-2", "z-x")
	for name, rays := range map[string][]curve.Ray{
		"a component is missing":    line,
		"a component counts twice":  curve.Merge(slices.Concat(line, conic, conic)),
		"one stands for another":    curve.Merge(slices.Concat(line, line, raysOf("y-1", "z-x"))[:7]),
		"the same degree, but bent": curve.Merge(slices.Concat(line, raysOf("x*y-2", "z-y"))),
	} {
		if !contradicts(tk, func() { Curve(tk, inSpace("(x+y-1)*(x*y-2)", "z-x"), rays) }) {
			t.Errorf("%s, and that was not seen", name)
		}
	}
	if !contradicts(tk, func() { Curve(tk, inSpace("(x+y-1)*(x+z-5)", "(z-x)*(x+z-5)"), line) }) {
		t.Error("a surface beside the curve was not seen")
	}
	if !contradicts(tk, func() { Curve(tk, inSpace("x+y+1", "z-x-1-1/10^15"), raysOf("x+y+1", "z-x-1")) }) {
		t.Error("two rays that are taken for their sum were not seen")
	}
}

func TestFalseBranchesAreRefused(t *testing.T) {
	tk, equations := task.New(1, 1), polytest.Parse("x,y,z", "y^2-2-x", "z-x*y-1")
	ray := curve.Ray{Direction: []int64{1, 0, 0}, Multiplicity: 2}
	s := bestSlice(tk, equations, []curve.Ray{ray})
	branches := s.expand(6)
	if doubt, _ := s.proveRay(ray, branches, 6); doubt != "" {
		t.Fatal(doubt)
	}
	if doubt, _ := s.proveRay(curve.Ray{Direction: ray.Direction, Multiplicity: 4}, slices.Concat(branches, branches), 6); doubt == "" {
		t.Error("a branch that is listed twice counts twice")
	}
	terms := branches[0].Series[1].Terms
	terms[3] = puiseux.Term{Exponent: terms[3].Exponent, Coefficient: []*big.Rat{new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 300)), terms[3].Coefficient[1]}}
	if doubt, _ := s.proveRay(ray, branches, 6); doubt == "" {
		t.Error("a wrong term goes unseen")
	}
}
