package room

import (
	"runtime/debug"
	"slices"
	"sync"
	"time"
)

// pause is the time between two looks. A question that is over sooner pays for one timer.
const pause = 10 * time.Millisecond

// Watch calls full, once and from another goroutine, if the program grows past the limit before stop is called.
// Meanwhile the collector works harder near the limit, so that garbage does not count.
func (l Limit) Watch(full func(error)) (stop func()) { return l.watch(0, full) }

// Guard is Watch for a last resort. It lets the program go a quarter further, to stop in good order.
func (l Limit) Guard(full func(error)) (stop func()) { return l.watch(0.25, full) }

func (l Limit) watch(leeway float64, full func(error)) (stop func()) {
	stopped := make(chan struct{})
	timer := time.AfterFunc(pause, func() {
		defer soft.lower(l.Bytes() / 8 * 7)()
		for ticks := time.Tick(pause); ; {
			if err := l.check(0, leeway); err != nil {
				full(err)
				<-stopped
			}
			select {
			case <-stopped:
				return
			case <-ticks:
			}
		}
	})
	return func() {
		timer.Stop()
		close(stopped)
	}
}

// softLimits shares the collector's one limit among the watches. The least holds, and the program's own comes back.
type softLimits struct {
	lock   sync.Mutex
	own    int64
	wanted []int64
}

var soft softLimits

func (s *softLimits) lower(limit int64) (restore func()) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if len(s.wanted) == 0 {
		s.own = debug.SetMemoryLimit(-1)
	}
	s.wanted = append(s.wanted, limit)
	s.apply()
	return func() {
		s.lock.Lock()
		defer s.lock.Unlock()
		i := slices.Index(s.wanted, limit)
		s.wanted = slices.Delete(s.wanted, i, i+1)
		s.apply()
	}
}

func (s *softLimits) apply() { debug.SetMemoryLimit(slices.Min(append([]int64{s.own}, s.wanted...))) }

// Collect sets the collector's limit for the whole program, to which it returns when no watch wants less.
func (l Limit) Collect() {
	soft.lock.Lock()
	defer soft.lock.Unlock()
	soft.own = l.Bytes() / 8 * 7
	soft.apply()
}
