package isolated

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/numeric/homotopy"
	"github.com/tropos/tropos/internal/run/checkpoint"
)

// round is what a checkpoint keeps of one pass over some paths: all that is known, and which paths the pass has done.
type round struct {
	Done     []bool
	Prints   []homotopy.Fingerprint
	Outcomes []outcome
	Ends     map[int]end
}

// follow takes count paths, whose numbers path gives, to their ends.
func (a *attempt) follow(count int, path func(int) int, care homotopy.Care) {
	a.rounds++
	name, stage := strings.TrimSpace(fmt.Sprintln(a.Purpose, a.number, a.rounds)), "paths"
	if a.rounds > 1 {
		stage = "hard paths"
	}
	done, before := make([]bool, a.homotopy.Paths), len(a.simple)
	if saved, ok := savedRounds.LoadIf(a.home, name, a.isOwn); ok {
		done, a.prints, a.outcomes, a.ends = saved.Done, saved.Prints, saved.Outcomes, map[int]end{}
		maps.Copy(a.ends, saved.Ends)
	}
	snapshot := func() round {
		a.endMutex.Lock()
		defer a.endMutex.Unlock()
		return round{slices.Clone(done), slices.Clone(a.prints), slices.Clone(a.outcomes), maps.Clone(a.ends)}
	}
	// The order in which the paths end must not show.
	collect := func() {
		a.mutex.Lock()
		defer a.mutex.Unlock()
		a.simple = slices.Clip(a.simple[:before])
		for i := range count {
			if done[path(i)] && a.outcomes[path(i)] == simple {
				a.simple = append(a.simple, a.ends[path(i)].Point)
			}
		}
	}
	collect()
	savedRounds.Offer(a.home, name, snapshot)
	var left []int32
	for i := range count {
		if !done[path(i)] {
			left = append(left, int32(path(i)))
		}
	}
	finished := count - len(left)
	a.tk.Report(stage, finished, count)
	a.homotopy.Follow(len(left), func(i int) int { return int(left[i]) }, care, func(t *homotopy.Tracker, path int) {
		o, e, fingerprint := lost, end{}, homotopy.Fingerprint(0)
		if t != nil {
			fingerprint = t.Point().Fingerprint()
			o, e = a.finish(t, care)
		}
		a.endMutex.Lock()
		done[path], finished = true, finished+1
		a.record(path, o, e, fingerprint)
		reached := finished
		a.endMutex.Unlock()
		a.tk.Report(stage, reached, count)
	})
	if collect(); checkpoint.Kept(a.home) {
		savedRounds.Put(a.home, name, snapshot())
	}
}

func (a *attempt) record(path int, o outcome, e end, fingerprint homotopy.Fingerprint) {
	delete(a.ends, path)
	if a.outcomes[path], a.prints[path] = o, fingerprint; o >= simple {
		a.ends[path] = e
	}
	if o == simple {
		a.mutex.Lock()
		defer a.mutex.Unlock()
		a.simple = append(a.simple, e.Point)
	}
}
