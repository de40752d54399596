package homotopy

// Near t = 0 a path is a Puiseux series, so dy/ds tends to its valuation: Huber and Verschelde, "Polyhedral end games
// for polynomial continuation". That only proposes the valuation here. A loop round t = 0 then counts it as a winding
// number, and shows whether anything singular is left inside.

import (
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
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

// The endgame's constants. Depths are in −log t. They decide the cost and which paths are lost, but not whether an End
// is right: a loop decides that.
const (
	descentAccuracy = 22 // bits of the tangent on the way down, which leave slopeNoise in the slopes
	slopeNoise      = 0x1p-20
	maxDepth        = 1e9 // beyond it, double precision no longer resolves a step
	maxLoops        = 24
	maxFirstGoal    = 48 // bits of a first loop, which then stays in double-double
	leastSamples    = 16 // on a lap
	leastLaps       = 8  // granted to a first loop; each later one gets as many more
	maxExtraLaps    = 1e4
	manyLaps        = 5 // from which a lap may have fewSamples
	fewSamples      = 3

	// A step adds a share of the depth, less where the condition would grow by more than conditionPerStep bits.
	longShare, shortShare = 1.0 / 4, 1.0 / 8
	longStep, shortStep   = 1, 0.2 // the least steps, near the top
	conditionPerStep      = 8
	leastSteepness        = 0.01

	// settledStray is how far y may still stray from its line, for a loop to be worth trying. The loop then allows
	// strayMargin times the estimate, and at least leastLeeway.
	settledStray, strayMargin, leastLeeway = 0.2, 5, 0.01

	// A path to a simple solution is a power series in t: its slope is small and falls at the rate 1, and its condition
	// stays put. Below simpleDepth it would have arrived.
	simpleSlope, simpleRate, simpleSteepness, simpleDepth = 0.25, 0.8, 0.25, 20

	// After a loop that fell short, the next lies deeper by this many decay lengths, and more for each missing bit.
	retryLengths, retryLengthsPerBit = 0.2, 0.05
)

// Finish follows the path to t = 0, for an End of at least the given accuracy unless it is Regular. If there is a wanted,
// it sees each End of a first accuracy, and returns the accuracy to go on to in place of that.
// An End is only wrong if the path changes its course where the change is below that accuracy.
func (t *Tracker) Finish(least int, wanted func(End) int) End {
	first := min(max(least, FirstAccuracy), maxFirstGoal)
	d := t.newDescent()
	for loops, nextLoop := 0, 0.0; d.depth < maxDepth && loops < maxLoops; {
		if end, ok := t.jumpToEnd(); ok {
			return end
		}
		if !d.deepen() {
			break
		}
		if d.depth < nextLoop || !(d.stray() < settledStray) || d.nearsSimpleSolution() {
			continue
		}
		g, ok := d.guess(loops + 1)
		if !ok {
			continue
		}
		loops++
		end, ok := t.loop(g, d.samples(g, loops, first), first)
		goal := first
		if ok && end.Accuracy >= first {
			if goal = least; wanted != nil {
				goal = wanted(end)
			}
			if goal > end.Accuracy {
				end, ok = t.sharpen(end, goal)
				d.catchUp()
			}
		}
		switch {
		case !ok:
			return End{}
		case end.Accuracy >= goal:
			return end
		case goal > first:
			// Something singular lies deeper, about as far as it is faint.
			nextLoop = d.depth + float64(end.Accuracy)/2
		default:
			nextLoop = d.depth + min(1/d.rate, d.depth)*(retryLengths+retryLengthsPerBit*float64(goal-end.Accuracy))
		}
	}
	return End{}
}

// descent is a path's way down the real axis of s = log t.
type descent struct {
	drift
	t          *Tracker
	top, depth float64
	steepness  float64 // the bits of condition that a unit of depth has added
}

func (t *Tracker) newDescent() *descent {
	return &descent{drift: drift{last: slices.Clone(t.tangent)}, t: t, top: real(t.y[t.h.n]), steepness: max(leastSteepness, t.condition/-Checkpoint)}
}

// deepen makes one step, and reports whether the path could be followed.
func (d *descent) deepen() bool {
	t, condition := d.t, d.t.condition
	step := min(max(longStep, longShare*d.depth), max(shortStep, shortShare*d.depth, conditionPerStep/d.steepness))
	d.depth += step
	if !t.MoveTo(complex(d.top-d.depth, imag(t.y[t.h.n])), descentAccuracy) {
		return false
	}
	d.steepness = max(leastSteepness, (t.condition-condition)/step)
	d.observe(t.tangent, step)
	return true
}

// catchUp goes on from where the tracker has been taken meanwhile.
func (d *descent) catchUp() { d.depth, d.drift = d.top-real(d.t.y[d.t.h.n]), drift{rate: d.rate} }

// nearsSimpleSolution reports whether the jump to the end is soon possible, which is cheaper than a loop.
func (d *descent) nearsSimpleSolution() bool {
	return norm(d.t.tangent) < simpleSlope && d.steepness < simpleSteepness && d.rate > simpleRate && d.depth < simpleDepth
}

// guess proposes the valuation for a path's first, second, … loop, each with more patience than the last.
func (d *descent) guess(loop int) (guess, bool) {
	turns, winding := nearestFractions(d.t.tk, d.t.tangent, 2*d.remainder+slopeNoise)
	if turns == 0 {
		return guess{}, false
	}
	// A series in t^(1/w) settles at a rate of 1/w or more, so the rate tells how many laps may close the path.
	laps := leastLaps + int(min(maxExtraLaps, 4/d.rate/float64(turns)))
	leeway := max(leastLeeway, strayMargin*d.stray())
	return guess{turns, winding, loop * laps, min(float64(loop)*leeway, maxLeeway)}, true
}

// samples returns how many a lap of a path's first, second, … loop gets. Those of all laps count towards the accuracy, so
// the first loops take fewer where the rate foretells many laps.
func (d *descent) samples(g guess, loop, goal int) int {
	samples := max(leastSamples, goal/2)
	if laps := 1 / (d.rate * float64(g.turns)); loop <= 2 && g.turns == 1 && laps > manyLaps {
		return max(fewSamples, int(2*float64(samples)/laps))
	}
	return samples
}

// sharpen loops again for a higher accuracy, with more samples and on a smaller circle. It goes by stages that about
// triple the bits, so that a singularity inside the circle shows before much is spent.
func (t *Tracker) sharpen(end End, goal int) (End, bool) {
	const (
		bitsPerHalving, maxHalvings = 48, 8 // of the circle in t^(1/turns); each gains a bit for each sample
		spareSamples, safety        = 4, 1.15
	)
	for end.Accuracy < goal {
		stage := goal
		for stage > 4*end.Accuracy {
			stage = (stage + 2) / 3
		}
		halvings := float64(min(maxHalvings, stage/bitsPerHalving))
		if halvings > 0 && !t.MoveTo(t.y[t.h.n]-complex(float64(end.Turns)*halvings*math.Ln2, 0), FirstAccuracy) {
			return End{}, false
		}
		// The error falls geometrically with the samples, at the rate that the last loop showed or faster.
		samples := spareSamples + int(safety*float64(stage)/(float64(end.Accuracy)/float64(end.samples)+halvings))
		var ok bool
		end, ok = t.loop(guess{end.Turns, end.Winding, 2 * leastLaps, maxLeeway}, samples, stage)
		if !ok || end.Accuracy < stage {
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
