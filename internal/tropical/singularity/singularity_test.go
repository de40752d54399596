package singularity

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func germOf(t *testing.T, equations []poly.Q, at ...int64) (g *Germ, err error) {
	t.Helper()
	tk, n := task.New(1, 0), equations[0].Vars
	point := Point{Field: numberfield.Rationals(tk), Coordinates: make([]numberfield.Element, n)}
	for v, x := range at {
		point.Coordinates[v] = numberfield.Rational(big.NewRat(x, 1))
	}
	err = tk.Run(t.Context(), func() { g = At(tk, domain.Ideal{Domain: domain.Rationals(n), Generators: equations}, point) })
	return g, err
}

// shape writes the invariants so that the order of the branches does not show.
func shape(g *Germ) string {
	rows := make([]string, len(g.Branches))
	for i, b := range g.Branches {
		rows[i] = fmt.Sprint(b.Semigroup, b.Delta, slices.Sorted(slices.Values(g.Intersections[i]))[1:])
	}
	slices.Sort(rows)
	return fmt.Sprint(g.Delta, rows)
}

func TestKnownGerms(t *testing.T) {
	for _, c := range [][3]string{
		{"x, y", "y - x^2", "0 [[1] 0 []]"},
		{"x, y", "x - y^2 + y^3", "0 [[1] 0 []]"},
		{"x, y", "x*y*(x^2 + y^2)", "6 [[1] 0 [1 1 1] [1] 0 [1 1 1] [1] 0 [1 1 1] [1] 0 [1 1 1]]"},
		{"x, y", "(x^2 - y^3)^2 - 4*y^5*x - y^7", "8 [[4 6 13] 8 []]"},
		{"x, y", "(y^2 - 2*x^2)^2 - x^6", "8 [[1] 0 [1 1 2] [1] 0 [1 1 2] [1] 0 [1 1 2] [1] 0 [1 1 2]]"},
		{"x, y", "(y^2 - x^3)*(x - 1)^2", "1 [[2 3] 1 []]"},
		{"x, y, z", "x*y, y*z, x*z", "2 [[1] 0 [1 1] [1] 0 [1 1] [1] 0 [1 1]]"},
		{"x, y, z", "y^2 - x^3, z^2 - x^2*y", "5 [[4 6 7] 5 []]"},
		{"x, y, z", "(z - 1)*(y^2 - x^3), (z - 1)*z", "1 [[2 3] 1 []]"},
	} {
		if g, err := germOf(t, polytest.Parse(c[0], c[1])); err != nil || shape(g) != c[2] {
			t.Errorf("%s: got %v, %v; want %s", c[1], g, err, c[2])
		}
	}
}

func TestWhatIsNoReducedCurveIsRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"x, y", "x + y - 1", "not on the curve"},
		{"x, y", "x*(y - x^2 - x*y)^2", "not reduced"},
		{"x, y", "x*y, y^2", "not reduced"},
		{"x, y", "x^2, y^3", "isolated"},
		{"x, y, z", "y^2, z - x", "not reduced"},
		{"x, y, z", "x*y, x*z", "dimension 2"},
	} {
		if _, err := germOf(t, polytest.Parse(c[0], c[1])); !errors.As(err, new(*UnfitError)) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func TestChosenExponentsSurviveAChangeOfCoordinates(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	choices := []struct{ characteristic, multiplicities []int64 }{
		{[]int64{2, 5}, []int64{2, 2, 1, 1}},
		{[]int64{3, 5}, []int64{3, 2, 1, 1}},
		{[]int64{4, 6, 7}, []int64{4, 2, 2, 1, 1}},
		{[]int64{4, 6, 9}, []int64{4, 2, 2, 2, 1, 1}},
		{[]int64{6, 8, 9}, []int64{6, 2, 2, 2, 1, 1}},
	}
	for trial := range trialtest.Count(10) {
		want, y := choices[trial%len(choices)], "0"
		for _, k := range want.characteristic[1:] {
			y += fmt.Sprintf("+%d*s^%d", 1+rng.IntN(3), k)
		}
		// The change is invertible, moves the point to (1, 2), and may make x = 1 the tangent.
		u, v := fmt.Sprintf("x - 1 + %d*(y - 2)", rng.IntN(3)), fmt.Sprintf("y - 2 + %d*(x - 1)^2", rng.IntN(2))
		if rng.IntN(2) == 0 {
			u, v = v, u
		}
		graph := polytest.Parse("x, y, s", fmt.Sprintf("%s - s^%d", u, want.characteristic[0]), v+" - ("+y+")")
		g, err := germOf(t, groebner.OverRationals(task.New(1, 0), graph, ideal.Eliminate(3, []int{2})), 1, 2)
		if err != nil || len(g.Branches) != 1 || !slices.Equal(g.Branches[0].Characteristic(), want.characteristic) ||
			!slices.Equal(g.Branches[0].MultiplicitySequence(), want.multiplicities) {
			t.Errorf("%s = s^%d, %s = %s: got %+v, %v", u, want.characteristic[0], v, y, g, err)
		}
	}
}

// randomCurve has a few factors through the origin, whose first terms often agree.
func randomCurve(rng *rand.Rand) string {
	starts := []string{"y - x", "y^2 - x^3", "x^2 - y^3", "y^2 + x^2", "y^2 - 2*x^4", "x", "y", "(y^2 - 2*x^2)^2", "y^3 - x^2*y + x^3"}
	factors := make([]string, 1+rng.IntN(2))
	for i := range factors {
		factors[i] = fmt.Sprintf("(%s + %d*x^%d + x^%d*y^%d)", starts[rng.IntN(len(starts))], i+2, 5+rng.IntN(2), rng.IntN(2), 5)
	}
	return strings.Join(factors, "*")
}

func TestThePlaneAndSpaceRoutesAgree(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range trialtest.Count(10) {
		f := randomCurve(rng)
		plane, err := germOf(t, polytest.Parse("x, y", f))
		space, other := germOf(t, polytest.Parse("x, y, z", f, "z - x*y - x"))
		if err != nil || other != nil || shape(plane) != shape(space) {
			t.Fatalf("%s: %v, %v against %v, %v", f, plane, err, space, other)
		}
	}
}

func genusOf(t *testing.T, f string) (genus string) {
	t.Helper()
	tk := task.New(1, 0)
	if err := tk.Run(t.Context(), func() {
		closure := All(tk, domain.Ideal{Domain: domain.Rationals(2), Generators: polytest.Parse("x, y", f)}, bigcomplex.Complex{}, func(Singular) {})
		if genus = "none"; closure.Genus != nil {
			genus = fmt.Sprint(*closure.Genus)
		}
	}); err != nil {
		t.Fatalf("%s: %v", f, err)
	}
	return genus
}

func TestGenus(t *testing.T) {
	for f, want := range map[string]string{
		"x + y": "0", "x^4 + y^4 - 1": "3", "y^2 - x^7 + 1": "3", "x^2 + y^2": "none", "(x^2 + y^2 - 1)*(x - 5)": "none",
		"(y^2 - 2)^2 + (x^3 - 3)^3*(x - 1)": "7", "x*y^2 - 1": "0", "y^2 - x^201 - 1": "100", "(y^2 - x^7 - 1)*(x - 3)": "none",
	} {
		if got := genusOf(t, f); got != want {
			t.Errorf("%s has the genus %s, not %s", f, want, got)
		}
	}
}

func TestSingularAgreesOnRandomCurves(t *testing.T) {
	trialtest.NeedProgram(t, "Singular")
	rng := rand.New(rand.NewPCG(5, 6))
	script, ours := `LIB "normal.lib"; ring r = 32003, (x, y), ds; ring q = 32003, (x, y), dp;`, []string{}
	for range trialtest.Count(4) {
		f := randomCurve(rng)
		g, err := germOf(t, polytest.Parse("x, y", f))
		if err != nil {
			t.Fatalf("%s: %v", f, err)
		}
		script, ours = script+fmt.Sprintf("\nsetring r; milnor(%s); delta(%[1]s);", f), append(ours, fmt.Sprint(g.Milnor()), fmt.Sprint(g.Delta))
		if genus := genusOf(t, f); genus != "none" {
			script, ours = script+fmt.Sprintf("setring q; genus(ideal(%s));", f), append(ours, genus)
		}
	}
	command := exec.CommandContext(t.Context(), "Singular", "-q", "--no-warn")
	command.Stdin = strings.NewReader(script + "quit;\n")
	if out, err := command.Output(); err != nil || !slices.Equal(strings.Fields(string(out)), ours) {
		t.Errorf("%s\nSingular: %s, %v\nours: %s", script, strings.Fields(string(out)), err, ours)
	}
}
