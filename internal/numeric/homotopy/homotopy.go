// Package homotopy follows the solutions of polynomial equations in the torus while a parameter t moves.
//
// Paths are followed in logarithms, y = log x over s = log t. Nothing then overflows, no scaling of the unknowns
// matters, and a path that leaves the torus becomes a straight line whose slope is its valuation. Each path runs in
// double precision in one lane of the vector kernels, and moves to double-double and beyond while its condition
// asks for that. Every path ends in a named Outcome.
package homotopy

import (
	"math"
	"math/big"
	"math/cmplx"
	"sync"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Term is Coefficient·Phase·x^Exp·t^Power, where the product is not 0. Terms may repeat a monomial.
type Term struct {
	Coefficient *big.Rat
	Phase       complex128
	Exp         []int32
	Power       int64
}

// Terms returns the terms of phase·p·t^power.
func Terms(p poly.Q, phase complex128, power int64) []Term {
	terms := make([]Term, p.Len())
	for i, c := range p.Coefs {
		terms[i] = Term{c, phase, p.Exp(i), power}
	}
	return terms
}

// Homotopy is equations in n unknowns and t that have a curve of solutions. There may be more than n of them.
type Homotopy struct {
	n    int
	rows [][]term
	// The lanes' program: exponents takes (y, s, 1, i) to each term's logarithm, and sums takes the terms and
	// (1, i) to the Jacobian in y beside the values, the derivative in s, and the probe.
	exponents, sums kernel.Sparse
	terms           int
	probes          []complex128
	program         func() *program
	// The largest degree, power of t and logarithm of a coefficient, which decide how rounding errors grow.
	degree, power, logarithm float64
	longest                  int // the most terms in an equation
}

type term struct {
	coefficient *big.Rat
	phase       complex128
	rounded     multifloat.Quad
	factors     []factor
	// columns are those of the matrix that the term enters, with minus the weights there.
	columns []int
	weights []complex128
}

// probe is a right-hand side like a rounding error in each equation. The size of its solution is the condition.
func probe(row int) complex128 { return cmplx.Rect(1, float64((row+1)*(row+2))) }

// New compiles the equations, of which there are at least n.
func New(n int, equations [][]Term) *Homotopy {
	h := &Homotopy{n: n}
	h.program = sync.OnceValue(func() *program { return newProgram(h) })
	for _, equation := range equations {
		row := make([]term, len(equation))
		for j, t := range equation {
			row[j] = h.compile(t)
		}
		h.rows, h.terms, h.longest = append(h.rows, row), h.terms+len(row), max(h.longest, len(row))
	}
	first := 0
	for i, row := range equations {
		for column := range n + 2 {
			h.sums.NewRow()
			for j, t := range row {
				switch column {
				case n:
					h.sums.Add(first+j, 1)
				case n + 1:
					h.sums.Add(first+j, float64(t.Power))
				default:
					h.sums.Add(first+j, float64(t.Exp[column]))
				}
			}
		}
		h.sums.NewRow()
		h.sums.Add(h.terms, real(probe(i)))
		h.sums.Add(h.terms+1, imag(probe(i)))
		h.probes, first = append(h.probes, probe(i)), first+len(row)
	}
	return h
}

func (h *Homotopy) compile(t Term) term {
	var like multifloat.Quad
	out := term{coefficient: t.Coefficient, phase: t.Phase, columns: []int{h.n}, weights: []complex128{-1}}
	out.rounded = multifloat.Rat(like, t.Coefficient).Mul(like.From(t.Phase, 0))
	h.exponents.NewRow()
	multiply := func(variable, column int, power int64) {
		if power != 0 {
			h.exponents.Add(variable, float64(power))
			out.factors = append(out.factors, factor{variable, power})
			out.columns, out.weights = append(out.columns, column), append(out.weights, complex(-float64(power), 0))
		}
	}
	degree := 0.0
	for k, e := range t.Exp {
		multiply(k, k, int64(e))
		degree += math.Abs(float64(e))
	}
	multiply(h.n, h.n+1, t.Power)
	logarithm := multifloat.Log(out.rounded)
	h.exponents.Add(h.n+1, real(logarithm))
	h.exponents.Add(h.n+2, imag(logarithm))
	h.degree, h.power = max(h.degree, degree), max(h.power, math.Abs(float64(t.Power)))
	h.logarithm = max(h.logarithm, cmplx.Abs(logarithm))
	return out
}

func squared(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// norm returns the largest absolute value, or NaN if there is one.
func norm(v []complex128) float64 {
	largest := 0.0
	for _, z := range v {
		largest = max(largest, squared(z))
	}
	return math.Sqrt(largest)
}

func distance(a, b []complex128) float64 {
	largest := 0.0
	for k := range a {
		largest = max(largest, squared(a[k]-b[k]))
	}
	return math.Sqrt(largest)
}
