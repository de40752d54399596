package modular

// Rational reconstruction by the size of a quotient (Monagan, "Maximal quotient rational reconstruction"), which
// needs no bound on numerator and denominator apart. Runs of small quotients are taken on the leading words alone
// (Lehmer, "Euclid's algorithm for large numbers").

import (
	"math/big"

	"github.com/tropos/tropos/internal/run/task"
)

// marginBits is how much smaller than the modulus numerator·denominator must be for a fraction to be proposed.
const marginBits = 32

// fraction proposes to accept each small fraction n/d with n ≡ d·x modulo m, for 0 ≤ x < m, and returns the first
// that it takes. The denominator is positive.
func fraction(tk *task.Task, x, m *big.Int, accept func(n, d *big.Int) bool) (n, d *big.Int, ok bool) {
	r0, r1 := new(big.Int).Set(m), new(big.Int).Set(x)
	t0, t1 := new(big.Int), big.NewInt(1)
	var q, u, v, w big.Int
	transform := func(x, y *big.Int, matrix [4]int64) {
		u.Mul(x, w.SetInt64(matrix[0]))
		v.Mul(x, w.SetInt64(matrix[2]))
		x.Add(&u, q.Mul(y, w.SetInt64(matrix[1])))
		y.Add(&v, q.Mul(y, w.SetInt64(matrix[3])))
	}
	for {
		tk.Poll()
		if r0.BitLen()-r1.BitLen() > marginBits && accept(r1, t1) {
			if t1.Sign() < 0 {
				return r1.Neg(r1), t1.Neg(t1), true
			}
			return r1, t1, true
		}
		if r1.Sign() == 0 {
			return nil, nil, false
		}
		cut := uint(max(0, r0.BitLen()-62))
		if matrix := leadingSteps(u.Rsh(r0, cut).Int64(), v.Rsh(r1, cut).Int64()); matrix[1] != 0 {
			transform(r0, r1, matrix)
			transform(t0, t1, matrix)
			continue
		}
		q.QuoRem(r0, r1, r0)
		t0.Sub(t0, u.Mul(&q, t1))
		r0, r1, t0, t1 = r1, r0, t1, t0
	}
}

// leadingSteps returns the matrix of the Euclidean steps that the leading words x ≥ y decide. It stops before a
// quotient large enough to mark a fraction.
func leadingSteps(x, y int64) [4]int64 {
	var a, b, c, d int64 = 1, 0, 0, 1
	for y+c > 0 && y+d > 0 {
		q := (x + a) / (y + c)
		if q != (x+b)/(y+d) || q>>(marginBits-2) != 0 {
			break
		}
		a, b, c, d = c, d, a-q*c, b-q*d
		x, y = y, x-q*y
	}
	return [4]int64{a, b, c, d}
}

// Fractions returns each numerator over the one positive denominator, in lowest terms. It keeps the numerators.
//
// A gcd for each fraction would cost more than finding it did. All share their gcds with the denominator with their
// product, whose gcd is mostly small.
func Fractions(numerators []*big.Int, denominator *big.Int) []*big.Rat {
	return LongFractions(nil, numerators, denominator)
}

// LongFractions is Fractions that stops with its task.
func LongFractions(tk *task.Task, numerators []*big.Int, denominator *big.Int) []*big.Rat {
	common := denominator
	if len(numerators) > 3 && !denominator.IsInt64() {
		var product, quotient big.Int
		common = big.NewInt(1)
		for _, n := range numerators {
			tk.Poll()
			if n.Sign() != 0 {
				quotient.QuoRem(longProduct(&product, common, n), denominator, common)
			}
		}
		common.GCD(nil, nil, common, denominator)
	}
	out := make([]*big.Rat, len(numerators))
	var g big.Int
	for i, n := range numerators {
		tk.Poll()
		// Num and Denom are references into a Rat that has been set, which spares SetFrac's gcd.
		out[i] = new(big.Rat).SetInt64(0)
		if n.Sign() == 0 {
			continue
		}
		if g.GCD(nil, nil, n, common).BitLen() == 1 {
			out[i].Num().SetBits(n.Bits())
			if n.Sign() < 0 {
				out[i].Neg(out[i])
			}
			out[i].Denom().Set(denominator)
		} else {
			out[i].Num().Quo(n, &g)
			out[i].Denom().Quo(denominator, &g)
		}
	}
	return out
}

// CommonDenominator returns the least denominator of all the rationals, and new numerators over it.
func CommonDenominator(values []*big.Rat) (numerators []*big.Int, denominator *big.Int) {
	return LongCommonDenominator(nil, values)
}

// LongCommonDenominator is CommonDenominator that stops with its task.
func LongCommonDenominator(tk *task.Task, values []*big.Rat) (numerators []*big.Int, denominator *big.Int) {
	denominator = big.NewInt(1)
	var x big.Int
	for _, q := range values {
		if !q.IsInt() {
			tk.Poll()
			x.GCD(nil, nil, denominator, q.Denom())
			denominator.Mul(denominator, x.Quo(q.Denom(), &x))
		}
	}
	numerators = make([]*big.Int, len(values))
	for i, q := range values {
		tk.Poll()
		numerators[i] = new(big.Int).Mul(q.Num(), x.Quo(denominator, q.Denom()))
	}
	return numerators, denominator
}

// SmallFraction returns a fraction with a residue other than 0, for a prime of at most 31 bits. It is the right one if
// its numerator and denominator are far below the prime's square root.
func (f *Field) SmallFraction(x uint64) *big.Rat {
	r0, r1, t0, t1 := int64(f.P), int64(x), int64(0), int64(1)
	for 2*r1*r1 > int64(f.P) {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-q*t1
	}
	return big.NewRat(r1, t1)
}
