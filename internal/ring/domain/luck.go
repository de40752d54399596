package domain

import "github.com/tropos/tropos/internal/run/task"

// maxDraws is how often a random choice is made before it is given up. A choice that is special half of the time is
// then given up once in a million runs.
const maxDraws = 20

// Lucky repeats a computation with new random choices until it reports that they were general enough. Otherwise it
// leaves as task.Unlucky, naming what was sought.
func Lucky[T any](tk *task.Task, sought string, draw func() (T, bool)) T {
	for range maxDraws {
		tk.Poll()
		if result, ok := draw(); ok {
			return result
		}
	}
	task.Leave(task.Unlucky, "%d random choices in a row did not give %s", maxDraws, sought)
	panic("unreachable")
}

// Confirmed is Lucky for a computation that cannot always see its own bad luck. It returns the first result that an
// independent draw repeats.
func Confirmed[T any](tk *task.Task, sought string, draw func() (T, bool), same func(a, b T) bool) T {
	var earlier []T
	return Lucky(tk, sought, func() (T, bool) {
		result, ok := draw()
		if !ok {
			return result, false
		}
		for _, other := range earlier {
			if same(other, result) {
				return other, true
			}
		}
		earlier = append(earlier, result)
		return result, false
	})
}
