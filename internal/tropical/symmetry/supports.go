package symmetry

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
)

// OfHypersurfaces returns the permutations of the unknowns that are given, or generators of those that it finds, which
// permute some tropical polynomials. Coefficients and signs play no part there. The exponents come last in each term,
// after any height, and holds is the exact test of a permutation.
func (o Option) OfHypersurfaces(tk *task.Task, unknowns int, polynomials []polyhedra.Minimum, holds func(Symmetry) bool) []Symmetry {
	return o.permuting(tk, unknowns, polynomials, "the tropical hypersurfaces", holds)
}

// testSteps is what an exact test that fails counts for in a search, since lists of vectors may not tell all that it does.
const testSteps = maxSearch >> 10

// permuting finds candidates among the permutations of some lists of vectors.
func (o Option) permuting(tk *task.Task, unknowns int, lists []polyhedra.Minimum, what string, holds func(Symmetry) bool) (found []Symmetry) {
	s := &search{fixed: fixed{ring: domain.Rationals(unknowns)}, tk: tk, vars: unknowns}
	s.holds = func(g Symmetry) (Symmetry, bool) {
		ok := holds(g)
		if !ok {
			s.steps += testSteps
		}
		return Symmetry{g.Image, make([]bool, unknowns)}, ok
	}
	for i, given := range o.Given {
		g, ok := s.holds(given)
		if !ok {
			refuse("--symmetry: the permutation %s does not permute %s", o.texts[i], what)
		}
		found = append(found, g)
	}
	if !o.Detect {
		return found
	}
	for _, terms := range lists {
		s.blocks = append(s.blocks, blockOf(terms, unknowns))
	}
	return s.generators()
}

// blockOf divides a tropical polynomial by the greatest monomial that it can, and colours the terms by their heights.
func blockOf(terms polyhedra.Minimum, unknowns int) (b block) {
	least := slices.Clone(terms[0])
	for _, term := range terms {
		for i, x := range term {
			if x.Cmp(least[i]) < 0 {
				least[i] = x
			}
		}
	}
	for _, term := range terms {
		entries := make([]int32, len(term))
		for i, x := range term.Sub(least) {
			entry, _ := x.Int64() // only a colour, so it may wrap
			entries[i] = int32(entry)
		}
		height, exp := entries[:len(term)-unknowns], entries[len(term)-unknowns:]
		b.monomials, b.diagonal = append(b.monomials, powers(exp)), append(b.diagonal, uint64(slices.Max(append([]int32{0}, height...))))
	}
	return b
}

// OfFan is OfHypersurfaces for the permutations that fix a sorted weighted fan.
func (o Option) OfFan(tk *task.Task, unknowns int, f *polyhedra.Fan) []Symmetry {
	o.Detect = o.Detect && len(f.Cells) > 1
	return o.permuting(tk, unknowns, []polyhedra.Minimum{f.Rays}, "the cells", func(s Symmetry) bool { return keepsWeights(tk, f, s) })
}

// keepsWeights reports whether a symmetry fixes a fan's lineality space, and takes each cell to one of its multiplicity.
func keepsWeights(tk *task.Task, f *polyhedra.Fan, s Symmetry) bool {
	by, lines := s.After(f.Ambient-len(s.Image)), lattice.NewSpan(f.Lineality...)
	if slices.ContainsFunc(f.Lineality, func(l lattice.Vector) bool { return !lines.Contains(Permute(l, by)) }) {
		return false
	}
	moved := *f
	moved.Rays = lattice.Each(f.Rays, func(r lattice.Vector) lattice.Vector { return Permute(r, by) })
	tk.Poll()
	moved.Sort()
	return slices.EqualFunc(f.Rays, moved.Rays, lattice.Vector.Equal) && slices.EqualFunc(f.Cells, moved.Cells, func(a, b polyhedra.Cell) bool {
		return polyhedra.KeyOf(a.Rays) == polyhedra.KeyOf(b.Rays) && a.Multiplicity.Cmp(b.Multiplicity) == 0
	})
}
