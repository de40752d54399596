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
	"github.com/tropos/tropos/internal/tropical/amoeba"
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

// factored returns the systems in which one equation has given way to each of its factors, with their exponents, or nil.
// If as many equations as a curve needs cut one out, its cycle is additive in each of them. An equation stays whole
// unless a factor has so many terms.
func (s system) factored(leastTerms int) (parts []system, exponents []int) {
	if len(s.equations) != s.unknowns-1 {
		return nil, nil
	}
	for i, g := range s.equations {
		var factors []factor.Power
		// An equation of too high a degree to factor stays whole.
		_ = s.tk.Try(func() { factors = change.Factors(s.tk, s.ideal().Domain, g) })
		if !slices.ContainsFunc(factors, func(f factor.Power) bool { return f.Base.Len() >= leastTerms }) || len(factors) == 1 && factors[0].Exponent == 1 {
			continue
		}
		for k, f := range factors {
			part := s.on(s.tk.Part(fmt.Sprint("factor ", k)))
			part.equations = slices.Replace(slices.Clone(s.equations), i, i+1, f.Base)
			parts, exponents = append(parts, part), append(exponents, f.Exponent)
		}
		break
	}
	return parts, exponents
}

func (q *inquiry) byFactors(tk *task.Task) Curve {
	parts, exponents := q.on(tk).factored(2)
	onlyIf(parts != nil, "no equation factors")
	sum := Curve{Dimension: -1}
	for k, part := range parts {
		sum = sum.plus(Find(part.tk, part.ideal()), exponents[k])
	}
	return sum
}

// byPaths follows each factor apart, since branches that nearly agree take many digits to part. It shows the rays so far.
func (s system) byPaths(doublings int, show func(Curve)) Curve {
	sum := Curve{Dimension: -1}
	parts, exponents := s.factored(3)
	for k, part := range parts {
		sum = sum.plus(part.byPaths(doublings, func(own Curve) { show(sum.plus(own, exponents[k])) }), exponents[k])
	}
	if parts != nil {
		return sum
	}
	dimension := amoeba.Rays(s.tk, s.ideal(), doublings, func(rays []amoeba.Ray) {
		sum = Curve{Dimension: 1}
		for _, r := range rays {
			sum.Rays, sum.Limits = append(sum.Rays, Ray{r.Direction, r.Multiplicity}), append(sum.Limits, r.Limits)
		}
		show(sum)
	})
	if dimension != 1 {
		return Curve{Dimension: dimension}
	}
	return sum
}

// plus adds a multiple of another curve.
func (c Curve) plus(other Curve, multiple int) Curve {
	sum := Curve{Dimension: max(c.Dimension, other.Dimension)}
	if sum.Dimension != 1 {
		return sum
	}
	sum.Rays = Merge(slices.Concat(c.Rays, times(slices.Clone(other.Rays), multiple)))
	if c.Limits != nil || other.Limits != nil {
		for _, r := range sum.Rays {
			sum.Limits = append(sum.Limits, amoeba.AddLimits(c.limitsOf(r), other.limitsOf(r), int64(multiple)))
		}
	}
	return sum
}

func (c Curve) limitsOf(r Ray) []amoeba.Limit {
	if i := slices.IndexFunc(c.Rays, func(own Ray) bool { return slices.Equal(own.Direction, r.Direction) }); i >= 0 {
		return c.Limits[i]
	}
	return nil
}
