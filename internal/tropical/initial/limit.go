package initial

// A t-initial ideal is the limit of the fibres at t = 0, once the unknowns are rescaled to the weight 0. A standard
// basis knows about all the other fibres too, and can be far larger than the limit. Modulo a power of t the ideal is a
// small module, and its initial forms still lie in the limit. For homogeneous equations the limit has the Hilbert
// series of a general fibre, so that tells when the power is high enough.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxTruncation bounds the power of t for which the limit is tried.
const maxTruncation = 64

// byFlatLimit leaves unless a low power of t shows the limit.
func byFlatLimit(tk *task.Task, q question) []poly.Q {
	generators, weight := q.Generators, q.surrogate
	vars := len(weight) + 1
	unknowns := poly.Variables(1, vars)
	deformed := poly.Each(generators, func(p poly.Q) poly.Q {
		degree := p.Pick(unknowns[:vars-2]).Degree()
		return p.Map(vars, func(image, exp []int32) {
			copy(image, exp)
			image[0], image[vars-1] = poly.Exponent(poly.Weigh(weight, exp).Int64()), poly.Exponent(degree-poly.Total(exp[1:]))
		}).Strip(0)
	})
	general := family.New(tk, vars-1, deformed).GenericBasis()
	affine := func(s *groebner.Session, limit []poly.P) []poly.P {
		return ideal.Degrevlex(s, poly.Each(limit, func(p poly.P) poly.P { return p.Resize(vars - 2) }))
	}
	for k := int32(2); k <= maxTruncation; k += max(1, k/3) {
		cut := truncate(deformed, vars, k)
		showsLimit := func() bool {
			s := groebner.NewSession(tk, modular.NarrowPrimes(tk).Next())
			limit, _ := groebner.AtPrime(s, poly.Each(cut, poly.Primitive), limitBelow(vars, k))
			return ideal.SameHilbertSeries(tk, limit, general) || ideal.IsUnit(affine(s, limit))
		}
		if seen := showsLimit(); seen && showsLimit() {
			return groebner.OverRationals(tk, cut, func(s *groebner.Session, polys []poly.P) []poly.P { return affine(s, limitBelow(vars, k)(s, polys)) })
		}
	}
	task.Leave(task.NotApplicable, "no power of the base variable up to %d shows the limit", maxTruncation)
	return nil
}

// truncate returns the ideal modulo t^k as a module with the basis t^a·s^(k−1−a), where s is a new last variable.
// All products of higher degree in t and s are 0.
func truncate(family []poly.Q, vars int, k int32) (module []poly.Q) {
	for a := range k + 1 {
		exp := make([]int32, vars+1)
		exp[0], exp[vars] = a, k-a
		module = append(module, poly.Term(exp, big.NewRat(1, 1)))
		for _, p := range family {
			module = append(module, p.Select(func(exp []int32) bool { return exp[0]+a < k }).Map(vars+1, func(image, exp []int32) {
				copy(image, exp)
				image[0], image[vars] = exp[0]+a, k-1-exp[0]-a
			}))
		}
	}
	return slices.DeleteFunc(module, func(p poly.Q) bool { return p.Len() == 0 })
}

// limitBelow returns the recipe for the ideal whose product with t^(k−1) lies in that module.
func limitBelow(vars int, k int32) groebner.Recipe {
	order := groebner.Order{}.ThenDegree(-1, 0).Graded(vars + 1)
	return func(s *groebner.Session, module []poly.P) (forms []poly.P) {
		for _, p := range s.Basis(order, module) {
			if p.Exp(0)[0] == k-1 && p.Exp(0)[vars] == 0 {
				forms = append(forms, p.Pick(poly.Variables(1, vars)))
			}
		}
		return forms
	}
}
