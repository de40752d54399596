package variety

import (
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/prevariety"
)

// byPolytopes takes the stable intersection of the hypersurfaces, where that is the variety. Only the test of that is
// held to a budget, since the intersection costs about its own size.
func byPolytopes(tk *task.Task, p *piece) *polyhedra.Fan {
	var intersect func(*task.Task, func(cells.Part)) *polyhedra.Fan
	tk.Within(p.polytopesBudget(), func(tk *task.Task) { intersect = prevariety.Variety(tk, p.exact) })
	fan := p.finish(tk, intersect(tk, p.offer), true)
	p.unreduced = true
	return fan
}
