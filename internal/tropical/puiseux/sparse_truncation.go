package puiseux

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/multiseries"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// MaxTerms bounds the terms of one sparse series that an order may ask for.
	MaxTerms = 1_000_000
	// pilotTerms is how many terms show how fast a series thickens.
	pilotTerms = 100
	// termWork is that of listing a term, as often as one deepening does.
	termWork = 1000
)

// TooManyTermsError refuses an order below which a series has more than MaxTerms terms.
type TooManyTermsError struct{ Estimate float64 }

func (e *TooManyTermsError) Error() string {
	return fmt.Sprintf("a series has about %.2g terms below that order, which passes the limit of %d", e.Estimate, MaxTerms)
}

// sparseTruncation is a subsystem at the prime that shows its terms.
type sparseTruncation struct {
	*sparseExpansion
	order *big.Rat // in units of T; may be nil
	cuts  []sparseCut
}

// sparseCut is the terms to show of one series, and the exponent of the next; that is nil if there is none.
type sparseCut struct {
	shown []multiseries.Term
	next  omega.Vector
	ahead *headStart // nil if the subsystem's root reaches the terms
}

// truncateSparse truncates all subsystems of a germ at one prime, but stops where one has as many terms as the budget.
func (e expander) truncateSparse(s *sparseGerm, budget int) (truncations []*sparseTruncation) {
	var order *big.Rat
	if e.request.Order != nil {
		order = new(big.Rat).Mul(e.request.Order, big.NewRat(s.unit, 1))
	}
	atLuckyPrime(e.tk, func(f *modular.Field) bool {
		truncations = make([]*sparseTruncation, len(s.subsystems))
		return all(e.tk, len(truncations), func(i int) bool {
			truncations[i] = &sparseTruncation{sparseExpansion: s.subsystems[i].modulo(e.tk, &s.ramified, f), order: order}
			return truncations[i].sparseExpansion != nil && truncations[i].truncate(e.request.Terms, budget)
		})
	})
	return truncations
}

// truncate cuts every series at the order and after so many terms, unless the prime is unlucky.
func (s *sparseTruncation) truncate(least, budget int) bool {
	for before, laidOut, silences := -1, 0, 0; len(s.cuts) < len(s.heads); {
		j := len(s.cuts)
		terms := s.ring.Terms(s.series(j))
		count := s.wanted(terms, least)
		if count < len(terms) {
			s.cuts, before = append(s.cuts, sparseCut{shown: terms[:count], next: terms[count].Exponent}), -1
			continue
		}
		var further sparseCut
		if len(terms) == before && len(s.heads) > 1 && s.ring.ramified.bases() == 1 {
			if further = s.cutAhead(j, least); further.ahead != nil {
				s.cuts, before = append(s.cuts, further), -1
				continue
			}
		}
		if len(further.shown) <= len(terms) && s.isFinite(j, len(terms) == before) {
			s.cuts, before = append(s.cuts, sparseCut{shown: terms}), -1
			continue
		}
		longest := s.longest()
		s.ring.Task.Spend(termWork * int64(len(longest)))
		if laidOut < 32 && len(longest) >= max(12, 2*laidOut) {
			laidOut = len(longest)
			if !s.chooseStep(longest) {
				return false
			}
		}
		factor := s.deepening(j, terms, count+1)
		silences++
		if len(terms) != before {
			silences = 0
		} else if factor = 2; silences == 2 && len(longest) <= pilotTerms {
			s.skipGap()
		}
		before = len(terms)
		if len(longest) >= budget {
			return true
		}
		if !s.deepen(factor) {
			return false
		}
	}
	return true
}

// wanted returns how many terms are to be shown of a series that starts with the given ones, or of one that ends there.
func (s *sparseTruncation) wanted(terms []multiseries.Term, least int) int {
	count := len(terms)
	for count > 0 && (s.order == nil || !s.ring.Below(terms[count-1].Exponent, s.order)) {
		count--
	}
	return max(count, least, s.separation, 1)
}

// headStart is how an unknown was taken beyond the others: from a root known so far, by so many passes over some.
type headStart struct {
	known    omega.Vector
	unknowns []int
	passes   int
}

// cutAhead cuts unknown j without deepening the others, as long as that finds terms. If they are too few, it
// returns them without a head start.
func (s *sparseTruncation) cutAhead(j, least int) sparseCut {
	var terms []multiseries.Term
	defer s.ring.SpendWork()
	h, ahead := &headStart{known: s.root.Known, unknowns: newDependence(s.equations).needs(j)}, s.root.NewAhead()
	slices.Reverse(h.unknowns)
	for idle, before := 0, 0; idle <= len(h.unknowns) && h.passes < len(s.longest())+2*len(h.unknowns) && ahead.Advance(h.unknowns); idle++ {
		h.passes++
		terms = s.ring.Terms(ahead.Y[j].Shift(s.offset(j)))
		if count := s.wanted(terms, least); count < len(terms) {
			return sparseCut{terms[:count], terms[count].Exponent, h}
		}
		if ahead.Y[j].End == nil {
			return sparseCut{shown: terms, ahead: h}
		}
		if len(terms) > before {
			idle, before = 0, len(terms)
		}
	}
	return sparseCut{shown: terms}
}

// repeat returns unknown j at another prime, and 0 if that is unlucky.
func (h *headStart) repeat(g *sparseExpansion, j int) multiseries.Series {
	ok := g.root.Refine(h.known)
	ahead := g.root.NewAhead()
	for range h.passes {
		ok = ok && ahead.Advance(h.unknowns)
	}
	if !ok {
		return multiseries.Series{}
	}
	return ahead.Y[j].Shift(g.offset(j))
}

// longest returns the terms of the subsystem's series that has most.
func (g *sparseExpansion) longest() (terms []multiseries.Term) {
	for j := range g.heads {
		if own := g.ring.Terms(g.series(j)); len(own) > len(terms) {
			terms = own
		}
	}
	return terms
}

// chooseStep lays the series out along the step that suits its terms.
func (s *sparseTruncation) chooseStep(terms []multiseries.Term) bool {
	step := multiseries.BestStep(s.ring.Direction, terms)
	if slices.Equal(step, s.step) {
		return true
	}
	s.step = step
	known, from := s.root.Known, s.from
	s.sparseExpansion = s.modulo(s.ring.Task, s.ring.ramified, s.ring.Field)
	s.from = from
	return s.root.Refine(known)
}

// deepening returns the factor to deepen by for so many terms and the order. It refuses an order that is too high.
func (s *sparseTruncation) deepening(j int, terms []multiseries.Term, wanted int) float64 {
	l, gain := s.ring, s.gain()
	from, rank := s.from.Add(s.offset(j)), float64(l.ramified.bases())
	for len(terms) > 0 && l.Less(terms[0].Exponent, from) {
		terms, wanted = terms[1:], wanted-1
	}
	if len(terms) >= 8 {
		early := slices.IndexFunc(terms, func(t multiseries.Term) bool { return l.Gap(t.Exponent, from) > gain/2 })
		if early < 0 {
			early = len(terms)
		}
		rank = max(1, min(rank, math.Round(math.Log2(float64(len(terms))/float64(max(1, early))))))
	}
	factor := math.Pow(float64(wanted)/float64(max(1, len(terms))), 1/rank)
	if s.order != nil {
		order, _ := s.order.Float64()
		asked := order - l.Weight(from)
		factor = max(factor, asked/gain)
		// The series may yet end, but only within its reach.
		sure := asked
		if reach := s.reach(l.ramified, from); gain <= 1.01*reach {
			sure = min(asked, reach)
		}
		if len(terms) >= pilotTerms && sure > 0 {
			rank = min(rank, float64(s.support.cone(l.Task, l.ramified.bases(), nil).Dimension()))
			estimate := func(weight float64) float64 { return float64(len(terms)) * math.Pow(weight/gain, rank) }
			if estimate(sure) > MaxTerms {
				task.Fail(&TooManyTermsError{estimate(asked)})
			}
		}
	}
	return min(1+2/(1+rank), max(1+0.1/rank, 1.02*factor))
}

// reach returns how far beyond an exponent the last term of a finite root of one equation can lie: at the last slope
// of its upper Newton polygon. For several equations it is a guess, the greatest rise within one.
func (s *subsystem) reach(f *ramified, from omega.Vector) float64 {
	reach, n := math.Inf(-1), f.bases()
	if len(s.equations) > 1 {
		for _, rise := range s.support.tail {
			reach = max(reach, f.direction.Weight(rise))
		}
		return reach
	}
	p, top := s.equations[0], omega.Vector(nil)
	degree := int32(p.DegreeIn(n))
	for i := range p.Coefs {
		if height := f.height(p.Exp(i), nil); p.Exp(i)[n] == degree && (top == nil || f.direction.Less(top, height)) {
			top = height
		}
	}
	for i := range p.Coefs {
		if missing := int64(degree - p.Exp(i)[n]); missing > 0 {
			reach = max(reach, f.direction.Gap(f.height(p.Exp(i), nil).Sub(top), from.Times(missing))/float64(missing))
		}
	}
	return reach
}

// isFinite reports whether unknown j has no terms but the known ones. A false answer means only that more are needed.
// A series that was silent at the last deepening gets the dearer test.
func (g *sparseExpansion) isFinite(j int, silent bool) bool {
	point := g.ring.NewPoint(g.root.Y...)
	if newDependence(g.equations).fixes(j, func(i int) bool { return point.Solves(g.root.Equations[i]) }) {
		return true
	}
	if !silent || len(g.heads) == 1 {
		return false
	}
	n := g.ring.ramified.bases()
	inner := lattice.Sum(n, g.support.cone(g.ring.Task, n, nil).Facets)
	return g.root.IsWhole(j, exponents([]lattice.Vector{inner.Primitive()})[0])
}
