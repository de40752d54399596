package ideal

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestOperationsOnKnownIdeals(t *testing.T) {
	tk := task.New(1, 0)
	of := func(texts ...string) []poly.Q { return polytest.Parse(xyz, texts...) }
	for want, got := range map[string][]poly.Q{
		"y*z, x*z, x*y": Intersect(tk, 3, of("x", "y"), of("y", "z"), of("x", "z")),
		"x^2*y - x*y":   Intersect(tk, 3, of("2*x*y"), of("x^2 - x")),
		"x":             SaturateBy(tk, of("x^2", "x*(y - 1)"), of("y - 1")[0]),
		"z^2 - 1":       LeadingCoefficients(tk, 3, of("(z^2 - 1)*x - 1", "y - 2"), []int{2}),
		"x^3 - y^2":     groebner.OverRationals(tk, of("x - z^2", "y - z^3"), Eliminate(3, []int{2})),
	} {
		if text := polytest.Format(xyz, got); text != want {
			t.Errorf("%s, not %s", text, want)
		}
	}
	if got := Independent(tk, 3, of("x*z", "y*z")); !slices.Equal(got, []int{0, 1}) {
		t.Error("the plane z = 0 has the independent variables", got)
	}
}

func TestHilbertSeriesDoNotDependOnTheOrder(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(8, 1)), task.New(1, 0)
	lex := groebner.Blocks([]int{0}, []int{1}, []int{2}).Graded(4)
	for range trialtest.Count(30) {
		system := poly.Each(randomSystem(rng, 2), poly.Q.Homogenize)
		basis := groebner.AtRandomPrime(tk, system, Degrevlex)
		other := groebner.AtRandomPrime(tk, system, Ordered(lex))
		if !SameHilbertSeries(tk, basis, other) || SameHilbertSeries(tk, basis, other[:len(other)-1]) {
			t.Fatal(polytest.Format("x, y, z, h", system))
		}
	}
}
