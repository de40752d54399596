package realize

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Set is a locus in the polynomials that users see. It does not change once it is shown.
type Set struct {
	Closure    []poly.Q
	Components [][]poly.Q
	Dimensions []int
	Pieces     []Description
}

func (family *Family) describe(locus Locus) *Set {
	set := Set{Closure: family.Closure(locus.Components)}
	for _, prime := range locus.Components {
		set.Components = append(set.Components, family.Closure([]decomposition.Prime{prime}))
		set.Dimensions = append(set.Dimensions, prime.Dimension)
	}
	return family.extend(set, locus.Pieces)
}

// extend returns a copy of the set with more pieces.
func (family *Family) extend(set Set, pieces []Piece) *Set {
	for _, piece := range pieces {
		set.Pieces = append(slices.Clip(set.Pieces), family.describePiece(piece))
	}
	return &set
}

// Description is a piece in few polynomials. Its points are the zeros of the equations at which no list of Excluded
// vanishes as a whole, and so those at which NotAllZero does not.
type Description struct {
	Equations  []poly.Q
	Excluded   [][]poly.Q
	NotAllZero []poly.Q
	Dimension  int
	Witness    *Witness // or nil
}

func (family *Family) describePiece(piece Piece) Description {
	tk := family.tk
	d := Description{Equations: family.beyond(family.base.Basis, piece.Basis), Dimension: piece.Dimension}
	product := poly.Constant(family.params, big.NewRat(1, 1))
	var deeper []decomposition.Prime
	for _, prime := range piece.Without {
		excluded := family.beyond(piece.Basis, prime.Basis)
		d.Excluded = append(d.Excluded, excluded)
		if len(excluded) == 1 {
			product = poly.Mul(tk, product, excluded[0])
		} else {
			deeper = append(deeper, prime)
		}
	}
	slices.SortStableFunc(d.Excluded, func(a, b []poly.Q) int { return cmp.Or(len(a)-len(b), slices.CompareFunc(a, b, asPeopleList)) })
	for _, g := range family.beyond(piece.Basis, decomposition.IdealOf(tk, family.params, deeper)) {
		g = poly.Normal(poly.Remainder(tk, poly.Mul(tk, product, g), family.base.Basis))
		d.NotAllZero = append(d.NotAllZero, g)
	}
	return d
}

// Closure returns the reduced degrevlex basis of the ideal of some primes' zeros.
func (family *Family) Closure(primes []decomposition.Prime) []poly.Q {
	return family.overField(decomposition.IdealOf(family.tk, family.params, primes))
}

// overField turns a reduced degrevlex basis into the one over the field of the coefficients.
func (family *Family) overField(basis []poly.Q) []poly.Q {
	if len(family.base.Basis) == 0 || ideal.IsUnit(basis) {
		return basis
	}
	// The least element is the minimal polynomial.
	return groebner.OverRationals(family.tk, basis, ideal.Ordered(groebner.Blocks(poly.Variables(0, family.base.Dimension))))[1:]
}

// maxSpared bounds the generators among which every redundant one is sought.
const maxSpared = 24

// beyond returns elements of a reduced basis that generate its ideal together with some that it holds.
func (family *Family) beyond(known, basis []poly.Q) []poly.Q {
	tk := family.tk
	basis = slices.DeleteFunc(poly.Each(family.overField(basis), poly.Primitive), func(p poly.Q) bool { return poly.InIdeal(tk, known, p) })
	span := func(polys []poly.Q) []poly.P {
		return groebner.AtRandomPrime(tk, slices.Concat(known, polys), ideal.Degrevlex)
	}
	if len(basis) > 1 {
		whole, length := span(basis), 1
		for !groebner.SameLeads(span(basis[:length]), whole) {
			for degree := basis[length].Degree(); length < len(basis) && basis[length].Degree() == degree; {
				length++
			}
		}
		basis = basis[:length]
		for i := length - 1; i >= 0 && length <= maxSpared; i-- {
			if fewer := slices.Delete(slices.Clone(basis), i, i+1); groebner.SameLeads(span(fewer), whole) {
				basis = fewer
			}
		}
	}
	slices.SortFunc(basis, asPeopleList)
	return basis
}

// asPeopleList orders polynomials by degree, and within one degree puts the first variable first.
func asPeopleList(p, q poly.Q) int {
	return cmp.Or(cmp.Compare(p.Degree(), q.Degree()), poly.Degrevlex(q.Exp(0), p.Exp(0)), poly.Compare(p, q))
}
