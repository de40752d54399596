package walk

// A Gröbner cone needs only the part of its reduced basis up to the degree in which the initial ideal is generated.
// Any weight that picks the same forms from that part gives an initial ideal that holds this one, and has its Hilbert
// series. The initial forms at a ridge generate too, since theirs in turn do. So only the ridge's nearly binomial ideal
// needs a whole basis, which shows that degree, and the long polynomials of high degree are never formed.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/lowdegree"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/torus"
)

const (
	// minSparseVars is the number of variables from which bases are truncated. With fewer, degrees run too high.
	minSparseVars = 7
	// keptDegree is one that a basis keeps if it has it, since a cone that needs more than the last starts afresh.
	keptDegree = 3
)

// sparse returns an ideal as package lowdegree holds it, or nil if that does not suit it.
func sparse(t torus.Ideal) *lowdegree.Ideal {
	if t.Vars < minSparseVars {
		return nil
	}
	fields, images := make([]*modular.Field, t.Primes()), make([][]poly.P, t.Primes())
	for k := range fields {
		var s *groebner.Session
		s, images[k] = t.Image(k)
		fields[k] = s.Field
	}
	return lowdegree.New(t.Vars, fields, images)
}

// expand is the inverse of sparse, at the primes of the walk's ideal.
func (g *Graded) expand(in *lowdegree.Ideal) torus.Ideal { return g.basis.With(in.Images()) }

// truncated returns the maximal cone of an order, whose initial ideal is generated in a degree, or nil if it cannot.
func (g *Graded) truncated(degree int, order, spanning []vector) *Cone {
	if g.sparse == nil || degree == 0 {
		return nil
	}
	weights, fit := lowdegree.NewWeights(order...)
	if !fit {
		return nil
	}
	basis, _ := lowdegree.Basis(g.tk, g.sparse, weights, degree)
	return g.truncatedCone(basis, degree, spanning)
}

func (g *Graded) truncatedCone(basis *lowdegree.Ideal, degree int, spanning []vector) *Cone {
	if basis == nil {
		return nil
	}
	c := g.cone(groebner.Order{}, g.expand(basis), spanning)
	c.sparse, c.degree = basis, degree
	return c
}

// startTruncated is Start, or nil if it cannot.
func (g *Graded) startTruncated() *Cone {
	var rays []vector
	initial, span, degree := g.sparse, g.lineality, 0
	for initial != nil && len(span) < g.dimension {
		ray := g.expand(initial).First().SomeRay(lattice.NewSpan(span...))
		weights, fit := lowdegree.NewWeights(ray)
		if !fit {
			return nil
		}
		if initial, degree = lowdegree.Basis(g.tk, initial, weights, 0); initial == nil {
			return nil
		}
		rays, initial = append(rays, ray), initial.InitialForms(weights, degree)
		span = g.expand(initial).Homogeneity()
	}
	return g.truncated(degree, rays, span)
}

// beyondTruncated is Beyond from a truncated basis, or nil if it cannot.
func (r *Ridge) beyondTruncated(direction vector) *Cone {
	g, from, spanning := r.from.graded, r.from, append(slices.Clip(r.rays), direction)
	weights, fit := lowdegree.NewWeights(r.point, direction)
	if !fit {
		return nil
	}
	across, _ := lowdegree.NewWeights(direction)
	forms, degree := lowdegree.Basis(g.tk, from.sparse.InitialForms(weights, from.degree), across, 0)
	switch {
	case forms == nil:
		return nil
	case degree > from.degree:
		return g.truncated(degree, []vector{r.point, direction}, spanning)
	}
	degree = max(degree, min(from.degree, keptDegree))
	return g.truncatedCone(lowdegree.Lift(g.tk, from.sparse, forms, weights, degree), degree, spanning)
}

// slim returns a ridge that keeps only what Beyond needs, and about the bytes of that.
func (r *Ridge) slim() (_ *Ridge, bytes int) {
	perTerm, c := 8*r.from.graded.vars, r.from
	if c.sparse != nil {
		perTerm, r = 24, &Ridge{Span: r.Span, from: &Cone{graded: c.graded, sparse: c.sparse, degree: c.degree}, rays: r.rays, point: r.point}
	}
	for _, p := range c.basis.Polys() {
		bytes += perTerm * (2 + p.Len())
	}
	return r, bytes
}

// leadsWith reports whether a variable divides a leading monomial of an ideal in which it weighs the most.
func (g *Graded) leadsWith(t torus.Ideal, v int) bool {
	weight := lattice.Unit(g.vars, v)
	var basis *lowdegree.Ideal
	if in := sparse(t); in != nil {
		weights, _ := lowdegree.NewWeights(weight)
		basis, _ = lowdegree.Basis(g.tk, in, weights, 0)
	}
	leads := func(p poly.P) bool { return p.Exp(0)[v] > 0 }
	if basis != nil {
		return slices.ContainsFunc(basis.Images()[0], leads)
	}
	return slices.ContainsFunc(inOrder(t, g.order(weight)).Polys(), leads)
}
