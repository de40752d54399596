package symmetry

import (
	"slices"

	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
)

// OfHypersurfaces returns the permutations of the unknowns that are given, or generators of those that it finds, which
// permute some tropical polynomials. Coefficients and signs play no part there. The exponents come last in each term,
// after any height, and holds is the exact test of a permutation.
func (o Option) OfHypersurfaces(tk *task.Task, unknowns int, polynomials []polyhedra.Minimum, holds func(Symmetry) bool) (found []Symmetry) {
	unsigned := func(s Symmetry) (Symmetry, bool) { return Symmetry{s.Image, make([]bool, unknowns)}, holds(s) }
	for i, given := range o.Given {
		s, ok := unsigned(given)
		if !ok {
			refuse("--symmetry: the permutation %s does not permute the tropical hypersurfaces", o.texts[i])
		}
		found = append(found, s)
	}
	if !o.Detect {
		return found
	}
	s := &search{fixed: fixed{ring: domain.Rationals(unknowns)}, tk: tk, holds: unsigned, vars: unknowns}
	for _, terms := range polynomials {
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
