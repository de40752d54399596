package variety

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func prepared(valued bool, generators []poly.Q) *Computation {
	c := New(task.New(2, 7), Problem{Vars: generators[0].Vars, Valued: valued, Generators: generators})
	c.choosePrime()
	return c
}

func describe(f *polyhedra.Fan) string {
	text := fmt.Sprint(f.Lineality, f.Rays)
	for _, c := range f.Cells {
		text += fmt.Sprint(polyhedra.Sorted(c.Rays), c.Multiplicity)
	}
	return text
}

// walked returns the fan of a prime ideal by the walk, whatever quicker route there is.
func walked(c *Computation, basis []poly.P) *polyhedra.Fan {
	w := newWalk(c.newGraded(c.Vars, basis), nil, state{})
	for w.step() {
	}
	return w.fan(w.state(), c.Vars)
}

func TestProjectionsAgreeWithTheWalk(t *testing.T) {
	rng, compared := rand.New(rand.NewPCG(1, 1)), 0
	for range 40 {
		vars := 4 + rng.IntN(2)
		c := prepared(true, []poly.Q{polytest.Random(rng, vars, 6, 2), polytest.Random(rng, vars, 5, 2)})
		components := c.decompose(c.Vars, c.Generators)
		if c.Vars < vars || len(components) != 1 || components[0].Multiplicity != 1 || components[0].Dimension != vars-2 {
			continue
		}
		got := c.sorted(c.finish(c.newProjection(vars, c.generators).run(""), nil, true))
		want := c.sorted(c.finish(walked(c, c.saturate(vars, c.generators)), nil, true))
		if compared++; describe(got) != describe(want) {
			t.Errorf("%s: the projections give\n%s, and the walk\n%s", polytest.Format("t, x, y, z, w", c.Generators), describe(got), describe(want))
		}
	}
	if compared < 20 {
		t.Errorf("only %d ideals were compared", compared)
	}
}

func TestMinorsAgreeWithInterpolation(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 20 {
		generators := make([]poly.Q, 2+rng.IntN(2))
		for i := range generators {
			generators[i].Vars = 6
			for k := range 12 {
				exp := make([]int32, 6)
				exp[k%6] = 1
				exp[0] = int32(k/6) * (1 + rng.Int32N(4))
				generators[i].Append(exp, big.NewRat(1+rng.Int64N(2), 1))
			}
		}
		c := prepared(true, generators)
		p := c.newProjection(6, c.generators)
		got := describe(p.run(""))
		if p.linear = false; got != describe(p.run("")) {
			t.Errorf("%s: the minors give %s", polytest.Format("t, a, b, c, d, e", generators), got)
		}
	}
}

func TestAWalkGoesOnFromItsState(t *testing.T) {
	c := prepared(false, polytest.Parse("a, b, c, d, e, f", "a*b + c*d + e*f + a*c", "a + b + c + d + 2*e + 2*f"))
	g, swap := c.newGraded(6, ideal.Degrevlex(c.Session, c.generators)), [][]int{{0, 1, 2, 3, 5, 4}}
	w, steps := newWalk(g, swap, state{}), 1
	for ; w.step(); steps++ {
		w = newWalk(g, swap, w.state())
	}
	got, want := describe(c.sorted(w.fan(w.state(), 6))), describe(c.sorted(walked(c, g.basis)))
	if got != want || steps < 3 {
		t.Errorf("after %d steps the fan is\n%s, not\n%s", steps, got, want)
	}
}

func TestAToricConeShowsOnlyPrimeIdeals(t *testing.T) {
	for want, generators := range map[bool][]string{
		true:  {"a*b - c*d + e*f"},
		false: {"a*(a*b - c*d + e*f)", "b*(a*b - c*d + e*f)"},
	} {
		c := prepared(false, polytest.Parse("a, b, c, d, e, f", generators...))
		polys, _ := poly.Residues(c.Field, c.Generators)
		if got := c.newGraded(6, ideal.Degrevlex(c.Session, polys)).hasToricCone(); got != want {
			t.Errorf("%v: got %v", generators, got)
		}
	}
	c := prepared(false, polytest.Parse("a, b, c, d", "a*c - b^2", "b*d - c^2", "a*d - b*c"))
	if g := c.newGraded(4, ideal.Degrevlex(c.Session, c.generators)); !g.isSaturated(c.generators) || g.isSaturated(c.generators[:2]) {
		t.Error("the twisted cubic is saturated, and two of its quadrics are not")
	}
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
	p = p.Map(p.Vars, func(out, exp []int32) { copy(out, permute(exp, image)) })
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
	for range 45 {
		image, negated := all[rng.IntN(len(all))], rng.IntN(1<<n)
		generators := []poly.Q{polytest.Random(rng, n, 4, 2)}
		for range 7 {
			generators = append(generators, signed(generators[len(generators)-1], image, negated))
		}
		generators[0] = poly.Sum(generators[0], poly.Scale(generators[1], big.NewRat(3, 1)))
		c := prepared(false, generators)
		basis := c.saturate(c.Vars, c.generators)
		if c.Vars < n || ideal.IsUnit(basis) {
			continue
		}
		fixes := func(image []int, negated int) bool {
			moved, _ := c.reduce(poly.Each(generators, func(p poly.Q) poly.Q { return signed(p, image, negated) }))
			return !slices.ContainsFunc(c.NormalForms(groebner.Order{}, basis, moved), func(p poly.P) bool { return p.Len() > 0 })
		}
		want := len(slices.DeleteFunc(slices.Clone(all), func(image []int) bool {
			return !slices.ContainsFunc(poly.Variables(0, 1<<n), func(negated int) bool { return fixes(image, negated) })
		}))
		group := [][]int{poly.Variables(0, n)}
		found := c.detectSymmetries(n, 0, c.generators, basis)
		for i := 0; i < len(group); i++ {
			for _, s := range found {
				bits := 0
				for v, target := range s.Image {
					bits |= int(bit(s.Negated[v])) << target
				}
				if !fixes(s.Image, bits) {
					t.Fatalf("%v does not fix %s", s, polytest.Format("a, b, c, d", generators))
				}
				if next := permute(group[i], s.Image); !slices.ContainsFunc(group, func(p []int) bool { return slices.Equal(p, next) }) {
					group = append(group, next)
				}
			}
		}
		if symmetric += min(1, want-1); len(group) != want {
			t.Errorf("%s: found %d permutations of %d", polytest.Format("a, b, c, d", generators), len(group), want)
		}
	}
	if symmetric < 10 {
		t.Errorf("only %d ideals had a symmetry", symmetric)
	}
}

func TestTheSearchForAToricConeLeavesAnUnfitIdealByName(t *testing.T) {
	rng, left := rand.New(rand.NewPCG(6, 6)), 0
	for range trialtest.Count(150) {
		vars, generators := 3+rng.IntN(3), []poly.Q{}
		shared := polytest.Random(rng, vars, 1+rng.IntN(2), 1)
		for range 2 + rng.IntN(3) {
			g := polytest.Random(rng, vars, 2+rng.IntN(3), 2)
			if rng.IntN(2) == 0 {
				g = poly.Mul(task.New(1, 0), g, shared)
			}
			generators = append(generators, g.Homogenize())
		}
		c := prepared(false, generators)
		polys, _ := poly.Residues(c.Field, c.Generators)
		err := task.Catch(func() { c.newGraded(c.Vars, ideal.Degrevlex(c.Session, polys)).hasToricCone() })
		if gaveUp, ok := errors.AsType[*task.GaveUpError](err); ok && gaveUp.Outcome == task.Unlucky {
			left++
		} else if err != nil {
			t.Errorf("%s: %v", polytest.Format("a, b, c, d, e, f", generators), err)
		}
	}
	if left < 10 {
		t.Errorf("only %d ideals were unfit", left)
	}
}
