package puiseux

// The route that always works, for sparse series. Newton polygons part the roots u of an eliminant, and a rational
// univariate representation gives each unknown's first terms. From the term on that isolates an unknown among the
// roots of its own polynomial, that polynomial alone expands it. So a thin series does not pay for a thick one beside
// it, and its cone does not depend on the choice of u.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/multiseries"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxFactoredDegree is the degree in a base variable past which factoring costs more than the smaller factors save.
const maxFactoredDegree = 200

func isWorthFactoring(p poly.Q) bool {
	return !slices.ContainsFunc(poly.Variables(0, p.Vars), func(v int) bool { return p.DegreeIn(v) > maxFactoredDegree })
}

// pieces returns the factors of a polynomial that hold its unknown, or the polynomial itself.
func pieces(tk *task.Task, p poly.Q) []factor.Power {
	if !isWorthFactoring(p) {
		return []factor.Power{{Base: poly.Primitive(p), Exponent: 1}}
	}
	return slices.DeleteFunc(factor.Multivariate(tk, p), func(q factor.Power) bool { return q.Base.DegreeIn(p.Vars-1) == 0 })
}

// sparseHypersurfaceGerms returns the germs of one equation in one unknown that is squarefree or worth factoring.
func sparseHypersurfaceGerms(tk *task.Task, direction *omega.Direction, equation poly.Q) (germs []*sparseGerm) {
	factors := pieces(tk, equation)
	for _, own := range factors {
		for _, s := range singularParts(tk, direction, own.Base) {
			atLuckyPrime(tk, func(f *modular.Field) bool {
				g := s.expansion(tk, own.Base, f)
				if g == nil {
					return false
				}
				alone, _ := g.ring.isolate(factors, func() multiseries.Series { return g.series(0) }, g)
				if alone != nil {
					g.separation = alone.separation
					germs = append(germs, &sparseGerm{ramified: s.ramified, subsystems: []*subsystem{g.subsystem}, multiplicity: int64(own.Exponent)})
				}
				return alone != nil
			})
		}
	}
	return germs
}

// expansion returns the singular part's root of f, or nil if the prime is unlucky.
func (s *singularPart) expansion(tk *task.Task, f poly.Q, field *modular.Field) *sparseExpansion {
	l := s.at(tk, field, nil)
	if l == nil {
		return nil
	}
	head, ok := l.terms(s.head)
	if !ok {
		return nil
	}
	g := multiseries.NewTaylor(l.poly(f, nil, nil))
	for _, t := range head {
		g = l.Translate(g, t)
	}
	if !slices.Equal(g[1].Low(), s.slope) {
		return nil
	}
	root := l.newSubsystem(f, head, g)
	root.heads = [][]monomial{s.head}
	return root.modulo(tk, &s.ramified, field)
}

// newSubsystem returns, without its exact head, the subsystem of the one root of f that is nearest to a head. g is f
// translated by the head.
func (l *modularRing) newSubsystem(f poly.Q, head []multiseries.Term, g multiseries.Taylor) *subsystem {
	origin, slope := l.ramified.origin(), g[1].Low()
	s := &subsystem{
		equations: []poly.Q{f}, shifts: []omega.Vector{origin}, slopes: []omega.Vector{slope},
		factors: []omega.Vector{origin}, known: origin, valuations: []omega.Vector{nil}, separation: len(head), support: l.wedgeOf(head, g),
	}
	var gain omega.Vector // the least weight that a term can add to an earlier one
	if len(head) > 0 {
		s.known, s.valuations[0] = head[len(head)-1].Exponent.Add(l.LightestUnit()), head[0].Exponent
	}
	if !g[0].Vanishes() {
		s.known = g[0].Low().Sub(slope)
		s.valuations[0] = l.Min(s.valuations[0], s.known)
		for i := 2; i < len(g); i++ {
			if !g[i].Vanishes() {
				gain = l.Min(gain, g[i].Low().Sub(slope).AddTimes(int64(i-1), s.known))
			}
		}
		if terms := l.Terms(g[1]); len(terms) > 1 {
			gain = l.Min(gain, terms[1].Exponent.Sub(slope))
		}
	}
	if gain == nil {
		gain = l.LightestUnit()
	}
	s.contact = s.known.Sub(gain)
	return s
}

// rootsFrom counts the roots of g that have no term below an exponent: its Newton polygon's width from that slope on.
func (l *modularRing) rootsFrom(g multiseries.Taylor, exponent omega.Vector) (roots int) {
	var least omega.Vector
	for i, a := range g {
		if a.Vanishes() {
			continue
		}
		if height := a.Low().AddTimes(int64(i), exponent); !l.Less(least, height) {
			roots, least = i, height
		}
	}
	return roots
}

// isolate takes off the terms of y, which is a root of one of the factors, until it is the only root left. Deepening
// u tells more of y. It returns the subsystem without its exact head, nil if the prime is unlucky, and those terms.
func (l *modularRing) isolate(factors []factor.Power, y func() multiseries.Series, u *sparseExpansion) (*subsystem, []multiseries.Term) {
	translated := make([]multiseries.Taylor, len(factors))
	for i, f := range factors {
		translated[i] = multiseries.NewTaylor(l.poly(f.Base, nil, nil))
	}
	series := y()
	for taken, terms := 0, l.Terms(series); ; {
		next, roots, owner := series.End, 0, 0
		if taken < len(terms) {
			next = terms[taken].Exponent
		}
		for i, g := range translated {
			if count := l.rootsFrom(g, next); count > 0 {
				roots, owner = roots+count, i
			} else {
				translated[i] = nil
			}
		}
		switch {
		case roots == 1:
			return l.newSubsystem(factors[owner].Base, terms[:taken], translated[owner]), terms[:taken]
		case roots > 1 && taken < len(terms):
			for i, g := range translated {
				translated[i] = l.Translate(g, terms[taken])
			}
			taken++
		case roots > 1 && u.deepen(1.5):
			series = y()
			terms = l.Terms(series)
		default:
			return nil, nil
		}
	}
}

// representation is a rational univariate one with integer coefficients, and the factors of each unknown's polynomial.
type representation struct {
	tk                   *task.Task
	minimal, denominator poly.Q
	numerators           []poly.Q
	factors              [][]factor.Power
}

// sparseEliminantGerms returns all sparse germs of a finite cover whose first unknowns are the system's.
func sparseEliminantGerms(tk *task.Task, direction *omega.Direction, unknowns int, equations []poly.Q) []*sparseGerm {
	rur, projections := represent(tk, len(direction.Weights), unknowns, equations)
	polys := integral(append([]poly.Q{rur.Minimal, rur.Denominator}, rur.Numerators...))
	r := representation{tk, polys[0], polys[1], polys[2:], make([][]factor.Power, unknowns)}
	tk.Parallel(unknowns, func(j int) { r.factors[j] = pieces(tk, projections[j]) })
	found := singularParts(tk, direction, r.minimal)
	germs := make([]*sparseGerm, len(found))
	tk.Parallel(len(found), func(i int) {
		atLuckyPrime(tk, func(f *modular.Field) bool {
			germs[i] = r.germ(&found[i], f)
			return germs[i] != nil
		})
	})
	return germs
}

// eliminantRoot is a root u with the representation at it.
type eliminantRoot struct {
	representation
	u           *sparseExpansion
	point       *multiseries.Point
	denominator multiseries.Series
	reach       omega.Vector // how far u was known when the two were computed
}

// over returns p/G_1 at u, as far as it is known. It vanishes while G_1 does.
func (s *eliminantRoot) over(p poly.Q) multiseries.Series {
	l := s.u.ring
	if !slices.Equal(s.reach, s.u.root.Known) {
		s.point, s.reach = l.NewPoint(s.u.series(0)), s.u.root.Known
		s.denominator = s.point.Value(l.poly(s.representation.denominator, nil, nil), nil)
	}
	quotient, _ := l.Quo(s.point.Value(l.poly(p, nil, nil), nil), s.denominator, s.reach)
	return l.Cut(quotient, s.reach)
}

// germ returns the sparse germ of one singular part, or nil if the prime is unlucky.
func (r representation) germ(part *singularPart, f *modular.Field) *sparseGerm {
	s := &eliminantRoot{representation: r, u: part.expansion(r.tk, r.minimal, f)}
	if s.u == nil {
		return nil
	}
	// F′/G_1 is the constant series of the multiplicity's inverse.
	l, derivative := s.u.ring, poly.Derivative(r.minimal, r.minimal.Vars-1)
	ratio := s.over(derivative)
	for ; ratio.Vanishes(); ratio = s.over(derivative) {
		if l.Less(part.slope, s.denominator.Low()) || !s.u.deepen(1.5) {
			return nil
		}
	}
	out := &sparseGerm{ramified: part.ramified, multiplicity: int64(f.Inv(l.Lead(ratio)[0]))}
	heads := make([][]multiseries.Term, len(r.numerators))
	for j, numerator := range r.numerators {
		var alone *subsystem
		if alone, heads[j] = l.isolate(r.factors[j], func() multiseries.Series { return s.over(numerator) }, s.u); alone == nil {
			return nil
		}
		// Solutions that agree in this unknown until u parts them differ in another.
		for alone.separation > 0 && l.Less(part.last, heads[j][alone.separation-1].Exponent.Times(part.over)) {
			alone.separation--
		}
		out.subsystems = append(out.subsystems, alone)
	}
	lists, ok := modular.Reconstruct(modular.FourierPrimes(r.tk), func(f *modular.Field) [][]uint64 {
		other := &eliminantRoot{representation: r, u: s.u.modulo(r.tk, &part.ramified, f)}
		if other.u == nil || !other.u.root.Refine(s.u.root.Known) {
			return nil
		}
		lists := make([][]uint64, len(heads))
		for j, head := range heads {
			if len(head) == 0 {
				continue
			}
			if lists[j] = slices.Concat(other.u.ring.Pick(other.over(r.numerators[j]), head)...); lists[j] == nil {
				return nil
			}
		}
		return lists
	})
	if !ok {
		return nil
	}
	for j, head := range heads {
		out.subsystems[j].heads = make([][]monomial, 1)
		for i, t := range head {
			out.subsystems[j].heads[0] = append(out.subsystems[j].heads[0], monomial{t.Exponent, part.field.FromRats(lists[j][i*l.Degree : (i+1)*l.Degree])})
		}
	}
	return out
}
