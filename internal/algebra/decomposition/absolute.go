package decomposition

import (
	"math/big"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
)

const (
	// absoluteSections is how many general lines are tried. An irreducible curve's have the full symmetric group, so
	// each rules out a given degree of a factor with a probability of at least a third.
	absoluteSections = 100
	// parallelSections is how many lines along an axis are tried before, where their degree is far lower.
	parallelSections = 30
)

// IsAbsolutelyIrreducible takes a squarefree polynomial in two variables, modulo a large prime.
// True is proved: a curve that is irreducible over the prime field, and has a smooth point there, stays so over any
// extension and in characteristic 0. False holds with high probability.
func IsAbsolutelyIrreducible(f *modular.Field, curve poly.P) bool {
	if curve.DegreeIn(0) < curve.DegreeIn(1) {
		curve = curve.Pick([]int{1, 0})
	}
	z, degree := []uint64{0, 1}, int(curve.Degree())
	horizontal := func() []uint64 { return onLine(f, curve, z, f.RandomVector(1)) }
	vertical := func() []uint64 { return onLine(f, curve, f.RandomVector(1), z) }
	// Vertical lines do not see a factor in x alone, which two horizontal ones would share.
	if 2*curve.DegreeIn(1) < degree && len(f.GCD(horizontal(), horizontal())) == 1 && staysWhole(f, curve.DegreeIn(1), parallelSections, vertical) {
		return true
	}
	return staysWhole(f, degree, absoluteSections, func() []uint64 { return onLine(f, curve, z, f.RandomVector(2)) })
}

// staysWhole reports whether some sections leave no degree for a factor, and one of them has a simple root.
func staysWhole(f *modular.Field, degree, tries int, section func() []uint64) bool {
	hasPoint, possible := false, big.NewInt(-1)
	for range tries {
		g := section()
		if degree == 0 || len(g) != degree+1 || len(f.GCD(g, f.Derivative(g))) > 1 {
			continue
		}
		var lengths []int
		for _, orbit := range factor.Modular(f, g) {
			lengths = append(lengths, len(orbit)-1)
		}
		hasPoint = hasPoint || lengths[0] == 1
		possible.And(possible, subsetSums(lengths))
		if hasPoint && new(big.Int).Rsh(possible, 1).TrailingZeroBits() == uint(degree-1) {
			return true
		}
	}
	return false
}

// onLine puts in two polynomials of degree at most 1.
func onLine(f *modular.Field, curve poly.P, x, y []uint64) []uint64 {
	powers := [2][][]uint64{{{1}}, {{1}}}
	for v, base := range [][]uint64{x, y} {
		f.Task().Reserve(4 * float64(curve.DegreeIn(v)) * float64(curve.DegreeIn(v)))
		for k := range curve.DegreeIn(v) {
			powers[v] = append(powers[v], f.Product(powers[v][k], base))
		}
	}
	sum := make([]uint64, curve.Degree()+1)
	for k, c := range curve.Coefs {
		f.Task().Poll()
		f.AddScaled(sum, f.Product(powers[0][curve.Exp(k)[0]], powers[1][curve.Exp(k)[1]]), uint64(c))
	}
	return modular.Trim(sum)
}
