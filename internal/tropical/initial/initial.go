// Package initial computes initial ideals, and from them what the tropical variety looks like at a point.
// Weights are in the min convention.
package initial

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Weight returns whole weights for t and the unknowns that are proportional to 1 and the point.
func Weight(point []*big.Rat) []*big.Int {
	numerators, denominator := modular.CommonDenominator(point)
	return append([]*big.Int{denominator}, numerators...)
}

// StandardBasis returns the recipe for elements of an ideal whose initial forms generate its initial ideal.
//
// Jensen, Markwig and Markwig, "An algorithm for lifting points in a tropical variety", Section 7: after
// homogenising, any weight refines the degree to a well-order, so no local ordering is needed.
func StandardBasis(weight []*big.Int) groebner.Recipe {
	vars, negated := len(weight), make([]*big.Int, len(weight))
	for v, w := range weight {
		negated[v] = new(big.Int).Neg(w)
	}
	order := groebner.Order{}.Then(negated).Graded(vars + 1)
	return func(s *groebner.Session, generators []poly.P) []poly.P {
		basis := s.Basis(order, poly.Each(ideal.Degrevlex(s, generators), poly.P.Homogenize))
		return poly.Each(basis, func(p poly.P) poly.P { return p.Resize(vars) })
	}
}

// InitialForms returns the initial forms with t, the first variable, set to 1.
func InitialForms[C any](polys []poly.Poly[C], weight []*big.Int) []poly.Poly[C] {
	unknowns := poly.Variables(1, len(weight))
	return poly.Each(polys, func(p poly.Poly[C]) poly.Poly[C] { return p.InitialForm(weight).Pick(unknowns) })
}

// Multiplicity reports whether an initial ideal has zeros on the torus. If they are finitely many orbits of the
// torus that fixes them, it returns their number with multiplicity, and otherwise nil.
func Multiplicity(tk *task.Task, vars int, initial []poly.Q) (inVariety bool, multiplicity *big.Int) {
	saturated := groebner.OverRationals(tk, initial, ideal.Saturate(poly.Variables(0, vars)))
	dimension, _ := ideal.Size(tk, vars, saturated)
	if dimension < 0 {
		return false, new(big.Int)
	}
	homogeneity := homogeneitySpace(vars, saturated)
	if len(homogeneity) < dimension {
		return true, nil
	}
	// Setting these coordinates to 1 meets each orbit in index points.
	span := lattice.NewSpan(homogeneity...)
	rest, index := ideal.Complement(vars, span.Pivots()), span.SliceIndex().Big()
	slice := poly.Each(saturated, func(p poly.Q) poly.Q { return p.Pick(rest) })
	_, points := ideal.Size(tk, len(rest), groebner.AtRandomPrime(tk, slice, ideal.Saturate(poly.Variables(0, len(rest)))))
	return true, points.Quo(points, index)
}

// homogeneitySpace returns a basis of the whole weights for which a reduced basis is homogeneous.
func homogeneitySpace(vars int, basis []poly.Q) []lattice.Vector {
	space := lattice.Identity(vars)
	for _, p := range basis {
		for k := 1; k < p.Len() && len(space) > 0; k++ {
			space, _ = lattice.Split(space, lattice.Difference(p.Exp(k), p.Exp(0)))
		}
	}
	return slices.Clip(space)
}
