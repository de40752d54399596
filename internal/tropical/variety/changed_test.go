package variety

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/algebra/change"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// isWithin reports whether a general point of each cell of a lies in just one of b, of its dimension and multiplicity.
func isWithin(tk *task.Task, rng *rand.Rand, a, b *polyhedra.Fan) bool {
	pieces := b.Pieces(tk)
	return a.Affine == b.Affine && !slices.ContainsFunc(a.Cells, func(c polyhedra.Cell) bool {
		point := make(vector, a.Ambient)
		for _, r := range slices.Concat(a.Generators(c.Rays), a.Lineality) {
			point = lattice.Combine(lattice.One, point, lattice.NewInt(1+rng.Int64N(1<<20)), r)
		}
		holding := slices.DeleteFunc(slices.Clone(pieces), func(p polyhedra.Piece) bool { return !p.Contains(point) })
		return len(holding) != 1 || holding[0].Dimension() != c.Dimension || holding[0].Multiplicity.Cmp(c.Multiplicity) != 0
	})
}

// plainly returns the variety by a saturation and its components, with no change of the input.
func plainly(tk *task.Task, exact domain.Ideal) *polyhedra.Fan {
	return byComponents(tk, prepared(tk, exact))
}

func TestAChartKeepsTheVariety(t *testing.T) {
	tk, rng, weighted := task.New(1, 7), rand.New(rand.NewPCG(3, 3)), 0
	for trial := range trialtest.Count(120) {
		valued, monomials := trial%2 == 0, polytest.Random(rng, 4, 6, 3)
		substitute := func(p poly.Q) poly.Q {
			return poly.Collect(p.Map(4, func(image, exp []int32) {
				for i, k := range exp {
					for v, x := range monomials.Exp(i % monomials.Len()) {
						image[v] += k * x
					}
				}
			}))
		}
		generators := []poly.Q{substitute(polytest.Random(rng, 3, 5, 1)), substitute(polytest.Random(rng, 4, 4, 1))}
		if trial%3 == 0 {
			generators[1] = poly.Binomial([]int32{rng.Int32N(3), rng.Int32N(5) - 2, 2, -3}, big.NewRat(2, 3))
		}
		exact := inDomain(valued, generators)
		p := prepared(tk, exact)
		if len(p.ideal.Polys()) < 2 || p.ideal.HasMonomial() {
			continue
		}
		p.chart = change.OnTorus(tk, exact)
		got, want := byChart(tk, p), plainly(tk, exact)
		if !isWithin(tk, rng, got, want) || !isWithin(tk, rng, want, got) {
			t.Errorf("%s (valued: %v): the chart gives\n%s, and not\n%s", polytest.Format("t, x, y, z", generators), valued, describe(got), describe(want))
		}
		if slices.ContainsFunc(got.Cells, func(c polyhedra.Cell) bool { return !c.Multiplicity.IsOne() }) {
			weighted++
		}
	}
	if weighted < 10 {
		t.Errorf("only %d varieties have a multiplicity above 1", weighted)
	}
}

func TestBlocksMultiply(t *testing.T) {
	tk, rng := task.New(1, 7), rand.New(rand.NewPCG(4, 4))
	for _, c := range [][2]string{
		{"a, b, c, d", "a^2+c+1, b+d^3+b*d"},
		{"t, a, b, c, d", "a^2+t*c+a*c+t^3, t*b+d^2+b*d+t"},
		{"t, a, b, c", "a^2+a+t, b+c+1"},
		{"t, a, b, c", "a^2+a+t, b+c+1, b+c+t"},
	} {
		exact := parse(c[0], c[1])
		got, want := byBlocks(tk, prepared(tk, exact)), plainly(tk, exact)
		if !isWithin(tk, rng, got, want) || !isWithin(tk, rng, want, got) {
			t.Errorf("%s: the blocks give\n%s, and not\n%s", c[1], describe(got), describe(want))
		}
	}
}
