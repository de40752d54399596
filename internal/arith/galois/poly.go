package galois

// Dense polynomials, from the constant term, by the schoolbook methods.

import (
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

// AddScaled adds c·a to the start of dst.
func (f *Field) AddScaled(dst, a []uint64, c uint64) {
	for i := 0; i < len(a) && c != 0; i++ {
		dst[i] = f.MulAdd(a[i], c, dst[i])
	}
}

// Scaled returns c·a.
func (f *Field) Scaled(a []uint64, c uint64) []uint64 {
	out := make([]uint64, len(a))
	f.AddScaled(out, a, c)
	return out
}

// Eval returns a(x).
func (f *Field) Eval(a []uint64, x uint64) (value uint64) {
	for _, c := range slices.Backward(a) {
		value = f.MulAdd(value, x, c)
	}
	return value
}

// productPlus returns a·b + c, trimmed.
func (f *Field) productPlus(a, b, c []uint64) []uint64 {
	out := modular.Padded(c, max(len(c), len(a)+len(b)))
	for i, x := range a {
		f.AddScaled(out[i:], b, x)
	}
	return modular.Trim(out)
}

// divide returns the remainder a + q·b of least degree, and that q. The divisor is trimmed and not 0.
func (f *Field) divide(a, b []uint64) (remainder, q []uint64) {
	remainder, q = slices.Clone(a), make([]uint64, max(0, len(a)-len(b)+1))
	scale := f.Neg(f.Inv(b[len(b)-1]))
	for i := len(q) - 1; i >= 0; i-- {
		q[i] = f.Mul(remainder[i+len(b)-1], scale)
		f.AddScaled(remainder[i:], b, q[i])
	}
	return modular.Trim(remainder), q
}

func (f *Field) gcd(a, b []uint64) []uint64 {
	for len(b) > 0 {
		rest, _ := f.divide(a, b)
		a, b = b, rest
	}
	return a
}

// FactorDegrees returns the degrees of the irreducible factors of a polynomial, or nil unless it is squarefree.
func (f *Field) FactorDegrees(tk *task.Task, a []uint64) (degrees []int) {
	derivative := make([]uint64, len(a)-1)
	for i := range derivative {
		derivative[i] = f.Mul(a[i+1], f.Residue(uint64(i+1)%f.P))
	}
	if len(f.gcd(a, modular.Trim(derivative))) > 1 {
		return nil
	}
	for degree, power := 1, []uint64{0, 1}; 2*degree < len(a); degree++ {
		tk.Poll()
		power = f.frobenius(power, a)
		part := f.gcd(a, f.productPlus([]uint64{f.Neg(1)}, []uint64{0, 1}, power))
		degrees = append(degrees, slices.Repeat([]int{degree}, (len(part)-1)/degree)...)
		_, a = f.divide(a, part)
	}
	if len(a) > 1 {
		degrees = append(degrees, len(a)-1)
	}
	return degrees
}

// frobenius returns a^Size modulo m.
func (f *Field) frobenius(a, m []uint64) []uint64 {
	power := []uint64{1}
	for bit := bits.Len64(f.Size) - 1; bit >= 0; bit-- {
		power, _ = f.divide(f.productPlus(power, power, nil), m)
		if f.Size>>bit&1 == 1 {
			power, _ = f.divide(f.productPlus(power, a, nil), m)
		}
	}
	return power
}

func (f *Field) fromRoots(tk *task.Task, roots []uint64) []uint64 {
	product := []uint64{1}
	for _, root := range roots {
		tk.Poll()
		product = f.productPlus([]uint64{f.Neg(root), 1}, product, nil)
	}
	return product
}

// Through takes a list of values at each of some distinct points. For each place in the lists it returns the
// polynomial that has that value times factor's at each point, with as many coefficients as there are points.
func (f *Field) Through(tk *task.Task, points []uint64, values [][]uint32, factor []uint64) [][]uint64 {
	tk.Reserve(8 * float64(len(values[0])) * float64(len(points)))
	vanishing, sums, row := f.fromRoots(tk, points), make([][]uint64, len(values[0])), make([]uint64, len(points))
	for w := range sums {
		sums[w] = make([]uint64, len(points))
	}
	for i, x := range points {
		tk.Poll()
		for k, carry := len(row)-1, uint64(0); k >= 0; k-- {
			carry = f.MulAdd(carry, x, vanishing[k+1])
			row[k] = carry
		}
		weight := f.Mul(f.Eval(factor, x), f.Inv(f.Eval(row, x)))
		for w, value := range values[i] {
			f.AddScaled(sums[w], row, f.Mul(uint64(value), weight))
		}
	}
	return sums
}

// Fraction takes values as Through does, of rational functions. It returns a random combination of them, whose
// denominator is their common one with high probability, if it fits with so many values to spare.
func (f *Field) Fraction(tk *task.Task, points []uint64, values [][]uint32, spare int) (numerator, denominator []uint64, ok bool) {
	weights, mixed := f.RandomVector(tk, len(values[0])), make([][]uint32, len(values))
	for i, list := range values {
		var sum uint64
		for w, value := range list {
			sum = f.MulAdd(uint64(value), weights[w], sum)
		}
		mixed[i] = []uint32{uint32(sum)}
	}
	previous, before := f.fromRoots(tk, points), []uint64(nil)
	numerator, denominator = modular.Trim(f.Through(tk, points, mixed, []uint64{1})[0]), []uint64{1}
	for len(numerator) > 0 && len(previous)-len(numerator) <= spare {
		tk.Poll()
		rest, q := f.divide(previous, numerator)
		previous, numerator = numerator, rest
		before, denominator = denominator, f.productPlus(q, denominator, before)
	}
	return numerator, denominator, len(numerator) > 0
}

// Characteristic returns the characteristic polynomial of a square matrix, which it changes. Traces would lose it in
// a small characteristic, so this is Hessenberg's method: Cohen, "A course in computational algebraic number theory",
// Algorithm 2.2.9.
func (f *Field) Characteristic(tk *task.Task, m [][]uint64) []uint64 {
	for k := 1; k < len(m)-1; k++ {
		tk.Poll()
		f.clearBelow(m, k)
	}
	minors := [][]uint64{{1}}
	for k := range m {
		tk.Poll()
		next, scale := append([]uint64{0}, minors[k]...), f.Neg(1)
		for i := k; i >= 0; i-- {
			f.AddScaled(next, minors[i], f.Mul(scale, m[i][k]))
			if i > 0 {
				scale = f.Mul(scale, m[i][i-1])
			}
		}
		minors = append(minors, next)
	}
	return minors[len(m)]
}

// clearBelow clears column k − 1 below row k, by a similarity.
func (f *Field) clearBelow(m [][]uint64, k int) {
	pivot := k + slices.IndexFunc(m[k:], func(row []uint64) bool { return row[k-1] != 0 })
	if pivot < k {
		return
	}
	m[k], m[pivot] = m[pivot], m[k]
	for _, row := range m {
		row[k], row[pivot] = row[pivot], row[k]
	}
	inverse := f.Inv(m[k][k-1])
	for i := k + 1; i < len(m); i++ {
		if c := f.Mul(m[i][k-1], inverse); c != 0 {
			f.AddScaled(m[i][k-1:], m[k][k-1:], f.Neg(c))
			for _, row := range m {
				row[k] = f.MulAdd(row[i], c, row[k])
			}
		}
	}
}
