// Package singularity finds the branches and the invariants of a reduced curve at a point.
package singularity

import (
	"fmt"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/run/task"
)

// Germ is a curve at a point. Its lists have an entry for each analytic branch over the complex numbers.
type Germ struct {
	Branches []Branch
	// Intersections has 0 on its diagonal.
	Intersections [][]int64
	Delta         int64
}

// Branch is one analytic branch.
type Branch struct {
	// Semigroup is the minimal generators of the functions' orders. The first is the multiplicity.
	Semigroup []int64
	Delta     int64
	// Parametrisation is shared by conjugate branches, which follow each other. It may be nil.
	Parametrisation *Parametrisation
}

// Parametrisation is series in one parameter, over the smallest field that the branch has any over.
type Parametrisation struct {
	Field *numberfield.Field
	// Ground is the generator of the point's field.
	Ground numberfield.Element
	// Coordinates are relative to the point.
	Coordinates []Series
}

// Series is the terms below End. If End is 0 there are no others.
type Series struct {
	Exponents    []int64
	Coefficients []numberfield.Element
	End          int64
}

// Multiplicity returns the sum of the branches'.
func (g *Germ) Multiplicity() (sum int64) {
	for _, b := range g.Branches {
		sum += b.Semigroup[0]
	}
	return sum
}

// Milnor returns 2δ − r + 1. In space that is the number of Buchweitz and Greuel, "The Milnor number and deformations
// of complex curve singularities".
func (g *Germ) Milnor() int64 { return 2*g.Delta - int64(len(g.Branches)) + 1 }

// intersect fills in the intersection numbers.
func (g *Germ) intersect(number func(i, j int) int64) {
	g.Intersections = make([][]int64, len(g.Branches))
	for i := range g.Intersections {
		g.Intersections[i] = make([]int64, len(g.Branches))
		for j := range i {
			g.Intersections[i][j] = number(i, j)
			g.Intersections[j][i] = g.Intersections[i][j]
		}
	}
}

// addUpDelta holds for plane curves only.
func (g *Germ) addUpDelta() *Germ {
	for i, b := range g.Branches {
		g.Delta += b.Delta
		for _, n := range g.Intersections[i][:i] {
			g.Delta += n
		}
	}
	return g
}

// Characteristic returns the multiplicity and the characteristic exponents of a plane branch, from its semigroup:
// Zariski, "The moduli problem for plane branches", chapter II.
func (b Branch) Characteristic() []int64 {
	exponents, gcd, index := slices.Clone(b.Semigroup), b.Semigroup[0], int64(0)
	for i := 1; i < len(exponents); i++ {
		if i > 1 {
			exponents[i] += exponents[i-1] - index*b.Semigroup[i-1]
		}
		next := lattice.GCD(gcd, exponents[i])
		index, gcd = gcd/next, next
	}
	return exponents
}

// MultiplicitySequence returns the multiplicities of a plane branch in its embedded resolution, by Enriques's rule.
func (b Branch) MultiplicitySequence() (sequence []int64) {
	exponents := b.Characteristic()
	if len(exponents) == 1 {
		return []int64{1}
	}
	m, previous := exponents[0], int64(0)
	for _, exponent := range exponents[1:] {
		for rest := exponent - previous; ; rest, m = m, rest%m {
			sequence = append(sequence, slices.Repeat([]int64{m}, int(rest/m))...)
			if rest%m == 0 {
				break
			}
		}
		previous = exponent
	}
	return sequence
}

func planeBranch(semigroup []int64, p *Parametrisation) Branch {
	b := Branch{Semigroup: semigroup, Parametrisation: p}
	for _, m := range b.MultiplicitySequence() {
		b.Delta += m * (m - 1) / 2
	}
	return b
}

// UnfitError says why the zeros are no reduced curve at the point.
type UnfitError struct{ Reason string }

func (e *UnfitError) Error() string { return e.Reason }

func unfit(format string, args ...any) { task.Fail(&UnfitError{fmt.Sprintf(format, args...)}) }
