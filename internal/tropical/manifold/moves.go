package manifold

// Moves that keep the manifold and its curves. They work in place, and need no orientation.

import (
	"math/rand/v2"
	"slices"
)

// piece is a tetrahedron whose vertices are four of five points.
type piece struct {
	tetrahedron int
	points      [4]int
}

func (p piece) omitted() int { return 10 - p.points[0] - p.points[1] - p.points[2] - p.points[3] }

// place returns a point's vertex in the new tetrahedron that omits another.
func place(point, omitted int) int {
	if point > omitted {
		return point - 1
	}
	return point
}

// pachner replaces some of the five tetrahedra on five points by the others.
func (t Triangulation) pachner(old []piece) Triangulation {
	var (
		fresh, dead []int
		index       [5]int
	)
	for point := range 5 {
		if !slices.ContainsFunc(old, func(p piece) bool { return p.omitted() == point }) {
			index[point], fresh, t = len(t), append(fresh, point), append(t, Tetrahedron{})
		}
	}
	// heir returns the new tetrahedron that has an old one's outer face, and the map of the vertices to it.
	heir := func(p piece, face int) (int, Permutation) {
		var to Permutation
		for v, point := range p.points {
			to[v] = place(point, p.points[face])
		}
		to[face] = place(p.omitted(), p.points[face])
		return index[p.points[face]], to
	}
	for _, p := range old {
		dead = append(dead, p.tetrahedron)
		a := t[p.tetrahedron]
		for f, point := range p.points {
			if !slices.Contains(fresh, point) {
				continue
			}
			i, to := heir(p, f)
			j, gluing := a.Neighbours[f], after(a.Gluings[f], inverse(to))
			if k := slices.IndexFunc(old, func(q piece) bool { return q.tetrahedron == j }); k >= 0 {
				var further Permutation
				j, further = heir(old[k], a.Gluings[f][f])
				gluing = after(further, gluing)
			}
			t.glue(i, to[f], j, gluing)
			for k := range 8 {
				t[i].Curves[k/4][to[k%4]][to[f]] = a.Curves[k/4][k%4][f]
			}
		}
	}
	for k, p := range fresh {
		for _, q := range fresh[k+1:] {
			t.joinInside(index, p, q)
		}
	}
	return t.without(dead...)
}

// joinInside glues the new tetrahedra that omit p and q, and lets what has entered the first one's triangles go on.
func (t Triangulation) joinInside(index [5]int, p, q int) {
	var gluing Permutation
	face := place(q, p)
	for point := range 5 {
		if point != p && point != q {
			gluing[place(point, p)] = place(point, q)
		}
	}
	gluing[face] = place(p, q)
	t.glue(index[p], face, index[q], gluing)
	for k := range 8 {
		if flow := t[index[p]].Curves[k/4][k%4]; k%4 != face {
			t.leave(k/4, index[p], k%4, face, flow[0]+flow[1]+flow[2]+flow[3])
		}
	}
}

// twoThree replaces the tetrahedra beside a face by three, if they are two.
func (t Triangulation) twoThree(i, face int) Triangulation {
	other := piece{t[i].Neighbours[face], inverse(t[i].Gluings[face])}
	if other.tetrahedron == i {
		return t
	}
	other.points[t[i].Gluings[face][face]] = 4
	return t.pachner([]piece{{i, identity}, other})
}

// threeTwo removes an edge that has three different tetrahedra.
func (t Triangulation) threeTwo(edge ...Wedge) Triangulation {
	old := make([]piece, 3)
	for k, w := range edge {
		old[k].tetrahedron = w.Tetrahedron
		for v, point := range [4]int{3, 4, k, (k + 1) % 3} {
			old[k].points[w.Vertices[v]] = point
		}
	}
	return t.pachner(old)
}

// twoZero flattens the two tetrahedra round an edge, unless that could change the manifold.
func (t Triangulation) twoZero(a, b Wedge) (Triangulation, bool) {
	u, v := a.Vertices, b.Vertices
	for k := range 2 {
		for _, j := range []int{t[a.Tetrahedron].Neighbours[u[k]], t[b.Tetrahedron].Neighbours[v[k]]} {
			if j == a.Tetrahedron || j == b.Tetrahedron {
				return t, false
			}
		}
	}
	far := t.round(Wedge{a.Tetrahedron, Permutation{u[2], u[3], u[0], u[1]}})
	if slices.ContainsFunc(far, func(w Wedge) bool {
		return w.Tetrahedron == b.Tetrahedron && w.Vertices[0]+w.Vertices[1] == v[2]+v[3] && (w.Vertices[0] == v[2] || w.Vertices[0] == v[3])
	}) {
		return t, false
	}
	// What leaves through a face of one must enter through the face of the other that it falls on.
	across := t[a.Tetrahedron].Gluings[u[2]]
	for k := range 4 {
		curve, vertex := k/2, u[2+k%2]
		t.encircle(curve, far, k%2, t[a.Tetrahedron].Curves[curve][vertex][u[0]]+t[b.Tetrahedron].Curves[curve][across[vertex]][v[0]])
	}
	for k := range 2 {
		x, y := t[a.Tetrahedron], t[b.Tetrahedron]
		t.glue(x.Neighbours[u[k]], x.Gluings[u[k]][u[k]], y.Neighbours[v[k]], after(y.Gluings[v[k]], after(across, inverse(x.Gluings[u[k]]))))
	}
	return t.without(a.Tetrahedron, b.Tetrahedron), true
}

// shrink removes edges of two or three tetrahedra while it can, in a random order.
func (t Triangulation) shrink(choices *rand.Rand) Triangulation {
	for at, idle := choices.IntN(6*len(t)), 0; idle < 6*len(t); at, idle = at+1, idle+1 {
		a := Wedge{at / 6 % len(t), sixEdges[at%6]}
		b := t.next(a)
		c, before := t.next(b), len(t)
		switch {
		case a.Tetrahedron == b.Tetrahedron:
		case c == a:
			t, _ = t.twoZero(a, b)
		case t.next(c) == a && c.Tetrahedron != a.Tetrahedron && c.Tetrahedron != b.Tetrahedron:
			t = t.threeTwo(a, b, c)
		}
		if len(t) < before {
			at, idle = choices.IntN(6*len(t)), -1
		}
	}
	return t
}

// Shaken returns another triangulation: some random moves add tetrahedra, and others then remove as many as they can.
func (t Triangulation) Shaken(choices *rand.Rand) Triangulation {
	t = slices.Clone(t)
	for range 1 + choices.IntN(2*len(t)) {
		t = t.twoThree(choices.IntN(len(t)), choices.IntN(4))
	}
	t = t.shrink(choices).MustOrient()
	t.tighten()
	return t
}
