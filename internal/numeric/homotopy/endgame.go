package homotopy

// Near t = 0 a path is a Puiseux series, so dy/ds tends to its valuation: Huber and Verschelde, "Polyhedral end games
// for polynomial continuation". That only proposes the valuation here. A loop round t = 0 then counts it as a winding
// number, and shows whether anything singular is left inside.

import (
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Outcome names how a path ended.
type Outcome int

// The outcomes.
const (
	// Lost is a path that could not be followed to its end with the care that it was given.
	Lost Outcome = iota
	// Regular is a path that ends at a simple solution in the torus.
	Regular
	// Series is a path whose Puiseux series has a known valuation and leading coefficients.
	Series
)

// End is how a path behaves at t = 0. Unless it is lost, x is about Leading·t^(Winding/Turns) there.
type End struct {
	Outcome Outcome
	// Turns of t bring the path back to itself, while each coordinate turns Winding times.
	Turns   int64
	Winding []int64
	// Leading has Accuracy bits in the coordinates that do not wind, and at most double precision in the others.
	Leading  []bigcomplex.Complex
	Accuracy int
	// Last is a point of the path from which the series converges, if the outcome is Series.
	Last Point

	samples int // on the loop
}

// FirstAccuracy is the least accuracy of an End.
const FirstAccuracy = 28

// Finish follows the path to t = 0, for an End of at least the given accuracy unless it is Regular. If there is a wanted,
// it sees each End of a first accuracy, and returns the accuracy to go on to in place of that.
// An End is only wrong if the path changes its course where the change is below that accuracy.
func (t *Tracker) Finish(least int, wanted func(End) int) End {
	const accuracy, maxLoops = 22, 24
	n, top := t.h.n, real(t.y[t.h.n])
	first := min(max(least, FirstAccuracy), 48)
	steepness := max(0.01, t.condition/-Checkpoint)
	d := drift{last: slices.Clone(t.tangent)}
	for depth, loops, nextLoop := 0.0, 0, 0.0; depth < 1e9 && loops < maxLoops; {
		if end, ok := t.jumpToEnd(); ok {
			return end
		}
		// Where the condition grows fast, every bit of depth is dear.
		step, condition := min(max(1, depth/4), max(0.2, depth/8, 8/steepness)), t.condition
		if depth += step; !t.MoveTo(complex(top-depth, imag(t.y[n])), accuracy) {
			break
		}
		steepness = max(0.01, (t.condition-condition)/step)
		if d.observe(t.tangent, step); depth < nextLoop || !(d.remainder/d.rate < 0.2) {
			continue
		}
		// While the condition stays put a simple solution is near, and the jump to it is cheaper than a loop.
		if norm(t.tangent) < 0.25 && t.condition-condition < step/4 && d.rate > 0.8 && depth < 20 {
			continue
		}
		turns, winding := nearestFractions(t.tk, t.tangent, 2*d.remainder+0x1p-20)
		if turns == 0 {
			continue
		}
		loops++
		laps, leeway := loops*(8+int(min(1e4, 4/d.rate/float64(turns)))), float64(loops)*max(0.01, 5*d.remainder/d.rate)
		end, ok := t.loop(guess{turns, winding, laps, min(leeway, maxLeeway)}, max(16, first/2), first)
		goal := first
		if ok && end.Accuracy >= goal {
			if goal = least; wanted != nil {
				goal = wanted(end)
			}
			if goal > end.Accuracy {
				end, ok = t.sharpen(end, goal)
				depth, d = top-real(t.y[n]), drift{rate: d.rate}
			}
		}
		switch {
		case !ok:
			return End{}
		case end.Accuracy >= goal:
			return end
		case goal > first:
			// Something singular lies deeper, about as far as it is faint.
			nextLoop = depth + float64(end.Accuracy)/2
		default:
			nextLoop = depth + min(1/d.rate, depth)*(0.2+float64(goal-end.Accuracy)/20)
		}
	}
	return End{}
}

// sharpen loops again for a higher accuracy, with more samples and on a smaller circle. It goes by stages, so that a
// singularity inside the circle shows before much is spent.
func (t *Tracker) sharpen(end End, goal int) (End, bool) {
	for end.Accuracy < goal {
		stage := goal
		for stage > 4*end.Accuracy {
			stage = (stage + 2) / 3
		}
		gain := min(8, stage/48)
		if gain > 0 && !t.MoveTo(t.y[t.h.n]-complex(float64(end.Turns)*float64(gain)*math.Ln2, 0), FirstAccuracy) {
			return End{}, false
		}
		// The error falls geometrically with the samples, at the rate that the last loop showed or faster.
		samples := 4 + int(1.15*float64(stage)/(float64(end.Accuracy)/float64(end.samples)+float64(gain)))
		var ok bool
		if end, ok = t.loop(guess{end.Turns, end.Winding, 16, maxLeeway}, samples, stage); !ok || end.Accuracy < stage {
			return end, ok
		}
	}
	return end, true
}

// jumpToEnd goes straight to t = 0 if the path has all but arrived at a simple solution.
func (t *Tracker) jumpToEnd() (End, bool) {
	left := math.Log2(norm(t.tangent))
	if !(left < t.target()+3) {
		return End{}, false
	}
	n, condition, tangent := t.h.n, t.condition, slices.Clone(t.tangent)
	t.save()
	for k, slope := range tangent {
		t.change[k] = -slope
	}
	t.change[n] = complex(-2*(float64(t.bits())+condition)-200, 0)
	t.move()
	depth := t.y[n]
	t.y[n] = t.saved[n] // the terms in t are gone, and their rounding errors with them
	noise := t.noise()
	t.y[n] = depth
	// At a singular end the condition jumps, even where the iteration seems to converge.
	for limit, iteration := left-2, 0; iteration < 5; iteration++ {
		size := t.newton()
		if !(size < max(limit, noise)) || !(math.Abs(t.condition-condition) < 1) {
			break
		}
		if iteration > 0 && (size < noise || 2*size+t.curvature < -FirstAccuracy) {
			return End{Outcome: Regular, Turns: 1, Winding: make([]int64, n), Leading: t.Point().Coordinates(), Accuracy: min(FirstAccuracy, int(-noise))}, true
		}
		limit = size - 3
	}
	t.restore()
	t.condition = condition
	copy(t.tangent, tangent)
	return End{}, false
}

// drift watches dy/ds settle. It comes to its limit like e^(rate·s), and has remainder left to go.
type drift struct {
	last            []complex128
	speed, step     float64
	rate, remainder float64
}

func (d *drift) observe(tangent []complex128, step float64) {
	speed := 0.0
	if d.remainder = math.Inf(1); d.last != nil {
		change := distance(tangent, d.last)
		speed = change / step
		switch {
		case change < 0x1p-20 && !(speed < d.speed/2):
			d.rate, d.remainder = max(d.rate, 1/step), change
		case speed < d.speed:
			d.rate = min(8, 2*math.Log(d.speed/speed)/(step+d.step))
			d.remainder = change / math.Expm1(d.rate*step)
		}
	}
	d.last, d.speed, d.step = append(d.last[:0], tangent...), speed, step
}

// nearestFractions returns fractions with a common denominator that are within tolerance of the values, if one is small
// enough to be believed, and otherwise 0. It is the short vector of a lattice, as in Jensen, Leykin and Yu, "Computing
// tropical curves via homotopy continuation", 2.1.
func nearestFractions(tk *task.Task, values []complex128, tolerance float64) (denominator int64, numerators []int64) {
	var fractional []float64 // those that say something new about the denominator
	for _, v := range values {
		if math.Abs(imag(v)) > 2*tolerance || !(math.Abs(real(v)) < 0x1p40) {
			return 0, nil
		}
		part := math.Abs(real(v) - math.Round(real(v)))
		if part > tolerance && !slices.ContainsFunc(fractional, func(x float64) bool { return math.Abs(x-part) < tolerance }) {
			fractional = append(fractional, part)
		}
	}
	denominator = 1
	if len(fractional) > 0 {
		unit := math.Round(256 / tolerance)
		basis := []lattice.BigVector{lattice.BigUnit(1+len(fractional), 0, big.NewInt(256))}
		for k, part := range fractional {
			basis[0][1+k].SetInt64(int64(math.Round(part * unit)))
			basis = append(basis, lattice.BigUnit(1+len(fractional), 1+k, big.NewInt(int64(unit))))
		}
		shortest := lattice.Shorten(tk, basis, nil)[0][0].Int64() / 256
		denominator = max(shortest, -shortest)
	}
	q := float64(denominator)
	for _, v := range values {
		p := math.Round(q * real(v))
		if numerators = append(numerators, int64(p)); math.Abs(q*real(v)-p) > 1.25*q*tolerance || q*tolerance > 0.3 {
			return 0, nil
		}
	}
	return denominator, numerators
}
