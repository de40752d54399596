package variety

import (
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// The walk over the maximal cones of a prime ideal, whose tropical variety is connected through its ridges:
// Cartwright and Payne, "Connectivity of tropicalizations". Each ridge's link is computed once, and a basis only for
// the cones beyond it that are new. A cone enters with its whole orbit, and one ridge of each orbit is crossed.

// state is all that a walk needs to go on. It holds no basis: one follows from any point inside its cone.
type state struct {
	Rays     []vector
	Cells    []polyhedra.Cell
	Walked   []int // one cell of each orbit
	Frontier []crossing
}

// crossing is a ridge whose link is not known yet.
type crossing struct {
	Cell, Facet int
	// basis is the cell's, if it is at hand. Only the frontier keeps bases alive.
	basis *marked
}

// side is a cell at one of its ridges.
type side struct {
	cell, facet int32
	previous    int32 // the side of the same ridge before it, or −1
}

type walk struct {
	*graded
	permutations [][]int

	mutex    sync.Mutex
	rays     polyhedra.RayTable
	images   [][]int // of each ray under each permutation
	cells    []polyhedra.Cell
	known    map[polyhedra.FaceKey]bool  // the cells
	ridges   map[polyhedra.FaceKey]int32 // for each ridge met, its last side
	sides    []side
	walked   []int
	frontier []crossing
	crossed  int // how many at the start of frontier are done
	finished int // and how many in all
}

// newWalk returns a walk that goes on from a state, or starts if that is empty.
func newWalk(g *graded, permutations [][]int, from state) *walk {
	w := &walk{graded: g, permutations: permutations, known: map[polyhedra.FaceKey]bool{}, ridges: map[polyhedra.FaceKey]int32{}}
	for _, r := range from.Rays {
		w.rays.Number(r)
	}
	w.closeRays()
	for _, c := range from.Cells {
		w.record(c)
	}
	w.walked, w.frontier = slices.Clone(from.Walked), slices.Clone(from.Frontier)
	return w
}

// state returns what has been found. It may be called while the walk runs.
func (w *walk) state() state {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	s := state{slices.Clip(w.rays.Rays), slices.Clone(w.cells), slices.Clone(w.walked), nil}
	for _, c := range w.frontier[w.crossed:] {
		s.Frontier = append(s.Frontier, crossing{Cell: c.Cell, Facet: c.Facet})
	}
	return s
}

// fan returns the cones of a state in the ideal's own variables.
func (w *walk) fan(s state, vars int) *polyhedra.Fan {
	f := &polyhedra.Fan{Ambient: w.vars, Lineality: w.lineality, Rays: s.Rays, Cells: s.Cells}
	if w.vars > vars {
		return f.Dehomogenize()
	}
	return f
}

// batchPerThread is enough ridges that the cores seldom wait for the last of a batch.
const batchPerThread = 256

// step crosses a batch of ridges, and reports whether any are left.
func (w *walk) step() bool {
	if len(w.cells) == 0 {
		m, span := w.start()
		w.add(m, span)
	}
	batch := slices.Clone(w.frontier[w.crossed:min(len(w.frontier), w.crossed+batchPerThread*w.tk.Threads())])
	w.tk.Parallel(len(batch), func(i int) { w.cross(batch[i]) })
	w.mutex.Lock()
	defer w.mutex.Unlock()
	clear(w.frontier[w.crossed:][:len(batch)])
	w.crossed += len(batch)
	return w.crossed < len(w.frontier)
}

// cross finds the cones round a ridge.
func (w *walk) cross(c crossing) {
	w.mutex.Lock()
	cell, all := w.cells[c.Cell], polyhedra.Fan{Rays: w.rays.Rays}
	w.mutex.Unlock()
	if c.basis == nil {
		c.basis = w.at(lattice.Sum(w.vars, all.Generators(cell.Rays)))
	}
	facet := cell.Facet(c.Facet)
	rays := all.Generators(facet)
	point, span := lattice.Sum(w.vars, rays), w.linear.With(rays...)
	initial := initialForms(c.basis.basis, point)
	link := w.link(initial, span)
	cross := func(i int) {
		if direction := link[i].vector; !w.reached(facet, span, direction) {
			w.add(w.flip(c.basis, initial, point, direction), append(slices.Clip(rays), direction))
		}
	}
	w.tk.Parallel(len(link), cross)
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.finished++
	// Each ridge that waits is counted as one cone to come.
	w.tk.Report("cones", len(w.cells), len(w.cells)+len(w.frontier)-w.finished)
}

// reached reports whether a known cell leaves the ridge in a direction, which is 0 at the pivots of its span.
func (w *walk) reached(ridge []int, span *lattice.Span, direction vector) bool {
	w.mutex.Lock()
	var beyond []vector
	for i := w.ridges[polyhedra.KeyOf(ridge)]; i >= 0; i = w.sides[i].previous {
		beyond = append(beyond, w.rays.Rays[w.cells[w.sides[i].cell].Off(int(w.sides[i].facet))])
	}
	w.mutex.Unlock()
	return slices.ContainsFunc(beyond, func(r vector) bool { return span.Reduce(r).Equal(direction) })
}

// add enters the orbit of a basis's cone, unless another core has been quicker.
func (w *walk) add(m *marked, spanning []vector) {
	rays, cell := w.cone(m, spanning)
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for _, r := range rays {
		cell.Rays = append(cell.Rays, w.rays.Number(r))
	}
	if w.known[polyhedra.KeyOf(cell.Rays)] {
		return
	}
	w.closeRays()
	var fresh []int
	for k := range cell.Facets {
		if _, met := w.ridges[cell.FacetKey(k)]; !met {
			fresh = append(fresh, k)
		}
	}
	first := len(w.cells)
	alike := w.recordOrbit(cell)
	for _, k := range fresh {
		if alike.Find(k) == k {
			w.frontier = append(w.frontier, crossing{first, k, m})
		}
	}
	w.walked = append(w.walked, first)
}

// recordOrbit enters the images of a cell, and returns classes of its facets that lie in one orbit.
func (w *walk) recordOrbit(cell polyhedra.Cell) polyhedra.Classes {
	// A stabiliser shows early, and what it misses only costs a link.
	const watched = 1024
	first, alike := len(w.cells), polyhedra.NewClasses(len(cell.Facets))
	w.record(cell)
	for i := first; i < len(w.cells); i++ {
		w.tk.Poll()
		for g := range w.permutations {
			cell.Rays = w.move(w.cells[i].Rays, g)
			for k := 0; k < len(cell.Facets) && i < first+watched; k++ {
				if last, met := w.ridges[cell.FacetKey(k)]; met && int(w.sides[last].cell) >= first {
					alike.Join(k, int(w.sides[last].facet))
				}
			}
			w.record(cell)
		}
	}
	return alike
}

// record enters one cell, if it is new.
func (w *walk) record(cell polyhedra.Cell) {
	key := polyhedra.KeyOf(cell.Rays)
	if w.known[key] {
		return
	}
	for k := range cell.Facets {
		ridge := cell.FacetKey(k)
		last, met := w.ridges[ridge]
		if !met {
			last = -1
		}
		w.ridges[ridge] = int32(len(w.sides))
		w.sides = append(w.sides, side{int32(len(w.cells)), int32(k), last})
	}
	if w.known[key], w.cells = true, append(w.cells, cell); len(w.sides) > maxSides {
		task.GiveUp("the cones' facets pass the limit of %d", maxSides)
	}
}

// maxSides keeps a walk's tables within some gigabytes.
const maxSides = 1 << 27

// closeRays adds the images of the rays that have none yet.
func (w *walk) closeRays() {
	for len(w.images) < len(w.rays.Rays) {
		w.tk.Poll()
		ray, images := w.rays.Rays[len(w.images)], make([]int, len(w.permutations))
		for g, permutation := range w.permutations {
			images[g] = w.rays.Number(permute(ray, permutation))
		}
		w.images = append(w.images, images)
	}
}

// move returns the images of some rays under permutation g.
func (w *walk) move(rays []int, g int) []int {
	out := make([]int, len(rays))
	for i, r := range rays {
		out[i] = w.images[r][g]
	}
	return out
}

// permute moves entry i to place image[i]. Entries past the end of image stay.
func permute[S ~[]T, T any](v S, image []int) S {
	out := slices.Clone(v)
	for i, j := range image {
		out[j] = v[i]
	}
	return out
}
