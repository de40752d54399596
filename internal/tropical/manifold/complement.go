package manifold

// A knot's complement from its diagram: Weeks, "Computation of hyperbolic structures in knot theory". Each of the four
// corners at a crossing has a tetrahedron, with a vertex on the upper strand, one on the lower, and two at the poles
// above and below the diagram. Tubes then join the poles to the knot.

import (
	"slices"

	"github.com/tropos/tropos/internal/tropical/diagram"
)

const upper, lower, north, south = 0, 1, 2, 3

// left and right are the corners beside an end, seen from its crossing.
func left(e diagram.End) int  { return 4*e.Crossing + e.Slot }
func right(e diagram.End) int { return left(e.Turned(-1)) }

// strand returns the vertex that lies on an end's strand, and the face between the end's two corners.
func strand(e diagram.End) (vertex, between int) {
	if e.Upper() {
		return upper, north
	}
	return lower, south
}

// Complement returns an ideal triangulation with four tetrahedra for each crossing and four more. Its curves are the
// meridian and the longitude that bounds, and their linking number is 1.
func Complement(d diagram.Diagram) Triangulation {
	t, opposite := make(Triangulation, 4*len(d)), d.Opposite()
	for e, other := range opposite {
		vertex, between := strand(e)
		t.glue(left(e), between, right(e), identity)
		if e.Upper() == other.Upper() {
			t.glue(left(e), 1-vertex, right(other), identity)
		} else {
			t.glue(left(e), 1-vertex, right(other), Permutation{lower, upper, north, south})
		}
	}
	walk := d.Walk()
	for _, e := range walk {
		vertex, between := strand(e)
		t.leave(Longitude, right(e), vertex, north+south-between, 1)
		t.leave(Longitude, left(e.Across()), vertex, 1-vertex, 1)
	}
	// The meridian goes round an arc that leaves one crossing above and enters the next below.
	from := walk[slices.IndexFunc(walk, func(e diagram.End) bool { return e.Upper() && !opposite[e.Across()].Upper() })].Across()
	to := opposite[from]
	t.leave(Meridian, right(from), upper, north, 1)
	t.leave(Meridian, left(from), upper, lower, 1)
	t.leave(Meridian, right(to), lower, south, 1)
	t.leave(Meridian, left(to), lower, upper, 1)
	t = t.drill(0, Permutation{upper, south, lower, north}).drill(0, Permutation{upper, north, lower, south}).MustOrient()
	p, _ := t.Bounding()
	t = t.InBasis([2][2]int64{{1, 0}, {p, 1}})
	t.tighten()
	return t
}

// drill opens a tetrahedron's face v[3], and puts in a pillow of two tetrahedra in which a tube joins v[0] to v[1].
func (t Triangulation) drill(i int, v Permutation) Triangulation {
	old, a, b := t[i], len(t), len(t)+1
	t = append(t, Tetrahedron{}, Tetrahedron{})
	middle := Permutation{0, 2, 1, 3}
	t.glue(a, 0, b, middle)
	t.glue(a, 3, b, Permutation{1, 0, 2, 3})
	t.glue(b, 1, b, middle)
	near := Permutation{v[0], v[1], v[3], v[2]}
	t.glue(a, 2, i, near)
	t.glue(a, 1, old.Neighbours[v[3]], after(old.Gluings[v[3]], after(near, middle)))
	// The curves pass this face only at v[0] and v[2], whose triangles in the pillow's first tetrahedron have both sides.
	for k := range 4 {
		curve, vertex := k/2, 3*(k%2)
		flow := old.Curves[curve][near[vertex]][v[3]]
		t[a].Curves[curve][vertex][2], t[a].Curves[curve][vertex][1] = -flow, flow
	}
	return t
}
