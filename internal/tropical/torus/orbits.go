package torus

// The multiplicity of a point inside a maximal cell is the number of orbits that the zeros of its initial ideal make
// under the cell's torus: Maclagan and Sturmfels, "Introduction to tropical geometry", Section 3.4.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Orbits returns the number, with multiplicity, of the orbits of the span's torus in the zeros of polynomials that are
// homogeneous for it. They must be finitely many.
func (t Ideal) Orbits(span *lattice.Span) lattice.Int {
	return t.chart().without(span.Pivots()).orbits(span)
}

// orbits takes a slice at the pivots of the span, which meets each orbit in the same number of points.
func (c chart) orbits(span *lattice.Span) lattice.Int {
	dimension, points := c.zeros()
	if dimension != 0 {
		Unlucky("a cone has no finite multiplicity")
	}
	return points.Div(span.SliceIndex())
}

// Multiplicity takes a saturated basis with zeros. If its tropical variety is a linear space, it returns that space's
// multiplicity. The ideal need not be homogeneous for the space: it may have embedded points, smaller components, or a
// structure that twists along an orbit. A random slice sees only the multiplicities of the largest components.
func (t Ideal) Multiplicity() (_ lattice.Int, isLinear bool) {
	dimension, _ := t.Size()
	if homogeneity := t.Homogeneity(); len(homogeneity) == dimension {
		return t.Orbits(lattice.NewSpan(homogeneity...)), true
	}
	steps := maxPairings
	if len(t.Polys()) == 1 || t.IsLinear() || !mayPair(t.Polys(), new(lattice.Span), t.Vars-dimension, &steps) {
		return lattice.Int{}, false
	}
	characters := t.finiteCharacters()
	if characters == nil {
		return lattice.Int{}, false
	}
	span := lattice.NewSpan(lattice.Kernel(t.Vars, characters.Basis())...)
	if !t.IsModular() {
		return t.chart().atRandom(span.Pivots()).orbits(span), true
	}
	slice := t.Over(span.Pivots())
	if slice.Dimension != 0 {
		Unlucky("a cone has no finite multiplicity")
	}
	return lattice.FromBig(slice.Degree).Div(span.SliceIndex()), true
}

// maxPairings bounds the pairs of terms that mayPair looks at, to about a millisecond.
const maxPairings = 1 << 12

// mayPair is false if no space of the given rank holds the span and, for each term, its quotient by another term of its
// polynomial. No term is then cancelled on an orbit. This settles sparse ideals of high degree without any basis.
func mayPair(polys []poly.P, span *lattice.Span, rank int, steps *int) bool {
	for _, p := range polys {
		for k := range p.Len() {
			*steps -= p.Len()
			if *steps < 0 {
				return true
			}
			var quotients []vector
			for _, j := range ideal.Complement(p.Len(), []int{k}) {
				quotients = append(quotients, lattice.Difference(p.Exp(k), p.Exp(j)))
			}
			if !slices.ContainsFunc(quotients, span.Contains) {
				return span.Rank() < rank && slices.ContainsFunc(quotients, func(q vector) bool { return mayPair(polys, span.With(q), rank, steps) })
			}
		}
	}
	return true
}

// finiteCharacters returns the span of the Laurent monomials that take finitely many values on the zeros, if it has the
// zeros' codimension, and otherwise nil. The tropical variety is then the space orthogonal to it.
//
// If the zeros are orbits, the leading term of each element of the basis is cancelled on them by others, whose quotient
// by it is such a monomial. Conversely, with one such quotient for each element, the leading monomials lie in the
// initial ideal of a lattice ideal, whose codimension is the lattice's rank.
func (t Ideal) finiteCharacters() *lattice.Span {
	var span lattice.Span
	likely := func(_, _ []int32) bool { return true }
	basis := slices.SortedStableFunc(slices.Values(t.Polys()), func(p, q poly.P) int { return p.Len() - q.Len() })
	sieved := false
	for _, p := range basis {
		if p.Len() > maxUnsieved && !sieved {
			// Past the limit of a fibre every term is tried.
			_ = t.Task().Try(func() { likely = t.First().sieve() })
			sieved = true
		}
		lead, tail := p.Exp(0), poly.Variables(1, p.Len())
		if slices.ContainsFunc(tail, func(k int) bool { return span.Contains(lattice.Difference(lead, p.Exp(k))) }) {
			continue
		}
		k := slices.IndexFunc(tail, func(k int) bool { return likely(lead, p.Exp(k)) && t.isFinite(lead, p.Exp(k)) })
		if k < 0 {
			return nil
		}
		span.Add(lattice.Difference(lead, p.Exp(tail[k])))
	}
	return &span
}

// maxUnsieved is the number of terms up to which a saturation for each costs no more than the sieve's two fibres.
const maxUnsieved = 3

// isFinite reports whether the quotient of two monomials misses a random value on the zeros.
func (t Ideal) isFinite(a, b []int32) bool {
	if t.IsModular() {
		return t.missesValues(a, b)
	}
	dimension, _ := t.Apply(func(s *groebner.Session, polys []poly.P) []poly.P {
		return append(slices.Clip(polys), poly.P{Vars: t.Vars, Exps: slices.Concat(a, b), Coefs: []uint32{1, uint32(s.Field.Random())}})
	}).chart().zeros()
	return dimension < 0
}

// sieve returns a test that the quotient of two monomials passes if it is finite: it has one norm on two fibres.
func (t Ideal) sieve() func(a, b []int32) bool {
	fibres := t.Over(ideal.Independent(t.Task(), t.Vars, t.Polys()))
	if fibres.Dimension != 0 {
		Unlucky("a projection is not finite")
	}
	ratios, pencil := make([]uint64, t.Vars), fibres.pencils[0]
	for i, ratio := range pencil.NormRatios() {
		ratios[fibres.order[i]] = ratio
	}
	return func(a, b []int32) bool { return pencil.Monomial(ratios, a) == pencil.Monomial(ratios, b) }
}

// Core returns an ideal of a smaller torus, whose zeros times a torus are isomorphic to these. So it has the same
// Multiplicity. It has no grading with a weight ±1, and no binomial that can be solved.
func (t Ideal) Core() Ideal {
	var factors []int
	for gradings := t.Homogeneity(); ; {
		v := slices.IndexFunc(lattice.Transpose(t.Vars, gradings), func(weights vector) bool { return weights.Content().IsOne() })
		if v < 0 {
			return t.chart().without(factors).peel().Ideal
		}
		factors, gradings = append(factors, v), lattice.KernelIn(gradings, []vector{lattice.Unit(t.Vars, v)})
	}
}
