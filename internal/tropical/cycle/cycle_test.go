package cycle

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/prevariety"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

func list(f *polyhedra.Fan) (text string) {
	for _, c := range f.Cells {
		text += fmt.Sprintln(f.Lineality, f.Generators(polyhedra.Sorted(c.Rays)), c.Multiplicity)
	}
	return text
}

// The two stable intersections share no code, and associativity says that they agree.
func TestPairsOfCellsAgreeWithTheSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range trialtest.Count(80) {
		tk, d := task.New(2, 1), domain.Domain{Unknowns: 2 + rng.IntN(3), Roots: []int64{1}[:rng.IntN(2)]}
		generators := make([]poly.Q, 2+rng.IntN(d.Unknowns-1))
		for i := range generators {
			generators[i] = polytest.Random(rng, d.Vars(), 2+rng.IntN(5), 1+rng.IntN(3))
		}
		operand := func(generators []poly.Q) Operand {
			return Operand{Ideal: domain.Ideal{Domain: d, Generators: generators}, Engine: prevariety.Stable, Order: poly.Variables(0, d.Unknowns)}
		}
		whole, split := domain.Ideal{Domain: d, Generators: generators}, 1+rng.IntN(len(generators)-1)
		got := Intersect([]Operand{operand(generators[:split]), operand(generators[split:])})(tk, whole, symmetry.Option{}, new(cells.Found))
		if want := prevariety.Stable(tk, whole, symmetry.Option{}, new(cells.Found)); list(got.Fan) != list(want.Fan) {
			t.Fatalf("%s, with %d bases:\n%s, not\n%s", polytest.Format("a,b,c,d,e", generators), d.Bases(), list(got.Fan), list(want.Fan))
		}
	}
}

// meetInFace is the definition: the common part is the face of each cone at a point inside it, and neither cone.
func meetInFace(tk *task.Task, affine bool, a, b *polyhedra.Cone) bool {
	common := a.Intersect(tk, b)
	isFace := func(c *polyhedra.Cone) bool {
		tight := slices.DeleteFunc(slices.Clone(c.Facets), func(form vector) bool { return form.Dot(common.Interior()).Sign() != 0 })
		return len(tight) > 0 && !slices.ContainsFunc(c.Cut(tk, nil, tight).Rays, func(r vector) bool { return !common.Contains(r) })
	}
	return affine && common.Interior()[0].Sign() == 0 || isFace(a) && isFace(b)
}

func TestOverlapsAreThoseOfTheDefinition(t *testing.T) {
	rng, tk, outcomes := rand.New(rand.NewPCG(3, 4)), task.New(1, 1), map[bool]int{}
	for range trialtest.Count(1500) {
		f, pool := &polyhedra.Fan{Ambient: 3 + rng.IntN(2), Affine: rng.IntN(2) == 0}, make([]vector, 7)
		for i := range pool {
			pool[i] = lattice.NewVector(rng.IntN(2), rng.IntN(3)-1, rng.IntN(3)-1, rng.IntN(3)-1)[:f.Ambient]
		}
		var pieces []polyhedra.Piece
		for len(pieces) < 2 {
			rng.Shuffle(len(pool), func(i, j int) { pool[i], pool[j] = pool[j], pool[i] })
			pieces = append(pieces, polyhedra.Piece{Cone: polyhedra.FromGenerators(tk, f.Ambient, pool[:1+rng.IntN(5)], nil)})
		}
		if slices.ContainsFunc(pieces, func(p polyhedra.Piece) bool { return len(p.Lines) > 0 || f.Affine && p.Interior()[0].Sign() == 0 }) {
			continue
		}
		if f = polyhedra.Assemble(f.Ambient, f.Affine, pieces); len(f.Cells) < 2 {
			continue
		}
		_, _, found := f.Overlap(tk, f.Pieces(tk))
		if outcomes[found]++; found == meetInFace(tk, f.Affine, pieces[0].Cone, pieces[1].Cone) {
			t.Fatalf("affine %v:\n%s overlap: %v", f.Affine, list(f), found)
		}
	}
	if min(outcomes[false], outcomes[true]) < 100 {
		t.Errorf("an outcome is rare: %v", outcomes)
	}
}
