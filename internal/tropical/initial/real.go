package initial

// Initial ideals for real weights. Integers near the weights, with all their rational relations, stand in for them.
// If the two pick the same initial forms from a standard basis, they lie in one Gröbner cone.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Ideal returns the reduced degrevlex basis of the initial ideal for real weights. The base variables come first
// and are set to 1; their weights are independent over the rationals. With torus, it saturates by the unknowns first.
func Ideal(tk *task.Task, generators []poly.Q, bases int, weights []omega.Number, torus bool) []poly.Q {
	unknowns := poly.Variables(bases, len(weights))
	if torus {
		generators = groebner.OverRationals(tk, generators, ideal.Saturate(unknowns))
	}
	for bits := uint(16); ; bits *= 2 {
		weight := omega.Surrogate(weights, bits)
		if !picksAlike(tk, generators, weight, weights) {
			continue
		}
		// Initial forms that are a regular sequence generate the initial ideal, since their syzygies lift.
		forms := formsIn(unknowns, generators, weight)
		if dimension, _ := ideal.Size(tk, len(unknowns), groebner.AtRandomPrime(tk, forms, ideal.Degrevlex)); dimension < 0 || dimension == len(unknowns)-len(forms) {
			return groebner.OverRationals(tk, forms, ideal.Degrevlex)
		}
		if radicands, _ := omega.Coordinates(weights); bases == 1 && len(radicands) == 1 && slices.ContainsFunc(generators, hasBase) {
			if limit, ok := flatLimit(tk, generators, weight); ok {
				return limit
			}
		}
		if standard := StandardBasis(weight); picksAlike(tk, groebner.AtRandomPrime(tk, generators, standard), weight, weights) {
			return groebner.OverRationals(tk, generators, func(s *groebner.Session, polys []poly.P) []poly.P {
				return ideal.Degrevlex(s, formsIn(unknowns, standard(s, polys), weight))
			})
		}
	}
}

func hasBase(p poly.Q) bool { return p.DegreeIn(0) > 0 }

func formsIn[C any](unknowns []int, polys []poly.Poly[C], weight []*big.Int) []poly.Poly[C] {
	return poly.Each(polys, func(p poly.Poly[C]) poly.Poly[C] { return p.InitialForm(weight).Pick(unknowns) })
}

// picksAlike reports whether the surrogate gives the polynomials the initial forms that the weights do.
func picksAlike[C any](tk *task.Task, polys []poly.Poly[C], surrogate []*big.Int, weights []omega.Number) bool {
	if radicands, _ := omega.Coordinates(weights); len(radicands) <= 1 {
		return true
	}
	return !slices.ContainsFunc(polys, func(p poly.Poly[C]) bool {
		first := p.InitialForm(surrogate).Exp(0)
		for i := range p.Coefs {
			tk.Poll()
			gap := slices.Clone(p.Exp(i))
			for v, k := range first {
				gap[v] -= k
			}
			if omega.Dot(weights, gap).Sign() != poly.Weigh(surrogate, gap).Sign() {
				return true
			}
		}
		return false
	})
}

// OverField takes the reduced basis of an ideal whose variables after the unknowns generate a number field, and
// returns its reduced degrevlex basis over that field.
func OverField(tk *task.Task, basis []poly.Q, unknowns int) []poly.Q {
	if len(basis) == 0 || basis[0].Vars == unknowns || ideal.IsUnit(basis) {
		return basis
	}
	blocks := [][]int{poly.Variables(0, unknowns)}
	for v := unknowns; v < basis[0].Vars; v++ {
		blocks = append(blocks, []int{v})
	}
	basis = groebner.OverRationals(tk, basis, ideal.Ordered(groebner.Blocks(blocks...)))
	return slices.DeleteFunc(basis, func(p poly.Q) bool { return poly.Total(p.Exp(0)[:unknowns]) == 0 })
}
