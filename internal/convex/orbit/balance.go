package orbit

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// side is a representative at one of its facets.
type side struct{ cell, facet int }

// Balance is what the ridges of a pure complex show.
type Balance struct {
	Balanced bool
	// Ridges counts their orbits, and Bivalent says that some ridge has only two cells.
	Ridges   int
	Bivalent bool
}

// Balance checks one ridge of each orbit.
func (c *Complex) Balance(tk *task.Task) Balance {
	f := c.Representatives
	if c.Group.IsTrivial() {
		ridges := f.Ridges(tk, permutation.Identity(len(f.Cells)))
		return Balance{f.Balanced(tk, ridges), len(ridges), slices.ContainsFunc(ridges, func(r polyhedra.Ridge) bool { return len(r.Cells) == 2 })}
	}
	orbits, isBalanced := c.ridges(tk), f.Balancing()
	balanced, valences := make([]bool, len(orbits)), make([]int, len(orbits))
	tk.Parallel(len(orbits), func(i int) {
		star := c.star(tk, orbits[i])
		balanced[i], valences[i] = isBalanced(star), len(star.Off)
	})
	return Balance{!slices.Contains(balanced, false), len(orbits), slices.Contains(valences, 2)}
}

// ridges returns the sides of each orbit of ridges.
func (c *Complex) ridges(tk *task.Task) (orbits [][]side) {
	f, places := c.Representatives, map[string]int{}
	var sides []side
	for i, cell := range f.Cells {
		for k := range cell.Facets {
			if counts(f, cell.Facet(k)) {
				sides = append(sides, side{i, k})
			}
		}
	}
	for some := range slices.Chunk(sides, facesAtOnce) {
		for i, image := range c.canonical(tk, len(some), func(i int) []int { return f.Cells[some[i].cell].Facet(some[i].facet) }) {
			key := image.Vector.Key()
			if _, known := places[key]; !known {
				places[key], orbits = len(orbits), append(orbits, nil)
			}
			orbits[places[key]] = append(orbits[places[key]], some[i])
		}
	}
	return orbits
}

// star returns the cells round the ridge of the first side. They are the images, under the ridge's stabiliser, of the
// sides moved there.
func (c *Complex) star(tk *task.Task, sides []side) polyhedra.Star {
	f := c.Representatives
	star := polyhedra.Star{Ridge: f.Generators(f.Cells[sides[0].cell].Facet(sides[0].facet))}
	var inside []vector
	var stabiliser []permutation.Permutation
	var back permutation.Permutation
	add := func(by permutation.Permutation, point, off vector, multiplicity lattice.Int) {
		if point = permutation.Apply(by, point); !slices.ContainsFunc(inside, point.Equal) {
			inside, star.Multiplicities = append(inside, point), append(star.Multiplicities, multiplicity)
			star.Off = append(star.Off, permutation.Apply(by, off))
		}
	}
	for i, s := range sides {
		cell := f.Cells[s.cell]
		image := c.Group.Canonical(tk, point(f, cell.Facet(s.facet)))
		if i == 0 {
			stabiliser, back = image.Stabiliser, permutation.Inverse(image.By)
		}
		add(permutation.Images(back, image.By), point(f, cell.Rays), f.Rays[cell.Off(s.facet)], cell.Multiplicity)
	}
	for i := 0; i < len(inside); i++ { //nolint:intrange // the list grows on the way
		tk.Poll()
		for _, p := range stabiliser {
			add(p, inside[i], star.Off[i], star.Multiplicities[i])
		}
	}
	return star
}
