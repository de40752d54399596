// Package witness tests whether polynomials are a tropical basis, and adds others of their ideal until they are.
//
// The prevariety is compared with the variety cell by cell, exactly. A point that only the prevariety has is cut off by
// a witness: a polynomial of the ideal whose initial form there is a monomial.
package witness

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/hypersurfaces"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

type vector = lattice.Vector

// Basis is what the generators lack of a tropical basis.
type Basis struct {
	// Point lies in their prevariety and off the variety, or is nil. With a base variable it starts with that one's weight.
	Point vector
	// Added are polynomials of the ideal, the shortest first.
	Added []poly.Q
}

// Question is an ideal with the way to all the cells of its variety.
type Question struct {
	domain.Ideal
	Variety func(*task.Task, domain.Ideal) *polyhedra.Fan
	// Hear is told what is known, each time that grows.
	Hear func(Basis)
}

// Complete returns the test's result and the polynomials to add.
func Complete(tk *task.Task, q Question) Basis {
	q.Generators = slices.DeleteFunc(slices.Clone(q.Generators), func(g poly.Q) bool { return g.Len() == 0 })
	return plan().Answer(tk, &completion{Question: q})
}

type completion struct {
	Question
	covers []*polyhedra.Cone // the cells of the variety
	met    []vector          // the points off the variety that have turned up
}

func byWitnesses(tk *task.Task, c *completion) (b Basis) {
	c.covers = c.Variety(tk, c.Ideal).Cones(tk)
	for points := c.excess(tk, nil); len(points) > 0; points = c.excess(tk, b.Added) {
		if b.Point == nil {
			b.Point = points[0]
			c.Hear(b)
		}
		for c.met = append(c.met, points...); len(points) > 0; {
			tk.Report("polynomials added", len(b.Added), 0)
			g := c.best(witnesses(tk, c.Ideal, points[0]), points)
			b.Added, points = append(slices.Clip(b.Added), g), c.spared(g, points)
			c.Hear(b)
		}
	}
	b.Added = c.thin(tk, slices.SortedFunc(slices.Values(b.Added), shorter))
	return b
}

func shorter(f, g poly.Q) int {
	return cmp.Or(f.Len()-g.Len(), cmp.Compare(f.Degree(), g.Degree()), poly.Compare(f, g))
}

// best returns the polynomial that cuts most of the points off for each of its terms.
func (c *completion) best(candidates []poly.Q, points []vector) poly.Q {
	cut := func(g poly.Q) int { return len(points) - len(c.spared(g, points)) }
	return slices.MinFunc(candidates, func(f, g poly.Q) int { return cmp.Or(cut(g)*f.Len()-cut(f)*g.Len(), shorter(f, g)) })
}

// spared returns the points on a polynomial's hypersurface.
func (c *completion) spared(g poly.Q, points []vector) []vector {
	m := tropical(c.Domain, g)
	return slices.DeleteFunc(slices.Clone(points), func(point vector) bool { return !isOn(m, point) })
}

// thinningBudget bounds the work of showing that one polynomial is needless.
const thinningBudget = 2e9

// thin leaves out each added polynomial that the others make needless, the longest first.
func (c *completion) thin(tk *task.Task, added []poly.Q) []poly.Q {
	for i := len(added) - 1; i >= 0; i-- {
		others, points := slices.Delete(slices.Clone(added), i, i+1), c.met
		for _, g := range others {
			points = c.spared(g, points)
		}
		if len(points) > 0 {
			continue
		}
		if left := tk.Try(func() { tk.Within(thinningBudget, func(tk *task.Task) { points = c.excess(tk, others) }) }); left != nil {
			tk.Explain("the other polynomials stay untested: %v", left)
			break
		}
		if c.met = append(c.met, points...); len(points) == 0 {
			added = others
		}
	}
	return added
}

// excess returns a point off the variety in each maximal cell of the prevariety that has one, the largest cells first.
func (c *completion) excess(tk *task.Task, added []poly.Q) []vector {
	var minima []polyhedra.Minimum
	for _, g := range slices.Concat(c.Generators, added) {
		minima = append(minima, tropical(c.Domain, g))
	}
	search := hypersurfaces.New(tk, c.Param(0), c.Bases() > 0, minima).Prevariety(hypersurfaces.Options{})
	search.Run(tk)
	f := search.Fan(tk, math.MaxInt)
	points := make([]vector, len(f.Cells))
	tk.Parallel(len(points), func(i int) { points[i] = c.pointOff(tk, f.Cone(tk, f.Cells[i])) })
	return slices.DeleteFunc(points, func(point vector) bool { return point == nil })
}

// pointOff returns a simple point inside a cone that is off the variety, or nil.
func (c *completion) pointOff(tk *task.Task, cone *polyhedra.Cone) vector {
	isOff := func(point vector) bool {
		tk.Spend(int64(30 * len(c.covers)))
		return !slices.ContainsFunc(c.covers, func(cover *polyhedra.Cone) bool { return cover.Contains(point) })
	}
	if point := cone.Interior(); isOff(point) {
		return point.Primitive()
	}
	rest := cone.Outside(tk, c.covers)
	if len(rest) == 0 {
		return nil
	}
	choices, spread := tk.Choices("point off the variety"), int64(1)
	return domain.Lucky(tk, "a point off the variety", func() (vector, bool) {
		point := rest[0].Somewhere(func() int64 { return 1 + choices.Int64N(spread) })
		spread *= 3
		return point.Primitive(), isOff(point)
	})
}

// tropical returns each monomial in the unknowns, after the least power of the base variable that it has.
func tropical[C any](d domain.Domain, g poly.Poly[C]) polyhedra.Minimum {
	m := make(polyhedra.Minimum, g.Len())
	for k := range m {
		m[k] = lattice.NewVector(g.Exp(k)[:d.Param(0)]...)
	}
	first := d.Unknown(0)
	slices.SortFunc(m, func(a, b vector) int { return cmp.Or(a[first:].Compare(b[first:]), a.Compare(b)) })
	return slices.CompactFunc(m, func(a, b vector) bool { return a[first:].Equal(b[first:]) })
}

func isOn(m polyhedra.Minimum, point vector) bool { return len(m.Least(point)) > 1 }

// Coordinates returns the valuations of the unknowns at a Point.
func Coordinates(d domain.Domain, point vector) []*big.Rat {
	unit, out := lattice.One, make([]*big.Rat, d.Unknowns)
	if d.Bases() > 0 {
		unit = point[0].Mul(lattice.NewInt(d.Roots[0]))
	}
	for i := range out {
		out[i] = new(big.Rat).SetFrac(point[d.Unknown(i)].Big(), unit.Big())
	}
	return out
}
