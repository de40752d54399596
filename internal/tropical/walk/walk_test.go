package walk

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/orbit"
	"github.com/tropos/tropos/internal/convex/polyhedra"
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

func graded(names string, generators ...string) *Graded {
	return NewGraded(modulo(polytest.Parse(names, generators...)).Apply(ideal.Degrevlex))
}

func describe(w *Walk) string {
	f := orbit.Fold(w.tk, w.Representatives(math.MaxInt), w.group).All(w.tk)
	text := fmt.Sprint(f.Lineality, f.Rays)
	for _, c := range f.Cells {
		text += fmt.Sprint(polyhedra.Sorted(c.Rays), c.Multiplicity)
	}
	return text
}

func surface() *Graded {
	return graded("a, b, c, d, e, f", "a*b + c*d + e*f + a*c", "a + b + c + d + 2*e + 2*f")
}

func TestAWalkGoesOnFromItsState(t *testing.T) {
	g, swaps := surface(), [][]int{{0, 1, 2, 3, 5, 4}, {2, 3, 0, 1, 4, 5}}
	plain := g.New(nil)
	plain.Serial = true
	plain.Run("")
	w, steps := g.New(swaps), 0
	for w.begin(); len(w.frontier) > 0; steps++ {
		c, _ := w.take()
		w.cross(c)
		state := w.state()
		// The group shrinks and grows again on the way.
		w = g.New(swaps[:2-min(1, steps/3)+min(1, steps/6)])
		w.restore(state)
		w.begin()
	}
	if got, want := describe(w), describe(plain); got != want || steps < 10 {
		t.Errorf("after %d steps the fan is\n%s, not\n%s", steps, got, want)
	}
}

func TestAWrongConeFromOnePrimeIsNotKept(t *testing.T) {
	g := surface()
	w := g.New(nil)
	w.Run("")
	state := w.state()
	state.Cells[3].Multiplicity = lattice.NewInt(9)
	w = g.New(nil)
	w.restore(w.convert(storedWalk{Rays: state.Rays, Cells: state.Cells, Walked: poly.Variables(0, len(state.Cells))}))
	if err := task.Refusal(w.begin); err == nil {
		t.Error("the walk has gone on with the multiplicity 9")
	}
}

func TestAToricConeShowsOnlyPrimeIdeals(t *testing.T) {
	const names, quadric = "a, b, c, d, e, f", "(a*b - c*d + e*f)"
	if !graded(names, quadric).HasToricCone() || graded(names, "(a + b)*"+quadric, "(c + d)*"+quadric).HasToricCone() {
		t.Error("the quadric is prime, and its union with a linear space is not")
	}
	cubic := polytest.Parse("a, b, c, d", "a*c - b^2", "b*d - c^2", "a*d - b*c")
	if g := NewGraded(modulo(cubic).Apply(ideal.Degrevlex)); !g.isSaturated(modulo(cubic)) || g.isSaturated(modulo(cubic[:2])) {
		t.Error("the twisted cubic is saturated, and two of its quadrics are not")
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
		// Tidy polynomials have no monomial factor, so they are given one.
		raw := modulo(generators).Rewrite(vars+1, func(p poly.P) poly.P { return p.Shift(poly.Variable(vars+1, rng.IntN(2)).Exps) })
		err := task.Catch(func() { NewGraded(raw.Apply(ideal.Degrevlex).First()).HasToricCone() })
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

func TestTruncatedBasesGiveTheConesOfWholeOnes(t *testing.T) {
	const names = "a, b, c, d, e, f, g"
	rng, truncated := rand.New(rand.NewPCG(7, 7)), 0
	for range trialtest.Count(12) {
		// The graph of some forms is prime.
		var generators []string
		for _, lead := range []string{"e*a", "f*b", "g*c"} {
			generator := lead
			for range 2 {
				generator += fmt.Sprintf(" + %d*%c*%c", 1+rng.IntN(9), 'a'+rng.IntN(4), 'a'+rng.IntN(4))
			}
			generators = append(generators, generator)
		}
		basis := modulo(polytest.Parse(names, generators...)).Saturated()
		whole, short := NewGraded(basis).New(nil), NewGraded(basis).New(nil)
		whole.sparse = nil
		whole.Run("")
		if short.Run(""); describe(short) != describe(whole) {
			t.Fatalf("%q: the fan is\n%s, not\n%s", generators, describe(short), describe(whole))
		}
		if short.degrees[len(short.degrees)-1] > 0 {
			truncated++
		}
	}
	if truncated < 8 {
		t.Errorf("only %d walks had truncated bases to their end", truncated)
	}
}
