package tropos

// What is said of a complex once its cells are listed.

import (
	"fmt"
	"math/big"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/degeneration"
	"github.com/tropos/tropos/internal/tropical/skeleton"
)

// SkeletonEdge is a path of bounded edges of a tropical curve, by the indices of its vertices. A loop has equal Ends.
type SkeletonEdge struct {
	Ends [2]int `json:"ends"`
	// Length is rational. Each edge is measured by the primitive integer vector along it.
	Length string `json:"length"`
	// Path goes from one end to the other.
	Path []int `json:"path"`
}

func (a *VarietyAnswer) describe(tk *task.Task, system read.System, options VarietyOptions) *VarietyAnswer {
	if a.Dimension == 1 && a.Listed == "" {
		a.addSkeleton()
	}
	if options.InitialIdeals {
		a.addInitialIdeals(tk, system)
	}
	return a
}

func (a *VarietyAnswer) addSkeleton() {
	var segments [][2]int
	for _, c := range a.Cells {
		if len(c.Vertices) == 2 {
			segments = append(segments, [2]int(c.Vertices))
		}
	}
	genus, edges := skeleton.Of(rationalRows(a.Vertices, Min), segments)
	a.Genus, a.Skeleton = &genus, []SkeletonEdge{}
	for _, e := range edges {
		a.Skeleton = append(a.Skeleton, SkeletonEdge{[2]int{e.Path[0], e.Path[len(e.Path)-1]}, e.Length.RatString(), e.Path})
	}
}

func (a *VarietyAnswer) addInitialIdeals(tk *task.Task, system read.System) {
	vertices, rays, lines := rationalRows(a.Vertices, a.Convention), rationalRows(a.Rays, a.Convention), rationalRows(a.Lineality, Min)
	shapes := make([]degeneration.Cell, len(a.Cells))
	for i, c := range a.Cells {
		shapes[i] = degeneration.Cell{Vertices: listed(vertices, c.Vertices), Rays: listed(rays, c.Rays), Lines: lines, Maximal: c.Multiplicity != nil}
	}
	for i, d := range degeneration.Of(tk, system.Ideal(), shapes, system.Torus) {
		c := &a.Cells[i]
		c.Point, c.Initial = writePoint(d.Point, a.Convention), writePolys(tk, d.Basis, system.Names()[len(system.Base):])
		c.Binomial, c.Prime = &d.Binomial, d.Prime
	}
}

// rationalRows takes an answer's vectors from its convention to the min convention.
func rationalRows[T string | *big.Int](rows [][]T, convention Convention) [][]*big.Rat {
	out := make([][]*big.Rat, len(rows))
	for i, row := range rows {
		for _, entry := range row {
			x, _ := new(big.Rat).SetString(fmt.Sprint(entry))
			if convention == Max {
				x.Neg(x)
			}
			out[i] = append(out[i], x)
		}
	}
	return out
}

// writePoint takes a point from the min convention to an answer's.
func writePoint(point []*big.Rat, convention Convention) []string {
	out := make([]string, len(point))
	for i, x := range point {
		if convention == Max {
			x = new(big.Rat).Neg(x)
		}
		out[i] = x.RatString()
	}
	return out
}
