package homotopy

// While the condition is moderate, only the residuals need more than double precision, and a lane can solve for the
// correction. Each step then gains the bits that the lane does not lose: Tisseur, "Newton's method in floating point
// arithmetic and iterative refinement of generalized eigenvalue problems".

import (
	"math"

	"github.com/tropos/tropos/internal/arith/multifloat"
)

// leastGain is the bits that a mixed step must be sure to gain.
const leastGain = 16

// residuals are the equations' values and their derivatives along the tangent, each scaled as in the lanes. Those of a
// side are mantissas[side][row]·2^exponents[side].
type residuals struct {
	mantissas [2][]complex128
	exponents [2]int
	own       []int // scratch: each entry's exponent
}

// gain returns the bits that a mixed step gains at the last condition.
func (t *Tracker) gain() float64 { return doubleBits - 2 - t.condition - t.lost(true) }

// mixes reports whether mixed steps work, and are few enough to beat those that double the bits.
func (t *Tracker) mixes() bool {
	gain := t.gain()
	return gain >= leastGain && float64(t.bits()) <= gain*float64(8+t.h.n)
}

// mixedStep is a Newton step of the fine point and its tangent. It is false, and leaves both, if the condition is too high.
func (t *Tracker) mixedStep() (size float64, ok bool) {
	r := &t.residuals
	t.fine.measure(r)
	t.batch.given[t.lane] = r
	t.condition = log2(t.newtonInLane())
	if !t.mixes() {
		return 0, false
	}
	t.shortfall = log2(norm(t.tangent)) + float64(r.exponents[1]) - t.gain()
	if size = log2(norm(t.correction)) + float64(r.exponents[0]); size <= largestCorrection {
		t.fine.improve(t.correction, t.tangent, r.exponents, t.condition)
	}
	return size, true
}

func (f *fine[T]) measure(r *residuals) {
	rows := len(f.h.rows)
	multifloat.Run(f.program.Program, f.registers)
	if r.own == nil {
		r.mantissas, r.own = [2][]complex128{make([]complex128, rows), make([]complex128, rows)}, make([]int, 2*rows)
	}
	for i := range rows {
		unit, unitExponent := f.largest(i)
		for side, sums := range f.program.sides {
			mantissa, exponent := f.registers[sums[i]].Approx()
			r.mantissas[side][i], r.own[side*rows+i] = mantissa*complex(1/math.Sqrt(squared(unit)), 0), exponent-unitExponent
		}
	}
	for side, mantissas := range r.mantissas {
		r.exponents[side] = align(mantissas, r.own[side*rows:])
	}
}

// align gives numbers with exponents of their own a common one, for which the largest mantissa is about 1.
func align(mantissas []complex128, exponents []int) int {
	common := math.MinInt32
	for i, m := range mantissas {
		if m != 0 {
			_, e := math.Frexp(max(math.Abs(real(m)), math.Abs(imag(m))))
			common = max(common, exponents[i]+e)
		}
	}
	for i, m := range mantissas {
		mantissas[i] = complex(math.Ldexp(real(m), exponents[i]-common), math.Ldexp(imag(m), exponents[i]-common))
	}
	return common
}

func (f *fine[T]) improve(correction, tangent []complex128, exponents [2]int, condition float64) {
	for k := range correction {
		step := f.one.From(correction[k], exponents[0])
		f.x[k], f.tangent[k] = f.x[k].Mul(f.exp(step, condition)), f.tangent[k].Add(f.one.From(tangent[k], exponents[1]))
		correction[k], tangent[k] = multifloat.Complex(step), multifloat.Complex(f.tangent[k])
	}
}
