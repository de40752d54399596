package walk

// What a checkpoint keeps, in the forms of docs/reference/checkpoints.md.

import (
	"maps"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/run/checkpoint"
	"github.com/tropos/tropos/internal/run/share"
)

var (
	savedOrbits = checkpoint.DeclareForm[storedOrbits]("orbits", 1)
	savedWalks  = checkpoint.DeclareForm[storedWalk]("walk", 1) // only read
)

// storedOrbits is all that a walk needs to go on, and the same at every lucky prime. It holds no basis: one follows
// from any point inside its cone.
type storedOrbits struct {
	Permutations [][]int          `json:"permutations"`
	Rays         []vector         `json:"rays"`
	Cells        []storedCell     `json:"cells"`
	Unlinked     []int            `json:"unlinked"`
	Frontier     []storedCrossing `json:"frontier"`
	Supports     [][]int32        `json:"supports,omitempty"`
}

type storedCell struct {
	Rays         []int       `json:"rays"`
	Facets       [][]int     `json:"facets"`
	Dimension    int         `json:"dimension"`
	Multiplicity lattice.Int `json:"multiplicity"`
	Degree       int         `json:"degree,omitempty"`
}

type storedCrossing struct {
	Cell      int    `json:"cell"`
	Facet     int    `json:"facet"`
	Direction vector `json:"direction"`
}

// state may be called while the walk runs.
func (w *Walk) state() storedOrbits {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	cells := make([]storedCell, len(w.cells))
	for i, c := range w.cells {
		cells[i] = storedCell{c.Rays, c.Facets, c.Dimension, c.Multiplicity, w.degrees[i]}
	}
	frontier := checkpoint.Map(slices.AppendSeq(slices.Clone(w.frontier), maps.Keys(w.active)), func(c *crossing) storedCrossing {
		return storedCrossing{c.cell, c.facet, c.direction}
	})
	return storedOrbits{w.group.Generators, slices.Clip(w.rays.Rays), cells, slices.Sorted(maps.Keys(w.unlinked)), frontier, slices.Clip(w.supports.list)}
}

// load takes up the state under a key, if there is one, and has the walk's own saved there.
func (w *Walk) load(key string) {
	fits := func(rays []vector) bool {
		return !slices.ContainsFunc(rays, func(r vector) bool { return len(r) != w.vars })
	}
	if saved, ok := savedOrbits.LoadIf(w.tk, key, func(s storedOrbits) bool { return fits(s.Rays) }); ok {
		for _, result := range share.Gathered[storedOrbits](w.tk, sharedKey+key) {
			saved = saved.with(result)
		}
		w.restore(saved)
	} else if saved, ok := savedWalks.LoadIf(w.tk, key, func(s storedWalk) bool { return fits(s.Rays) }); ok {
		w.restore(w.convert(saved))
		defer savedWalks.Put(w.tk, key, storedWalk{})
	}
	savedOrbits.Offer(w.tk, key, w.state)
}

// restore takes up a state. If that had symmetries which the walk has not, all the links are computed again.
func (w *Walk) restore(s storedOrbits) {
	if slices.ContainsFunc(s.Permutations, func(p []int) bool { return !w.group.Contains(p) }) {
		s.Unlinked, s.Frontier = permutation.Identity(len(s.Cells)), nil
	}
	outlines := make([]outline, len(s.Cells))
	w.tk.Parallel(len(outlines), func(i int) {
		c := s.Cells[i]
		outlines[i] = w.outline(pick(s.Rays, c.Rays), c.Facets, c.Multiplicity, c.Degree)
	})
	places, junctions := map[string]int{}, [][]*junction{}
	for _, o := range outlines {
		if own, isNew := w.record(o); isNew {
			places[o.key], junctions = len(junctions), append(junctions, own)
		}
	}
	for _, j := range w.ridges {
		j.taken = true
	}
	for _, cell := range s.Unlinked {
		place := places[outlines[cell].key]
		w.unlinked[place] = junctions[place]
		for _, j := range junctions[place] {
			j.taken = false
		}
	}
	for _, c := range s.Frontier {
		w.push([]*crossing{w.moved(c, outlines[c.Cell], places[outlines[c.Cell].key], junctions)})
	}
	for _, j := range w.ridges {
		if j.taken {
			j.settle()
		}
	}
	for _, exps := range s.Supports {
		w.supports.enter(exps)
	}
}

// moved returns a saved crossing from a cell as one from the cell that stands for its orbit.
func (w *Walk) moved(c storedCrossing, from outline, cell int, junctions [][]*junction) *crossing {
	j := w.ridges[from.facets[c.Facet]]
	facet := slices.Index(junctions[cell], j)
	rays := pick(w.rays.Rays, w.cells[cell].Facet(facet))
	f := w.fork(j, rays, w.linear.With(rays...))
	return &crossing{cell: cell, facet: facet, junction: j, direction: f.span.Reduce(permutation.Apply(f.back, permutation.Apply(from.by[c.Facet], c.Direction)))}
}

// storedWalk lists every cell of the orbits found.
type storedWalk struct {
	Rays      []vector         `json:"rays"`
	Cells     []storedCell     `json:"cells"`
	Walked    []int            `json:"walked"`
	Frontier  []storedCrossing `json:"frontier"` // without directions
	Confirmed bool             `json:"confirmed"`
}

// convert keeps the cones that were walked. Those are computed again that had ridges left to cross; and all of them
// if they come from a single prime, or if their orbits were not today's.
func (w *Walk) convert(old storedWalk) storedOrbits {
	s, places, total := storedOrbits{Rays: old.Rays}, map[int]int{}, int64(0)
	for _, i := range old.Walked {
		places[i], s.Cells = len(s.Cells), append(s.Cells, old.Cells[i])
		total += w.canonical(pick(old.Rays, old.Cells[i].Rays)).OrbitSize().Int64()
	}
	for _, r := range old.Frontier {
		s.Unlinked = append(s.Unlinked, places[r.Cell])
	}
	if !old.Confirmed || total != int64(len(old.Cells)) {
		s.Unlinked = permutation.Identity(len(s.Cells))
	}
	return s
}
