package read

// Roots of series. Each is a further variable with its equation, until a question chooses its principal value.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
)

// maxRadicals bounds the different roots of sums, each of which multiplies the solutions that are tried.
const maxRadicals = 8

// radicalOf is the variable s with denominator·s^index = numerator.
type radicalOf struct {
	at       int
	equation poly.Q
}

// rootOfSum returns the variable that stands for a root. If there is none to spare, the pass is repeated with one more.
func (e *expander) rootOfSum(x quotient, n int64, at int) quotient {
	first, denominator := e.variables-1-e.spare, poly.Constant(e.variables, e.one)
	if x.denominator != nil {
		denominator = *x.denominator
	}
	for _, p := range []poly.Q{x.numerator, denominator} {
		if e.hasRadical(p) {
			e.fail(at, "a root of a sum that itself has such a root cannot be followed: give the inner one a name and an equation")
		}
		e.mark(p, at, func(u *use) *int { return &u.fractional })
	}
	if n > MaxFieldDegree {
		e.failLimit(at, "the index of a root of a sum passes the limit of %d", MaxFieldDegree)
	}
	for k := range e.spare {
		power := make([]int32, e.variables)
		power[first+k] = int32(n)
		equation := poly.Sum(denominator.Shift(power), poly.Scale(x.numerator, big.NewRat(-1, 1)))
		if k == len(e.radicals) {
			e.radicals = append(e.radicals, radicalOf{at, equation})
		}
		if poly.Equal(e.radicals[k].equation, equation) {
			return quotient{numerator: poly.Term(poly.Variable(e.variables, first+k).Exps, e.one)}
		}
	}
	if e.spare == maxRadicals {
		e.failLimit(at, "the input passes the limit of %d different roots of sums", maxRadicals)
	}
	e.stale, e.crowded = true, true
	return x
}

func (e *expander) hasRadical(p poly.Q) bool {
	return slices.ContainsFunc(poly.Variables(e.variables-1-e.spare, e.variables-1), func(v int) bool {
		low, high := p.Range(v)
		return low != 0 || high != 0
	})
}
