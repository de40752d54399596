package curve

// Cutting a lifted curve with an equation g needs no resultant. The trace of x·dg/g is a fraction in T with a simple
// pole at each zero of g, whose residue is the value of x there times the multiplicity.

import (
	"fmt"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/checkpoint"
)

// spareOrders is how many orders must confirm a fraction. Each does so by chance once in p times.
const spareOrders = 3

// savedCut cuts with the first of the equations, unless an earlier run did so with the same random choices.
func (d *descent) savedCut(w witness, rest []poly.P) (next []witness, ok bool) {
	if !d.saved || !checkpoint.Kept(d.tk) {
		return d.cut(w, rest[0])
	}
	key := fmt.Sprint(d.P, d.hyperplanes[0].Coefs, len(rest), w.multiplicity, w.minimal[:2], w.coordinates[d.free[0]][:1])
	saved := savedCuts.Once(d.tk, key, func() (out storedCut) {
		next, ok := d.cut(w, rest[0])
		for _, n := range next {
			out.Parts = append(out.Parts, storedWitness{n.minimal, n.coordinates, n.multiplicity})
		}
		return storedCut{out.Parts, ok}
	})
	for _, p := range saved.Parts {
		next = append(next, witness{points{p.Minimal, p.Coordinates}, w.dimension - 1, p.Multiplicity, append(slices.Clip(w.equations), rest[0])})
	}
	return next, saved.OK
}

// lifting calls work on the witness, or else on its parts after deflation. work fails if its witness is singular.
// Multiplicities are those of the ideal only in a complete intersection, so nothing else is deflated if they matter.
func (d *descent) lifting(w witness, work func(witness) bool) bool {
	if w.multiplicity == 1 && work(w) {
		return true
	}
	if len(d.rest) >= len(d.free) && !d.reduced {
		return false
	}
	parts, ok := d.deflate(d.tk, w, maxDeflations)
	return ok && !slices.ContainsFunc(parts, func(part witness) bool { return !work(part) })
}

// cut trades the witness's last hyperplane for the equation g, which vanishes at none of its points.
func (d *descent) cut(w witness, g poly.P) (next []witness, ok bool) {
	dimension, equations := w.dimension-1, append(slices.Clip(w.equations), g)
	ok = d.lifting(w, func(regular witness) bool {
		s, multiplicities, ok := d.meet(regular, g)
		for k := 1; ok && s.count() > 0; k++ {
			part := d.GCD(s.minimal, d.Difference(multiplicities, []uint64{uint64(k)}))
			if len(part) > 1 {
				next = append(next, witness{s.only(d.Field, part), dimension, k * w.multiplicity, equations})
				s = s.only(d.Field, d.Quo(s.minimal, part))
			}
			ok = k < maxStepDegree
		}
		return ok
	})
	return next, ok
}

// meet moves a regular witness's last hyperplane, and returns the points of the torus where g vanishes on the way,
// with the polynomial whose values are their multiplicities.
func (d *descent) meet(w witness, g poly.P) (s points, multiplicities []uint64, ok bool) {
	n := len(w.coordinates)
	hyperplanes, laurent := poly.ResizeAll(d.hyperplanes[:w.dimension], n), g.Resize(n)
	if g.Len() == 2 {
		laurent = g.Shift(negated(g.Exp(0))).Resize(n) // it then has fewer zeros off the torus
	}
	l, ok := d.newLift(d.tk, w.points, slices.Concat(w.equations, hyperplanes[:w.dimension-1]), hyperplanes[w.dimension-1], laurent)
	if !ok {
		return s, nil, false
	}
	weights := []stream{l.monomial(unit(n)).value}
	for _, v := range d.free {
		weights = append(weights, l.monomial(unit(n, v)).value)
	}
	numerators, denominator := l.residuesOf(laurent, weights)
	slope := d.Derivative(denominator)
	if len(d.GCD(denominator, slope)) > 1 {
		return s, nil, false
	}
	// Off the torus, zeros and poles of g may cancel at one point.
	r := remainders{d.Field, d.Monic(d.Quo(denominator, d.GCD(denominator, numerators[0])))}
	if s = (points{r.modulus, make([][]uint64, d.unknowns)}); s.count() == 0 {
		return s, nil, true
	}
	inverse := r.quotient([]uint64{1}, numerators[0])
	for i, v := range d.free {
		s.coordinates[v] = r.mul(numerators[1+i], inverse)
	}
	if s = d.onTorus(s); s.count() == 0 {
		return s, nil, true
	}
	checkDegree(s.count())
	r.modulus = s.minimal
	return s, r.quotient(numerators[0], slope), len(evaluate(r, g, s.coordinates)) == 0
}

func negated(exp []int32) []int32 {
	out := make([]int32, len(exp))
	for v, e := range exp {
		out[v] = -e
	}
	return out
}

// residuesOf returns the trace of x·(dg/dT)/g for each weight x, as fractions with one denominator.
func (l *lift) residuesOf(g poly.P, weights []stream) (numerators [][]uint64, denominator []uint64) {
	coefficient := l.follow(g)
	inverse, _ := l.inverse(coefficient())
	values, rates, duals := newStream(l.width), newStream(l.width), newStream(l.half)
	values.push(l.one)
	found, traces, rooms := l.NewRecurrence(len(weights)), make([]uint64, len(weights)), make([]uint32, len(weights)*l.half)
	for found.Confirmations() < spareOrders {
		checkDegree(found.Length() / 2)
		l.advance()
		k, value, rate := l.order, l.mul(coefficient(), inverse), l.zero()
		values.push(value)
		l.convolve(rate, rates, values, k-1, 0, k-2)
		l.reduce(rate)
		l.scale(rate, l.P-1)
		l.addMultiple(rate, value, uint64(k))
		rates.push(rate)
		duals.push(l.dual(rate))
		l.each(len(weights), k*l.half, func(i int) { traces[i] = l.trace(duals, weights[i], k-1, rooms[i*l.half:]) })
		found.Add(traces)
	}
	return found.Fractions()
}
