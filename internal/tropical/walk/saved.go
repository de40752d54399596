package walk

// What a checkpoint keeps, in the form of docs/reference/checkpoints.md.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/checkpoint"
)

var savedWalks = checkpoint.DeclareForm[storedWalk]("walk", 1)

// storedWalk is all that a walk needs to go on, and the same at every lucky prime. It holds no basis: one follows from
// any point inside its cone.
type storedWalk struct {
	Rays      []vector      `json:"rays"`
	Cells     []storedCell  `json:"cells"`
	Walked    []int         `json:"walked"`
	Frontier  []storedRidge `json:"frontier"`
	Confirmed bool          `json:"confirmed"`
}

type storedCell struct {
	Rays         []int       `json:"rays"`
	Facets       [][]int     `json:"facets"`
	Dimension    int         `json:"dimension"`
	Multiplicity lattice.Int `json:"multiplicity"`
}

type storedRidge struct {
	Cell  int `json:"cell"`
	Facet int `json:"facet"`
}

// state may be called while the walk runs.
func (w *Walk) state() storedWalk {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	cells := checkpoint.Map(w.cells, func(c polyhedra.Cell) storedCell { return storedCell{c.Rays, c.Facets, c.Dimension, c.Multiplicity} })
	frontier := checkpoint.Map(w.frontier[w.crossed:], func(c crossing) storedRidge { return storedRidge{c.cell, c.facet} })
	return storedWalk{slices.Clip(w.rays.Rays), cells, slices.Clone(w.walked), frontier, true}
}

// fits reports whether a state is one of a walk in the same space.
func (w *Walk) fits(s storedWalk) bool {
	return !slices.ContainsFunc(s.Rays, func(r vector) bool { return len(r) != w.vars })
}

// restore takes up a state. Of one that comes from a single prime, whose symmetries may have been false too, it keeps
// the cones that were walked. Their orbits are made anew, and each is confirmed when a ridge of it is crossed.
func (w *Walk) restore(s storedWalk) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	saved := &polyhedra.Fan{Rays: s.Rays}
	cell := func(c storedCell) polyhedra.Cell {
		w.tk.Poll()
		return polyhedra.Cell{Rays: c.Rays, Facets: c.Facets, Dimension: c.Dimension, Multiplicity: c.Multiplicity}
	}
	if !s.Confirmed {
		for _, i := range s.Walked {
			c := cell(s.Cells[i])
			c.Rays = w.number(saved.Generators(c.Rays))
			w.enter(c, w.afresh(c), true)
		}
		return
	}
	w.number(s.Rays)
	for _, c := range s.Cells {
		w.record(cell(c))
	}
	w.walked = s.Walked
	cones := map[int]func() *Cone{}
	for _, r := range s.Frontier {
		if cones[r.Cell] == nil {
			cones[r.Cell] = w.afresh(w.cells[r.Cell])
		}
		w.frontier = append(w.frontier, crossing{r.Cell, r.Facet, cones[r.Cell]})
	}
}
