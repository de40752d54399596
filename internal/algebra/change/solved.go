package change

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Graph is an ideal of affine space whose zeros are the graph of a polynomial map over those of a smaller one.
type Graph struct {
	// Ideal has the original's ring, and its generators lack the solved unknowns.
	domain.Ideal
	// Variables are the solved unknowns, and Values their polynomials in the other variables.
	Variables []int
	Values    []poly.Q
}

// Solve takes unknowns away by the linear and binomial equations c·x + h in which c is rational and h lacks x, where
// may allows it. No exponent is negative. The scheme stays the same.
func Solve(tk *task.Task, ideal domain.Ideal, may func(variable int, value poly.Q) bool) Graph {
	g := Graph{Ideal: ideal}
	for g.solveOne(tk, may) {
		g.Generators = slices.DeleteFunc(g.Generators, func(p poly.Q) bool { return p.Len() == 0 })
	}
	return g
}

func (g *Graph) solveOne(tk *task.Task, may func(int, poly.Q) bool) bool {
	for _, p := range g.Generators {
		if p.Len() > 2 && p.Pick(g.UnknownVariables()).Degree() > 1 {
			continue
		}
		for _, v := range g.UnknownVariables() {
			own := p.Select(func(exp []int32) bool { return exp[v] != 0 })
			if own.Len() != 1 || own.Degree() != 1 || !isUnit(g.Domain, own.Coefs[0]) {
				continue
			}
			value := poly.Scale(p.Select(func(exp []int32) bool { return exp[v] == 0 }), new(big.Rat).Quo(big.NewRat(-1, 1), own.Coefs[0]))
			replace := func(q poly.Q) poly.Q { return collect(g.Domain, replaced(tk, q, v, value)) }
			// A substitution past the limits is not made.
			if may(v, value) && tk.Try(func() { g.Generators, g.Values = poly.Each(g.Generators, replace), poly.Each(g.Values, replace) }) == nil {
				g.Variables, g.Values = append(g.Variables, v), append(g.Values, value)
				return true
			}
		}
	}
	return false
}

// maxExpanded bounds the terms of a power that a substitution may form.
const maxExpanded = 1 << 12

// replaced returns p with a value for variable v.
func replaced(tk *task.Task, p poly.Q, v int, value poly.Q) poly.Q {
	degree := int64(p.DegreeIn(v))
	if degree == 0 {
		return p
	}
	others := int64(max(0, value.Len()-1))
	if new(big.Int).Binomial(degree+others, others).Cmp(big.NewInt(maxExpanded)) > 0 || slices.ContainsFunc(value.Coefs, func(c *big.Rat) bool { return powerBits(c, degree) > maxPowerBits }) {
		task.GiveUp("a substitution is too large")
	}
	var sum poly.Accumulator
	for _, power := range exponents(p, v) {
		coefficient := p.Select(func(exp []int32) bool { return exp[v] == power }).Strip(v)
		if power > 0 {
			coefficient = poly.Mul(tk, coefficient, poly.Power(tk, value, int64(power)))
		}
		sum.Add(coefficient)
	}
	return sum.Total()
}

func exponents(p poly.Q, v int) []int32 {
	return slices.Compact(slices.Sorted(slices.Values(p.Pick([]int{v}).Exps)))
}
