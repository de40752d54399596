// Package adic is what tropical geometry over the rationals with a p-adic valuation needs beyond that over Q(t).
//
// Its ideals have a first variable that stands for p and occurs in no generator, as from domain.Ideal.WithUniformiser.
// Sums carry, so that variable may take the place of p only in a polynomial that is not added to another afterwards.
package adic

import (
	"math/big"

	"github.com/tropos/tropos/internal/ring/poly"
)

// Order returns the exponent of a prime in an integer other than 0, and the other factor.
func Order(p uint64, n *big.Int) (order int64, unit *big.Int) {
	if p == 2 {
		return int64(n.TrailingZeroBits()), new(big.Int).Rsh(n, n.TrailingZeroBits())
	}
	return divideOut(new(big.Int).SetUint64(p), n)
}

// divideOut takes the square of the divisor out first, so that a high power costs few divisions.
func divideOut(divisor, n *big.Int) (times int64, rest *big.Int) {
	quotient, remainder := new(big.Int).QuoRem(n, divisor, new(big.Int))
	if remainder.Sign() != 0 {
		return 0, n
	}
	times, rest = divideOut(new(big.Int).Mul(divisor, divisor), quotient)
	if quotient, remainder = new(big.Int).QuoRem(rest, divisor, remainder); remainder.Sign() != 0 {
		return 2*times + 1, rest
	}
	return 2*times + 2, quotient
}

// StandIn writes the power of p in each coefficient as one of the first variable. Each polynomial keeps its tropical
// polynomial and, modulo p, its initial forms.
func StandIn(p uint64, polys []poly.Q) []poly.Q {
	return poly.Each(polys, func(g poly.Q) poly.Q {
		g = poly.Primitive(g)
		out := poly.Q{Vars: g.Vars}
		for k, c := range g.Coefs {
			order, unit := Order(p, c.Num())
			out.Append(g.Exp(k), new(big.Rat).SetInt(unit))
			out.Exp(k)[0] = poly.Exponent(order)
		}
		return out
	})
}
