package prevariety

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/hypersurfaces"
	"github.com/tropos/tropos/internal/convex/orbit"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/share"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// question is about the hypersurfaces of a system.
type question struct {
	*system
	arrangement  *hypersurfaces.Arrangement
	symmetries   []symmetry.Symmetry
	permutations [][]int
	found        *cells.Found
	folded       *orbit.Complex // if the search has left the cells in their orbits
}

func newQuestion(tk *task.Task, exact domain.Ideal, option symmetry.Option, found *cells.Found) *question {
	q := &question{system: tropicalize(exact), found: found}
	q.arrangement = q.arrange(tk)
	q.symmetries, q.permutations = q.system.symmetries(tk, q.arrangement, option)
	found.Under(func() []symmetry.Symmetry { return q.symmetries })
	return q
}

// Compute is the cells.Engine of the generators' prevariety, whose cells have no multiplicities.
func Compute(tk *task.Task, exact domain.Ideal, option symmetry.Option, found *cells.Found) cells.Complex {
	q := newQuestion(tk, exact, option, found)
	f := ofPrevariety().Answer(tk, q)
	if q.folded != nil && f == q.folded.Representatives {
		return cells.OfOrbits(tk, q.folded, f, q.symmetries, found)
	}
	return cells.Count(tk, f, q.symmetries)
}

func bySearch(tk *task.Task, q *question) *polyhedra.Fan {
	search := q.arrangement.Prevariety(hypersurfaces.Options{Symmetries: q.permutations, Some: q.found.ByOrbits})
	fits := func(saved storedSearch) bool {
		return slices.EqualFunc(saved.Symmetries, q.permutations, slices.Equal) && search.Fits(saved.State)
	}
	if saved, ok := savedSearches.LoadIf(tk, "", fits); ok {
		for _, part := range share.Gathered[hypersurfaces.Part](tk, sharedKey) {
			if search.Fits(part.State) {
				saved.State = saved.With(part)
			}
		}
		search.Restore(saved.State)
	}
	savedSearches.Offer(tk, "", func() storedSearch { return storedSearch{q.permutations, search.State()} })
	q.found.Offer(0, search.Fan)
	share.Run(tk, sharedKey, hypersurfaces.Shared{Search: search, Task: tk})
	f := search.Fan(tk, math.MaxInt)
	if !q.found.ByOrbits {
		return f
	}
	q.folded = orbit.Fold(tk, f, cells.Group(tk, f, q.symmetries))
	return q.folded.Representatives
}

// sharedKey names the form of the workers' results.
const sharedKey = "prevariety 1"

// confirmCells evaluates the polynomials inside some cells. No initial form there may be a monomial, and together
// they must leave just the cell's dimension.
func confirmCells(tk *task.Task, q *question, _ string, f *polyhedra.Fan) {
	if len(f.Cells) == 0 {
		task.Leave(task.NotApplicable, "there is no cell")
	}
	sampled := min(len(f.Cells), maxSampled)
	tk.Spread(sampled, 100*sampled*len(q.polynomials), func(from, to int) {
		for i := from; i < to; i++ {
			c := f.Cells[i*len(f.Cells)/sampled]
			places := q.initial(lattice.Sum(f.Ambient, f.Generators(c.Rays)))
			if slices.ContainsFunc(places, func(own []int) bool { return len(own) < 2 }) || f.Ambient-lattice.NewSpan(q.differences(places)...).Rank() != c.Dimension {
				task.Leave(task.Contradicted, "a cell is not that of its initial forms")
			}
		}
	})
}

func confirmByPairs(tk *task.Task, q *question, _ string, f *polyhedra.Fan) {
	if q.tuples() > maxTuples {
		task.Leave(task.NotApplicable, "they are too many")
	}
	if q.folded != nil {
		f = q.folded.All(tk)
	}
	plain := hypersurfaces.PlainPrevariety(tk, q.ambient(), q.isAffine(), q.polynomials)
	if !slices.EqualFunc(f.Cells, plain.Cells, func(a, b polyhedra.Cell) bool {
		return slices.EqualFunc(f.Generators(polyhedra.Sorted(a.Rays)), plain.Generators(polyhedra.Sorted(b.Rays)), vector.Equal)
	}) {
		task.Leave(task.Contradicted, "they give other cells")
	}
}
