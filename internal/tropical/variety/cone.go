package variety

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Gröbner cones of a homogeneous ideal, and the way from one to the next.
// Bogart, Jensen, Speyer, Sturmfels and Thomas, "Computing tropical varieties", Section 4.

// graded is an ideal that is homogeneous in a positive grading, so that every weight gives a monomial order.
type graded struct {
	engine
	vars, dimension int
	basis           []poly.P
	byGrading       groebner.Order
	lineality       []vector
	linear          *lattice.Span // of the lineality space
	projector       lattice.Projector
}

// marked is a reduced basis with its order.
type marked struct {
	order groebner.Order
	basis []poly.P
}

// newGraded takes a reduced degrevlex basis, and homogenises it by a last variable if it has no positive grading.
func (e engine) newGraded(vars int, basis []poly.P) *graded {
	lineality := e.homogeneity(vars, basis)
	grading := e.positiveGrading(vars, lineality)
	if grading == nil {
		return e.newGraded(vars+1, poly.Each(basis, poly.P.Homogenize))
	}
	dimension, _ := ideal.Size(e.tk, vars, basis)
	return &graded{e, vars, dimension, basis, groebner.Order{}.Then(grading.Big()), lineality, lattice.NewSpan(lineality...), lattice.NewProjector(lineality)}
}

// positiveGrading returns a weight in the span that is positive at every variable, or nil if there is none.
func (e engine) positiveGrading(vars int, span []vector) vector {
	if ones := lattice.NewVector(slices.Repeat([]int{1}, vars)...); lattice.NewSpan(span...).Contains(ones) {
		return ones
	}
	bounds := lattice.Each(lattice.Transpose(vars, span), func(v vector) vector { return polyhedra.Homogenize(-1, v) })
	point, outcome := polyhedra.Maximize(e.tk, make(vector, len(span)), bounds)
	if outcome == polyhedra.Infeasible {
		return nil
	}
	return lattice.Combination(span, point[1:])
}

// order returns the order in which the leading term has the least weights, the first one first.
func (g *graded) order(weights ...vector) groebner.Order {
	order := g.byGrading
	for _, w := range weights {
		order = order.Then(w.Neg().Big())
	}
	return order
}

// at computes the basis for some weights afresh.
func (g *graded) at(weights ...vector) *marked {
	order := g.order(weights...)
	return &marked{order, g.Basis(order, g.basis)}
}

// initialForms keeps the terms that weigh as much as the first.
func initialForms(basis []poly.P, w vector) []poly.P {
	return poly.Each(basis, func(p poly.P) poly.P {
		least := w.Weigh(p.Exp(0))
		return p.Select(func(exp []int32) bool { return w.Weigh(exp).Cmp(least) == 0 })
	})
}

// start returns the basis of some maximal cone, and the cone's span. It takes initial ideals at rays of the tropical
// variety until the homogeneity space fills the dimension.
func (g *graded) start() (*marked, []vector) {
	var rays []vector
	initial, span := g.basis, g.lineality
	for len(span) < g.dimension {
		ray := g.someRay(newTorusIdeal(g.vars, initial).without(lattice.NewSpan(span...).Pivots()))
		rays, initial = append(rays, ray), initialForms(g.Basis(g.order(ray), initial), ray)
		span = g.homogeneity(g.vars, initial)
	}
	return g.at(rays...), span
}

// flip returns the basis just beyond a point of the boundary of m's cone, in the given direction. The initial forms
// are those of m at the point. A basis h of their ideal lifts to h less its normal form modulo m.
func (g *graded) flip(m *marked, initial []poly.P, point, direction vector) *marked {
	order := g.order(point, direction)
	lifted := g.Basis(order, initial)
	for i, rest := range g.NormalForms(m.order, m.basis, lifted) {
		lifted[i].Exps, lifted[i].Coefs = append(lifted[i].Exps, rest.Exps...), slices.Concat(lifted[i].Coefs, rest.Coefs)
		for k := lifted[i].Len() - rest.Len(); k < lifted[i].Len(); k++ {
			lifted[i].Coefs[k] = uint32(g.Field.Neg(uint64(lifted[i].Coefs[k])))
		}
	}
	return &marked{order, g.Interreduce(order, lifted)}
}

// cone returns the rays and the cell of a basis's maximal cone, whose span the vectors give with the lineality space.
func (g *graded) cone(m *marked, spanning []vector) ([]vector, polyhedra.Cell) {
	span := g.linear.With()
	var frame []vector
	for _, v := range spanning {
		if span.Add(v) {
			frame = append(frame, g.projector.Project(v))
		}
	}
	var walls polyhedra.RayTable
	lead, form := make(vector, len(frame)), make(vector, len(frame))
	initial := poly.Each(m.basis, func(p poly.P) poly.P {
		for i, v := range frame {
			lead[i] = v.Weigh(p.Exp(0)).Neg()
		}
		return p.Select(func(exp []int32) bool {
			for i, v := range frame {
				form[i] = v.Weigh(exp).Add(lead[i])
			}
			if !form.IsZero() {
				walls.Number(slices.Clone(form).Primitive())
			}
			return form.IsZero()
		})
	})
	cone := polyhedra.FromInequalities(g.tk, len(frame), walls.Rays, nil)
	if span.Rank() != g.dimension || len(cone.Equations)+len(cone.Lines) > 0 {
		unlucky("a cone has the wrong dimension")
	}
	rays := lattice.Each(cone.Rays, func(r vector) vector { return lattice.Combination(frame, r) })
	return rays, polyhedra.Cell{Facets: cone.FacetRays(), Dimension: g.dimension, Multiplicity: g.orbits(g.vars, initial, span)}
}

// link returns the rays of the tropical curve round a ridge, which are 0 at the pivots of the ridge's span.
func (g *graded) link(initial []poly.P, span *lattice.Span) []weighted {
	return g.curve(newTorusIdeal(g.vars, initial).without(span.Pivots()))
}
