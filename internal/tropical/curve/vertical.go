package curve

// Components on which the sliced unknown x is a root of unity. No random slice meets them, and a slice in another
// unknown costs ten times as much. But each arises at some step of the descent, where the next equation g vanishes on
// a whole component of a special slice. So let x move at each step, and keep the hyperplanes: that value of x is then
// a pole of the traces of dg/g. The few roots of unity among the poles get slices of their own.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// suspect notes the roots of unity at which g may vanish on a component of the slice of w's components.
func (s *Slice) suspect(w witness, g poly.P) {
	d := s.d
	for _, l := range s.lifts([]witness{w}, g) {
		n := len(l.monomials[0].exp)
		weights := []stream{l.monomial(unit(n)).value}
		for _, v := range d.free {
			weights = append(weights, l.monomial(unit(n, v)).value)
		}
		_, poles := l.residuesOf(g.Resize(n), weights)
		poles = d.moved([][]uint64{poles}, s.origin, []uint64{1})[0]
		reversed := slices.Clone(poles)
		slices.Reverse(reversed)
		poles = d.SquarefreePart(d.GCD(poles, modular.Trim(reversed)))
		s.suspects = d.Product(s.suspects, d.Quo(poles, d.GCD(poles, s.suspects)))
	}
}

// Cyclotomic returns the factors of a squarefree polynomial that have the roots of unity of one order each, as far as
// their conjugates could all be roots.
func Cyclotomic(f *modular.Field, p []uint64) (factors [][]uint64) {
	power := []uint64{1}
	// An order below 10^8 is less than 6 times the number of its roots.
	for order := 1; order < 6*(len(p)-1); order++ {
		power = f.Rem(f.Product(power, []uint64{0, 1}), p)
		if common := f.GCD(p, f.Difference(power, []uint64{1})); len(common) > 1 {
			factors, p = append(factors, f.Monic(common)), f.Quo(p, common)
		}
	}
	return factors
}

// Verticals returns the polynomial of the roots of unity that x equals on a component on which y is not constant. The
// slice must come from Watching.
func (s *Slice) Verticals(y int) []uint64 {
	lines := []uint64{1}
	for _, roots := range Cyclotomic(s.d.Field, s.suspects) {
		lines = s.d.Product(lines, s.verticalsAt(roots, y))
	}
	return s.d.SquarefreePart(lines)
}

func (s *Slice) verticalsAt(roots []uint64, y int) []uint64 {
	n, x, equations := s.d.unknowns, s.unknown, slices.Clone(s.residues)
	equations[0] = poly.P{Vars: n}
	for k, c := range slices.Backward(roots) {
		if exp := unit(n); c != 0 {
			exp[x] = int32(k)
			equations[0].Append(exp, uint32(c))
		}
	}
	special := scheme{free: append(slices.Clip(s.scheme.free), x), rest: append([]int{0}, s.scheme.rest...)}
	special.moves = slices.DeleteFunc(slices.Clone(s.scheme.moves), func(m *move) bool { return m.equations[0] == 0 })
	d, lines := s.d.newDescent(s.d.tk, n, equations, special), []uint64{1}
	d.reduced = true
	d.descend(d.start, d.rest)
	for _, w := range d.found {
		if w.dimension > 0 && !d.lifting(w, func(regular witness) bool {
			regular.equations = slices.Concat(regular.equations, poly.ResizeAll(d.hyperplanes[1:w.dimension], len(regular.coordinates)))
			values, ok := d.verticals(regular, plane{x: unit(n, x), y: unit(n, y)})
			lines = d.Product(lines, values)
			return ok
		}) {
			d.doubt = w.dimension
		}
	}
	if d.doubt > 0 {
		task.Leave(task.NotApplicable, "a component at a root of unity is too singular to lift")
	}
	return lines
}
