package homotopy

// Steps are sized so that Newton's iteration contracts by a set factor: Deuflhard, "Newton methods for nonlinear
// problems". Sizes, conditions and errors here are logarithms to base 2.

import (
	"math"

	"github.com/tropos/tropos/internal/arith/multifloat"
)

// newton makes one step and returns its size, which may be NaN.
func (t *Tracker) newton() float64 { return t.newtonStep(false) }

func (t *Tracker) newtonStep(firmOnly bool) (size float64) {
	t.budget--
	mixed := false
	if t.fine != nil && !firmOnly && t.mixes() {
		size, mixed = t.mixedStep()
	}
	switch {
	case mixed:
	case t.fine != nil:
		size, t.condition = t.fine.newton(t.correction, t.tangent, firmOnly)
	default:
		t.condition = log2(t.newtonInLane())
		size = log2(norm(t.correction))
	}
	t.charge(mixed)
	if t.leak = -t.gain(); !mixed {
		t.leak, t.shortfall = math.Inf(-1), math.Inf(-1)
	}
	if t.condition = max(t.condition, 0); size <= largestCorrection {
		for k, z := range t.correction {
			t.y[k] += z
			t.change[k] += z
		}
	}
	return size
}

// charge counts the work of a Newton step. The cores share one meter, so it is told only now and then.
func (t *Tracker) charge(mixed bool) {
	const overhead, perTerm, batch = 500, 12, 200_000
	n, terms := int64(t.h.n), int64(t.h.terms)
	switch {
	case t.fine == nil:
		t.work += overhead + perTerm*terms + n*n*n
	case mixed:
		t.work += overhead + 4*(terms+n)*multifloat.Cost(t.bits())
	default:
		t.work += overhead + (terms*(n+4)+n*n*n/3)*multifloat.Cost(t.bits())
	}
	t.tk.Poll()
	if t.work > batch {
		t.spend()
	}
}

func (t *Tracker) spend() {
	t.tk.Spend(t.work)
	t.work = 0
}

// exhausted reports whether the corrections are down to noise, and the tangent as good as wanted or as it can be. An
// error across the equations may hide below the noise, and still spoil the tangent until one more step has removed it.
func (t *Tracker) exhausted(size, previous, wanted float64) bool {
	return size <= t.noise() && (previous <= t.noise() || max(t.shortfall, min(size, previous+max(previous, t.leak))+t.condition) < wanted)
}

// polish iterates until the point and its tangent have the accuracy.
func (t *Tracker) polish(accuracy int) bool {
	if !t.adapt(accuracy) {
		return false
	}
	t.settleFirm()
	for last, previous := float64(largestCorrection+1), 0.0; t.adapt(accuracy); {
		size := t.newton()
		if size < last-leastGain && !math.IsInf(t.leak, -1) {
			t.budget++ // mixed steps are many, but cheap
		}
		switch {
		case max(t.shortfall, size+t.sensitivity()) < -float64(accuracy+2), t.exhausted(size, previous, -float64(accuracy+2)) && t.needed(accuracy) <= float64(t.bits()):
			return true
		case !(size < last-1) && !(size < t.noise()) || t.budget < 0:
			return false
		}
		last, previous = max(size, t.noise()+2), size
	}
	return false
}

// target returns the size that a step's first correction should have.
func (t *Tracker) target() float64 { return contraction - t.curvature - float64(2*t.care.Caution) }

// illConditioned is the condition above which errors in different directions behave differently. One across the
// equations is small, but it is squared and then magnified along the direction that they hardly see. The second
// correction can then exceed the first without harm, and only the third shows how near another path is.
const illConditioned = 9

// sensitivity returns by how much the tangent's error may exceed that of the point.
func (t *Tracker) sensitivity() float64 { return max(t.curvature, 1.5*(t.condition-illConditioned)) }

// cancelling is the condition above which the firm coordinates are corrected first.
const cancelling = 36

// settleFirm corrects the coordinates that are well determined. One that is what is left when the others cancel can only
// be corrected once those are very exact, and no prediction is. It returns the size of the first correction.
func (t *Tracker) settleFirm() (first float64, ok bool) {
	if t.fine == nil || t.condition < cancelling {
		return math.Inf(-1), true
	}
	first = t.newtonStep(true)
	for size, last := first, 0.0; size < last-3 && 2*size+t.condition > t.target()-24; {
		size, last = t.newtonStep(true), size
	}
	return first, first < contraction
}

// correct iterates from a prediction. It returns by how much the prediction was better than it need be.
func (t *Tracker) correct() (surplus float64, ok bool) {
	length, largest := log2(norm(t.change[:t.h.n])), largestCorrection-float64(t.care.Caution)
	firm, ok := t.settleFirm()
	if !ok {
		return 0, false
	}
	first := t.newton()
	if !(first <= largest) || !(t.needed(0) <= float64(t.bits())) {
		return 0, false
	}
	size, second, curvature := first, math.Inf(-1), math.Inf(1)
	for iteration, previous := 0, 0.0; !t.exhausted(size, previous, t.target()-6-length); iteration++ {
		next, ill := t.newton(), t.condition > illConditioned
		contracts := next < max(t.noise(), size-2.5-float64(t.care.Caution))
		if !contracts && (iteration > 0 || !ill || !(next <= largest)) || iteration == 9 {
			return 0, false
		}
		if iteration == 0 {
			second = next
		}
		switch {
		case iteration < 2 && next > max(t.noise(), size+t.leak):
			curvature = min(curvature, next-2*size)
		case iteration < 2:
			curvature = min(curvature, t.curvature-0.5)
		}
		// The next prediction relies on the tangent, which is that of the point before the last correction.
		size, previous = next, size
		if (iteration > 0 || !ill) && size < t.target()-4-max(0, t.sensitivity()+length+2) {
			break
		}
	}
	if !math.IsInf(curvature, 1) {
		t.curvature = max(0, curvature, t.curvature-2)
	}
	return min(t.target()-max(first, firm+4), (t.target()-second)/2), true
}
