package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// The double description method: Fukuda and Prodon, "Double description method revisited". It suits the cones of
// tropical geometry, which are degenerate and have far more inequalities than rays: one that cuts nothing costs a
// product with each ray and no more.

// description is a cone by generators, on its way through a list of inequalities.
type description struct {
	tk          *task.Task
	lines, rays []lattice.Vector
	tight       []set            // for each ray, the inequalities that vanish at it
	cuts        []lattice.Vector // the inequalities that cut something off
	capacity    int              // of the sets
	pointed     int              // the dimension of the ambient space, less that of the lines
	values      lattice.Vector
}

// impose intersects the cone with the half-space where the form is not negative.
func (d *description) impose(form lattice.Vector) {
	d.tk.Spend(int64(50 + 4*len(form)*(len(d.rays)+4*len(d.lines))))
	d.values = d.values[:0]
	cuts := false
	for _, r := range d.rays {
		x := form.Dot(r)
		d.values, cuts = append(d.values, x), cuts || x.Sign() < 0
	}
	if i := slices.IndexFunc(d.lines, func(l lattice.Vector) bool { return form.Dot(l).Sign() != 0 }); i >= 0 {
		d.halveLine(form, i)
	} else if cuts {
		d.cutRays()
	} else {
		return
	}
	d.cuts = append(d.cuts, form)
}

// halveLine makes a ray of line i, and slides the other generators along it into the form's hyperplane.
func (d *description) halveLine(form lattice.Vector, i int) {
	ray := d.lines[i]
	if form.Dot(ray).Sign() < 0 {
		ray = ray.Neg()
	}
	value := form.Dot(ray)
	d.lines = lattice.Each(slices.Concat(d.lines[:i], d.lines[i+1:]), func(l lattice.Vector) lattice.Vector { return lattice.Cancel(l, form.Dot(l), ray, value) })
	for k, r := range d.rays {
		d.rays[k] = lattice.Cancel(r, d.values[k], ray, value)
		d.tight[k].add(len(d.cuts))
	}
	tight := newSet(d.capacity)
	for k := range d.cuts {
		tight.add(k)
	}
	d.rays, d.tight, d.pointed = append(d.rays, ray), append(d.tight, tight), d.pointed+1
}

// cutRays replaces the rays of negative value by the points where their edges cross the hyperplane.
func (d *description) cutRays() {
	var rays []lattice.Vector
	var tight, near []set
	var neighbours []int
	words := len(d.cuts)/64 + 1
	for i, x := range d.values {
		if x.Sign() >= 0 {
			continue
		}
		d.tk.Spend(int64(200 + 4*words*len(d.tight)))
		// Only a ray that shares this many facets can be adjacent, or show that another is not.
		neighbours, near = neighbours[:0], near[:0]
		for j, s := range d.tight {
			if j != i && d.tight[i][:words].shared(s) >= d.pointed-2 {
				neighbours, near = append(neighbours, j), append(near, s)
			}
		}
		for k, j := range neighbours {
			if d.values[j].Sign() <= 0 {
				continue
			}
			common := d.tight[i].meet(d.tight[j])
			holds := func(s set) bool { return common[:words].within(s) }
			if !slices.ContainsFunc(near[:k], holds) && !slices.ContainsFunc(near[k+1:], holds) {
				common.add(len(d.cuts))
				rays, tight = append(rays, lattice.Cancel(d.rays[i], x, d.rays[j], d.values[j])), append(tight, common)
			}
		}
	}
	kept := 0
	for i, x := range d.values {
		if x.Sign() == 0 {
			d.tight[i].add(len(d.cuts))
		}
		if x.Sign() >= 0 {
			d.rays[kept], d.tight[kept] = d.rays[i], d.tight[i]
			kept++
		}
	}
	d.rays, d.tight = append(d.rays[:kept], rays...), append(d.tight[:kept], tight...)
}

// cone drops the redundant inequalities. Those that vanish at every ray join the equations.
func (d *description) cone(n int, equations *lattice.Span) *Cone {
	c := &Cone{Ambient: n, Rays: d.rays, Lines: d.lines}
	onCut := transposed(len(d.cuts), d.tight)
	for k, s := range onCut {
		if s.size() == len(d.rays) {
			equations.Add(d.cuts[k])
		}
	}
	for _, k := range maximal(onCut, len(d.rays)) {
		c.Facets, c.incidence = append(c.Facets, d.cuts[k].Primitive()), append(c.incidence, onCut[k])
	}
	c.Equations = equations.Basis()
	return c
}
