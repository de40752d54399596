// Package task carries what every long computation needs: a way to stop, a share of the cores, and random numbers.
//
// Arithmetic nests too deeply to hand an error up from every product, so a stopped computation unwinds by a private
// panic, which Run turns back into an error.
package task

import (
	"cmp"
	"context"
	"hash/fnv"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/tropos/tropos/internal/run/room"
)

// Task is one call of the library, or a part of one that may fail alone. Its methods are safe for concurrent use.
type Task struct {
	*call
	parent  *Task
	purpose string
	stopped atomic.Pointer[error]
	seed    uint64
	draws   *atomic.Uint64 // the state of Random, which parts share so that no two repeat each other's primes
	trying  atomic.Int64   // calls of Try that are under way
	meter   *meter         // nil unless the task works in turns
	record
}

// call is what a task shares with its parts.
type call struct {
	threads   int
	spare     atomic.Int64 // cores that no goroutine holds
	lingering atomic.Int64 // idle helpers that no loop has counted on
	handed    chan *loop   // to those

	memory  room.Limit
	running atomic.Pointer[context.Context] // that of Run, until it returns

	// Attached is for a higher layer, which sets it before Run.
	Attached any

	reporting sync.Mutex
	listener  func(stage string, done, total int64)
	explainer func(line string)
}

// New returns a task that runs on the given number of threads, or on all cores if that is not positive.
func New(threads int, seed uint64) *Task {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	t := &Task{call: &call{threads: threads, handed: make(chan *loop, threads)}, seed: seed, draws: new(atomic.Uint64)}
	t.spare.Store(int64(threads - 1))
	t.draws.Store(seed)
	return t
}

// Part returns a task that shares t's cores and stops with it, but whose own failure leaves t running. Its Choices
// depend only on t's seed and the purpose.
func (t *Task) Part(purpose string) *Task {
	return &Task{call: t.call, parent: t, purpose: purpose, seed: t.Choices(purpose).Uint64(), draws: t.draws}
}

// Seeded returns a part whose random numbers, Random's too, depend on the seed alone. A resumed run then draws the
// same primes there, whatever it has skipped before.
func (t *Task) Seeded(seed uint64) *Task {
	part := &Task{call: t.call, parent: t, seed: seed, draws: new(atomic.Uint64)}
	part.draws.Store(seed)
	return part
}

// Run calls work and returns why it did not finish, if it did not. When ctx ends or memory runs out, Run returns at
// once, even from inside a long integer product; work then stops at its next Poll.
func (t *Task) Run(ctx context.Context, work func()) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	t.running.Store(&ctx)
	defer t.running.Store(nil)
	done, full := make(chan error, 1), make(chan error, 1)
	defer t.memoryLimit().Watch(func(err error) { full <- &GaveUpError{PastLimit, err.Error()} })()
	go func() {
		growStack(0)
		done <- Catch(work)
	}()
	var err error
	select {
	case err = <-done:
		return cmp.Or(t.fault(), err)
	case err = <-full:
	case <-ctx.Done():
		err = context.Cause(ctx)
	}
	t.stop(err)
	return cmp.Or(t.fault(), err)
}

// Do calls work on a part, and returns why it did not finish, if it did not. The part is then stopped, so that
// nothing goes on from what it has left half done.
func (t *Task) Do(work func(*Task)) error {
	err := Catch(func() { work(t) })
	if err != nil {
		t.fail(err)
	}
	return err
}

// fail stops t. A fault stops the whole call, so that it shows even if nobody waits for this part any more.
func (t *Task) fail(err error) {
	for isFault(err) && t.parent != nil {
		t = t.parent
	}
	t.stop(err)
}

// fault returns the fault that has stopped t, if one has.
func (t *Task) fault() error {
	if err := t.cause(); err != nil && isFault(*err) {
		return *err
	}
	return nil
}

// stop waits for a report that is under way, so that none follows Run's return.
func (t *Task) stop(err error) {
	t.reporting.Lock()
	defer t.reporting.Unlock()
	t.stopped.CompareAndSwap(nil, &err)
}

// cause returns why the task or one that it is part of was stopped, or nil.
func (t *Task) cause() *error {
	for ; t != nil; t = t.parent {
		if err := t.stopped.Load(); err != nil {
			return err
		}
	}
	return nil
}

// Poll unwinds to Run if the task has been stopped. It costs an atomic load for each level of parts.
func (t *Task) Poll() {
	if err := t.cause(); err != nil {
		panic(unwinding{*err})
	}
	t.inject()
}

// Value returns what the context of Run holds for key. It returns nil outside Run, and once the task has been stopped.
func (t *Task) Value(key any) any {
	if ctx := t.running.Load(); ctx != nil && t.cause() == nil {
		return (*ctx).Value(key)
	}
	return nil
}

// Threads returns the number of cores that the task may use.
func (t *Task) Threads() int { return t.threads }

// Random returns 64 random bits for a choice that the answer does not depend on, such as a prime.
// Which goroutine gets which number depends on the scheduler.
func (t *Task) Random() uint64 {
	// SplitMix64: Steele, Lea and Flood, "Fast splittable pseudorandom number generators".
	z := t.draws.Add(0x9e3779b97f4a7c15)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Choices returns a stream that depends only on the seed and the purpose, for choices that show in the answer.
func (t *Task) Choices(purpose string) *rand.Rand {
	h := fnv.New64a()
	h.Write([]byte(purpose))
	return rand.New(rand.NewPCG(t.seed, h.Sum64()))
}
