package task

import (
	"math"
	"sync"
	"sync/atomic"
)

// meter holds a task's work to a budget. Work is counted and not timed, so that the same route wins on every machine.
type meter struct {
	spent, budget atomic.Int64
	ended         atomic.Bool
	exhausted     chan struct{} // gets one signal in each turn that does not end the work

	lock     sync.Mutex
	raised   sync.Cond
	signaled bool
}

// Spend counts work, in units of about a nanosecond of one core, and polls. A task that works in turns waits here for
// its next one. The total must depend neither on the threads nor on the scheduler, so work that is repeated as often
// as there are cores, such as the images of a reconstruction, counts nothing.
func (t *Task) Spend(work int64) {
	t.Poll()
	if m := t.nearestMeter(); m != nil && m.spent.Add(work) > m.budget.Load() {
		t.spare.Add(1)
		m.wait()
		t.spare.Add(-1)
		t.Poll()
	}
}

// nearestMeter returns that of the innermost turns that t is part of and that have not ended, or nil.
func (t *Task) nearestMeter() *meter {
	for ; t != nil; t = t.parent {
		if t.meter != nil && !t.meter.ended.Load() {
			return t.meter
		}
	}
	return nil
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
	charged   int64 // to the task that it is part of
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
			w.ended <- w.Task.Do(w.work)
		}()
	}
	select {
	case err = <-w.ended:
		// What the work has built may go on using its task.
		m.ended.Store(true)
		if err == nil {
			w.charge(m.spent.Load())
		}
		return true, err
	case <-m.exhausted:
		w.suspended = true
		w.Task.spare.Add(-1)
		w.charge(budget)
		return false, nil
	}
}

// charge passes work on to any turns further out. How far the cores overshot a budget, or had come when one of them
// gave up, depends on the scheduler, and so is left out.
func (w *Turns) charge(total int64) {
	work := total - w.charged
	w.charged = total
	w.Task.parent.Spend(work)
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
