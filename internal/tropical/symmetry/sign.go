package symmetry

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// fixed is a space or an ideal modulo a prime, by a canonical list of polynomials.
type fixed struct {
	*groebner.Session
	ring      domain.Domain
	canonical groebner.Recipe
	polys     []poly.P
}

func fixedSpace(s *groebner.Session, d domain.Domain, polys []poly.P) fixed {
	return fixed{s, d, (*groebner.Session).Echelon, s.Echelon(polys)}
}

func fixedIdeal(d domain.Domain, basis torus.Ideal) fixed {
	s, polys := basis.Image(0)
	return fixed{s, d, ideal.Degrevlex, polys}
}

// sign finds signs with which a permutation is a symmetry, or checks those that it has. Signs change no monomial of
// the canonical list, so that each of its terms puts a linear condition modulo 2 on them.
func (f fixed) sign(s Symmetry) (Symmetry, bool) {
	moved := f.canonical(f.Session, Symmetry{Image: s.Image}.applyModulo(f.Session, f.ring, f.polys))
	if !groebner.SameMonomials(moved, f.polys) {
		return s, false
	}
	if f.Field.P == 2 {
		return Symmetry{s.Image, make([]bool, len(s.Image))}, true
	}
	// Bit 0 of a condition is its right side, and bit 1 + v stands for the sign of the unknown that goes to v.
	unknowns := len(s.Image)
	conditions := make([]*big.Int, 2+unknowns)
	require := func(c *big.Int) bool {
		for c.BitLen() > 1 && conditions[c.BitLen()] != nil {
			c.Xor(c, conditions[c.BitLen()])
		}
		conditions[c.BitLen()] = c
		return c.BitLen() != 1
	}
	for v, negated := range s.Negated {
		require(new(big.Int).SetBit(bit(negated), 1+s.Image[v], 1))
	}
	for i, p := range f.polys {
		f.Task().Poll()
		for k, c := range p.Coefs {
			other := moved[i].Coefs[k]
			condition := bit(c != other)
			for v := range unknowns {
				if u := f.ring.Unknown(v); (p.Exp(k)[u]^p.Exp(0)[u])&1 != 0 {
					condition.SetBit(condition, 1+v, 1)
				}
			}
			if c != other && uint64(c) != f.Field.Neg(uint64(other)) || !require(condition) {
				return s, false
			}
		}
	}
	odd := make([]bool, unknowns)
	for v := range odd {
		if c := conditions[2+v]; c != nil {
			odd[v] = c.Bit(0) == 1
			for u := range v {
				odd[v] = odd[v] != (odd[u] && c.Bit(1+u) == 1)
			}
		}
	}
	s.Negated = make([]bool, unknowns)
	for v, target := range s.Image {
		s.Negated[v] = odd[target]
	}
	return s, true
}

func bit(b bool) *big.Int {
	if b {
		return big.NewInt(1)
	}
	return new(big.Int)
}
