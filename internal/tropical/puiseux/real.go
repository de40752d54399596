package puiseux

// Real and positive solutions over a point. Where the solutions are finitely many, all are looked at. Otherwise the
// leading coefficients of one are a real point of the initial ideal, and a simple such point lifts to a real series
// (Speyer and Williams, "The tropical totally positive Grassmannian", for the positive part). So slices are tried until
// one has such a point. Two things show that none has: signs that make some initial form positive, and an initial
// ideal whose zeros are finitely many orbits of a torus, since one slice for each choice of signs then meets all.

import (
	"iter"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
)

const (
	// maxSlices bounds the slices of the initial ideal that are searched, and maxRealLifts those that are lifted.
	maxSlices, maxRealLifts = 400, 12
	// maxSigns bounds the unknowns whose signs are all tried.
	maxSigns = 12
)

// Kind is a sort of solution, for a positive base variable.
type Kind string

// The kinds.
const (
	Any      Kind = ""
	Real     Kind = "real"
	Positive Kind = "positive"
)

// holds reports whether a solution is of the kind in its first unknowns.
func (k Kind) holds(c Conjugate, unknowns int) bool {
	negative := func(series []bigcomplex.Complex) bool { return len(series) == 0 || series[0].Re().Sign() <= 0 }
	return k == Any || c.Real && (k == Real || !slices.ContainsFunc(c.Coefficients[:unknowns], negative))
}

// LiftReal is Lift for the branches that have a solution of the kind that the details ask for, over a real field. It
// reports whether there are any, and gives up if it cannot tell.
func LiftReal(tk *task.Task, system System, point []*big.Rat, request Request, d Details, found func(Branch)) (dimension int, exists bool) {
	s := &realSearch{whole: system.overRationals(), found: found}
	if d.Digits = 1; d.Only == Positive {
		s.positive = system.Unknowns - d.Small
	}
	s.admits = func(b Branch) bool { return len(d.Conjugates(tk, system.Domain, b)) > 0 }
	s.lifting, s.zeros = liftingAt(tk, s.whole, point, request)
	germs := liftPlan.Answer(tk, s.lifting)
	if germs.dimension <= 0 {
		return germs.dimension, s.offer(germs)
	}
	return germs.dimension, s.search()
}

// realSearch is one call of LiftReal.
type realSearch struct {
	*lifting
	whole    System
	zeros    stratum
	positive int // so many of the first unknowns must be
	admits   func(Branch) bool
	found    func(Branch)
}

// offer hands on the branches of the kind, and reports whether there was one.
func (s *realSearch) offer(germs separated) bool {
	var exists atomic.Bool
	s.zeros.blank(germs).expand(s.tk, s.whole, func(b Branch) {
		if s.admits(b) {
			exists.Store(true)
			s.found(b)
		}
	})
	return exists.Load()
}

// search looks for one branch among infinitely many.
func (s *realSearch) search() (exists bool) {
	forms, free := s.initialIdeal(s.tk)
	if s.signsForbid(slices.Concat(forms, initial.InitialForms(slices.Concat(s.system.Generators, s.standard().basis), s.weight))) {
		return false
	}
	if signs := s.signs(free); signs != nil && len(free) == gradings(s.system.Unknowns, forms) &&
		!slices.ContainsFunc(signs, func(values []*big.Rat) bool { return s.mayStart(forms, free, values) }) {
		return false
	}
	guards, lifts := ideal.LeadingCoefficients(s.tk, s.system.Unknowns, forms, free), 0
	for values := range s.candidates(free) {
		if slices.ContainsFunc(guards, func(g poly.Q) bool { return poly.Evaluate(g, free, values).Len() == 0 }) || !s.mayStart(forms, free, values) {
			continue
		}
		germs := s.onSlice(s.standard().basis, free, values)
		for _, p := range germs.wanted {
			if s.offer(separated{wanted: []pending{p}}) {
				return true
			}
		}
		if lifts++; lifts == maxRealLifts {
			break
		}
	}
	task.GiveUp("no solution of that kind was found over the point, and it is not decided whether there is one")
	return false
}

// signs returns every choice of ±1 that some unknowns may have, or nil if those are too many.
func (s *realSearch) signs(unknowns []int) [][]*big.Rat {
	all := [][]*big.Rat{nil}
	for _, j := range unknowns {
		var longer [][]*big.Rat
		for _, start := range all {
			if longer = append(longer, append(slices.Clip(start), big.NewRat(1, 1))); j >= s.positive {
				longer = append(longer, append(slices.Clip(start), big.NewRat(-1, 1)))
			}
		}
		if all = longer; len(all) > 1<<maxSigns {
			return nil
		}
	}
	return all
}

// signsForbid reports whether, for every choice of signs, all terms of some form have the same.
func (s *realSearch) signsForbid(forms []poly.Q) bool {
	signs := s.signs(poly.Variables(0, s.system.Unknowns))
	return signs != nil && !slices.ContainsFunc(signs, func(values []*big.Rat) bool {
		s.tk.Poll()
		return !slices.ContainsFunc(forms, func(p poly.Q) bool {
			sum := 0
			for i, c := range p.Coefs {
				sign := c.Sign()
				for j, k := range p.Exp(i) {
					if k%2 == 1 {
						sign *= values[j].Sign()
					}
				}
				sum += sign
			}
			return sum != 0 && max(sum, -sum) == p.Len()
		})
	})
}

// gradings returns the dimension of the weights for which a reduced basis is homogeneous.
func gradings(vars int, basis []poly.Q) int {
	var edges []lattice.Vector
	for _, p := range basis {
		for i := 1; i < p.Len(); i++ {
			edges = append(edges, lattice.NewVector(vector(p.Exp(i)).Sub(vector(p.Exp(0)))...))
		}
	}
	return len(lattice.Kernel(vars, edges))
}

// candidates yields values for the free unknowns: first ±1, then fractions of growing height and range.
func (s *realSearch) candidates(free []int) iter.Seq[[]*big.Rat] {
	return func(yield func([]*big.Rat) bool) {
		choices, signs := s.tk.Choices("real slice"), s.signs(free)
		for draw := range maxSlices + len(signs) {
			values := make([]*big.Rat, len(free))
			for i, j := range free {
				height := 3 + int64(draw/8)
				values[i] = big.NewRat(1+choices.Int64N(height), 1+choices.Int64N(1+choices.Int64N(height)))
				if draw%4 == 3 {
					reach := 1 + int64(draw/16)
					values[i].Mul(values[i], poly.RatPower(big.NewRat(2, 1), choices.Int64N(2*reach+1)-reach))
				}
				if j >= s.positive && choices.IntN(2) == 0 {
					values[i].Neg(values[i])
				}
			}
			if draw < len(signs) {
				values = signs[draw]
			}
			if !yield(values) {
				return
			}
		}
	}
}

// mayStart reports whether the initial ideal has a point of the kind on a slice, or infinitely many points.
func (s *realSearch) mayStart(forms []poly.Q, free []int, values []*big.Rat) bool {
	n := s.system.Unknowns
	cut := poly.Each(forms, func(p poly.Q) poly.Q { return p.Spread(n+1, poly.Variables(1, n+1)) })
	for i, j := range free {
		cut = append(cut, poly.Binomial(poly.Variable(n+1, 1+j).Exps, values[i]))
	}
	c := newInitialSystem(s.tk, omega.Line(), cut, slices.Repeat([]*big.Rat{new(big.Rat)}, n), true)
	points, finite := c.roots()
	return !finite || slices.ContainsFunc(c.fields(points), func(minimal intpoly.Poly) bool {
		b := Branch{Solutions: int64(minimal.Degree()), Denominators: []int64{1}, Ramification: 1}
		if minimal.Degree() > 1 {
			b.Minimal = minimal
		}
		_, leads := c.start(points, minimal)
		for _, lead := range leads {
			b.Series = append(b.Series, Series{Terms: []Term{{lead.Rats(), Exponent{new(big.Rat)}}}})
		}
		return s.admits(b)
	})
}
