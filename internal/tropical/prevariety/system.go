// Package prevariety answers what the Newton polytopes of some polynomials tell: the intersection of their tropical
// hypersurfaces, the stable one, the mixed volume, and the tropical variety where the coefficients are general enough.
package prevariety

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/hypersurfaces"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

// vector is a weight, in the min convention, or a linear form on weights.
type vector = lattice.Vector

// system is the tropical polynomials of some generators. With a valuation, a term's height comes before its exponents.
type system struct {
	domain.Domain
	generators  []poly.Q
	polynomials []polyhedra.Minimum
	// leading has each generator with only the leading parts of its coefficients, in the residue field.
	leading domain.Ideal
}

// tropicalize leaves out the generators that are 0. It is the one place that knows the valuations.
func tropicalize(exact domain.Ideal) *system {
	s := &system{Domain: exact.Domain, leading: domain.Ideal{Domain: exact.Domain}}
	s.leading.Roots, s.leading.Adic, s.leading.Prime = nil, 0, max(exact.Prime, exact.Adic)
	for _, g := range exact.Generators {
		if terms, leading := s.leadingTerms(g); len(terms) > 0 {
			s.generators = append(s.generators, g)
			s.polynomials, s.leading.Generators = append(s.polynomials, terms), append(s.leading.Generators, leading)
		}
	}
	return s
}

func (s *system) leadingTerms(g poly.Q) (terms polyhedra.Minimum, leading poly.Q) {
	heights, units, least := make([]int64, g.Len()), make([]*big.Rat, g.Len()), map[string]int64{}
	monomial := func(k int) []int32 { return g.Exp(k)[s.Unknown(0):s.Unknown(s.Unknowns)] }
	for k := range heights {
		heights[k], units[k] = s.valuation(g.Exp(k), g.Coefs[k])
		key := string(poly.Key(nil, monomial(k)))
		if low, seen := least[key]; units[k] != nil && (!seen || heights[k] < low) {
			least[key] = heights[k]
		}
	}
	leading.Vars = g.Vars - s.Bases()
	for k, height := range heights {
		if units[k] != nil && height == least[string(poly.Key(nil, monomial(k)))] {
			leading.Append(g.Exp(k)[s.Bases():], units[k])
			terms = append(terms, polyhedra.Homogenize(height, lattice.NewVector(monomial(k)...))[1-s.first():])
		}
	}
	slices.SortFunc(terms, s.byExponents)
	return slices.CompactFunc(terms, vector.Equal), leading
}

// valuation splits a term's coefficient into its height and a unit, which is nil if it is 0 in the field.
func (s *system) valuation(exp []int32, c *big.Rat) (height int64, unit *big.Rat) {
	switch {
	case s.Prime != 0 && new(big.Int).Mod(c.Num(), new(big.Int).SetUint64(s.Prime)).Sign() == 0:
		return 0, nil
	case s.Valuation() == domain.TAdic:
		return int64(exp[s.Base(0)]), c
	case s.Valuation() == domain.PAdic:
		up, numerator := withoutPowers(c.Num(), s.Adic)
		down, denominator := withoutPowers(c.Denom(), s.Adic)
		return up - down, new(big.Rat).SetFrac(numerator, denominator)
	}
	return 0, c
}

// withoutPowers divides a number that is not 0 by a prime as often as it can.
func withoutPowers(x *big.Int, prime uint64) (power int64, rest *big.Int) {
	for p := new(big.Int).SetUint64(prime); ; power++ {
		quotient, remainder := new(big.Int).QuoRem(x, p, new(big.Int))
		if remainder.Sign() != 0 {
			return power, x
		}
		x = quotient
	}
}

func (s *system) isAffine() bool { return s.Valuation() != domain.Trivial }

// first returns the place of the first unknown in a weight.
func (s *system) first() int {
	if s.isAffine() {
		return 1
	}
	return 0
}

func (s *system) ambient() int { return s.first() + s.Unknowns }

func (s *system) byExponents(a, b vector) int { return a[s.first():].Compare(b[s.first():]) }

func (s *system) arrange(tk *task.Task) *hypersurfaces.Arrangement {
	return hypersurfaces.New(tk, s.ambient(), s.isAffine(), s.polynomials)
}

// symmetries returns those that an option asks for, and their permutations of a weight's coordinates.
func (s *system) symmetries(tk *task.Task, a *hypersurfaces.Arrangement, option symmetry.Option) (found []symmetry.Symmetry, permutations [][]int) {
	found = option.OfHypersurfaces(tk, s.Unknowns, a.Vertices(), func(g symmetry.Symmetry) bool { return a.IsSymmetry(g.After(s.first())) })
	for _, g := range found {
		permutations = append(permutations, g.After(s.first()))
	}
	return found, permutations
}

// initial returns, for each polynomial, the places of the terms that are least at a weight.
func (s *system) initial(weight vector) [][]int {
	places := make([][]int, len(s.polynomials))
	for i, terms := range s.polynomials {
		values := lattice.Apply(terms, weight)
		least := slices.MinFunc(values, lattice.Int.Cmp)
		for k, x := range values {
			if x.Cmp(least) == 0 {
				places[i] = append(places[i], k)
			}
		}
	}
	return places
}

// differences returns the exponents of the quotients of each polynomial's listed terms by the first of them.
func (s *system) differences(places [][]int) (exps []vector) {
	for i, own := range places {
		for _, k := range own[1:] {
			exps = append(exps, s.polynomials[i][k].Sub(s.polynomials[i][own[0]])[s.first():])
		}
	}
	return exps
}

// exponents returns a vector as those of a monomial.
func exponents(v vector) []int32 {
	exp := make([]int32, len(v))
	for i, x := range v {
		exp[i] = poly.Narrow(x)
	}
	return exp
}
