package task

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"github.com/tropos/tropos/internal/trialtest"
)

// tangle does nested loops and turns, which end, give up, are abandoned or are stopped at random.
func tangle(tk *Task, seed uint64, depth int, stop func()) {
	random := rand.New(rand.NewPCG(seed, 0))
	tk.Spend(random.Int64N(10))
	switch choice := random.IntN(200); {
	case choice == 0:
		stop()
	case choice < 5:
		GiveUp("by chance")
	case depth == 0:
	case choice < 120:
		tk.Parallel(4, func(i int) { tangle(tk, 5*seed+uint64(i), depth-1, stop) })
	default:
		turns := tk.InTurns("", func(part *Task) { tangle(part, 5*seed+4, depth-1, stop) })
		defer turns.Abandon()
		for budget, ended := int64(1), false; !ended && random.IntN(10) > 0; budget *= 2 {
			ended, _ = turns.Take(budget)
		}
	}
}

func TestTurnsLeaveNoGoroutineAndGiveEveryCoreBack(t *testing.T) {
	goroutines := runtime.NumGoroutine()
	for seed := range uint64(trialtest.Count(150)) {
		threads := 1 + int(seed%5)
		tk := New(threads, 0)
		ctx, stop := context.WithCancel(t.Context())
		err := tk.Run(ctx, func() { tangle(tk, seed, 5, stop) })
		stop()
		settled := func() bool {
			return runtime.NumGoroutine() <= goroutines && tk.spare.Load() == int64(threads-1) && tk.lingering.Load() == 0
		}
		if isFault(err) || !spin(20*time.Second, settled) {
			t.Fatalf("seed %d: %v; %d of %d cores are spare, and %d goroutines left", seed, err, tk.spare.Load(), threads, runtime.NumGoroutine()-goroutines)
		}
	}
}

func TestMemoryEndsATaskBeforeOrAfterAnAllocation(t *testing.T) {
	for name, work := range map[string]func(*Task){
		"asked for": func(tk *Task) { Make[uint64](tk.Part("route"), 1<<27) },
		"unasked": func(tk *Task) {
			hoard := make([]byte, 80<<20)
			defer runtime.KeepAlive(hoard)
			spin(time.Minute, func() bool { tk.Poll(); return false })
		},
	} {
		tk := New(1, 0)
		err := tk.Run(WithMemory(t.Context(), 50<<20), func() { work(tk) })
		if gaveUp, ok := errors.AsType[*GaveUpError](err); !ok || gaveUp.Outcome != PastLimit {
			t.Errorf("%s: %v", name, err)
		}
	}
}
