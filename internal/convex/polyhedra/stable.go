package polyhedra

// The fan displacement rule: Jensen and Yu, "Stable intersections of tropical varieties". The displacement is
// (ε, ε², …), at which a form has the sign of its first entry that is not 0, so it cannot fail to be generic.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Stable returns the stable intersection of two pure balanced fans, both affine or neither. It shows the pieces that
// each cell of f gives to found, on any core. Equal pieces add up to a cell.
func (f *Fan) Stable(tk *task.Task, g *Fan, found func([]Piece)) *Fan {
	ours, theirs, pieces := f.Pieces(tk), g.Pieces(tk), make([][]Piece, len(f.Cells))
	tk.Parallel(len(ours), func(i int) {
		view := g.viewFrom(Cell{}, ours[i].Cone)
		// Signs say nothing if a form of the cell moves along the lines of g.
		told := !slices.ContainsFunc(g.Lineality, func(l lattice.Vector) bool { return !lattice.Apply(view.forms, l).IsZero() })
		for j, other := range theirs {
			tk.Poll()
			dimension := ours[i].Dimension() + other.Dimension() - f.Ambient
			if told {
				if rays := view.reach(g.Cells[j]); !g.counts(rays) || len(rays)+len(g.Lineality) < dimension {
					continue
				}
			}
			if p, ok := f.displaced(tk, ours[i], other, dimension); ok {
				pieces[i] = append(pieces[i], p)
			}
		}
		found(pieces[i])
	})
	return Assemble(f.Ambient, f.Affine, slices.Concat(pieces...))
}

// displaced returns the common part of two cells, if it has the dimension and is the limit of that of displaced ones.
func (f *Fan) displaced(tk *task.Task, a, b Piece, dimension int) (Piece, bool) {
	equations, first := slices.Concat(a.Equations, b.Equations), 0
	if f.Affine {
		first = 1
	}
	if lattice.NewSpan(equations...).Rank() < len(equations) {
		return Piece{}, false
	}
	common := a.Intersect(tk, b.Cone)
	point := common.Interior()
	if common.Dimension() != dimension || f.Affine && !isVertex(point) {
		return Piece{}, false
	}
	if len(a.faceAt(point)) < len(a.Rays) || len(b.faceAt(point)) < len(b.Rays) {
		// Near the point, the cells meet after the displacement if that lies in the difference of their cones there.
		difference := FromGenerators(tk, f.Ambient, slices.Concat(a.Rays, lattice.Each(b.Rays, lattice.Vector.Neg)), slices.Concat(a.Lines, b.Lines, []lattice.Vector{point}))
		if slices.ContainsFunc(difference.Facets, func(form lattice.Vector) bool { return form[first:][form[first:].Leading()].Sign() < 0 }) {
			return Piece{}, false
		}
	}
	// The index of the sum of the cells' lattices is that of the sum of their annihilators in its saturation.
	n, linear := f.Ambient-first, func(form lattice.Vector) lattice.Vector { return form[first:] }
	forms := slices.Concat(lattice.Saturation(n, lattice.Each(a.Equations, linear)), lattice.Saturation(n, lattice.Each(b.Equations, linear)))
	return Piece{common, a.Multiplicity.Mul(b.Multiplicity).Mul(lattice.Index(len(forms), lattice.Transpose(n, forms)))}, true
}
