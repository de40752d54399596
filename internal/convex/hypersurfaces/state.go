package hypersurfaces

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
)

// State is all that a search for a prevariety needs to go on, in the form of docs/reference/checkpoints.md.
type State struct {
	// Edges is their number. They count through the polynomials, and in each by their ends' exponents.
	Edges int           `json:"edges"`
	Rays  []vector      `json:"rays"`
	Cells [][]int       `json:"cells"`
	Open  []OpenSubtree `json:"open"`
}

// OpenSubtree is a node of the tree by the edges on the way to it, with those that may still be tried below it.
type OpenSubtree struct {
	Path  []int `json:"path"`
	Alive []int `json:"alive"`
}

// State returns how far the search has come.
func (s *Search) State() State {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	state := State{Edges: len(s.edges), Rays: slices.Clip(s.rays.Rays)}
	for _, l := range s.leaves {
		state.Cells = append(state.Cells, l.rays)
	}
	for _, b := range s.open {
		if !b.done {
			state.Open = append(state.Open, OpenSubtree{b.path, slices.Collect(b.alive.members())})
		}
	}
	return state
}

// Fits reports whether a state has the shape of this search's.
func (s *Search) Fits(state State) bool {
	beyond := func(end int) func([]int) bool {
		return func(list []int) bool { return len(list) > 0 && (slices.Min(list) < 0 || slices.Max(list) >= end) }
	}
	noEdge := beyond(len(s.edges))
	return state.Edges == len(s.edges) && !slices.ContainsFunc(state.Cells, beyond(len(state.Rays))) &&
		!slices.ContainsFunc(state.Rays, func(r vector) bool { return len(r) != len(s.kept) }) &&
		!slices.ContainsFunc(state.Open, func(o OpenSubtree) bool { return noEdge(o.Path) || noEdge(o.Alive) })
}

// Restore takes up a state that fits, before the search runs.
func (s *Search) Restore(state State) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	numbers := make([]int, len(state.Rays))
	for i, r := range state.Rays {
		numbers[i] = s.rays.Number(r)
	}
	s.leaves, s.open = nil, nil
	for _, rays := range state.Cells {
		s.leaves = append(s.leaves, leaf{images(rays, numbers), lattice.Int{}})
	}
	for _, o := range state.Open {
		b := &branch{path: o.Path, alive: newBitset(len(s.edges)), group: s.group, share: maxShare}
		for _, e := range o.Alive {
			b.alive.add(e)
		}
		for _, e := range o.Path {
			b.group = b.group.stabiliser(b.group.orbit(e))
		}
		s.open = append(s.open, b)
	}
}
