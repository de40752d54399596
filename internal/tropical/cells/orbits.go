package cells

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/orbit"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// Group returns the group by which symmetries permute the coordinates of a fan.
func Group(tk *task.Task, f *polyhedra.Fan, symmetries []symmetry.Symmetry) *permutation.Group {
	permutations := make([][]int, len(symmetries))
	for i, s := range symmetries {
		permutations[i] = s.After(f.Ambient - len(s.Image))
	}
	return permutation.NewGroup(tk, f.Ambient, permutations)
}

// OfOrbits is Count for a complex that an engine holds by the orbits of its symmetries. The cells to be listed are
// its representatives, or all.
func OfOrbits(tk *task.Task, folded *orbit.Complex, listed *polyhedra.Fan, symmetries []symmetry.Symmetry, found *Found) Complex {
	c := byOrbits(folded, symmetries)
	if c.Fan = listed; !found.ByOrbits {
		c = Complex{Fan: listed, Symmetries: symmetries, Orbits: symmetry.Orbits(tk, listed, symmetries)}
	}
	c.FVector = folded.FVector(tk)
	return c
}

func byOrbits(folded *orbit.Complex, symmetries []symmetry.Symmetry) Complex {
	return Complex{Fan: folded.Representatives, Symmetries: symmetries, Sizes: folded.Sizes, Order: folded.Group.Order()}
}

// ByOrbits returns the complex with one cell of each orbit. Cutting components may have broken some symmetries, and
// those are left out, so that the others always give back the cells.
func (c Complex) ByOrbits(tk *task.Task) Complex {
	if c.Order != nil {
		return c
	}
	if c.Fan == nil {
		c.Order = big.NewInt(1)
		return c
	}
	all := c.Fan
	kept := slices.DeleteFunc(slices.Clone(c.Symmetries), func(s symmetry.Symmetry) bool { return !symmetry.Fixes(tk, all, s) })
	if len(kept) < len(c.Symmetries) || c.Orbits == nil {
		c.Symmetries, c.Orbits = kept, symmetry.Orbits(tk, all, kept)
	}
	firsts := all.Head(0)
	for _, members := range c.Orbits {
		firsts.Cells, c.Sizes = append(firsts.Cells, all.Cells[members[0]]), append(c.Sizes, big.NewInt(int64(len(members))))
	}
	// The trivial group moves no cell, and the rays that are left keep their order.
	c.Fan, c.Orbits = orbit.Fold(tk, firsts, permutation.NewGroup(tk, all.Ambient, nil)).Representatives, nil
	c.Order = Group(tk, all, c.Symmetries).Order()
	return c
}
