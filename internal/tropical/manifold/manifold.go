// Package manifold has ideal triangulations with one torus cusp and two curves on it: from diagrams, from isomorphism
// signatures, and from one another by Pachner moves.
package manifold

import (
	"errors"
	"slices"
)

// Permutation lists the images of the vertices 0 to 3.
type Permutation = [4]int

// Flow is a multicurve in the triangles that cut off a tetrahedron's vertices. Entry [v][f] counts how often it enters
// the triangle at v through face f, less how often it leaves there.
type Flow = [4][4]int64

// The two curves.
const (
	Meridian = iota
	Longitude
)

// Tetrahedron has the face f opposite to the vertex f.
type Tetrahedron struct {
	Neighbours [4]int
	Gluings    [4]Permutation // across face f, vertex v meets the neighbour's vertex Gluings[f][v]
	Curves     [2]Flow
}

// Triangulation is tetrahedra whose faces are glued in pairs. Those that the package returns are oriented: all their
// gluings are odd.
type Triangulation []Tetrahedron

var identity = Permutation{0, 1, 2, 3}

// Parity returns the sign of a permutation.
func Parity(p Permutation) int64 {
	sign := int64(1)
	for i := range p {
		for _, later := range p[i+1:] {
			if later < p[i] {
				sign = -sign
			}
		}
	}
	return sign
}

func inverse(p Permutation) (q Permutation) {
	for v, image := range p {
		q[image] = v
	}
	return q
}

// after returns the permutation that is q and then p.
func after(p, q Permutation) Permutation { return Permutation{p[q[0]], p[q[1]], p[q[2]], p[q[3]]} }

// Even returns the even permutation that starts with a and b.
func Even(a, b int) Permutation {
	c := 0
	for c == a || c == b {
		c++
	}
	if p := (Permutation{a, b, c, 6 - a - b - c}); Parity(p) > 0 {
		return p
	}
	return Permutation{a, b, 6 - a - b - c, c}
}

func (t Triangulation) glue(i, face, j int, p Permutation) {
	t[i].Neighbours[face], t[i].Gluings[face] = j, p
	t[j].Neighbours[p[face]], t[j].Gluings[p[face]] = i, inverse(p)
}

// Oriented renumbers the vertices so that each tetrahedron has the first one's orientation.
func (t Triangulation) Oriented() (Triangulation, error) {
	signs := make([]int64, len(t))
	signs[0] = 1
	for waiting := []int{0}; len(waiting) > 0; waiting = waiting[1:] {
		for f, j := range t[waiting[0]].Neighbours {
			switch wanted := -Parity(t[waiting[0]].Gluings[f]) * signs[waiting[0]]; signs[j] {
			case 0:
				signs[j], waiting = wanted, append(waiting, j)
			case -wanted:
				return nil, errors.New("the manifold is non-orientable, so it is no knot's complement")
			}
		}
	}
	renumbering := func(i int) Permutation {
		if signs[i] < 0 {
			return Permutation{0, 1, 3, 2}
		}
		return identity
	}
	out := make(Triangulation, len(t))
	for i, a := range t {
		p := renumbering(i)
		for f, j := range a.Neighbours {
			out[i].Neighbours[p[f]], out[i].Gluings[p[f]] = j, after(renumbering(j), after(a.Gluings[f], p))
			for k := range 8 {
				out[i].Curves[k/4][p[k%4]][p[f]] = a.Curves[k/4][k%4][f]
			}
		}
	}
	return out, nil
}

// MustOrient is Oriented for triangulations that are known to be orientable.
func (t Triangulation) MustOrient() Triangulation {
	out, err := t.Oriented()
	if err != nil {
		panic(err)
	}
	return out
}

// Wedge is a tetrahedron seen from its edge from Vertices[0] to Vertices[1]. The next one round that edge lies across
// the face Vertices[2].
type Wedge struct {
	Tetrahedron int
	Vertices    Permutation
}

func (t Triangulation) next(w Wedge) Wedge {
	a, v := &t[w.Tetrahedron], w.Vertices
	p := &a.Gluings[v[2]]
	return Wedge{a.Neighbours[v[2]], Permutation{p[v[0]], p[v[1]], p[v[3]], p[v[2]]}}
}

// round returns the wedges round an edge.
func (t Triangulation) round(first Wedge) []Wedge {
	wedges := []Wedge{first}
	for w := t.next(first); w != first; w = t.next(w) {
		wedges = append(wedges, w)
	}
	return wedges
}

var sixEdges = [6]Permutation{{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}, {1, 2, 0, 3}, {1, 3, 2, 0}, {2, 3, 0, 1}}

// Edges returns the wedges round each edge.
func (t Triangulation) Edges() (edges [][]Wedge) {
	seen := make([][4][4]bool, len(t))
	for i := range t {
		for _, v := range sixEdges {
			if seen[i][v[0]][v[1]] {
				continue
			}
			edges = append(edges, t.round(Wedge{i, v}))
			for _, w := range edges[len(edges)-1] {
				a, b := w.Vertices[0], w.Vertices[1]
				seen[w.Tetrahedron][a][b], seen[w.Tetrahedron][b][a] = true, true
			}
		}
	}
	return edges
}

// without removes tetrahedra to which nothing is glued any longer, in place.
func (t Triangulation) without(dead ...int) Triangulation {
	slices.Sort(dead)
	for _, i := range slices.Backward(dead) {
		last := len(t) - 1
		if i != last {
			t[i] = t[last]
			for f, j := range t[last].Neighbours {
				if j == last {
					j = i
				}
				t[j].Neighbours[t[i].Gluings[f][f]] = i
			}
		}
		t = t[:last]
	}
	return t
}
