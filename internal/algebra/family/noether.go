package family

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// maxSubsets bounds the sets of coordinates that are tried before a linear change.
const maxSubsets = 200

// Noether returns as many linear forms in the first coordinates as the cover's dimension, over which its fibres are
// finite: Noether's normalisation. They are coordinates if it finds such, and otherwise have few and small entries.
func (c *Cover) Noether(coordinates, dimension int) [][]int64 {
	f := modular.NarrowPrimes(c.tk).Next()
	basis := ideal.Degrevlex(groebner.NewSession(c.tk, f), c.RandomFibre(f))
	forms := make([][]int64, dimension)
	choose := func(subset []int) {
		for i, v := range subset {
			forms[i] = make([]int64, coordinates)
			forms[i][v] = 1
		}
	}
	subset := poly.Variables(0, dimension)
	for tried, more := 0, true; more && tried < maxSubsets; tried, more = tried+1, nextSubset(subset, coordinates) {
		choose(subset)
		if c.isFiniteOver(f, basis, forms) {
			return forms
		}
	}
	choose(poly.Variables(0, dimension))
	choices := c.tk.Choices("normalisation")
	for attempt := int64(0); attempt == 0 || !c.isFiniteOver(f, basis, forms); attempt++ {
		for _, form := range forms {
			for v := dimension; v < coordinates; v++ {
				form[v] = 1 + choices.Int64N(1+attempt*attempt/4)
				if attempt > 0 && choices.IntN(2) == 0 {
					form[v] = -form[v]
				}
			}
		}
	}
	for _, form := range forms {
		for v := dimension; v < coordinates; v++ {
			entry := form[v]
			form[v] = 0
			if !c.isFiniteOver(f, basis, forms) {
				form[v] = entry
			}
		}
	}
	return forms
}

// nextSubset steps to the next ascending list of numbers below n, if there is one.
func nextSubset(subset []int, n int) bool {
	for i := len(subset) - 1; i >= 0; i-- {
		if subset[i] < n-len(subset)+i {
			copy(subset[i:], poly.Variables(subset[i]+1, subset[i]+1+len(subset)-i))
			return true
		}
	}
	return false
}

// isFiniteOver reports whether every unknown is integral over the forms, which an elimination order shows as a
// leading monomial that is a power of it.
func (c *Cover) isFiniteOver(f *modular.Field, basis []poly.P, forms [][]int64) bool {
	vars := c.unknowns + len(forms)
	generators := poly.ResizeAll(basis, vars)
	for i, form := range forms {
		p := poly.P{Vars: vars}
		for v, entry := range form {
			p.Append(poly.Variable(vars, v).Exps, uint32(f.Int64(entry)))
		}
		p.Append(poly.Variable(vars, c.unknowns+i).Exps, uint32(f.P-1))
		generators = append(generators, poly.WithoutZeros(p))
	}
	heads := ideal.Leads(ideal.Ordered(groebner.Blocks(poly.Variables(0, c.unknowns)))(groebner.NewSession(c.tk, f), generators))
	return !slices.ContainsFunc(poly.Variables(0, c.unknowns), func(v int) bool {
		return !slices.ContainsFunc(heads, func(m []int32) bool { return int64(m[v]) == poly.Total(m) })
	})
}
