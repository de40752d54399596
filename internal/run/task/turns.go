package task

import (
	"math"
	"sync"
	"sync/atomic"
)

// meter holds a task's work to a budget. Work is counted and not timed, so that the same route wins on every machine.
type meter struct {
	spent, budget atomic.Int64
	exhausted     chan struct{} // gets one signal in each turn that does not end the work

	lock     sync.Mutex
	raised   sync.Cond
	signaled bool
}

// Spend counts work, in units of about a nanosecond of one core, and polls. A task that works in turns waits here for
// its next one. The total must depend neither on the threads nor on the scheduler, so work that is repeated as often
// as there are cores, such as the images of a reconstruction, counts nothing.
func (t *Task) Spend(work int64) {
	for part := t; part != nil; part = part.parent {
		if m := part.meter; m != nil && m.spent.Add(work) > m.budget.Load() {
			t.spare.Add(1)
			m.wait()
			t.spare.Add(-1)
		}
	}
	t.Poll()
}

func (m *meter) wait() {
	m.lock.Lock()
	defer m.lock.Unlock()
	for m.spent.Load() > m.budget.Load() {
		if !m.signaled {
			m.signaled = true
			m.exhausted <- struct{}{}
		}
		m.raised.Wait()
	}
}

func (m *meter) raise(budget int64) {
	m.lock.Lock()
	defer m.lock.Unlock()
	m.budget.Store(budget)
	m.signaled = false
	m.raised.Broadcast()
}

// Turns is work that is done a budget at a time. It is suspended between turns, so nothing is done twice; it must
// therefore hold no lock that other work needs.
type Turns struct {
	// Task is the part that the work runs on.
	Task *Task

	work      func(*Task)
	ended     chan error
	suspended bool
}

// InTurns prepares work on a part of t. Unless a turn ends it, it must be abandoned.
func (t *Task) InTurns(purpose string, work func(*Task)) *Turns {
	part := t.Part(purpose)
	part.meter = &meter{exhausted: make(chan struct{}, 1)}
	part.meter.raised.L = &part.meter.lock
	return &Turns{Task: part, work: work, ended: make(chan error, 1)}
}

// Take lets the work go on until it has spent the budget in all. If it ends before, err says why it did not finish.
func (w *Turns) Take(budget int64) (ended bool, err error) {
	m := w.Task.meter
	started := w.suspended
	w.wake(budget)
	if !started {
		go func() {
			growStack(0)
			w.ended <- Catch(func() { w.work(w.Task) })
		}()
	}
	select {
	case err = <-w.ended:
		// What the work has built may go on using its task.
		m.raise(math.MaxInt64)
		return true, err
	case <-m.exhausted:
		w.suspended = true
		w.Task.spare.Add(-1)
		return false, nil
	}
}

// wake lends the caller's core to suspended work, whose goroutines each take one as they go on.
func (w *Turns) wake(budget int64) {
	if w.suspended {
		w.suspended = false
		w.Task.spare.Add(1)
	}
	w.Task.meter.raise(budget)
}

// Abandon stops work that is suspended.
func (w *Turns) Abandon() {
	if w.suspended {
		w.Task.stop(&GaveUpError{OverBudget, "another route answered first"})
		w.wake(math.MaxInt64)
	}
}

// Within runs work on a part of t, and leaves as NotApplicable unless it ends within the budget. It is for a check
// that is worth only so much.
func (t *Task) Within(budget int64, work func(*Task)) {
	turns := t.InTurns("within a budget", work)
	defer turns.Abandon()
	ended, err := turns.Take(budget)
	if err != nil {
		Fail(err)
	}
	if !ended {
		Leave(NotApplicable, "it would take too long")
	}
}
