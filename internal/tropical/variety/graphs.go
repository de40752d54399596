package variety

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// The cells over one base of a projection.

// graphs returns the cells of a hypersurface in the base and one more coordinate on which that coordinate is a
// function of earlier ones, as cones of the whole space.
func (p *projecting) graphs(f poly.P, base []int, coordinate int) []*polyhedra.Cone {
	embed := func(form vector) vector {
		return torus.Spread(form, p.slice.Vars, append(slices.Clip(base), coordinate))
	}
	var graphs []*polyhedra.Cone
	fan := torus.Hypersurface(p.tk, p.ring, f)
	for _, cell := range fan.Cells {
		equation := embed(lattice.Kernel(f.Vars, slices.Concat(fan.Lineality, fan.Generators(cell.Rays)))[0])
		if equation[coordinate].Sign() != 0 && equation[coordinate+1:].IsZero() {
			graphs = append(graphs, &polyhedra.Cone{Equations: []vector{equation}, Facets: lattice.Each(fan.Cone(p.tk, cell).Facets, embed)})
		}
	}
	return graphs
}

// cellsOver returns the cells for which a base is the first on which they project one to one.
func (p *projecting) cellsOver(base []int, v *torus.Valuer) (b overBase) {
	if v == nil {
		return b
	}
	rest := ideal.Complement(p.slice.Vars, base)
	regions := []polyhedra.Piece{{Cone: polyhedra.FromInequalities(p.tk, p.slice.Vars, []vector{lattice.Unit(p.slice.Vars, 0)}, nil)}}
	for k := 0; k < len(rest) && len(regions) > 0; k++ {
		exp := make([]int32, len(rest))
		exp[k] = 1
		b.Images = append(b.Images, p.image(v.Polynomial(exp), append(slices.Clip(base), rest[k])))
		var next []polyhedra.Piece
		for _, graph := range p.graphs(v.Polynomial(exp), base, rest[k]) {
			for _, region := range regions {
				c := region.Intersect(p.tk, graph)
				if c.Dimension() < region.Dimension()-1 {
					continue
				}
				if points := v.PointsAt(c.Interior().Pick(base), c.Interior().Pick(rest[:k+1])); points > 0 {
					next = append(next, polyhedra.Piece{Cone: c, Multiplicity: lattice.NewInt(int64(points))})
				}
			}
		}
		regions = next
	}
	for _, region := range regions {
		b.Cells = append(b.Cells, p.unslice(region, base))
	}
	return b
}

// image returns the tropical polynomial, on the whole space, of a polynomial in some coordinates of the slice.
func (p *projecting) image(f poly.P, coordinates []int) polyhedra.Minimum {
	// Each coordinate extends to a form that vanishes on the lineality space, and all get one scale.
	n, forms, scale := p.ring.Param(0), make([]vector, len(coordinates)), lattice.One
	units := lattice.Each(lattice.Identity(p.slice.Vars), p.raise)
	for i, j := range coordinates {
		forms[i] = lattice.Kernel(n, slices.Concat(p.lineality.Basis(), units[:j], units[j+1:]))[0]
		scale = scale.Mul(forms[i].Dot(units[j]).Abs())
	}
	for i, j := range coordinates {
		forms[i] = forms[i].Scale(scale.Div(forms[i].Dot(units[j])))
	}
	columns := lattice.Transpose(n, forms)
	return lattice.Each(torus.Tropicalize(p.ring, f), func(exp vector) vector { return lattice.Apply(columns, exp) })
}

func (p *projecting) raise(w vector) vector { return torus.Spread(w, p.ring.Param(0), p.coordinates) }

// unslice adds the lineality space to a region, and turns its number of points into its multiplicity.
// Sturmfels and Tevelev, "Elimination theory for tropical varieties", Theorem 1.1.
func (p *projecting) unslice(region polyhedra.Piece, base []int) generated {
	n, coordinates := p.ring.Param(0), p.lineality.Pivots()
	c := polyhedra.FromGenerators(p.tk, n, lattice.Each(region.Rays, p.raise), slices.Concat(p.lineality.Basis(), lattice.Each(region.Lines, p.raise)))
	for _, v := range base[1:] {
		coordinates = append(coordinates, p.coordinates[v])
	}
	directions := lattice.Kernel(n, append([]vector{lattice.Unit(n, 0)}, c.Equations...))
	index := lattice.Index(len(coordinates), lattice.Each(directions, func(v vector) vector { return v.Pick(coordinates) }))
	return generated{c.Rays, c.Lines, region.Multiplicity.Div(index)}
}
