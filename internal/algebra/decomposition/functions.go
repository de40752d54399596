package decomposition

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// functionField is the rational functions of some variables, over which an ideal is finite.
type functionField struct {
	tk                 *task.Task
	vars               int
	independent, fibre []int
}

// newFunctionField takes independent variables of a reduced basis, and exchanges them while that leaves fewer points
// in a fibre: every later step is cheaper for it.
func newFunctionField(tk *task.Task, vars int, basis []poly.Q) *functionField {
	over := func(independent []int) *functionField {
		return &functionField{tk, vars, independent, ideal.Complement(vars, independent)}
	}
	best := over(ideal.Independent(tk, vars, basis))
	least := best.points(basis)
	for i := 0; i < len(best.independent) && least > 1; i++ {
		for _, v := range best.fibre {
			other := slices.Clone(best.independent)
			other[i] = v
			if n := over(other).points(basis); n > 0 && n < least {
				best, least = over(other), n
			}
		}
	}
	return best
}

// FreeVariables is Independent, but chooses variables over which the zeros have few points.
func FreeVariables(tk *task.Task, vars int, basis []poly.Q) []int {
	return newFunctionField(tk, vars, basis).independent
}

// specialise returns the generators at a point of the independent variables below size, in the ring of the others.
func (k *functionField) specialise(size uint64, ideals ...[]poly.Q) [][]poly.Q {
	values := make([]*big.Rat, len(k.independent))
	for i := range values {
		values[i] = big.NewRat(2+int64(k.tk.Random()%size), 1)
	}
	out := make([][]poly.Q, len(ideals))
	for i, generators := range ideals {
		out[i] = poly.Each(generators, func(p poly.Q) poly.Q { return poly.Evaluate(p, k.independent, values).Pick(k.fibre) })
	}
	return out
}

// anywhere is the size of a random point that is to be generic.
const anywhere = 1 << 31

// points returns the length of the generic fibre, and 0 if it is empty or infinite.
func (k *functionField) points(generators []poly.Q) int {
	return length(k.tk, len(k.fibre), groebner.AtRandomPrime(k.tk, k.specialise(anywhere, generators)[0], ideal.Degrevlex))
}

func length(tk *task.Task, vars int, basis []poly.P) int {
	dimension, degree := ideal.Size(tk, vars, basis)
	if dimension != 0 {
		return 0
	}
	if degree.BitLen() > 30 {
		task.GiveUp("the degree of a component passes the limit of 2^30")
	}
	return int(degree.Int64())
}

// contract returns the reduced basis of the ideal's components that dominate the independent variables.
func (k *functionField) contract(basis []poly.Q) []poly.Q {
	var factors []poly.Q
	for _, c := range ideal.LeadingCoefficients(k.tk, k.vars, basis, k.independent) {
		factors = append(factors, bases(factor.Multivariate(k.tk, c))...)
	}
	slices.SortFunc(factors, poly.Compare)
	for _, g := range slices.CompactFunc(factors, poly.Equal) {
		if g.Len() == 1 {
			basis = groebner.OverRationals(k.tk, basis, ideal.Saturate([]int{slices.Index(g.Exps, 1)}))
		} else if !isRegular(k.tk, k.vars, basis, g) {
			basis = ideal.SaturateBy(k.tk, basis, g)
		}
	}
	return basis
}

// isRegular reports whether saturating a reduced basis by g changes nothing, from one prime.
func isRegular(tk *task.Task, vars int, basis []poly.Q, g poly.Q) bool {
	// An unmixed ideal has no zero divisor but those that vanish on a component.
	if dimension, degree := ideal.Size(tk, vars, basis); len(basis) == vars-dimension ||
		degree.Cmp(big.NewInt(maxSection)) <= 0 && isCohenMacaulay(tk, vars, atRandomPrimes(tk, basis), dimension, degree) {
		cut, _ := ideal.Size(tk, vars, groebner.AtRandomPrime(tk, append(slices.Clip(basis), g), ideal.Degrevlex))
		return cut < dimension
	}
	saturated := groebner.AtRandomPrime(tk, ideal.Inverting(basis, g), ideal.Eliminate(vars+1, []int{vars}))
	return slices.EqualFunc(ideal.Leads(saturated), ideal.Leads(basis), slices.Equal)
}

// hasFieldAsFibre reports that one fibre is a single orbit of as many points as the generic one has. No dominant
// component has more isolated points in a fibre than generically, so there is then only one, and it is reduced.
func (k *functionField) hasFieldAsFibre(basis []poly.Q, length int) bool {
	if length > maxSection {
		return false
	}
	points, _ := ideal.Solve(k.tk, len(k.fibre), k.specialise(1<<7, basis)[0], len(k.fibre))
	return points != nil && points.Degree == length && len(points.Minimal) == length+1 &&
		len(factor.Multivariate(k.tk, poly.Univariate(points.Minimal))) == 1
}

// primes returns the bases of the primes of an ideal all of whose components dominate the independent variables.
// The polynomials of the other variables, and then of linear forms, either factor or at last have full degree.
func (k *functionField) primes(basis []poly.Q) [][]poly.Q {
	tk, length := k.tk, k.points(basis)
	if length == 1 || k.hasFieldAsFibre(basis, length) {
		return [][]poly.Q{basis}
	}
	for attempt := 0; ; attempt++ {
		form := k.form(attempt)
		eliminant := k.eliminant(basis, form)
		powers := factor.Multivariate(tk, eliminant)
		switch {
		case len(powers) > 1:
			half := len(powers) / 2
			return append(k.primes(k.without(basis, form, powers[half:])), k.primes(k.without(basis, form, powers[:half]))...)
		case powers[0].Exponent > 1:
			return k.primes(k.contract(groebner.OverRationals(tk, append(k.withValue(basis, form), powers[0].Base), ideal.Eliminate(k.vars+1, []int{k.vars}))))
		case eliminant.DegreeIn(k.vars) == length:
			return [][]poly.Q{basis}
		}
	}
}

// without takes away the components on which the form is a root of one of the factors.
func (k *functionField) without(basis []poly.Q, form poly.Q, factors []factor.Power) []poly.Q {
	for _, g := range bases(factors) {
		basis = groebner.OverRationals(k.tk, ideal.Inverting(k.withValue(basis, form), g), ideal.Eliminate(k.vars+2, []int{k.vars, k.vars + 1}))
	}
	return basis
}

// form returns each variable of the fibre in turn, and then random forms in them.
func (k *functionField) form(attempt int) poly.Q {
	if attempt < len(k.fibre) {
		return poly.Variable(k.vars, k.fibre[len(k.fibre)-1-attempt])
	}
	parts := make([]poly.Q, len(k.fibre))
	for i, v := range k.fibre {
		parts[i] = poly.Scale(poly.Variable(k.vars, v), big.NewRat(1+int64(k.tk.Random()%uint64(4*attempt*attempt)), 1))
	}
	return poly.Sum(parts...)
}

// withValue adds a last variable that equals the form.
func (k *functionField) withValue(basis []poly.Q, form poly.Q) []poly.Q {
	value := poly.Scale(poly.Variable(k.vars+1, k.vars), big.NewRat(-1, 1))
	return append(poly.ResizeAll(basis, k.vars+1), poly.Sum(form.Resize(k.vars+1), value))
}

// eliminant returns the minimal polynomial of the form, in one more variable.
func (k *functionField) eliminant(basis []poly.Q, form poly.Q) poly.Q {
	image := groebner.OverRationals(k.tk, k.withValue(basis, form), ideal.Eliminate(k.vars+1, k.fibre))
	if len(image) != 1 {
		panic("an unmixed ideal projects to no hypersurface")
	}
	return image[0].Spread(k.vars+1, ideal.Complement(k.vars+1, k.fibre))
}
