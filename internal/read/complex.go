package read

// An input that is a polyhedral complex, in place of polynomials. Only its form is checked here, not its geometry.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/arith/lattice"
)

// Complex is a weighted fan in the min convention.
type Complex struct {
	Ambient int
	// Affine says that the fan stands for its section at first coordinate 1.
	Affine          bool
	Lineality, Rays []lattice.Vector
	// Cells are the maximal ones by their rays, or one of each orbit if there are Symmetries.
	Cells [][]int
	// Multiplicities are all positive, or all 0 if the file has none.
	Multiplicities lattice.Vector
	// Symmetries are permutations of the coordinates.
	Symmetries [][]int

	// roles have no unknowns if the file does not name them.
	roles    Roles
	settings Settings
}

// readComplex returns nil for a text that is none.
func readComplex(text string, flags Roles) (c *Complex) {
	switch {
	case isJSON(text):
		c = readJSON(source(text))
	case isFanFile(text):
		c = readFanFile(source(text), flags)
	default:
		return nil
	}
	c.checkCells()
	c.takeRoles(flags)
	return c
}

// Space returns an input without a cell, which only says where another's cells lie.
func Space(roles Roles, settings Settings) *Input {
	return &Input{Complex: &Complex{roles: roles, settings: settings}}
}

// IsNamed reports whether the file or a flag has named the unknowns.
func (c *Complex) IsNamed() bool { return c.roles.Unknowns != nil }

func (c *Complex) first() int {
	if c.Affine {
		return 1
	}
	return 0
}

func refuseComplex(format string, args ...any) { source("").fail(nowhere, format, args...) }

func (c *Complex) checkCells() {
	if unknowns := c.Ambient - c.first(); unknowns < 1 || unknowns > MaxVariables {
		refuseComplex("the complex has %d coordinates, and needs from 1 to the limit of %d", unknowns, MaxVariables)
	}
	if c.Multiplicities == nil {
		c.Multiplicities = make(lattice.Vector, len(c.Cells))
	} else if len(c.Multiplicities) != len(c.Cells) {
		refuseComplex("the complex has %d maximal cells, and %d multiplicities", len(c.Cells), len(c.Multiplicities))
	} else if i := slices.IndexFunc(c.Multiplicities, func(m lattice.Int) bool { return m.Sign() <= 0 }); i >= 0 {
		refuseComplex("cell %d has the multiplicity %v, which is not positive", i, c.Multiplicities[i])
	}
	for i, permutation := range c.Symmetries {
		sorted := slices.Compact(slices.Sorted(slices.Values(permutation)))
		if len(permutation) != c.Ambient || len(sorted) != c.Ambient || sorted[0] != 0 || sorted[c.Ambient-1] != c.Ambient-1 || c.Affine && permutation[0] != 0 {
			refuseComplex("symmetry %d is no permutation of the unknowns", i)
		}
	}
}

// takeRoles lets flags name the coordinates. Where the file names them too, the flag may only reorder them.
func (c *Complex) takeRoles(flags Roles) {
	c.roles = c.roles.canonical()
	switch names := c.roles.Unknowns; {
	case len(flags.Params) > 0 || len(flags.Base) > 1 || len(c.roles.Base) > 1:
		refuseComplex("a complex has no parameters, and at most one base variable")
	case names != nil && len(names) != c.Ambient-c.first():
		refuseComplex("the complex names %d unknowns, and has %d coordinates", len(names), c.Ambient-c.first())
	case len(flags.Base) > 0 && len(c.roles.Base) > 0 && !slices.Equal(flags.Base, c.roles.Base):
		refuseComplex("--base is %s, which is not the base variable of the complex", flags.Base[0])
	case flags.Unknowns == nil:
	case len(flags.Unknowns) != c.Ambient-c.first():
		refuseComplex("--unknowns has %d names, and the complex %d coordinates", len(flags.Unknowns), c.Ambient-c.first())
	case names != nil:
		c.reorder(flags.Unknowns)
	default:
		c.roles.Unknowns = flags.Unknowns
	}
	if all := c.roles.all(); len(slices.Compact(slices.Sorted(slices.Values(all)))) < len(all) {
		refuseComplex("the complex has a name twice among %s", strings.Join(all, ", "))
	}
}

func (c *Complex) reorder(names []string) {
	order := make([]int, c.first())
	for _, name := range names {
		i := slices.Index(c.roles.Unknowns, name)
		if i < 0 {
			refuseComplex("--unknowns has %s, and the complex lies in %s", name, strings.Join(c.roles.Unknowns, ", "))
		}
		order = append(order, c.first()+i)
	}
	pick := func(v lattice.Vector) lattice.Vector { return v.Pick(order) }
	c.Lineality, c.Rays, c.roles.Unknowns = lattice.Each(c.Lineality, pick), lattice.Each(c.Rays, pick), names
	for _, permutation := range c.Symmetries {
		before := slices.Clone(permutation)
		for i, old := range order {
			permutation[i] = slices.Index(order, before[old])
		}
	}
}

// assign gives a complex's space as a system without polynomials. Unknowns without names are x1, x2, ….
func (c *Complex) assign(need Need) System {
	if need&Polyhedral == 0 {
		refuseComplex("the input is a polyhedral complex, which only variety and intersect take")
	}
	s := System{Roles: c.roles, Settings: c.settings, Roots: slices.Repeat([]int64{1}, len(c.roles.Base))}
	s.complexValuation, s.ringPrime = s.Valuation, s.Prime
	for i := 0; !c.IsNamed() && i < c.Ambient-c.first(); i++ {
		s.Unknowns = append(s.Unknowns, fmt.Sprint("x", i+1))
	}
	return s
}

// maxEntryLength bounds the characters of a number in a complex.
const maxEntryLength = 10000

// parseEntry reads a whole number, a fraction or a decimal.
func parseEntry(text string) (*big.Rat, bool) {
	numerator, denominator, isFraction := strings.Cut(text, "/")
	if len(text) > maxEntryLength || strings.Trim(text, "+-./0123456789") != "" || strings.ContainsAny(text, "eEpPxXbBoO_") {
		return nil, false
	}
	x, ok := new(big.Rat).SetString(numerator)
	if !ok || !isFraction {
		return x, ok
	}
	below, ok := new(big.Int).SetString(denominator, 10)
	if !ok || below.Sign() == 0 {
		return nil, false
	}
	return x.Quo(x, new(big.Rat).SetInt(below)), true
}
