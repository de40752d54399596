package ideal

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Leads returns the leading monomials of a basis.
func Leads[C any](basis []poly.Poly[C]) [][]int32 {
	out := make([][]int32, len(basis))
	for i, p := range basis {
		out[i] = p.Exp(0)
	}
	return out
}

// Size returns the dimension and the degree of an ideal from a reduced basis; the whole ring has −1 and 0.
// In positive dimension the degree is right only for a graded order.
func Size[C any](tk *task.Task, vars int, basis []poly.Poly[C]) (dimension int, degree *big.Int) {
	if IsUnit(basis) {
		return -1, new(big.Int)
	}
	codimension, degree := monomialSize(tk, Leads(basis))
	return vars - codimension, degree
}

// monomialSize splits the ideal I of minimal generators at a power p of a variable. The Hilbert series of I is that
// of I + p plus a shift of that of I : p, so the degrees of the parts of least codimension add up.
// Bigatti, "Computation of Hilbert–Poincaré series".
func monomialSize(tk *task.Task, generators [][]int32) (codimension int, degree *big.Int) {
	tk.Poll()
	v, k := pivot(generators)
	if k == 0 {
		degree = big.NewInt(1)
		for _, m := range generators {
			degree.Mul(degree, big.NewInt(poly.Total(m)))
		}
		return len(generators), degree
	}
	sum, quotient := splitAt(generators, v, k)
	codimension, degree = monomialSize(tk, sum)
	other, otherDegree := monomialSize(tk, quotient)
	switch {
	case other < codimension:
		return other, otherDegree
	case other == codimension:
		degree.Add(degree, otherDegree)
	}
	return codimension, degree
}

// splitAt returns minimal generators of the sum with x_v^k, and of the quotient by it.
func splitAt(generators [][]int32, v int, k int32) (sum, quotient [][]int32) {
	power := make([]int32, len(generators[0]))
	power[v] = k
	sum, quotient = [][]int32{power}, make([][]int32, len(generators))
	for i, m := range generators {
		if m[v] < k {
			sum = append(sum, m)
		}
		quotient[i] = slices.Clone(m)
		quotient[i][v] = max(0, m[v]-k)
	}
	return sum, MinimalMonomials(quotient)
}

// pivot returns the variable that most generators share, and a median of its exponents in mixed generators.
// The exponent is 0 if they share none.
func pivot(generators [][]int32) (variable int, exponent int32) {
	if len(generators) < 2 {
		return 0, 0
	}
	counts := make([]int, len(generators[0]))
	for _, m := range generators {
		for v, e := range m {
			counts[v] += int(min(e, 1))
		}
	}
	variable = slices.Index(counts, slices.Max(counts))
	if counts[variable] < 2 {
		return 0, 0
	}
	var exponents []int32
	for _, m := range generators {
		if e := m[variable]; e > 0 && int64(e) < poly.Total(m) {
			exponents = append(exponents, e)
		}
	}
	slices.Sort(exponents)
	return variable, exponents[len(exponents)/2]
}

// MinimalMonomials returns those that no other one divides, once each. It reorders the list.
func MinimalMonomials(monomials [][]int32) [][]int32 {
	slices.SortFunc(monomials, func(a, b []int32) int { return cmp.Compare(poly.Total(a), poly.Total(b)) })
	var minimal [][]int32
	for _, m := range monomials {
		if !slices.ContainsFunc(minimal, func(d []int32) bool { return poly.Divides(d, m) }) {
			minimal = append(minimal, m)
		}
	}
	return minimal
}

// Independent returns as many variables as the ideal's dimension that no leading monomial of its basis lies in,
// and so no polynomial of the ideal. It prefers the last variables.
func Independent[C any](tk *task.Task, vars int, basis []poly.Poly[C]) []int {
	dimension, _ := Size(tk, vars, basis)
	monomials, chosen := Leads(basis), make([]int32, vars)
	var extend func(below, missing int) []int
	extend = func(below, missing int) []int {
		if missing <= 0 {
			return []int{}
		}
		tk.Spend(10 * int64(below) * int64(len(monomials)))
		for v := below - 1; v+1 >= missing; v-- {
			chosen[v] = poly.MaxExponent
			if !slices.ContainsFunc(monomials, func(m []int32) bool { return poly.Divides(m, chosen) }) {
				if rest := extend(v, missing-1); rest != nil {
					return append(rest, v)
				}
			}
			chosen[v] = 0
		}
		return nil
	}
	return extend(vars, dimension)
}
