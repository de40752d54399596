package kernel

import (
	"math"

	"golang.org/x/sys/cpu"
)

// The AVX2 forms work on half of the lanes, those from the one that they are pointed at.
const half = Lanes / 2

func (l Level) fused() bool { return l != Portable && cpu.X86.HasFMA }

func (l Level) combineVector(out []Pack, s *Sparse, in []Pack) bool {
	switch {
	case !l.fused():
		return false
	case l == AVX512:
		combineAVX512(&out[0].Re[0], &in[0].Re[0], &s.lengths[0], len(out), &s.entries[0])
	default:
		combineAVX2(&out[0].Re[0], &in[0].Re[0], &s.lengths[0], len(out), &s.entries[0])
		combineAVX2(&out[0].Re[half], &in[0].Re[half], &s.lengths[0], len(out), &s.entries[0])
	}
	return true
}

func (l Level) exponentiateVector(packs []Pack) bool {
	switch {
	case !l.fused():
		return false
	case l == AVX512:
		exponentiateAVX512(&packs[0].Re[0], len(packs), &constants[0])
	default:
		exponentiateAVX2(&packs[0].Re[0], len(packs), &constants[0])
		exponentiateAVX2(&packs[0].Re[half], len(packs), &constants[0])
	}
	return true
}

func (l Level) solveVector(matrix []Pack, rows, n int) bool {
	switch {
	case !l.fused():
		return false
	case l == AVX512:
		solveAVX512(&matrix[0].Re[0], rows, n, &constants[0])
	default:
		solveAVX2(&matrix[0].Re[0], rows, n, &constants[0])
		solveAVX2(&matrix[0].Re[half], rows, n, &constants[0])
	}
	return true
}

// constants holds, in every lane, the numbers that packs_amd64.s names, and then 1/k! for k from 0.
var constants = func() []Column {
	values := []float64{
		leastExponent, leastNorm, 3 << 51,
		math.Log2E, math.Ln2, math.Ln2 - 0x1.62e42fefa39efp-1,
		1 / math.Pi, math.Pi, math.Pi - 0x1.921fb54442d18p+1,
	}
	for k, factorial := 1.0, 1.0; k <= 22; k, factorial = k+1, factorial*k {
		values = append(values, 1/factorial)
	}
	columns := NewColumns(len(values))
	for i, value := range values {
		for lane := range Lanes {
			columns[i][lane] = math.Float64bits(value)
		}
	}
	return columns
}()

//go:noescape
func combineAVX512(out, in *float64, lengths *uint32, rows int, entries *sparseEntry)

//go:noescape
func combineAVX2(out, in *float64, lengths *uint32, rows int, entries *sparseEntry)

//go:noescape
func exponentiateAVX512(packs *float64, n int, constants *Column)

//go:noescape
func exponentiateAVX2(packs *float64, n int, constants *Column)

//go:noescape
func solveAVX512(matrix *float64, rows, n int, constants *Column)

//go:noescape
func solveAVX2(matrix *float64, rows, n int, constants *Column)
