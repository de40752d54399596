package ideal

// Rational univariate representations: Rouillier, "Solving zero-dimensional systems through the rational univariate
// representation". A linear form u takes distinct values at the points. With F the squarefree polynomial of those
// values and μ the multiplicity, G_v(U) = Σ μ·v·F(U)/(U − u) over the points, for any function v. At a root of F,
// a coordinate x is then G_x/G_1 and the multiplicity is G_1/F′. Traces give all of them without a division.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
)

// formMatrix returns the products of a linear form with the standard monomials.
func (a *Quotient) formMatrix(form []int64) [][]uint32 {
	matrix := make([][]uint32, len(a.times[0]))
	for b := range matrix {
		for v, c := range form {
			a.addProduct(v, b, uint32(a.field.Int64(c)))
		}
		matrix[b] = trim(a.takeSums())
	}
	return matrix
}

// Represent returns F without its leading 1, then G_1, then G_x for each variable of the form, and for each element.
func (a *Quotient) Represent(form []int64, elements ...[]uint32) [][]uint64 {
	f, n, matrix := a.field, a.Degree(), a.formMatrix(form)
	traces := make([][]uint64, 1+len(form)+len(elements)) // of u^k, and of each x·u^k
	functional, next := slices.Clone(a.trace()), make([]uint32, n)
	for range n + 1 {
		a.tk.Poll()
		traces[0] = append(traces[0], uint64(functional[0]))
		for v := range form {
			traces[1+v] = append(traces[1+v], uint64(a.pair(functional, v, 0)))
		}
		for i, element := range elements {
			traces[1+len(form)+i] = append(traces[1+len(form)+i], uint64(a.modulus.Dot(functional, element)))
		}
		for b, row := range matrix {
			next[b] = a.modulus.Dot(row, functional)
		}
		functional, next = next, functional
	}
	minimal := f.SquarefreePart(f.FromPowerSums(traces[0]))
	distinct := len(minimal) - 1
	out := [][]uint64{minimal[:distinct]}
	for _, sums := range traces {
		g := make([]uint64, distinct)
		for k := range g {
			g[k] = f.Dot(minimal[k+1:], sums)
		}
		out = append(out, g)
	}
	return out
}

// RandomForm returns a linear form in the first variables that is likely to separate points modulo a large prime.
func RandomForm(f *modular.Field, variables int) []int64 {
	form := make([]int64, variables)
	for v := range form {
		form[v] = int64(f.Random())
	}
	return form
}

// Eliminant returns the monic squarefree polynomial of a form's values at the points.
func (a *Quotient) Eliminant(form []int64) []uint64 {
	return append(slices.Clip(a.Represent(form)[0]), 1)
}

// Distinct counts the points that the first variables tell apart. A random form may take one value at two points,
// but hardly three forms.
func (a *Quotient) Distinct(variables int) (distinct int) {
	for trial := 0; trial < 3 && distinct < a.Degree(); trial++ {
		distinct = max(distinct, len(a.Represent(RandomForm(a.field, variables))[0]))
	}
	return distinct
}
