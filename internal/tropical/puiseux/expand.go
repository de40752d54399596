package puiseux

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

// expander turns the germs of one system into branches.
type expander struct {
	tk      *task.Task
	system  System
	request Request
	point   []*big.Rat // if set, only germs with these valuations are wanted
	first   bool       // only the smallest branch is wanted
	hasty   bool       // elimination is the last resort even for few solutions; tests compare the two routes
	twists  int64      // how many of the system's roots of t conjugation moves after all
}

// expand hands each branch to found as soon as it is ready, from any goroutine. It returns their solutions, counted
// with multiplicity.
func (e expander) expand(germs []*germ, found func(Branch)) int64 {
	if e.request.Order != nil {
		e.request.Order = new(big.Rat).Mul(e.request.Order, big.NewRat(e.system.Roots[0], 1))
	}
	var surveys []*survey
	atLuckyPrime(e.tk, func(f *modular.Field) (ok bool) {
		surveys, ok = e.survey(germs, f)
		return ok
	})
	var solutions int64
	for _, s := range surveys {
		solutions += s.solutions() * s.multiplicity
	}
	e.tk.Parallel(len(surveys), func(i int) {
		b := e.branch(surveys[i].complete(e.tk, e.request))
		verify(e.tk, e.system, b)
		found(b)
	})
	return solutions
}

// survey parts the wanted germs at one prime, and returns them from the smallest, which are soonest done.
func (e expander) survey(germs []*germ, f *modular.Field) ([]*survey, bool) {
	surveys, wanted := make([]*survey, len(germs)), make([]bool, len(germs))
	ok := all(e.tk, len(germs), func(i int) bool {
		s, ok := newSurvey(germs[i], f), true
		surveys[i], wanted[i] = s, true
		switch {
		case s == nil:
			return false
		case e.point != nil:
			wanted[i], ok = s.hasValuations(e.point)
		case e.system.Torus:
			ok = s.settle(Request{})
			wanted[i] = !slices.ContainsFunc(s.cuts, func(c cut) bool { return len(c.shown) == 0 })
		}
		return ok
	})
	if !ok {
		return nil, false
	}
	var kept []*survey
	for i, s := range surveys {
		if wanted[i] {
			kept = append(kept, s)
		}
	}
	slices.SortStableFunc(kept, func(a, b *survey) int { return int(a.solutions() - b.solutions()) })
	if e.first {
		kept = kept[:min(1, len(kept))]
	}
	return kept, separate(e.tk, kept, e.request)
}

// shown returns the coefficients of the terms that the survey shows. A germ has t = λ·T^e, so T = b·t^(1/e) with
// b^e = 1/λ, and they lie in K(b).
func (s *survey) shown(tk *task.Task) shown {
	radical := s.field.Radical(s.field.Quo(numberfield.Integer(1), s.lambda), s.ramification)
	numberfield.CheckDegree(int64(s.field.Degree() * radical.Degree()))
	look := func(x *expansion, unknowns []series.Laurent) *view {
		tower := s.field.Tower(x.root.Field, radical)
		if tower == nil {
			return nil
		}
		return &view{tower, func(j, from, to int) [][]uint64 { return x.unscaled(tower, unknowns[j], s.cuts[j].shown[from:to]) }}
	}
	out := shown{tk: tk, surveyed: look(s.expansion, s.series), fixed: 1}
	if out.surveyed == nil {
		panic("the survey's prime divides a denominator")
	}
	for _, c := range s.cuts {
		out.counts = append(out.counts, len(c.shown))
	}
	unroll := s.recurrences(tk)
	out.at = func(f *modular.Field, counts []int) *view {
		x := s.at(f)
		if x == nil {
			return nil
		}
		var unknowns []series.Laurent
		var ok bool
		if unroll != nil && slices.Equal(counts, out.counts) {
			unknowns, ok = unroll(x)
		} else {
			unknowns, ok = x.unknowns(s.neededPrecision(counts))
		}
		for j, count := range counts {
			ok = ok && (count == 0 || s.cuts[j].shown[count-1] < unknowns[j].End)
		}
		if !ok {
			return nil
		}
		return look(x, unknowns)
	}
	return out
}

func (e expander) branch(s *survey) Branch {
	b := e.newBranch(s.solutions(), s.multiplicity, s.ramification)
	minimal, coefficients := s.shown(e.tk).exact()
	b.Minimal = minimal
	for j, c := range s.cuts {
		exponent := func(k int64) Exponent { return b.exponent(omega.Vector{k + s.shift(j)*s.ramification}) }
		var series Series
		for i, k := range c.shown {
			series.Terms = append(series.Terms, Term{coefficients[j][i], exponent(k)})
		}
		if !c.whole {
			series.Error = exponent(c.next)
		}
		b.Series = append(b.Series, series)
	}
	return b
}

// newBranch returns a branch without series, whose exponents count in units of 1/unit of the system's base variables.
func (e expander) newBranch(solutions, multiplicity, unit int64) Branch {
	twists := max(1, e.twists)
	b := Branch{Solutions: solutions * twists, Multiplicity: multiplicity, Ramification: unit * twists}
	for _, root := range e.system.Roots {
		b.Denominators = append(b.Denominators, unit*root)
	}
	return b
}

// unscaled returns the coefficients at some ascending exponents once T = b·t^(1/e), where b is the tower's root.
func (x *expansion) unscaled(tower *modular.Tower, s series.Laurent, exponents []int64) [][]uint64 {
	if len(exponents) == 0 {
		return nil
	}
	e, b := tower.Base, tower.Root()
	// b^k is b^(k mod e)·λ^(−k div e), which also serves for negative k.
	turns := floorQuotient(exponents[0], x.ramification)
	_, lambda := x.field.Residues(e.Field, x.lambda)
	if turns > 0 {
		lambda, _ = e.Inverse(lambda)
	}
	power := e.Multiple(tower.Power(b, uint64(exponents[0]-turns*x.ramification)), e.Power(lambda, uint64(max(turns, -turns))))
	out, steps := make([][]uint64, len(exponents)), map[int64][]uint64{}
	for i, k := range exponents {
		if i > 0 && x.ramification > 1 {
			gap := k - exponents[i-1]
			if steps[gap] == nil {
				steps[gap] = tower.Power(b, uint64(gap))
			}
			power = tower.Times(power, steps[gap])
		}
		if out[i] = x.root.Coefficient(s, k); x.ramification > 1 {
			out[i] = e.Multiple(power, out[i])
		}
	}
	return out
}
