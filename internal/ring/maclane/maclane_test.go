package maclane

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/hensel"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// factorDegrees also requires that Newton's iteration finds a root from each generator.
func factorDegrees(t *testing.T, p uint64, f intpoly.Poly) (degrees []int) {
	t.Helper()
	var coefficients []Number
	for _, c := range f {
		coefficients = append(coefficients, Number{Poly: intpoly.Poly{c}.Trim()})
	}
	for _, r := range Roots(modular.NewField(task.New(1, 1), p), f) {
		below := 60 * r.Ramification()
		x := hensel.NewRoot(r.Extension, coefficients, r.Generator(), r.Known, r.Parted).At(hensel.NewPoly(r.Extension, []Number{{}, r.Int(1)}), below)
		var value Number
		for _, c := range slices.Backward(coefficients) {
			value = r.Add(r.Mul(value, x, hensel.Infinite), c)
		}
		if r.Order(value) < below {
			t.Errorf("%v over Q_%d: the root in the field of %v leaves the order %d", f, p, r.Minimal, r.Order(value))
		}
		degrees = append(degrees, r.Minimal.Degree())
	}
	slices.Sort(degrees)
	return degrees
}

func TestKnownFactorisations(t *testing.T) {
	for _, c := range []struct {
		p    uint64
		f    intpoly.Poly
		want []int
	}{
		{2, intpoly.New(-17, 0, 1), []int{1, 1}},
		{2, intpoly.New(-5, 0, 1), []int{2}},
		{2, intpoly.New(-1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1), []int{1, 1, 2, 4, 8}},
		{3, intpoly.New(0, -10, 0, 0, 1), []int{1, 1, 2}},
		{7, intpoly.New(-1, 0, 0, 0, 0, 1), []int{1, 4}},
	} {
		if got := factorDegrees(t, c.p, c.f); !slices.Equal(got, c.want) {
			t.Errorf("%v over Q_%d has factors of the degrees %v, not %v", c.f, c.p, got, c.want)
		}
	}
}

// nested returns a perturbed power of a perturbed power, whose roots need polygons of several levels.
func nested(rng *rand.Rand, p uint64) intpoly.Poly {
	f, depth := intpoly.New(rng.Int64N(3), 1), int64(0)
	for range 3 {
		inner := f
		for range 1 + rng.IntN(5)/4 {
			f = f.Mul(inner)
		}
		depth = 2*depth + rng.Int64N(3)
		noise := intpoly.Zeros(f.Degree())
		for _, c := range noise {
			c.Exp(new(big.Int).SetUint64(p), big.NewInt(depth+rng.Int64N(3)), nil).Mul(c, big.NewInt(rng.Int64N(7)-3))
		}
		f = f.Add(noise.Trim())
	}
	return f
}

func TestFactorsHaveTheDegreesOfPARIs(t *testing.T) {
	trialtest.NeedProgram(t, "gp")
	rng, large := rand.New(rand.NewPCG(7, 8)), modular.NewField(task.New(1, 1), 2147483647)
	var script, found []string
	for trial := range trialtest.Count(40) {
		p := []uint64{2, 2, 3, 5}[trial%4]
		if f := nested(rng, p); len(large.SquarefreePart(f.Residue(large))) == len(f) {
			text := poly.Format(poly.Univariate(f.Rats(big.NewInt(1))), []string{"x"})
			script = append(script, fmt.Sprintf("print(vecsort(apply(poldegree, factorpadic(%s, %d, 20)[,1]~)))\n", text, p))
			found = append(found, strings.ReplaceAll(fmt.Sprint(factorDegrees(t, p, f)), " ", ", "))
		}
	}
	gp := exec.CommandContext(t.Context(), "gp", "-q", "-f", "-s", "64M")
	gp.Stdin = strings.NewReader(strings.Join(script, ""))
	out, err := gp.Output()
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	if err != nil || len(lines) != len(found) {
		t.Fatalf("gp: %v, %s", err, out)
	}
	for i, want := range lines {
		if found[i] != want {
			t.Errorf("%s gives %s, and Roots %s", script[i], want, found[i])
		}
	}
}
