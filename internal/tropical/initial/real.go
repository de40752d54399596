package initial

// Initial ideals for real weights. Integers near the weights, with all their rational relations, stand in for them.
// If the two pick the same initial forms from a standard basis, they lie in one Gröbner cone.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/domain"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// question is an ideal over the rationals, with real weights and whole ones that pick the same forms of its generators.
type question struct {
	domain.Ideal
	weights   []omega.Number
	surrogate []*big.Int
	bits      uint     // of the surrogate's precision
	rational  []poly.Q // with a p-adic valuation, the polynomials for which the generators stand in
}

// newQuestion makes a number field's generator an unknown of weight 0.
func newQuestion(tk *task.Task, exact domain.Ideal, weights []omega.Number) question {
	if exact.Adic != 0 {
		return newAdicQuestion(tk, exact, weights)
	}
	q := question{Ideal: exact.OverRationals(), weights: make([]omega.Number, exact.Vars()), bits: 8}
	copy(q.weights, weights)
	return q.refined(tk)
}

// refined returns the question with a more precise surrogate.
func (q question) refined(tk *task.Task) question {
	for {
		q.bits *= 2
		q.surrogate = omega.Surrogate(q.weights, q.bits)
		if picksAlike(tk, q, q.Generators) {
			return q
		}
	}
}

// isRational reports whether the weights are proportional to the surrogate.
func (q question) isRational() bool {
	radicands, _ := omega.Coordinates(q.weights)
	return len(radicands) <= 1
}

func formsOf[C any](q question, polys []poly.Poly[C]) []poly.Poly[C] {
	unknowns := q.UnknownVariables()
	return poly.Each(polys, func(p poly.Poly[C]) poly.Poly[C] { return p.InitialForm(q.surrogate).Pick(unknowns) })
}

// byStandardBasis refines the surrogate until it picks the right forms of its own standard basis, at two primes.
func byStandardBasis(tk *task.Task, q question) []poly.Q {
	fits := func() bool {
		return picksAlike(tk, q, groebner.AtRandomPrime(tk, q.Generators, StandardBasis(q.surrogate)))
	}
	for confirmed := 0; confirmed < 2 && !q.isRational(); confirmed++ {
		if !fits() {
			q, confirmed = q.refined(tk), -1
		}
	}
	standard := StandardBasis(q.surrogate)
	return groebner.OverRationals(tk, q.Generators, func(s *groebner.Session, polys []poly.P) []poly.P {
		return ideal.Degrevlex(s, formsOf(q, standard(s, polys)))
	})
}

// picksAlike reports whether the surrogate gives the polynomials the initial forms that the weights do.
func picksAlike[C any](tk *task.Task, q question, polys []poly.Poly[C]) bool {
	if q.isRational() {
		return true
	}
	return !slices.ContainsFunc(polys, func(p poly.Poly[C]) bool {
		first := p.InitialForm(q.surrogate).Exp(0)
		for i := range p.Coefs {
			tk.Poll()
			gap := slices.Clone(p.Exp(i))
			for v, k := range first {
				gap[v] -= k
			}
			if omega.Dot(q.weights, gap).Sign() != poly.Weigh(q.surrogate, gap).Sign() {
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
