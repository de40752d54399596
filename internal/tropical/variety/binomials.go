package variety

// The zeros of binomials are as many cosets of one torus as the lattice of their exponents has index in its
// saturation, unless a relation among the exponents fails for the coefficients: Eisenbud and Sturmfels, "Binomial ideals".

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/torus"
)

func byLattice(tk *task.Task, p *piece) *polyhedra.Fan {
	vars := p.ideal.Vars
	empty := &polyhedra.Fan{Ambient: vars, Affine: p.isValued()}
	if p.ideal.HasMonomial() {
		return empty
	}
	var exponents []vector
	for _, g := range p.ideal.Polys() {
		exponents = append(exponents, lattice.Difference(g.Exp(1), g.Exp(0)))
	}
	basis, transform := lattice.HermiteTransform(vars, exponents)
	relations := transform[len(basis):]
	if !holdModulo(p.ideal.First(), relations) {
		return empty
	}
	torus.Agree(holdModulo(p.ideal.Last(), relations), "a relation among binomials")
	// Coefficients whose powers are too large stand on the two primes.
	if p == p.whole && p.exact.Prime == 0 && len(p.exact.Generators) > len(basis) {
		if left := tk.Try(func() { confirmRelations(tk, p.exact) }); left != nil && left.Outcome != task.PastLimit {
			task.Fail(left)
		}
	}
	factors, _, _ := lattice.Smith(vars, basis)
	index := lattice.One
	for _, factor := range factors {
		index = index.Mul(factor)
	}
	return p.finish(tk, subspace(vars, lattice.Hermite(vars, lattice.Kernel(vars, basis)), index), false)
}

// holdModulo tests relations at the first prime of monic binomials. One that fails there fails in the field.
func holdModulo(binomials torus.Ideal, relations []vector) bool {
	s, polys := binomials.Image(0)
	f, order := s.Field, new(big.Int).SetUint64(s.Field.P-1)
	return !slices.ContainsFunc(relations, func(relation vector) bool {
		product := uint64(1)
		for i, k := range relation {
			product = f.Mul(product, f.Pow(f.Neg(uint64(polys[i].Coefs[1])), new(big.Int).Mod(k.Big(), order).Uint64()))
		}
		return product != 1
	})
}

// maxRelationBits bounds the numbers with which a relation is checked.
const maxRelationBits = 1 << 16

// confirmRelations checks the relations in the field of the coefficients.
func confirmRelations(tk *task.Task, exact domain.Ideal) {
	variables := poly.Variables(0, exact.Param(0))
	minimal := poly.Each(exact.OverRationals().Generators[len(exact.Generators):], poly.Collect)
	times := func(a, b poly.Q) poly.Q {
		product := poly.Remainder(tk, poly.Mul(tk, a, b), minimal)
		if slices.ContainsFunc(product.Coefs, func(c *big.Rat) bool { return c.Num().BitLen()+c.Denom().BitLen() > maxRelationBits }) {
			task.GiveUp("a power passes the limit of %d bits", maxRelationBits)
		}
		return product
	}
	// Binomial i says that sides[i][0] times the monomial of exponents[i] is sides[i][1].
	var exponents []vector
	var sides [][]poly.Q
	for _, g := range exact.Generators {
		if coefficients := g.Coefficients(variables...); len(coefficients) == 2 {
			monomials := g.Pick(variables)
			other := slices.IndexFunc(poly.Variables(0, g.Len()), func(k int) bool { return !slices.Equal(monomials.Exp(k), monomials.Exp(0)) })
			exponents = append(exponents, lattice.Difference(monomials.Exp(0), monomials.Exp(other)))
			sides = append(sides, []poly.Q{coefficients[0], poly.Scale(coefficients[1], big.NewRat(-1, 1))})
		}
	}
	basis, transform := lattice.HermiteTransform(len(variables), exponents)
	for _, relation := range transform[len(basis):] {
		one := poly.Constant(exact.Vars(), big.NewRat(1, 1))
		products := [2]poly.Q{one, one}
		for i, k := range relation {
			for side, factor := range sides[i] {
				if k.Sign() < 0 {
					side = 1 - side
				}
				power, exponent := one, k.Abs().Big()
				for bit := exponent.BitLen() - 1; bit >= 0; bit-- {
					power = times(power, power)
					if exponent.Bit(bit) == 1 {
						power = times(power, factor)
					}
				}
				products[side] = times(products[side], power)
			}
		}
		torus.Agree(poly.Equal(products[0], products[1]), "a relation among binomials")
		tk.ConfirmedBy("exact relations")
	}
}
