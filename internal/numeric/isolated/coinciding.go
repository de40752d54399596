package isolated

import (
	"cmp"
	"math"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/multifloat"
)

// slack is the bits of a point's accuracy that are not relied on when points are compared.
const slack = 6

// coinciding groups the points that agree to their accuracy. Groups and their members keep the points' order.
func coinciding(points []Point, scales []int) [][]int {
	// Points are sorted by a bounded continuous function, so that only neighbours need be compared.
	keys, order := make([]float64, len(points)), make([]int, len(points))
	for i, p := range points {
		for k, z := range p.X {
			logarithm := multifloat.Log(z)
			if size := real(logarithm) - float64(scales[k])*math.Ln2; !z.IsZero() {
				keys[i] += math.Cos(imag(logarithm)+float64(k+1)) * (2 + math.Sin(size*float64(k+1)/16)) / (1 + math.Exp(-size))
			}
		}
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(keys[i], keys[j]) })
	leaders := make([]int, len(points))
	for at, i := range order {
		leaders[i] = i
		for before := at - 1; before >= 0 && keys[i]-keys[order[before]] < 1e-9; before-- {
			if j := order[before]; agree(points[i], points[j], scales) {
				leaders[i] = leaders[j]
				break
			}
		}
	}
	var groups [][]int
	places := map[int]int{}
	for i, leader := range leaders {
		if _, seen := places[leader]; !seen {
			places[leader], groups = len(groups), append(groups, nil)
		}
		groups[places[leader]] = append(groups[places[leader]], i)
	}
	return groups
}

func agree(p, q Point, scales []int) bool {
	for k, x := range p.X {
		unit := max(x.Magnitude(), q.X[k].Magnitude())
		if math.IsInf(min(x.Magnitude(), q.X[k].Magnitude()), -1) {
			unit = float64(scales[k])
		}
		if x.Sub(q.X[k]).Magnitude() > unit-float64(min(p.Accuracy, q.Accuracy)-slack) {
			return false
		}
	}
	return true
}

// distinct keeps the first point of each group.
func distinct(points []Point, scales []int) (out []Point) {
	for _, group := range coinciding(points, scales) {
		out = append(out, points[group[0]])
	}
	return out
}

// isReal reports whether a point is its own conjugate. It is stricter than agree, so if the conjugate is among points
// that do not agree, the answer is right either way.
func isReal(p Point) bool {
	return !slices.ContainsFunc(p.X, func(z bigcomplex.Complex) bool {
		return z.Sub(z.Conjugate()).Magnitude() > z.Magnitude()-float64(p.Accuracy-slack/2)
	})
}
