package puiseux

// The second stage for sparse series: each subsystem is expanded at one prime to learn its terms, and then at as many
// as their coefficients need.

import (
	"math"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/run/task"
)

// separateSparse picks the wanted germs.
func (e expander) separateSparse(germs []*sparseGerm) (out separated) {
	for _, g := range germs {
		out.solutions += g.solutions() * g.multiplicity
	}
	germs = smallestFirst(e, slices.DeleteFunc(germs, func(g *sparseGerm) bool { return !e.wants(g.valuations(), g.unit) }))
	// An order that is too high is refused before any branch has taken long.
	if e.request.Order != nil {
		e.tk.Parallel(len(germs), func(i int) { e.truncateSparse(germs[i], 2*pilotTerms) })
	}
	for _, g := range germs {
		out.wanted = append(out.wanted, e.newPending(g.solutions(), g.multiplicity, g.unit, g.valuations(), func(b *Branch) { e.fillSparse(g, b) }))
	}
	return out
}

func (g *sparseGerm) valuations() (all []omega.Vector) {
	for _, s := range g.subsystems {
		all = append(all, s.valuations...)
	}
	return inOrder(g, all)
}

// inOrder sorts a list that follows the subsystems by the system's unknowns.
func inOrder[T any](g *sparseGerm, list []T) []T {
	sorted := slices.Clone(list)
	for i, j := range g.unknowns {
		sorted[j] = list[i]
	}
	return sorted
}

// findFirstTerms spends the work that a few terms of every unknown take, so that a route in turns pays for its gaps.
// It does not depend on the request beyond those, and so neither does the route that wins.
func (e expander) findFirstTerms(germs []*sparseGerm) {
	const few = 4
	e.request = Request{Terms: min(e.request.Terms, few)}
	e.tk.Parallel(len(germs), func(i int) { e.truncateSparse(germs[i], math.MaxInt) })
}

// fillSparse gives a germ's branch its field and series.
func (e expander) fillSparse(s *sparseGerm, b *Branch) {
	truncations := e.truncateSparse(s, math.MaxInt)
	minimal, coefficients := s.shown(e.tk, truncations).exact()
	b.Minimal = minimal
	for _, t := range truncations {
		for _, c := range t.cuts {
			series := Series{Error: b.exponent(c.next)}
			for i, term := range c.shown {
				series.Terms = append(series.Terms, Term{coefficients[len(b.Series)][i], b.exponent(term.Exponent)})
			}
			b.Series = append(b.Series, series)
		}
	}
	series := b.Series
	b.Series = inOrder(s, series)
	smooth, described := sync.OnceValue(func() bool { return e.system.isSmoothAt(e.tk, *b) }), series
	for _, t := range truncations {
		for j := 0; j < len(t.cuts) && s.bases() > 1; j, described = j+1, described[1:] {
			described[0].Shape = t.shape(j, *b, smooth)
		}
	}
	b.Series = inOrder(s, series)
}

// shown returns the coefficients of the terms that the truncations show.
func (s *sparseGerm) shown(tk *task.Task, truncations []*sparseTruncation) shown {
	u, out := s.unscale(), shown{tk: tk, fixed: 1}
	var terms [][]omega.Vector
	var residues [][][]uint64
	for _, t := range truncations {
		for j, c := range t.cuts {
			// The factor is a monomial in the base variables, which unscaling leaves as it is.
			terms, out.counts = append(terms, exponentsOf(c.shown, t.factors[j])), append(out.counts, len(c.shown))
			own := make([][]uint64, len(c.shown))
			for i, term := range c.shown {
				own[i] = term.Coefficient
			}
			residues = append(residues, own)
		}
	}
	if out.first = u.reduction(truncations[0].ring.Field, &s.ramified, terms, residues); out.first == nil {
		panic("the truncation's prime divides a denominator")
	}
	out.at = func(f *modular.Field, counts []int) *reduction {
		var residues [][][]uint64
		for _, t := range truncations {
			lists, ok := t.at(f, counts[len(residues):])
			residues = append(residues, lists...)
			if !ok {
				return nil
			}
		}
		return u.reduction(f, &s.ramified, terms, residues)
	}
	return out
}

// at returns so many coefficients of each series at another prime, unless that is unlucky.
func (s *sparseTruncation) at(f *modular.Field, counts []int) ([][][]uint64, bool) {
	l, lists := s.ring, make([][][]uint64, len(s.cuts))
	end, least := s.known, l.Min(s.known.Sub(s.contact), l.LightestUnit())
	for j, c := range s.cuts {
		if counts[j] == 0 || c.ahead != nil {
			continue
		}
		if past := c.shown[counts[j]-1].Exponent.Add(least).Sub(s.offset(j)); l.Less(end, past) {
			end = past
		}
	}
	g := s.modulo(l.Task, l.ramified, f)
	if g == nil || !g.root.Refine(end) {
		return nil, false
	}
	for j, c := range s.cuts {
		y := g.series(j)
		if c.ahead != nil && counts[j] > 0 {
			y = c.ahead.repeat(s.modulo(l.Task, l.ramified, f), j)
		}
		if lists[j] = g.ring.Pick(y, c.shown[:counts[j]]); len(lists[j]) < counts[j] {
			return nil, false
		}
	}
	return lists, true
}
