package homotopy

import (
	"math"

	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Scales are the binary exponents of typical sizes: of each unknown, and of the terms of each equation there.
type Scales struct{ Unknowns, Equations []int }

// Equilibrate finds the scales at which the terms of each equation are nearest in size, by least squares.
func Equilibrate(n int, equations []poly.Q) Scales {
	sizes := make([][]float64, len(equations)) // of each term at the scales so far, less its equation's
	for i, f := range equations {
		for _, c := range f.Coefs {
			sizes[i] = append(sizes[i], multifloat.Size(multifloat.Rat(multifloat.Quad{}, c)))
		}
	}
	unknowns, levels := make([]float64, n), make([]float64, len(equations))
	// relax is a step of Gauss and Seidel, for a variable that enters each term of some equations with a weight.
	relax := func(from, to int, weight func(i, j int) float64) float64 {
		product, square := 0.0, 1e-9
		for i := from; i < to; i++ {
			for j, size := range sizes[i] {
				product, square = product+size*weight(i, j), square+weight(i, j)*weight(i, j)
			}
		}
		for i := from; i < to; i++ {
			for j := range sizes[i] {
				sizes[i][j] -= product / square * weight(i, j)
			}
		}
		return product / square
	}
	for round, moved := 0, 1.0; round < 200 && moved > 0.01; round++ {
		moved = 0
		for i := range levels {
			levels[i] += relax(i, i+1, func(int, int) float64 { return 1 })
		}
		for k := range unknowns {
			step := relax(0, len(equations), func(i, j int) float64 { return float64(equations[i].Exp(j)[k]) })
			unknowns[k], moved = unknowns[k]-step, max(moved, math.Abs(step))
		}
	}
	round := func(values []float64) (out []int) {
		for _, x := range values {
			out = append(out, int(math.Round(x)))
		}
		return out
	}
	return Scales{round(unknowns), round(levels)}
}
