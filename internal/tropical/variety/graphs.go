package variety

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
)

// The cells over one base of a projection.

// graphs returns the cells of a hypersurface in the base and one more coordinate on which that coordinate is a
// function of earlier ones, as cones of the whole space.
func (p *projection) graphs(f poly.P, base []int, coordinate int) []*polyhedra.Cone {
	embed := func(form vector) vector {
		out := make(vector, p.vars)
		for i, v := range base {
			out[v] = form[i]
		}
		out[coordinate] = form[len(base)]
		return out
	}
	var graphs []*polyhedra.Cone
	fan := p.hypersurface(f, true)
	for _, cell := range fan.Cells {
		equation := embed(lattice.Kernel(f.Vars, slices.Concat(fan.Lineality, fan.Generators(cell.Rays)))[0])
		if equation[coordinate].Sign() != 0 && equation[coordinate+1:].IsZero() {
			graphs = append(graphs, &polyhedra.Cone{Equations: []vector{equation}, Facets: lattice.Each(fan.Cone(p.tk, cell).Facets, embed)})
		}
	}
	return graphs
}

// cellsOver returns the cells for which a base is the first on which they project one to one.
func (p *projection) cellsOver(base []int, v *valuer) (b overBase) {
	rest := ideal.Complement(p.vars, base)
	regions := []polyhedra.Piece{{Cone: polyhedra.FromInequalities(p.tk, p.vars, []vector{lattice.Unit(p.vars, 0)}, nil)}}
	for k := 0; k < len(rest) && len(regions) > 0; k++ {
		exp := make([]int32, len(rest))
		exp[k] = 1
		b.Images = append(b.Images, p.image(v.polynomial(exp), append(slices.Clip(base), rest[k])))
		var next []polyhedra.Piece
		for _, graph := range p.graphs(v.polynomial(exp), base, rest[k]) {
			for _, region := range regions {
				c := region.Intersect(p.tk, graph)
				if c.Dimension() < region.Dimension()-1 {
					continue
				}
				if points := v.pointsAt(c.Interior().Pick(base), c.Interior().Pick(rest[:k+1])); points > 0 {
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
func (p *projection) image(f poly.P, coordinates []int) polyhedra.Minimum {
	// Each coordinate extends to a form that vanishes on the lineality space, and all get one scale.
	n, forms, scale := len(p.weights[0]), make([]vector, len(coordinates)), lattice.NewInt(1)
	for i, j := range coordinates {
		forms[i] = lattice.Kernel(n, slices.Concat(p.lineality.Basis(), p.weights[:j], p.weights[j+1:]))[0]
		scale = scale.Mul(forms[i].Dot(p.weights[j]).Abs())
	}
	for i, j := range coordinates {
		forms[i] = forms[i].Scale(scale.Div(forms[i].Dot(p.weights[j])))
	}
	columns := lattice.Transpose(n, forms)
	return lattice.Each(exponents(f, true), func(exp vector) vector { return lattice.Apply(columns, exp) })
}

// unslice adds the lineality space to a region, and turns its number of points into its multiplicity.
// Sturmfels and Tevelev, "Elimination theory for tropical varieties", Theorem 1.1.
func (p *projection) unslice(region polyhedra.Piece, base []int) generated {
	n, coordinates := len(p.weights[0]), p.lineality.Pivots()
	c := polyhedra.FromGenerators(p.tk, n, lattice.Each(region.Rays, p.raise), slices.Concat(p.lineality.Basis(), lattice.Each(region.Lines, p.raise)))
	for _, v := range base[1:] {
		coordinates = append(coordinates, p.weights[v].Leading())
	}
	directions := lattice.Kernel(n, append([]vector{lattice.Unit(n, 0)}, c.Equations...))
	index := lattice.Index(len(coordinates), lattice.Each(directions, func(v vector) vector { return v.Pick(coordinates) }))
	return generated{c.Rays, c.Lines, region.Multiplicity.Div(index)}
}

// pointsAt returns the number of points whose first coordinates have the given valuations, which occur each alone.
func (v *valuer) pointsAt(base, valuations vector) int {
	if v.degree == 1 {
		return 1
	}
	for _, c := range v.clusters(base, len(valuations)) {
		if slices.EqualFunc(c.valuation, valuations, func(a *big.Rat, b lattice.Int) bool { return a.IsInt() && a.Num().Cmp(b.Big()) == 0 }) {
			return c.points
		}
	}
	return 0
}
