// Package task carries what every long computation needs: a way to stop, a share of the cores, and random numbers.
//
// Arithmetic nests too deeply to hand an error up from every product, so a stopped computation unwinds by a private
// panic, which Run turns back into an error.
package task

import (
	"context"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Task is one call of the library. Its methods are safe for concurrent use.
type Task struct {
	stopped atomic.Pointer[error]
	threads int
	spare   atomic.Int64 // cores that no goroutine of this task holds
	seed    uint64
	draws   atomic.Uint64
	running atomic.Pointer[context.Context] // that of Run, until it returns

	trying    atomic.Int64 // calls of Try that are under way
	lingering atomic.Int64 // idle helpers that no loop has counted on
	handed    chan *loop   // to those

	reporting sync.Mutex
	listener  func(stage string, done, total int64)
}

// GaveUpError says why a computation could not go on, such as a size past one of its limits.
type GaveUpError struct{ Reason string }

func (e *GaveUpError) Error() string { return e.Reason }

// FaultError is a failed self-check or a panic: a fault of the program and not of its input.
type FaultError struct {
	Cause string
	Stack []byte
}

func (e *FaultError) Error() string { return "internal error: " + e.Cause }

type unwinding struct{ err error }

// New returns a task that runs on the given number of threads, or on all cores if that is not positive.
func New(threads int, seed uint64) *Task {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	t := &Task{threads: threads, seed: seed, handed: make(chan *loop, threads)}
	t.spare.Store(int64(threads - 1))
	return t
}

// Run calls work and returns why it did not finish, if it did not. When ctx ends, Run returns at once, even from
// inside a long integer product; work then stops at its next Poll.
func (t *Task) Run(ctx context.Context, work func()) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	t.running.Store(&ctx)
	defer t.running.Store(nil)
	done := make(chan error, 1)
	go func() {
		growStack(0)
		done <- Catch(work)
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		t.stop(context.Cause(ctx))
		return context.Cause(ctx)
	}
}

// Catch calls work, which must be short, and returns why it did not finish, if it did not.
func Catch(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case unwinding:
			err = r.err
		default:
			err = &FaultError{Cause: fmt.Sprint(r), Stack: debug.Stack()}
		}
	}()
	work()
	return nil
}

// Try is Catch for work that may use several cores: its failure leaves the task running.
func (t *Task) Try(work func()) error {
	t.trying.Add(1)
	defer t.trying.Add(-1)
	return Catch(work)
}

// stop waits for a report that is under way, so that none follows Run's return.
func (t *Task) stop(err error) {
	t.reporting.Lock()
	defer t.reporting.Unlock()
	t.stopped.CompareAndSwap(nil, &err)
}

// Listen makes listener hear of the task's progress. It must be called before Run.
func (t *Task) Listen(listener func(stage string, done, total int64)) { t.listener = listener }

// Report tells the listener that done things of a stage are finished, out of total, or of an unknown number if that is 0.
func (t *Task) Report(stage string, done, total int) {
	if t.listener == nil {
		return
	}
	t.reporting.Lock()
	defer t.reporting.Unlock()
	if t.stopped.Load() == nil {
		t.listener(stage, int64(done), int64(total))
	}
}

// Poll unwinds to Run if the task has been stopped. It costs one atomic load.
func (t *Task) Poll() {
	if err := t.stopped.Load(); err != nil {
		panic(unwinding{*err})
	}
}

// Fail unwinds to Run, which returns err.
func Fail(err error) { panic(unwinding{err}) }

// GiveUp unwinds to Run with a GaveUpError.
func GiveUp(format string, args ...any) { Fail(&GaveUpError{Reason: fmt.Sprintf(format, args...)}) }

// Value returns what the context of Run holds for key. It returns nil outside Run, and once the task has been stopped.
func (t *Task) Value(key any) any {
	if ctx := t.running.Load(); ctx != nil && t.stopped.Load() == nil {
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
	z := t.seed + t.draws.Add(1)*0x9e3779b97f4a7c15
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
