package homotopy

// Sizes, conditions and errors in this file are logarithms to base 2.

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	doubleBits        = 53
	largestCorrection = -2
	contraction       = -5
	maxNewtonSteps    = 6000 // for one path, apart from those that a long loop is granted
)

// log2 is off by less than 0.01, which is all that the step control needs.
func log2(x float64) float64 {
	if !(x > 0x1p-1000 && x < 0x1p1000) {
		return math.Log2(x)
	}
	bits := math.Float64bits(x)
	fraction := float64(bits&(1<<52-1)) * 0x1p-52
	return float64(int(bits>>52)-1023) + fraction + 0.3466*fraction*(1-fraction)
}

// Point is a point of a path. Log holds log x and then log t.
type Point struct {
	Log   []complex128
	exact []bigcomplex.Complex // x, where double precision is not enough
}

// NewPoint returns the point x at t = 1.
func NewPoint(x []bigcomplex.Complex) Point {
	p := Point{exact: x}
	for _, z := range multifloat.FromBigs(multifloat.Quad{}, x) {
		p.Log = append(p.Log, multifloat.Log(z))
	}
	p.Log = append(p.Log, 0)
	return p
}

// At returns the same x at log t = s.
func (p Point) At(s complex128) Point {
	n := len(p.Log) - 1
	return Point{append(slices.Clone(p.Log[:n]), s), p.exact}
}

// Coordinates returns x.
func (p Point) Coordinates() []bigcomplex.Complex {
	if p.exact != nil {
		return p.exact
	}
	x := make([]bigcomplex.Complex, len(p.Log)-1)
	for k := range x {
		x[k] = multifloat.Exp(multifloat.Quad{}, p.Log[k]).Big()
	}
	return x
}

// Care says how much work a path may take.
type Care struct {
	// Caution, from 0 up, shortens the steps and adds precision.
	Caution int
	// DoubleOnly gives a path up where it would need more than double precision.
	DoubleOnly bool
}

// Tracker follows one path at a time.
type Tracker struct {
	tk    *task.Task
	h     *Homotopy
	batch *batch
	lane  int
	yield func(struct{}) bool

	care Care
	y    []complex128 // the point's logarithms, which stay continuous and so count its windings
	fine finePoint    // nil in double precision

	quad, wide finePoint // kept for the next time, since each sample of a loop needs one
	residuals  residuals

	// From the last Newton step. Its error was about curvature plus twice the error before it. A mixed step may also
	// leave that error plus leak, and shortfall in the tangent; after other steps both are −∞.
	correction, tangent  []complex128
	condition, curvature float64
	leak, shortfall      float64

	predictor              predictor
	step                   float64
	change, saved, scratch []complex128
	budget                 int
	work                   int64 // not yet spent
}

func newTracker(tk *task.Task, h *Homotopy, b *batch, lane int, yield func(struct{}) bool) *Tracker {
	vector := func(n int) []complex128 { return make([]complex128, n) }
	return &Tracker{
		tk: tk, h: h, batch: b, lane: lane, yield: yield, predictor: newPredictor(h.n),
		y: vector(h.n + 1), change: vector(h.n + 1), saved: vector(h.n + 1),
		correction: vector(h.n), tangent: vector(h.n), scratch: vector(h.n),
	}
}

// Point returns where the tracker is.
func (t *Tracker) Point() Point {
	p := Point{Log: slices.Clone(t.y)}
	if t.fine != nil {
		point, _ := t.fine.export()
		p.exact = point[:t.h.n]
	}
	return p
}

// Tangent returns dy/ds, until the next move.
func (t *Tracker) Tangent() []complex128 { return t.tangent }

// Start begins a path at a point that Newton's iteration takes to it, with a first step of the given length in s.
func (t *Tracker) Start(p Point, step float64, accuracy int, care Care) bool {
	t.care, t.step, t.curvature, t.budget = care, step, 0, maxNewtonSteps<<care.Caution
	for bits := doubleBits; bits <= t.maxBits(accuracy); bits = max(multifloat.QuadBits, 2*bits-8) {
		copy(t.y, p.Log)
		if t.fine = nil; bits > doubleBits {
			t.refine(p, bits)
		}
		// The condition must be known before the step is taken, so the step is undone.
		t.save()
		t.newton()
		if t.restore(); t.needed(accuracy)+4 < float64(t.bits()) {
			ok := t.polish(accuracy)
			t.predictor.restart(t.tangent)
			return ok
		}
	}
	return false
}

func (t *Tracker) bits() int {
	if t.fine == nil {
		return doubleBits
	}
	return t.fine.bits()
}

func (t *Tracker) maxBits(accuracy int) int {
	if t.care.DoubleOnly {
		return doubleBits
	}
	return 2048<<t.care.Caution + 2*accuracy + int(3*t.h.logarithm)
}

// lost returns the bits that an evaluation loses. In a lane, each term is the exponential of a rounded sum.
func (t *Tracker) lost(inLane bool) float64 {
	h, growth := t.h, t.h.degree
	if inLane {
		s := t.y[h.n]
		growth = h.degree*norm(t.y[:h.n]) + h.power*(math.Abs(real(s))+math.Abs(imag(s))) + h.logarithm
	}
	return log2(growth + float64(h.longest))
}

// noise returns the error below which Newton's iteration cannot go.
func (t *Tracker) noise() float64 { return t.condition + t.lost(t.fine == nil) + 2 - float64(t.bits()) }

// margin returns the bits, beyond those lost, that keep paths apart and give the point and its tangent an accuracy.
func (t *Tracker) margin(accuracy int) float64 {
	return t.condition + max(t.condition/2+12, t.curvature+float64(max(18, accuracy+3))) + float64(12*t.care.Caution)
}

func (t *Tracker) needed(accuracy int) float64 { return t.margin(accuracy) + t.lost(t.fine == nil) }

// adapt changes the precision if it is too low, or much too high. It reports whether that is allowed.
func (t *Tracker) adapt(accuracy int) bool {
	const spare = 3
	if t.fine == nil && t.needed(accuracy)+spare <= doubleBits {
		return true
	}
	margin := t.margin(accuracy) + spare
	if !(margin < float64(t.maxBits(accuracy))) || t.care.DoubleOnly {
		return false
	}
	switch bits := int(margin+t.lost(false)) + 1; {
	case t.fine == nil:
		t.refine(t.Point(), bits)
	case margin+t.lost(true)+6 < doubleBits:
		t.fine = nil
	case bits > t.bits() || bits+8 < multifloat.QuadBits && t.bits() > multifloat.QuadBits || 2*bits+64 < t.bits():
		point, _ := t.fine.export()
		t.refine(Point{t.y, point}, bits)
	}
	return true
}

func (t *Tracker) save() {
	if copy(t.saved, t.y); t.fine != nil {
		t.fine.save()
	}
}

func (t *Tracker) restore() {
	if copy(t.y, t.saved); t.fine != nil {
		t.fine.restore()
	}
}

// move adds t.change to the logarithms.
func (t *Tracker) move() {
	for k, z := range t.change {
		t.y[k] += z
	}
	if t.fine != nil {
		t.fine.move(t.change)
	}
}

// MoveTo follows the path along the segment to s, where it reaches the accuracy if that is not 0.
func (t *Tracker) MoveTo(s complex128, accuracy int) bool { return t.moveTo(s, accuracy, nil) }

// moveTo calls landed, if there is one, at s before the last iterations.
func (t *Tracker) moveTo(s complex128, accuracy int, landed func()) bool {
	n := t.h.n
	for failures := 0; ; {
		if t.budget < 0 || failures > 40 || failures == 0 && !t.adapt(0) {
			return false
		}
		way := s - t.y[n]
		pieces := math.Ceil(cmplx.Abs(way) / t.step)
		step := complex(real(way)/pieces, imag(way)/pieces)
		if t.y[n]+step == t.y[n] || pieces == 0 {
			return pieces <= 1
		}
		t.save()
		t.predictor.predict(t.change[:n], step)
		t.change[n] = step
		t.move()
		condition := t.condition
		surplus, ok := t.correct()
		if !ok {
			t.restore()
			t.condition, t.step = condition, cmplx.Abs(step)/3
			if failures++; failures%3 == 0 {
				t.predictor.count = max(2, t.predictor.count-2)
			}
			continue
		}
		growth := math.Exp2(min(1.4, max(-1.4, surplus/float64(t.predictor.count))))
		if failures > 0 {
			growth = min(growth, 1)
		}
		if next := cmplx.Abs(step) * growth; growth < 1 || next > t.step {
			t.step = next
		}
		if failures = 0; pieces == 1 {
			// Only the end of the segment needs the accuracy. One more step in the lane spares a dearer one.
			if t.y[n] = s; t.fine == nil && t.needed(accuracy) > doubleBits {
				t.newton()
			}
			if accuracy > 0 && !t.adapt(accuracy) {
				return false
			}
			if landed != nil {
				landed()
			}
			if accuracy > 0 && !t.polish(accuracy) {
				return false
			}
		}
		// Close paths need exact predictions, which repay a longer memory.
		nodes := 4
		if t.curvature > 5 || t.condition > illConditioned {
			nodes = maxNodes
		}
		if t.predictor.advance(step, t.change, t.tangent, nodes); pieces == 1 {
			return true
		}
	}
}
