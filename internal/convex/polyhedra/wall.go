package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
)

// faceAt returns the rays of the least face that holds a point of the cone.
func (c *Cone) faceAt(point lattice.Vector) []lattice.Vector {
	face := setOf(len(c.Rays), count(len(c.Rays)))
	for i, form := range c.Facets {
		if form.Dot(point).Sign() == 0 {
			face = face.meet(c.incidence[i])
		}
	}
	return pick(c.Rays, face.members())
}

// crosses reports whether a form is negative somewhere on the cone of some rays and lines.
func crosses(form lattice.Vector, rays, lines []lattice.Vector) bool {
	return slices.ContainsFunc(rays, func(r lattice.Vector) bool { return form.Dot(r).Sign() < 0 }) ||
		slices.ContainsFunc(lines, func(l lattice.Vector) bool { return form.Dot(l).Sign() != 0 })
}

// wall returns a hyperplane of c that cuts through a face whose relative interior meets c, or nil if c holds the face.
func (c *Cone) wall(rays, lines []lattice.Vector) (wall lattice.Vector) {
	for _, forms := range [2][]lattice.Vector{c.Equations, c.Facets} {
		for _, form := range forms {
			if crosses(form, rays, lines) && (wall == nil || support(form) < support(wall)) {
				wall = form
			}
		}
	}
	return wall
}

// bends reports whether the minimum is not linear on a face, given a point of that face's relative interior.
func (m Minimum) bends(point lattice.Vector, rays, lines []lattice.Vector) bool {
	values := lattice.Apply(m, point)
	least := m[slices.Index(values, slices.MinFunc(values, lattice.Int.Cmp))]
	return slices.ContainsFunc(m, func(form lattice.Vector) bool { return crosses(form.Sub(least), rays, lines) })
}

// support counts the entries that are not 0, after the first.
func support(form lattice.Vector) (size int) {
	for _, x := range form[1:] {
		size += x.Sign() & 1
	}
	return size
}

// sparse returns the cone with forms in few coordinates. Such walls are often shared or parallel, and so cut less.
func (c *Cone) sparse() *Cone {
	shorten := func(form lattice.Vector, equations []lattice.Vector) lattice.Vector {
		for before := len(form); support(form) < before; {
			before = support(form)
			for _, e := range equations {
				for j := 1; j < len(e); j++ {
					if e[j].Sign() == 0 {
						continue
					}
					if other := lattice.Cancel(form, form[j], e, e[j]); support(other) < support(form) {
						form = other
					}
				}
			}
		}
		return form
	}
	out := *c
	out.Equations = slices.Clone(c.Equations)
	for i, e := range out.Equations {
		out.Equations[i] = shorten(e, slices.Concat(out.Equations[:i], out.Equations[i+1:]))
	}
	out.Facets = lattice.Each(c.Facets, func(form lattice.Vector) lattice.Vector { return shorten(form, out.Equations) })
	return &out
}

// reaching returns the rays of a face of c that holds its intersection with other, if other holds the lines of c.
func (c *Cone) reaching(other *Cone) (rays []lattice.Vector, told bool) {
	rays = slices.Clone(c.Rays)
	for k, forms := range [2][]lattice.Vector{other.Equations, other.Facets} {
		for _, form := range forms {
			if slices.ContainsFunc(c.Lines, func(l lattice.Vector) bool { return form.Dot(l).Sign() != 0 }) {
				return nil, false
			}
			var signs [3]bool
			for _, r := range rays {
				signs[1+form.Dot(r).Sign()] = true
			}
			if signs[0] && !signs[2] || k == 0 && signs[2] && !signs[0] {
				rays = slices.DeleteFunc(rays, func(r lattice.Vector) bool { return form.Dot(r).Sign() != 0 })
			}
		}
	}
	return rays, true
}
