// Package cells takes a polyhedral complex with symmetries from the engine that found it to the lists of an answer.
// It serves every question whose answer is a complex.
package cells

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// Engine computes a complex from an ideal, in the min convention. As it goes, it offers its cells to found.
type Engine func(tk *task.Task, ideal domain.Ideal, option symmetry.Option, found *Found) Complex

// Complex is a sorted fan in the unknowns or, if it is affine, in the weight of the base variable and the unknowns.
type Complex struct {
	Fan        *polyhedra.Fan
	Symmetries []symmetry.Symmetry
	FVector    []*big.Int
	Orbits     [][]int

	// If Order is set, it is that of the symmetries' permutations. Fan then has one cell of each orbit, Sizes has the
	// sizes of those, and there are no Orbits.
	Order *big.Int
	Sizes []*big.Int
}

// Count returns the complex of a sorted fan, with its faces counted and its cells in orbits.
func Count(tk *task.Task, fan *polyhedra.Fan, symmetries []symmetry.Symmetry) Complex {
	c := Complex{Fan: fan, Symmetries: symmetries}
	tk.Parallel(2, func(i int) {
		if i == 0 {
			c.FVector = fan.FVector(tk)
		} else {
			c.Orbits = symmetry.Orbits(tk, fan, symmetries)
		}
	})
	return c
}

// Listing is a complex in the coordinates of the unknowns. No list is nil.
type Listing struct {
	Dimension  int
	Lineality  [][]*big.Int
	Vertices   [][]string
	Rays       [][]*big.Int
	Cells      []Cell
	FVector    []*big.Int
	Symmetries [][]string
	Orbits     [][]int
}

// Cell is a maximal cell, by the indices of its vertices and rays. A fan's multiplicity 0 stands for none.
type Cell struct {
	Vertices, Rays []int
	Dimension      int
	Multiplicity   *big.Int
	OrbitSize      *big.Int
}

// List writes the complex of an ideal of the domain. For the max convention its vertices and rays are negated.
func (c Complex) List(d domain.Domain, unknowns []string, negated bool) Listing {
	l := Listing{-1, [][]*big.Int{}, [][]string{}, [][]*big.Int{}, []Cell{}, append([]*big.Int{}, c.FVector...), [][]string{}, append([][]int{}, c.Orbits...)}
	for _, s := range c.Symmetries {
		l.Symmetries = append(l.Symmetries, s.Write(unknowns))
	}
	if c.Fan == nil || len(c.Fan.Cells) == 0 {
		return l
	}
	first := c.Fan.Ambient - len(unknowns)
	for _, line := range c.Fan.Lineality {
		l.Lineality = append(l.Lineality, line[first:].Big())
	}
	for _, r := range c.Fan.Rays {
		direction := r[first:]
		if negated {
			direction = direction.Neg()
		}
		if c.Fan.Affine && r[0].Sign() > 0 {
			l.Vertices = append(l.Vertices, fractions(direction, r[0].Mul(lattice.NewInt(d.Root()))))
		} else {
			l.Rays = append(l.Rays, direction.Big())
		}
	}
	// The rays descend, so those that stand for vertices come first.
	vertices := len(l.Vertices)
	if !c.Fan.Affine {
		l.Vertices = [][]string{slices.Repeat([]string{"0"}, len(unknowns))}
	}
	l.Cells = make([]Cell, len(c.Fan.Cells))
	for i, own := range c.Fan.Cells {
		rays := polyhedra.Sorted(own.Rays)
		k, _ := slices.BinarySearch(rays, vertices)
		cell := Cell{rays[:k:k], rays[k:], own.Dimension - first, nil, nil}
		if c.Order != nil {
			cell.OrbitSize, l.Orbits = new(big.Int).Set(c.Sizes[i]), append(l.Orbits, []int{i})
		}
		if own.Multiplicity.Sign() != 0 {
			cell.Multiplicity = new(big.Int).Set(own.Multiplicity.Big())
		}
		for j := range cell.Rays {
			cell.Rays[j] -= vertices
		}
		if !c.Fan.Affine {
			cell.Vertices = []int{0}
		}
		l.Cells[i], l.Dimension = cell, max(l.Dimension, cell.Dimension)
	}
	return l
}

func fractions(numerators lattice.Vector, denominator lattice.Int) []string {
	out := make([]string, len(numerators))
	for j, x := range numerators {
		out[j] = new(big.Rat).SetFrac(x.Big(), denominator.Big()).RatString()
	}
	return out
}
