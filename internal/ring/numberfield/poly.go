package numberfield

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
)

// Poly is a polynomial over a number field, constant first, with no zero at the end.
type Poly []Element

// Degree returns the degree, and −1 for 0.
func (p Poly) Degree() int { return len(p) - 1 }

func (p Poly) trim() Poly {
	for len(p) > 0 && p[len(p)-1].IsZero() {
		p = p[:len(p)-1]
	}
	return p
}

// RationalPoly returns a polynomial with rational coefficients as one over any field.
func RationalPoly(coefficients []*big.Rat) Poly {
	p := make(Poly, len(coefficients))
	for i, c := range coefficients {
		p[i] = Rational(c)
	}
	return p.trim()
}

// Eval returns p(x).
func (k *Field) Eval(p Poly, x Element) Element {
	var value Element
	for _, c := range slices.Backward(p) {
		value = k.Mul(value, x).Add(c)
	}
	return value
}

func (k *Field) monic(p Poly) Poly {
	out, inverse := make(Poly, len(p)), k.Quo(Integer(1), p[p.Degree()])
	for i, c := range p {
		out[i] = k.Mul(c, inverse)
	}
	return out
}

func (k *Field) derivative(p Poly) Poly {
	out := make(Poly, p.Degree())
	for i := range out {
		out[i] = k.Mul(p[i+1], Integer(int64(i+1)))
	}
	return out
}

// divide returns p/q for a monic q, if nothing remains.
func (k *Field) divide(p, q Poly) (Poly, bool) {
	rest, quotient := slices.Clone(p), make(Poly, max(0, len(p)-q.Degree()))
	for i := len(quotient) - 1; i >= 0; i-- {
		if quotient[i] = rest[i+q.Degree()]; quotient[i].IsZero() {
			continue
		}
		for j, c := range q {
			rest[i+j] = rest[i+j].Sub(k.Mul(quotient[i], c))
		}
	}
	return quotient, len(rest.trim()) == 0
}

// modularDivisor finds the monic polynomial whose residues gcd computes, and the quotient of p by it.
func (k *Field) modularDivisor(p Poly, gcd func(*modular.Field) ([]uint64, bool)) (divisor, quotient Poly) {
	divisor = domain.Lucky(k.tk, "a common divisor over a number field", func() (Poly, bool) {
		primes := modular.FourierPrimes(k.tk)
		shape, ok := gcd(primes.Next())
		if !ok || len(shape) == k.Degree() {
			quotient = p
			return Poly{Integer(1)}, ok
		}
		lists, ok := modular.Reconstruct(primes, func(f *modular.Field) [][]uint64 {
			if image, ok := gcd(f); ok && len(image) == len(shape) {
				return [][]uint64{image}
			}
			return nil
		})
		if !ok {
			return nil, false
		}
		var found Poly
		for coefficient := range slices.Chunk(lists[0], k.Degree()) {
			found = append(found, k.FromRats(coefficient))
		}
		quotient, ok = k.divide(p, found)
		return found, ok
	})
	return divisor, quotient
}

// gcd returns the monic gcd of the monic p and q, and the quotient of p by it.
func (k *Field) gcd(p, q Poly) (divisor, quotient Poly) {
	return k.modularDivisor(p, func(f *modular.Field) ([]uint64, bool) {
		e, both := k.Residues(f, slices.Concat(p, q)...)
		if e == nil {
			return nil, false
		}
		return e.PolyGCD(both[:len(p)*e.Degree], both[len(p)*e.Degree:])
	})
}
