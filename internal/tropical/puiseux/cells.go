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
// starts a solution of its own, so if there are as many as the degree, there are no other solutions. That count is
// the proof, and the cells, which are found in floating point, are only a guess.

// fewSolutions is the degree below which elimination is quick, and gives tighter cones.
const fewSolutions = 9

// starts is a chart with the roots of its initial forms.
type starts struct {
	*chart
	points *ideal.Points
}

// regularStarts returns the starts of all solutions of a square system, if they are simple roots on the torus.
func (s System) regularStarts(tk *task.Task, degree *big.Int) ([]starts, bool) {
	if len(s.Equations) != s.Unknowns || degree.Cmp(big.NewInt(ideal.MaxPoints)) > 0 {
		return nil, false
	}
	direction := s.direction()
	points := s.stablePoints(tk, direction, degree.Int64())
	found := make([]starts, len(points))
	if !all(tk, len(points), func(i int) bool {
		c := newChart(tk, direction, s.Equations, points[i], true)
		roots, finite := c.roots()
		found[i] = starts{c, roots}
		return finite && allSimple(roots)
	}) {
		return nil, false
	}
	var solutions int64
	for _, f := range found {
		solutions += f.index * int64(f.points.Degree)
	}
	return found, solutions == degree.Int64()
}

// stablePoints returns the first exponents that the mixed cells point to, if their volume is the degree.
func (s System) stablePoints(tk *task.Task, direction *omega.Direction, degree int64) (points [][]*big.Rat) {
	bases := len(s.Roots)
	supports, heights, leads := make([][][]int32, s.Unknowns), make([][]float64, s.Unknowns), make([][][]int32, s.Unknowns)
	for i, p := range s.Equations {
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

// regularGerms returns all germs of a square system, if simple roots of initial forms start them.
func (s System) regularGerms(tk *task.Task, degree *big.Int, torus bool) ([]*germ, bool) {
	if len(s.Equations) != s.Unknowns {
		return nil, false
	}
	// At the weight 0 a coordinate may start with 0 too.
	c := newChart(tk, omega.Line(), s.Equations, slices.Repeat([]*big.Rat{new(big.Rat)}, s.Unknowns), torus)
	if points, finite := c.roots(); finite && allSimple(points) && degree.Cmp(big.NewInt(int64(points.Degree))) == 0 {
		return c.germs(points), true
	}
	if degree.Cmp(big.NewInt(fewSolutions)) < 0 {
		return nil, false
	}
	found, ok := s.regularStarts(tk, degree)
	if !ok {
		return nil, false
	}
	germs := make([][]*germ, len(found))
	tk.Parallel(len(found), func(i int) { germs[i] = found[i].germs(found[i].points) })
	return slices.Concat(germs...), true
}

// regularShoots is regularGerms for sparse series.
func (s System) regularShoots(tk *task.Task, degree *big.Int) (shoots []*shoot, ok bool) {
	found, ok := s.regularStarts(tk, degree)
	for i := 0; ok && i < len(found); i++ {
		for _, minimal := range found[i].fields(found[i].points) {
			shoots = append(shoots, found[i].shoot(found[i].points, minimal))
		}
	}
	return shoots, ok
}
