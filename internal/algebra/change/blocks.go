package change

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Block is the generators that hold some of the unknowns and no others, in the ring of those.
type Block struct {
	domain.Ideal
	// Places are those of its unknowns among all.
	Places []int
}

// Blocks parts the unknowns so that no generator holds those of two parts. The zeros are the product of the blocks'.
// A generator without unknowns goes to the first block.
func Blocks(ideal domain.Ideal) (blocks []Block) {
	classes, homes := polyhedra.NewClasses(ideal.Unknowns), make([]int, len(ideal.Generators))
	for k, g := range ideal.Generators {
		own := slices.DeleteFunc(poly.Variables(0, ideal.Unknowns), func(i int) bool {
			low, high := g.Range(ideal.Unknown(i))
			return low == 0 && high == 0
		})
		for _, i := range own {
			classes.Join(own[0], i)
			homes[k] = i
		}
	}
	for _, places := range classes.Lists() {
		b, variables := Block{domain.Ideal{Domain: ideal.Domain}, places}, poly.Variables(0, ideal.Bases())
		for _, i := range places {
			variables = append(variables, ideal.Unknown(i))
		}
		b.Unknowns, variables = len(places), append(variables, poly.Variables(ideal.Param(0), ideal.Vars())...)
		for k, g := range ideal.Generators {
			if classes.Find(homes[k]) == places[0] {
				b.Generators = append(b.Generators, g.Pick(variables))
			}
		}
		blocks = append(blocks, b)
	}
	return blocks
}

// Product is the way back for the blocks' tropical varieties. It is affine if the domain is valued.
func Product(tk *task.Task, d domain.Domain, blocks []Block, fans []*polyhedra.Fan) *polyhedra.Fan {
	first := 0
	product := &polyhedra.Fan{Ambient: d.Unknowns, Cells: []polyhedra.Cell{{Multiplicity: lattice.One}}}
	if d.Valuation() != domain.Trivial {
		first, product = 1, product.At(lattice.Unit(1+d.Unknowns, 0))
	}
	for k, f := range fans {
		if first == 1 && !f.Affine {
			f = f.At(lattice.Unit(1+f.Ambient, 0))
		}
		embed := func(v vector) vector {
			out := make(vector, product.Ambient)
			copy(out, v[:first])
			for i, place := range blocks[k].Places {
				out[first+place] = v[first+i]
			}
			return out
		}
		product = times(tk, product, &polyhedra.Fan{Lineality: lattice.Each(f.Lineality, embed), Rays: lattice.Each(f.Rays, embed), Cells: f.Cells})
	}
	if len(product.Cells) == 0 {
		return &polyhedra.Fan{Ambient: product.Ambient, Affine: product.Affine}
	}
	product.Lineality = lattice.Hermite(product.Ambient, product.Lineality)
	product.Sort()
	return product
}

// cellBytes is about the memory of a cell with its lists.
const cellBytes = 400

// times multiplies two fans that lie in orthogonal spaces, but for the first coordinate of affine ones.
func times(tk *task.Task, a, b *polyhedra.Fan) *polyhedra.Fan {
	tk.Reserve(cellBytes * float64(len(a.Cells)) * float64(len(b.Cells)))
	var table polyhedra.RayTable
	var lists [][]int
	var multiplicities vector
	for _, left := range a.Cells {
		for _, right := range b.Cells {
			tk.Poll()
			var rays []int
			for _, r := range productRays(a.Affine, a.Generators(left.Rays), b.Generators(right.Rays)) {
				rays = append(rays, table.Number(r))
			}
			lists, multiplicities = append(lists, rays), append(multiplicities, left.Multiplicity.Mul(right.Multiplicity))
		}
	}
	out := &polyhedra.Fan{Ambient: a.Ambient, Affine: a.Affine, Lineality: slices.Concat(a.Lineality, b.Lineality), Rays: table.Rays}
	out.AddCells(tk, lists, multiplicities)
	return out
}

// productRays returns the directions of both cells, and the sum of each pair of their vertices.
func productRays(affine bool, left, right []vector) []vector {
	isVertex := func(v vector) bool { return affine && v[0].Sign() > 0 }
	rays := slices.DeleteFunc(slices.Concat(left, right), isVertex)
	for _, u := range left {
		for _, v := range right {
			if isVertex(u) && isVertex(v) {
				rays = append(rays, append(vector{u[0].Mul(v[0])}, lattice.Combine(v[0], u[1:], u[0], v[1:])...).Primitive())
			}
		}
	}
	return rays
}
