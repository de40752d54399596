package cycle

import (
	"fmt"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// Operand is a complex that is to be intersected with others.
type Operand struct {
	// Name stands for it in messages.
	Name   string
	Ideal  domain.Ideal
	Engine cells.Engine
	// Order has, for each unknown of the intersection, its place among those of the ideal.
	Order []int
}

// Intersect returns the engine of the stable intersection of at least one operand. Its own ideal gives only the space.
func Intersect(operands []Operand) cells.Engine {
	return func(tk *task.Task, space domain.Ideal, option symmetry.Option, found *cells.Found) cells.Complex {
		q := &question{found: found}
		for i, o := range operands {
			part := tk.Part(fmt.Sprint("operand ", i))
			q.fans = append(q.fans, o.fan(part, space.Domain))
			tk.ConfirmedBy(part.Checks()...)
		}
		f := ofIntersection().Answer(tk, q)
		return cells.Count(tk, f, option.OfFan(tk, space.Unknowns, f))
	}
}

// fan returns the operand's complex in the coordinates of the space.
func (o Operand) fan(tk *task.Task, space domain.Domain) *polyhedra.Fan {
	f := o.Engine(tk, o.Ideal, symmetry.Option{Detect: true}, new(cells.Found)).Fan
	if len(f.Cells) > 0 && f.Cells[0].Multiplicity.Sign() == 0 {
		refuse("%s has no multiplicities, which a stable intersection needs", o.Name)
	}
	if last := len(f.Cells) - 1; last > 0 && f.Cells[last].Dimension < f.Cells[0].Dimension {
		refuse("%s has maximal cells of several dimensions, and a stable intersection needs one: intersect each part by itself", o.Name)
	}
	if !f.Affine && space.Valuation() != domain.Trivial {
		f = f.At(lattice.Unit(1+f.Ambient, 0))
	}
	first, root := f.Ambient-space.Unknowns, lattice.One
	if o.Ideal.Bases() > 0 {
		root = lattice.NewInt(o.Ideal.Roots[0])
	}
	// The operand counts in its own root of the base variable.
	place := func(v vector) vector {
		return slices.Concat(v[:first].Scale(root), v[first:].Pick(o.Order)).Primitive()
	}
	return &polyhedra.Fan{Ambient: f.Ambient, Affine: f.Affine, Lineality: lattice.Each(f.Lineality, place), Rays: lattice.Each(f.Rays, place), Cells: f.Cells}
}

// question is some pure balanced fans in one space.
type question struct {
	fans  []*polyhedra.Fan
	found *cells.Found
}

func byDisplacement(tk *task.Task, q *question) *polyhedra.Fan {
	f := polyhedra.Heap(q.fans[0].Ambient, q.fans[0].Affine, q.fans[:1])
	for i, g := range q.fans[1:] {
		var mutex sync.Mutex
		var pieces []polyhedra.Piece
		if i == len(q.fans)-2 {
			q.found.Offer(0, func(_ *task.Task, most int) *polyhedra.Fan {
				mutex.Lock()
				defer mutex.Unlock()
				return polyhedra.Assemble(g.Ambient, g.Affine, pieces[:min(most, len(pieces))])
			})
		}
		f = f.Stable(tk, g, func(more []polyhedra.Piece) {
			mutex.Lock()
			defer mutex.Unlock()
			pieces = append(pieces, more...)
		})
	}
	return f
}

func ofIntersection() *route.Plan[*question, *polyhedra.Fan] {
	return &route.Plan[*question, *polyhedra.Fan]{
		Name:   "stable intersection",
		Routes: []route.Route[*question, *polyhedra.Fan]{{Name: "pairs of cells", Run: byDisplacement}},
		Checks: []route.Check[*question, *polyhedra.Fan]{{Name: "balancing", Confirm: confirmBalancing}, {Name: "opposite displacement", Confirm: confirmByOpposite}},
	}
}

func confirmBalancing(tk *task.Task, _ *question, _ string, f *polyhedra.Fan) {
	if !slices.ContainsFunc(f.Cells, func(c polyhedra.Cell) bool { return hasRidges(f, c) }) {
		task.Leave(task.NotApplicable, "no cells meet")
	}
	if _, found := f.Unbalanced(tk); found {
		task.Leave(task.Contradicted, "the cells are not balanced")
	}
}

func hasRidges(f *polyhedra.Fan, c polyhedra.Cell) bool {
	return len(c.Rays) > 1 || len(c.Rays) == 1 && !f.Affine
}

// confirmByOpposite checks points, which balancing cannot. In the other order each displacement turns round, so that
// other cells meet.
func confirmByOpposite(tk *task.Task, q *question, _ string, f *polyhedra.Fan) {
	if len(q.fans) < 2 || len(f.Cells) == 0 || hasRidges(f, f.Cells[0]) {
		task.Leave(task.NotApplicable, "the intersection is not finite")
	}
	opposite := &question{slices.Clone(q.fans), new(cells.Found)}
	slices.Reverse(opposite.fans)
	g := byDisplacement(tk, opposite)
	if !slices.EqualFunc(f.Rays, g.Rays, vector.Equal) || !slices.EqualFunc(f.Cells, g.Cells, func(a, b polyhedra.Cell) bool { return a.Multiplicity.Cmp(b.Multiplicity) == 0 }) {
		task.Leave(task.Contradicted, "it gives other points")
	}
}
