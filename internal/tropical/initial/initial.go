// Package initial computes initial ideals, and from them what the tropical variety looks like at a point.
// Weights are in the min convention.
package initial

import (
	"math/big"

	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/tropical/torus"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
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
	vars := len(weight)
	order := groebner.Order{}.Then(negated(weight)).Graded(vars + 1)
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

// Ideal returns the reduced degrevlex basis of the initial ideal, over the residue field, with the base variables set
// to 1. There is a real weight for each of those, independent over the rationals, and for each unknown.
// It is for other engines, and so notes no route and makes no check by another one.
func Ideal(tk *task.Task, exact domain.Ideal, weights []omega.Number) []poly.Q {
	q := newQuestion(tk, exact, weights)
	unchecked := q.plan()
	unchecked.Checks = nil
	return OverField(tk, unchecked.Answer(tk.Part("initial ideal"), q), exact.Unknowns)
}

// Point is what the tropical variety is like at a weight.
type Point struct {
	Basis     []poly.Q // as from Ideal
	InVariety bool
	// Multiplicity is 0 off the variety, and nil where the variety is not a linear space near the weight.
	Multiplicity *big.Int
}

// At is Ideal with its checks and the multiplicity. With inTorus, the ideal is first saturated by the unknowns.
func At(tk *task.Task, exact domain.Ideal, weights []omega.Number, inTorus bool) Point {
	q := exact.OverRationals()
	if inTorus {
		q.Generators = groebner.OverPrimeField(tk, q.Domain, q.Generators, ideal.Saturate(exact.UnknownVariables()))
	}
	asked := newQuestion(tk, q, weights)
	exact.Generators = OverField(tk, asked.plan().Answer(tk, asked), exact.Unknowns)
	exact.Roots, exact.Prime, exact.Adic = nil, asked.Prime, 0
	return withMultiplicity(tk, exact)
}

// withMultiplicity returns the point that has an initial ideal.
func withMultiplicity(tk *task.Task, exact domain.Ideal) Point {
	p := Point{Basis: exact.Generators}
	p.Multiplicity = torus.Modulo(tk, exact, func(_ *task.Task, forms torus.Ideal) *big.Int {
		if forms = forms.Core(); len(forms.Polys()) == 0 {
			return big.NewInt(1)
		}
		if !forms.HasMonomial() {
			forms = forms.Saturated()
		}
		if forms.HasMonomial() {
			return new(big.Int)
		}
		if multiplicity, isLinear := forms.Multiplicity(); isLinear {
			return new(big.Int).Set(multiplicity.Big())
		}
		return nil
	})
	p.InVariety = p.Multiplicity == nil || p.Multiplicity.Sign() > 0
	tk.ConfirmedBy(torus.Repetition(exact.Domain))
	return p
}
