package numberfield

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/arith/intpoly"
)

// Tidied is a field's generator θ replaced by Scale·θ + Shift, which has the polynomial Minimal.
type Tidied struct {
	Minimal      intpoly.Poly
	Scale, Shift *big.Rat
}

// Cost measures how long a minimal polynomial is to read.
func Cost(minimal intpoly.Poly) int {
	cost := 0
	for _, c := range minimal {
		if c.Sign() != 0 {
			cost += 2 + c.BitLen()
		}
	}
	if minimal.Lead().BitLen() > 1 {
		cost += 2 * len(minimal) // an algebraic integer is worth a few more digits
	}
	return cost
}

// Tidy looks for a small generator among the rational multiples and shifts of the one with the given polynomial.
// A quadratic field always gets a square root.
func Tidy(minimal intpoly.Poly) Tidied {
	d := minimal.Degree()
	best := rescale(minimal, new(big.Rat))
	mean := new(big.Rat).SetFrac(minimal[d-1], new(big.Int).Mul(minimal[d], big.NewInt(int64(d))))
	if mean.Sign() != 0 {
		centred := rescale(substitute(minimal, big.NewRat(1, 1), mean), mean)
		if d == 2 || Cost(centred.Minimal) < Cost(best.Minimal) {
			best = centred
		}
	}
	return best
}

// TidyOver is Tidy over a field of the given degree, where a polynomial lists each coefficient's coordinates in turn.
// It leaves the generator as it is unless the coefficients are rational.
func TidyOver(minimal intpoly.Poly, degree int) Tidied {
	var rational intpoly.Poly
	for i, c := range minimal {
		if i%degree == 0 {
			rational = append(rational, c)
		} else if c.Sign() != 0 {
			return Tidied{minimal, big.NewRat(1, 1), new(big.Rat)}
		}
	}
	tidied, spread := Tidy(rational), slices.Clone(minimal)
	for i, c := range tidied.Minimal {
		spread[i*degree] = c
	}
	tidied.Minimal = spread
	return tidied
}

// substitute returns the minimal polynomial of scale·θ + shift.
func substitute(minimal intpoly.Poly, scale, shift *big.Rat) intpoly.Poly {
	denominator := new(big.Int).Mul(scale.Num(), shift.Denom())
	linear := intpoly.Poly{new(big.Int).Neg(shift.Num()), shift.Denom()}.Scale(scale.Denom())
	var out intpoly.Poly
	power := big.NewInt(1)
	for i := minimal.Degree(); i >= 0; i-- {
		out = out.Mul(linear).Add(intpoly.Poly{new(big.Int).Mul(minimal[i], power)})
		power.Mul(power, denominator)
	}
	return out.Primitive()
}

// rescale takes the polynomial of θ + shift, and scales that element to an algebraic integer without a small
// rational divisor, if that makes it shorter.
func rescale(p intpoly.Poly, shift *big.Rat) Tidied {
	d, plain := p.Degree(), Tidied{p, big.NewRat(1, 1), shift}
	scale, lead := big.NewRat(1, 1), new(big.Int).Set(p.Lead())
	ends := new(big.Int).Mul(p[0], lead)
	for prime := int64(2); prime < 1000 && ends.CmpAbs(big.NewInt(1)) > 0; prime++ {
		q := big.NewInt(prime)
		if removeFactor(ends, q) == 0 {
			continue
		}
		// The least k with valuation(p[i]/p[d]) + k·(d − i) ≥ 0 for every i.
		top, k := removeFactor(lead, q), -1<<(bits.UintSize-2)
		for i, c := range p[:d] {
			if c.Sign() != 0 {
				k = max(k, ceilingQuotient(top-removeFactor(new(big.Int).Set(c), q), d-i))
			}
		}
		power := new(big.Rat).SetInt(new(big.Int).Exp(q, big.NewInt(int64(max(k, -k))), nil))
		if k < 0 {
			power.Inv(power)
		}
		scale.Mul(scale, power)
	}
	if root, whole := integerRoot(lead, int64(d)); whole {
		lead = root
	}
	scale.Mul(scale, new(big.Rat).SetInt(lead))
	integral := Tidied{substitute(p, scale, new(big.Rat)), scale, new(big.Rat).Mul(scale, shift)}
	if d == 2 || Cost(integral.Minimal) <= Cost(p) {
		return integral
	}
	return plain
}

// removeFactor divides n, which is not 0, by q as often as it can, and returns how often.
func removeFactor(n, q *big.Int) int {
	quotient, remainder := new(big.Int).QuoRem(n, q, new(big.Int))
	if remainder.Sign() != 0 {
		return 0
	}
	// The square goes first, so that a high power takes few divisions.
	count := 1 + 2*removeFactor(n.Set(quotient), new(big.Int).Mul(q, q))
	if quotient.QuoRem(n, q, remainder); remainder.Sign() == 0 {
		n.Set(quotient)
		count++
	}
	return count
}

func ceilingQuotient(a, b int) int {
	if a > 0 {
		return (a + b - 1) / b
	}
	return a / b
}
