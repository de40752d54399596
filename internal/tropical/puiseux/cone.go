package puiseux

// Where the exponents of a whole series lie. Once a root stands alone, the rest v of it is the fixed point of
// v = −(g_0 + (g_1 − its first term)·v + g_2·v² + …)/(the first term of g_1). So its exponents are sums of those of
// the g_i, which is the barrier wedge of McDonald, "Fiber polytopes and fractional power series".

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/multiseries"
	"github.com/tropos/tropos/internal/run/task"
)

// Shape is what holds of all the exponents of a series in several base variables, beyond the terms shown too.
type Shape struct {
	// Cone is the rays of a cone of positive weight that, put at the first exponent, holds all exponents.
	Cone        []omega.Vector
	Denominator int64 // common to all exponents
	Orthant     *bool // no exponent has a negative entry; nil if that is not known
	// Characteristic is nil unless the series is known to be a quasi-ordinary branch.
	Characteristic []Exponent
}

// wedge holds the exponents of a series: each is in the head, or is one of the tail plus some from the sums.
type wedge struct {
	head, tail []omega.Vector
	sums       []sumset
}

// sumset is a vector of the first list plus so many of the second.
type sumset struct {
	first, second []lattice.Vector
	times         int64
}

func exponentsOf(terms []multiseries.Term, less omega.Vector) []omega.Vector {
	out := make([]omega.Vector, len(terms))
	for i, t := range terms {
		out[i] = t.Exponent.Sub(less)
	}
	return out
}

// wedgeOf returns the wedge of the root that is nearest to a head, where g is translated by the head.
func (l *modularRing) wedgeOf(head []multiseries.Term, g multiseries.Taylor) wedge {
	slope := g[1].Low()
	e := wedge{head: exponentsOf(head, l.ramified.origin()), tail: exponentsOf(l.Terms(g[0]), slope)}
	tail := wide(e.tail)
	for i := 1; i < len(g) && len(tail) > 0; i++ {
		if !g[i].Vanishes() {
			e.sums = append(e.sums, sumset{wide(exponentsOf(l.Terms(g[i]), slope)), tail, int64(i - 1)})
		}
	}
	return e
}

func lowest(form lattice.Vector, vectors []lattice.Vector) lattice.Vector {
	best, least := vectors[0], form.Dot(vectors[0])
	for _, v := range vectors[1:] {
		if value := form.Dot(v); value.Cmp(least) < 0 {
			best, least = v, value
		}
	}
	return best
}

// cone returns the cone of the sums and of more vectors. It asks only for the lowest one beyond each wall, since the
// sums are too many to list.
func (e wedge) cone(tk *task.Task, n int, more []omega.Vector) *polyhedra.Cone {
	sums := e.sums
	if len(more) > 0 {
		sums = append(slices.Clip(sums), sumset{first: wide(more)})
	}
	for cone := polyhedra.FromGenerators(tk, n, nil, nil); ; {
		rays := slices.Clone(cone.Rays)
		for _, wall := range slices.Concat(cone.Facets, cone.Equations, lattice.Each(cone.Equations, lattice.Vector.Neg)) {
			tk.Poll()
			for _, s := range sums {
				v := lowest(wall, s.first)
				if s.times > 0 {
					v = v.Add(lowest(wall, s.second).Scale(lattice.NewInt(s.times)))
				}
				if wall.Dot(v).Sign() < 0 && !slices.ContainsFunc(rays, v.Equal) {
					rays = append(rays, v)
				}
			}
		}
		if len(rays) == len(cone.Rays) {
			return cone
		}
		cone = polyhedra.FromGenerators(tk, n, rays, nil)
	}
}

func inOrthant(vectors ...omega.Vector) bool {
	return !slices.ContainsFunc(vectors, func(v omega.Vector) bool { return !v.InOrthant() })
}

func moved(vectors []omega.Vector, by omega.Vector) []omega.Vector {
	out := make([]omega.Vector, len(vectors))
	for i, v := range vectors {
		out[i] = v.Add(by)
	}
	return out
}

// shape describes unknown j of a branch, of which smooth may prove that it is a power series.
func (s *sparseTruncation) shape(j int, b Branch, smooth func() bool) Shape {
	l, c := s.ring, s.cuts[j]
	n, origin := l.ramified.bases(), l.ramified.origin()
	e := wedge{head: exponentsOf(c.shown, origin)}
	if c.next != nil {
		e = wedge{moved(s.support.head, s.offset(j)), moved(s.support.tail, s.offset(j)), s.support.sums}
	}
	points, shape := slices.Concat(e.head, e.tail), Shape{Cone: []omega.Vector{}, Denominator: e.denominator(b.Denominators)}
	if len(points) == 0 {
		shape.Orthant = new(true)
		return shape
	}
	cone := e.cone(l.Task, n, moved(points, points[0].Times(-1)))
	ordinary := s.lazyOrdinary()
	switch {
	case s.seesNegative(j):
		shape.Orthant = new(false)
	case inOrthant(points...) && inOrthant(exponents(e.cone(l.Task, n, nil).Rays)...):
		shape.Orthant = new(true)
	case ordinary():
		cone = cone.Intersect(l.Task, s.ordinaryCone())
		if s.isIntegral() || inOrthant(exponents(cone.Rays)...) {
			shape.Orthant = new(true)
		}
	}
	if shape.Orthant == nil && smooth() {
		shape.Orthant = new(true)
	} else if shape.Orthant == nil && s.findsNegative(j) {
		shape.Orthant = new(false)
	}
	if shape.Orthant != nil && *shape.Orthant && len(s.heads) == 1 {
		shape.Characteristic = e.characteristic(l, b, ordinary)
	}
	for _, ray := range cone.Rays {
		shape.Cone = append(shape.Cone, b.primitive(ray))
	}
	slices.SortFunc(shape.Cone, func(v, w omega.Vector) int { return slices.Compare(w, v) })
	return shape
}

// primitive returns the primitive vector in the direction of the exponent that v stands for.
func (b Branch) primitive(v lattice.Vector) omega.Vector {
	v = slices.Clone(v)
	for k := range v {
		for i, denominator := range b.Denominators {
			if i != k {
				v[k] = v[k].Mul(lattice.NewInt(denominator))
			}
		}
	}
	return exponents([]lattice.Vector{v.Primitive()})[0]
}

// denominator returns the least common one of the wedge's exponents, which count in the given fractions.
func (e wedge) denominator(fractions []int64) int64 {
	all := slices.Concat(e.head, e.tail)
	for _, s := range e.sums {
		all = append(all, exponents(s.first)...)
	}
	common := int64(1)
	for _, v := range all {
		for k, x := range v {
			d := fractions[k] / lattice.GCD(x, fractions[k])
			common = omega.Vector{common}.Times(d / lattice.GCD(common, d))[0]
		}
	}
	return common
}

// Directions returns the least list of vectors such that a direction which gives them positive weight does so to the
// cone of every series. For every such direction the branches are the solutions, and start with the same terms.
func Directions(tk *task.Task, bases int, branches []Branch) []omega.Vector {
	var rays []omega.Vector
	for _, b := range branches {
		for _, s := range b.Series {
			rays = append(rays, s.Cone...)
		}
	}
	rays = exponents(wedge{}.cone(tk, bases, rays).Rays)
	slices.SortFunc(rays, func(v, w omega.Vector) int { return slices.Compare(w, v) })
	return rays
}
