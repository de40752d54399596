package variety

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// parse reads an ideal whose base variable, if it has one, is a first t.
func parse(names, generators string) domain.Ideal {
	return inDomain(strings.HasPrefix(names, "t"), polytest.Parse(names, strings.Split(generators, ",")...))
}

func inDomain(valued bool, generators []poly.Q) domain.Ideal {
	d := domain.Rationals(generators[0].Vars)
	if valued {
		d.Roots, d.Unknowns = []int64{1}, d.Unknowns-1
	}
	return domain.Ideal{Domain: d, Generators: generators}
}

// prepared returns the whole piece of an ideal.
func prepared(tk *task.Task, exact domain.Ideal) *piece {
	return torus.Modulo(tk, exact, func(tk *task.Task, generators torus.Ideal) *piece {
		c := &computation{exact: exact, found: new(cells.Found), record: tk}
		c.whole = &piece{computation: c, ideal: generators, multiplicity: 1}
		return c.whole
	})
}

func (p *piece) asPrime(tk *task.Task) *piece {
	return &piece{computation: p.computation, ideal: p.saturated(tk), kind: saturated, multiplicity: 1}
}

func describe(f *polyhedra.Fan) string {
	text := fmt.Sprint(f.Lineality, f.Rays)
	for _, c := range f.Cells {
		text += fmt.Sprint(polyhedra.Sorted(c.Rays), c.Multiplicity)
	}
	return text
}

func TestProjectionsAgreeWithTheWalk(t *testing.T) {
	tk, rng, compared := task.New(2, 7), rand.New(rand.NewPCG(1, 1)), 0
	for range trialtest.Count(30) {
		vars := 4 + rng.IntN(2)
		exact := inDomain(true, []poly.Q{polytest.Random(rng, vars, 6, 2), polytest.Random(rng, vars, 5, 2)})
		p, components := prepared(tk, exact), decompose(tk, exact)
		if len(p.ideal.Occurring()) < vars || len(components) != 1 || components[0].Multiplicity != 1 || components[0].Dimension != vars-2 || p.overBase(tk).fibres.Dimension < 0 {
			continue
		}
		compared++
		if got, want := describe(byProjections(tk, p)), describe(byWalk(tk, p.asPrime(tk))); got != want {
			t.Errorf("%s: the projections give\n%s, and the walk\n%s", polytest.Format("t, x, y, z, w", exact.Generators), got, want)
		}
	}
	if compared < 10 {
		t.Errorf("only %d ideals were compared", compared)
	}
}

func TestMinorsAgreeWithInterpolation(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range trialtest.Count(6) {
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
		tk := task.New(2, 7)
		p := prepared(tk, inDomain(true, generators))
		got := describe(byProjections(tk, p))
		p.projection.linear = false
		if got != describe(byProjections(tk, p)) {
			t.Errorf("%s: the minors give %s", polytest.Format("t, a, b, c, d, e", generators), got)
		}
	}
}

// Each ideal is special modulo P. It must have the answer of a harmless P when that is one of the first two primes.
func TestAnInputBuiltAgainstAPrimeIsAnsweredRightly(t *testing.T) {
	answer := func(exact domain.Ideal) (text, route string, redrawn bool) {
		tk := task.New(1, 5)
		tk.ExplainTo(func(line string) { redrawn = redrawn || strings.Contains(line, "other primes") })
		c := Compute(tk, exact, symmetry.Option{Detect: true}, new(cells.Found))
		return fmt.Sprint(describe(c.Fan), c.Symmetries), tk.Route(), redrawn
	}
	for name, c := range map[string][3]string{
		"a false symmetry":     {"x, y, z", "x + (1 + P)*y + 2*z + 3", "hypersurface"},
		"a repeated generator": {"x, y", "x + y + 1, x + y + 1 + P*x", "components"},
		"a relation":           {"x, y", "x*y - 2, x^2*y^2 - 4 - P", "binomials"},
		"the link of a line":   {"x, y, z", "x + z + 1, y + 2*z + 2 + P", "curve"},
		"a basis of the walk":  {"a, b, c, d, e", "a + c + 2*d + 3*e, b + 5*c + 7*d + 11*e + P*d + 3*d", "walk"},
		"a minor":              {"t, x, y, z", "x + y + z + 1, x + (1 + P + t)*y + 2*z + 3*t", "projections"},
		"a projection":         {"t, x, y, z", "x*y + z + t, (1 + P)*x*y + z + x^2 + y + t^2", "projections"},
		"a valuation":          {"t, x, y", "x + y + 1, x + (1 + P + t)*y + 2", "finite set"},
		"a factorisation":      {"x, y, z, w", "(x + y + 1)*(x + 3*y + 5) + P*x*y, z + w + x + 7", "walk"},
	} {
		with := func(p uint64) domain.Ideal { return parse(c[0], strings.ReplaceAll(c[1], "P", fmt.Sprint(p))) }
		want, _, _ := answer(with(1000003))
		primes, noticed := prepared(task.New(1, 5), with(1000003)).ideal, false
		for k := range primes.Primes() {
			s, _ := primes.Image(k)
			got, route, redrawn := answer(with(s.Field.P))
			if got != want || !strings.Contains(route, c[2]) {
				t.Errorf("%s at prime %d, by %s: got\n%s, want\n%s", name, k, route, got, want)
			}
			noticed = noticed || redrawn
		}
		if !noticed && name != "a relation" && name != "a factorisation" {
			t.Errorf("%s: no prime was unlucky", name)
		}
	}
}

func TestAWrongDecompositionIsNoticed(t *testing.T) {
	tk := task.New(1, 1)
	exact := parse("x, y, z", "(x + y + z + 1)*(x - 2)^2, (x + y + z + 1)*(y - 3)")
	whole := prepared(tk, exact)
	confirm := func(multiplicities ...int) error {
		var parts []*piece
		for i, found := range decompose(tk, exact)[:len(multiplicities)] {
			parts = append(parts, &piece{ideal: whole.ideal.Of(found.Basis).Apply(ideal.Degrevlex), multiplicity: multiplicities[i]})
		}
		return task.Refusal(func() { confirmComponents(whole.saturated(tk).Last(), 2, parts) })
	}
	if err := confirm(1, 2); err != nil {
		t.Errorf("a plane and a double line: %v", err)
	}
	for _, wrong := range [][]int{{1}, {1, 1}, {2, 2}, {}} {
		if confirm(wrong...) == nil {
			t.Errorf("the multiplicities %v have passed", wrong)
		}
	}
}

func TestRelationsAreCheckedInTheField(t *testing.T) {
	for generators, holds := range map[string]bool{
		"x - w, x^4 - 1":                 true,
		"x - w, x^100002 + 1":            true,
		"x - w, x^100002 - 1":            false,
		"x*y*(1 + w) - 2, x^2*y^2 + 2*w": true,
		"x*y*(1 + w) - 2, x^2*y^2 - 2*w": false,
	} {
		exact := parse("x, y, w", generators)
		exact.Unknowns, exact.Minimal = 2, intpoly.New(1, 0, 1)
		if err := task.Refusal(func() { confirmRelations(task.New(1, 0), exact) }); (err == nil) != holds {
			t.Errorf("%s, with w^2 = -1: %v", generators, err)
		}
	}
}
