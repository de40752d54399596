package realize

// A basis for an order in which the unknowns outweigh the parameters is also one over the function field of a prime
// of the parameters, and it specialises wherever its leading coefficients do not vanish: Kalkbrener, "On the stability
// of Gröbner bases under specializations". This takes the place of the paper's comprehensive bases.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// closed is a closed subset of a prime's zeros: the union of the zeros there of some ideals of the parameters.
type closed [][]poly.Q

// fibre is the generic fibre of an ideal over a prime of the parameters that it holds.
type fibre struct {
	tk        *task.Task
	over      decomposition.Prime
	unknowns  int      // the first variables; the parameters follow
	basis     []poly.Q // for the block order
	image     []poly.Q // equations of the parameters that the prime lacks, if the fibre is empty
	leads     []lead
	dimension int
	degree    *big.Int
}

// lead is a minimal leading monomial in the unknowns, with the coefficients of the basis elements that it leads.
type lead struct {
	monomial     poly.Q
	coefficients []poly.Q
}

// newFibre returns the generic fibre of the ideal that the recipe makes of the generators, as a degrevlex basis.
func newFibre(tk *task.Task, over decomposition.Prime, unknowns int, generators []poly.Q, recipe groebner.Recipe) *fibre {
	inner := poly.Variables(0, unknowns)
	f := &fibre{tk: tk, over: over, unknowns: unknowns}
	f.basis = groebner.OverRationals(tk, generators, func(s *groebner.Session, polys []poly.P) []poly.P {
		return ideal.Reorder(s, recipe(s, polys), groebner.Blocks(inner))
	})
	for _, p := range f.basis {
		head := p.Exp(0)[:unknowns]
		coefficient := p.Select(func(exp []int32) bool { return slices.Equal(exp[:unknowns], head) }).Pick(poly.Variables(unknowns, p.Vars))
		// The basis ascends, so a monomial's divisors come before it.
		k := slices.IndexFunc(f.leads, func(l lead) bool { return poly.Divides(l.monomial.Exps, head) })
		switch {
		case poly.Total(head) == 0:
			if !poly.InIdeal(tk, over.Basis, coefficient) {
				f.image = append(f.image, coefficient)
			}
		case k < 0:
			f.leads = append(f.leads, lead{poly.Term(head, big.NewRat(1, 1)), []poly.Q{coefficient}})
		case slices.Equal(f.leads[k].monomial.Exps, head):
			f.leads[k].coefficients = append(f.leads[k].coefficients, coefficient)
		}
	}
	f.dimension, f.degree = -1, new(big.Int)
	if f.image == nil {
		f.dimension, f.degree = f.size(f.leads)
	}
	return f
}

func (f *fibre) size(leads []lead) (dimension int, degree *big.Int) {
	monomials := make([]poly.Q, len(leads))
	for i, l := range leads {
		monomials[i] = l.monomial
	}
	return ideal.Size(f.tk, f.unknowns, monomials)
}

// vanishing returns where one of the leading monomials may be lost.
func vanishing(leads []lead) (where closed) {
	for _, l := range leads {
		if !ideal.IsUnit(l.coefficients) {
			where = append(where, l.coefficients)
		}
	}
	return where
}

// grows returns a set outside which every fibre is small, as the generic one is. Only as many leading monomials
// must survive as make it so, and those with the most intricate coefficients are the first to be spared.
func (f *fibre) grows(small func(dimension int, degree *big.Int) bool) closed {
	if f.image != nil {
		return closed{f.image}
	}
	kept := slices.Clone(f.leads)
	slices.SortStableFunc(kept, func(a, b lead) int { return poly.Compare(a.coefficients[0], b.coefficients[0]) })
	for i := len(kept) - 1; i >= 0 && !ideal.IsUnit(kept[i].coefficients); i-- {
		if fewer := slices.Delete(slices.Clone(kept), i, i+1); small(f.size(fewer)) {
			kept = fewer
		}
	}
	return vanishing(kept)
}

// below returns the test for a dimension under the bound.
func below(bound int) func(int, *big.Int) bool {
	return func(dimension int, _ *big.Int) bool { return dimension < bound }
}

// changes returns a set outside which the fibres of a saturated ideal are flat, and have no top component off the
// torus, so that their torus parts have the generic dimension and degree. It stands for Algorithms 3.5 and 3.6.
func (f *fibre) changes() closed {
	if f.image != nil {
		return closed{f.image}
	}
	leaving := make([]closed, f.unknowns)
	f.tk.Parallel(f.unknowns, func(v int) {
		if slices.ContainsFunc(f.basis, func(p poly.Q) bool { return p.DegreeIn(v) > 0 }) {
			boundary := poly.Each(f.basis, func(p poly.Q) poly.Q { return p.Select(func(exp []int32) bool { return exp[v] == 0 }) })
			boundary = append(boundary, poly.Variable(f.basis[0].Vars, v))
			leaving[v] = newFibre(f.tk, f.over, f.unknowns, boundary, ideal.Degrevlex).grows(below(f.dimension))
		}
	})
	return append(vanishing(f.leads), slices.Concat(leaving...)...)
}
