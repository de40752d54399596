package puiseux

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/multiseries"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// sparseGerm is to sparse series what a germ is to dense ones: a branch known far enough that Newton's iteration finds the
// rest. Its unknowns come in subsystems, which are expanded apart from each other.
type sparseGerm struct {
	ramified
	subsystems   []*subsystem
	multiplicity int64
	unknowns     []int // the system's, in the order of the subsystems; nil if that is their own
}

// subsystem is some unknowns, with a square system of their own that has them as a simple root.
type subsystem struct {
	equations []poly.Q       // with integer coefficients
	shifts    []omega.Vector // the unknowns are divided by these powers of T
	slopes    []omega.Vector // and the equations by these, which makes the Jacobian a unit
	heads     [][]monomial   // of the divided unknowns

	known, contact omega.Vector // as in multiseries.Root

	factors    []omega.Vector // the system's unknowns are these monomials in the base variables times the subsystem's
	valuations []omega.Vector // nil for a zero series
	separation int            // so many terms tell each unknown from its values in other solutions
	support    wedge
	step       omega.Vector // along which its series are densest; may be nil
}

// modularRing is a ramified ring modulo one prime.
type modularRing struct {
	*multiseries.Ring
	ramified *ramified
	lambda   []uint64
}

// at returns the ring modulo a prime, or nil if that divides a denominator.
func (f *ramified) at(tk *task.Task, field *modular.Field, step omega.Vector) *modularRing {
	e, lambda := f.field.Residues(field, f.lambda...)
	if e == nil {
		return nil
	}
	return &modularRing{&multiseries.Ring{Extension: e, Direction: f.direction, Task: tk, Step: step}, f, lambda}
}

// poly writes an integer polynomial in T, for unknowns divided by T^shifts, and divides it by T^slope. Both may be nil.
func (l *modularRing) poly(p poly.Q, shifts []omega.Vector, slope omega.Vector) multiseries.Poly {
	n := l.ramified.bases()
	out, places := multiseries.Poly{Vars: p.Vars - n}, map[string]int{}
	var terms [][]multiseries.Term
	for i, c := range p.Coefs {
		t := multiseries.Term{Exponent: l.ramified.height(p.Exp(i), shifts), Coefficient: l.Scalar(l.Int(c.Num()))}
		if slope != nil {
			t.Exponent = t.Exponent.Sub(slope)
		}
		for k, power := range p.Exp(i)[:n] {
			if power > 0 && l.ramified.index > 1 {
				t.Coefficient = l.Times(t.Coefficient, l.Power(l.At(l.lambda, k), uint64(power)))
			}
		}
		key := string(poly.Key(nil, p.Exp(i)[n:]))
		if _, seen := places[key]; !seen {
			places[key], terms, out.Exps = len(terms), append(terms, nil), append(out.Exps, p.Exp(i)[n:]...)
		}
		terms[places[key]] = append(terms[places[key]], t)
	}
	for _, list := range terms {
		out.Coefs = append(out.Coefs, l.New(list, nil))
	}
	return out
}

// terms reduces exact terms, unless the prime divides a denominator.
func (l *modularRing) terms(head []monomial) ([]multiseries.Term, bool) {
	terms := make([]multiseries.Term, len(head))
	for i, t := range head {
		residue, ok := t.coefficient.Residue(l.Extension)
		terms[i] = (multiseries.Term{Exponent: t.exponent, Coefficient: residue})
		if !ok {
			return nil, false
		}
	}
	return terms, true
}

// sparseExpansion is a subsystem modulo one prime.
type sparseExpansion struct {
	*subsystem
	ring *modularRing
	root multiseries.Root
	from omega.Vector // where the terms have last begun, at the contact or after a gap
}

// modulo returns the subsystem modulo a prime, or nil if that divides a denominator.
func (s *subsystem) modulo(tk *task.Task, r *ramified, f *modular.Field) *sparseExpansion {
	l := r.at(tk, f, s.step)
	if l == nil {
		return nil
	}
	g := &sparseExpansion{s, l, multiseries.Root{Ring: l.Ring, Known: s.known, Contact: s.contact}, s.contact}
	for j, head := range s.heads {
		terms, ok := l.terms(head)
		if !ok {
			return nil
		}
		g.root.Y = append(g.root.Y, l.New(terms, nil))
		g.root.Equations = append(g.root.Equations, l.poly(s.equations[j], s.shifts, s.slopes[j]))
	}
	return g
}

// series returns unknown j as far as it is known. Its coefficients lack the power of λ that its factor has.
func (g *sparseExpansion) series(j int) multiseries.Series {
	return g.ring.Cut(g.root.Y[j], g.root.Known).Shift(g.offset(j))
}

// offset returns the exponent that the system's unknown j has more than the root's.
func (s *subsystem) offset(j int) omega.Vector { return s.shifts[j].Add(s.factors[j]) }

// gain returns the weight that is known since the terms have last begun.
func (g *sparseExpansion) gain() float64 { return g.ring.Gap(g.root.Known, g.from) }

// skipGap goes to the next term if that is far, and begins anew there. Doubling would overshoot it, and the terms
// after it may be very close together.
func (g *sparseExpansion) skipGap() {
	if next := g.root.Next(); next != nil && g.ring.Gap(next, g.root.Known) > g.gain() {
		g.root.Known, g.from = next, next.Sub(g.known.Sub(g.contact))
	}
}

// deepen multiplies the gain by about the factor, unless the prime is unlucky. Floating point only steers the effort.
func (g *sparseExpansion) deepen(factor float64) bool {
	const longest = 1 << 32
	more, unit := g.gain()*(factor-1), g.ring.LightestUnit()
	ruler := g.ring.Min(g.known.Sub(g.contact), unit)
	if more/g.ring.Weight(ruler)*float64(max(slices.Max(ruler), -slices.Min(ruler))) > longest {
		ruler = unit
	}
	steps := min(math.Ceil(more/g.ring.Weight(ruler)-0.01), 2*omega.MaxEntry)
	ok := g.root.Refine(g.root.Known.AddTimes(max(1, int64(steps)), ruler))
	g.ring.SpendWork()
	return ok
}
