package curve

// A component along which the equations are singular is made regular by asking for a tangent vector as well:
// Leykin, Verschelde and Zhao, "Newton's method with deflation for isolated singularities of polynomial systems".
// The points are generic, so a function that vanishes at one vanishes on its component, and splitting the set at
// a zero divisor never parts a component.

import (
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxDeflations bounds the rounds, each of which nearly doubles the unknowns.
const maxDeflations = 3

// weighted multiplies each term by its exponent of v, which makes x_v times the derivative.
func (p prime) weighted(f poly.P, v int) poly.P {
	out := poly.P{Vars: f.Vars}
	for k, c := range f.Coefs {
		if e := f.Exp(k)[v]; e != 0 {
			out.Append(f.Exp(k), uint32(p.Mul(uint64(c), uint64(e))))
		}
	}
	return out
}

// deflate returns parts of the witness with further coordinates, each with equations that are regular along it.
func (p prime) deflate(tk *task.Task, w witness, rounds int) ([]witness, bool) {
	n, r := len(w.coordinates), remainders{p.Field, w.minimal}
	jacobian := make([][][]uint64, len(w.equations))
	for i, f := range w.equations {
		for v := range n {
			jacobian[i] = append(jacobian[i], evaluate(r, p.weighted(f, v), w.coordinates))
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
	constants, unknown := converted[uint64](p.randomVector(n)), make([]int, n)
	next := witness{points{w.minimal, slices.Clip(w.coordinates)}, w.dimension, w.multiplicity, resized(w.equations, n+rank)}
	for v, i := range pivots {
		if i < 0 {
			continue
		}
		var value []uint64
		for u, entry := range jacobian[i] {
			value = p.Difference(value, p.Scaled(entry, constants[u]))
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
			if sum = p.Add(sum, p.Mul(scaled, constants[v])); e != 0 && unknown[v] != 0 {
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

// echelon brings a matrix to reduced echelon form, in place, and returns each column's pivot row, or −1.
// If it meets a zero divisor it returns a factor of the modulus instead.
func (r remainders) echelon(tk *task.Task, matrix [][][]uint64, columns int) (pivots []int, rank int, divisor []uint64) {
	for column := range columns {
		pivot := -1
		for i, row := range matrix {
			if len(row[column]) > 0 && !slices.Contains(pivots, i) && (pivot < 0 || len(row[column]) < len(matrix[pivot][column])) {
				pivot = i
			}
		}
		if pivots = append(pivots, pivot); pivot < 0 {
			continue
		}
		inverse, ok := r.InvMod(matrix[pivot][column], r.modulus)
		if !ok {
			return nil, 0, r.GCD(r.modulus, matrix[pivot][column])
		}
		for j, x := range matrix[pivot] {
			matrix[pivot][j] = r.mul(x, inverse)
		}
		for i, row := range matrix {
			if c := row[column]; i != pivot && len(c) > 0 {
				tk.Poll()
				for j, x := range matrix[pivot] {
					row[j] = r.Difference(row[j], r.mul(c, x))
				}
			}
		}
		rank++
	}
	return pivots, rank, nil
}
