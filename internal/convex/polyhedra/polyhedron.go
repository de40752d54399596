package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// Polyhedron is a polyhedron in Q^n, held as the cone over it in Q^(1+n). The vector (d, x) stands for the point
// x/d if d is positive and for the direction x if d is 0. The form (b, a) stands for b + a·x.
type Polyhedron struct{ *Cone }

// Homogenize returns (first, v).
func Homogenize(first int64, v Vector) Vector { return slices.Concat(Vector{NewInt(first)}, v) }

// Hull returns the convex hull of points of Z^n plus the cone of the directions.
func Hull(tk *task.Task, n int, points, directions []Vector) Polyhedron {
	rays := slices.Concat(
		Each(directions, func(v Vector) Vector { return Homogenize(0, v) }),
		Each(points, func(v Vector) Vector { return Homogenize(1, v) }))
	return Polyhedron{FromGenerators(tk, 1+n, rays, nil)}
}

// Solutions returns the points of Q^n at which the inequalities (b, a) are not negative and the equations vanish.
func Solutions(tk *task.Task, n int, inequalities, equations []Vector) Polyhedron {
	return Polyhedron{FromInequalities(tk, 1+n, append([]Vector{Unit(1+n, 0)}, inequalities...), equations)}
}

// Vertices returns a point (d, x) of each minimal face. The empty polyhedron has none.
func (p Polyhedron) Vertices() []Vector {
	return slices.DeleteFunc(slices.Clone(p.Rays), func(r Vector) bool { return r[0].Sign() == 0 })
}

// Subdivision returns the maximal cells of the regular subdivision of points of Z^n that the heights induce: the
// lower facets of the lifted points. Each cell lists all the points on its facet, ascending.
func Subdivision(tk *task.Task, n int, points []Vector, heights Vector) [][]int {
	lifted := make([]Vector, len(points))
	for i, p := range points {
		lifted[i] = slices.Concat(heights[i:i+1], p)
	}
	var cells [][]int
	for _, facet := range Hull(tk, 1+n, lifted, []Vector{Unit(1+n, 0)}).Facets {
		cell := slices.DeleteFunc(count(len(points)), func(i int) bool { return facet[1:].Dot(lifted[i]).Add(facet[0]).Sign() != 0 })
		if facet[1].Sign() > 0 && len(cell) > 0 {
			cells = append(cells, cell)
		}
	}
	slices.SortFunc(cells, slices.Compare)
	return cells
}
