package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Cone is a rational polyhedral cone, described in both ways and without redundancy. All vectors are primitive.
type Cone struct {
	Ambient   int
	Rays      []lattice.Vector // one on each extreme ray, modulo the lines
	Lines     []lattice.Vector // a basis of the lineality space
	Facets    []lattice.Vector // one form for each facet that is 0 there and not negative on the cone
	Equations []lattice.Vector // a basis of the forms that vanish on the cone

	incidence []set // the rays on each facet
}

// FromInequalities returns the cone in Q^n on which the inequalities are not negative and the equations vanish.
func FromInequalities(tk *task.Task, n int, inequalities, equations []lattice.Vector) *Cone {
	span := lattice.NewSpan(equations...)
	d := &description{tk: tk, lines: lattice.Kernel(n, span.Basis()), capacity: len(inequalities)}
	for _, form := range inequalities {
		d.impose(form)
	}
	return d.cone(n, span)
}

// FromGenerators returns the cone in Q^n that the rays and lines generate.
func FromGenerators(tk *task.Task, n int, rays, lines []lattice.Vector) *Cone {
	return FromInequalities(tk, n, rays, lines).Dual()
}

// Dual returns the cone of the forms that are not negative on c.
func (c *Cone) Dual() *Cone {
	return &Cone{c.Ambient, c.Facets, c.Equations, c.Rays, c.Lines, transposed(len(c.Rays), c.incidence)}
}

// Dimension returns the dimension of the cone's span.
func (c *Cone) Dimension() int { return c.Ambient - len(c.Equations) }

// Interior returns a point of the relative interior.
func (c *Cone) Interior() lattice.Vector { return lattice.Sum(c.Ambient, c.Rays) }

// Contains reports whether v lies in the cone.
func (c *Cone) Contains(v lattice.Vector) bool {
	return !slices.ContainsFunc(c.Equations, func(e lattice.Vector) bool { return e.Dot(v).Sign() != 0 }) &&
		!slices.ContainsFunc(c.Facets, func(f lattice.Vector) bool { return f.Dot(v).Sign() < 0 })
}

// FacetRays returns the indices of the rays on each facet, ascending.
func (c *Cone) FacetRays() [][]int {
	out := make([][]int, len(c.incidence))
	for i, s := range c.incidence {
		out[i] = s.members()
	}
	return out
}

// Cut returns the part of the cone on which more inequalities and equations hold.
func (c *Cone) Cut(tk *task.Task, inequalities, equations []lattice.Vector) *Cone {
	return c.cut(tk, inequalities, equations).cone(c.Ambient, lattice.NewSpan(c.Equations...))
}

func (c *Cone) cut(tk *task.Task, inequalities, equations []lattice.Vector) *description {
	d := &description{
		tk: tk, lines: c.Lines, rays: slices.Clone(c.Rays), cuts: slices.Clip(c.Facets),
		capacity: len(c.Facets) + len(inequalities) + 2*len(equations), pointed: c.Dimension() - len(c.Lines),
	}
	for _, s := range transposed(len(c.Rays), c.incidence) {
		tight := newSet(d.capacity)
		copy(tight, s)
		d.tight = append(d.tight, tight)
	}
	for _, e := range equations {
		d.impose(e)
		d.impose(e.Neg())
	}
	for _, form := range inequalities {
		d.impose(form)
	}
	return d
}

// Intersect returns the common part of two cones.
func (c *Cone) Intersect(tk *task.Task, other *Cone) *Cone {
	return c.Cut(tk, other.Facets, other.Equations)
}

// Faces returns the faces by the indices of their rays. Entry k lists those of k dimensions more than the lines.
func (c *Cone) Faces(tk *task.Task) [][][]int {
	f := &Fan{Ambient: c.Ambient, Lineality: c.Lines, Rays: c.Rays}
	f.Cells = []Cell{{Rays: count(len(c.Rays)), Facets: c.FacetRays(), Dimension: c.Dimension()}}
	return f.Faces(tk)
}

// count returns 0, …, n − 1.
func count(n int) []int {
	out := make([]int, n)
	for i := range out {
		out[i] = i
	}
	return out
}

// pick returns the listed entries of a list.
func pick[T any](list []T, indices []int) []T {
	out := make([]T, len(indices))
	for i, j := range indices {
		out[i] = list[j]
	}
	return out
}

// Edge is a two-dimensional face of a cone, modulo its lines.
type Edge struct {
	From, To int   // its rays
	Facets   []int // the facets that hold it
	// Above has, for each face of one dimension more that holds the edge, the places in Facets of those that hold it.
	Above [][]int
}

// Edges returns the edges of the cone.
func (c *Cone) Edges(tk *task.Task) []Edge {
	through, found := transposed(len(c.Rays), c.incidence), make([][]Edge, len(c.Rays))
	least := c.Dimension() - len(c.Lines) - 2
	simple := simplexFacets(max(0, least))
	tk.Parallel(len(c.Rays), func(i int) {
		var near []int
		var common []set
		for j, s := range through {
			if j != i && through[i].shared(s) >= least {
				near, common = append(near, j), append(common, through[i].meet(s))
			}
		}
		var ends []int
		for k := range near {
			holds := func(s set) bool { return common[k].within(s) }
			if !slices.ContainsFunc(common[:k], holds) && !slices.ContainsFunc(common[k+1:], holds) {
				ends = append(ends, near[k])
			}
		}
		for _, j := range ends {
			if j < i {
				continue
			}
			tk.Poll()
			e := Edge{i, j, through[i].meet(through[j]).members(), simple}
			if len(e.Facets) > least {
				e.Above = c.above(e.Facets, ends)
			}
			found[i] = append(found[i], e)
		}
	})
	return slices.Concat(found...)
}

// above returns the faces above the edge that lies on the facets. Each holds another of the rays next to one end.
func (c *Cone) above(facets, ends []int) (faces [][]int) {
	sets := make([]set, len(ends))
	for k, end := range ends {
		sets[k] = newSet(len(facets))
		for place, f := range facets {
			if c.incidence[f].has(end) {
				sets[k].add(place)
			}
		}
	}
	for _, k := range maximal(sets, len(facets)) {
		faces = append(faces, sets[k].members())
	}
	return faces
}

// simplexFacets returns the facets of a cone on independent rays.
func simplexFacets(rays int) [][]int {
	facets := make([][]int, rays)
	for i := range facets {
		facets[i] = slices.Delete(count(rays), i, i+1)
	}
	return facets
}
