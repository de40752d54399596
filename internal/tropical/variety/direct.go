package variety

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
)

// The tropical varieties that need no walk. See Maclagan and Sturmfels, "Introduction to tropical geometry".

// hypersurface returns the cones that are normal to the edges of the Newton polytope, weighted by their lengths.
// If the first variable is t, they are dual to the edges of the regular subdivision (Proposition 3.1.6).
func (e engine) hypersurface(p poly.P, valued bool) *polyhedra.Fan {
	var up []vector
	if valued {
		up = []vector{lattice.Unit(p.Vars, 0)}
	}
	hull := polyhedra.Hull(e.tk, p.Vars, exponents(p, valued), up)
	linear := func(form vector) vector { return form[1:] }
	fan := &polyhedra.Fan{Ambient: p.Vars, Affine: valued, Lineality: lattice.Saturation(p.Vars, lattice.Each(hull.Equations, linear))}
	projector, numbers := lattice.NewProjector(fan.Lineality), make([]int, len(hull.Facets))
	var rays polyhedra.RayTable
	for _, edge := range hull.Edges(e.tk) {
		from, to := hull.Rays[edge.From], hull.Rays[edge.To]
		if from[0].Sign() == 0 || to[0].Sign() == 0 {
			continue
		}
		cell := polyhedra.Cell{Facets: edge.Above, Dimension: p.Vars - 1, Multiplicity: to.Sub(from)[1+len(up):].Content()}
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

// exponents returns, in order, those of the terms that can be initial.
func exponents(p poly.P, valued bool) []vector {
	if valued {
		p = extremeTerms(p, false)
	}
	out := make([]vector, p.Len())
	for k := range out {
		out[k] = lattice.NewVector(p.Exp(k)...)
	}
	slices.SortFunc(out, vector.Compare)
	return out
}

// subspace returns the fan of one linear space.
func subspace(vars int, lineality []vector, multiplicity lattice.Int) *polyhedra.Fan {
	return &polyhedra.Fan{Ambient: vars, Lineality: lineality, Cells: []polyhedra.Cell{{Dimension: len(lineality), Multiplicity: multiplicity}}}
}

// binomials returns the linear space of monic binomials. Their zeros are as many cosets of one torus as the lattice
// of their exponents has index in its saturation, unless a relation among the exponents fails for the coefficients.
func (e engine) binomials(vars int, polys []poly.P) *polyhedra.Fan {
	exponents := make([]vector, len(polys))
	for i, p := range polys {
		exponents[i] = difference(p, 1)
	}
	binomials, transform := lattice.HermiteTransform(vars, exponents)
	order := lattice.NewInt(int64(e.Field.P - 1))
	for _, relation := range transform[len(binomials):] {
		product := uint64(1)
		for i, k := range relation {
			residue, _ := k.Add(k.Div(order).Mul(order).Neg()).Int64()
			product = e.Field.Mul(product, e.Field.Pow(e.Field.Neg(uint64(polys[i].Coefs[1])), uint64(residue)))
		}
		if product != 1 {
			return &polyhedra.Fan{Ambient: vars}
		}
	}
	factors, _, _ := lattice.Smith(vars, binomials)
	index := lattice.NewInt(1)
	for _, factor := range factors {
		index = index.Mul(factor)
	}
	return subspace(vars, lattice.Hermite(vars, lattice.Kernel(vars, binomials)), index)
}

// curveFan returns the fan of an ideal whose dimension is one more than that of its homogeneity space, from the rays
// of its slice at the pivots of that space.
func curveFan(vars int, lineality []vector, rays []weighted) *polyhedra.Fan {
	span, projector := lattice.NewSpan(lineality...), lattice.NewProjector(lineality)
	fan := &polyhedra.Fan{Ambient: vars, Lineality: lineality}
	for i, r := range rays {
		// The slice meets the cone transversally, with this lattice index.
		saturated := lattice.Saturation(vars, append(span.Basis(), r.vector))
		index := lattice.Index(len(lineality), lattice.Each(saturated, func(v vector) vector { return v.Pick(span.Pivots()) }))
		fan.Rays = append(fan.Rays, projector.Project(r.vector))
		fan.Cells = append(fan.Cells, polyhedra.Cell{Rays: []int{i}, Facets: [][]int{nil}, Dimension: len(lineality) + 1, Multiplicity: r.multiplicity.Div(index)})
	}
	return fan
}

// finiteSet returns the valuations of finitely many points over Q(t), or nil if they are not finitely many.
func (e engine) finiteSet(vars int, polys []poly.P) *polyhedra.Fan {
	pencil, _ := e.pencil(newTorusIdeal(vars, polys), 0)
	if pencil.Dimension > 0 {
		return nil
	}
	fan := &polyhedra.Fan{Ambient: vars, Affine: true}
	if pencil.Dimension == 0 {
		for i, p := range points(pencil, vars, 1) {
			fan.Rays = append(fan.Rays, p.vector)
			fan.Cells = append(fan.Cells, polyhedra.Cell{Rays: []int{i}, Facets: [][]int{nil}, Dimension: 1, Multiplicity: p.multiplicity})
		}
	}
	return fan
}
