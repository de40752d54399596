// Package hypersurfaces intersects tropical hypersurfaces, as sets and stably.
//
// A hypersurface is the union of the normal cones of the edges of its Newton polytope, which is lifted if the terms
// have heights. Both intersections are searches through a tree, whose every node cuts a cone by the normal cone of one
// edge of one more polynomial. All is exact: cones are held in words, and in big integers where those overflow.
package hypersurfaces

import (
	"cmp"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// vector is a weight, or a linear form on weights.
type vector = lattice.Vector

// Arrangement is some tropical hypersurfaces, in the min convention.
type Arrangement struct {
	ambient   int
	affine    bool
	lineality []vector
	projector lattice.Projector
	// kept are the coordinates in which the search works. The others are 0 there, which takes the lineality space away.
	kept []int

	polynomials []polynomial
	terms       []term
	edges       []edge
	words       *wordForms // nil if the terms are too large
}

// polynomial has the terms and the edges of two ranges.
type polynomial struct{ firstTerm, endTerm, firstEdge, endEdge int }

// term is a vertex of a lifted Newton polytope.
type term struct {
	point vector
	edges []int
}

// edge joins two terms, of which the first has the lexicographically smaller exponents.
type edge struct {
	from, to   int
	polynomial int
	direction  vector // in the kept coordinates
}

// New returns the arrangement of tropical polynomials on Q^ambient, each of which has a term. If it is affine, the
// first entry of a term is its height. No two terms of one polynomial have the same exponents.
func New(tk *task.Task, ambient int, affine bool, polynomials []polyhedra.Minimum) *Arrangement {
	a := &Arrangement{ambient: ambient, affine: affine}
	skeletons := make([]skeleton, len(polynomials))
	tk.Parallel(len(skeletons), func(i int) { skeletons[i] = a.skeleton(tk, polynomials[i]) })
	var normals lattice.Span
	if affine {
		normals.Add(lattice.Unit(ambient, 0))
	}
	for _, s := range skeletons {
		for k := 1; k < len(s.vertices) && normals.Rank() < ambient; k++ {
			tk.Poll()
			normals.Add(s.vertices[k].Sub(s.vertices[0]))
		}
	}
	a.kept = slices.Sorted(slices.Values(normals.Pivots()))
	a.lineality = lattice.Hermite(ambient, lattice.Kernel(ambient, normals.Basis()))
	a.projector = lattice.NewProjector(a.lineality)
	for _, s := range skeletons {
		a.add(s)
	}
	a.words = a.inWords()
	return a
}

// first returns the first coordinate that belongs to an unknown.
func (a *Arrangement) first() int {
	if a.affine {
		return 1
	}
	return 0
}

// skeleton is the vertices of a lifted Newton polytope and its bounded edges, both in order.
type skeleton struct {
	vertices []vector
	edges    [][2]int
}

func (a *Arrangement) skeleton(tk *task.Task, terms []vector) (s skeleton) {
	byExponents := func(p, q vector) int { return p[a.first():].Compare(q[a.first():]) }
	if a.isSimplex(terms) {
		s.vertices = slices.SortedFunc(slices.Values(terms), byExponents)
		tk.Reserve(float64(len(terms)) * float64(len(terms)) * float64(8*a.ambient+64))
		for i := range terms {
			for j := i + 1; j < len(terms); j++ {
				s.edges = append(s.edges, [2]int{i, j})
			}
		}
		return s
	}
	var up []vector
	if a.affine {
		up = []vector{lattice.Unit(a.ambient, 0)}
	}
	hull := polyhedra.Hull(tk, a.ambient, terms, up)
	s.vertices = lattice.Each(hull.Vertices(), func(v vector) vector { return v[1:] })
	slices.SortFunc(s.vertices, byExponents)
	for _, e := range hull.Edges(tk) {
		if from, to := hull.Rays[e.From], hull.Rays[e.To]; from[0].Sign() > 0 && to[0].Sign() > 0 {
			i, _ := slices.BinarySearchFunc(s.vertices, from[1:], byExponents)
			j, _ := slices.BinarySearchFunc(s.vertices, to[1:], byExponents)
			s.edges = append(s.edges, [2]int{min(i, j), max(i, j)})
		}
	}
	slices.SortFunc(s.edges, func(e, f [2]int) int { return cmp.Or(e[0]-f[0], e[1]-f[1]) })
	return s
}

// isSimplex reports whether the exponents are affinely independent.
func (a *Arrangement) isSimplex(terms []vector) bool {
	var span lattice.Span
	return !slices.ContainsFunc(terms[1:], func(t vector) bool { return !span.Add(t.Sub(terms[0])[a.first():]) })
}

func (a *Arrangement) add(s skeleton) {
	p := polynomial{len(a.terms), len(a.terms) + len(s.vertices), len(a.edges), len(a.edges) + len(s.edges)}
	for _, v := range s.vertices {
		a.terms = append(a.terms, term{point: v})
	}
	for _, ends := range s.edges {
		e := edge{p.firstTerm + ends[0], p.firstTerm + ends[1], len(a.polynomials), s.vertices[ends[1]].Sub(s.vertices[ends[0]]).Pick(a.kept)}
		a.terms[e.from].edges = append(a.terms[e.from].edges, len(a.edges))
		a.terms[e.to].edges = append(a.terms[e.to].edges, len(a.edges))
		a.edges = append(a.edges, e)
	}
	a.polynomials = append(a.polynomials, p)
}

// leaving returns the direction of an edge away from one of its ends.
func (a *Arrangement) leaving(e, end int) vector {
	if a.edges[e].from == end {
		return a.edges[e].direction
	}
	return a.edges[e].direction.Neg()
}

// apex returns the end of an edge at which fewer edges meet. Those give the inequalities of its normal cone.
func (a *Arrangement) apex(e int) int {
	from, to := a.edges[e].from, a.edges[e].to
	if len(a.terms[to].edges) < len(a.terms[from].edges) {
		return to
	}
	return from
}

// raise returns the ray of the whole space, orthogonal to the lineality space, that a ray of the search stands for.
func (a *Arrangement) raise(ray vector) vector {
	whole := make(vector, a.ambient)
	for i, x := range ray {
		whole[a.kept[i]] = x
	}
	return a.projector.Project(whole)
}

// Vertices returns the terms of each polynomial that are somewhere the only least one.
func (a *Arrangement) Vertices() []polyhedra.Minimum {
	vertices := make([]polyhedra.Minimum, len(a.polynomials))
	for i, p := range a.polynomials {
		for _, t := range a.terms[p.firstTerm:p.endTerm] {
			vertices[i] = append(vertices[i], t.point)
		}
	}
	return vertices
}
