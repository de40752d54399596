// Package family studies ideals over fields of rational functions through their fibres modulo primes, and
// interpolates what it finds there.
package family

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Cover is an ideal over the rational functions of its first variables, the base.
type Cover struct {
	tk              *task.Task
	bases, unknowns int
	generators      []poly.Q
	fibration       *poly.Fibration
}

// NewCover prepares generators in bases + unknowns variables that have no negative exponent.
func NewCover(tk *task.Task, bases, unknowns int, generators []poly.Q) *Cover {
	generators = poly.Each(generators, poly.Primitive)
	return &Cover{tk, bases, unknowns, generators, poly.NewFibration(generators, 0, bases)}
}

// Family is a cover of one base variable t, over which dense interpolation is the quicker.
type Family struct{ *Cover }

// New is NewCover for one base variable.
func New(tk *task.Task, unknowns int, generators []poly.Q) *Family {
	return &Family{NewCover(tk, 1, unknowns, generators)}
}

// over returns the map from a point of the base to the fibre's generators.
func (c *Cover) over(f *modular.Field) func(point []uint64) []poly.P {
	residues, _ := poly.Residues(f, c.generators)
	return func(point []uint64) []poly.P { return c.fibration.At(f, residues, point) }
}

// RandomFibre returns the generators at a random point of the base.
func (c *Cover) RandomFibre(f *modular.Field) []poly.P { return c.over(f)(f.RandomVector(c.bases)) }

// GenericBasis returns the degrevlex basis of a random fibre. A second fibre has confirmed its leading monomials,
// which are then those over the base's rational functions with high probability.
func (c *Cover) GenericBasis() []poly.P {
	return domain.Confirmed(c.tk, "the same leading monomials in two fibres", func() ([]poly.P, bool) {
		f := modular.NarrowPrimes(c.tk).Next()
		return ideal.Degrevlex(groebner.NewSession(c.tk, f), c.RandomFibre(f)), true
	}, groebner.SameLeads)
}

// Size returns the dimension and degree over the base's rational functions.
func (c *Cover) Size() (dimension int, degree *big.Int) {
	return ideal.Size(c.tk, c.unknowns, c.GenericBasis())
}

// learn studies the fibres, which must be finite.
func (c *Cover) learn(coordinates int) *ideal.Finite {
	set := ideal.Learn(c.tk, c.RandomFibre, c.unknowns, ideal.DenseForms(c.tk, coordinates))
	if set.Dimension != 0 {
		task.Leave(task.NotApplicable, "the solutions over the base have dimension %d, and not 0", set.Dimension)
	}
	return set
}

// Sheets is a rational univariate representation over Q(t). Its polynomials are in t and U, and have all been
// multiplied by one polynomial in t.
type Sheets struct {
	Minimal     poly.Q   // F
	Denominator poly.Q   // G_1
	Numerators  []poly.Q // G_x
	Distinct    int      // the number of solutions
	Degree      int      // and with multiplicity
}

func newSheets(set *ideal.Finite, polys []poly.Q) *Sheets {
	return &Sheets{polys[0], polys[1], polys[2:], set.Distinct, int(set.Degree.Int64())}
}
