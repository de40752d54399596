package decomposition

// Most ideals that users bring are prime, and a linear section modulo a few primes shows it without any elimination.
// A component of degree k over the rationals owns k points of every section, and those are a union of Frobenius
// orbits. So if no k is a sum of orbit lengths in every section, there is one component of top dimension.

import (
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/galois"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// maxSection bounds the degree for which the cubic work on a section is a bargain.
	maxSection = 600
	// maxHastySection is that bound before factoring has been tried, which often splits an ideal for far less.
	maxHastySection = 64
	// sections is how many are tried. All of them fail for under one absolutely irreducible variety in a hundred.
	sections = 14
)

// randomForms returns linear polynomials with random coefficients, without a constant if they are to be homogeneous.
func randomForms(f *modular.Field, vars, count int, homogeneous bool) []poly.P {
	forms := make([]poly.P, count)
	for i := range forms {
		forms[i].Vars = vars
		for v := range vars {
			forms[i].Append(poly.Variable(vars, v).Exps, uint32(f.Random()))
		}
		if !homogeneous {
			forms[i].Append(make([]int32, vars), uint32(f.Random()))
		}
	}
	return forms
}

// images gives a reduced basis modulo a prime, which may be another one each time.
type images func() (*modular.Field, []poly.P)

func atRandomPrimes(tk *task.Task, basis []poly.Q) images {
	primitive := sync.OnceValue(func() []poly.Q { return poly.Each(basis, poly.Primitive) })
	return func() (*modular.Field, []poly.P) {
		f := modular.NarrowPrimes(tk).Next()
		residues, _ := poly.Residues(f, primitive())
		return f, residues
	}
}

// IsPrimeModulo reports that a reduced degrevlex basis is that of a prime over its field. False says nothing.
func IsPrimeModulo(tk *task.Task, f *modular.Field, vars int, basis []poly.P) bool {
	dimension, degree := ideal.Size(tk, vars, basis)
	switch {
	case degree.Cmp(big.NewInt(maxHastySection)) > 0:
		return false
	case f.P <= galois.MaxPrime:
		return dimension > 0 && isPrimeInExtension(tk, galois.Over(f.P), vars, basis, dimension, int(degree.Int64()))
	}
	return isPrimeBySection(tk, vars, func() (*modular.Field, []poly.P) { return f, basis }, dimension, degree)
}

// isPrimeBySection reports that an ideal is Cohen–Macaulay, and so unmixed, with one component, which is reduced.
// False says nothing.
func isPrimeBySection(tk *task.Task, vars int, image images, dimension int, degree *big.Int) bool {
	if dimension <= 0 || degree.Cmp(big.NewInt(maxSection)) > 0 {
		return false
	}
	if !isCohenMacaulay(tk, vars, image, dimension, degree) {
		return false
	}
	// The sections go one by one, so that their work does not depend on the threads.
	n, possible := int(degree.Int64()), big.NewInt(-1) // bit k is set if a component may have degree k
	for range sections {
		sums := orbitSums(tk, vars, image, dimension, degree)
		if sums == nil {
			return false
		}
		if new(big.Int).Rsh(possible.And(possible, sums), 1).TrailingZeroBits() == uint(n-1) {
			return true
		}
	}
	return false
}

// orbitSums returns, as bits, the sums of the lengths of some Frobenius orbits in a random section. It returns nil
// unless that has as many distinct points as the degree.
func orbitSums(tk *task.Task, vars int, image images, dimension int, degree *big.Int) *big.Int {
	f, basis := image()
	section := ideal.Degrevlex(groebner.NewSession(tk, f), slices.Concat(basis, randomForms(f, vars, dimension, false)))
	if d, points := ideal.Size(tk, vars, section); d != 0 || points.Cmp(degree) != 0 {
		return nil
	}
	minimal := ideal.NewQuotient(tk, f, section).Eliminant(ideal.RandomForm(f, vars))
	if int64(len(minimal)) != degree.Int64()+1 {
		return nil
	}
	var lengths []int
	for _, orbit := range factor.Modular(f, minimal) {
		lengths = append(lengths, len(orbit)-1)
	}
	return subsetSums(lengths)
}

// isCohenMacaulay reports whether the cone over the projective closure is: that is when a system of parameters cuts
// out no more than its degree.
func isCohenMacaulay(tk *task.Task, vars int, image images, dimension int, degree *big.Int) bool {
	f, basis := image()
	if len(basis) == vars-dimension {
		return true
	}
	cut := ideal.Degrevlex(groebner.NewSession(tk, f), append(poly.Each(basis, poly.P.Homogenize), randomForms(f, vars+1, dimension+1, true)...))
	d, length := ideal.Size(tk, vars+1, cut)
	return d == 0 && length.Cmp(degree) == 0
}

// finitePrimes returns the bases of the primes of a finite set. Each is the kernel of the map to the number field
// that one factor of a univariate representation defines.
func finitePrimes(tk *task.Task, vars int, basis []poly.Q) [][]poly.Q {
	points, _ := ideal.Solve(tk, vars, basis, vars)
	factors := bases(factor.Multivariate(tk, poly.Univariate(points.Minimal)))
	if len(factors) == 1 && points.Degree == len(points.Minimal)-1 {
		return [][]poly.Q{basis}
	}
	// G_1·x + G_x in U and x, which keeps the ratio when it is scaled.
	denominator := poly.Univariate(points.Denominator).Resize(2).Shift([]int32{0, 1})
	coordinates := make([]poly.Q, vars)
	for v, numerator := range points.Numerators {
		coordinates[v] = poly.Sum(denominator, poly.Univariate(numerator).Resize(2))
	}
	primes := make([][]poly.Q, len(factors))
	tk.Parallel(len(factors), func(i int) {
		primes[i] = groebner.OverRationals(tk, append([]poly.Q{factors[i].Resize(2)}, coordinates...), ideal.KernelOfPoint)
	})
	return primes
}
