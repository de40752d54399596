package walk

// The walk over the maximal cones of a prime ideal, whose tropical variety is connected through its ridges:
// Cartwright and Payne, "Connectivity of tropicalizations". Each ridge's link is computed once, and a basis only for
// the cones beyond it that are new. A cone enters with its whole orbit, and one ridge of each orbit is crossed.

import (
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// Walk is the cones found, and the ridges that are still to be crossed.
type Walk struct {
	// Serial makes the walk cross one ridge at a time. Its work then depends on no race between the cores.
	Serial bool

	*Graded

	mutex sync.Mutex
	table
	walked   []int // one cell of each orbit
	frontier []crossing
	crossed  int // how many at the start of frontier are done
	finished int // and how many in all
}

// crossing is a ridge whose link is not known yet.
type crossing struct {
	cell, facet int
	cone        func() *Cone // the cell's; only the frontier keeps bases alive
}

// New prepares a walk. The permutations of the variables must fix the ideal.
func (g *Graded) New(permutations [][]int) *Walk {
	return &Walk{Graded: g, table: newTable(g.tk, permutations)}
}

// Run walks to the end. With a checkpoint, it goes on from the state under the key, and saves its own there.
func (w *Walk) Run(key string) {
	if saved, ok := savedWalks.LoadIf(w.tk, key, w.fits); ok {
		w.restore(saved)
	}
	savedWalks.Offer(w.tk, key, w.state)
	for w.step() {
	}
}

// Fan returns the first cones found, up to a number, in the ideal's own variables. It also returns one cone of each
// orbit. It may be called while the walk runs.
func (w *Walk) Fan(most int) (_ *polyhedra.Fan, representatives []int) {
	w.mutex.Lock()
	f := (&polyhedra.Fan{Ambient: w.vars, Lineality: w.lineality, Rays: slices.Clip(w.rays.Rays), Cells: w.cells}).Head(most)
	representatives = slices.Clip(w.walked)
	w.mutex.Unlock()
	if w.Homogenized {
		f = f.Dehomogenize()
	}
	return f, representatives
}

// batchPerThread is enough ridges that the cores seldom wait for the last of a batch.
const batchPerThread = 256

// step crosses a batch of ridges, and reports whether any are left.
func (w *Walk) step() bool {
	if len(w.cells) == 0 {
		w.add(w.Start())
	}
	batch := slices.Clone(w.frontier[w.crossed:min(len(w.frontier), w.crossed+batchPerThread*w.tk.Threads())])
	w.each(len(batch), func(i int) { w.cross(batch[i]) })
	w.mutex.Lock()
	defer w.mutex.Unlock()
	clear(w.frontier[w.crossed:][:len(batch)])
	w.crossed += len(batch)
	return w.crossed < len(w.frontier)
}

func (w *Walk) each(n int, work func(i int)) {
	if !w.Serial {
		w.tk.Parallel(n, work)
		return
	}
	for i := range n {
		work(i)
	}
}

// cross finds the cones round a ridge.
func (w *Walk) cross(c crossing) {
	w.mutex.Lock()
	facet := w.cells[c.cell].Facet(c.facet)
	rays := w.generators(facet)
	w.mutex.Unlock()
	ridge := c.cone().Ridge(rays)
	link := ridge.Link()
	w.each(len(link), func(i int) {
		if direction := link[i].Direction; !w.reached(facet, ridge.Span, direction) {
			w.add(ridge.Beyond(direction))
		}
	})
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.finished++
	// Each ridge that waits is counted as one cone to come.
	w.tk.Report("cones", len(w.cells), len(w.cells)+len(w.frontier)-w.finished)
}

// reached reports whether a known cell leaves the ridge in a direction, which is 0 at the pivots of its span.
func (w *Walk) reached(ridge []int, span *lattice.Span, direction vector) bool {
	w.mutex.Lock()
	beyond := w.beyond(ridge)
	w.mutex.Unlock()
	return slices.ContainsFunc(beyond, func(r vector) bool { return span.Reduce(r).Equal(direction) })
}

// add enters the orbit of a cone, unless another core has been quicker.
func (w *Walk) add(c *Cone) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	cell := polyhedra.Cell{Rays: w.number(c.Rays), Facets: c.Facets, Dimension: w.dimension, Multiplicity: c.Multiplicity}
	w.enter(cell, func() *Cone { return c }, false)
}

// enter records a cell's orbit if it is new, and lets its new ridges wait. An unconfirmed cell gets at least one.
func (w *Walk) enter(cell polyhedra.Cell, cone func() *Cone, unconfirmed bool) {
	if w.known[polyhedra.KeyOf(cell.Rays)] {
		return
	}
	first := len(w.cells)
	facets := w.recordOrbit(cell)
	if unconfirmed && len(facets) == 0 {
		facets = []int{0}
	}
	for _, k := range facets {
		w.frontier = append(w.frontier, crossing{first, k, cone})
	}
	w.walked = append(w.walked, first)
}

// afresh returns the way to the cone of a saved cell, which is computed once, and must be the cell.
func (w *Walk) afresh(cell polyhedra.Cell) func() *Cone {
	rays := w.generators(cell.Rays)
	return sync.OnceValue(func() *Cone {
		c := w.ConeOf(rays)
		sorted := func(rays []vector) []vector { return slices.SortedFunc(slices.Values(rays), vector.Compare) }
		torus.Agree(c.Multiplicity.Cmp(cell.Multiplicity) == 0 && slices.EqualFunc(sorted(c.Rays), sorted(rays), vector.Equal), "a saved cone")
		return c
	})
}
