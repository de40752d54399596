package task

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tropos/tropos/internal/trialtest"
)

func TestNestedParallelVisitsEverythingOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 7} {
		tk := New(threads, 0)
		var visits [20 * 30]atomic.Int32
		tk.Parallel(20, func(i int) { tk.Parallel(30, func(j int) { visits[30*i+j].Add(1) }) })
		for i := range visits {
			if n := visits[i].Load(); n != 1 {
				t.Fatalf("%d threads: index %d was visited %d times", threads, i, n)
			}
		}
		// A helper gives its core back a moment after the loop has ended.
		spin(time.Minute, func() bool { return tk.spare.Load() == int64(threads-1) && tk.lingering.Load() == 0 })
		if spare := tk.spare.Load(); spare != int64(threads-1) {
			t.Errorf("%d threads: %d cores are spare afterwards", threads, spare)
		}
	}
}

func TestRunReturnsWhatEndedAWorker(t *testing.T) {
	run := func(fail func()) error {
		tk := New(4, 0)
		return tk.Run(t.Context(), func() {
			tk.Parallel(100, func(i int) {
				if i == 50 {
					fail()
				}
			})
		})
	}
	if _, ok := errors.AsType[*GaveUpError](run(func() { GiveUp("too large") })); !ok {
		t.Error("giving up was lost")
	}
	if _, ok := errors.AsType[*FaultError](run(func() { panic("fault") })); !ok {
		t.Error("a panic was lost")
	}
}

func TestRunLeavesWorkThatDoesNotPoll(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	tk, release, ended := New(1, 0), make(chan struct{}), make(chan error)
	err := tk.Run(ctx, func() {
		cancel()
		<-release
		ended <- Catch(tk.Poll)
	})
	close(release)
	if late := <-ended; !errors.Is(err, context.Canceled) || !errors.Is(late, context.Canceled) {
		t.Errorf("Run returned %v, and the next poll %v", err, late)
	}
}

func TestAFailureUnderTryLeavesTheTaskRunning(t *testing.T) {
	for _, threads := range []int{1, 4} {
		var tried *GaveUpError
		var after atomic.Int32
		tk := New(threads, 0)
		err := tk.Run(t.Context(), func() {
			tried = tk.Try(func() {
				tk.Parallel(100, func(i int) {
					tk.Parallel(3, func(j int) {
						if i+j == 50 {
							GiveUp("too large")
						}
					})
				})
			})
			tk.Parallel(100, func(int) { after.Add(1) })
		})
		if tried == nil || err != nil || after.Load() != 100 {
			t.Errorf("%d threads: Try gave %v, Run gave %v, and %d of 100 ran afterwards", threads, tried, err, after.Load())
		}
	}
}

func TestLoopsReachHelpersThatAreAboutToLeave(t *testing.T) {
	tk, random := New(3, 0), rand.New(rand.NewPCG(1, 2))
	for range trialtest.Count(500) {
		n, sum := random.IntN(1000), atomic.Int64{}
		tk.Spread(n, n<<random.IntN(12), func(from, to int) {
			for i := from; i < to; i++ {
				sum.Add(int64(i + 1))
			}
		})
		if want := int64(n * (n + 1) / 2); sum.Load() != want {
			t.Fatalf("the first %d numbers add up to %d, not %d", n, sum.Load(), want)
		}
		spin(time.Duration(random.Int64N(int64(2*linger))), func() bool { return false })
	}
}

func TestSortAgreesWithTheLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for threads := 1; threads < 8; threads++ {
		for _, n := range []int{0, 1, 495, 496, 5000} {
			entries := random.Perm(n)
			want := slices.Sorted(slices.Values(entries))
			Sort(New(threads, 0), entries, cmp.Compare)
			if !slices.Equal(entries, want) {
				t.Errorf("%d threads missort %d entries", threads, n)
			}
		}
	}
}
