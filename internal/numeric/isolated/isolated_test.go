package isolated

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func question(names string, equations ...string) Question {
	generators := polytest.Parse(names, equations...)
	return Question{Ideal: domain.Ideal{Domain: domain.Rationals(generators[0].Vars), Generators: generators}, Digits: 15}
}

// overField takes w for the greatest root of a polynomial, by the sum of its parts.
func overField(minimal intpoly.Poly, equations ...string) Question {
	q := question("x,w", equations...)
	q.Unknowns, q.Minimal = 1, minimal
	q.Generator = func(tk *task.Task, bits uint) bigcomplex.Complex {
		return slices.MaxFunc(bigcomplex.Roots(tk, minimal, bits), func(a, b bigcomplex.Complex) int {
			return new(big.Float).Add(a.Re(), a.Im()).Cmp(new(big.Float).Add(b.Re(), b.Im()))
		})
	}
	return q
}

// byRoute follows the plan with only one of its routes.
func byRoute(t *testing.T, name string, q Question) (answer Answer, err error) {
	tk, only := task.New(1, 0), plan
	only.Routes = slices.DeleteFunc(slices.Clone(plan.Routes), func(r route.Route[*search, Answer]) bool { return r.Name != name })
	err = tk.Run(t.Context(), func() {
		s := newSearch(tk, q)
		defer s.census.turns.Abandon()
		answer = only.Answer(tk, s)
	})
	return answer, err
}

// describe lists the solutions as "1 2×3", with a prime on each that is not real.
func describe(a Answer) string {
	var lines []string
	for _, s := range a.Solutions {
		var words []string
		for _, z := range s.Coordinates {
			words = append(words, strings.TrimSuffix(z[0]+"|"+z[1], "|0"))
		}
		line := strings.TrimSuffix(fmt.Sprintf("%s×%d", strings.Join(words, " "), s.Multiplicity), "×1")
		if !s.Real {
			line += "′"
		}
		lines = append(lines, line)
	}
	if a.Components {
		lines = append(lines, "…")
	}
	return strings.Join(lines, ", ")
}

func TestHardPointsAreFoundAndNoneIsInvented(t *testing.T) {
	gaussian, root2 := intpoly.New(1, 0, 1), intpoly.New(-2, 0, 1)
	for _, c := range []struct {
		Question
		want string
	}{
		{question("x,y", "(x + y - 3)*(x - 1)", "(x + y - 3)*(y - 2.000001)"), "1 2.000001, …"},
		{question("x,y", "(y - x^9 + 1)*(x - 2)", "(y - x^9 + 1)*(y - x^9)"), "2 512, …"},
		{question("x,y", "(x + y - 3)*(x - 1)", "(x + y - 3)*(y - 2)"), "…"},
		{question("x,y", "10*x - 1", "y - 1", "y - 1 - x^30"), ""},
		{question("x,y", "x - 1e-30", "(y - 1)^2*(x + y)^2"), "1e-30 -1e-30×2, 1e-30 1×2"},
		{question("x,y", "x + y - 1", "x + 2*y - 1"), "1 0"},
		{question("x,y", "x^9999", "y^9999"), "0 0×99980001"},
		{question("x", "(x - 1)*(x - 1 - 3e-20)"), "1, 1.00000000000000000003"},
		{question("x", "((x - 1)^2 + 1e-60)^2"), "1|-1e-30×2′, 1|1e-30×2′"},
		{question("x,y,z", "x*y - 1", "z"), "…"},
		{overField(gaussian, "x - 1 - 1e-16*w"), "1|1e-16′"},
		{overField(gaussian, "x - 1 - 1e-90*w"), "1|1e-90′"},
		{overField(gaussian, "(x - 1)*(x - w)"), "1, 0|1′"},
		{overField(gaussian, "(x - 1)^2*(x - 1 - 1e-40*w)"), "1×2, 1|1e-40′"},
		{overField(root2, "x^2 - 2", "x - w"), "1.4142135623731"},
		{overField(root2, "(x - w)^2*(x - 3)"), "1.4142135623731×2, 3"},
	} {
		answer, err := Find(t.Context(), task.New(2, 0), c.Question)
		if got := describe(answer); err != nil || got != c.want {
			t.Errorf("%s: %q, want %q: %v", polytest.Format("x,y,z", c.Generators), got, c.want, err)
		}
	}
}

// planted is a system whose isolated solutions are known.
type planted struct {
	equations []string
	points    map[[2]string]int // exact coordinates, and their multiplicity
	curve     bool
}

// plant draws roots of x that are close, multiple or badly scaled, with y on a line over them. It may put a curve through
// or just beside a point, or add an equation that holds, or nearly holds, at one.
func plant(rng *rand.Rand) planted {
	tiny := func() *big.Rat { return rat(fmt.Sprintf("%de-%d", 1+rng.IntN(9), 3+rng.IntN(40))) }
	scale := rat(fmt.Sprint("1e", rng.IntN(3)/2*(rng.IntN(81)-40)))
	slope, offset := big.NewRat(rng.Int64N(5)-2, 1), big.NewRat(rng.Int64N(3)-1, 1)
	p, f, x := planted{points: map[[2]string]int{}}, "1", new(big.Rat)
	var last [2]string
	for range 1 + rng.IntN(3) {
		if rng.IntN(3) == 0 {
			x.Add(x, new(big.Rat).Mul(tiny(), scale))
		} else {
			x.Mul(big.NewRat(rng.Int64N(7)-3, 1), scale)
		}
		y, multiplicity := new(big.Rat).Mul(slope, x), 1+rng.IntN(4)/3
		last = [2]string{x.RatString(), y.Add(y, offset).RatString()}
		p.points[last] += multiplicity
		f += fmt.Sprintf("*(x - (%s))^%d", last[0], multiplicity)
	}
	g := fmt.Sprintf("(y - (%s)*x - (%s) + %d*%s)", slope, offset, rng.IntN(2), f)
	// This vanishes at the last point and at no other, unless it misses that too.
	misses, gap := rng.IntN(2) == 0, new(big.Rat)
	if misses {
		gap.Quo(tiny(), big.NewRat(11, 1))
	}
	through := fmt.Sprintf("((x - (%s))^2 + (y - (%s))^2 + %s)", last[0], last[1], gap)
	switch p.equations = []string{f, g}; rng.IntN(3) {
	case 0:
		p.equations, p.curve = []string{f + "*" + through, g + "*" + through}, true
		if !misses {
			delete(p.points, last)
		}
	case 1:
		p.equations = append(p.equations, through)
		p.points = map[[2]string]int{last: min(p.points[last], 2)}
		if misses {
			p.points = nil
		}
	}
	return p
}

func rat(text string) *big.Rat {
	q, _ := new(big.Rat).SetString(text)
	return q
}

// matches reports whether the solutions are the planted points, each to all its digits and unlike the others.
func (p planted) matches(a Answer) bool {
	printed := map[string]bool{}
	for _, s := range a.Solutions {
		found := false
		for point, multiplicity := range p.points {
			found = found || multiplicity == s.Multiplicity && rounds(point[0], s.Coordinates[0]) && rounds(point[1], s.Coordinates[1])
		}
		if printed[fmt.Sprint(s.Coordinates)] = true; !found || !s.Real {
			return false
		}
	}
	return len(printed) == len(p.points) && len(a.Solutions) == len(p.points) && a.Components == p.curve
}

func rounds(exact string, z [2]string) bool {
	mantissa, _, _ := strings.Cut(z[0], "e")
	digits := max(15, len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "-0")))
	want := rat(exact)
	off := new(big.Rat).Sub(rat(z[0]), want)
	tolerance := new(big.Rat).Mul(want.Abs(want), rat(fmt.Sprint("1e", 1-digits)))
	return z[1] == "0" && off.Abs(off).Cmp(tolerance) <= 0
}

func TestPlantedPointsAreFound(t *testing.T) {
	rng := rand.New(rand.NewPCG(14, 2))
	for range trialtest.Count(40) {
		p := plant(rng)
		q := question("x,y", p.equations...)
		answer, err := Find(t.Context(), task.New(1, 0), q)
		if err != nil || !p.matches(answer) {
			t.Errorf("%q: %s, want %v: %v", p.equations, describe(answer), p.points, err)
		}
		if answer, err = byRoute(t, byExact, q); err != nil || !p.matches(answer) {
			t.Errorf("%q, exactly: %s, want %v: %v", p.equations, describe(answer), p.points, err)
		}
	}
}

func TestBothRoutesGiveTheSameSolutions(t *testing.T) {
	rng := rand.New(rand.NewPCG(14, 3))
	for range trialtest.Count(15) {
		q := question("x,y", "x")
		q.Generators, q.Torus = append(q.Generators[:0], polytest.Random(rng, 2, 4, 3), polytest.Random(rng, 2, 3, 3)), rng.IntN(2) == 0
		paths, err := byRoute(t, byHomotopy, q)
		exact, otherErr := byRoute(t, byExact, q)
		if err != nil || otherErr != nil || !reflect.DeepEqual(paths.Solutions, exact.Solutions) || paths.Components != exact.Components {
			t.Errorf("%s: %s by paths and %s exactly: %v, %v", polytest.Format("x,y", q.Generators), describe(paths), describe(exact), err, otherErr)
		}
	}
}

func TestMultiplePointsAreThoseOfASingularJacobian(t *testing.T) {
	q := question("x,y,z", "(x + y + z)^2 - (x + y + z) + (x - y + 2*z)", "(x - y + 2*z) + (3*x + y - z)*((3*x + y - z) - 1)^2", "x - y + 2*z")
	if got := newSearch(task.New(1, 0), q).countMultiple(); got != 2 {
		t.Errorf("%d multiple points, want 2", got)
	}
	q = question("x,y,z", "x^2 + y^2 + z^2 - 3", "x + y + z - 3", "x + 2*y - 3*z")
	if got := newSearch(task.New(1, 0), q).countMultiple(); got != 1 {
		t.Errorf("%d points of tangency, want 1", got)
	}
}

func TestEachCheckRejectsAWrongAnswer(t *testing.T) {
	tk := task.New(1, 0)
	s := newSearch(tk, question("x,y", "x^3 - 2", "y - x - 1"))
	defer s.census.turns.Abandon()
	right := followPaths(tk, s)
	short, moved := right, right
	short.points = slices.DeleteFunc(slices.Clone(right.points), func(p Point) bool { return !p.Real && p.X[0].Im().Sign() > 0 })
	moved.points = []Point{{X: []bigcomplex.Complex{right.points[0].X[0], right.points[1].X[1]}, Accuracy: 60}}
	for i, wrong := range []struct {
		route string
		Answer
	}{{byHomotopy, short}, {byHomotopy, short}, {byExact, moved}} {
		check := plan.Checks[i]
		if gaveUp := tk.Try(func() { check.Confirm(tk, s, wrong.route, right) }); gaveUp != nil {
			t.Errorf("%s rejects the right answer: %v", check.Name, gaveUp)
		}
		if gaveUp := tk.Try(func() { check.Confirm(tk, s, wrong.route, wrong.Answer) }); gaveUp == nil || gaveUp.Outcome != task.Contradicted {
			t.Errorf("%s: %v", check.Name, gaveUp)
		}
	}
}

func TestOnlyASquareSystemGoesUncounted(t *testing.T) {
	for want, equations := range map[Evidence][]string{
		RootBound: {"x^2 - 2", "y - x"}, Endgames: {"(x - 1)^2", "y - x"}, ModularCount: {"10*x - 1", "y - 1", "y - 1 - x^30"},
	} {
		q := question("x,y", equations...)
		q.SkipCount = true
		if answer, err := Find(t.Context(), task.New(1, 0), q); err != nil || answer.Evidence != want {
			t.Errorf("%q: %q, %v", equations, answer.Evidence, err)
		}
	}
}

func TestPathsPastTheMemoryAreRefused(t *testing.T) {
	tk := task.New(1, 0)
	tk.LimitMemory(1 << 30)
	_, err := Find(t.Context(), tk, question("x,y", "x^9999 - 1", "y^9999 - 1"))
	if !errors.As(err, new(*task.GaveUpError)) || !strings.Contains(err.Error(), "memory") {
		t.Error(err)
	}
}
