package web

import (
	"context"
	"fmt"
	"net/http"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"sync"
	"time"
)

const (
	// maxWaiting bounds the requests that hold a body and do not run yet.
	maxWaiting  = 64
	longestWait = 2 * time.Second
	watchPeriod = 20 * time.Millisecond
	// After this long without a job, free memory goes back to the system.
	idlePeriod = time.Second
)

// jobs keeps the running jobs within the limits.
type jobs struct {
	Limits
	waiting, slots chan struct{}

	mutex    sync.Mutex
	running  []*context.CancelCauseFunc // the oldest first
	lastEnd  time.Time
	watching bool
}

func newJobs(limits Limits) *jobs {
	return &jobs{Limits: limits, waiting: make(chan struct{}, maxWaiting), slots: make(chan struct{}, limits.Jobs)}
}

func (j *jobs) busy() error {
	return refusal(http.StatusServiceUnavailable, "busy: the server is at its limit of %d jobs at once; try again", j.Jobs)
}

// start calls read while the request has a place to wait in, and then waits for its turn. The context that it returns
// ends at a limit.
func (j *jobs) start(ctx context.Context, read func() error) (job context.Context, end func(), err error) {
	select {
	case j.waiting <- struct{}{}:
		defer func() { <-j.waiting }()
	default:
		return nil, nil, j.busy()
	}
	if err := read(); err != nil {
		return nil, nil, err
	}
	select {
	case j.slots <- struct{}{}:
	case <-time.After(longestWait):
		return nil, nil, j.busy()
	case <-ctx.Done():
		return nil, nil, j.busy()
	}
	ctx, cancel := context.WithCancelCause(ctx)
	job, stop := context.WithTimeoutCause(ctx, j.Time, fmt.Errorf("time ran out at the server's limit of %v", j.Time))
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.running = append(j.running, &cancel)
	if !j.watching {
		j.watching = true
		go j.watch()
	}
	return job, func() {
		stop()
		cancel(nil)
		j.mutex.Lock()
		defer j.mutex.Unlock()
		j.running, j.lastEnd = slices.DeleteFunc(j.running, func(c *context.CancelCauseFunc) bool { return c == &cancel }), time.Now()
		<-j.slots
	}, nil
}

func heldBytes() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() + samples[1].Value.Uint64()
}

// watch runs while there are jobs. Go cannot tell whose memory is whose, so past the limit it stops the job that has
// had the longest to grow, and then looks again.
func (j *jobs) watch() {
	for idle := false; !idle; {
		time.Sleep(watchPeriod)
		full := heldBytes() > j.Memory
		if full { // perhaps only with garbage
			runtime.GC()
			full = heldBytes() > j.Memory
		}
		j.mutex.Lock()
		if full && len(j.running) > 0 {
			(*j.running[0])(fmt.Errorf("memory ran out at the server's limit of %d MB", j.Memory>>20))
		}
		idle = len(j.running) == 0 && time.Since(j.lastEnd) > idlePeriod
		j.watching = !idle
		j.mutex.Unlock()
		if full { // a stopped job needs a moment to let go
			time.Sleep(5 * watchPeriod)
		}
	}
	debug.FreeOSMemory()
}
