package variety

// The routes that change the input, and follow the whole plan again.

import (
	"fmt"

	"github.com/tropos/tropos/internal/algebra/change"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// through returns the variety of a changed ideal, after its way back. So are the cells of a stopped run.
func (p *piece) through(work *task.Task, changed domain.Ideal, back func(*task.Task, *polyhedra.Fan) *polyhedra.Fan) *polyhedra.Fan {
	changed, option, lines := withoutUnused(changed, symmetry.Option{Detect: p.option.Detect || len(p.option.Given) > 0})
	own := new(cells.Found)
	p.found.Offer(0, func(tk *task.Task, most int) *polyhedra.Fan {
		if fan := own.Changed(lines.fan)(tk, most); fan != nil {
			return back(tk, fan)
		}
		return nil
	})
	inner := run(work, changed, option, own)
	p.unreduced = inner.unreduced
	fan := back(work, lines.fan(inner.fan))
	p.record.Adopt(work)
	return fan
}

// byTranslation scales the unknowns so that t goes away. The variety is the fan at t = 1, moved to that weight.
func byTranslation(tk *task.Task, p *piece) *polyhedra.Fan {
	point := p.scaling(tk)
	fan := p.through(tk.Part("at t = 1"), withoutBase(p.exact), func(_ *task.Task, fan *polyhedra.Fan) *polyhedra.Fan { return fan.At(point) })
	return polyhedra.Heap(fan.Ambient, true, []*polyhedra.Fan{fan})
}

func byChart(tk *task.Task, p *piece) *polyhedra.Fan {
	switch {
	case p.chart.Unknowns > 0:
		return p.through(tk.Part("chart"), p.chart.Ideal, p.chart.Fan)
	case len(p.chart.Generators) > 0:
		return p.chart.Fan(tk, &polyhedra.Fan{})
	}
	return p.chart.Fan(tk, subspace(0, nil, lattice.One))
}

// byBlocks has cells to show once it has come to the last block.
func byBlocks(tk *task.Task, p *piece) *polyhedra.Fan {
	blocks := change.Blocks(p.exact)
	var fans []*polyhedra.Fan
	for i, b := range blocks[:len(blocks)-1] {
		hidden := piece{computation: &computation{option: p.option, found: new(cells.Found), record: p.record}}
		fans = append(fans, hidden.through(tk.Part(fmt.Sprint("block ", i)), b.Ideal, func(_ *task.Task, fan *polyhedra.Fan) *polyhedra.Fan { return fan }))
	}
	return p.through(tk.Part("last block"), blocks[len(fans)].Ideal, func(tk *task.Task, last *polyhedra.Fan) *polyhedra.Fan {
		return change.Product(tk, p.exact.Domain, blocks, append(fans[:len(fans):len(fans)], last))
	})
}
