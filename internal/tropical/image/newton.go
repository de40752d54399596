package image

// The Newton polytope of a hypersurface whose weighted cones overlap. Where a segment crosses a cone, the least term
// changes by the cone's primitive normal vector times its multiplicity. That gives the vertex in any direction:
// Dickenstein, Feichtner and Sturmfels, "Tropical discriminants", Theorem 2.2. Each facet of the hull of the vertices
// found is then confirmed or passed, as in Huggins, "iB4e: a software framework for parametrizing specialized LP
// problems". No two cones are ever intersected.

import (
	"cmp"
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/hypersurfaces"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
)

// wall is a cone of the hypersurface, as seen from the origin of the segments.
type wall struct {
	normal vector // positive at the origin
	step   vector // the change of the least term behind it
	// shadow has the forms that are positive at the ends of the segments that cross the cone, and ties their signs at
	// the perturbation.
	shadow []vector
	ties   []int
}

// walls returns them for a random origin and perturbation, unless those are special. The steps are scaled.
func (c *cycle) walls(tk *task.Task, scale lattice.Int, bits uint) (walls []wall, general bool) {
	var origin, perturbation vector
	for range c.ambient {
		origin = append(origin, lattice.NewInt(1+int64(tk.Random()>>(64-bits))))
		perturbation = append(perturbation, lattice.NewInt(1+int64(tk.Random()>>(64-bits))))
	}
	for _, p := range c.pieces {
		tk.Poll()
		w := wall{normal: p.Equations[0].Scale(lattice.NewInt(int64(p.Equations[0].Dot(origin).Sign())))}
		if w.normal.IsZero() {
			return nil, false
		}
		w.step = w.normal.Scale(p.Multiplicity.Mul(scale).Div(w.normal[c.first():].Content()))
		w.shadow = []vector{w.normal.Neg()}
		for _, facet := range p.Facets {
			w.shadow = append(w.shadow, lattice.Cancel(facet, facet.Dot(origin), w.normal, w.normal.Dot(origin)))
		}
		for _, form := range w.shadow {
			w.ties = append(w.ties, form.Dot(perturbation).Sign())
		}
		if walls = append(walls, w); slices.Contains(w.ties, 0) {
			return nil, false
		}
	}
	return walls, true
}

func (w wall) hides(weight vector) bool {
	for k, form := range w.shadow {
		if cmp.Or(form.Dot(weight).Sign(), w.ties[k]) < 0 {
			return false
		}
	}
	return true
}

// first returns the first coordinate that belongs to an unknown.
func (c *cycle) first() int {
	if c.affine {
		return 1
	}
	return 0
}

// terms returns the vertices of the Newton polytope, lifted if the cycle is affine, after a translation. They are
// multiplied by a scale that makes their heights whole.
func (c *cycle) terms(tk *task.Task) (terms []vector, scale lattice.Int) {
	scale = lattice.One
	for _, p := range c.pieces {
		content := p.Equations[0][c.first():].Content()
		scale = scale.Mul(content.Div(content.GCD(scale.Mul(p.Multiplicity))))
	}
	bits := uint(14)
	walls := domain.Lucky(tk, "a general segment", func() ([]wall, bool) {
		bits = min(60, bits+4)
		return c.walls(tk, scale, bits)
	})
	return c.hull(tk, func(weight vector) vector {
		tk.Spend(int64(20 * len(walls) * c.ambient))
		term := make(vector, c.ambient)
		for _, w := range walls {
			if w.hides(weight) {
				term = term.Add(w.step)
			}
		}
		return term
	}), scale
}

// hull returns the vertices of a polyhedron of which 0 is one, given the way to a least vertex for any weight.
func (c *cycle) hull(tk *task.Task, least func(weight vector) vector) []vector {
	var vertices, asked polyhedra.RayTable
	vertices.Number(make(vector, c.ambient))
	up := lattice.Identity(c.ambient)[:c.first()]
	for known := 0; known < len(vertices.Rays); {
		known = len(vertices.Rays)
		tk.Report("vertices of the Newton polytope", known, 0)
		hull, before := polyhedra.Hull(tk, c.ambient, vertices.Rays, up), len(asked.Rays)
		for _, form := range slices.Concat(hull.Facets, hull.Equations, lattice.Each(hull.Equations, vector.Neg)) {
			if !form[1:].IsZero() {
				asked.Number(form[1:].Primitive())
			}
		}
		found := make([]vector, len(asked.Rays)-before)
		tk.Parallel(len(found), func(i int) { found[i] = least(asked.Rays[before+i]) })
		for _, v := range found {
			vertices.Number(v)
		}
	}
	return vertices.Rays
}

func byNewtonPolytope(tk *task.Task, c *cycle) Image {
	terms, scale := c.terms(tk)
	search := hypersurfaces.New(tk, c.ambient, c.affine, []polyhedra.Minimum{terms}).Stable()
	search.Run(tk)
	fan := search.Fan(tk, math.MaxInt)
	for i := range fan.Cells {
		fan.Cells[i].Multiplicity = fan.Cells[i].Multiplicity.Div(scale)
	}
	exponents := lattice.Each(terms, func(term vector) vector { return term[c.first():] })
	if c.affine {
		exponents = lattice.Each(polyhedra.Hull(tk, c.ambient-1, exponents, nil).Vertices(), func(v vector) vector { return v[1:] })
	}
	return Image{fan, inCorner(exponents, scale)}
}

// inCorner moves points until they touch each coordinate hyperplane from above, divides them, and sorts them.
func inCorner(points []vector, scale lattice.Int) []vector {
	for j, column := range lattice.Transpose(len(points[0]), points) {
		low := slices.MinFunc(column, lattice.Int.Cmp).Neg()
		for i, x := range column {
			points[i] = slices.Concat(points[i][:j], vector{x.Add(low).Div(scale)}, points[i][j+1:])
		}
	}
	slices.SortFunc(points, vector.Compare)
	return points
}
