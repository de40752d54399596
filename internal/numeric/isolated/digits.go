package isolated

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/run/task"
)

// Solution is a point in decimals.
type Solution struct {
	// Coordinates has the real and the imaginary part of each.
	Coordinates     [][2]string
	Multiplicity    int
	Certified, Real bool
}

var digitsPerBit = math.Log10(2)

// bitsFor returns the accuracy at which so many digits are right.
func bitsFor(digits int) int { return int(float64(digits)*math.Log2(10)) + 10 }

// written is a point on its way to a Solution.
type written struct {
	Point
	text [][2]string
	key  []float64 // of the digits that were asked for, so that rounding errors do not decide the order
}

// write rounds and sorts the points. One gets more digits if it would look like another, or real when it is not.
// If their accuracy is too low for that, it also returns the bits that would do.
func write(tk *task.Task, points []Point, digits int) (solutions []Solution, wanted int) {
	list := make([]written, len(points))
	tk.Parallel(len(points), func(i int) { list[i] = newWritten(points[i], digits) })
	slices.SortStableFunc(list, func(a, b written) int { return slices.Compare(a.key, b.key) })
	for len(list) > 0 {
		alike := 1
		for alike < len(list) && slices.Equal(list[alike].key, list[0].key) {
			alike++
		}
		group := list[:alike]
		if needed := digitsToPart(group); needed > digits {
			for i, w := range group {
				group[i].text = w.decimals(min(needed, int(math.Ceil(float64(w.Accuracy)*digitsPerBit))))
				if w.Accuracy < bitsFor(needed) {
					wanted = max(wanted, bitsFor(needed))
				}
			}
		}
		slices.SortStableFunc(group, compareWritten)
		for _, w := range group {
			solutions = append(solutions, Solution{w.text, w.Multiplicity, w.Certified, w.Real})
		}
		list = list[alike:]
	}
	return solutions, wanted
}

func newWritten(p Point, digits int) written {
	w := written{p, p.decimals(digits), []float64{1}}
	if p.Real {
		w.key[0] = 0
	}
	for _, parts := range w.text {
		for _, part := range parts {
			value, _ := strconv.ParseFloat(part, 64) // out of range it is still in order
			w.key = append(w.key, value)
		}
	}
	return w
}

// compareWritten orders points by the first part whose digits differ.
func compareWritten(a, b written) int {
	for k, z := range a.X {
		switch {
		case a.text[k][0] != b.text[k][0]:
			return z.Re().Cmp(b.X[k].Re())
		case a.text[k][1] != b.text[k][1]:
			return z.Im().Cmp(b.X[k].Im())
		}
	}
	return 0
}

// digitsToPart returns the digits at which the points of a group differ, from each other and from their conjugates,
// or 0 if they do so already.
func digitsToPart(group []written) (digits int) {
	for i, w := range group {
		if !w.Real && !slices.ContainsFunc(w.text, func(parts [2]string) bool { return parts[1] != "0" }) {
			digits = max(digits, digitsBetween(w.Point, w.conjugate()))
		}
		for _, other := range group[:i] {
			if slices.Equal(w.text, other.text) {
				digits = max(digits, digitsBetween(w.Point, other.Point))
			}
		}
	}
	return digits
}

// digitsBetween returns the digits that show two of the distance between distinct points.
func digitsBetween(p, q Point) int {
	shared := float64(min(p.Accuracy, q.Accuracy))
	for k, z := range p.X {
		if difference := z.Sub(q.X[k]); !difference.IsZero() {
			shared = min(shared, max(z.Magnitude(), q.X[k].Magnitude())-difference.Magnitude())
		}
	}
	return int(math.Ceil(shared*digitsPerBit-1e-3)) + 2
}

// decimals writes both parts of each coordinate down to the same decimal place, that of the last digit of the larger.
func (p Point) decimals(digits int) [][2]string {
	out := make([][2]string, len(p.X))
	for k, z := range p.X {
		values, places := [2]*big.Float{z.Re(), z.Im()}, [2]float64{}
		if p.Real {
			values[1] = new(big.Float)
		}
		for i, x := range values {
			// The nudge keeps a power of ten from depending on its rounding error.
			places[i] = math.Floor(bigcomplex.Magnitude(x)*digitsPerBit + 1e-9)
		}
		for i, x := range values {
			if own := float64(digits) - max(0, places[1-i]-places[i]); own >= 1 {
				out[k][i] = bigcomplex.Decimal(x, int(own))
			}
			out[k][i] = cmp.Or(out[k][i], "0")
		}
	}
	return out
}
