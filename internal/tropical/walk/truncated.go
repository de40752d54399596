package walk

// A Gröbner cone is cut out by those elements of its reduced basis whose initial forms generate the initial ideal. Any
// weight that picks the same forms from them gives an initial ideal that holds this one, and has its Hilbert series.
// Their forms at a ridge generate too, since the forms of those in turn do. So only the ridge's nearly binomial ideal
// needs a whole basis, which shows the next cone's generators, and the long polynomials of high degree are never formed.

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

// truncated returns the reduced basis for an order up to a degree, or nil if it cannot.
func (g *Graded) truncated(degree int, order ...vector) *lowdegree.Ideal {
	if g.sparse == nil || degree == 0 {
		return nil
	}
	weights, fit := lowdegree.NewWeights(order...)
	if !fit {
		return nil
	}
	basis, _ := lowdegree.Basis(g.tk, g.sparse, weights, degree)
	return basis
}

// truncatedCone returns the cone of a truncated basis, if there is one. Another basis with its leading monomials, for
// a first weight that gives the cone's initial ideal, tells which elements are needed.
func (g *Graded) truncatedCone(basis, telling *lowdegree.Ideal, degree int, spanning []vector) *Cone {
	if basis == nil {
		return nil
	}
	needed := basis.Needed(telling)
	c := g.cone(groebner.Order{}, g.expand(needed), spanning)
	c.truncation = truncation{basis, needed, degree}
	return c
}

// truncation is a cone's basis up to a degree, with the elements whose initial forms generate.
type truncation struct {
	sparse, needed *lowdegree.Ideal
	degree         int
}

// startTruncated is Start, or nil if it cannot.
func (g *Graded) startTruncated() *Cone {
	var rays []vector
	var last *lowdegree.Ideal
	initial, span, degree := g.sparse, g.lineality, 0
	for initial != nil && len(span) < g.dimension {
		ray := g.expand(initial).First().SomeRay(lattice.NewSpan(span...))
		weights, fit := lowdegree.NewWeights(ray)
		if !fit {
			return nil
		}
		if last, degree = lowdegree.Basis(g.tk, initial, weights, 0); last == nil {
			return nil
		}
		rays, initial = append(rays, ray), last.Needed(last).InitialForms(weights, degree)
		span = g.expand(initial).Homogeneity()
	}
	return g.truncatedCone(g.truncated(degree, rays...), last, degree, span)
}

// beyondTruncated is Beyond from a truncated basis, or nil if it cannot.
func (r *Ridge) beyondTruncated(direction vector) *Cone {
	g, from, spanning := r.from.graded, r.from, append(slices.Clip(r.rays), direction)
	weights, fit := lowdegree.NewWeights(r.point, direction)
	if !fit {
		return nil
	}
	across, _ := lowdegree.NewWeights(direction)
	forms, degree := lowdegree.Basis(g.tk, from.needed.InitialForms(weights, from.degree), across, 0)
	switch {
	case forms == nil:
		return nil
	case degree > from.degree:
		return g.truncatedCone(g.truncated(degree, r.point, direction), forms, degree, spanning)
	}
	degree = max(degree, min(from.degree, keptDegree))
	return g.truncatedCone(lowdegree.Lift(g.tk, from.sparse, forms, weights, degree), forms, degree, spanning)
}

// slim returns a ridge that keeps only what Beyond needs, and about the bytes of that.
func (r *Ridge) slim() (_ *Ridge, bytes int) {
	c := r.from
	if c.sparse != nil {
		return &Ridge{Span: r.Span, from: &Cone{graded: c.graded, truncation: c.truncation}, rays: r.rays, point: r.point}, 32 * c.sparse.Terms()
	}
	for _, p := range c.basis.Polys() {
		bytes += 256 + 8*len(p.Exps)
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
