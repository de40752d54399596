package walk

// The walk as share.Work. A worker's result is a state that has only its new cells, with the crossings from those. A
// crossing that it has made needs no mention, since its cone is known once the result is.

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/polyhedra"
)

// sharedKey names the form of the results, before a walk's own key.
const sharedKey = "orbits 1 "

type shared struct {
	*Walk
	quota int // the number of cells at which a worker stops
}

func (w *Walk) shared() *shared { return &shared{w, math.MaxInt} }

func (s *shared) Advance(wanted func(open int) bool) {
	s.advance(func() bool {
		s.mutex.Lock()
		open, found := len(s.frontier), len(s.cells)
		s.mutex.Unlock()
		return found < s.quota && wanted(open)
	})
}

// Open first drops the crossings whose cones have become known.
func (s *shared) Open() (open, found int) {
	reached := make([]bool, len(s.frontier))
	s.tk.Parallel(len(reached), func(i int) { reached[i] = s.reaches(s.forkOf(s.frontier[i]), s.frontier[i].direction) })
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.keep(func(i int) bool {
		if reached[i] {
			s.frontier[i].junction.settle()
		}
		return !reached[i]
	})
	return len(s.frontier), len(s.cells)
}

func (w *Walk) keep(stays func(place int) bool) {
	var kept []*crossing
	for i, c := range w.frontier {
		if stays(i) {
			kept = append(kept, c)
		} else {
			w.held -= c.bytes
		}
	}
	w.frontier, w.bare = kept, 0
}

// minQuota is the number of cones that repays the start of a worker.
const minQuota = 16

// Keep lets a round add about half as many cones as are known. Workers do not see each other's cones, so that each
// would otherwise go on to walk the whole fan.
func (s *shared) Keep(index, count int) func() storedOrbits {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.keep(func(i int) bool { return i%count == index })
	cells, supports := len(s.cells), len(s.supports.list)
	s.quota = cells + max(minQuota, cells/(2*count))
	return func() storedOrbits { return s.state().since(cells, supports) }
}

// since returns the part of a state that follows so many cells and supports. No cell may be unlinked.
func (s storedOrbits) since(cells, supports int) storedOrbits {
	part := storedOrbits{Permutations: s.Permutations, Supports: s.Supports[supports:]}
	var rays polyhedra.RayTable
	for _, c := range s.Cells[cells:] {
		own := pick(s.Rays, c.Rays)
		c.Rays = make([]int, len(own))
		for i, r := range own {
			c.Rays[i] = rays.Number(r)
		}
		part.Cells = append(part.Cells, c)
	}
	for _, c := range s.Frontier {
		if c.Cell -= cells; c.Cell >= 0 {
			part.Frontier = append(part.Frontier, c)
		}
	}
	part.Rays = rays.Rays
	return part
}

// with returns a state and a worker's result together, unless that had other symmetries.
func (s storedOrbits) with(result storedOrbits) storedOrbits {
	if !slices.EqualFunc(s.Permutations, result.Permutations, slices.Equal) {
		return s
	}
	for _, c := range result.Frontier {
		c.Cell += len(s.Cells)
		s.Frontier = append(s.Frontier, c)
	}
	places := make(permutation.Permutation, len(result.Rays))
	for i := range places {
		places[i] = len(s.Rays) + i
	}
	for _, c := range result.Cells {
		c.Rays = permutation.Images(places, c.Rays)
		s.Cells = append(s.Cells, c)
	}
	s.Rays, s.Supports = append(s.Rays, result.Rays...), append(s.Supports, result.Supports...)
	return s
}
