package curve

import (
	"fmt"
	"slices"

	"github.com/tropos/tropos/internal/algebra/change"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// The routes that change the input, and follow the exact routes again.

func (q *inquiry) byChart(tk *task.Task) Curve {
	chart := change.OnTorus(tk, q.ideal())
	lines := q.unknowns - len(chart.Solved) - chart.Unknowns
	found := Curve{Dimension: -min(1, len(chart.Generators))}
	if chart.Unknowns > 0 {
		found = Find(tk, chart.Ideal)
	}
	switch {
	case found.Dimension < 0:
		return found
	case found.Dimension+lines != 1:
		return Curve{Dimension: found.Dimension + lines}
	}
	fan := &polyhedra.Fan{Ambient: chart.Unknowns}
	for i, r := range found.Rays {
		fan.Rays = append(fan.Rays, lattice.NewVector(r.Direction...))
		fan.Cells = append(fan.Cells, polyhedra.Cell{Rays: []int{i}, Multiplicity: lattice.NewInt(r.Multiplicity)})
	}
	if lines == 1 {
		fan.Cells = []polyhedra.Cell{{Multiplicity: countPoints(tk, chart.Ideal)}}
	}
	return Curve{Dimension: 1, Rays: raysOf(chart.Fan(tk, fan))}
}

// countPoints counts a finite set in the torus.
func countPoints(tk *task.Task, finite domain.Ideal) lattice.Int {
	if finite.Unknowns == 0 {
		return lattice.One
	}
	r, residues := finite.Reduce(tk)
	dimension, count := sizeOnTorus(groebner.NewSession(tk, r.Field), finite.Unknowns, residues)
	if dimension != 0 {
		task.Leave(task.Unlucky, "two primes disagree on a dimension")
	}
	return lattice.FromBig(count)
}

// raysOf returns those of a fan of dimension 1.
func raysOf(fan *polyhedra.Fan) (rays []Ray) {
	word := func(x lattice.Int) int64 { return int64(poly.Narrow(x)) }
	for _, c := range fan.Cells {
		for _, v := range slices.Concat(fan.Generators(c.Rays), fan.Lineality, lattice.Each(fan.Lineality, lattice.Vector.Neg)) {
			r := Ray{Multiplicity: word(c.Multiplicity)}
			for _, x := range v {
				r.Direction = append(r.Direction, word(x))
			}
			rays = append(rays, r)
		}
	}
	return Merge(rays)
}

// byFactors takes as many equations as a curve needs. If they cut one out, its cycle is additive in each of them.
func (q *inquiry) byFactors(tk *task.Task) Curve {
	for i, g := range q.equations {
		var factors []factor.Power
		// An equation of too high a degree to factor stays whole.
		tk.Try(func() { factors = change.Factors(tk, q.ideal().Domain, g) })
		if len(factors) == 0 || len(factors) == 1 && factors[0].Exponent == 1 {
			continue
		}
		sum := Curve{Dimension: -1}
		for k, f := range factors {
			part := q.ideal()
			part.Generators = slices.Replace(slices.Clone(q.equations), i, i+1, f.Base)
			found := Find(tk.Part(fmt.Sprint("factor ", k)), part)
			sum = Curve{Dimension: max(sum.Dimension, found.Dimension), Rays: append(sum.Rays, times(found.Rays, f.Exponent)...)}
		}
		if sum.Dimension != 1 {
			return Curve{Dimension: sum.Dimension}
		}
		return Curve{Dimension: 1, Rays: Merge(sum.Rays)}
	}
	task.Leave(task.NotApplicable, "no equation factors")
	panic("unreachable")
}
