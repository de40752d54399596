// Package atpoint studies polynomial equations at one approximate solution: it refines and certifies a simple one, and
// finds the multiplicity of a singular one or makes it simple.
package atpoint

import (
	"math"
	"math/big"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// System is equations without negative exponents, prepared for evaluation.
type System struct {
	tk        *task.Task
	n         int
	equations []poly.Q
	factors   [][][]factor
	quads     [][]multifloat.Quad
	sizes     [][]multifloat.Bound
	// scales are the binary exponents that measure the coordinates that are 0.
	scales []int
	// degree is the largest degree, and operations bounds the roundings that lead to one value.
	degree, operations float64
	height             int
}

type factor struct {
	variable int
	power    int64
}

// NewSystem prepares equations in len(scales) unknowns, whose typical sizes are 2^scales.
func NewSystem(tk *task.Task, equations []poly.Q, scales []int) *System {
	s := &System{tk: tk, n: len(scales), equations: equations, scales: scales, degree: 1, height: Height(equations)}
	s.quads = round(multifloat.Quad{}, equations)
	for i, f := range equations {
		row, sizes := make([][]factor, f.Len()), make([]multifloat.Bound, f.Len())
		for j := range row {
			for k, e := range f.Exp(j) {
				if e != 0 {
					row[j] = append(row[j], factor{k, int64(e)})
				}
			}
			sizes[j] = multifloat.Abs(s.quads[i][j])
		}
		s.factors, s.sizes = append(s.factors, row), append(s.sizes, sizes)
		s.degree, s.operations = max(s.degree, float64(f.Degree())), max(s.operations, float64(f.Len()))
	}
	s.operations = 2 * (s.operations + 3*s.degree + 2*float64(s.n) + 8)
	return s
}

// Height returns the most bits in a coefficient, once each equation has coprime integers.
func Height(equations []poly.Q) (bits int) {
	for _, f := range equations {
		for _, c := range poly.Primitive(f).Coefs {
			bits = max(bits, c.Num().BitLen())
		}
	}
	return bits
}

func round[T multifloat.Number[T]](like T, equations []poly.Q) [][]T {
	out := make([][]T, len(equations))
	for i, f := range equations {
		for _, c := range f.Coefs {
			out[i] = append(out[i], multifloat.Rat(like, c))
		}
	}
	return out
}

func coefficients[T multifloat.Number[T]](s *System, like T) [][]T {
	if quads, ok := any(s.quads).([][]T); ok {
		return quads
	}
	return round(like, s.equations)
}

// ring is what evaluation needs of numbers, and of their bounds.
type ring[T any] interface {
	Add(T) T
	Mul(T) T
}

// evaluate sets the first n + 1 columns of each row to the Jacobian and the value.
func evaluate[T ring[T]](s *System, coefficients [][]T, x []T, integer func(int64) T, rows [][]T) {
	zero := integer(0)
	var lower, before []T // each factor with its power one less, and the product of those before it
	for i, equation := range s.factors {
		row := rows[i][:s.n+1]
		for k := range row {
			row[k] = zero
		}
		for j, factors := range equation {
			value := coefficients[i][j]
			lower, before = lower[:0], before[:0]
			for _, f := range factors {
				part := zero
				if before = append(before, value); f.power > 1 {
					part = power(x[f.variable], f.power-1)
					value = value.Mul(part)
				}
				lower, value = append(lower, part), value.Mul(x[f.variable])
			}
			row[s.n] = row[s.n].Add(value)
			var after T
			for m := len(factors) - 1; m >= 0; m-- {
				f, derivative, whole := factors[m], before[m], x[factors[m].variable]
				if f.power > 1 {
					derivative, whole = derivative.Mul(lower[m]).Mul(integer(f.power)), whole.Mul(lower[m])
				}
				if m < len(factors)-1 {
					derivative, whole = derivative.Mul(after), whole.Mul(after)
				}
				row[f.variable], after = row[f.variable].Add(derivative), whole
			}
		}
	}
}

func power[T ring[T]](z T, k int64) T {
	switch {
	case k == 1:
		return z
	case k%2 == 1:
		return power(z, k-1).Mul(z)
	}
	return power(z.Mul(z), k/2)
}

func integers[T multifloat.Number[T]](like T) func(int64) T {
	return func(k int64) T { return like.From(complex(float64(k), 0), 0) }
}

// units returns the binary exponents in which to measure each coordinate of a point.
func units[T multifloat.Number[T]](s *System, x []T) []int {
	out := make([]int, s.n)
	for k, z := range x {
		if out[k] = s.scales[k]; !z.IsZero() {
			out[k] = multifloat.Abs(z).Ceil()
		}
	}
	return out
}

// majorants bounds the Jacobian and the values, term by term, where each coordinate is within its unit over the degree.
func majorants[T multifloat.Number[T]](s *System, x []T, units []int) [][]multifloat.Bound {
	reach, rows := make([]multifloat.Bound, s.n), make([][]multifloat.Bound, len(s.equations))
	for k, z := range x {
		reach[k] = multifloat.Abs(z).Add(multifloat.PowerOfTwo(units[k]).Times(1 / s.degree))
	}
	for i := range rows {
		rows[i] = make([]multifloat.Bound, s.n+1)
	}
	evaluate(s, s.sizes, reach, func(k int64) multifloat.Bound { return multifloat.PowerOfTwo(0).Times(float64(k)) }, rows)
	return rows
}

// Vanishes reports whether the equations can be 0 at a point that has the given accuracy.
func (s *System) Vanishes(point []bigcomplex.Complex, accuracy int) bool {
	like := multifloat.NewWide(accuracy + 16)
	return vanishes(s, coefficients(s, like), multifloat.FromBigs(like, point), accuracy)
}

// vanishes measures each value by the terms that are left where the coordinates that are 0 are exactly so.
func vanishes[T multifloat.Number[T]](s *System, coefficients [][]T, x []T, accuracy int) bool {
	rows, units := multifloat.Zeros(x[0], len(s.equations), s.n+1), units(s, x)
	evaluate(s, coefficients, x, integers(x[0]), rows)
	for k, z := range x {
		if z.IsZero() {
			units[k] = math.MinInt32
		}
	}
	for i, sizes := range majorants(s, x, units) {
		if !rows[i][s.n].IsZero() && multifloat.Abs(rows[i][s.n]).Ceil() > sizes[s.n].Times(16*s.operations).Ceil()-accuracy {
			return false
		}
	}
	return true
}

// Zero returns 0 as a coordinate.
func Zero() bigcomplex.Complex { return bigcomplex.Rat(new(big.Rat), 64) }
