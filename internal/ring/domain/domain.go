// Package domain says what a polynomial's coefficients are: their field, its valuation, and the primes at which it
// can be reduced. It also has the one driver for random choices that may be unlucky.
package domain

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Domain is a polynomial ring over a valued field. Its polynomials are written over the rationals, and what else the
// field holds stands among their variables: first the base variables, then the unknowns, then the parameters, and
// last the generator of a number field. Engines ask the domain which variable is which.
type Domain struct {
	// Prime is the characteristic, or 0.
	Prime uint64
	// Minimal is the irreducible polynomial of a number field's generator, or nil.
	Minimal intpoly.Poly
	// Roots has an entry for each base variable: its exponents count in units of 1/root.
	Roots []int64
	// Adic is the prime of a p-adic valuation, or 0. There is then no base variable, unless WithUniformiser adds one.
	Adic uint64
	// Unknowns and Params count the ring's own variables, and the field's transcendental constants.
	Unknowns, Params int
}

// Rationals returns the ring of so many unknowns over Q, with the trivial valuation.
func Rationals(unknowns int) Domain { return Domain{Unknowns: unknowns} }

// Valuation is a kind of valuation.
type Valuation int

// The valuations.
const (
	Trivial Valuation = iota
	TAdic             // the order in the base variables
	PAdic
)

// Valuation returns the field's.
func (d Domain) Valuation() Valuation {
	switch {
	case d.Adic != 0:
		return PAdic
	case d.Bases() > 0:
		return TAdic
	}
	return Trivial
}

// Bases returns the number of base variables.
func (d Domain) Bases() int { return len(d.Roots) }

// Root returns how many units of the first weight make the valuation 1: that of the first base variable, or of p.
func (d Domain) Root() int64 {
	if d.Bases() == 0 {
		return 1
	}
	return d.Roots[0]
}

// Base returns the variable of base variable k.
func (d Domain) Base(k int) int { return k }

// Unknown returns the variable of unknown i.
func (d Domain) Unknown(i int) int { return d.Bases() + i }

// UnknownVariables returns the variables of all unknowns.
func (d Domain) UnknownVariables() []int { return poly.Variables(d.Unknown(0), d.Unknown(d.Unknowns)) }

// Param returns the variable of parameter j.
func (d Domain) Param(j int) int { return d.Bases() + d.Unknowns + j }

// Vars returns the number of the polynomials' variables.
func (d Domain) Vars() int {
	if d.Minimal != nil {
		return d.Param(d.Params) + 1
	}
	return d.Param(d.Params)
}

// Degree returns that of the number field over the rationals.
func (d Domain) Degree() int {
	if d.Minimal == nil {
		return 1
	}
	return d.Minimal.Degree()
}

// Ideal is polynomials with the ring that they lie in.
type Ideal struct {
	Domain
	Generators []poly.Q
}

// WithUniformiser adds a base variable that occurs in no generator to an ideal that has none. It stands for the prime of
// a p-adic valuation, so that weights and cells have the same coordinates as over K(t).
func (i Ideal) WithUniformiser() Ideal {
	vars := i.Vars() + 1
	i.Roots, i.Generators = []int64{1}, poly.Each(i.Generators, func(g poly.Q) poly.Q { return g.Spread(vars, poly.Variables(1, vars)) })
	return i
}

// OverRationals makes a number field's generator a last unknown, and its minimal polynomial a last equation. The
// zeros are then those of all Degree conjugates of the ideal. The domain must have no parameters.
func (i Ideal) OverRationals() Ideal {
	if i.Minimal == nil {
		return i
	}
	vars := i.Vars()
	minimal := poly.Univariate(i.Minimal.Rats(big.NewInt(1))).Map(vars, func(image, exp []int32) { image[vars-1] = exp[0] })
	i.Generators, i.Minimal, i.Unknowns = append(slices.Clip(i.Generators), minimal), nil, i.Unknowns+1
	return i
}
