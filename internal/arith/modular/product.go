package modular

import (
	"math/bits"

	"github.com/tropos/tropos/internal/run/task"
)

// butterflyCost is the cost of one transform step in schoolbook multiplications; see BenchmarkProduct.
const butterflyCost = 3

// MulLow returns the first n coefficients of a·b. It is quasi-linear over Fourier primes.
func (f *Field) MulLow(a, b []uint64, n int) []uint64 {
	a, b = Trim(a[:min(len(a), n)]), Trim(b[:min(len(b), n)])
	if len(a) == 0 || len(b) == 0 {
		return task.Make[uint64](f.task, n)
	}
	whole := len(a) + len(b) - 1
	wanted := min(n, whole)
	size := transformLength(whole)
	// A product that only just passes a power of two may wrap round: its few top terms are cheap to take off again.
	wrapped := whole - size/2
	if size > 8 && max(len(a), len(b)) <= size/2 && wrapped*wrapped < 8*size {
		size /= 2
	} else {
		wrapped = 0
	}
	schoolbook := len(a)*len(b) - (whole-wanted)*(whole-wanted)/2
	if schoolbook <= butterflyCost*size*bits.Len(uint(size)) || !f.hasTransform(size) {
		return f.schoolbookProduct(a, b, n)
	}
	f.task.Reserve(4 * 8 * float64(size)) // two spectra, and the twiddles
	out := f.cyclicProduct(a, b, size)
	if n > size {
		out = Padded(out, n)
	}
	for k := range wrapped {
		top := f.Convolution(a, b, size+k)
		out[k] = f.Sub(out[k], top)
		if size+k < n {
			out[size+k] = top
		}
	}
	return out[:n]
}

func (f *Field) schoolbookProduct(a, b []uint64, n int) []uint64 {
	out := task.Make[uint64](f.task, n)
	for k := range min(n, len(a)+len(b)-1) {
		if k&1023 == 1023 {
			f.task.Poll()
		}
		out[k] = f.Convolution(a, b, k)
	}
	return out
}

// DivLow returns the first n coefficients of the power series a/b, where b[0] is not 0.
func (f *Field) DivLow(a, b []uint64, n int) []uint64 {
	if n == 0 {
		return nil
	}
	b = Trim(b[:min(len(b), n)])
	if len(b) < 512 || !f.hasTransform(transformLength(2*n)) {
		out, inverse := Padded(a, n), f.Inv(b[0])
		for k := range n {
			if k&1023 == 1023 {
				f.task.Poll()
			}
			out[k] = f.Mul(f.Sub(out[k], f.Convolution(out[:k], b, k)), inverse)
		}
		return out
	}
	// One Newton step from half the precision: Karp and Markstein, "High-precision division and square root".
	half := (n + 1) / 2
	inverse := f.DivLow([]uint64{1}, b, half)
	low := f.MulLow(a, inverse, half)
	rest := Padded(a, n)
	f.AddScaled(rest, f.MulLow(low, b, n), f.P-1)
	return append(low, f.MulLow(rest[half:], inverse, n-half)...)
}
