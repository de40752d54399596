package torus

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Hypersurface returns the cones that are normal to the edges of the Newton polytope, weighted by their lengths. With
// a base variable the fan is affine, and dual to the regular subdivision: Maclagan and Sturmfels, "Introduction to
// tropical geometry", Proposition 3.1.6.
func Hypersurface(tk *task.Task, d domain.Domain, p poly.P) *polyhedra.Fan {
	var up []vector
	if d.Bases() > 0 {
		up = []vector{lattice.Unit(p.Vars, d.Base(0))}
	}
	hull := polyhedra.Hull(tk, p.Vars, Tropicalize(d, p), up)
	linear := func(form vector) vector { return form[1:] }
	fan := &polyhedra.Fan{Ambient: p.Vars, Affine: up != nil, Lineality: lattice.Saturation(p.Vars, lattice.Each(hull.Equations, linear))}
	projector, numbers := lattice.NewProjector(fan.Lineality), make([]int, len(hull.Facets))
	var rays polyhedra.RayTable
	for _, edge := range hull.Edges(tk) {
		from, to := hull.Rays[edge.From], hull.Rays[edge.To]
		if from[0].Sign() == 0 || to[0].Sign() == 0 {
			continue
		}
		cell := polyhedra.Cell{Facets: edge.Above, Dimension: p.Vars - 1, Multiplicity: to.Sub(from)[1+d.Unknown(0):].Content()}
		for _, facet := range edge.Facets {
			if numbers[facet] == 0 {
				numbers[facet] = 1 + rays.Number(projector.Project(linear(hull.Facets[facet])))
			}
			cell.Rays = append(cell.Rays, numbers[facet]-1)
		}
		fan.Cells = append(fan.Cells, cell)
	}
	fan.Rays = rays.Rays
	return fan
}

// Tropicalize returns, in order, the exponents of the terms that can be initial.
func Tropicalize(d domain.Domain, p poly.P) polyhedra.Minimum {
	if d.Bases() > 0 {
		p = extremeTerms(p, false)
	}
	out := make([]vector, p.Len())
	for k := range out {
		out[k] = lattice.NewVector(p.Exp(k)...)
	}
	slices.SortFunc(out, vector.Compare)
	return out
}

// extremeTerms keeps, of the terms that differ only in the first variable, the lowest and, if asked, the highest.
func extremeTerms(p poly.P, highest bool) poly.P {
	ranges := map[string][2]int32{}
	var key []byte
	for k := range p.Len() {
		key = poly.Key(key, p.Exp(k)[1:])
		x := p.Exp(k)[0]
		if r, seen := ranges[string(key)]; seen {
			ranges[string(key)] = [2]int32{min(r[0], x), max(r[1], x)}
		} else {
			ranges[string(key)] = [2]int32{x, x}
		}
	}
	return p.Select(func(exp []int32) bool {
		key = poly.Key(key, exp[1:])
		r := ranges[string(key)]
		return exp[0] == r[0] || highest && exp[0] == r[1]
	})
}
