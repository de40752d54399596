package omega

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// MaxEntry bounds the entries of a Vector, so that floating point holds them exactly.
const MaxEntry = 1 << 50

// Vector is the exponent of a monomial. None is changed once it is built.
type Vector []int64

// Unit returns k times the i-th of n unit vectors.
func Unit(n, i int, k int64) Vector {
	v := make(Vector, n)
	v[i] = k
	return v
}

// AddTimes returns v + k·w, or gives up if that passes MaxEntry.
func (v Vector) AddTimes(k int64, w Vector) Vector {
	out := make(Vector, len(v))
	for i, x := range v {
		if math.Abs(float64(x)+float64(k)*float64(w[i])) > MaxEntry {
			task.GiveUp("an exponent passes the limit of %d", int64(MaxEntry))
		}
		out[i] = x + k*w[i]
	}
	return out
}

// Add returns v + w.
func (v Vector) Add(w Vector) Vector { return v.AddTimes(1, w) }

// Sub returns v − w.
func (v Vector) Sub(w Vector) Vector { return v.AddTimes(-1, w) }

// Times returns k·v.
func (v Vector) Times(k int64) Vector { return v.AddTimes(k-1, v) }

// Dot returns the sum of the products of the entries.
func (v Vector) Dot(w Vector) int64 {
	total := Vector{0}
	for i, x := range v {
		total = total.AddTimes(x, w[i:i+1])
	}
	return total[0]
}

// IsZero reports whether every entry is 0.
func (v Vector) IsZero() bool { return !slices.ContainsFunc(v, func(x int64) bool { return x != 0 }) }

// InOrthant reports whether no entry is negative.
func (v Vector) InOrthant() bool { return slices.Min(v) >= 0 }

// Direction is weights that are independent over the rationals, so that they order all vectors.
type Direction struct {
	Weights []Number
	floats  []float64
}

// NewDirection returns the direction of independent weights.
func NewDirection(weights []Number) *Direction {
	d := &Direction{Weights: weights}
	for _, w := range weights {
		d.floats = append(d.floats, w.float())
	}
	return d
}

// Line returns the direction of one base variable.
func Line() *Direction { return NewDirection(Default(1)) }

// float keeps the sign even of a number that is too small for floating point.
func (x Number) float() float64 {
	value := x.approximate()
	if f, _ := value.Float64(); math.Abs(f) > 1e-300 {
		return f
	}
	return float64(value.Sign()) * 1e-300
}

// Gap returns the weight of v − w, with the right sign and at least nine right digits.
func (d *Direction) Gap(v, w Vector) float64 {
	var sum, size float64
	for i, weight := range d.floats {
		term := float64(v[i]-w[i]) * weight
		sum, size = sum+term, size+math.Abs(term)
	}
	if math.Abs(sum) >= size*float64(len(v))*0x1p-21 {
		return sum
	}
	return Dot(d.Weights, v.Sub(w)).float()
}

// Weight returns the weight of v, as Gap does.
func (d *Direction) Weight(v Vector) float64 { return d.Gap(v, make(Vector, len(v))) }

// Compare orders two vectors by their weights.
func (d *Direction) Compare(v, w Vector) int { return cmp.Compare(d.Gap(v, w), 0) }

// Below reports whether the weight of v is less than q.
func (d *Direction) Below(v Vector, q *big.Rat) bool {
	bound, _ := q.Float64()
	if weight := d.Weight(v); math.Abs(weight-bound) > math.Abs(bound)*1e-6 {
		return weight < bound
	}
	return Dot(d.Weights, v).Add(Rational(q).Neg()).Sign() < 0
}

// Min returns the lighter of two vectors, of which nil stands for infinity.
func (d *Direction) Min(v, w Vector) Vector {
	if v == nil || w != nil && d.Gap(w, v) < 0 {
		return w
	}
	return v
}

// Less reports whether v is lighter than w; nil stands for infinity.
func (d *Direction) Less(v, w Vector) bool { return v != nil && (w == nil || d.Gap(v, w) < 0) }

// LightestUnit returns the lightest of the unit vectors and their negatives whose weight is positive.
func (d *Direction) LightestUnit() (lightest Vector) {
	for i, weight := range d.floats {
		lightest = d.Min(lightest, Unit(len(d.floats), i, int64(math.Copysign(1, weight))))
	}
	return lightest
}

// IsPositive reports whether every weight is.
func (d *Direction) IsPositive() bool { return slices.Min(d.floats) > 0 }
