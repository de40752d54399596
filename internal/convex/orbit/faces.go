package orbit

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// Face is one of an orbit of faces.
type Face struct {
	Rays []int // among the representatives', ascending
	Size *big.Int

	cell int // a representative that has it
}

// facesAtOnce bounds the faces whose canonical points are held at a time.
const facesAtOnce = 1 << 12

// Faces returns one face of each orbit. Entry k lists those of k dimensions more than the lineality space.
func (c *Complex) Faces(tk *task.Task) [][]Face {
	f := c.Representatives
	if len(f.Cells) == 0 {
		return nil
	}
	faces := make([][]Face, f.Cells[0].Dimension-len(f.Lineality)+1)
	var candidates []Face
	for k := len(faces) - 1; k >= 0; k-- {
		for i, cell := range f.Cells {
			if cell.Dimension == len(f.Lineality)+k {
				candidates = append(candidates, Face{Rays: polyhedra.Sorted(cell.Rays), cell: i})
			}
		}
		faces[k], candidates = c.distinct(tk, candidates), nil
		seen := map[polyhedra.FaceKey]bool{}
		for _, face := range faces[k] {
			tk.Poll()
			for _, rays := range c.facets(face, k) {
				if key := polyhedra.KeyOf(rays); !seen[key] && counts(f, rays) {
					seen[key], candidates = true, append(task.Grow(tk, candidates, 1), Face{Rays: rays, cell: face.cell})
				}
			}
		}
	}
	return faces
}

// counts reports whether the face with these rays is one of the fan's.
func counts(f *polyhedra.Fan, rays []int) bool {
	return !f.Affine || slices.ContainsFunc(rays, func(r int) bool { return f.Rays[r][0].Sign() > 0 })
}

// distinct keeps the first face of each orbit, and gives it its size.
func (c *Complex) distinct(tk *task.Task, faces []Face) (kept []Face) {
	seen := map[string]bool{}
	for some := range slices.Chunk(faces, facesAtOnce) {
		images := c.canonical(tk, len(some), func(i int) []int { return some[i].Rays })
		for i, image := range images {
			if key := image.Vector.Key(); !seen[key] {
				some[i].Size = image.OrbitSize()
				seen[key], kept = true, append(kept, some[i])
			}
		}
	}
	return kept
}

// canonical returns the canonical images of the points of some faces.
func (c *Complex) canonical(tk *task.Task, n int, rays func(i int) []int) []permutation.Image {
	images := make([]permutation.Image, n)
	tk.Spread(n, 100*n*c.Representatives.Ambient, func(from, to int) {
		for i := from; i < to; i++ {
			images[i] = c.Group.Canonical(tk, point(c.Representatives, rays(i)))
		}
	})
	return images
}

// facets returns those of a face that has k dimensions more than the lineality space.
func (c *Complex) facets(face Face, k int) (facets [][]int) {
	if len(face.Rays) == k {
		for i := range k {
			facets = append(facets, slices.Delete(slices.Clone(face.Rays), i, i+1))
		}
		return facets
	}
	cell := c.Representatives.Cells[face.cell]
	own := polyhedra.NewCell(face.Rays, 0, len(cell.Facets), func(facet, ray int) bool {
		return slices.ContainsFunc(cell.Facets[facet], func(place int) bool { return cell.Rays[place] == ray })
	})
	for i := range own.Facets {
		facets = append(facets, own.Facet(i))
	}
	return facets
}

// Listing the cells is the quicker way to count if their orbits are short, or if each has very many faces.
const (
	shortOrbit    = 16
	highDimension = 16
	maxListed     = 1 << 20
)

// FVector returns the number of faces of each dimension, from the least one up.
func (c *Complex) FVector(tk *task.Task) []*big.Int {
	f := c.Representatives
	if total, _ := c.Total().Float64(); total <= float64(shortOrbit*len(f.Cells)) || total <= maxListed && f.Cells[0].Dimension-len(f.Lineality) > highDimension {
		return c.All(tk).FVector(tk)
	}
	return c.countByOrbits(tk)
}

func (c *Complex) countByOrbits(tk *task.Task) (counts []*big.Int) {
	for _, faces := range c.Faces(tk) {
		total := new(big.Int)
		for _, face := range faces {
			total.Add(total, face.Size)
		}
		counts = append(counts, total)
	}
	if c.Representatives.Affine && len(counts) > 0 {
		return counts[1:]
	}
	return counts
}
