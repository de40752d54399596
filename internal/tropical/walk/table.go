package walk

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/polyhedra"
)

// table lists one cell of each orbit found, and the orbits of their ridges. An orbit is named by the canonical image
// of the sum of the rays.
type table struct {
	rays    polyhedra.RayTable
	cells   []polyhedra.Cell
	degrees []int           // those up to which the cells need their bases, or 0
	known   map[string]bool // the orbits of the cells
	ridges  map[string]*junction
}

// junction is an orbit of ridges.
type junction struct {
	// taken says that some cell has computed the link, or is doing so.
	taken bool
	// waiting counts the link, and the crossings on the frontier. Once there are none the sides are let go.
	waiting int
	sides   []side
}

// side is a known cell at a ridge, by one of its other rays, and an element that takes the ridge to its canonical image.
type side struct {
	off vector
	by  permutation.Permutation
}

func (j *junction) settle() {
	if j.waiting--; j.waiting == 0 {
		j.sides = nil
	}
}

// outline is a cone without its basis, with the names of its orbit and of those of its facets.
type outline struct {
	polyhedra.Cell // without the numbers of its rays
	rays           []vector
	degree         int
	key            string
	facets         []string
	by             []permutation.Permutation
}

func (w *Walk) canonical(rays []vector) permutation.Image {
	return w.group.Canonical(w.tk, lattice.Sum(w.vars, rays))
}

func pick(rays []vector, places []int) []vector {
	return (&polyhedra.Fan{Rays: rays}).Generators(places)
}

func (w *Walk) outline(rays []vector, facets [][]int, multiplicity lattice.Int, degree int) outline {
	o := outline{rays: rays, degree: degree, key: w.canonical(rays).Vector.Key()}
	o.Cell = polyhedra.Cell{Facets: facets, Dimension: w.dimension, Multiplicity: multiplicity}
	for _, facet := range facets {
		image := w.canonical(pick(rays, facet))
		o.facets, o.by = append(o.facets, image.Vector.Key()), append(o.by, image.By)
	}
	return o
}

// record enters a cell, and returns the junctions of its facets, unless its orbit is known.
func (t *table) record(o outline) (junctions []*junction, isNew bool) {
	if t.known[o.key] {
		return nil, false
	}
	cell := o.Cell
	for _, r := range o.rays {
		cell.Rays = append(cell.Rays, t.rays.Number(r))
	}
	for k, key := range o.facets {
		j := t.ridges[key]
		if j == nil {
			j = &junction{waiting: 1}
			t.ridges[key] = j
		}
		if junctions = append(junctions, j); j.waiting > 0 {
			j.sides = append(j.sides, side{t.rays.Rays[cell.Off(k)], o.by[k]})
		}
	}
	t.known[o.key], t.cells, t.degrees = true, append(t.cells, cell), append(t.degrees, o.degree)
	return junctions, true
}

// cell returns a cell with its rays and its degree.
func (w *Walk) cell(i int) (_ polyhedra.Cell, rays []vector, degree int) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return w.cells[i], pick(w.rays.Rays, w.cells[i].Rays), w.degrees[i]
}

// fork is one ridge of a junction, at which the directions are told apart.
type fork struct {
	*junction
	rays       []vector
	span       *lattice.Span
	stabiliser []permutation.Permutation
	back       permutation.Permutation // from the canonical image
	reached    []vector                // the directions of the cells round the ridge that are known
	seen       int                     // the sides that those come from
}

// fork takes the rays of a facet of a known cell, and their span with the lineality space.
func (w *Walk) fork(j *junction, rays []vector, span *lattice.Span) *fork {
	f := &fork{junction: j, rays: rays, span: span}
	if !w.group.IsTrivial() {
		image := w.canonical(rays)
		f.stabiliser, f.back = image.Stabiliser, permutation.Inverse(image.By)
	}
	return f
}

// withOrbit adds the images of a direction under the ridge's stabiliser to a list that has whole orbits.
func (f *fork) withOrbit(list []vector, direction vector) []vector {
	add := func(v vector) {
		if v = f.span.Reduce(v); !slices.ContainsFunc(list, v.Equal) {
			list = append(list, v)
		}
	}
	next := len(list)
	for add(direction); next < len(list); next++ {
		for _, p := range f.stabiliser {
			add(permutation.Apply(p, list[next]))
		}
	}
	return list
}

// reaches reports whether a cell of a known orbit leaves the ridge in a direction, which is 0 at the span's pivots.
func (w *Walk) reaches(f *fork, direction vector) bool {
	w.mutex.Lock()
	sides := f.sides[f.seen:]
	w.mutex.Unlock()
	for _, s := range sides {
		f.reached, f.seen = f.withOrbit(f.reached, permutation.Apply(f.back, permutation.Apply(s.by, s.off))), f.seen+1
	}
	return slices.ContainsFunc(f.reached, direction.Equal)
}
