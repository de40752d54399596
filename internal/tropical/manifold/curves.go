package manifold

// The curves on the cusp, and their classes in the manifold's homology.

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/tropos/tropos/internal/arith/lattice"
)

// leave lets a curve run some times out of the triangle at a vertex, through a face.
func (t Triangulation) leave(curve, tetrahedron, vertex, face int, times int64) {
	a := &t[tetrahedron]
	a.Curves[curve][vertex][face] -= times
	t[a.Neighbours[face]].Curves[curve][a.Gluings[face][vertex]][a.Gluings[face][face]] += times
}

// encircle adds to a curve some loops round one end of an edge, which does not change its class.
func (t Triangulation) encircle(curve int, edge []Wedge, end int, times int64) {
	for _, w := range edge {
		t.leave(curve, w.Tetrahedron, w.Vertices[end], w.Vertices[2], times)
	}
}

// tighten pulls the curves over the ends of edges while that shortens them.
func (t Triangulation) tighten() {
	edges := t.Edges()
	for shorter := true; shorter; {
		shorter = false
		for k := range 4 * len(edges) {
			edge, curve, end := edges[k/4], k/2%2, k%2
			var sum int64
			for _, w := range edge {
				sum += t[w.Tetrahedron].Curves[curve][w.Vertices[end]][w.Vertices[2]]
			}
			// Each step lowers the sum of the flows' squares, so the loop ends.
			if times := int64(math.Round(float64(sum) / (float64(len(edge)) + 0.01))); times != 0 {
				t.encircle(curve, edge, end, times)
				shorter = true
			}
		}
	}
}

// InBasis returns the triangulation with new curves, each a row of multiples of the old two.
func (t Triangulation) InBasis(rows [2][2]int64) Triangulation {
	out := slices.Clone(t)
	for i, a := range t {
		for k := range 32 {
			c, v, f := k/16, k/4%4, k%4
			out[i].Curves[c][v][f] = rows[c][0]*a.Curves[Meridian][v][f] + rows[c][1]*a.Curves[Longitude][v][f]
		}
	}
	return out
}

// Mirror returns the mirror image: the longitude runs the other way.
func (t Triangulation) Mirror() Triangulation { return t.InBasis([2][2]int64{{1, 0}, {0, -1}}) }

// Bounding returns the coprime p and q ≥ 0 for which a multiple of p meridians and q longitudes bounds in the manifold.
// Its homology is that of the graph dual to the tetrahedra, modulo the loops round the edges.
func (t Triangulation) Bounding() (p, q int64) {
	edges := t.Edges()
	crossings := make([][]int64, 4*len(t))
	for k := range crossings {
		crossings[k] = make([]int64, 2+len(edges))
		for c := range 8 {
			crossings[k][c/4] += t[k/4].Curves[c/4][c%4][k%4]
		}
	}
	for e, edge := range edges {
		for _, w := range edge {
			crossings[4*w.Tetrahedron+w.Vertices[2]][2+e]--
			crossings[4*w.Tetrahedron+w.Vertices[3]][2+e]++
		}
	}
	var forms []lattice.Vector
	for k, row := range crossings {
		if a := t[k/4]; k < 4*a.Neighbours[k%4]+a.Gluings[k%4][k%4] {
			forms = append(forms, lattice.NewVector(row...))
		}
	}
	for _, relation := range lattice.Kernel(2+len(edges), forms) {
		if relation[1].Sign() != 0 {
			slope := new(big.Rat).SetFrac(relation[0].Big(), relation[1].Big())
			return slope.Num().Int64(), slope.Denom().Int64()
		}
		if relation[0].Sign() != 0 {
			return 1, 0
		}
	}
	panic("no curve on the cusp bounds")
}

// Homological returns the triangulation with the longitude that bounds, and the shortest meridian that crosses it
// once. Lengths are those of harmonic flows on a cusp of equilateral triangles.
func (t Triangulation) Homological() Triangulation {
	p, q := t.Bounding()
	var x, y big.Int
	new(big.Int).GCD(&x, &y, big.NewInt(q), big.NewInt(p))
	t = t.InBasis([2][2]int64{{x.Int64(), -y.Int64()}, {p, q}})
	edges := t.Edges()
	// The loops round all ends but one, and the longitude, come nearest to the meridian.
	flows, meridian := mat.NewDense(16*len(t), 2*len(edges), nil), mat.NewVecDense(16*len(t), nil)
	for k := range 16 * len(t) {
		meridian.SetVec(k, float64(t[k/16].Curves[Meridian][k/4%4][k%4]))
		flows.Set(k, 0, float64(t[k/16].Curves[Longitude][k/4%4][k%4]))
	}
	for k := 1; k < 2*len(edges); k++ {
		for _, w := range edges[k/2] {
			for side, sign := range []float64{-1, 1} {
				row := 16*w.Tetrahedron + 4*w.Vertices[k%2] + w.Vertices[2+side]
				flows.Set(row, k, flows.At(row, k)+sign)
			}
		}
	}
	var nearest mat.VecDense
	if nearest.SolveVec(flows, meridian) == nil {
		t = t.InBasis([2][2]int64{{1, -int64(math.Floor(nearest.AtVec(0) + 0.5001))}, {0, 1}})
	}
	t.tighten()
	return t
}
