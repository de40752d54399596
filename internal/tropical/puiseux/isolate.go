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

// hypersurfaceShoots returns the shoots of one equation in one unknown, unless it needs elimination to lose its
// repeated factors.
func hypersurfaceShoots(tk *task.Task, direction *omega.Direction, equation poly.Q) ([]*shoot, bool) {
	if !isWorthFactoring(equation) && !isSquarefree(tk, poly.Primitive(equation)) {
		return nil, false
	}
	var shoots []*shoot
	factors := pieces(tk, equation)
	for _, own := range factors {
		for _, s := range stems(tk, direction, own.Base) {
			atLuckyPrime(tk, func(f *modular.Field) bool {
				g := s.growth(tk, own.Base, f)
				if g == nil {
					return false
				}
				alone, _ := g.local.isolate(factors, func() multiseries.Series { return g.series(0) }, g)
				if alone != nil {
					g.parting = alone.parting
					shoots = append(shoots, &shoot{s.frame, []*strand{g.strand}, int64(own.Exponent)})
				}
				return alone != nil
			})
		}
	}
	return shoots, true
}

// growth returns the stem's root of f, or nil if the prime is unlucky.
func (s *stem) growth(tk *task.Task, f poly.Q, field *modular.Field) *growth {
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
	root := l.newStrand(f, head, g)
	root.heads = [][]monomial{s.head}
	return root.grow(tk, &s.frame, field)
}

// newStrand returns, without its exact head, the strand of the one root of f that is nearest to a head. g is f
// translated by the head.
func (l *local) newStrand(f poly.Q, head []multiseries.Term, g multiseries.Taylor) *strand {
	origin, slope := l.frame.origin(), g[1].Low()
	s := &strand{
		equations: []poly.Q{f}, shifts: []omega.Vector{origin}, slopes: []omega.Vector{slope},
		factors: []omega.Vector{origin}, known: origin, valuations: []omega.Vector{nil}, parting: len(head), support: l.enclose(head, g),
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
func (l *local) rootsFrom(g multiseries.Taylor, exponent omega.Vector) (roots int) {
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
// u tells more of y. It returns the strand without its exact head, nil if the prime is unlucky, and those terms.
func (l *local) isolate(factors []factor.Power, y func() multiseries.Series, u *growth) (*strand, []multiseries.Term) {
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
			return l.newStrand(factors[owner].Base, terms[:taken], translated[owner]), terms[:taken]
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

// representation is a finite cover's sheets with integer coefficients, and the factors of each unknown's polynomial.
type representation struct {
	tk                   *task.Task
	minimal, denominator poly.Q
	numerators           []poly.Q
	factors              [][]factor.Power
}

// eliminantShoots returns all shoots of a finite cover whose first unknowns are the system's.
func eliminantShoots(tk *task.Task, direction *omega.Direction, unknowns int, equations []poly.Q) []*shoot {
	sheets, projections := sheetsOf(tk, len(direction.Weights), unknowns, equations)
	polys := integral(append([]poly.Q{sheets.Minimal, sheets.Denominator}, sheets.Numerators...))
	r := representation{tk, polys[0], polys[1], polys[2:], make([][]factor.Power, unknowns)}
	tk.Parallel(unknowns, func(j int) { r.factors[j] = pieces(tk, projections[j]) })
	found := stems(tk, direction, r.minimal)
	shoots := make([]*shoot, len(found))
	tk.Parallel(len(found), func(i int) {
		atLuckyPrime(tk, func(f *modular.Field) bool {
			shoots[i] = r.shoot(&found[i], f)
			return shoots[i] != nil
		})
	})
	var solutions int64
	for _, s := range shoots {
		solutions += s.solutions() * s.multiplicity
	}
	if solutions != int64(sheets.Degree) {
		panic("the branches do not add up to the degree")
	}
	return shoots
}

// sheet is a root u with the representation at it.
type sheet struct {
	representation
	u           *growth
	point       *multiseries.Point
	denominator multiseries.Series
	reach       omega.Vector // how far u was known when the two were computed
}

// over returns p/G_1 at u, as far as it is known. It vanishes while G_1 does.
func (s *sheet) over(p poly.Q) multiseries.Series {
	l := s.u.local
	if !slices.Equal(s.reach, s.u.root.Known) {
		s.point, s.reach = l.NewPoint(s.u.series(0)), s.u.root.Known
		s.denominator = s.point.Value(l.poly(s.representation.denominator, nil, nil), nil)
	}
	quotient, _ := l.Quo(s.point.Value(l.poly(p, nil, nil), nil), s.denominator, s.reach)
	return l.Cut(quotient, s.reach)
}

// shoot returns the shoot of one stem, or nil if the prime is unlucky.
func (r representation) shoot(stem *stem, f *modular.Field) *shoot {
	s := &sheet{representation: r, u: stem.growth(r.tk, r.minimal, f)}
	if s.u == nil {
		return nil
	}
	// F′/G_1 is the constant series of the multiplicity's inverse.
	l, derivative := s.u.local, poly.Derivative(r.minimal, r.minimal.Vars-1)
	ratio := s.over(derivative)
	for ; ratio.Vanishes(); ratio = s.over(derivative) {
		if l.Less(stem.slope, s.denominator.Low()) || !s.u.deepen(1.5) {
			return nil
		}
	}
	out := &shoot{frame: stem.frame, multiplicity: int64(f.Inv(l.Lead(ratio)[0]))}
	heads := make([][]multiseries.Term, len(r.numerators))
	for j, numerator := range r.numerators {
		var alone *strand
		if alone, heads[j] = l.isolate(r.factors[j], func() multiseries.Series { return s.over(numerator) }, s.u); alone == nil {
			return nil
		}
		// Solutions that agree in this unknown until u parts them differ in another.
		for alone.parting > 0 && l.Less(stem.last, heads[j][alone.parting-1].Exponent.Times(stem.over)) {
			alone.parting--
		}
		out.strands = append(out.strands, alone)
	}
	lists, ok := modular.Reconstruct(modular.FourierPrimes(r.tk), func(f *modular.Field) [][]uint64 {
		other := &sheet{representation: r, u: s.u.grow(r.tk, &stem.frame, f)}
		if other.u == nil || !other.u.root.Refine(s.u.root.Known) {
			return nil
		}
		lists := make([][]uint64, len(heads))
		for j, head := range heads {
			if len(head) == 0 {
				continue
			}
			if lists[j] = slices.Concat(other.u.local.Pick(other.over(r.numerators[j]), head)...); lists[j] == nil {
				return nil
			}
		}
		return lists
	})
	if !ok {
		return nil
	}
	for j, head := range heads {
		out.strands[j].heads = make([][]monomial, 1)
		for i, t := range head {
			out.strands[j].heads[0] = append(out.strands[j].heads[0], monomial{t.Exponent, stem.field.FromRats(lists[j][i*l.Degree : (i+1)*l.Degree])})
		}
	}
	return out
}
