package variety

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// With coefficients ±1 and shared terms, many of these are degenerate, and some are mended by cancelling.
func TestPolytopesAreRightOrRefuse(t *testing.T) {
	tk, rng := task.New(2, 7), rand.New(rand.NewPCG(5, 1))
	others := ofIdeal()
	others.Routes = slices.DeleteFunc(others.Routes, func(r row) bool { return r.Name == "polytopes" })
	answered, refused := 0, 0
	for range trialtest.Count(120) {
		vars := 3 + rng.IntN(2)
		random := func(terms int) poly.Q {
			g := polytest.Random(rng, vars, terms, 2)
			for k := range g.Coefs {
				g.Coefs[k] = big.NewRat(int64(1-2*rng.IntN(2)), 1)
			}
			return g
		}
		shared, generators := random(1+rng.IntN(3)), make([]poly.Q, 2+rng.IntN(vars-2))
		for i := range generators {
			generators[i] = poly.Sum(shared, random(2+rng.IntN(3)))
		}
		exact := inDomain(rng.IntN(2) == 0, generators)
		if slices.ContainsFunc(generators, func(g poly.Q) bool { return g.Len() == 0 }) {
			continue
		}
		var got *polyhedra.Fan
		if gaveUp := tk.Try(func() { got = byPolytopes(tk, prepared(tk, exact)) }); gaveUp != nil {
			if refused++; gaveUp.Outcome != task.NotApplicable {
				t.Errorf("%s: %v", polytest.Format("t, x, y, z", generators), gaveUp)
			}
			continue
		}
		answered++
		if want := others.Answer(tk, prepared(tk, exact)); !covers(tk, rng, got, want) || !covers(tk, rng, want, got) {
			t.Errorf("%s, with %d bases: the polytopes give\n%s, not\n%s", polytest.Format("t, x, y, z", generators), exact.Bases(), describe(got), describe(want))
		}
	}
	if answered < 40 || refused < 3 {
		t.Errorf("%d were answered and %d refused", answered, refused)
	}
}

func TestDegreesCostThePolytopesNothing(t *testing.T) {
	for _, c := range []struct{ names, generators, want string }{
		{"t, x, y", "x^1000 + t^7*y + t^90000, y^999 + t*x", "[] [[998999 6994 1007] [1 89903006 89993]][0] 998999[1] 1"},
		{"x, y, z", "x^900 + y^800 + 1, x^900 + y^800 + z^700 + 2", "[] [[1 0 0] [0 1 0] [-8 -9 0]][0] 560000[1] 630000[2] 70000"},
	} {
		tk := task.New(2, 1)
		if got := describe(byPolytopes(tk, prepared(tk, parse(c.names, c.generators)))); got != c.want {
			t.Errorf("%s gives %s, not %s", c.generators, got, c.want)
		}
	}
}

func TestThePolytopesClaimNoSecondPrime(t *testing.T) {
	tk := task.New(2, 1)
	Compute(tk, parse("t, x, y", "x^9 + t^7*y^2 + x*y + t^90, y^8 + t*x^3 + t^5"), symmetry.Option{}, new(cells.Found))
	if got := strings.Join(tk.Checks(), ", "); got != "Bernstein's count, initial forms" {
		t.Errorf("the checks of %s are %s", tk.Route(), got)
	}
}

// covers reports whether g has the multiplicity of f at a random point of each cell of f.
func covers(tk *task.Task, rng *rand.Rand, g, f *polyhedra.Fan) bool {
	pieces := g.Pieces(tk)
	return !slices.ContainsFunc(f.Cells, func(c polyhedra.Cell) bool {
		point := make(vector, f.Ambient)
		for _, r := range slices.Concat(f.Generators(c.Rays), f.Lineality) {
			point = lattice.Combine(lattice.One, point, lattice.NewInt(1+rng.Int64N(1<<30)), r)
		}
		return !slices.ContainsFunc(pieces, func(p polyhedra.Piece) bool { return p.Contains(point) && p.Multiplicity.Cmp(c.Multiplicity) == 0 })
	})
}
