package poly

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/galois"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

// Arithmetic modulo a prime, which may be as small as 2.

// Residues reduces polynomials modulo a prime below 2^31, unless it divides a denominator.
func Residues(f *modular.Field, polys []Q) ([]P, bool) {
	out := make([]P, len(polys))
	for i, p := range polys {
		out[i] = P{p.Vars, p.Exps, make([]uint32, p.Len())}
		f.Task().Poll()
		// Neighbours mostly share their denominator, whose inverse is dear.
		denominator, inverse := big.NewInt(1), uint64(1)
		for j, c := range p.Coefs {
			r := f.Int(c.Num())
			if !c.IsInt() {
				if c.Denom().Cmp(denominator) != 0 {
					denominator, inverse = c.Denom(), f.Inv(f.Int(c.Denom()))
				}
				if inverse == 0 {
					return nil, false
				}
				r = f.Mul(r, inverse)
			}
			out[i].Coefs[j] = uint32(r)
		}
	}
	return out, true
}

// WithoutZeros drops the terms that vanish.
func WithoutZeros(p P) P {
	if !slices.Contains(p.Coefs, 0) {
		return p
	}
	out := P{Vars: p.Vars}
	for i, c := range p.Coefs {
		if c != 0 {
			out.Append(p.Exp(i), c)
		}
	}
	return out
}

// EqualModulo reports whether two polynomials list the same terms in the same order.
func EqualModulo(p, q P) bool { return slices.Equal(p.Coefs, q.Coefs) && slices.Equal(p.Exps, q.Exps) }

// CollectModulo adds up the terms of equal monomial into a new polynomial, and sorts them from the greatest in lex.
func CollectModulo(f *modular.Field, p P) P {
	return collect(p, slices.Compare, func(a, b uint32) uint32 { return uint32(f.Add(uint64(a), uint64(b))) }, func(c uint32) bool { return c == 0 })
}

// ScaleModulo returns c·p.
func ScaleModulo(f *modular.Field, p P, c uint64) P {
	out := P{p.Vars, p.Exps, make([]uint32, p.Len())}
	for i, a := range p.Coefs {
		out.Coefs[i] = uint32(f.Mul(uint64(a), c))
	}
	return out
}

// Monic divides p by its first coefficient, if it has one.
func Monic(f *modular.Field, p P) P {
	if p.Len() == 0 || p.Coefs[0] == 1 {
		return p
	}
	return ScaleModulo(f, p, f.Inv(uint64(p.Coefs[0])))
}

// Euler returns x_v times the derivative of p in it.
func Euler(f *modular.Field, p P, v int) P {
	out := P{Vars: p.Vars}
	for i, c := range p.Coefs {
		if e := f.Int64(int64(p.Exp(i)[v])); e != 0 {
			out.Append(p.Exp(i), uint32(f.Mul(uint64(c), e)))
		}
	}
	return out
}

// Fibration puts values for the same variables of some polynomials again and again.
type Fibration struct {
	fibres []P       // the monomials in the other variables, each where it first occurs, without coefficients
	places [][]int   // for each term, its monomial there
	powers [][]int32 // for each term, its exponents in the variables that get values
}

// NewFibration prepares to put values for the variables from, …, to − 1.
func NewFibration[C any](polys []Poly[C], from, to int) *Fibration {
	b := new(Fibration)
	var key []byte
	for _, p := range polys {
		rest := p.Pick(slices.Delete(Variables(0, p.Vars), from, to))
		fibre, places, seen := P{Vars: rest.Vars}, make([]int, p.Len()), map[string]int{}
		for k := range places {
			key = Key(key, rest.Exp(k))
			if _, known := seen[string(key)]; !known {
				seen[string(key)] = fibre.Len()
				fibre.Append(rest.Exp(k), 0)
			}
			places[k] = seen[string(key)]
		}
		b.fibres, b.places, b.powers = append(b.fibres, fibre), append(b.places, places), append(b.powers, p.Pick(Variables(from, to)).Exps)
	}
	return b
}

// At takes residues of the polynomials, and returns them at a point, in the ring of the other variables. They have the
// same monomials at every point.
func (b *Fibration) At(f *modular.Field, polys []P, point []uint64) []P {
	out := slices.Clone(b.fibres)
	for i, p := range polys {
		sums := make([]uint32, out[i].Len())
		for k, place := range b.places[i] {
			term := f.Mul(uint64(p.Coefs[k]), modular.Monomial(f, point, b.powers[i][k*len(point):]))
			sums[place] = uint32(f.Add(uint64(sums[place]), term))
		}
		out[i].Coefs = sums
	}
	return out
}

// AtExtended is At for a point of an extension of the residues' field.
func (b *Fibration) AtExtended(f *galois.Field, polys []P, point []uint64) []P {
	out := slices.Clone(b.fibres)
	for i, p := range polys {
		sums := make([]uint32, out[i].Len())
		for k, place := range b.places[i] {
			sums[place] = uint32(f.MulAdd(f.Residue(uint64(p.Coefs[k])), f.Monomial(point, b.powers[i][k*len(point):]), uint64(sums[place])))
		}
		out[i].Coefs = sums
	}
	return out
}

// Representatives returns the polynomials with the integers nearest to 0 for their residues, none of which may be 0.
func Representatives(prime uint64, polys []P) []Q {
	return Each(polys, func(p P) Q {
		lifted := Q{Vars: p.Vars, Exps: p.Exps, Coefs: make([]*big.Rat, p.Len())}
		for k, c := range p.Coefs {
			n := int64(c)
			if uint64(c) > prime/2 {
				n -= int64(prime)
			}
			lifted.Coefs[k] = big.NewRat(n, 1)
		}
		return lifted
	})
}

// Restrict returns the map from a point to the coefficients of an integer polynomial there, as one in variable v of
// its full length. The point needs no coordinate from v on if v is the last, and the one that it has for v is ignored.
func Restrict(f *modular.Field, p Q, v int) func(point []uint64) []uint64 {
	length, residues := p.DegreeIn(v)+1, make([]uint64, p.Len())
	for i, c := range p.Coefs {
		residues[i] = f.Int(c.Num())
	}
	rest := p.Map(p.Vars, func(image, exp []int32) {
		copy(image, exp)
		image[v] = 0
	})
	return func(point []uint64) []uint64 {
		out := task.Make[uint64](f.Task(), length)
		for i, c := range residues {
			k := p.Exp(i)[v]
			out[k] = f.Add(out[k], f.Mul(c, modular.Monomial(f, point, rest.Exp(i))))
		}
		return out
	}
}
