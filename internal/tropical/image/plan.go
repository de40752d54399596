package image

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// merging is the plan that makes a complex of overlapping images.
func merging() *route.Plan[*cycle, Image] {
	return &route.Plan[*cycle, Image]{
		Name: "image",
		Routes: []route.Route[*cycle, Image]{
			{Name: "whole image", When: whenCodimension(0), Run: byOnePoint},
			{Name: "Newton polytope", When: whenCodimension(1), Run: byNewtonPolytope},
			{Name: "cut images", Run: byCutting},
		},
		Checks: []route.Check[*cycle, Image]{{Name: "sums over the image", Confirm: addsUp}},
	}
}

func whenCodimension(codimension int) func(*task.Task, *cycle) route.Choice {
	return func(_ *task.Task, c *cycle) route.Choice {
		if len(c.pieces[0].Equations) != codimension || codimension > 0 && len(c.layers()) > 1 {
			return route.Skip("the image has another dimension")
		}
		return route.Now("the image has that dimension")
	}
}

// byOnePoint needs one sum, since a balanced complex of the full dimension has one multiplicity everywhere.
func byOnePoint(tk *task.Task, c *cycle) Image {
	var inequalities []vector
	if c.affine {
		inequalities = []vector{lattice.Unit(c.ambient, 0)}
	}
	top := c.layers()[0]
	weight := domain.Lucky(tk, "a general point", func() (lattice.Int, bool) { return weightAt(top, somewhere(tk, top[0].Cone)) })
	whole := polyhedra.Piece{Cone: polyhedra.FromInequalities(tk, c.ambient, inequalities, nil), Multiplicity: weight}
	return Image{Fan: polyhedra.Assemble(c.ambient, c.affine, []polyhedra.Piece{whole})}
}

func byCutting(tk *task.Task, c *cycle) Image {
	var fans []*polyhedra.Fan
	for _, layer := range c.layers() {
		fans = append(fans, polyhedra.Refine(tk, c.ambient, c.affine, layer))
	}
	// Only the largest components are there whole, and so balanced.
	top := fans[0]
	if !top.Balanced(tk, top.Ridges(tk, poly.Variables(0, len(top.Cells)))) {
		task.Leave(task.Contradicted, "the image is not balanced")
	}
	fans[0] = top.Coarsen(tk)
	return Image{Fan: polyhedra.Union(tk, c.ambient, c.affine, fans, make([][]polyhedra.Minimum, len(fans)))}
}

// maxCheckedCells bounds the cells of each side at which addsUp compares.
const maxCheckedCells = 500

// addsUp compares the multiplicities before and after merging, at general points of the largest cells of both.
func addsUp(tk *task.Task, c *cycle, _ string, image Image) {
	before := c.layers()[0]
	after := slices.DeleteFunc(image.Fan.Pieces(tk), func(p polyhedra.Piece) bool { return p.Dimension() < before[0].Dimension() })
	for _, side := range [2][]polyhedra.Piece{before, after} {
		count := min(len(side), maxCheckedCells)
		tk.Parallel(count, func(i int) {
			same := domain.Lucky(tk, "a general point", func() (bool, bool) {
				point := somewhere(tk, side[i*len(side)/count].Cone)
				a, generalBefore := weightAt(before, point)
				b, generalAfter := weightAt(after, point)
				return a.Cmp(b) == 0, generalBefore && generalAfter
			})
			if !same {
				task.Leave(task.Contradicted, "a multiplicity of the image is not the sum of those above it")
			}
		})
	}
}

func somewhere(tk *task.Task, c *polyhedra.Cone) vector {
	return c.Somewhere(func() int64 { return 1 + int64(tk.Random()>>34) })
}
