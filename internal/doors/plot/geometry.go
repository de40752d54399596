package plot

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/polygon"

	"gonum.org/v1/gonum/floats"

	"github.com/tropos/tropos/internal/run/task"
)

// Vec is a place in a picture. In a flat one Z is 0.
type Vec struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
	Z float64 `json:"z"`
}

func xy(x, y float64) Vec { return Vec{X: x, Y: y} }

func (a Vec) plus(b Vec) Vec      { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }
func (a Vec) minus(b Vec) Vec     { return a.plus(b.times(-1)) }
func (a Vec) times(s float64) Vec { return Vec{a.X * s, a.Y * s, a.Z * s} }
func (a Vec) dot(b Vec) float64   { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }
func (a Vec) norm() float64       { return math.Sqrt(a.dot(a)) }

// turn is positive if b lies anticlockwise from a in the plane.
func (a Vec) turn(b Vec) float64 { return a.X*b.Y - a.Y*b.X }

// along returns the places at the given shares of the way from a to b.
func along(a, b Vec, shares ...float64) []Vec {
	places := make([]Vec, len(shares))
	for i, s := range shares {
		places[i] = a.plus(b.minus(a).times(s))
	}
	return places
}

func middle(a, b Vec) []Vec { return along(a, b, 0.5, 0.38, 0.62, 0.25, 0.75) }

func centroid(points []Vec) (c Vec) {
	for _, p := range points {
		c = c.plus(p)
	}
	return c.times(1 / float64(len(points)))
}

// distance is that from p to the segment from a to b.
func distance(p, a, b Vec) float64 {
	side := b.minus(a)
	s := min(1, max(0, p.minus(a).dot(side)/max(side.dot(side), 1e-300)))
	return p.minus(a.plus(side.times(s))).norm()
}

type box struct{ low, high Vec }

func bounds(points []Vec) box {
	b := box{points[0], points[0]}
	for _, p := range points {
		b.low = Vec{min(b.low.X, p.X), min(b.low.Y, p.Y), min(b.low.Z, p.Z)}
		b.high = Vec{max(b.high.X, p.X), max(b.high.Y, p.Y), max(b.high.Z, p.Z)}
	}
	return b
}

func (b box) size() Vec   { return b.high.minus(b.low) }
func (b box) center() Vec { return b.low.plus(b.high).times(0.5) }

func (b box) meets(c box) bool {
	return b.low.X <= c.high.X && c.low.X <= b.high.X && b.low.Y <= c.high.Y && c.low.Y <= b.high.Y
}

func (b box) holds(p Vec) bool { return b.meets(box{p, p}) }

// passage returns the s for which p + s·v enters and leaves a flat box. If it misses, the first is the greater.
func (b box) passage(p, v Vec) (enter, leave float64) {
	enter, leave = math.Inf(-1), math.Inf(1)
	for _, c := range [][4]float64{{p.X, v.X, b.low.X, b.high.X}, {p.Y, v.Y, b.low.Y, b.high.Y}} {
		if c[1] != 0 {
			s, t := (c[2]-c[0])/c[1], (c[3]-c[0])/c[1]
			enter, leave = max(enter, min(s, t)), min(leave, max(s, t))
		} else if c[0] < c[2] || c[0] > c[3] {
			return 1, 0
		}
	}
	return enter, leave
}

// hull returns the indices of the corners of flat points' convex hull, anticlockwise.
func hull(points []Vec) []int {
	order := make([]int, len(points))
	for i := range order {
		order[i] = i
	}
	// Rounding keeps the points of a vertical side in order.
	scale := 1e9 / max(bounds(points).size().norm(), 1e-300)
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(math.Round(points[i].X*scale), math.Round(points[j].X*scale)), cmp.Compare(points[i].Y, points[j].Y))
	})
	return polygon.Hull(order, func(i, j, k int) bool {
		a, b := points[j].minus(points[i]), points[k].minus(points[j])
		return a.turn(b) > 1e-9*a.norm()*b.norm()
	})
}

// encloses reports whether p lies in an anticlockwise convex polygon.
func encloses(corners []Vec, p Vec) bool {
	for i, corner := range corners {
		if corners[(i+1)%len(corners)].minus(corner).turn(p.minus(corner)) < 0 {
			return false
		}
	}
	return true
}

// orthonormal returns such a basis of the vectors' span.
func orthonormal(vectors [][]float64) (basis [][]float64) {
	for _, v := range vectors {
		if len(basis) == len(v) {
			break
		}
		w := slices.Clone(v)
		for _, b := range basis {
			floats.AddScaled(w, -floats.Dot(w, b), b)
		}
		if length := floats.Norm(w, 2); length > 1e-9*floats.Norm(v, 2) {
			floats.Scale(1/length, w)
			basis = append(basis, w)
		}
	}
	return basis
}

// coordinates returns the products of v with up to three rows.
func coordinates(rows [][]float64, v []float64) Vec {
	var c [3]float64
	for i, row := range rows {
		c[i] = floats.Dot(row, v)
	}
	return Vec{c[0], c[1], c[2]}
}

// exact is a vector of rationals.
type exact []*big.Rat

func (v exact) floats() []float64 {
	out := make([]float64, len(v))
	for i, x := range v {
		if out[i], _ = x.Float64(); math.Abs(out[i]) > 1e100 {
			outOfRange()
		}
	}
	return out
}

// plus returns v + s·w.
func (v exact) plus(s *big.Rat, w exact) exact {
	sum := make(exact, len(v))
	for i := range v {
		sum[i] = new(big.Rat).Mul(s, w[i])
		sum[i].Add(sum[i], v[i])
	}
	return sum
}

func (v exact) texts() []string { return each(v, (*big.Rat).RatString) }

func rational(text string) *big.Rat {
	x, ok := new(big.Rat).SetString(text)
	if !ok {
		task.GiveUp("%s is not rational", text)
	}
	return x
}

func number(text string) float64 {
	x, _ := rational(text).Float64()
	return x
}

func each[A, B any](list []A, f func(A) B) []B {
	out := make([]B, len(list))
	for i, a := range list {
		out[i] = f(a)
	}
	return out
}

func pick[T any](list []T, indices []int) []T {
	return each(indices, func(i int) T { return list[i] })
}
