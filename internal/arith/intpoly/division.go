package intpoly

import (
	"math/big"
	"math/bits"

	"github.com/tropos/tropos/internal/run/task"
)

// longDivide takes from a copy of p the multiples of q that digit names, and returns them and what is left below q's
// degree. digit gets the quotient's next coefficient to set and the top of the remainder, and may end the division.
func (p Poly) longDivide(tk *task.Task, q Poly, digit func(c, top *big.Int) bool) (quotient, remainder Poly, ok bool) {
	remainder, quotient = p.padded(len(q)-1), Zeros(max(0, len(p)-len(q)+1))
	var product big.Int
	for k := len(quotient) - 1; k >= 0; k-- {
		if !digit(quotient[k], remainder[k+q.Degree()]) {
			return nil, nil, false
		}
		if quotient[k].Sign() == 0 {
			continue
		}
		tk.Poll()
		for j, c := range q[:q.Degree()] {
			remainder[k+j].Sub(remainder[k+j], product.Mul(quotient[k], c))
		}
	}
	return quotient.Trim(), remainder[:q.Degree()].Trim(), true
}

// DivExact returns p/q if that is a polynomial over the integers.
func (p Poly) DivExact(q Poly) (Poly, bool) { return p.LongDivExact(nil, q) }

// LongDivExact is DivExact that stops with its task.
func (p Poly) LongDivExact(tk *task.Task, q Poly) (Poly, bool) {
	// No factor's coefficients pass Mignotte's bound, so a hopeless division ends early.
	bound := p.Bits() + len(p) + bits.Len(uint(len(p)))
	var rest big.Int
	quotient, remainder, ok := p.longDivide(tk, q, func(c, top *big.Int) bool {
		c.QuoRem(top, q.Lead(), &rest)
		return rest.Sign() == 0 && c.BitLen() <= bound
	})
	return quotient, ok && len(remainder) == 0
}

// DivRemMod divides p by the monic q, modulo m.
func (p Poly) DivRemMod(tk *task.Task, q Poly, m *big.Int) (quotient, remainder Poly) {
	quotient, remainder, _ = p.longDivide(tk, q, func(c, top *big.Int) bool {
		c.Mod(top, m)
		return true
	})
	return quotient, remainder.Mod(m)
}

// PseudoRem returns the remainder of scale·p by q, where scale is a power of q's leading coefficient.
func (p Poly) PseudoRem(tk *task.Task, q Poly) (remainder Poly, scale *big.Int) {
	if len(p) < len(q) {
		return p, big.NewInt(1)
	}
	scale = new(big.Int).Exp(q.Lead(), big.NewInt(int64(len(p)-len(q)+1)), nil)
	_, remainder, _ = p.Scale(scale).longDivide(tk, q, func(c, top *big.Int) bool {
		c.Quo(top, q.Lead())
		return true
	})
	return remainder, scale
}
