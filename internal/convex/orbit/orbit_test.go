package orbit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// hypersurface returns the normal cones of the edges of a polytope, with their lengths.
func hypersurface(tk *task.Task, points []vector) *polyhedra.Fan {
	n := len(points[0])
	hull := polyhedra.Hull(tk, n, points, nil)
	var pieces []polyhedra.Piece
	for _, e := range hull.Edges(tk) {
		from, to := hull.Rays[e.From][1:], hull.Rays[e.To][1:]
		cone := polyhedra.FromInequalities(tk, n, lattice.Each(points, func(p vector) vector { return p.Sub(from) }), []vector{to.Sub(from)})
		pieces = append(pieces, polyhedra.Piece{Cone: cone, Multiplicity: to.Sub(from).Content()})
	}
	return polyhedra.Assemble(n, false, pieces)
}

func describe(f *polyhedra.Fan) string {
	text := fmt.Sprint(f.Rays)
	for _, c := range f.Cells {
		text += fmt.Sprint(polyhedra.Sorted(c.Rays), c.Multiplicity)
	}
	return text
}

func TestOrbitsAgainstTheListOfAllCells(t *testing.T) {
	rng, tk, unbalanced := rand.New(rand.NewPCG(3, 4)), task.New(2, 0), 0
	for trial := range trialtest.Count(40) {
		generators := []permutation.Permutation{append([]int{0}, permutation.Images([]int{1, 2, 3, 4}, rng.Perm(4))...), {0, 2, 1, 3, 4}}[:1+trial%2]
		points := []vector{make(vector, 5)}
		for range 2 {
			points = append(points, lattice.NewVector(rng.IntN(3), rng.IntN(3), rng.IntN(2), rng.IntN(2), 1))
		}
		for i := 0; i < len(points); i++ {
			for _, p := range generators {
				if image := permutation.Apply(p, points[i]); !slices.ContainsFunc(points, image.Equal) {
					points = append(points, image)
				}
			}
		}
		f, group := hypersurface(tk, points), permutation.NewGroup(tk, 5, generators)
		if trial%3 == 0 {
			f = f.Section(tk)
		}
		c := Fold(tk, f, group)
		if describe(c.All(tk)) != describe(f) || c.Total().Int64() != int64(len(f.Cells)) || fmt.Sprint(c.countByOrbits(tk)) != fmt.Sprint(f.FVector(tk)) {
			t.Fatalf("%v under %v: %v cells with the f-vector %v, not %d with %v", points, generators, c.Total(), c.countByOrbits(tk), len(f.Cells), f.FVector(tk))
		}
		reversed := *f
		reversed.Cells = slices.Clone(f.Cells)
		if slices.Reverse(reversed.Cells); describe(Fold(tk, &reversed, group).Representatives) != describe(c.Representatives) || !c.Balance(tk).Balanced {
			t.Fatalf("%v under %v: the representatives depend on the order, or are not balanced", points, generators)
		}
		if len(f.Cells) == 0 {
			continue
		}
		c.Representatives.Cells[rng.IntN(len(c.Sizes))].Multiplicity = lattice.NewInt(101)
		all := c.All(tk)
		if want := all.Balanced(tk, all.Ridges(tk, permutation.Identity(len(all.Cells)))); c.Balance(tk).Balanced != want {
			t.Fatalf("%v under %v: with a changed multiplicity, balanced is %v", points, generators, want)
		} else if !want {
			unbalanced++
		}
	}
	if unbalanced < 20 {
		t.Errorf("only %d changes upset the balance", unbalanced)
	}
}
