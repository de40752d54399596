// Package orbit holds a fan that a group of permutations of the coordinates fixes by one cell of each orbit.
//
// The rays are primitive and orthogonal to the lineality space, so the group permutes them. Their sum lies inside a
// cone and in no other, and so the cone has the orbit and the stabiliser of that one point.
package orbit

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

type vector = lattice.Vector

// Complex is a fan by its orbits.
type Complex struct {
	Group *permutation.Group
	// Representatives is a sorted fan with one maximal cell of each orbit, and only the rays that those use.
	Representatives *polyhedra.Fan
	// Sizes are those of the representatives' orbits.
	Sizes []*big.Int
}

// Fold returns the complex of all the images of some cells, which must meet in faces. It does not depend on which
// cells of an orbit are given, how often, or in which order.
func Fold(tk *task.Task, some *polyhedra.Fan, group *permutation.Group) *Complex {
	images := make([]permutation.Image, len(some.Cells))
	tk.Spread(len(images), len(images)*some.Ambient*100, func(from, to int) {
		for i := from; i < to && !group.IsTrivial(); i++ {
			images[i] = group.Canonical(tk, point(some, some.Cells[i].Rays))
			images[i].Vector, images[i].Stabiliser = nil, nil
		}
	})
	f := &polyhedra.Fan{Ambient: some.Ambient, Affine: some.Affine, Lineality: some.Lineality}
	sizes, one := map[polyhedra.FaceKey]*big.Int{}, big.NewInt(1)
	var rays polyhedra.RayTable
	for i, c := range some.Cells {
		tk.Poll()
		c.Rays = slices.Clone(c.Rays)
		for k, r := range c.Rays {
			c.Rays[k] = rays.Number(permutation.Apply(images[i].By, some.Rays[r]))
		}
		if key := polyhedra.KeyOf(c.Rays); sizes[key] == nil {
			if sizes[key], f.Cells = one, append(f.Cells, c); !group.IsTrivial() {
				sizes[key] = images[i].OrbitSize()
			}
		}
	}
	f.Rays = rays.Rays
	f.Sort()
	before := make([]int, len(f.Rays))
	for i, r := range f.Rays {
		before[i] = rays.Number(r)
	}
	folded := &Complex{Group: group, Representatives: f}
	for _, c := range f.Cells {
		folded.Sizes = append(folded.Sizes, sizes[polyhedra.KeyOf(permutation.Images(before, c.Rays))])
	}
	return folded
}

func point(f *polyhedra.Fan, rays []int) vector { return lattice.Sum(f.Ambient, f.Generators(rays)) }

// Total returns the number of maximal cells.
func (c *Complex) Total() *big.Int {
	total := new(big.Int)
	for _, size := range c.Sizes {
		total.Add(total, size)
	}
	return total
}

// bytesPerCell and bytesPerRay are about what a listed cell takes, with its copy in an answer.
const (
	bytesPerCell = 320
	bytesPerRay  = 24
)

// All returns the sorted fan of all cells. It gives up at once if they cannot fit in memory.
func (c *Complex) All(tk *task.Task) *polyhedra.Fan {
	if c.Group.IsTrivial() || len(c.Sizes) == 0 {
		return c.Representatives
	}
	total, _ := c.Total().Float64()
	if left := tk.Try(func() { tk.Reserve(total * float64(bytesPerCell+bytesPerRay*len(c.Representatives.Cells[0].Rays))) }); left != nil {
		task.GiveUp("%v maximal cells are too many to list, but --cells orbits lists their %d orbits: %v", c.Total(), len(c.Sizes), left)
	}
	f := Unfold(tk, c.Representatives, c.Group, int(total))
	f.Sort()
	return f
}

// Unfold returns some cells of distinct orbits, followed by their images, up to a number in all. It is not sorted.
func Unfold(tk *task.Task, some *polyhedra.Fan, group *permutation.Group, most int) *polyhedra.Fan {
	f := some.Head(most)
	if group.IsTrivial() {
		return f
	}
	rays, seen := newMover(f.Rays, group), map[polyhedra.FaceKey]struct{}{}
	for _, cell := range f.Cells {
		seen[polyhedra.KeyOf(cell.Rays)] = struct{}{}
	}
	var moved []int
	for i := 0; i < len(f.Cells); i++ {
		tk.Poll()
		for g := 0; g < len(group.Generators) && len(f.Cells) < most; g++ {
			cell := f.Cells[i]
			moved = moved[:0]
			for _, r := range cell.Rays {
				moved = append(moved, rays.move(r, g))
			}
			key := polyhedra.KeyOf(moved)
			if _, known := seen[key]; !known {
				cell.Rays = slices.Clone(moved)
				seen[key], f.Cells = struct{}{}, append(task.Grow(tk, f.Cells, 1), cell)
			}
		}
	}
	f.Rays = rays.Rays
	return f
}

// mover numbers the images of rays as they are asked for.
type mover struct {
	polyhedra.RayTable
	generators []permutation.Permutation
	images     []int // of each ray under each generator, plus one
}

func newMover(rays []vector, group *permutation.Group) *mover {
	m := &mover{generators: group.Generators}
	for _, r := range rays {
		m.Number(r)
	}
	return m
}

func (m *mover) move(ray, generator int) int {
	place := ray*len(m.generators) + generator
	for len(m.images) <= place {
		m.images = append(m.images, 0)
	}
	if m.images[place] == 0 {
		m.images[place] = 1 + m.Number(permutation.Apply(m.generators[generator], m.Rays[ray]))
	}
	return m.images[place] - 1
}

// AllRays returns the rays of the representatives, followed by their images.
func (c *Complex) AllRays(tk *task.Task) []vector {
	rays := newMover(c.Representatives.Rays, c.Group)
	for i := 0; i < len(rays.Rays); i++ { //nolint:intrange // the list grows on the way
		tk.Poll()
		for g := range c.Group.Generators {
			rays.move(i, g)
		}
	}
	return rays.Rays
}
