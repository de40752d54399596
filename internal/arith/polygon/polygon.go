// Package polygon finds Newton polygons, by the monotone chain of Andrew, "Another efficient algorithm for convex hulls
// in two dimensions". Heights may be integers, logarithms or weights of exponents, so the caller says which way three
// points turn.
package polygon

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
)

// Lower returns the vertices of the lower convex hull of points that are sorted from left to right.
func Lower[P any](points []P, turnsLeft func(a, b, c P) bool) (vertices []P) {
	for _, p := range points {
		for n := len(vertices); n > 1 && !turnsLeft(vertices[n-2], vertices[n-1], p); n-- {
			vertices = vertices[:n-1]
		}
		vertices = append(vertices, p)
	}
	return vertices
}

// Hull returns the vertices of the convex hull of lexicographically sorted points, anticlockwise from the first.
// A single point has none.
func Hull[P any](points []P, turnsLeft func(a, b, c P) bool) []P {
	if len(points) == 0 {
		return nil
	}
	backward := slices.Clone(points)
	slices.Reverse(backward)
	lower, upper := Lower(points, turnsLeft), Lower(backward, turnsLeft)
	return slices.Concat(lower[:len(lower)-1], upper[:len(upper)-1])
}

// TurnsLeft is the test for points whose differences can be multiplied without overflow.
func TurnsLeft[N int | int64 | float64](a, b, c [2]N) bool {
	// The conversions keep a fused multiplication from rounding otherwise on some machines.
	return N((b[0]-a[0])*(c[1]-b[1])) > N((b[1]-a[1])*(c[0]-b[0])) //nolint:unconvert // see above
}

// Slope is an edge of a Newton polygon: so many roots have one valuation.
type Slope struct {
	Valuation *big.Rat
	Roots     int
}

// Slopes returns the valuations of a polynomial's roots other than 0, descending. It takes those of the coefficients,
// from the constant, with nil for a coefficient 0.
func Slopes(valuations []*lattice.Int) (slopes []Slope) {
	var powers []int
	for k, v := range valuations {
		if v != nil {
			powers = append(powers, k)
		}
	}
	fall := func(from, to int) lattice.Int { return valuations[from].Add(valuations[to].Neg()) }
	vertices := Lower(powers, func(a, b, c int) bool {
		return fall(a, b).Mul(lattice.NewInt(int64(c-b))).Cmp(fall(b, c).Mul(lattice.NewInt(int64(b-a)))) > 0
	})
	for k := 1; k < len(vertices); k++ {
		from, to := vertices[k-1], vertices[k]
		slopes = append(slopes, Slope{new(big.Rat).SetFrac(fall(from, to).Big(), big.NewInt(int64(to-from))), to - from})
	}
	return slopes
}
