package homotopy

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// curve reads equations in x, y and t.
func curve(equations ...string) *Homotopy {
	var rows [][]Term
	for _, f := range polytest.Parse("x,y,t", equations...) {
		row := Terms(f, 1, 0)
		for j, t := range row {
			row[j].Exp, row[j].Power = t.Exp[:2], int64(t.Exp[2])
		}
		rows = append(rows, row)
	}
	return New(2, rows)
}

func logarithms(x ...complex128) (p Point) {
	for _, z := range x {
		p.Log = append(p.Log, cmplx.Log(z))
	}
	return p
}

// nearASolution returns random equations, and a point that nearly solves them.
func nearASolution(rng *rand.Rand) (*Homotopy, Point) {
	n := 1 + rng.IntN(5)
	point, rows := Point{Log: make([]complex128, n+1)}, make([][]Term, n)
	for k := range point.Log {
		point.Log[k] = complex(rng.NormFloat64(), rng.NormFloat64())
	}
	for i := range rows {
		// A constant puts a solution close by.
		sum := complex(1e-6*rng.NormFloat64(), 0)
		for range n + 2 {
			term, exponent := Term{PowerOfTwo(0), RandomPhase(rng), make([]int32, n), rng.Int64N(3)}, complex128(0)
			for k := range term.Exp {
				term.Exp[k] = rng.Int32N(5) - 2
				exponent += complex(float64(term.Exp[k]), 0) * point.Log[k]
			}
			sum += term.Phase
			term.Phase /= cmplx.Exp(exponent + complex(float64(term.Power), 0)*point.Log[n])
			rows[i] = append(rows[i], term)
		}
		rows[i] = append(rows[i], Term{PowerOfTwo(0), -sum, make([]int32, n), 0})
	}
	return New(n, rows), point
}

// The plain products of the higher precisions are the oracle of the lanes' exponentials.
func TestLanesAndHigherPrecisionsMakeTheSameStep(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range trialtest.Count(40) {
		h, point := nearASolution(rng)
		h.Each(task.New(1, 0), 1, func(tracker *Tracker, _ int) {
			copy(tracker.y, point.Log)
			tracker.newtonInLane()
			for _, bits := range []int{multifloat.QuadBits, 300} {
				correction, tangent := make([]complex128, h.n), make([]complex128, h.n)
				tracker.refine(point, bits)
				tracker.fine.newton(correction, tangent, false)
				if !(distance(correction, tracker.correction) < 1e-6*norm(correction) && distance(tangent, tracker.tangent) < 1e-9*(1+norm(tangent))) {
					t.Errorf("%d bits: %v and %v, but in a lane %v and %v", bits, correction, tangent, tracker.correction, tracker.tangent)
				}
			}
		})
	}
}

func TestMixedStepsReachWhatFullOnesDo(t *testing.T) {
	rng, mixed := rand.New(rand.NewPCG(5, 5)), 0
	for trial := range trialtest.Count(60) {
		h, point := nearASolution(rng)
		h.Each(task.New(1, 0), 1, func(tracker *Tracker, _ int) {
			accuracy := []int{60, 130, 220}[trial%3]
			if !tracker.Start(point, 0.1, accuracy, Care{}) {
				t.Errorf("trial %d does not start", trial)
				return
			}
			if !math.IsInf(tracker.leak, -1) {
				mixed++
			}
			x, tangent := tracker.fine.export()
			tracker.refine(Point{point.Log, x}, 600)
			for range 3 {
				tracker.fine.newton(tracker.correction, tracker.tangent, false)
			}
			wantX, wantTangent := tracker.fine.export()
			for k := range tangent {
				// At a path's start no curvature is known, by which the tangent's error exceeds the point's.
				if off := max(x[k].Sub(wantX[k]).Magnitude()-x[k].Magnitude(), tangent[k].Sub(wantTangent[k]).Magnitude()-4); off > -float64(accuracy) {
					t.Errorf("trial %d has %.0f bits of %d", trial, -off, accuracy)
				}
			}
		})
	}
	if mixed < 40 {
		t.Errorf("only %d trials ended with a mixed step", mixed)
	}
}

func TestEndgamesFindValuationsAndLeadingCoefficients(t *testing.T) {
	for _, c := range []struct {
		h        *Homotopy
		start    Point
		accuracy int
		want     string
	}{
		{curve("x - 2 + t", "y - x^2"), logarithms(1, 1, 1), 0, "1 1 [0 0] [2 4]"},
		{curve("(x - 2)^3 + t", "y - x^2"), logarithms(1, 1, 1), 90, "2 3 [0 0] [2 4]"},
		{curve("x^7 - t^2", "y*x - 3 + 2*t"), logarithms(1, 1, 1), 0, "2 7 [2 -2] [1 3]"},
		// The path seems to diverge until t is 10^−20.
		{curve("x*(t + 1e-20) - 1", "y - t"), logarithms(1, 1, 1), 100, "2 1 [0 1] [1e+20 1]"},
		// y is what is left when ten powers of t cancel.
		{curve("x - 1 - t^10", "y - x^2 + 1 + 2*t^10"), logarithms(2, 1, 1), 0, "2 1 [0 20] [1 1]"},
	} {
		c.h.Each(task.New(1, 0), 1, func(tracker *Tracker, _ int) {
			if !tracker.Start(c.start, 0.1, 26, Care{}) {
				t.Errorf("%s does not start", c.want)
				return
			}
			end := tracker.Finish(c.accuracy, nil)
			var leading []string
			for _, z := range end.Leading {
				leading = append(leading, z.Decimals(max(6, c.accuracy/4*int(1-min(1, slices.Max(end.Winding)))))[0])
			}
			if got := fmt.Sprint(end.Outcome, end.Turns, end.Winding, leading); got != c.want || end.Accuracy < c.accuracy {
				t.Errorf("%s to %d bits, want %s", got, end.Accuracy, c.want)
			}
		})
	}
}

func TestAPathThroughABranchPointIsLost(t *testing.T) {
	curve("(x - 2)^2 - 2*t + 1", "y - 1").Each(task.New(1, 0), 1, func(tracker *Tracker, _ int) {
		if !tracker.Start(logarithms(3, 1, 1), 0.1, 26, Care{}) || tracker.Finish(0, nil).Outcome != Lost {
			t.Error("the path is not reported as lost")
		}
	})
}

func TestJumpsAreFound(t *testing.T) {
	prints := []Fingerprint{logarithms(1, 2, 1).Fingerprint(), 0, logarithms(2, 1, 1).Fingerprint(), logarithms(1+1e-9, 2, 5).Fingerprint(), 0}
	if got := Jumps(prints); !slices.Equal(got, []int{0, 3}) {
		t.Errorf("got %v", got)
	}
}

func TestNearestFractions(t *testing.T) {
	q, p := nearestFractions(task.New(1, 0), []complex128{5.0/37 + 1e-3, -11.0/37 - 1e-3, 2, 19.0 / 37}, 1.2e-3)
	if q != 37 || !slices.Equal(p, []int64{5, -11, 74, 19}) {
		t.Errorf("got %v/%d", p, q)
	}
	if q, _ := nearestFractions(task.New(1, 0), []complex128{0.5 + 0.1i}, 1e-3); q != 0 {
		t.Errorf("a slope that is not real has the denominator %d", q)
	}
}
