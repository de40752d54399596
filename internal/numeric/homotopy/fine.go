package homotopy

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/multifloat"
)

// finePoint holds a tracker's x and t beyond double precision. Moves come to it as logarithms in double precision:
// their errors are relative to the move, and so shrink as paths close in on each other.
type finePoint interface {
	bits() int
	load(p Point, tangent []complex128)
	move(by []complex128)
	setParameter(t bigcomplex.Complex)
	save()
	restore()
	// newton makes a step. It returns log₂ of the step's size and of the condition, which is NaN at a singular point.
	// With firmOnly it leaves alone the coordinates that bear most of the condition.
	newton(correction, tangent []complex128, firmOnly bool) (size, condition float64)
	// measure and improve are the halves of a mixed step. The lane's solutions, which have the residuals' exponents,
	// become the step and the new tangent.
	measure(r *residuals)
	improve(correction, tangent []complex128, exponents [2]int, condition float64)
	export() (point, tangent []bigcomplex.Complex)
}

type fine[T multifloat.Number[T]] struct {
	h                     *Homotopy
	program               *program
	one                   T
	registers             []T
	x, tangent            []T // among the registers
	saved, weights, zeros []T
	reciprocals           []T // of 1, 2, …
	matrix                [][]T
}

func newFine[T multifloat.Number[T]](h *Homotopy, like T, coefficient func(term) T) *fine[T] {
	p := h.program()
	f := &fine[T]{h: h, program: p, one: like.From(1, 0), registers: multifloat.Zeros(like, 1, p.Len())[0]}
	f.x, f.tangent, f.registers[p.one()] = f.registers[:h.n+1], f.registers[p.tangent():][:h.n], f.one
	for j, t := range slices.Concat(h.rows...) {
		f.registers[p.coefficients()+j] = coefficient(t)
	}
	spare := multifloat.Zeros(like, 2, h.n+kernel.Sides)
	f.weights, f.zeros = spare[0], spare[1]
	for k := range 12 {
		f.reciprocals = append(f.reciprocals, like.From(complex(float64(k+1), 0), 0).Inverse())
	}
	return f
}

// newFinePoint returns room for a point at an accuracy of at least bits.
func (h *Homotopy) newFinePoint(bits int) finePoint {
	if bits <= multifloat.QuadBits {
		return newFine(h, multifloat.Quad{}, func(t term) multifloat.Quad { return t.rounded })
	}
	like := multifloat.NewWide(bits)
	return newFine(h, like, func(t term) multifloat.Wide { return multifloat.Rat(like, t.coefficient).Mul(like.From(t.phase, 0)) })
}

// refine holds the point at an accuracy of at least bits from now on.
func (t *Tracker) refine(p Point, bits int) {
	room, exact := &t.quad, multifloat.QuadBits
	if bits > exact {
		room, exact = &t.wide, multifloat.NewWide(bits).Bits()
	}
	if *room == nil || (*room).bits() != exact {
		*room = t.h.newFinePoint(bits)
	}
	t.fine = *room
	t.fine.load(p, t.tangent)
}

func (f *fine[T]) load(p Point, tangent []complex128) {
	for k := copy(f.x, multifloat.FromBigs(f.one, p.exact)); k < len(f.x); k++ {
		f.x[k] = multifloat.Exp(f.one, p.Log[k])
	}
	for k, slope := range tangent {
		if !(cmplx.Abs(slope) < 0x1p100) {
			slope = 0 // of a singular step
		}
		f.tangent[k] = f.one.From(slope, 0)
	}
}

func (f *fine[T]) bits() int { return f.one.Bits() }

func (f *fine[T]) move(by []complex128) {
	for k, step := range by {
		f.x[k] = f.x[k].Mul(multifloat.Exp(f.one, step))
	}
}

func (f *fine[T]) setParameter(t bigcomplex.Complex) { f.x[f.h.n] = f.one.FromBig(t) }

func (f *fine[T]) save() { f.saved = append(f.saved[:0], f.x...) }

func (f *fine[T]) restore() { copy(f.x, f.saved) }

func (f *fine[T]) export() (point, tangent []bigcomplex.Complex) {
	return multifloat.Bigs(f.x), multifloat.Bigs(f.tangent)
}

// largest returns a row's largest term in double precision.
func (f *fine[T]) largest(i int) (top complex128, exponent int) {
	for _, register := range f.program.terms[i] {
		z, e := f.registers[register].Approx()
		size := squared(z)
		if e != exponent {
			size = math.Ldexp(size, 2*(e-exponent))
		}
		if top == 0 || size > squared(top) {
			top, exponent = z, e
		}
	}
	return top, exponent
}

// evaluate fills one row of the matrix, scaled as in the lanes.
func (f *fine[T]) evaluate(i int) {
	top, exponent := f.largest(i)
	row, scale := f.matrix[i], f.one.From(1, -exponent-int(math.Round(math.Log2(cmplx.Abs(top)))))
	copy(row, f.zeros)
	for j, t := range f.h.rows[i] {
		for c, column := range t.columns {
			f.weights[column] = f.one.From(t.weights[c], 0)
		}
		f.registers[f.program.terms[i][j]].Mul(scale).SubtractFrom(row, f.weights, t.columns)
	}
	row[f.h.n+2] = f.one.From(f.h.probes[i], 0)
}

func (f *fine[T]) newton(correction, tangent []complex128, firmOnly bool) (size, condition float64) {
	if f.matrix == nil {
		f.matrix = multifloat.Zeros(f.one, len(f.h.rows), f.h.n+kernel.Sides)
	}
	multifloat.Run(f.program.Program, f.registers[:f.program.forTerms])
	for i := range f.matrix {
		f.evaluate(i)
	}
	n, zero := f.h.n, f.one.From(0, 0)
	if !multifloat.Solve(f.matrix, n) {
		return math.NaN(), math.NaN()
	}
	size, condition = math.Inf(-1), math.Inf(-1)
	for _, row := range f.matrix[:n] {
		condition = max(condition, multifloat.Size(row[n+2]))
	}
	for _, row := range f.matrix[:n] {
		if firmOnly && multifloat.Size(row[n+2]) > condition/2 {
			row[n] = zero
		}
		size = max(size, multifloat.Size(row[n]))
	}
	if size > largestCorrection {
		return size, condition
	}
	for k, row := range f.matrix[:n] {
		step := zero.Sub(row[n])
		f.x[k], f.tangent[k] = f.x[k].Mul(f.exp(step, condition)), zero.Sub(row[n+1])
		correction[k], tangent[k] = multifloat.Complex(step), multifloat.Complex(f.tangent[k])
	}
	return size, condition
}

// exp returns e^z for a small z, so exactly that the condition cannot magnify the error beyond z². A step along an
// orbit of the torus then stays on the orbit.
func (f *fine[T]) exp(z T, condition float64) T {
	size := multifloat.Size(z)
	terms := min(len(f.reciprocals), int(math.Ceil(min(float64(f.bits()), condition-2*size+16)/-size)))
	sum := f.one
	for k := terms - 1; k > 0; k-- {
		sum = f.one.Add(sum.Mul(z).Mul(f.reciprocals[k]))
	}
	return f.one.Add(sum.Mul(z))
}
