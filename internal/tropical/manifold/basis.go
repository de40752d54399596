package manifold

// The basis of the cusp to which SnapPy's decorations refer, as Weeks describes it in the SnapPea kernel. A disc grows
// from the first triangle until it has them all. Its rim, less the slits, is a square or a hexagon, and the two curves
// cross its first two sides. Every choice of order here is part of the format.

import "slices"

// side is one of the triangle at a vertex.
type side struct{ tetrahedron, vertex, face int }

func (t Triangulation) beyond(s side) side {
	p := t[s.tetrahedron].Gluings[s.face]
	return side{t[s.tetrahedron].Neighbours[s.face], p[s.vertex], p[s.face]}
}

// rim returns the disc's sides in their order, and the side through which each triangle was reached.
func (t Triangulation) rim() (rim []side, reached map[[2]int]side) {
	rim, reached = []side{{0, 0, 3}, {0, 0, 1}, {0, 0, 2}}, map[[2]int]side{{}: {}}
	first := rim[0]
	for idle := 0; idle < len(rim) || rim[0] != first; {
		s, next := rim[0], t.beyond(rim[0])
		rim = rim[1:]
		if _, inside := reached[[2]int{next.tetrahedron, next.vertex}]; inside {
			rim, idle = append(rim, s), idle+1
			continue
		}
		reached[[2]int{next.tetrahedron, next.vertex}], idle = s, 0
		for _, face := range Even(next.vertex, next.face) {
			if face != next.vertex && face != next.face {
				rim = append(rim, side{next.tetrahedron, next.vertex, face})
			}
		}
		if s == first {
			first = rim[len(rim)-1]
		}
	}
	return rim, reached
}

// withoutSlits cancels neighbouring sides that are glued together. The rim then starts before the last slit.
func (t Triangulation) withoutSlits(rim []side) []side {
	for at := 0; at < len(rim) && len(rim) > 2; at++ {
		if t.beyond(rim[at]) == rim[(at+1)%len(rim)] {
			turned := slices.Concat(rim[at:], rim[:at])[2:]
			rim, at = slices.Concat(turned[len(turned)-1:], turned[:len(turned)-1]), -1
		}
	}
	return rim
}

// drawCombinatorialBasis fails if there are several vertices. The only one must have a torus as its link.
func (t Triangulation) drawCombinatorialBasis() bool {
	rim, reached := t.rim()
	if len(reached) < 4*len(t) {
		return false
	}
	rim = t.withoutSlits(rim)
	fromFirstTriangle := func(curve int, s side, times int64) {
		for s.tetrahedron != 0 || s.vertex != 0 {
			s = reached[[2]int{s.tetrahedron, s.vertex}]
			t.leave(curve, s.tetrahedron, s.vertex, s.face, times)
		}
	}
	at := 0
	for _, curve := range []int{Longitude, Meridian} {
		// A side of the polygon ends where the sides that are glued to it stop being neighbours.
		for at++; t.beyond(rim[(at-1)%len(rim)]) == rim[(slices.Index(rim, t.beyond(rim[at%len(rim)]))+1)%len(rim)]; {
			at++
		}
		s := rim[at%len(rim)]
		fromFirstTriangle(curve, s, 1)
		t.leave(curve, s.tetrahedron, s.vertex, s.face, 1)
		fromFirstTriangle(curve, t.beyond(s), -1)
	}
	return true
}
