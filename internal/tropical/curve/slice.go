package curve

// The image in a plane of a variety of any dimension, if that image is at most a curve. One coordinate x of the plane
// is given a random value. The other is then constant on each component of the slice, so one point of each will do;
// and those points, lifted in x, give the image's equation. A slice has a far lower degree than the variety.

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Slicer finds, modulo primes, the zeros on the torus at which one unknown has a given value.
type Slicer struct {
	system  // its first equation sets the unknown
	unknown int
	value   int64
	schemes []scheme
}

// NewSlicer chooses the ways to the slice. The value must be random.
func NewSlicer(tk *task.Task, unknowns int, equations []poly.Q, unknown int, value int64) *Slicer {
	equations = append([]poly.Q{poly.Binomial(unit(unknowns, unknown), big.NewRat(value, 1))}, equations...)
	s := &Slicer{system: newSystem(tk, unknowns, equations), unknown: unknown, value: value}
	// Schemes are ranked as for a curve, which one more unknown makes of a finite set.
	cylinder := newSystem(tk, unknowns+1, poly.ResizeAll(equations, unknowns+1))
	s.schemes = cylinder.findSchemes(nil, maxDraws)
	for i := range s.schemes {
		s.schemes[i] = s.schemes[i].within(unknowns)
	}
	return s
}

// within drops the unknowns from n on, which no equation has.
func (p scheme) within(n int) scheme {
	p.free, p.moves = slices.DeleteFunc(slices.Clone(p.free), func(v int) bool { return v >= n }), slices.Clone(p.moves)
	for i, m := range p.moves {
		p.moves[i] = &move{m.equations, slices.Clone(m.steps), m.needs}
		for k, s := range m.steps {
			p.moves[i].steps[k].numerator, p.moves[i].steps[k].denominator = s.numerator.Resize(n), s.denominator.Resize(n)
		}
	}
	return p
}

// Slice is points on every component of a slice.
type Slice struct {
	d        *descent
	scheme   scheme
	residues []poly.P // the first sets the unknown
	unknown  int
	origin   uint64
	suspects []uint64
}

// At returns the slice modulo a prime. It leaves if that is unlucky, or if a component is too singular.
func (s *Slicer) At(f *modular.Field) *Slice { return s.at(f, false) }

// Watching is At for a slice that is to be asked for its Verticals.
func (s *Slicer) Watching(f *modular.Field) *Slice { return s.at(f, true) }

func (s *Slicer) at(f *modular.Field, watch bool) *Slice {
	residues, ok := domain.Reduction{Field: f}.Faithfully(s.equations)
	if !ok {
		task.Leave(task.Unlucky, "the prime divides a coefficient")
	}
	for _, scheme := range append(slices.Clip(s.schemes), s.schemes[0]) {
		d := newPrime(f).newDescent(s.tk, s.unknowns, residues, scheme)
		d.reduced = true
		slice := &Slice{d, scheme, residues, s.unknown, f.Int64(s.value), []uint64{1}}
		if watch {
			d.beforeCut = slice.suspect
		}
		d.descend(d.start, d.rest)
		for i := 0; i < len(d.finite) && d.doubt < 0; i++ {
			d.finite[i]()
		}
		if d.doubt < 0 {
			d.beforeCut = nil
			return slice
		}
	}
	task.Leave(task.NotApplicable, "a component is too singular to lift")
	panic("unreachable")
}

// Values returns the monic squarefree polynomial of an unknown's values at the points.
func (s *Slice) Values(y int) []uint64 {
	all := []uint64{1}
	for _, w := range s.d.found {
		all = s.d.Product(all, s.valuesOn(w, y))
	}
	return s.d.Monic(s.d.SquarefreePart(all))
}

func (s *Slice) valuesOn(w witness, y int) []uint64 {
	a := s.d.newAlgebra(w.minimal)
	return a.characteristic(a.from(s.d.Rem(w.coordinates[y], w.minimal)))
}

// Avoid drops the points at which an unknown is a root of a polynomial, or has a value that a larger or simpler
// component has too. Among them are the points that lie on larger components, and could not be lifted.
func (s *Slice) Avoid(y int, values []uint64) {
	all := s.d.found
	slices.SortStableFunc(all, func(a, b witness) int { return cmp.Or(b.dimension-a.dimension, a.multiplicity-b.multiplicity) })
	s.d.found = nil
	for _, w := range all {
		r, value := remainders{s.d.Field, w.minimal}, []uint64(nil)
		for _, c := range slices.Backward(values) {
			value = r.add(r.mul(value, w.coordinates[y]), r.constant(c))
		}
		if w.points = w.only(s.d.Field, s.d.Quo(w.minimal, s.d.GCD(w.minimal, value))); w.count() > 0 {
			s.d.found, values = append(s.d.found, w), s.d.Product(values, s.d.SquarefreePart(s.valuesOn(w, y)))
		}
	}
}

// lifts prepares to move some of the slice's components with it, and to follow a polynomial.
func (s *Slice) lifts(components []witness, watched poly.P) (lifts []*lift) {
	d, fixing := s.d, s.residues[0]
	for _, w := range components {
		hyperplanes := d.hyperplanes[:w.dimension]
		w.equations = slices.DeleteFunc(slices.Clone(w.equations), func(f poly.P) bool { return poly.EqualModulo(f, fixing) })
		w.dimension++
		if !d.lifting(w, func(regular witness) bool {
			n := len(regular.coordinates)
			followed := []poly.P{watched.Resize(n)}
			if d.beforeCut != nil {
				for _, v := range d.free {
					followed = append(followed, monomialOf(unit(n, v)))
				}
			}
			l, ok := d.newLift(d.tk, regular.points, slices.Concat(regular.equations, poly.ResizeAll(hyperplanes, n)), fixing.Resize(n), followed...)
			if ok {
				lifts = append(lifts, l)
			}
			return ok
		}) {
			task.Leave(task.NotApplicable, "a component is too singular to lift")
		}
	}
	return lifts
}

// Slope returns the integer k nearest to the mean of d log y / d log x over the points, if their sum is a small
// integer, and otherwise 0. The image of (x, y/x^k) then tends to have the least degree in x.
func (s *Slice) Slope(y int) int32 {
	d, exp := s.d, unit(s.d.unknowns, y)
	sum, count := uint64(0), 0
	for _, l := range s.lifts(d.found, monomialOf(exp)) {
		l.advance()
		rate := l.monomial(monomialOf(exp).Resize(len(l.monomials[0].exp)).Exps).rates.at(1)
		sum, count = d.Add(sum, uint64(d.vector.Dot(l.dual(l.one), rate))), count+len(l.minimal)-1
	}
	sum = d.Mul(sum, s.origin)
	switch {
	case sum > 0 && sum < maxStepDegree:
		return int32(math.Round(float64(sum) / float64(count)))
	case d.P-sum < maxStepDegree:
		return -int32(math.Round(float64(d.P-sum) / float64(count)))
	}
	return 0
}

// Equation returns the squarefree equation of the image under x and the monomial y, of the components through the
// points. Its coefficients are by ascending power of y and then of x, and the last is 1.
func (s *Slice) Equation(y []int32) [][]uint64 {
	d, width := s.d, 0
	level := poly.P{Vars: d.unknowns, Exps: slices.Concat(y, unit(d.unknowns)), Coefs: []uint32{1, uint32(d.Random())}}
	lifts := s.lifts(d.found, level)
	// The points at which y has a random value are among the poles of a trace, and their number is the degree in x.
	for _, l := range lifts {
		n := len(l.monomials[0].exp)
		_, poles := l.residuesOf(level.Resize(n), []stream{l.monomial(unit(n)).value})
		width += len(poles) - 1
	}
	checkDegree(width)
	return d.moved(d.equationOver(lifts, plane{y: y, width: width}), s.origin, []uint64{1})
}
