// Package factor splits polynomials into irreducible ones, and finds greatest common divisors.
package factor

import "github.com/tropos/tropos/internal/arith/modular"

// frobenius is the linear map a ↦ a^p modulo a polynomial, which makes each power of p one matrix product.
type frobenius struct {
	field *modular.Field
	rows  [][]uint64 // rows[i][j] is the coefficient of x^i in x^(pj)
}

func newFrobenius(f *modular.Field, m []uint64) frobenius {
	n := len(m) - 1
	f.Task().Reserve(8 * float64(n) * float64(n))
	rows := make([][]uint64, n)
	for i := range rows {
		rows[i] = make([]uint64, n)
	}
	step, power := f.PowMod([]uint64{0, 1}, f.P, m), []uint64{1}
	for j := range n {
		f.Task().Poll()
		for i, c := range power {
			rows[i][j] = c
		}
		power = f.Rem(f.Product(power, step), m)
	}
	return frobenius{f, rows}
}

func (fr frobenius) apply(a []uint64) []uint64 {
	fr.field.Task().Poll()
	out := make([]uint64, len(fr.rows))
	for i, row := range fr.rows {
		out[i] = fr.field.Dot(a, row)
	}
	return modular.Trim(out)
}

// Modular returns the monic irreducible factors of a squarefree polynomial modulo a prime, by ascending degree:
// Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields".
func Modular(f *modular.Field, a []uint64) [][]uint64 {
	rest := f.Monic(a)
	fr, x := newFrobenius(f, rest), []uint64{0, 1}
	var factors [][]uint64
	for degree, power := 1, x; 2*degree < len(rest); degree++ {
		power = fr.apply(power)
		if part := f.GCD(rest, f.Difference(power, x)); len(part) > 1 {
			factors, rest = append(factors, fr.splitEqualDegree(part, degree)...), f.Quo(rest, part)
		}
	}
	if len(rest) > 1 {
		factors = append(factors, rest)
	}
	return factors
}

// splitEqualDegree factors a product of irreducibles of one degree. A random element's trace to the prime field is a
// square modulo about half of them.
func (fr frobenius) splitEqualDegree(a []uint64, degree int) [][]uint64 {
	f := fr.field
	for len(a)-1 > degree {
		element := make([]uint64, len(a)-1)
		for i := range element {
			element[i] = f.Any()
		}
		trace := modular.Padded(element, len(a)-1)
		for range degree - 1 {
			element = f.Rem(fr.apply(element), a)
			f.AddScaled(trace, element, 1)
		}
		part := f.HalfOf(a, modular.Trim(trace))
		if len(part) > 1 && len(part) < len(a) {
			return append(fr.splitEqualDegree(part, degree), fr.splitEqualDegree(f.Quo(a, part), degree)...)
		}
	}
	return [][]uint64{a}
}
