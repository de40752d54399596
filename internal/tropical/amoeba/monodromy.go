package amoeba

// Points on a slice are all those of their components exactly if their sum moves linearly under parallel shifts, and
// carrying them round loops of slices finds the others: Sommese, Verschelde and Wampler, "Symmetric functions applied to
// decomposing solution sets of polynomial systems" and "Using monodromy to decompose solution sets of polynomial systems
// into irreducible components".

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"github.com/tropos/tropos/internal/numeric/homotopy"
	"github.com/tropos/tropos/internal/ring/poly"
)

const (
	traceAccuracy = 36
	idleLoops     = 12
)

// slide returns the slice from at t = 1, which becomes to at t = 2.
func slide(from, to []homotopy.Term) (terms []homotopy.Term) {
	add := func(plane []homotopy.Term, weight complex128, power int64) {
		for _, t := range plane {
			t.Phase, t.Power = t.Phase*weight, power
			terms = append(terms, t)
		}
	}
	add(from, 2, 0)
	add(from, -1, 1)
	add(to, -1, 0)
	add(to, 1, 1)
	return terms
}

func (c *curve) sliceOf(p *part) poly.Q { return c.slice.Resize(p.unknowns) }

// fill adds the points that monodromy finds, until the trace test passes.
func (c *curve) fill(p *part) error {
	for idle := 0; idle < idleLoops; idle++ {
		care := homotopy.Care{Caution: idle / 4}
		if c.traceIsLinear(p, care) {
			return nil
		}
		home, points := homotopy.Terms(c.sliceOf(p), 1, 0), p.points
		for from, leg := home, 0; leg < 3; leg++ {
			to := home
			if leg < 2 {
				to = homotopy.Terms(c.hyperplane().Resize(p.unknowns), homotopy.RandomPhase(c.rng), 0)
			}
			points, from = c.carry(p.homotopy(slide(from, to)), points, care), to
		}
		for _, x := range points {
			if !slices.ContainsFunc(p.points, func(y homotopy.Point) bool { return x.Fingerprint().Near(y.Fingerprint()) }) {
				p.points, idle = append(p.points, x), -1
			}
		}
	}
	return errors.New("the points on a generic slice fail the trace test")
}

// carry follows points from t = 1 to t = 2, and returns those that arrive.
func (c *curve) carry(h *homotopy.Homotopy, points []homotopy.Point, care homotopy.Care) []homotopy.Point {
	ends := make([]homotopy.Point, len(points))
	h.Each(c.tk, len(points), func(t *homotopy.Tracker, i int) {
		if t.Start(points[i], 0.02, 10, care) && t.MoveTo(math.Ln2, traceAccuracy) {
			ends[i] = t.Point().At(0)
		}
	})
	return slices.DeleteFunc(ends, func(p homotopy.Point) bool { return p.Log == nil })
}

// traceIsLinear compares the change of the points' sum under a parallel shift with its derivative.
func (c *curve) traceIsLinear(p *part, care homotopy.Care) bool {
	from := homotopy.Terms(c.sliceOf(p), 1, 0)
	to := slices.Clone(from)
	to[c.n].Phase += homotopy.RandomPhase(c.rng)
	// For each point and coordinate, what its tangent misses of its change, and the size of that.
	bends, sizes := make([][]complex128, len(p.points)), make([][]float64, len(p.points))
	p.homotopy(slide(from, to)).Each(c.tk, len(p.points), func(t *homotopy.Tracker, i int) {
		if !t.Start(p.points[i], 0.02, traceAccuracy, care) {
			return
		}
		start, tangent := t.Point(), slices.Clone(t.Tangent())
		if !t.MoveTo(math.Ln2, traceAccuracy) {
			return
		}
		for k, y := range t.Point().Log[:c.n] {
			unit := complex(float64(c.scales[k])*math.Ln2, 0)
			before, after := cmplx.Exp(start.Log[k]-unit), cmplx.Exp(y-unit)
			bends[i] = append(bends[i], after-before*(1+tangent[k]))
			sizes[i] = append(sizes[i], cmplx.Abs(after)+cmplx.Abs(before)*(1+cmplx.Abs(tangent[k])))
		}
	})
	for k := range c.n {
		var bend complex128
		var size float64
		for i := range p.points {
			if bends[i] == nil {
				return false
			}
			bend, size = bend+bends[i][k], size+sizes[i][k]
		}
		if !(cmplx.Abs(bend) <= math.Ldexp(size, 4-traceAccuracy)) {
			return false
		}
	}
	return true
}
