package manifold

import (
	"math/rand/v2"

	"github.com/tropos/tropos/internal/run/task"
)

// patience is the number of shakes for each tetrahedron after which no smaller triangulation is looked for.
const patience = 15

// Simplified returns a triangulation with few tetrahedra. It depends on no seed.
func (t Triangulation) Simplified(tk *task.Task) Triangulation {
	choices, best := rand.New(rand.NewPCG(1, 1)), t
	for idle := 0; idle < patience*len(best); idle++ {
		tk.Poll()
		// A walk that may climb a little leaves valleys in which a strict descent stays.
		next := t.Shaken(choices)
		if len(next) <= len(t) || len(next) <= len(best)+1 && choices.IntN(8) == 0 {
			t = next
		}
		if len(t) < len(best) {
			best, idle = t, 0
		}
	}
	return best
}
