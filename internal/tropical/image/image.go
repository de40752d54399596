// Package image maps a tropical variety by an integer matrix, which is to map its zeros by monomials.
//
// Sturmfels and Tevelev, "Elimination theory for tropical varieties", Theorem 1.1: if the map has the finite degree δ,
// then δ times the multiplicity of a point of the image is the sum, over the cells above it, of their multiplicities
// times the index of their lattices' images. That sum is the multiplicity here.
package image

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

type vector = lattice.Vector

// Image is a sorted fan. If it is a hypersurface, Newton has the vertices of its Newton polytope, in order.
type Image struct {
	Fan    *polyhedra.Fan
	Newton []vector
}

// cycle is weighted cones that may overlap.
type cycle struct {
	ambient int
	affine  bool
	pieces  []polyhedra.Piece // the greatest dimension first
}

// Of returns the image of a balanced complex, whose lineality space is first divided by what the matrix sends to 0. It
// leaves as task.NotApplicable if the map contracts a component even then.
func Of(tk *task.Task, source *polyhedra.Fan, matrix []vector) Image {
	c, contracted := push(tk, source, matrix)
	tk.Parallel(len(contracted), func(i int) {
		if len(contracted[i].Outside(tk, c.above(contracted[i].Dimension()))) > 0 {
			task.Leave(task.NotApplicable, "the map lowers the dimension of a component")
		}
	})
	return c.merge(tk)
}

func (c *cycle) merge(tk *task.Task) Image {
	if len(c.pieces) == 0 {
		return Image{Fan: &polyhedra.Fan{Ambient: c.ambient, Affine: c.affine}}
	}
	return merging().Answer(tk, c)
}

// push returns the images of the cells that keep their dimension, and those of the others.
func push(tk *task.Task, source *polyhedra.Fan, matrix []vector) (c *cycle, contracted []*polyhedra.Cone) {
	var height []vector
	if source.Affine {
		height = []vector{lattice.Unit(source.Ambient, 0)}
		matrix = slices.Concat(height, lattice.Each(matrix, func(row vector) vector { return polyhedra.Homogenize(0, row) }))
	}
	c = &cycle{ambient: len(matrix), affine: source.Affine}
	apply := func(vectors []vector) []vector {
		return slices.DeleteFunc(lattice.Each(vectors, func(v vector) vector { return lattice.Apply(matrix, v) }), vector.IsZero)
	}
	lines := apply(source.Lineality)
	lost, images := len(source.Lineality)-lattice.NewSpan(lines...).Rank(), make([]polyhedra.Piece, len(source.Cells))
	tk.Parallel(len(images), func(i int) {
		cell := source.Cells[i]
		rays := source.Generators(cell.Rays)
		images[i].Cone = polyhedra.FromGenerators(tk, c.ambient, apply(rays), lines)
		if images[i].Dimension() == cell.Dimension-lost {
			along := lattice.KernelIn(lattice.Saturation(source.Ambient, slices.Concat(rays, source.Lineality)), height)
			images[i].Multiplicity = cell.Multiplicity.Mul(index(c.ambient, apply(along)))
		}
	})
	for _, p := range images {
		if p.Multiplicity.Sign() == 0 {
			contracted = append(contracted, p.Cone)
		} else {
			c.pieces = append(c.pieces, p)
		}
	}
	return c, contracted
}

// index returns that of a lattice in its saturation.
func index(n int, generators []vector) lattice.Int {
	product := lattice.One
	factors, _, _ := lattice.Smith(n, generators)
	for _, f := range factors {
		if f.Sign() != 0 {
			product = product.Mul(f)
		}
	}
	return product
}

// above returns the cones of more than the given dimension.
func (c *cycle) above(dimension int) (cones []*polyhedra.Cone) {
	for _, p := range c.pieces {
		if p.Dimension() > dimension {
			cones = append(cones, p.Cone)
		}
	}
	return cones
}

// layers returns the pieces of each dimension.
func (c *cycle) layers() (layers [][]polyhedra.Piece) {
	for i, p := range c.pieces {
		if i == 0 || p.Dimension() < c.pieces[i-1].Dimension() {
			layers = append(layers, nil)
		}
		layers[len(layers)-1] = append(layers[len(layers)-1], p)
	}
	return layers
}

// weightAt adds the multiplicities of the pieces that hold a point. It fails if that is on the boundary of one.
func weightAt(pieces []polyhedra.Piece, point vector) (sum lattice.Int, general bool) {
	for _, p := range pieces {
		if !p.Contains(point) {
			continue
		}
		if slices.ContainsFunc(p.Facets, func(form vector) bool { return form.Dot(point).Sign() == 0 }) {
			return sum, false
		}
		sum = sum.Add(p.Multiplicity)
	}
	return sum, true
}
