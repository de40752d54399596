package decomposition

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/basis"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// Part is a minimal prime over a domain's field.
type Part struct {
	// Generators is its reduced degrevlex basis, with the field's generator as a last variable.
	Generators              []poly.Q
	Dimension, Multiplicity int
	Degree                  *big.Int
}

// Decompose returns the minimal primes of an ideal over a prime or number field, the largest first; on the torus, those that
// hold no unknown.
func Decompose(tk *task.Task, i domain.Ideal, torus bool) []Part {
	q := question{Ideal: i.OverRationals()}
	if torus {
		q.units = i.UnknownVariables()
	}
	if len(i.Generators) == 0 {
		return []Part{{Dimension: i.Unknowns, Multiplicity: 1, Degree: big.NewInt(1)}}
	}
	components := plan.Answer(tk, q)
	parts := make([]Part, len(components))
	for k, c := range components {
		parts[k] = Part{c.Basis, c.Dimension, c.Multiplicity, nil}
		_, parts[k].Degree = ideal.Size(tk, q.Unknowns, c.Basis)
		if i.Minimal != nil {
			overField := basis.Find(tk.Part("basis"), basis.Question{Ideal: domain.Ideal{Domain: i.Domain, Generators: c.Basis}})
			parts[k].Generators, parts[k].Degree = overField.Rational, overField.Degree
		}
	}
	return parts
}

type question struct {
	domain.Ideal
	units []int
}

var plan = route.Plan[question, []Component]{
	Name: "decompose",
	Routes: []route.Route[question, []Component]{
		{Name: "function fields modulo p", When: whenModular, Run: componentsModulo},
		{Name: "factors, sections and function fields", When: whenRational, Run: func(tk *task.Task, q question) []Component {
			return TorusComponents(tk, q.Unknowns, q.Generators, q.units)
		}},
	},
	Checks: []route.Check[question, []Component]{{Name: "same zeros", Confirm: haveSameZeros}},
}

func whenModular(_ *task.Task, q question) route.Choice {
	if q.Prime == 0 {
		return route.Skip("the characteristic is 0")
	}
	return route.Now("the characteristic is positive")
}

func whenRational(_ *task.Task, q question) route.Choice {
	if q.Prime != 0 {
		return route.Skip("the characteristic is positive")
	}
	return route.Now("the characteristic is 0")
}

// haveSameZeros checks that each prime holds the ideal, and that nothing is left once a random hypersurface through
// each is taken away.
func haveSameZeros(tk *task.Task, q question, _ string, components []Component) {
	all := q.Ideal
	for _, c := range components {
		all.Generators = slices.Concat(all.Generators, c.Basis)
	}
	reduction, images := all.Reduce(tk)
	r := modularRing{groebner.NewSession(tk, reduction.Field), q.Unknowns}
	generators, images := images[:len(q.Generators)], images[len(q.Generators):]
	rest := r.with(generators)
	if q.units != nil {
		rest = ideal.Saturate(q.units)(r.Session, rest)
	}
	for _, c := range components {
		prime := images[:len(c.Basis)]
		images = images[len(c.Basis):]
		if !r.holds(prime, generators...) {
			task.Leave(task.Contradicted, "a component of dimension %d does not lie in the zeros", c.Dimension)
		}
		if len(prime) == 0 {
			return
		}
		rest = r.saturate(rest, r.sum(poly.Each(prime, func(g poly.P) poly.P { return poly.ScaleModulo(r.Field, g, r.Field.Random()) })...))
	}
	if dimension, _ := ideal.Size(tk, r.vars, rest); dimension >= 0 {
		task.Leave(task.Contradicted, "zeros of dimension %d lie on no component", dimension)
	}
}
