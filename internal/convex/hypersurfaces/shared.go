package hypersurfaces

import (
	"fmt"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// Part is what one of many processes has made of some open subtrees, which it names by their paths.
type Part struct {
	Taken [][]int `json:"taken"`
	State
}

// With returns a state with a part in place of its subtrees. A part that has come before, or too late, adds nothing.
func (state State) With(part Part) State {
	taken := map[string]bool{}
	for _, path := range part.Taken {
		taken[fmt.Sprint(path)] = true
	}
	open := slices.DeleteFunc(slices.Clone(state.Open), func(o OpenSubtree) bool { return taken[fmt.Sprint(o.Path)] })
	if len(open)+len(part.Taken) != len(state.Open) {
		return state
	}
	for _, rays := range part.Cells {
		moved := slices.Clone(rays)
		for i := range moved {
			moved[i] += len(state.Rays)
		}
		state.Cells = append(state.Cells, moved)
	}
	state.Rays, state.Open = append(state.Rays, part.Rays...), slices.Concat(open, part.Open)
	return state
}

// Shared is a search for a prevariety as share.Work.
type Shared struct {
	*Search
	Task *task.Task
}

// Advance searches for as long as that is wanted.
func (s Shared) Advance(wanted func(open int) bool) { s.runWhile(s.Task, wanted) }

// Open returns the numbers of the open subtrees and of the cells found.
func (s Shared) Open() (open, found int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return len(s.open), len(s.leaves)
}

// Keep drops the cells found, and all open subtrees but one of so many shares.
func (s Shared) Keep(index, count int) func() Part {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	all, taken := s.open, [][]int{}
	s.open, s.leaves = nil, nil
	for i := index; i < len(all); i += count {
		s.open, taken = append(s.open, all[i]), append(taken, all[i].path)
	}
	return func() Part { return Part{taken, s.State()} }
}
