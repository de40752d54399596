package task

import (
	"runtime"
	"sync/atomic"
	"time"
)

// linger is how long an idle core looks for work before it sleeps. Waking a thread takes a good part of that, which
// is more than many loops are worth.
const linger = 300 * time.Microsecond

// loop is one call of Parallel.
type loop struct {
	task    *Task
	n       int64
	work    func(i int)
	next    atomic.Int64
	left    atomic.Int64  // the indices that have not ended
	done    chan struct{} // closed when none is left
	failure atomic.Pointer[error]
}

// Parallel calls work(0), …, work(n-1) on the cores that are free, and returns when all have returned.
// Calls may nest: an inner one takes up the cores that an outer one leaves idle.
func (t *Task) Parallel(n int, work func(i int)) {
	for i := range n {
		t.Poll()
		if helpers := t.claim(n - i - 1); helpers > 0 {
			t.share(i, n, work, helpers)
			return
		}
		work(i)
	}
}

// Spread runs work on ranges that cover 0 ≤ i < n, on all cores if its cost in inner steps repays that.
func (t *Task) Spread(n, cost int, work func(from, to int)) {
	const grain = 1 << 12
	parts := min(n, cost/grain, 16*t.threads)
	if parts < 4 {
		t.Poll()
		work(0, n)
		return
	}
	t.Parallel(parts, func(i int) { work(i*n/parts, (i+1)*n/parts) })
}

// share does the indices from first on, with helpers whose cores are claimed.
func (t *Task) share(first, n int, work func(i int), helpers int) {
	l := &loop{task: t, n: int64(n), work: work, done: make(chan struct{})}
	l.next.Store(int64(first))
	l.left.Store(int64(n - first))
	for range helpers {
		if take(&t.lingering, 1) == 1 {
			t.handed <- l
		} else {
			go t.help(l)
		}
	}
	l.drain()
	if !spin(linger/8, func() bool { return l.left.Load() == 0 }) {
		t.spare.Add(1)
		if !spin(linger, func() bool { return l.left.Load() == 0 }) {
			<-l.done
		}
		t.spare.Add(-1)
	}
	t.Poll()
	if l.failure.Load() != nil {
		Fail(*l.failure.Load())
	}
}

// drain works until every index is taken. After a failure the other cores end at their next Poll, or under Try with
// the index that they are at.
func (l *loop) drain() {
	t := l.task
	for i := l.next.Add(1) - 1; i < l.n; i = l.next.Add(1) - 1 {
		if err := Catch(func() { t.Poll(); l.work(int(i)) }); err != nil {
			l.failure.CompareAndSwap(nil, &err)
			if t.trying.Load() == 0 || !isGivingUp(err) {
				t.fail(err)
			}
			l.end(max(0, l.n-l.next.Swap(l.n)))
		}
		l.end(1)
	}
}

func (l *loop) end(indices int64) {
	if l.left.Add(-indices) == 0 {
		close(l.done)
	}
}

// help works on a loop, and then on those that are handed to it while it lingers.
func (t *call) help(l *loop) {
	for {
		l.drain()
		t.lingering.Add(1)
		t.spare.Add(1)
		handed := spin(linger, func() bool {
			select {
			case l = <-t.handed:
				return true
			default:
				return false
			}
		})
		if !handed {
			if take(&t.lingering, 1) == 1 {
				return
			}
			l = <-t.handed // a caller has counted on this helper
		}
	}
}

// spin reports whether a condition comes true in time. Other goroutines may run meanwhile.
func spin(patience time.Duration, holds func() bool) bool {
	for start := time.Now(); time.Since(start) < patience; runtime.Gosched() {
		for range 200 {
			if holds() {
				return true
			}
		}
	}
	return false
}

func (t *Task) claim(cores int) int { return take(&t.spare, cores) }

// take lowers a count by up to want, but not below 0, and returns by how much.
func take(count *atomic.Int64, want int) int {
	for {
		has := count.Load()
		taken := min(has, int64(want))
		if taken <= 0 {
			return 0
		}
		if count.CompareAndSwap(has, has-taken) {
			return int(taken)
		}
	}
}
