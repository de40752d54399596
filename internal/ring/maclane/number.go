package maclane

import (
	"math/big"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
)

// Number is a polynomial in the generator of an extension, over p^Shift. The shift is as small as it can be, and is
// not negative.
type Number struct {
	Poly  intpoly.Poly
	Shift int
}

// powers keeps those of the prime. It is for one goroutine.
type powers struct {
	field field.Prime
	known map[int]*big.Int
}

func (p *powers) power(k int) *big.Int {
	if p.known[k] == nil {
		p.field.Task().Reserve(4 * float64(k))
		p.known[k] = new(big.Int).Exp(new(big.Int).SetUint64(p.field.P), big.NewInt(int64(k)), nil)
	}
	return p.known[k]
}

// split writes an integer other than 0 as p^order·unit.
func (p *powers) split(n *big.Int) (order int, unit *big.Int) {
	if p.field.P == 2 {
		return int(n.TrailingZeroBits()), new(big.Int).Rsh(n, n.TrailingZeroBits())
	}
	for step, growing := 1, true; step > 0; {
		quotient, rest := new(big.Int).QuoRem(n, p.power(step), new(big.Int))
		if rest.Sign() == 0 {
			n, order = quotient, order+step
		}
		if growing = growing && rest.Sign() == 0; growing {
			step *= 2
		} else {
			step /= 2
		}
	}
	return order, n
}

// times returns a·p^k.
func (p *powers) times(a intpoly.Poly, k int) Number {
	if k > 0 {
		return Number{Poly: a.Scale(p.power(k))}
	}
	common := -k
	for _, c := range a {
		if common > 0 && c.Sign() != 0 {
			if rest := new(big.Int).Rem(c, p.power(common)); rest.Sign() != 0 {
				common, _ = p.split(rest)
			}
		}
	}
	if common > 0 {
		a = a.Each((*big.Int).Quo, p.power(common))
	}
	return Number{a, -k - common}
}

// Add returns a + b.
func (p *powers) Add(a, b Number) Number {
	shift := max(a.Shift, b.Shift)
	return p.times(p.times(a.Poly, shift-a.Shift).Poly.Add(p.times(b.Poly, shift-b.Shift).Poly), -shift)
}

// nearest returns the representative of c modulo p^k that is nearest to 0.
func (p *powers) nearest(c *big.Int, k int) *big.Int {
	m := p.power(k)
	switch {
	case c.BitLen() < m.BitLen()-1:
		return c
	case p.field.P == 2:
		c = new(big.Int).And(c, new(big.Int).Sub(m, big.NewInt(1)))
	default:
		c = new(big.Int).Mod(c, m)
	}
	if other := new(big.Int).Sub(c, m); other.CmpAbs(c) < 0 {
		return other
	}
	return c
}

// Extension is Q_p with a root of Minimal adjoined, as a hensel.Ring. It is for one goroutine.
type Extension struct {
	valuation
	Minimal intpoly.Poly // monic, and irreducible over Q_p
}

// Ramification returns the order of p.
func (x Extension) Ramification() int { return x.ramification }

// Conductor returns an order from which on every element has integral coefficients.
func (x Extension) Conductor() (order int) {
	for _, l := range x.levels {
		order += (l.e*l.f - 1) * l.value
	}
	return order
}

// Generator returns the root of Minimal.
func (x Extension) Generator() Number { return x.at(intpoly.New(0, 1)) }

// at returns the value of a polynomial at the generator.
func (x Extension) at(a intpoly.Poly) Number {
	_, rest := divide(a, x.Minimal)
	return Number{Poly: rest}
}

// Rats returns the coefficients of a.
func (x Extension) Rats(a Number) []*big.Rat { return a.Poly.Rats(x.power(a.Shift)) }

// Int returns n.
func (Extension) Int(n int64) Number { return Number{Poly: intpoly.New(n).Trim()} }

// Order returns the valuation of a, times the ramification.
func (x Extension) Order(a Number) int {
	if len(a.Poly) == 0 {
		return hensel.Infinite
	}
	return x.value(a.Poly) - a.Shift*x.ramification
}

// Neg returns −a.
func (Extension) Neg(a Number) Number { return Number{a.Poly.Scale(big.NewInt(-1)), a.Shift} }

// Cut takes the coefficients modulo the least power of p that has the order.
func (x Extension) Cut(a Number, below int) Number {
	digits := a.Shift + below/x.ramification
	if below%x.ramification > 0 {
		digits++
	}
	switch {
	case digits <= 0:
		return Number{}
	case digits > a.Poly.Bits()+1:
		return x.times(a.Poly, -a.Shift)
	}
	out := make(intpoly.Poly, len(a.Poly))
	for i, c := range a.Poly {
		out[i] = x.nearest(c, digits)
	}
	return x.times(out.Trim(), -a.Shift)
}

// Mul is Cut of a·b.
func (x Extension) Mul(a, b Number, below int) Number {
	x.field.Task().Poll()
	if len(a.Poly) == 0 || len(b.Poly) == 0 {
		return Number{}
	}
	return x.Cut(Number{x.at(a.Poly.Mul(b.Poly)).Poly, a.Shift + b.Shift}, below)
}

// Guess returns 1/a to the first order.
func (x Extension) Guess(a Number) Number {
	opposite := x.lift(-x.Order(a), x.residues.Int(1))
	correction := x.lift(0, x.residues.Inv(x.residue(x.Mul(a, opposite, 1).Poly)))
	return x.Mul(opposite, correction, hensel.Infinite)
}
