package homotopy

// Each lane of the vector kernels is a coroutine that follows one path after another as plain sequential code, and
// yields whenever it needs a Newton step. One pass of the kernels then serves them all, wherever on its path each is.

import (
	"errors"
	"iter"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/run/task"
)

// batch is the registers of the straight-line program.
type batch struct {
	inputs, terms, matrix []kernel.Pack
	given                 [kernel.Lanes]*residuals // take the place of a lane's own, in the next run
}

func (h *Homotopy) newBatch() *batch {
	b := &batch{inputs: kernel.NewPacks(h.n + 3), terms: kernel.NewPacks(h.terms + 2), matrix: kernel.NewPacks(len(h.rows) * (h.n + kernel.Sides))}
	for lane := range kernel.Lanes {
		for _, constants := range [][]kernel.Pack{b.inputs[h.n+1:], b.terms[h.terms:]} {
			constants[0].Set(lane, 1)
			constants[1].Set(lane, 1i)
		}
	}
	return b
}

// run evaluates the equations, each scaled so that its largest term has size 1, and solves for the three sides.
func (h *Homotopy) run(b *batch) {
	level := kernel.Chosen()
	level.Combine(b.terms, &h.exponents, b.inputs)
	terms := b.terms
	for _, row := range h.rows {
		level.Exponentiate(terms[:len(row)])
		terms = terms[len(row):]
	}
	level.Combine(b.matrix, &h.sums, b.terms)
	for lane, r := range b.given {
		for i := 0; r != nil && i < len(h.rows); i++ {
			for side, mantissas := range r.mantissas {
				b.matrix[i*(h.n+kernel.Sides)+h.n+side].Set(lane, mantissas[i])
			}
		}
	}
	clear(b.given[:])
	level.Solve(b.matrix, h.n)
}

var errAbandoned = errors.New("another path has failed")

// Each calls follow for 0, …, count − 1 on all lanes of all cores. No call depends on which others run beside it.
func (h *Homotopy) Each(tk *task.Task, count int, follow func(t *Tracker, i int)) {
	var next atomic.Int64
	tk.Parallel(min(tk.Threads(), count), func(int) {
		b := h.newBatch()
		var failure error
		var lanes []func() (struct{}, bool)
		for lane := range min(kernel.Lanes, (count+tk.Threads()-1)/tk.Threads()) {
			resume, stop := iter.Pull(func(yield func(struct{}) bool) {
				err := task.Catch(func() {
					t := newTracker(tk, h, b, lane, yield)
					for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
						follow(t, i)
						t.spend()
					}
				})
				if failure == nil {
					failure = err
				}
			})
			defer stop()
			lanes = append(lanes, resume)
		}
		for len(lanes) > 0 {
			waiting := lanes[:0]
			for _, resume := range lanes {
				if _, waits := resume(); waits {
					waiting = append(waiting, resume)
				} else if failure != nil {
					task.Fail(failure)
				}
			}
			lanes = waiting
			h.run(b)
		}
	})
}

// newtonInLane is a Newton step in double precision. It returns the size of the probe's solution.
func (t *Tracker) newtonInLane() float64 {
	for k, z := range t.y {
		t.batch.inputs[k].Set(t.lane, z)
	}
	if !t.yield(struct{}{}) {
		task.Fail(errAbandoned)
	}
	for k := range t.h.n {
		sides := t.batch.matrix[k*(t.h.n+kernel.Sides)+t.h.n:][:kernel.Sides]
		t.correction[k], t.tangent[k], t.scratch[k] = -sides[0].At(t.lane), -sides[1].At(t.lane), sides[2].At(t.lane)
	}
	return norm(t.scratch)
}
