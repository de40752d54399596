package curve

// A component along which the equations are singular is made regular by asking for a tangent vector as well:
// Leykin, Verschelde and Zhao, "Newton's method with deflation for isolated singularities of polynomial systems".
// The points are generic, so a function that vanishes at one vanishes on its component, and splitting the set at
// a zero divisor never parts a component.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxDeflations bounds the rounds, each of which nearly doubles the unknowns.
const maxDeflations = 3

// deflate returns parts of the witness with further coordinates, each with equations that are regular along it.
func (p prime) deflate(tk *task.Task, w witness, rounds int) ([]witness, bool) {
	n, r := len(w.coordinates), remainders{p.Field, w.minimal}
	jacobian := make([][][]uint64, len(w.equations))
	for i, f := range w.equations {
		for v := range n {
			jacobian[i] = append(jacobian[i], evaluate(r, poly.Euler(p.Field, f, v), w.coordinates))
		}
	}
	pivots, rank, divisor := r.echelon(tk, jacobian, n)
	if divisor != nil {
		one, other := w, w
		one.points, other.points = w.only(p.Field, divisor), w.only(p.Field, p.Quo(w.minimal, divisor))
		first, ok := p.deflate(tk, one, rounds)
		if !ok {
			return nil, false
		}
		second, ok := p.deflate(tk, other, rounds)
		return append(first, second...), ok
	}
	if rank == n-w.dimension {
		regular := w
		regular.equations = nil
		for _, i := range pivots {
			if i >= 0 {
				regular.equations = append(regular.equations, w.equations[i])
			}
		}
		return []witness{regular}, true
	}
	if rounds == 0 || rank > n-w.dimension {
		return nil, false
	}
	// Entry v of the tangent vector is a constant, plus a new unknown if its column has a pivot. So none of those is 0.
	constants, unknown := p.RandomVector(n), make([]int, n)
	next := witness{points{w.minimal, slices.Clip(w.coordinates)}, w.dimension, w.multiplicity, poly.ResizeAll(w.equations, n+rank)}
	for v, i := range pivots {
		if i < 0 {
			continue
		}
		value := []uint64{p.Neg(constants[v])}
		for u, entry := range jacobian[i] {
			if pivots[u] < 0 {
				value = p.Difference(value, p.Scaled(entry, constants[u]))
			}
		}
		unknown[v], next.coordinates = len(next.coordinates), append(next.coordinates, value)
	}
	for _, f := range next.equations {
		if derivative := p.along(f, constants, unknown); derivative.Len() > 0 {
			next.equations = append(next.equations, derivative)
		}
	}
	return p.deflate(tk, next, rounds-1)
}

// along differentiates f along the tangent vector.
func (p prime) along(f poly.P, constants []uint64, unknown []int) poly.P {
	out := poly.P{Vars: f.Vars}
	for k, c := range f.Coefs {
		var sum uint64
		for v, e := range f.Exp(k)[:len(constants)] {
			scaled := p.Mul(uint64(c), uint64(e))
			sum = p.Add(sum, p.Mul(scaled, constants[v]))
			if e != 0 && unknown[v] != 0 {
				exp := slices.Clone(f.Exp(k))
				exp[unknown[v]]++
				out.Append(exp, uint32(scaled))
			}
		}
		if sum != 0 {
			out.Append(f.Exp(k), uint32(sum))
		}
	}
	return out
}

// echelon reduces a matrix by its shortest entries. If it meets a zero divisor it returns a factor of the modulus.
func (r remainders) echelon(tk *task.Task, matrix [][][]uint64, columns int) (pivots []int, rank int, divisor []uint64) {
	shortest := func(open [][][]uint64, column int) (int, func([]uint64) []uint64) {
		tk.Poll()
		best := -1
		for i, row := range open {
			if len(row[column]) > 0 && (best < 0 || len(row[column]) < len(open[best][column])) {
				best = i
			}
		}
		if best < 0 || divisor != nil {
			return 0, nil
		}
		if inverse, ok := r.InvMod(open[best][column], r.modulus); ok {
			return best, func(x []uint64) []uint64 { return r.mul(x, inverse) }
		}
		divisor = r.GCD(r.modulus, open[best][column])
		return 0, nil
	}
	subMul := func(a, b, c []uint64) []uint64 { return r.Difference(a, r.mul(b, c)) }
	pivots, rank = modular.Elimination[[]uint64]{Pivot: shortest, SubMul: subMul, IsZero: modular.IsZero}.Reduce(matrix, columns)
	return pivots, rank, divisor
}
