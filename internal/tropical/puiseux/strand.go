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

// shoot is to sparse series what a germ is to dense ones: a branch known far enough that Newton's iteration finds the
// rest. Its unknowns come in strands, which grow apart from each other.
type shoot struct {
	frame
	strands      []*strand
	multiplicity int64
}

// strand is some unknowns, with a square system of their own that has them as a simple root.
type strand struct {
	equations []poly.Q       // with integer coefficients
	shifts    []omega.Vector // the unknowns are divided by these powers of T
	slopes    []omega.Vector // and the equations by these, which makes the Jacobian a unit
	heads     [][]monomial   // of the divided unknowns

	known, contact omega.Vector // as in multiseries.Root

	factors    []omega.Vector // the system's unknowns are these monomials in the base variables times the strand's
	valuations []omega.Vector // nil for a zero series
	parting    int            // so many terms tell each unknown from its values in other solutions
	support    enclosure
	step       omega.Vector // along which its series are densest; may be nil
}

// local is a frame modulo one prime.
type local struct {
	*multiseries.Ring
	frame  *frame
	lambda []uint64
}

// at returns the frame modulo a prime, or nil if that divides a denominator.
func (f *frame) at(tk *task.Task, field *modular.Field, step omega.Vector) *local {
	e, lambda := f.field.Residues(field, f.lambda...)
	if e == nil {
		return nil
	}
	return &local{&multiseries.Ring{Extension: e, Direction: f.direction, Task: tk, Step: step}, f, lambda}
}

// poly writes an integer polynomial in T, for unknowns divided by T^shifts, and divides it by T^slope. Both may be nil.
func (l *local) poly(p poly.Q, shifts []omega.Vector, slope omega.Vector) multiseries.Poly {
	n := l.frame.bases()
	out, places := multiseries.Poly{Vars: p.Vars - n}, map[string]int{}
	var terms [][]multiseries.Term
	for i, c := range p.Coefs {
		t := multiseries.Term{Exponent: l.frame.height(p.Exp(i), shifts), Coefficient: l.Scalar(l.Int(c.Num()))}
		if slope != nil {
			t.Exponent = t.Exponent.Sub(slope)
		}
		for k, power := range p.Exp(i)[:n] {
			if power > 0 && l.frame.index > 1 {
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

// height returns the power of T in a monomial of the base variables and of unknowns that are the given powers of T.
func (f *frame) height(exp []int32, shifts []omega.Vector) omega.Vector {
	height := vector(exp[:f.bases()]).Times(f.unit)
	for j, shift := range shifts {
		height = height.AddTimes(int64(exp[f.bases()+j]), shift)
	}
	return height
}

// terms reduces exact terms, unless the prime divides a denominator.
func (l *local) terms(head []monomial) ([]multiseries.Term, bool) {
	terms := make([]multiseries.Term, len(head))
	for i, t := range head {
		residue, ok := t.coefficient.Residue(l.Extension)
		if terms[i] = (multiseries.Term{Exponent: t.exponent, Coefficient: residue}); !ok {
			return nil, false
		}
	}
	return terms, true
}

// growth is a strand modulo one prime.
type growth struct {
	*strand
	local *local
	root  multiseries.Root
	from  omega.Vector // where the terms have last begun, at the contact or after a gap
}

// grow returns the strand modulo a prime, or nil if that divides a denominator.
func (s *strand) grow(tk *task.Task, frame *frame, f *modular.Field) *growth {
	l := frame.at(tk, f, s.step)
	if l == nil {
		return nil
	}
	g := &growth{s, l, multiseries.Root{Ring: l.Ring, Known: s.known, Contact: s.contact}, s.contact}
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
func (g *growth) series(j int) multiseries.Series {
	return g.local.Cut(g.root.Y[j], g.root.Known).Shift(g.offset(j))
}

// offset returns the exponent that the system's unknown j has more than the root's.
func (s *strand) offset(j int) omega.Vector { return s.shifts[j].Add(s.factors[j]) }

// gain returns the weight that is known since the terms have last begun.
func (g *growth) gain() float64 { return g.local.Gap(g.root.Known, g.from) }

// skipGap goes to the next term if that is far, and begins anew there. Doubling would overshoot it, and the terms
// after it may be very close together.
func (g *growth) skipGap() {
	if next := g.root.Next(); next != nil && g.local.Gap(next, g.root.Known) > g.gain() {
		g.root.Known, g.from = next, next.Sub(g.known.Sub(g.contact))
	}
}

// deepen multiplies the gain by about the factor, unless the prime is unlucky. Floating point only steers the effort.
func (g *growth) deepen(factor float64) bool {
	const longest = 1 << 32
	more, unit := g.gain()*(factor-1), g.local.LightestUnit()
	ruler := g.local.Min(g.known.Sub(g.contact), unit)
	if more/g.local.Weight(ruler)*float64(max(slices.Max(ruler), -slices.Min(ruler))) > longest {
		ruler = unit
	}
	steps := min(math.Ceil(more/g.local.Weight(ruler)-0.01), 2*omega.MaxEntry)
	return g.root.Refine(g.root.Known.AddTimes(max(1, int64(steps)), ruler))
}
