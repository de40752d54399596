package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Union returns a fan whose support is the union of those of some pure fans. Where cells of one dimension overlap,
// their multiplicities add. What lies in a cell of greater dimension is left out. For each fan, defining lists
// tropical polynomials on whose walls it lies, the simplest first; they only help to keep the cells few.
func Union(tk *task.Task, n int, affine bool, fans []*Fan, defining [][]Minimum) *Fan {
	order := slices.DeleteFunc(count(len(fans)), func(i int) bool { return len(fans[i].Cells) == 0 })
	if len(order) <= 1 {
		return Heap(n, affine, fans)
	}
	slices.SortStableFunc(order, func(i, j int) int { return fans[j].Cells[0].Dimension - fans[i].Cells[0].Dimension })
	var families []family
	var all []Piece
	for _, k := range order {
		pieces := fans[k].Pieces(tk)
		rests := make([][]Piece, len(pieces))
		tk.Parallel(len(pieces), func(i int) { rests[i] = uncovered(tk, pieces[i], all) })
		whole := family{defining: defining[k]}
		for i, rest := range rests {
			for _, p := range rest {
				if p.Cone == pieces[i].Cone {
					whole.pieces = append(whole.pieces, p)
				} else {
					families = append(families, family{[]Piece{p}, defining[k]})
				}
			}
		}
		families, all = append(families, whole), append(all, pieces...)
	}
	// Hyperplanes cut least where little has to be cut.
	plain := make([]family, len(families))
	for i, f := range families {
		plain[i].pieces = f.pieces
	}
	if f := refine(tk, n, affine, plain, 2*len(all)+32); f != nil {
		return f
	}
	return refine(tk, n, affine, families, -1)
}

// uncovered returns pieces that make up the part of p outside the covers of greater dimension.
func uncovered(tk *task.Task, p Piece, covers []Piece) (rest []Piece) {
	var greater []*Cone
	for _, cover := range covers {
		if cover.Dimension() > p.Dimension() {
			greater = append(greater, cover.Cone)
		}
	}
	for _, c := range p.Outside(tk, greater) {
		rest = append(rest, Piece{c, p.Multiplicity})
	}
	return rest
}

// Coarsen takes away walls of a balanced pure fan that part only two cells. It joins all the cells that such walls
// connect if their union is convex.
func (f *Fan) Coarsen(tk *task.Task) *Fan {
	classes, borders := NewClasses(len(f.Cells)), make([][]Ridge, len(f.Cells))
	for _, ridge := range f.Ridges(tk, count(len(f.Cells))) {
		if len(ridge.Cells) == 2 {
			classes.Join(ridge.Cells[0], ridge.Cells[1])
			continue
		}
		for _, c := range ridge.Cells {
			borders[c] = append(borders[c], ridge)
		}
	}
	regions := classes.Lists()
	if len(regions) == len(f.Cells) {
		return f
	}
	hulls := make([]*Cone, len(regions))
	tk.Parallel(len(regions), func(i int) {
		if len(regions[i]) > 1 {
			hulls[i] = f.convexUnion(tk, regions[i], slices.Concat(pick(borders, regions[i])...))
		}
	})
	families := make([]family, 1)
	for i, region := range regions {
		if hulls[i] != nil {
			families = append(families, family{pieces: []Piece{{hulls[i], f.Cells[region[0]].Multiplicity}}})
			continue
		}
		for _, c := range pick(f.Cells, region) {
			families[0].pieces = append(families[0].pieces, Piece{f.Cone(tk, c), c.Multiplicity})
		}
	}
	if coarse := refine(tk, f.Ambient, f.Affine, families, len(f.Cells)); coarse != nil && len(coarse.Cells) < len(f.Cells) {
		return coarse
	}
	return f
}

// convexUnion returns the hull of the cells, if every ridge of their border lies on its boundary, and otherwise nil.
func (f *Fan) convexUnion(tk *task.Task, cells []int, border []Ridge) *Cone {
	var rays []int
	for _, c := range pick(f.Cells, cells) {
		rays = append(rays, c.Rays...)
	}
	hull := FromGenerators(tk, f.Ambient, f.Generators(slices.Compact(Sorted(rays))), f.Lineality)
	for _, ridge := range border {
		point := lattice.Sum(f.Ambient, f.Generators(ridge.Rays))
		if !slices.ContainsFunc(hull.Facets, func(form lattice.Vector) bool { return form.Dot(point).Sign() == 0 }) {
			return nil
		}
	}
	return hull
}
