package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Holds reports whether another cone lies in c.
func (c *Cone) Holds(other *Cone) bool {
	return !slices.ContainsFunc(other.Rays, func(r lattice.Vector) bool { return !c.Contains(r) }) &&
		!slices.ContainsFunc(other.Lines, func(l lattice.Vector) bool { return !c.Contains(l) || !c.Contains(l.Neg()) })
}

// Outside returns cones of c's dimension that make up the closure of its part outside the covers.
func (c *Cone) Outside(tk *task.Task, covers []*Cone) []*Cone {
	point := c.Interior()
	if slices.ContainsFunc(covers, func(cover *Cone) bool { return cover.Contains(point) && cover.Holds(c) }) {
		return nil
	}
	rest, generators := []*Cone{c}, slices.Concat(c.Rays, c.Lines)
	moves := func(form lattice.Vector) bool { return !lattice.Apply(generators, form).IsZero() }
	for _, cover := range covers {
		if tk.Poll(); slices.ContainsFunc(cover.Equations, moves) {
			continue
		}
		var next []*Cone
		for _, q := range rest {
			if q.Cut(tk, cover.Facets, nil).Dimension() < c.Dimension() {
				next = append(next, q)
				continue
			}
			for _, form := range cover.Facets {
				if crosses(form, q.Rays, q.Lines) {
					next, q = append(next, q.Cut(tk, []lattice.Vector{form.Neg()}, nil)), q.Cut(tk, []lattice.Vector{form}, nil)
				}
			}
		}
		rest = next
	}
	return rest
}

// Bends reports whether the minimum is not linear on a cone.
func (m Minimum) Bends(c *Cone) bool { return m.bends(c.Interior(), c.Rays, c.Lines) }

// Regions cuts a cone into the parts of its own dimension on which the minimum is linear.
func (m Minimum) Regions(tk *task.Task, c *Cone) (parts []*Cone) {
	generators := slices.Concat(c.Rays, c.Lines)
	var restrictions RayTable
	for _, least := range m {
		if known := len(restrictions.Rays); restrictions.Number(lattice.Apply(generators, least)) < known {
			continue
		}
		part := c.Cut(tk, lattice.Each(m, func(form lattice.Vector) lattice.Vector { return form.Sub(least) }), nil)
		if part.Dimension() == c.Dimension() {
			parts = append(parts, part)
		}
	}
	return parts
}

// Least returns the places of the forms that are least at a point.
func (m Minimum) Least(point lattice.Vector) []int {
	values := lattice.Apply(m, point)
	least := slices.MinFunc(values, lattice.Int.Cmp)
	return slices.DeleteFunc(count(len(m)), func(i int) bool { return values[i].Cmp(least) != 0 })
}

// Somewhere returns a point of the relative interior: each ray, and each line, times a positive number that is drawn.
func (c *Cone) Somewhere(draw func() int64) lattice.Vector {
	return lattice.Sum(c.Ambient, lattice.Each(slices.Concat(c.Rays, c.Lines), func(v lattice.Vector) lattice.Vector { return v.Scale(lattice.NewInt(draw())) }))
}

// Cones returns those of the cells.
func (f *Fan) Cones(tk *task.Task) []*Cone {
	cones := make([]*Cone, len(f.Cells))
	tk.Parallel(len(cones), func(i int) { cones[i] = f.Cone(tk, f.Cells[i]) })
	return cones
}
