package symmetry

import (
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Hold reports whether signed symmetries fix an ideal of the torus over its own field. The cheapest reason is tried
// first: a generator's image is a multiple of a generator, or lies in their span, their ideal, or its saturation.
func Hold(tk *task.Task, exact domain.Ideal, symmetries []Symmetry) bool {
	return hold(tk, exact, symmetries, poly.Variables(0, exact.Param(0)))
}

// HoldInRing is Hold for an ideal of polynomials.
func HoldInRing(tk *task.Task, exact domain.Ideal, symmetries []Symmetry) bool {
	return hold(tk, exact, symmetries, nil)
}

// hold takes the variables that are units.
func hold(tk *task.Task, exact domain.Ideal, symmetries []Symmetry, variables []int) bool {
	if exact.Prime != 0 {
		return true // their signs were found in that very field
	}
	exact.Generators = poly.Each(exact.Generators, func(g poly.Q) poly.Q { return poly.Normal(g.Strip(variables...)) })
	sorted, span := slices.SortedFunc(slices.Values(exact.Generators), poly.Compare), sync.OnceValue(func() *space { return spanOf(tk, exact) })
	var outside []poly.Q
	for _, s := range symmetries {
		for _, g := range exact.Generators {
			tk.Poll()
			image := poly.Normal(apply(s, exact.Domain, g, func(c *big.Rat) *big.Rat { return new(big.Rat).Neg(c) }))
			if _, listed := slices.BinarySearchFunc(sorted, image, poly.Compare); !listed && span().reduce(image).Len() > 0 {
				outside = append(outside, image)
			}
		}
	}
	liesIn := func(recipe groebner.Recipe) bool {
		return poly.InIdeal(tk, groebner.OverRationals(tk, exact.OverRationals().Generators, recipe), outside...)
	}
	return outside == nil || liesIn(ideal.Degrevlex) || variables != nil && liesIn(ideal.Saturate(variables))
}

// space is a rational vector space of polynomials, by a basis with distinct leading monomials.
type space struct {
	tk     *task.Task
	pivots map[string]poly.Q
}

// spanOf returns the span of the generators over their field. Over the rationals, that is the span of their products
// with the powers of the field's generator.
func spanOf(tk *task.Task, exact domain.Ideal) *space {
	s, minimal := &space{tk, map[string]poly.Q{}}, exact.OverRationals().Generators[len(exact.Generators):]
	for _, g := range exact.Generators {
		for power := range exact.Degree() {
			if power > 0 {
				g = poly.Remainder(tk, g.Shift(poly.Variable(g.Vars, g.Vars-1).Exps), poly.Each(minimal, poly.Collect))
			}
			if rest := s.reduce(g); rest.Len() > 0 {
				s.pivots[string(poly.Key(nil, rest.Exp(0)))] = rest
			}
		}
	}
	return s
}

// reduce cancels the leading term of a collected polynomial for as long as it can.
func (s *space) reduce(p poly.Q) poly.Q {
	for p.Len() > 0 {
		s.tk.Poll()
		pivot, ok := s.pivots[string(poly.Key(nil, p.Exp(0)))]
		if !ok {
			break
		}
		factor := new(big.Rat).Quo(p.Coefs[0], pivot.Coefs[0])
		p = poly.Sum(p, poly.Scale(pivot, factor.Neg(factor)))
	}
	return p
}
