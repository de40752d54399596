package puiseux

// Quasi-ordinary points. If a polynomial's leading coefficient and discriminant are a monomial times a unit, every
// root is a monomial times a power series in roots of the base variables (Abhyankar, "On the ramification of
// algebraic functions"). A branch is quasi-ordinary if its conjugates differ by monomials times units, and those
// monomials are its characteristic ones (Lipman, "Topological invariants of quasi-ordinary singularities").

import (
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/interpolate"
	"github.com/tropos/tropos/internal/ring/multiseries"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// searchedTerms is how far a series is searched for a negative exponent where nothing rules one out.
	searchedTerms = 200
	// maxDiscriminantDegree bounds the values that a discriminant is interpolated from.
	maxDiscriminantDegree = 1 << 13
)

func (s *sparseTruncation) seesNegative(j int) bool {
	return slices.ContainsFunc(s.ring.Terms(s.series(j)), func(t multiseries.Term) bool { return !t.Exponent.InOrthant() })
}

// findsNegative looks a little further for an exponent with a negative entry.
func (s *sparseTruncation) findsNegative(j int) bool {
	factor := 1 + 1/float64(s.ring.ramified.bases())
	for rounds := 0; rounds < 20 && len(s.longest()) < searchedTerms && s.deepen(factor); rounds++ {
		if s.seesNegative(j) {
			return true
		}
	}
	return false
}

// lazyOrdinary returns a test of whether the subsystem's one equation is quasi-ordinary at the origin, which the
// direction must point into.
func (s *sparseTruncation) lazyOrdinary() func() bool {
	return sync.OnceValue(func() bool {
		return len(s.equations) == 1 && s.ring.IsPositive() && isWorthFactoring(s.equations[0]) && isQuasiOrdinary(s.ring.Field, s.equations[0])
	})
}

// isQuasiOrdinary reports whether the resultant of p and its derivative is a monomial times a unit. That is so if
// its order on a random line through the origin is the sum of its orders along the coordinate hyperplanes.
func isQuasiOrdinary(f *modular.Field, p poly.Q) bool {
	bases := poly.Variables(0, p.Vars-1)
	total, ok := resultantOrder(f, p, bases)
	for _, k := range bases {
		order, known := resultantOrder(f, p, []int{k})
		total, ok = total-order, ok && known
	}
	return ok && total == 0
}

// resultantOn returns that resultant as a polynomial in s, at the anchor with its moving coordinates times s.
// It fails if the degree is too high.
func resultantOn(f *modular.Field, p poly.Q, anchor []uint64, moving []int) ([]uint64, bool) {
	degree := int64(2*p.DegreeIn(len(anchor))-1) * p.Pick(moving).Degree()
	if degree > maxDiscriminantDegree {
		return nil, false
	}
	through, at := interpolate.NewNewton(f, 1), poly.Restrict(f, p, len(anchor))
	for _, s := range interpolate.RandomNodes(f, int(degree)+1) {
		point := slices.Clone(anchor)
		for _, k := range moving {
			point[k] = f.Mul(point[k], s)
		}
		fibre := at(point)
		through.Add(s, []uint64{f.Resultant(fibre, f.Derivative(fibre))})
	}
	return through.Polys[0], true
}

// resultantOrder returns its order in s at a random anchor.
func resultantOrder(f *modular.Field, p poly.Q, moving []int) (int, bool) {
	resultant, _ := resultantOn(f, p, f.RandomVector(p.Vars-1), moving)
	order := slices.IndexFunc(resultant, func(c uint64) bool { return c != 0 })
	return order, order >= 0
}

// coefficient returns the exponents in the subsystem's equation beside a power of the unknown.
func (s *sparseTruncation) coefficient(power int) (exponents []omega.Vector) {
	p := s.equations[0]
	for i := range p.Coefs {
		if exp := p.Exp(i); int(exp[p.Vars-1]) == power {
			exponents = append(exponents, vector(exp[:p.Vars-1]))
		}
	}
	return exponents
}

// isIntegral reports whether the equation's leading coefficient is a unit.
func (s *sparseTruncation) isIntegral() bool {
	return slices.ContainsFunc(s.coefficient(s.equations[0].DegreeIn(s.ring.ramified.bases())), omega.Vector.IsZero)
}

// ordinaryCone returns a cone for every root of a quasi-ordinary equation other than 0. Their Newton polyhedra add up
// to that of its lowest coefficient, so they have no other edges.
func (s *sparseTruncation) ordinaryCone() *polyhedra.Cone {
	n := s.ring.ramified.bases()
	power, _ := s.equations[0].Range(n)
	lowest := s.coefficient(int(power))
	rays := moved(lowest, slices.MinFunc(lowest, s.ring.Compare).Times(-1))
	return wedge{}.cone(s.ring.Task, n, append(rays, cubicLattice(n, 1)...))
}

// characteristic returns the characteristic exponents of a series in the orthant, or nil unless it is known to be
// quasi-ordinary. They are where its lattice expands, and every exponent must lie above those that it needs.
func (e wedge) characteristic(l *modularRing, b Branch, ordinary func() bool) []Exponent {
	n := l.ramified.bases()
	lattices, found, out := []exponentLattice{cubicLattice(n, l.ramified.unit)}, []omega.Vector(nil), []Exponent{}
	above := func(v omega.Vector, needed int) bool { return needed == 0 || v.Sub(found[needed-1]).InOrthant() }
	for _, v := range e.head {
		needed := slices.IndexFunc(lattices, func(lattice exponentLattice) bool { _, holds := lattice.coordinates(v); return holds })
		if needed < 0 {
			if !above(v, len(found)) {
				return nil
			}
			lattices, found, out = append(lattices, lattices[len(found)].with(1, v)), append(found, v), append(out, b.exponent(v))
		} else if !above(v, needed) {
			return nil
		}
	}
	beyond := !slices.ContainsFunc(e.tail, func(v omega.Vector) bool { return !above(v, len(found)) })
	if len(found) == 0 || beyond && inOrthant(exponents(e.cone(l.Task, n, nil).Rays)...) || ordinary() {
		return out
	}
	return nil
}

// isSmoothAt reports whether a branch starts at a simple solution over the origin, in a positive direction. It is then
// the power series of the implicit function theorem.
func (s System) isSmoothAt(tk *task.Task, b Branch) bool {
	direction, bases := s.direction(), poly.Variables(0, len(s.Roots))
	f := modular.FourierPrimes(tk).Next()
	e, _ := b.field(tk).Residues(f)
	if e == nil || !direction.IsPositive() {
		return false
	}
	start := make([]series.Series, len(b.Series))
	for j, y := range b.Series {
		if len(y.Terms) == 0 {
			continue
		}
		if first := b.vector(y.Terms[0].Exponent); first.IsZero() {
			var ok bool
			if start[j], ok = residues(f, y.Terms[0].Coefficient); !ok {
				return false
			}
		} else if direction.Weight(first) < 0 {
			return false
		}
	}
	fibre := poly.Each(s.Generators, func(p poly.Q) poly.Q {
		p = poly.Primitive(p.Strip(bases...)).Select(func(exp []int32) bool { return poly.Total(exp[:len(bases)]) == 0 })
		return p.Pick(poly.Variables(len(bases)-1, p.Vars))
	})
	program := series.NewSystem(append([]int64{1}, make([]int64, len(start))...), fibre)
	root := series.Root{Evaluator: program.NewEvaluator(series.Ring{Extension: e}, e.Scalar(1)), Y: start}
	_, simple := root.Transversal(len(fibre))
	return simple
}
