package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Polyhedron is a polyhedron in Q^n, held as the cone over it in Q^(1+n). The vector (d, x) stands for the point
// x/d if d is positive and for the direction x if d is 0. The form (b, a) stands for b + a·x.
type Polyhedron struct{ *Cone }

// Homogenize returns (first, v).
func Homogenize(first int64, v lattice.Vector) lattice.Vector {
	return slices.Concat(lattice.Vector{lattice.NewInt(first)}, v)
}

// Hull returns the convex hull of points of Z^n plus the cone of the directions.
func Hull(tk *task.Task, n int, points, directions []lattice.Vector) Polyhedron {
	rays := slices.Concat(
		lattice.Each(directions, func(v lattice.Vector) lattice.Vector { return Homogenize(0, v) }),
		lattice.Each(points, func(v lattice.Vector) lattice.Vector { return Homogenize(1, v) }))
	return Polyhedron{FromGenerators(tk, 1+n, rays, nil)}
}

// Solutions returns the points of Q^n at which the inequalities (b, a) are not negative and the equations vanish.
func Solutions(tk *task.Task, n int, inequalities, equations []lattice.Vector) Polyhedron {
	return Polyhedron{FromInequalities(tk, 1+n, append([]lattice.Vector{lattice.Unit(1+n, 0)}, inequalities...), equations)}
}

// Vertices returns a point (d, x) of each minimal face. The empty polyhedron has none.
func (p Polyhedron) Vertices() []lattice.Vector {
	return slices.DeleteFunc(slices.Clone(p.Rays), func(r lattice.Vector) bool { return r[0].Sign() == 0 })
}

// Subdivision returns the maximal cells of the regular subdivision of points of Z^n that the heights induce: the
// lower facets of the lifted points. Each cell lists all the points on its facet, ascending.
func Subdivision(tk *task.Task, n int, points []lattice.Vector, heights lattice.Vector) [][]int {
	lifted := make([]lattice.Vector, len(points))
	for i, p := range points {
		lifted[i] = slices.Concat(heights[i:i+1], p)
	}
	var cells [][]int
	for _, facet := range Hull(tk, 1+n, lifted, []lattice.Vector{lattice.Unit(1+n, 0)}).Facets {
		cell := slices.DeleteFunc(count(len(points)), func(i int) bool { return facet[1:].Dot(lifted[i]).Add(facet[0]).Sign() != 0 })
		if facet[1].Sign() > 0 && len(cell) > 0 {
			cells = append(cells, cell)
		}
	}
	slices.SortFunc(cells, slices.Compare)
	return cells
}
