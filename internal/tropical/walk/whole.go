package walk

// The whole Gröbner fan: Fukuda, Jensen and Thomas, "Computing Gröbner fans". Its maximal cones are those of the term
// orders, and a ridge has a second one if it holds a weight that is negative at every variable.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/permutation"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// NewWhole is NewGraded for a walk over the Gröbner fan of any ideal of polynomials, which need have no grading.
func NewWhole(basis torus.Ideal) *Graded {
	lineality := basis.Homogeneity()
	g := newGraded(basis, basis.Vars, lineality, PositiveGrading(basis.Task(), basis.Vars, lineality))
	g.isWhole = true
	return g
}

// ConeNear computes afresh a cone of the Gröbner fan that holds a weight, which is negative at every variable.
func (g *Graded) ConeNear(weight vector) *Cone {
	order := g.order(weight)
	return g.cone(order, inOrder(g.basis, order), lattice.Identity(g.vars))
}

// inside returns a point inside the cone of some rays at which orders are term orders, or nil if there is none.
func (g *Graded) inside(rays []vector) vector {
	sum := lattice.Sum(g.vars, rays)
	if !g.byGrading.IsDegrevlex() || !slices.ContainsFunc(sum, func(x lattice.Int) bool { return x.Sign() >= 0 }) {
		return sum
	}
	generators := slices.Concat(rays, g.lineality)
	bounds := lattice.Each(lattice.Transpose(g.vars, generators), func(v vector) vector { return polyhedra.Homogenize(-1, v.Neg()) })
	for i := range rays {
		bounds = append(bounds, polyhedra.Homogenize(-1, lattice.Unit(len(generators), i)))
	}
	point, outcome := polyhedra.Maximize(g.tk, make(vector, len(generators)), bounds)
	if outcome == polyhedra.Infeasible {
		return nil
	}
	return lattice.Combination(generators, point[1:])
}

// sides is Link in the Gröbner fan.
func (r *Ridge) sides() []torus.Ray {
	off := slices.IndexFunc(r.from.Rays, func(ray vector) bool { return !slices.ContainsFunc(r.rays, ray.Equal) })
	inwards := r.Span.Reduce(r.from.Rays[off])
	if r.point == nil {
		return []torus.Ray{{Direction: inwards}}
	}
	return []torus.Ray{{Direction: inwards}, {Direction: inwards.Neg()}}
}

// supports is the distinct lists of monomials of the bases' polynomials.
type supports struct {
	list  [][]int32
	known map[string]bool
}

func (s *supports) add(polys []poly.P) {
	for _, p := range polys {
		s.enter(p.Exps)
	}
}

func (s *supports) enter(exps []int32) {
	if key := poly.Key(make([]byte, 0, 256), exps); !s.known[string(key)] {
		s.known[string(key)], s.list = true, append(s.list, slices.Clone(exps))
	}
}

// Supports returns the monomials of each polynomial of each reduced basis, once and in order, after a walk over the
// whole Gröbner fan. Each lists its exponents from the greatest in degrevlex.
func (w *Walk) Supports(tk *task.Task) [][]int32 {
	all := supports{known: map[string]bool{}}
	enter := func(exps []int32, by permutation.Permutation) {
		tk.Poll()
		var monomials [][]int32
		for exp := range slices.Chunk(exps, w.vars) {
			monomials = append(monomials, permutation.Apply(by, exp))
		}
		slices.SortFunc(monomials, func(a, b []int32) int { return poly.Degrevlex(b, a) })
		all.enter(slices.Concat(monomials...))
	}
	for _, exps := range w.supports.list {
		enter(exps, nil)
	}
	for i := 0; i < len(all.list); i++ { //nolint:intrange // the list grows on the way
		for _, p := range w.group.Generators {
			enter(all.list[i], p)
		}
	}
	slices.SortFunc(all.list, slices.Compare)
	return all.list
}
