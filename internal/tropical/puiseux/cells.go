package puiseux

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/convex/mixedcell"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Where the tropical hypersurfaces of a square system meet stably is known from mixed cells alone (Huber and
// Sturmfels, "A polyhedral method for solving sparse polynomial systems"). Each simple root of the initial forms there
// starts a solution of its own, so if there are as many as the degree, there are no other solutions. The answer
// rests on that count, and the cells, which are found in floating point, are only a guess.

// startingSet is an initial system with its roots.
type startingSet struct {
	*initialSystem
	points *ideal.Points
}

// startingSets returns those of all solutions of a square system. It leaves unless they are simple roots on the torus.
func (s System) startingSets(tk *task.Task, degree *big.Int) []startingSet {
	if degree.Cmp(big.NewInt(ideal.MaxPoints)) > 0 {
		task.Leave(task.NotApplicable, "there are more than %d solutions", ideal.MaxPoints)
	}
	direction := s.direction()
	points := s.stablePoints(tk, direction, degree.Int64())
	found := make([]startingSet, len(points))
	if !all(tk, len(points), func(i int) bool {
		c := newInitialSystem(tk, direction, s.Generators, points[i], true)
		roots, finite := c.roots()
		found[i] = startingSet{c, roots}
		return finite && allSimple(roots)
	}) {
		task.Leave(task.NotApplicable, "some initial forms have a root that is not simple")
	}
	var solutions int64
	for _, f := range found {
		solutions += f.index * int64(f.points.Degree)
	}
	if solutions != degree.Int64() {
		task.Leave(task.NotApplicable, "the initial forms start %d of the %v solutions", solutions, degree)
	}
	return found
}

// stablePoints returns the first exponents that the mixed cells point to, if their volume is the degree.
func (s System) stablePoints(tk *task.Task, direction *omega.Direction, degree int64) (points [][]*big.Rat) {
	bases := len(s.Roots)
	supports, heights, leads := make([][][]int32, s.Unknowns), make([][]float64, s.Unknowns), make([][][]int32, s.Unknowns)
	for i, p := range s.Generators {
		leads[i] = leadingMonomials(direction, p)
		for _, exp := range leads[i] {
			supports[i], heights[i] = append(supports[i], exp[bases:]), append(heights[i], direction.Weight(vector(exp[:bases])))
		}
	}
	cells := mixedcell.Refine(tk, supports, heights, tk.Choices("mixed cells"))
	for _, c := range cells {
		degree -= min(c.Volume, degree+1)
	}
	if degree != 0 {
		return nil
	}
	seen := map[string]bool{}
	for _, c := range cells {
		point := make([]*big.Rat, s.Unknowns*bases)
		for k := range bases {
			// The cell's pairs are level in coordinate k of the exponents, which comes first in each form.
			var forms []lattice.Vector
			for i, pair := range c.Pairs {
				edge := vector(leads[i][pair[1]]).Sub(vector(leads[i][pair[0]]))
				forms = append(forms, lattice.NewVector(slices.Concat(edge[k:k+1], edge[bases:])...))
			}
			normal := lattice.Kernel(1+s.Unknowns, forms)[0].Big()
			for j, x := range normal[1:] {
				point[j*bases+k] = new(big.Rat).SetFrac(x, normal[0])
			}
		}
		if key := fmt.Sprint(point); !seen[key] {
			seen[key], points = true, append(points, point)
		}
	}
	return points
}

// leadingMonomials returns the lightest monomial of p for each monomial in the unknowns.
func leadingMonomials(direction *omega.Direction, p poly.Q) (leads [][]int32) {
	bases, places := len(direction.Weights), map[string]int{}
	for i := range p.Coefs {
		exp := p.Exp(i)
		key := string(poly.Key(nil, exp[bases:]))
		if k, seen := places[key]; !seen {
			places[key], leads = len(leads), append(leads, exp)
		} else if direction.Less(vector(exp[:bases]), vector(leads[k][:bases])) {
			leads[k] = exp
		}
	}
	return leads
}

// centralGerms returns all germs of a square system. It leaves unless the fibre over the centre has them all as simple
// points, whose coordinates may be 0.
func (s System) centralGerms(tk *task.Task, f fibre) []*germ {
	origin, inverted := slices.Repeat([]*big.Rat{new(big.Rat)}, s.Unknowns), f.equations[0].Vars > s.Vars()
	c := newInitialSystem(tk, omega.Line(), s.Generators, origin, inverted)
	points, finite := c.roots()
	if !finite || !allSimple(points) || f.degree.Cmp(big.NewInt(int64(points.Degree))) != 0 {
		task.Leave(task.NotApplicable, "solutions meet or have a pole there")
	}
	return c.germs(points)
}

// regularGerms returns the germs of the starting sets.
func (s System) regularGerms(tk *task.Task, degree *big.Int) []*germ {
	found := s.startingSets(tk, degree)
	germs := make([][]*germ, len(found))
	tk.Parallel(len(found), func(i int) { germs[i] = found[i].germs(found[i].points) })
	return slices.Concat(germs...)
}

// sparseRegularGerms is regularGerms for sparse series.
func (s System) sparseRegularGerms(tk *task.Task, degree *big.Int) (germs []*sparseGerm) {
	for _, start := range s.startingSets(tk, degree) {
		for _, minimal := range start.fields(start.points) {
			germs = append(germs, start.sparseGerm(start.points, minimal))
		}
	}
	return germs
}
