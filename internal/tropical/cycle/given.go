// Package cycle works with weighted complexes that need not come from an ideal: it checks one that is read from a
// file, and intersects several stably.
package cycle

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

type vector = lattice.Vector

func refuse(format string, args ...any) { task.Fail(&read.Error{Cause: fmt.Sprintf(format, args...)}) }

// Given returns the engine whose answer is a complex itself, once that is checked. It needs no ideal.
func Given(c *read.Complex) cells.Engine {
	return func(tk *task.Task, space domain.Ideal, option symmetry.Option, _ *cells.Found) cells.Complex {
		f := checked(tk, c)
		tk.FoundBy("the input's cells")
		return cells.Count(tk, f, option.OfFan(tk, space.Unknowns, f))
	}
}

// checked returns the sorted fan of a complex. It refuses one whose cells do not meet in faces, or do not balance.
func checked(tk *task.Task, c *read.Complex) *polyhedra.Fan {
	g := &given{Complex: c, fan: &polyhedra.Fan{Ambient: c.Ambient, Lineality: lattice.Saturation(c.Ambient, c.Lineality)}}
	// A fan that reaches both sides of the base variable's hyperplane is that of an ideal in which it is an unknown.
	whole := c.Affine && (slices.ContainsFunc(c.Rays, func(r vector) bool { return r[0].Sign() < 0 }) ||
		slices.ContainsFunc(c.Lineality, func(l vector) bool { return l[0].Sign() != 0 }))
	g.fan.Affine = c.Affine && !whole
	g.listCells()
	g.addImages(tk)
	g.fan.Rays = g.rays.Rays
	g.fan.AddCells(tk, g.cells, g.multiplicities)
	g.checkFaces(tk)
	f := polyhedra.Heap(c.Ambient, g.fan.Affine, []*polyhedra.Fan{g.fan})
	if len(f.Cells) > 0 && f.Cells[0].Multiplicity.Sign() > 0 {
		if rays, found := f.Unbalanced(tk); found {
			refuse("the complex is not balanced round %s", describe(f, rays))
		}
		tk.ConfirmedBy("balancing")
	}
	if whole {
		return f.Section(tk)
	}
	return f
}

// given is a complex on its way to a fan, which has only the rays that are used, each once.
type given struct {
	*read.Complex
	fan            *polyhedra.Fan
	rays           polyhedra.RayTable
	cells          [][]int
	multiplicities lattice.Vector
	origins        []int // the listed cell of which each is an image
}

func (g *given) listCells() {
	projected := lattice.Each(g.Rays, lattice.NewProjector(g.fan.Lineality).Project)
	for i, listed := range g.Cells {
		if g.fan.Affine && !slices.ContainsFunc(listed, func(r int) bool { return g.Rays[r][0].Sign() > 0 }) {
			continue
		}
		var rays []int
		for _, r := range listed {
			if projected[r].IsZero() {
				refuse("the input is no complex: ray %d is 0, or lies in the lineality space", r)
			}
			rays = append(rays, g.rays.Number(projected[r]))
		}
		g.add(slices.Compact(polyhedra.Sorted(rays)), i)
	}
}

func (g *given) add(rays []int, origin int) {
	g.cells, g.origins, g.multiplicities = append(g.cells, rays), append(g.origins, origin), append(g.multiplicities, g.Multiplicities[origin])
}

// addImages completes the orbit of each cell. Two listed cells of one orbit are later found to overlap.
func (g *given) addImages(tk *task.Task) {
	lines := lattice.NewSpan(g.fan.Lineality...)
	for k, permutation := range g.Symmetries {
		if slices.ContainsFunc(g.fan.Lineality, func(l vector) bool { return !lines.Contains(symmetry.Permute(l, permutation)) }) {
			refuse("the input is no complex: symmetry %d moves the lineality space", k)
		}
	}
	type image struct {
		origin int
		key    polyhedra.FaceKey
	}
	seen := map[image]bool{}
	for i, rays := range g.cells {
		seen[image{g.origins[i], polyhedra.KeyOf(rays)}] = true
	}
	for i := 0; i < len(g.cells); i++ { //nolint:intrange // the list grows on the way
		tk.Poll()
		for _, permutation := range g.Symmetries {
			var rays []int
			for _, r := range g.cells[i] {
				rays = append(rays, g.rays.Number(symmetry.Permute(g.rays.Rays[r], permutation)))
			}
			if key := (image{g.origins[i], polyhedra.KeyOf(rays)}); !seen[key] {
				seen[key] = true
				g.add(rays, g.origins[i])
			}
		}
		if len(g.cells) > maxCells {
			refuse("the complex has more maximal cells than the limit of %d", maxCells)
		}
	}
}

// maxCells bounds a complex that is read, since every pair of its cells is checked.
const maxCells = 1 << 18

func (g *given) checkFaces(tk *task.Task) {
	pieces := g.fan.Pieces(tk)
	for i, p := range pieces {
		if len(p.Lines) > len(g.fan.Lineality) {
			refuse("the input is no complex: cell %d holds a line outside the lineality space", g.origins[i])
		}
		if len(p.Rays) < len(g.cells[i]) {
			refuse("the input is no complex: cell %d lists a ray or a vertex that is not extreme in it", g.origins[i])
		}
	}
	if i, j, found := g.fan.Overlap(tk, pieces); found {
		images := ""
		if g.Symmetries != nil {
			images = ", or images of them,"
		}
		refuse("the input is no complex: cells %d and %d%s meet in something other than a proper face of both", g.origins[i], g.origins[j], images)
	}
	tk.ConfirmedBy("cells meet in faces")
}

// describe names a face by a point inside it, in the min convention.
func describe(f *polyhedra.Fan, rays []int) string {
	point := lattice.Sum(f.Ambient, f.Generators(rays))
	denominator := lattice.One
	if f.Affine {
		denominator, point = point[0], point[1:]
	}
	entries := make([]string, len(point))
	for i, x := range point {
		entries[i] = new(big.Rat).SetFrac(x.Big(), denominator.Big()).RatString()
	}
	return "the face that has (" + strings.Join(entries, ", ") + ") inside, in the min convention"
}
