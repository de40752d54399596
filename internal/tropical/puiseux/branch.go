// Package puiseux finds the Puiseux series solutions of a polynomial system.
//
// It works in two stages. The first separates the solutions into germs, exactly, by one of the routes in plan.go. The
// second expands each germ by Newton's iteration modulo primes, and reconstructs the terms that are asked for. Series
// in one base variable are held densely; those in several, and those with long gaps, sparsely.
package puiseux

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/run/task"
)

// System is an ideal over the series in its base variables. No exponent is negative. Conjugation leaves the domain's
// number field and its roots of the base variables fixed.
type System struct {
	domain.Ideal
	Omega []omega.Number // the independent weights of the user's base variables; nil for one of weight 1
	Torus bool           // only solutions without a zero coordinate count
	// OverField lets Solve write a branch over the field, with a Ground.
	OverField bool
}

// overRationals makes the generator of the system's field a last unknown, as ground.go explains.
func (s System) overRationals() System {
	if s.Prime != 0 || s.Params > 0 || s.Valuation() != domain.TAdic {
		task.Leave(task.NotApplicable, "series need a base variable, and coefficients in a number field")
	}
	s.Ideal = s.OverRationals()
	return s
}

// direction returns the weights of the system's own base variables.
func (s System) direction() *omega.Direction {
	weights := omega.Default(1)
	if s.Omega != nil {
		weights = slices.Clone(s.Omega)
	}
	for k, root := range s.Roots {
		weights[k] = weights[k].Scale(big.NewRat(1, root))
	}
	return omega.NewDirection(weights)
}

// Request says how much of each series is wanted.
type Request struct {
	Order *big.Rat // every term of less than this weight; may be nil
	Terms int      // at least this many terms
}

// Exponent has one entry for each base variable.
type Exponent []*big.Rat

// Term is one term of a series. Its coefficient is a polynomial in the branch's generator, constant first.
type Term struct {
	Coefficient []*big.Rat
	Exponent    Exponent
}

// Series is the start of a series, and the exponent of its next term; that is nil if there is none.
type Series struct {
	Terms []Term
	Error Exponent
	Shape // in several base variables
}

// Branch is one solution, standing for all its conjugates.
type Branch struct {
	Minimal intpoly.Poly // of the generator; nil over the rationals
	// Ground is nil unless it is the polynomial of the generator θ of the system's field, and the branch is written over
	// that. Each coefficient of a polynomial in the branch's generator is then those of 1, θ, θ², …, and θ has no series.
	Ground       intpoly.Poly
	Series       []Series
	Solutions    int64 // the distinct conjugates
	Multiplicity int64

	// Exponents of base variable k are multiples of 1/Denominators[k], and conjugation multiplies that root of it by
	// the roots of unity of order Ramification.
	Denominators []int64
	Ramification int64
}

// Orthant reports whether no exponent of the whole branch has a negative entry, and is nil if that is not known.
func (b Branch) Orthant() *bool {
	all := new(true)
	for _, s := range b.Series {
		if s.Orthant == nil {
			all = nil
		} else if !*s.Orthant {
			return s.Orthant
		}
	}
	return all
}

func (b Branch) groundDegree() int { return max(1, b.Ground.Degree()) }

func (b Branch) field(tk *task.Task) *numberfield.Field {
	if b.Minimal == nil {
		return numberfield.Rationals(tk)
	}
	return numberfield.New(tk, b.Minimal)
}

// exponent divides by the denominators.
func (b Branch) exponent(v omega.Vector) (e Exponent) {
	for k, x := range v {
		e = append(e, big.NewRat(x, b.Denominators[k]))
	}
	return e
}

// vector multiplies by the denominators.
func (b Branch) vector(e Exponent) (v omega.Vector) {
	for k, q := range e {
		v = append(v, q.Num().Int64()*(b.Denominators[k]/q.Denom().Int64()))
	}
	return v
}

// Weigh returns the weight of an exponent.
func (s System) Weigh(e Exponent) (weight omega.Number) {
	if s.Omega == nil {
		return omega.Rational(e[0])
	}
	for k, q := range e {
		weight = weight.Add(s.Omega[k].Scale(q))
	}
	return weight
}

// compare orders branches by their valuations, then by their size, then by their terms.
func (s System) compare(a, b Branch) int {
	lighter := func(e, f Exponent) int { return s.Weigh(e).Add(s.Weigh(f).Neg()).Sign() }
	byValuation := slices.CompareFunc(a.Series, b.Series, func(s, u Series) int {
		if len(s.Terms) == 0 || len(u.Terms) == 0 {
			return len(u.Terms) - len(s.Terms)
		}
		return lighter(s.Terms[0].Exponent, u.Terms[0].Exponent)
	})
	if byValuation != 0 {
		return byValuation
	}
	if c := intpoly.Compare(a.Minimal, b.Minimal); c != 0 {
		return c
	}
	return slices.CompareFunc(a.Series, b.Series, func(s, u Series) int {
		return slices.CompareFunc(s.Terms, u.Terms, func(x, y Term) int {
			if c := compareRats(x.Exponent, y.Exponent); c != 0 {
				return c
			}
			return compareRats(y.Coefficient, x.Coefficient)
		})
	})
}

func compareRats(a, b []*big.Rat) int { return slices.CompareFunc(a, b, (*big.Rat).Cmp) }
