package variety

// The tropical varieties that need no walk. See Maclagan and Sturmfels, "Introduction to tropical geometry".

import (
	"fmt"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// vector is a weight, or a linear form on weights.
type vector = lattice.Vector

func byNewtonPolytope(tk *task.Task, p *piece) *polyhedra.Fan {
	return p.finish(tk, torus.Hypersurface(tk, p.exact.Domain, p.ideal.Polys()[0]), false)
}

// subspace returns the fan of one linear space.
func subspace(vars int, lineality []vector, multiplicity lattice.Int) *polyhedra.Fan {
	return &polyhedra.Fan{Ambient: vars, Lineality: lineality, Cells: []polyhedra.Cell{{Dimension: len(lineality), Multiplicity: multiplicity}}}
}

func byOrbits(tk *task.Task, p *piece) *polyhedra.Fan {
	basis := p.ideal.On(tk)
	lineality := basis.Homogeneity()
	return p.finish(tk, subspace(basis.Vars, lineality, basis.Orbits(lattice.NewSpan(lineality...))), false)
}

func byRays(tk *task.Task, p *piece) *polyhedra.Fan {
	basis := p.ideal.On(tk)
	lineality := basis.Homogeneity()
	return p.finish(tk, curveFan(basis.Vars, lineality, basis.Curve(lattice.NewSpan(lineality...))), true)
}

// curveFan returns the fan of an ideal whose dimension is one more than that of its homogeneity space, from the rays
// of its slice at the pivots of that space.
func curveFan(vars int, lineality []vector, rays []torus.Ray) *polyhedra.Fan {
	span, projector := lattice.NewSpan(lineality...), lattice.NewProjector(lineality)
	fan := &polyhedra.Fan{Ambient: vars, Lineality: lineality}
	for i, r := range rays {
		// The slice meets the cone transversally, with this lattice index.
		whole := lattice.Saturation(vars, append(span.Basis(), r.Direction))
		index := lattice.Index(len(lineality), lattice.Each(whole, func(v vector) vector { return v.Pick(span.Pivots()) }))
		fan.Rays = append(fan.Rays, projector.Project(r.Direction))
		fan.Cells = append(fan.Cells, polyhedra.Cell{Rays: []int{i}, Facets: [][]int{nil}, Dimension: len(lineality) + 1, Multiplicity: r.Multiplicity.Div(index)})
	}
	return fan
}

// sliced returns the variables that are no pivots of the homogeneity space, and the exact generators in those alone.
func (c *computation) sliced(tk *task.Task) (variables []int, equations []poly.Q) {
	variables = ideal.Complement(c.whole.ideal.Vars, lattice.NewSpan(c.whole.ideal.On(tk).Homogeneity()...).Pivots())
	return variables, poly.Each(c.exact.Generators, func(g poly.Q) poly.Q { return g.Pick(variables) })
}

// byCurveEngine asks the engine for curves twice, since that draws a prime of its own.
func byCurveEngine(tk *task.Task, p *piece) *polyhedra.Fan {
	variables, equations := p.sliced(tk)
	var found [2][]curve.Ray
	for k := range found {
		var dimension int
		if found[k], dimension = curve.Rays(tk.Part(fmt.Sprint("prime ", k)), len(variables), equations); dimension != 1 {
			task.Leave(task.NotApplicable, "the zeros are no curve")
		}
	}
	torus.Agree(slices.EqualFunc(found[0], found[1], func(a, b curve.Ray) bool {
		return a.Multiplicity == b.Multiplicity && slices.Equal(a.Direction, b.Direction)
	}), "the rays of a curve")
	rays := make([]torus.Ray, len(found[0]))
	for i, r := range found[0] {
		rays[i] = torus.Ray{Direction: torus.Spread(lattice.NewVector(r.Direction...), p.ideal.Vars, variables), Multiplicity: lattice.NewInt(r.Multiplicity)}
	}
	return p.finish(tk, curveFan(p.ideal.Vars, p.ideal.On(tk).Homogeneity(), rays), true)
}

// byPoints returns the valuations of finitely many points over K(t).
func byPoints(tk *task.Task, p *piece) *polyhedra.Fan {
	fan := &polyhedra.Fan{Ambient: p.ideal.Vars, Affine: true}
	if fibres := p.overBase(tk).fibres; fibres.Dimension == 0 {
		for i, point := range fibres.Points(1) {
			fan.Rays = append(fan.Rays, point.Direction)
			fan.Cells = append(fan.Cells, polyhedra.Cell{Rays: []int{i}, Facets: [][]int{nil}, Dimension: 1, Multiplicity: point.Multiplicity})
		}
	}
	return p.finish(tk, fan, false)
}
