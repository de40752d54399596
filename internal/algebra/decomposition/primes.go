// Package decomposition finds the irreducible components of an ideal's zeros, and their multiplicities.
package decomposition

// Minimal primes, cheapest step first: split along a basis element that factors; recognise a prime by a linear
// section; solve a finite set; and only then pass to the function field of a set of independent variables, as in
// Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals".

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Prime is a prime ideal over the rationals.
type Prime struct {
	Basis     []poly.Q // reduced, degrevlex
	Dimension int
}

// Within reports whether the zeros of p lie in those of q.
func (p Prime) Within(tk *task.Task, q Prime) bool {
	if p.Dimension >= q.Dimension {
		return ComparePrimes(p, q) == 0
	}
	return poly.InIdeal(tk, p.Basis, q.Basis...)
}

// ComparePrimes orders primes by descending dimension, then by their bases.
func ComparePrimes(p, q Prime) int {
	if p.Dimension != q.Dimension {
		return q.Dimension - p.Dimension
	}
	return slices.CompareFunc(p.Basis, q.Basis, poly.Compare)
}

// Maximal returns the primes whose zeros lie in those of no other, once each, in the order of ComparePrimes.
func Maximal(tk *task.Task, primes []Prime) []Prime {
	var kept []Prime
	for _, p := range slices.SortedFunc(slices.Values(primes), ComparePrimes) {
		if !slices.ContainsFunc(kept, func(q Prime) bool { return p.Within(tk, q) }) {
			kept = append(kept, p)
		}
	}
	return kept
}

// MinimalPrimes returns the irreducible components of the generators' zeros, in the order of ComparePrimes.
func MinimalPrimes(tk *task.Task, vars int, generators []poly.Q) []Prime {
	return primesOfBasis(tk, vars, ideal.Basis(tk, generators), len(generators), nil)
}

// primesOfBasis returns the minimal primes that hold none of the units. None has a greater codimension than given.
func primesOfBasis(tk *task.Task, vars int, basis []poly.Q, codimension int, units []poly.Q) []Prime {
	d := &search{tk: tk, vars: vars, least: vars - min(codimension, len(basis), vars), excluded: units}
	d.split(basis, units)
	return Maximal(tk, d.found)
}

type search struct {
	tk       *task.Task
	vars     int
	least    int // no component has a smaller dimension, by Krull's theorem
	excluded []poly.Q
	found    []Prime // the components, and maybe parts of them
}

func holdsAny(tk *task.Task, basis, polys []poly.Q) bool {
	return slices.ContainsFunc(polys, func(p poly.Q) bool { return poly.InIdeal(tk, basis, p) })
}

func (d *search) record(basis []poly.Q, dimension int) {
	if !holdsAny(d.tk, basis, d.excluded) {
		d.found = append(d.found, Prime{basis, dimension})
	}
}

// split finds the components of a reduced basis, but for those on which a unit vanishes: another call covers them.
func (d *search) split(basis, units []poly.Q) {
	tk := d.tk
	dimension, degree := ideal.Size(tk, d.vars, basis)
	if dimension < d.least || holdsAny(tk, basis, units) ||
		slices.ContainsFunc(d.found, func(p Prime) bool { return p.Dimension >= dimension && poly.InIdeal(tk, basis, p.Basis...) }) {
		return
	}
	// A variable that leads a linear element occurs in no other, so that element changes nothing.
	curved := slices.DeleteFunc(slices.Clone(basis), func(p poly.Q) bool { return p.Degree() == 1 })
	if factors := d.factorsOfOne(curved); factors != nil {
		for _, g := range factors {
			if !slices.ContainsFunc(units, func(u poly.Q) bool { return poly.Equal(u, g) }) {
				d.split(ideal.Basis(tk, append(slices.Clip(basis), g)), units)
				units = append(slices.Clip(units), g)
			}
		}
		return
	}
	switch {
	case len(curved) <= 1 || isPrimeBySection(tk, d.vars, atRandomPrimes(tk, basis), dimension, degree):
		d.record(basis, dimension)
	case dimension == 0 && degree.Cmp(big.NewInt(ideal.MaxPoints)) <= 0:
		for _, prime := range finitePrimes(tk, d.vars, basis) {
			d.record(prime, 0)
		}
	default:
		d.splitOverFunctions(basis, dimension, units)
	}
}

// factorsOfOne returns the distinct factors of the first polynomial that is not irreducible, or nil.
func (d *search) factorsOfOne(polys []poly.Q) []poly.Q {
	for _, p := range polys {
		if powers := factor.Multivariate(d.tk, p); len(powers) > 1 || powers[0].Exponent > 1 {
			return bases(powers)
		}
	}
	return nil
}

func bases(powers []factor.Power) []poly.Q {
	out := make([]poly.Q, len(powers))
	for i, power := range powers {
		out[i] = power.Base
	}
	return out
}

// splitOverFunctions parts the components that dominate a set of independent variables from the others.
func (d *search) splitOverFunctions(basis []poly.Q, dimension int, units []poly.Q) {
	tk := d.tk
	over := newFunctionField(tk, d.vars, basis)
	dominant := over.contract(basis)
	if slices.EqualFunc(dominant, basis, poly.Equal) {
		for _, prime := range over.primes(dominant) {
			d.record(prime, dimension)
		}
		return
	}
	d.split(dominant, units)
	// Some element of the dominant part's ideal does not vanish on each other component. One at a time is far
	// cheaper than a random combination.
	for _, g := range dominant {
		if !poly.InIdeal(tk, basis, g) {
			d.split(ideal.SaturateBy(tk, basis, g), units)
			basis = ideal.Basis(tk, append(slices.Clip(basis), g))
		}
	}
}

// IdealOf returns the reduced degrevlex basis of the polynomials that vanish on all the primes' zeros.
func IdealOf(tk *task.Task, vars int, primes []Prime) []poly.Q {
	ideals := make([][]poly.Q, len(primes))
	for i, p := range primes {
		ideals[i] = p.Basis
	}
	return ideal.Intersect(tk, vars, ideals...)
}

// Radical returns the reduced degrevlex basis of the radical.
func Radical(tk *task.Task, vars int, generators []poly.Q) []poly.Q {
	return IdealOf(tk, vars, MinimalPrimes(tk, vars, generators))
}
