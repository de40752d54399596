package symmetry

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
	"github.com/tropos/tropos/internal/tropical/torus"
)

func modulo(generators []poly.Q) torus.Ideal {
	exact := domain.Ideal{Domain: domain.Rationals(generators[0].Vars), Generators: generators}
	return torus.Modulo(task.New(2, 7), exact, func(_ *task.Task, t torus.Ideal) torus.Ideal { return t })
}
func permutationsOf(n int) [][]int {
	if n == 0 {
		return [][]int{nil}
	}
	var all [][]int
	for _, p := range permutationsOf(n - 1) {
		for i := range n {
			all = append(all, slices.Insert(slices.Clone(p), i, n-1))
		}
	}
	return all
}

// signed applies a permutation, and then negates the variables whose bits are set.
func signed(p poly.Q, image []int, negated int) poly.Q {
	p = p.Map(p.Vars, func(out, exp []int32) { copy(out, Permute(exp, image)) })
	p.Coefs = slices.Clone(p.Coefs)
	for k := range p.Coefs {
		for v, x := range p.Exp(k) {
			if negated>>v&int(x)&1 == 1 {
				p.Coefs[k] = new(big.Rat).Neg(p.Coefs[k])
			}
		}
	}
	return p
}

// TestDetectionAgreesWithTryingAll plants a signed permutation, hides it by mixing the generators, and compares the
// order of the group found with a count over all signed permutations.
func TestDetectionAgreesWithTryingAll(t *testing.T) {
	const n = 4
	rng, all, symmetric := rand.New(rand.NewPCG(3, 3)), permutationsOf(n), 0
	for range trialtest.Count(45) {
		image, negated := all[rng.IntN(len(all))], rng.IntN(1<<n)
		generators := []poly.Q{polytest.Random(rng, n, 4, 2)}
		for range 7 {
			generators = append(generators, signed(generators[len(generators)-1], image, negated))
		}
		generators[0] = poly.Sum(generators[0], poly.Scale(generators[1], big.NewRat(3, 1)))
		images := modulo(generators)
		session, basis := images.Saturated().Image(0)
		if len(images.Occurring()) < n || ideal.IsUnit(basis) {
			continue
		}
		fixes := func(image []int, negated int) bool {
			moved := images.Of(poly.Each(generators, func(p poly.Q) poly.Q { return signed(p, image, negated) })).Polys()
			return !slices.ContainsFunc(session.NormalForms(groebner.Order{}, basis, moved), func(p poly.P) bool { return p.Len() > 0 })
		}
		want := len(slices.DeleteFunc(slices.Clone(all), func(image []int) bool {
			return !slices.ContainsFunc(poly.Variables(0, 1<<n), func(negated int) bool { return fixes(image, negated) })
		}))
		group := [][]int{poly.Variables(0, n)}
		found := Find(domain.Rationals(n), images, basis)
		for i := 0; i < len(group); i++ {
			for _, s := range found {
				bits := 0
				for v, target := range s.Image {
					bits |= int(bit(s.Negated[v]).Int64()) << target
				}
				if !fixes(s.Image, bits) {
					t.Fatalf("%v does not fix %s", s, polytest.Format("a, b, c, d", generators))
				}
				if next := Permute(group[i], s.Image); !slices.ContainsFunc(group, func(p []int) bool { return slices.Equal(p, next) }) {
					group = append(group, next)
				}
			}
		}
		symmetric += min(1, want-1)
		if len(group) != want {
			t.Errorf("%s: found %d permutations of %d", polytest.Format("a, b, c, d", generators), len(group), want)
		}
	}
	if symmetric < 10 {
		t.Errorf("only %d ideals had a symmetry", symmetric)
	}
}

func TestSymmetriesAreCheckedInTheField(t *testing.T) {
	// The swap of x and y. In the Gaussian ideals w is the square root of −1.
	swap := Symmetry{[]int{1, 0, 2}, make([]bool, 3)}
	for _, c := range []struct {
		generators string
		holds      bool
	}{
		{"x + y + z + 1", true},
		{"x + 2147483648*y + z + 1", false},
		{"x + y + z + 1, x + 2*y + 3*z, 3*x + 2*y + 4*z + 1", true},
		{"x + y + z + 1, x*y + 2 + x^2*(x + y + z + 1)", true},
		{"(x + y + z + 1)*(x + 1), (x + y + z + 1)*(x + z + 1)", true},
		{"(x + y + z + 1)*(x + 1), (x + y + z + 1)*(z + 1)", false},
		{"x + w*y + z, y + w*x + z + w*(x + w*y + z)", true},
		{"x + w*y + z, y - w*x + 2", false},
	} {
		exact := domain.Ideal{Domain: domain.Rationals(3)}
		names := "x, y, z"
		if strings.Contains(c.generators, "w") {
			names, exact.Minimal = "x, y, z, w", intpoly.New(1, 0, 1)
		}
		exact.Generators = polytest.Parse(names, strings.Split(c.generators, ",")...)
		for i, g := range exact.Generators {
			exact.Generators[i] = poly.Remainder(task.New(1, 0), g, poly.Each(exact.OverRationals().Generators[len(exact.Generators):], poly.Collect))
		}
		if got := Hold(task.New(1, 0), exact, []Symmetry{swap}); got != c.holds {
			t.Errorf("%s: got %v", c.generators, got)
		}
	}
}
