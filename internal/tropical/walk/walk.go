package walk

// The walk over the maximal cones of a prime ideal, whose tropical variety is connected through its ridges:
// Cartwright and Payne, "Connectivity of tropicalizations".
//
// It computes one cone of each orbit, and at once the links of those of its ridges whose orbits are new. What waits is
// only a ridge and a direction, which any process can take up. The newest goes first, while the basis that it lifts
// from is at hand; by the time that an old one comes up, its cone has mostly been reached by another way.

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/share"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// Walk is the orbits found, and the crossings that are still to be made.
type Walk struct {
	// Serial makes the walk do one thing at a time. Its work then depends on no race between the cores.
	Serial bool

	*Graded
	group *permutation.Group

	mutex sync.Mutex
	table
	unlinked map[int][]*junction // the cells whose links are not all known
	frontier []*crossing         // a stack
	active   map[*crossing]bool
	held     int // the bytes of the bases that the frontier keeps
	bare     int // how many at its bottom keep none
	supports supports
}

// crossing is a direction from a facet of a cell, in which no cell was known.
type crossing struct {
	cell, facet int
	direction   vector
	junction    *junction

	// Until memory is short:
	fork  *fork
	ridge *Ridge
	bytes int
}

// New prepares a walk. The permutations of the variables must fix the ideal.
func (g *Graded) New(permutations [][]int) *Walk {
	return &Walk{
		Graded: g, group: permutation.NewGroup(g.tk, g.vars, permutations), table: table{known: map[string]bool{}, ridges: map[string]*junction{}},
		unlinked: map[int][]*junction{}, active: map[*crossing]bool{}, supports: supports{known: map[string]bool{}},
	}
}

// Run walks to the end. With a checkpoint, it goes on from the state under the key, and saves its own there.
func (w *Walk) Run(key string) {
	w.load(key)
	w.begin()
	if w.Serial {
		w.advance(func() bool { return true })
		return
	}
	share.Run(w.tk, sharedKey+key, w.shared())
}

// Representatives returns one cone of each of the first orbits found, up to a number, in the ideal's own variables.
// It may be called while the walk runs.
func (w *Walk) Representatives(most int) *polyhedra.Fan {
	w.mutex.Lock()
	f := (&polyhedra.Fan{Ambient: w.vars, Lineality: w.lineality, Rays: slices.Clip(w.rays.Rays), Cells: w.cells}).Head(most)
	w.mutex.Unlock()
	if w.Homogenized {
		return f.Dehomogenize()
	}
	return f
}

// begin finds a first cone, or the links that a saved state lacks.
func (w *Walk) begin() {
	if len(w.cells) == 0 {
		w.add(w.Start())
	}
	cells := slices.Sorted(maps.Keys(w.unlinked))
	w.each(len(cells), func(i int) {
		cell, rays, degree := w.cell(cells[i])
		c := w.coneOf(rays, degree)
		sorted := func(rays []vector) []vector { return slices.SortedFunc(slices.Values(rays), vector.Compare) }
		torus.Agree(c.Multiplicity.Cmp(cell.Multiplicity) == 0 && slices.EqualFunc(sorted(c.Rays), sorted(rays), vector.Equal), "a saved cone")
		c.Rays, c.Facets = rays, cell.Facets
		w.link(cells[i], c)
	})
}

// advance makes crossings until there are none left, or no more are wanted.
func (w *Walk) advance(wanted func() bool) {
	for len(w.frontier) > 0 && wanted() {
		// A core that has found nothing to do is called back as soon as there is enough.
		var idle atomic.Bool
		w.each(w.tk.Threads(), func(int) {
			defer idle.Store(true)
			for wanted() {
				c, left := w.take()
				if c == nil {
					return
				}
				if w.cross(c); idle.Load() && left >= w.tk.Threads() {
					return
				}
			}
		})
	}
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

// take returns the newest crossing, or nil, and the number of those left.
func (w *Walk) take() (c *crossing, left int) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if left = len(w.frontier) - 1; left < 0 {
		return nil, 0
	}
	c, w.frontier[left], w.frontier = w.frontier[left], nil, w.frontier[:left]
	w.active[c], w.held, w.bare = true, w.held-c.bytes, min(w.bare, left)
	return c, left
}

// forkOf returns a crossing's fork, for its own use.
func (w *Walk) forkOf(c *crossing) *fork {
	if c.fork != nil {
		own := *c.fork
		own.reached = slices.Clip(own.reached)
		return &own
	}
	w.mutex.Lock()
	rays := pick(w.rays.Rays, w.cells[c.cell].Facet(c.facet))
	w.mutex.Unlock()
	return w.fork(c.junction, rays, w.linear.With(rays...))
}

// cross finds the cone that a crossing leads to, unless its orbit is known by now.
func (w *Walk) cross(c *crossing) {
	if f := w.forkOf(c); !w.reaches(f, c.direction) {
		if w.add(w.beyond(c, f)); !w.reaches(f, c.direction) {
			torus.Unlucky("a cone does not lie at its ridge")
		}
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	delete(w.active, c)
	c.junction.settle()
}

func (w *Walk) beyond(c *crossing, f *fork) *Cone {
	if c.ridge != nil {
		return c.ridge.Beyond(c.direction)
	}
	if _, rays, degree := w.cell(c.cell); degree > 0 {
		return w.coneOf(rays, degree).Ridge(f.rays).Beyond(c.direction)
	}
	return w.coneAt(f.rays, c.direction)
}

// add enters a cone and finds its links, unless another core has been quicker.
func (w *Walk) add(c *Cone) {
	o := w.outline(c.Rays, c.Facets, c.Multiplicity, c.degree)
	w.mutex.Lock()
	cell := len(w.cells)
	junctions, isNew := w.record(o)
	if isNew {
		w.unlinked[cell] = junctions
	}
	w.mutex.Unlock()
	if isNew {
		w.link(cell, c)
	}
}

// link puts on the frontier what lies beyond those of a cell's ridges that no other cell has taken.
func (w *Walk) link(cell int, c *Cone) {
	var facets []int
	w.mutex.Lock()
	junctions := w.unlinked[cell]
	for k, j := range junctions {
		if !j.taken {
			j.taken, facets = true, append(facets, k)
		}
	}
	w.mutex.Unlock()
	found := make([][]*crossing, len(facets))
	w.each(len(facets), func(i int) {
		found[i] = w.crossings(c, crossing{cell: cell, facet: facets[i], junction: junctions[facets[i]]})
	})
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.push(slices.Concat(found...))
	for _, k := range facets {
		junctions[k].settle()
	}
	if delete(w.unlinked, cell); w.isWhole {
		w.supports.add(c.basis.Polys())
	}
	w.report()
}

// crossings returns one for each orbit of the directions from a facet that no known cell has.
func (w *Walk) crossings(c *Cone, at crossing) (list []*crossing) {
	at.ridge = c.Ridge(pick(c.Rays, c.Facets[at.facet]))
	at.fork = w.fork(at.junction, at.ridge.rays, at.ridge.Span)
	link := at.ridge.Link()
	at.ridge, at.bytes = at.ridge.slim()
	var listed []vector
	for _, r := range link {
		if !w.reaches(at.fork, r.Direction) && !slices.ContainsFunc(listed, r.Direction.Equal) {
			own := at
			own.direction = r.Direction
			listed, list = at.fork.withOrbit(listed, r.Direction), append(list, &own)
		}
	}
	for _, direction := range slices.Concat(listed, at.fork.reached) {
		if !slices.ContainsFunc(link, func(r torus.Ray) bool { return r.Direction.Equal(direction) }) {
			torus.Unlucky("a link lacks a cone that is known")
		}
	}
	return list
}

// The frontier keeps the bases of its newest cones: a few however large they are, and more while they are small.
const (
	minHeld      = 32
	maxHeldBytes = 16 << 20
)

// push adds crossings that share a basis.
func (w *Walk) push(crossings []*crossing) {
	for _, c := range crossings {
		c.junction.waiting++
		c.bytes /= len(crossings)
		w.frontier, w.held = append(w.frontier, c), w.held+c.bytes
	}
	for ; w.held > maxHeldBytes && w.bare+minHeld < len(w.frontier); w.bare++ {
		c := w.frontier[w.bare]
		w.held, c.fork, c.ridge, c.bytes = w.held-c.bytes, nil, nil, 0
	}
}

// report counts each crossing that waits as one cone to come.
func (w *Walk) report() {
	stage := "orbits"
	if w.group.IsTrivial() {
		stage = "cones"
	}
	w.tk.Report(stage, len(w.cells), len(w.cells)+len(w.frontier))
}
