// Package walk goes from one Gröbner cone of a tropical variety to the next: Bogart, Jensen, Speyer, Sturmfels and
// Thomas, "Computing tropical varieties", Section 4.
//
// A Cone and a Ridge do not change, so that crossing is a pure function; a Walk only keeps the books. Each basis,
// multiplicity and link is found at all the primes of the ideal.
package walk

import (
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/lowdegree"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/torus"
)

type vector = lattice.Vector

// Graded is an ideal that is homogeneous in a positive grading, so that every weight gives a monomial order.
type Graded struct {
	// Homogenized says that a last variable was added for that.
	Homogenized bool

	isWhole         bool // the cones are all those of the Gröbner fan
	tk              *task.Task
	vars, dimension int
	basis           torus.Ideal
	sparse          *lowdegree.Ideal // the basis again, if those of the cones are truncated
	byGrading       groebner.Order
	lineality       []vector
	linear          *lattice.Span // of the lineality space
	projector       lattice.Projector
}

// NewGraded takes a reduced degrevlex basis, which must have been computed in full at each prime.
func NewGraded(basis torus.Ideal) *Graded {
	lineality := basis.Homogeneity()
	grading := PositiveGrading(basis.Task(), basis.Vars, lineality)
	if grading == nil {
		g := NewGraded(basis.Rewrite(basis.Vars+1, poly.P.Homogenize))
		g.Homogenized = true
		return g
	}
	dimension, _ := basis.Size()
	g := newGraded(basis, dimension, lineality, grading)
	g.sparse = sparse(basis)
	return g
}

func newGraded(basis torus.Ideal, dimension int, lineality []vector, grading vector) *Graded {
	g := &Graded{
		tk: basis.Task(), vars: basis.Vars, dimension: dimension, basis: basis,
		lineality: lineality, linear: lattice.NewSpan(lineality...), projector: lattice.NewProjector(lineality),
	}
	if grading != nil {
		g.byGrading = g.byGrading.Then(grading.Big())
	}
	return g
}

// PositiveGrading returns a weight in the span that is positive at every variable, or nil if there is none.
func PositiveGrading(tk *task.Task, vars int, span []vector) vector {
	if ones := slices.Repeat(vector{lattice.One}, vars); lattice.NewSpan(span...).Contains(ones) {
		return ones
	}
	bounds := lattice.Each(lattice.Transpose(vars, span), func(v vector) vector { return polyhedra.Homogenize(-1, v) })
	point, outcome := polyhedra.Maximize(tk, make(vector, len(span)), bounds)
	if outcome == polyhedra.Infeasible {
		return nil
	}
	return lattice.Combination(span, point[1:])
}

// order returns the order in which the leading term has the least weights, the first one first.
func (g *Graded) order(weights ...vector) groebner.Order {
	order := g.byGrading
	for _, w := range weights {
		order = order.Then(w.Neg().Big())
	}
	return order
}

// Cone is a maximal cone, with a reduced basis for an order inside it.
type Cone struct {
	Rays         []vector
	Facets       [][]int     // by places in Rays
	Multiplicity lattice.Int // 0 in the whole Gröbner fan

	graded *Graded
	order  groebner.Order
	basis  torus.Ideal
	// If there is a truncation, the basis has only its needed elements, and no order.
	truncation
}

// Start returns some maximal cone. It takes initial ideals at rays of the tropical variety until the homogeneity space
// fills the dimension.
func (g *Graded) Start() *Cone {
	if g.isWhole {
		return g.cone(groebner.Order{}, g.basis, lattice.Identity(g.vars))
	}
	if c := g.startTruncated(); c != nil {
		return c
	}
	var rays []vector
	initial, span := g.basis.First(), g.lineality
	for len(span) < g.dimension {
		ray := initial.SomeRay(lattice.NewSpan(span...))
		rays, initial = append(rays, ray), initialForms(inOrder(initial, g.order(ray)), ray)
		span = initial.Homogeneity()
	}
	order := g.order(rays...)
	return g.cone(order, inOrder(g.basis, order), span)
}

// coneOf computes the basis of a known maximal cone afresh, up to a degree that is known to be enough, or else 0.
func (g *Graded) coneOf(rays []vector, degree int) *Cone {
	if basis := g.truncated(degree, lattice.Sum(g.vars, rays)); basis != nil {
		return g.truncatedCone(basis, basis, degree, rays)
	}
	order := g.order(g.inside(rays))
	return g.cone(order, inOrder(g.basis, order), rays)
}

// coneAt computes afresh the cone that leaves the ridge of some rays in a direction of its link.
func (g *Graded) coneAt(ridge []vector, direction vector) *Cone {
	order := g.order(g.inside(ridge), direction)
	return g.cone(order, inOrder(g.basis, order), append(slices.Clip(ridge), direction))
}

func inOrder(basis torus.Ideal, order groebner.Order) torus.Ideal {
	return basis.Replay(func(k int, s *groebner.Session) []poly.P {
		_, polys := basis.Image(k)
		return s.Basis(order, polys)
	})
}

// initialForms keeps the terms that weigh as much as the first.
func initialForms(basis torus.Ideal, w vector) torus.Ideal {
	var least lattice.Int
	return basis.Terms(func(place int, exp []int32) bool {
		weight := w.Weigh(exp)
		if place == 0 {
			least = weight
		}
		return weight.Cmp(least) == 0
	})
}

// cone returns the maximal cone of a basis, whose span the vectors give with the lineality space.
func (g *Graded) cone(order groebner.Order, basis torus.Ideal, spanning []vector) *Cone {
	span := g.linear.With()
	var frame []vector
	for _, v := range spanning {
		if span.Add(v) {
			frame = append(frame, g.projector.Project(v))
		}
	}
	var walls polyhedra.RayTable
	lead, form := make(vector, len(frame)), make(vector, len(frame))
	initial := basis.Terms(func(place int, exp []int32) bool {
		for i, v := range frame {
			weight := v.Weigh(exp)
			if place == 0 {
				lead[i] = weight.Neg()
			}
			form[i] = weight.Add(lead[i])
		}
		if !form.IsZero() {
			walls.Number(slices.Clone(form).Primitive())
		}
		return form.IsZero()
	})
	c := polyhedra.FromInequalities(g.tk, len(frame), walls.Rays, nil)
	if span.Rank() != g.dimension || len(c.Equations)+len(c.Lines) > 0 {
		torus.Unlucky("a cone has the wrong dimension")
	}
	rays := lattice.Each(c.Rays, func(r vector) vector { return lattice.Combination(frame, r) })
	cone := &Cone{Rays: rays, Facets: c.FacetRays(), graded: g, order: order, basis: basis}
	if !g.isWhole {
		cone.Multiplicity = initial.Orbits(span)
	}
	return cone
}

// Ridge is a facet of a maximal cone, seen from that cone.
type Ridge struct {
	// Span is the ridge's, with the lineality space.
	Span *lattice.Span

	from    *Cone
	rays    []vector
	point   vector // nil on the boundary of the Gröbner region
	initial func() torus.Ideal
}

// Ridge returns the facet that has the given rays.
func (c *Cone) Ridge(rays []vector) *Ridge {
	point := c.graded.inside(rays)
	return &Ridge{c.graded.linear.With(rays...), c, rays, point, sync.OnceValue(func() torus.Ideal { return initialForms(c.basis, point) })}
}

// Link returns the directions of the maximal cones round the ridge, which are 0 at the pivots of its span.
func (r *Ridge) Link() []torus.Ray {
	if r.from.graded.isWhole {
		return r.sides()
	}
	return r.initial().Curve(r.Span)
}

// Beyond returns the cone in a direction of the link. A basis h of the ridge's initial ideal lifts to h less its
// normal form modulo the basis of the cone that is left.
func (r *Ridge) Beyond(direction vector) *Cone {
	if r.from.sparse != nil {
		if c := r.beyondTruncated(direction); c != nil {
			return c
		}
		return r.from.graded.coneAt(r.rays, direction)
	}
	order := r.from.graded.order(r.point, direction)
	basis := r.initial().Replay(func(k int, s *groebner.Session) []poly.P {
		_, initial := r.initial().Image(k)
		_, left := r.from.basis.Image(k)
		forms := s.Basis(order, initial)
		lifted := s.NormalForms(r.from.order, left, forms)
		for i, h := range forms {
			rest := poly.ScaleModulo(s.Field, lifted[i], s.Field.Neg(1))
			lifted[i] = poly.P{Vars: h.Vars, Exps: slices.Concat(h.Exps, rest.Exps), Coefs: slices.Concat(h.Coefs, rest.Coefs)}
		}
		return s.Interreduce(order, lifted)
	})
	return r.from.graded.cone(order, basis, append(slices.Clip(r.rays), direction))
}
