package puiseux

// The second stage for sparse series: each strand grows at one prime to learn its terms, and then at as many as their
// coefficients need.

import (
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/run/task"
)

// solveSparse is Solve by sparse series. It also returns the solutions handed on, counted with multiplicity.
func (e expander) solveSparse(found func(Branch)) (solutions int64, dimension int) {
	shoots, dimension := e.shoots()
	shoots = slices.DeleteFunc(shoots, func(s *shoot) bool { return !e.wants(s) })
	slices.SortStableFunc(shoots, func(a, b *shoot) int { return int(a.solutions() - b.solutions()) })
	if e.first {
		shoots = shoots[:min(1, len(shoots))]
	}
	for _, s := range shoots {
		solutions += s.solutions() * s.multiplicity
	}
	// An order that is too high is refused before any branch has taken long.
	if e.request.Order != nil {
		e.tk.Parallel(len(shoots), func(i int) { e.sample(shoots[i], 2*sampleTerms) })
	}
	e.tk.Parallel(len(shoots), func(i int) {
		b := e.unfold(shoots[i])
		verifySparse(e.tk, e.system, b)
		found(b)
	})
	return solutions, dimension
}

func (e expander) shoots() ([]*shoot, int) {
	s, direction := e.system, e.system.direction()
	if s.Unknowns == 1 && len(s.Equations) == 1 {
		if shoots, ok := hypersurfaceShoots(e.tk, direction, s.Equations[0]); ok {
			return shoots, 0
		}
	}
	equations, dimension, degree := s.finiteFamily(e.tk)
	if dimension != 0 {
		return nil, dimension
	}
	if s.Omega == nil || e.hasty || degree.Cmp(big.NewInt(fewSolutions)) >= 0 {
		if shoots, ok := s.regularShoots(e.tk, degree); ok && e.areBalanced(shoots) {
			return shoots, 0
		}
	}
	return eliminantShoots(e.tk, direction, s.Unknowns, equations), 0
}

// areBalanced reports whether every unknown has its first terms before another of its strand has very many.
// Otherwise elimination is worth its cost, since it lets each grow alone.
func (e expander) areBalanced(shoots []*shoot) bool {
	const few, many = 4, 2000
	e.request = Request{Terms: min(e.request.Terms, few)}
	return all(e.tk, len(shoots), func(i int) bool {
		s := e.sample(shoots[i], many)[0]
		return len(s.cuts) == len(s.heads)
	})
}

func (e expander) wants(s *shoot) bool {
	var valuations []omega.Vector
	for _, strand := range s.strands {
		valuations = append(valuations, strand.valuations...)
	}
	for j, v := range valuations {
		if v == nil && e.system.Torus || e.point != nil && big.NewRat(v[0], s.unit).Cmp(e.point[j]) != 0 {
			return false
		}
	}
	return true
}

// unfold expands a shoot to its branch.
func (e expander) unfold(s *shoot) Branch {
	b, samples := e.newBranch(s.solutions(), s.multiplicity, s.unit), e.sample(s, math.MaxInt)
	minimal, coefficients := s.shown(e.tk, samples).exact()
	b.Minimal = minimal
	for _, sample := range samples {
		for _, c := range sample.cuts {
			series := Series{Error: b.exponent(c.next)}
			for i, t := range c.shown {
				series.Terms = append(series.Terms, Term{coefficients[len(b.Series)][i], b.exponent(t.Exponent)})
			}
			b.Series = append(b.Series, series)
		}
	}
	smooth, described := sync.OnceValue(func() bool { return e.system.isSmoothAt(e.tk, b) }), b.Series
	for _, sample := range samples {
		for j := 0; j < len(sample.cuts) && s.bases() > 1; j, described = j+1, described[1:] {
			described[0].Shape = sample.shape(j, b, smooth)
		}
	}
	return b
}

// shown returns the coefficients of the terms that the samples show.
func (s *shoot) shown(tk *task.Task, samples []*sample) shown {
	u, out := s.unscale(), shown{tk: tk, fixed: 1}
	var terms [][]omega.Vector
	var residues [][][]uint64
	for _, sample := range samples {
		for j, c := range sample.cuts {
			// The factor is a monomial in the base variables, which unscaling leaves as it is.
			terms, out.counts = append(terms, exponentsOf(c.shown, sample.factors[j])), append(out.counts, len(c.shown))
			residues = append(residues, sample.local.Pick(sample.series(j), c.shown))
		}
	}
	if out.surveyed = u.view(samples[0].local.Field, &s.frame, terms, residues); out.surveyed == nil {
		panic("the survey's prime divides a denominator")
	}
	out.at = func(f *modular.Field, counts []int) *view {
		var residues [][][]uint64
		for _, sample := range samples {
			lists, ok := sample.at(f, counts[len(residues):])
			if residues = append(residues, lists...); !ok {
				return nil
			}
		}
		return u.view(f, &s.frame, terms, residues)
	}
	return out
}

// at returns so many coefficients of each series at another prime, unless that is unlucky.
func (s *sample) at(f *modular.Field, counts []int) ([][][]uint64, bool) {
	l, lists := s.local, make([][][]uint64, len(s.cuts))
	end, least := s.known, l.Min(s.known.Sub(s.contact), l.LightestUnit())
	for j, c := range s.cuts {
		if counts[j] == 0 {
			continue
		}
		if past := c.shown[counts[j]-1].Exponent.Add(least).Sub(s.offset(j)); l.Less(end, past) {
			end = past
		}
	}
	g := s.grow(l.Task, l.frame, f)
	if g == nil || !g.root.Refine(end) {
		return nil, false
	}
	for j, c := range s.cuts {
		if lists[j] = g.local.Pick(g.series(j), c.shown[:counts[j]]); len(lists[j]) < counts[j] {
			return nil, false
		}
	}
	return lists, true
}
