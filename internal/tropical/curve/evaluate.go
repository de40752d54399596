package curve

import (
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// ring is what evaluating a polynomial needs.
type ring[E any] interface {
	constant(c uint64) E
	add(a, b E) E
	mul(a, b E) E
}

// power returns x^k for positive k.
func power[E any](mul func(a, b E) E, x E, k int32) E {
	if k == 1 {
		return x
	}
	half := power(mul, x, k/2)
	half = mul(half, half)
	if k%2 == 1 {
		return mul(half, x)
	}
	return half
}

// evaluate returns the value of a polynomial that has no negative exponent.
func evaluate[E any](r ring[E], p poly.P, values []E) (sum E) {
	for k, c := range p.Coefs {
		term := r.constant(uint64(c))
		for v, e := range p.Exp(k) {
			if e > 0 {
				term = r.mul(term, power(r.mul, values[v], e))
			}
		}
		if k > 0 {
			term = r.add(sum, term)
		}
		sum = term
	}
	return sum
}

// remainders is the polynomials modulo one.
type remainders struct {
	*modular.Field
	modulus []uint64
}

func (r remainders) constant(c uint64) []uint64 { return r.Rem([]uint64{c}, r.modulus) }

func (r remainders) add(a, b []uint64) []uint64 { return r.Difference(a, r.Scaled(b, r.P-1)) }

func (r remainders) mul(a, b []uint64) []uint64 { return r.Rem(r.Product(a, b), r.modulus) }

// quotient returns a/b, where b is a unit.
func (r remainders) quotient(a, b []uint64) []uint64 {
	inverse, _ := r.InvMod(b, r.modulus)
	return r.mul(a, inverse)
}
