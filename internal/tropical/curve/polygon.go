package curve

import (
	"cmp"
	"slices"

	"github.com/tropos/tropos/internal/arith/polygon"
	"github.com/tropos/tropos/internal/ring/poly"
)

// PlaneRays returns the inner normals of the Newton polygon of a polynomial in two variables, with the lattice
// lengths of its edges.
func PlaneRays(f poly.Q) []Ray {
	corners := make([][2]int64, f.Len())
	for k := range corners {
		corners[k] = [2]int64{int64(f.Exp(k)[0]), int64(f.Exp(k)[1])}
	}
	slices.SortFunc(corners, func(a, b [2]int64) int { return slices.Compare(a[:], b[:]) })
	var rays []Ray
	corners = polygon.Hull(corners, polygon.TurnsLeft)
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		rays = append(rays, Ray{[]int64{from[1] - to[1], to[0] - from[0]}, 1})
	}
	return Merge(rays)
}

// turn is positive if b points to the left of a.
func turn(a, b [2]int64) int { return cmp.Compare(a[0]*b[1], a[1]*b[0]) }

// Polygon returns the polygon whose inner normals are the balanced plane rays, with their multiplicities as lattice
// lengths. It touches both axes, and its vertices run anticlockwise from the least.
func Polygon(rays []Ray) [][2]int64 {
	edges := make([][2]int64, len(rays))
	for i, r := range rays {
		edges[i] = [2]int64{r.Multiplicity * r.Direction[1], -r.Multiplicity * r.Direction[0]}
	}
	// From the least vertex the edges first ascend in lexicographic order, then descend.
	half := func(e [2]int64) int { return -slices.Compare(e[:], []int64{0, 0}) }
	slices.SortFunc(edges, func(a, b [2]int64) int { return cmp.Or(cmp.Compare(half(a), half(b)), turn(b, a)) })
	vertices, lowest := [][2]int64{{}}, int64(0)
	for _, e := range edges[:max(0, len(edges)-1)] {
		last := vertices[len(vertices)-1]
		vertices, lowest = append(vertices, [2]int64{last[0] + e[0], last[1] + e[1]}), min(lowest, last[1]+e[1])
	}
	for i := range vertices {
		vertices[i][1] -= lowest
	}
	return vertices
}
