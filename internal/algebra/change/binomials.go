package change

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxPowerBits bounds the powers of a coefficient that a substitution may form.
const maxPowerBits = 1 << 14

// isUnit reports whether a rational other than 0 has the valuation 0, and is neither 0 nor infinite in the field.
func isUnit(d domain.Domain, c *big.Rat) bool {
	p := new(big.Int).SetUint64(max(d.Prime, d.Adic))
	return p.Sign() == 0 || new(big.Int).Mod(c.Num(), p).Sign() != 0 && new(big.Int).Mod(c.Denom(), p).Sign() != 0
}

// powerBits returns about the size of c^k.
func powerBits(c *big.Rat, k int64) int64 { return k * int64(c.Num().BitLen()+c.Denom().BitLen()-2) }

// isSolvable reports whether g is a binomial whose terms have a primitive quotient, with a rational unit as its value.
func (c *Chart) isSolvable(g poly.Q) bool {
	if g.Len() != 2 || !isUnit(c.Domain, g.Coefs[0]) || !isUnit(c.Domain, g.Coefs[1]) {
		return false
	}
	exp := lattice.Difference(g.Exp(0), g.Exp(1))
	return exp[c.Param(0):].IsZero() && exp[c.Unknown(0):].Content().IsOne()
}

// solveBinomial takes one unknown away by a binomial, if it can. The chart's scheme stays the same.
func (c *Chart) solveBinomial(tk *task.Task) bool {
	for i, g := range c.Generators {
		if !c.isSolvable(g) {
			continue
		}
		trial := *c
		// Exponents past the limit leave the binomial as it is.
		if tk.Try(func() { trial.substitute(i, trial.isolate(tk, i)) }) == nil {
			*c = trial
			return true
		}
	}
	return false
}

// isolate changes the coordinates by Euclid's algorithm until binomial i holds one unknown alone, and returns that.
func (c *Chart) isolate(tk *task.Task, i int) int {
	for {
		tk.Poll()
		exp, least := lattice.Difference(c.Generators[i].Exp(0), c.Generators[i].Exp(1)), -1
		for _, v := range c.UnknownVariables() {
			if exp[v].Sign() != 0 && (least < 0 || exp[v].Abs().Cmp(exp[least].Abs()) <= 0) {
				least = v
			}
		}
		for v := range c.Param(0) {
			if v != least && exp[v].Sign() != 0 && (v >= c.Bases() || exp[least].Abs().IsOne()) {
				c.addColumn(v, least, int64(poly.Narrow(exp[v].Div(exp[least]).Neg())))
			}
		}
		if exp[least].Abs().IsOne() {
			return least
		}
	}
}

// addColumn adds k times the exponents of variable j to those of variable i. If they are one, k is −2.
func (c *Chart) addColumn(i, j int, k int64) {
	c.Generators = poly.Each(c.Generators, func(g poly.Q) poly.Q {
		return g.Map(g.Vars, func(image, exp []int32) {
			copy(image, exp)
			image[i] = poly.Exponent(int64(exp[i]) + k*int64(exp[j]))
		})
	})
	c.Monomials = slices.Clone(c.Monomials)
	if i == j {
		c.Monomials[j] = c.Monomials[j].Neg()
		return
	}
	c.Monomials[j] = lattice.Combine(lattice.One, c.Monomials[j], lattice.NewInt(-k), c.Monomials[i])
}

// substitute gives unknown v the value that it has by binomial i.
func (c *Chart) substitute(i, v int) {
	binomial := c.Generators[i]
	value := new(big.Rat).Quo(binomial.Coefs[1], binomial.Coefs[0])
	value = poly.RatPower(value.Neg(value), int64(binomial.Exp(0)[v]-binomial.Exp(1)[v]))
	rest := slices.Delete(poly.Variables(0, c.Vars()), v, v+1)
	c.Generators = poly.Each(slices.Delete(slices.Clone(c.Generators), i, i+1), func(g poly.Q) poly.Q {
		g = g.Strip(v)
		if powerBits(value, int64(g.DegreeIn(v))) > maxPowerBits {
			task.GiveUp("a power passes the limit of %d bits", maxPowerBits)
		}
		return poly.Evaluate(g, []int{v}, []*big.Rat{value}).Pick(rest)
	})
	c.Solved = append(slices.Clip(c.Solved), c.Monomials[v])
	c.Monomials, c.Unknowns = slices.Delete(slices.Clone(c.Monomials), v, v+1), c.Unknowns-1
}
