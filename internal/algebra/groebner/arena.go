package groebner

import (
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// arena hands out room for the rows of one matrix, and the same room again for the next. Memory that is new to the
// process costs more than filling it does.
type arena struct {
	chunks [][]uint32
	next   int      // the first chunk that is not in use
	rest   []uint32 // of the one before it
	size   int
}

func (a *arena) reset() { a.next, a.rest = 0, nil }

// take returns room for n entries, with whatever it held before.
func (a *arena) take(tk *task.Task, n int) []uint32 {
	for len(a.rest) < n {
		if a.next == len(a.chunks) {
			a.chunks = append(a.chunks, task.Make[uint32](tk, max(n, a.size/4, 1<<10)))
			a.size += len(a.chunks[a.next])
		}
		a.rest = a.chunks[a.next]
		a.next++
	}
	room := a.rest[:n:n]
	a.rest = a.rest[n:]
	return room
}

// resized returns n entries of any content, in the given room if that is enough.
func resized[T any](room []T, n int) []T { return slices.Grow(room[:0], n)[:n] }
