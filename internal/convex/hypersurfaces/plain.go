package hypersurfaces

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// PlainPrevariety is the prevariety by its definition, for small inputs: it cuts every cone by the region of every
// pair of terms, and keeps the maximal ones.
func PlainPrevariety(tk *task.Task, ambient int, affine bool, polynomials []polyhedra.Minimum) *polyhedra.Fan {
	var up []vector
	if affine {
		up = []vector{lattice.Unit(ambient, 0)}
	}
	cones := []*polyhedra.Cone{polyhedra.FromInequalities(tk, ambient, up, nil)}
	for _, terms := range polynomials {
		var next []*polyhedra.Cone
		for i, least := range terms {
			above := lattice.Each(terms, func(t vector) vector { return t.Sub(least) })
			for _, c := range cones {
				for _, level := range above[:i] {
					part := c.Cut(tk, above, []vector{level})
					if (!affine || part.Interior()[0].Sign() > 0) && !slices.ContainsFunc(next, func(d *polyhedra.Cone) bool { return d.Contains(part.Interior()) }) {
						next = append(slices.DeleteFunc(next, func(d *polyhedra.Cone) bool { return part.Contains(d.Interior()) }), part)
					}
				}
			}
		}
		cones = next
	}
	var pieces []polyhedra.Piece
	for _, c := range cones {
		pieces = append(pieces, polyhedra.Piece{Cone: c})
	}
	return polyhedra.Assemble(ambient, affine, pieces)
}
