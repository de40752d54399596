package decomposition

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/galois"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// isPrimeInExtension is isPrimeBySection for a basis modulo a prime that has too few linear forms. What is prime over
// an extension is so over the prime field.
func isPrimeInExtension(tk *task.Task, f *galois.Field, vars int, basis []poly.P, dimension, degree int) bool {
	basis = poly.NewFibration(basis, 0, 0).AtExtended(f, basis, nil)
	// cut returns the section by random forms, which are homogeneous if there is a variable more, if it has the degree.
	cut := func(polys []poly.P, forms int) (ideal.ExtendedShape, bool) {
		n := polys[0].Vars
		for range forms {
			form := poly.P{Vars: n}
			for v, c := range f.RandomVector(tk, vars+1) {
				form.Append(poly.Variable(vars+1, v).Exps[:n], uint32(c))
			}
			polys = append(slices.Clip(polys), form)
		}
		s := ideal.NewExtendedShape(tk, f, n, polys, ideal.Degrevlex)
		return s, s.Dimension == 0 && s.Degree.Cmp(big.NewInt(int64(degree))) == 0
	}
	cohenMacaulay, possible := len(basis) == vars-dimension, big.NewInt(-1)
	// A form is special once in some thousand draws, so a test has to fail twice.
	for trial := 0; trial < 2 && !cohenMacaulay; trial++ {
		_, cohenMacaulay = cut(poly.Each(basis, poly.P.Homogenize), dimension+1)
	}
	for i, failures := 0, 0; cohenMacaulay && i < sections && failures < 2; i++ {
		var orbits []int
		if section, finite := cut(basis, dimension); finite {
			orbits = f.FactorDegrees(tk, section.First().OfForm(f.RandomVector(tk, vars)))
		}
		if orbits == nil {
			failures++
			continue
		}
		if new(big.Int).Rsh(possible.And(possible, subsetSums(orbits)), 1).TrailingZeroBits() == uint(degree-1) {
			return true
		}
	}
	return false
}

// subsetSums returns, as bits, the sums of some of the numbers.
func subsetSums(numbers []int) *big.Int {
	sums := big.NewInt(1)
	for _, n := range numbers {
		sums.Or(sums, new(big.Int).Lsh(sums, uint(n)))
	}
	return sums
}
