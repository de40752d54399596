package plot

// The points of a cell of dimension 2 that a click may choose. Each is a rational combination of the cell's own
// vectors, so floating point only decides which are taken.

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Up to this many cells, each has all its spots. Beyond it they thin out.
const fullySpotted = 40

// patch is the part of a cell that is drawn, in orthonormal coordinates of its plane.
type patch struct {
	plane   [][]float64
	corners []Vec // anticlockwise
}

func (p patch) flat(v exact) Vec { return coordinates(p.plane, v.floats()) }

// sides marks points on the edges of a cell.
func (s *sketch) sides(p patch, vertices, directions []exact) {
	if len(s.cells) > 10*fullySpotted {
		return
	}
	bounds := func(from, direction exact) bool {
		origin, v := p.flat(from), p.flat(direction)
		hasCorner := func(side float64) bool {
			return slices.ContainsFunc(p.corners, func(c Vec) bool { return side*v.turn(c.minus(origin)) > 1e-6*v.norm()*s.spacing })
		}
		return !hasCorner(1) || !hasCorner(-1)
	}
	for i, from := range vertices {
		for _, direction := range directions {
			if bounds(from, direction) {
				s.spots(from, direction, s.reach(from, direction))
			}
		}
		for _, to := range vertices[:i] {
			if bounds(from, to.plus(big.NewRat(-1, 1), from)) {
				s.segment(from, to)
			}
		}
	}
}

// segment marks at least one point between two.
func (s *sketch) segment(from, to exact) {
	difference := to.plus(big.NewRat(-1, 1), from)
	if direction, length := primitive(difference); s.spots(from, direction, length) == 0 {
		s.spot(from.plus(big.NewRat(1, 2), difference))
	}
}

// interior marks the points of a lattice that lie inside the patch.
func (s *sketch) interior(p patch, vertices, directions []exact) {
	from, candidates := vertices[0], slices.Clone(directions)
	for _, to := range vertices[1:] {
		direction, _ := primitive(to.plus(big.NewRat(-1, 1), from))
		candidates = append(candidates, direction)
	}
	spacing := 0.7 * s.spacing * math.Sqrt(max(1, float64(len(s.cells))/fullySpotted))
	for i, direction := range candidates {
		step := math.Exp2(math.Round(math.Log2(spacing / floats.Norm(direction.floats(), 2))))
		candidates[i] = zero(len(from)).plus(new(big.Rat).SetFloat64(step), direction)
	}
	first, second, area := candidates[0], candidates[0], 0.0
	for _, direction := range candidates {
		if a := p.flat(first).turn(p.flat(direction)); math.Abs(a) > math.Abs(area) {
			second, area = direction, a
		}
	}
	if math.Abs(area) < 1e-3*spacing*spacing { // a sliver, which its edges' spots cover
		return
	}
	origin, u, v, center := p.flat(from), p.flat(first), p.flat(second), centroid(p.corners)
	// The patch is shrunk a little, lest rounding take a point outside.
	inner := each(p.corners, func(c Vec) Vec { return along(c, center, 0.01)[0] })
	steps := bounds(each(inner, func(c Vec) Vec { return xy(c.minus(origin).turn(v), u.turn(c.minus(origin))).times(1 / area) }))
	for i := math.Ceil(steps.low.X); i <= steps.high.X; i++ {
		for j := math.Ceil(steps.low.Y); j <= steps.high.Y; j++ {
			if encloses(inner, origin.plus(u.times(i)).plus(v.times(j))) {
				s.mark(from.plus(new(big.Rat).SetFloat64(i), first).plus(new(big.Rat).SetFloat64(j), second), true)
			}
		}
	}
}
