package tropos_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestSmallGroebnerFans(t *testing.T) {
	for _, c := range []struct{ input, want string }{
		{"x^2 - y\ny^2 - x", "3 [y^2 - x x^2 - y y^4 - y x^4 - x]"},
		{"x*y\nx^2", "1 [x*y x^2]"},
		{"x + y\nx + y + 1", "1 [1]"},
		{"2*t - 3*x", "2 [2*t - 3*x]"},
		{"x*(x + y)\ny*(x + y)", "2 [x*y + y^2 x^2 - y^2 x^2 + x*y]"},
	} {
		a, err := tropos.Fan(t.Context(), parse(t, c.input), tropos.VarietyOptions{})
		if err != nil {
			t.Fatal(c.input, err)
		}
		if got := fmt.Sprint(len(a.Cells), " ", a.UniversalBasis); got != c.want {
			t.Errorf("%q: got %s, want %s", c.input, got, c.want)
		}
	}
}

func TestGfanAgreesOnSmallFans(t *testing.T) {
	trialtest.NeedProgram(t, "gfan")
	const names = "x, y, z"
	normal := func(texts []string) []poly.Q {
		polys := poly.Each(polytest.Parse(names, texts...), poly.Normal)
		return slices.CompactFunc(slices.SortedFunc(slices.Values(polys), poly.Compare), poly.Equal)
	}
	rng := rand.New(rand.NewPCG(8, 9))
	for trial := range trialtest.Count(25) {
		var generators []string
		for range 2 + trial%2 {
			f := polytest.Random(rng, 3, 2+rng.IntN(2), 2)
			if trial%3 == 0 {
				f = polytest.Random(rng, 2, 3, 2).Homogenize()
			}
			generators = append(generators, poly.Format(f, []string{"x", "y", "z"}))
		}
		if trial%5 == 0 {
			generators = []string{generators[0], strings.NewReplacer("x", "y", "y", "x").Replace(generators[0])}
		}
		gfan := exec.CommandContext(t.Context(), "gfan", "_bases")
		gfan.Stdin = strings.NewReader("Q[x,y,z]{" + strings.ReplaceAll(strings.Join(generators, ","), " ", "") + "}")
		out, err := gfan.Output()
		if err != nil {
			t.Fatal(generators, err)
		}
		bases := strings.TrimPrefix(string(out), "Q[x,y,z]")
		want := normal(strings.FieldsFunc(bases, func(r rune) bool { return strings.ContainsRune("{},\n ", r) }))
		a, err := tropos.Fan(t.Context(), parse(t, "unknowns: "+names+"\n"+strings.Join(generators, "\n")), tropos.VarietyOptions{})
		if err != nil || len(a.Cells) != strings.Count(bases, "{")-1 || !slices.EqualFunc(normal(a.UniversalBasis), want, poly.Equal) {
			t.Fatalf("%q: %v, %+v, but Gfan has\n%s", generators, err, a, bases)
		}
	}
}
