package variety

import (
	"math"
	"strconv"

	"github.com/tropos/tropos/internal/convex/orbit"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/walk"
)

// byWalk returns only the representatives if they are all that is asked for, and no cells are to be merged or cut.
func byWalk(tk *task.Task, p *piece) *polyhedra.Fan {
	basis, symmetries := p.ideal.On(tk), p.symmetries
	if p.kind == component {
		symmetries = p.option.OfComponent(p.exact.Domain, basis)
	}
	var permutations [][]int
	for _, s := range symmetries {
		permutations = append(permutations, s.After(p.exact.Bases()))
	}
	w := walk.NewGraded(basis).New(permutations)
	w.Serial = p.takesTurns(tk)
	representatives := func(tk *task.Task, most int) *polyhedra.Fan {
		if p.isValued() {
			return w.Representatives(most).Section(tk)
		}
		return w.Representatives(most)
	}
	byOrbits := p.byOrbits && p.kind != component
	p.offer(func(tk *task.Task, most int) *polyhedra.Fan {
		fan := representatives(tk, most)
		if byOrbits {
			return fan
		}
		return orbit.Unfold(tk, fan, cells.Group(tk, fan, symmetries), most)
	})
	w.Run(strconv.Itoa(p.index))
	fan := representatives(tk, math.MaxInt)
	folded := orbit.Fold(tk, fan, cells.Group(tk, fan, symmetries))
	balance := folded.Balance(tk)
	confirmBalance(tk, balance)
	// The Gröbner cones are kept where they mean something for the ideal as it was given.
	if balance.Bivalent && (p.isValued() || w.Homogenized || p.kind == component) {
		return folded.All(tk).Coarsen(tk)
	}
	if fan = folded.Representatives; !byOrbits {
		fan = folded.All(tk)
	}
	if p.kind != component {
		p.folded = folded
	}
	return fan
}

func confirmBalance(tk *task.Task, b orbit.Balance) {
	if !b.Balanced {
		task.Leave(task.Contradicted, "a component is not balanced")
	}
	if b.Ridges > 0 {
		tk.ConfirmedBy("balancing")
	}
}

// complex counts the faces and the orbits of a computation that has ended.
func (c *computation) complex(tk *task.Task) cells.Complex {
	if c.folded == nil {
		return cells.Count(tk, c.fan, c.symmetries)
	}
	return cells.OfOrbits(tk, c.folded, c.fan, c.symmetries, c.found)
}
