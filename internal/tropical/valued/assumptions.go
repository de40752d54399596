package valued

// What an answer assumes of the parameters. Its series stay distinct solutions, with their valuations, as long as the
// Newton polygons stay the same. They stay all solutions as long as a Gröbner basis keeps its leading monomials.
//
// The polygons are those of a random form, and their conditions show that. So where every solution starts with a simple
// root of the equations' own initial forms, Hensel's lemma takes their place, and asks only for a Jacobian.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/basis"
	"github.com/tropos/tropos/internal/algebra/parametric"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

type assumptions struct {
	parameterConstants
	question Question
	// Either the polygons' units are needed or the Jacobians, and the others in any case.
	polygons, jacobians, others []unit[field.Fraction]
	singular                    bool // some solution has no such Jacobian
}

func (a *assumptions) visit(x *expansion[field.Fraction], written *field.Field[field.Fraction]) {
	if written == nil && a.question.partial {
		return
	}
	lead, _ := x.exact.Denominator()
	a.polygons = append(a.polygons, unit[field.Fraction]{x.K, lead.Coefs[0]})
	for v, order := range x.orders {
		if order < hensel.Infinite {
			a.others = append(a.others, unit[field.Fraction]{x.K, x.exact.Coordinate(v, order+1).Coefs[0]})
		}
	}
	if written != nil && written.Degree() > 1 {
		derivative := written.Derivative(written.Poly(written.Minimal))
		_, slope := written.Multiplicity(derivative, written.Generator())
		a.others = append(a.others, unit[field.Fraction]{*written, slope})
	}
	if written == nil {
		x.simple = newSimpleStart(a.parameterConstants, a.question, x)
	}
	if a.singular = a.singular || x.simple == nil; !a.singular {
		a.jacobians = append(a.jacobians, unit[field.Fraction]{x.simple.k, x.simple.jacobian})
	}
}

// conditions returns the norms of the units, and the poles of the branches' coefficients.
func (a *assumptions) conditions(branches []Branch) (out []poly.Q) {
	units := a.jacobians
	if a.singular {
		units = a.polygons
	}
	for _, u := range slices.Concat(units, a.others) {
		norm := a.Norm(u.value, u.field.Minimal)
		out = slices.Concat(out, a.Poles(norm), a.Poles(a.Inv(norm)))
	}
	for _, b := range branches {
		printed := slices.Clone(b.Minimal)
		for _, s := range b.Series {
			for _, t := range s.Terms {
				printed = append(printed, t.Coefficient...)
			}
		}
		for _, c := range printed {
			out = append(out, a.Poles(c)...)
		}
	}
	slices.SortFunc(out, poly.Compare)
	d := a.question.Domain
	return poly.Each(slices.CompactFunc(out, poly.Equal), func(p poly.Q) poly.Q { return p.Spread(d.Vars(), poly.Variables(d.Param(0), d.Vars())) })
}

// conditions returns those under which solutions of some dimension keep their number, if they are finitely many.
func (q Question) conditions(tk *task.Task, dimension int) (out []poly.Q) {
	if q.Params == 0 || q.partial || dimension > 0 {
		return nil
	}
	// The base variable becomes the last parameter.
	order := append(poly.Variables(1, q.Vars()), 0)
	moved := func(polys []poly.Q) []poly.Q { return poly.Each(polys, func(p poly.Q) poly.Q { return p.Pick(order) }) }
	whole := domain.Ideal{Domain: domain.Domain{Unknowns: q.Unknowns, Params: q.Params + 1}, Generators: moved(q.Written)}
	for _, lead := range parametric.Conditions(tk.Part("conditions"), parametric.Question{
		Question: basis.Question{Ideal: whole, Torus: q.Torus}, Denominators: moved(q.Denominators),
	}) {
		// It is not 0 as a function of the base variable while any one of its coefficients is not.
		simplest := slices.MinFunc(lead.Spread(q.Vars(), order).Coefficients(0), func(f, g poly.Q) int {
			return 2*int(f.Strip(0).Degree()-g.Strip(0).Degree()) + min(max(f.Len()-g.Len(), -1), 1)
		})
		out = append(out, simplest.Strip(0))
	}
	return out
}
