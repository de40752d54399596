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

// separate truncates the wanted germs at one prime, so far that their solutions differ.
func (e expander) separate(germs []*germ) (out separated) {
	if e.request.Order != nil {
		e.request.Order = new(big.Rat).Mul(e.request.Order, big.NewRat(e.system.Roots[0], 1))
	}
	var wanted []*truncation
	atLuckyPrime(e.tk, func(f *modular.Field) (ok bool) {
		wanted, ok = e.wantedAt(f, germs)
		return ok && lengthenUntilDistinct(e.tk, wanted, e.request)
	})
	for _, g := range germs {
		out.solutions += g.solutions() * g.multiplicity
	}
	for _, s := range wanted {
		complete := func(b *Branch) { s.complete(e.tk, e.request).fill(e.tk, b) }
		out.wanted = append(out.wanted, e.newPending(s.solutions(), s.multiplicity, s.ramification, s.valuations, complete))
	}
	return out
}

// wantedAt returns the wanted germs at a prime, with their valuations, unless the prime is unlucky.
func (e expander) wantedAt(f *modular.Field, germs []*germ) ([]*truncation, bool) {
	truncations := make([]*truncation, len(germs))
	if !all(e.tk, len(germs), func(i int) bool {
		truncations[i] = newTruncation(germs[i], f)
		return truncations[i] != nil && truncations[i].findValuations(e.point)
	}) {
		return nil, false
	}
	return smallestFirst(e, slices.DeleteFunc(truncations, func(s *truncation) bool { return !e.wants(s.valuations, s.ramification) })), true
}

// wants reports whether solutions are asked for that have the given valuations, in units of 1/unit.
func (e expander) wants(valuations []omega.Vector, unit int64) bool {
	for j, v := range valuations {
		if v == nil && e.system.Torus || e.point != nil && big.NewRat(v[0], unit).Cmp(e.point[j]) != 0 {
			return false
		}
	}
	return true
}

// shown returns the coefficients of the terms that the truncation shows. A germ has t = λ·T^e, so T = b·t^(1/e) with
// b^e = 1/λ, and they lie in K(b).
func (s *truncation) shown(tk *task.Task, quick *recurrences) shown {
	radical := s.field.Radical(s.field.Quo(numberfield.Integer(1), s.lambda), s.ramification)
	numberfield.CheckDegree(int64(s.field.Degree() * radical.Degree()))
	look := func(x *expansion, unknowns []series.Laurent) *reduction {
		tower := s.field.Tower(x.root.Field, radical)
		if tower == nil {
			return nil
		}
		return &reduction{tower, func(j, from, to int) [][]uint64 { return x.unscaled(tower, unknowns[j], s.cuts[j].shown[from:to]) }}
	}
	out := shown{tk: tk, first: look(s.expansion, s.series), fixed: 1}
	if out.first == nil {
		panic("the truncation's prime divides a denominator")
	}
	for _, c := range s.cuts {
		out.counts = append(out.counts, len(c.shown))
	}
	out.at = func(f *modular.Field, counts []int) *reduction {
		x := s.at(f)
		if x == nil {
			return nil
		}
		var unknowns []series.Laurent
		var ok bool
		if quick != nil && slices.Equal(counts, out.counts) {
			unknowns, ok = quick.at(x, len(s.cuts))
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

// fill gives a branch its field and series.
func (s *truncation) fill(tk *task.Task, b *Branch) {
	var coefficients [][][]*big.Rat
	quick, known := s.recurrences(tk), false
	if quick != nil && s.solutions() == 1 {
		coefficients, known = quick.integers(tk, s.cuts)
	}
	if !known {
		b.Minimal, coefficients = s.shown(tk, quick).exact()
	}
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
		out[i] = x.root.Coefficient(s, k)
		if x.ramification > 1 {
			out[i] = e.Multiple(power, out[i])
		}
	}
	return out
}
