package tropos

import (
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

const (
	defaultTerms = 5
	maxDigits    = 10_000
)

// Precision says how much of each series to give. Without Order and Terms that is five terms; with both, both hold.
// Either way the series go on until distinct solutions differ.
type Precision struct {
	// Order asks for every term below this rational exponent, such as "7/2". In several base variables it bounds
	// the exponents' weights.
	Order string
	// Terms asks for this many terms of each series that are not 0.
	Terms int
	// Digits asks for every conjugate in decimals, with this many significant digits.
	Digits int
}

// Branch is one series for each unknown. It stands for all its conjugates: the generator runs over the roots of its
// minimal polynomial, and each root of the base variable that the input does not hold over its values.
type Branch struct {
	// MinimalPolynomial is irreducible and in the name Generator. Both are nil over the rationals.
	MinimalPolynomial *string `json:"minpoly"`
	Generator         *string `json:"generator"`
	// Solutions counts the distinct conjugates. No two branches share one.
	Solutions    int64 `json:"solutions"`
	Multiplicity int64 `json:"multiplicity"`
	// In one base variable the solutions make Places analytic branches, on each of which Ramification of them are
	// permuted by going round the centre.
	Places       int64    `json:"places,omitempty"`
	Ramification int64    `json:"ramification,omitempty"`
	Series       []Series `json:"series,omitzero"`
	// Point stands in their place with a p-adic valuation. It has a polynomial in the generator for each unknown, and
	// the minimal polynomial is then monic over the integers and irreducible over Q_p.
	Point      []string    `json:"point,omitempty"`
	Conjugates []Conjugate `json:"conjugates,omitempty"`
	// Orthant says, in several base variables, whether no exponent of the whole series has a negative entry.
	// It is nil if that could not be decided.
	Orthant *bool `json:"orthant,omitempty"`
	// Characteristic is not nil for a branch of one unknown that is known to be quasi-ordinary, and lists its
	// characteristic exponents.
	Characteristic [][]string `json:"characteristic_exponents,omitzero"`
	Steps          []Step     `json:"steps,omitempty"`
}

// Step is one step of the term-by-term method, after the earlier steps' terms have been taken off the unknowns.
type Step struct {
	// Terms is the starting set: the next term of each series, or the coefficient 0 and no exponent after its end.
	Terms []Term `json:"terms"`
	// Weights is their exponents' weights, or "inf".
	Weights []string `json:"weights"`
	// InitialIdeal is the reduced degrevlex basis at those weights, with the base variables set to 1.
	InitialIdeal []string `json:"initial_ideal"`
}

// Series is the first terms of a series. The zero series has none.
type Series struct {
	Terms []Term `json:"terms"`
	// Error is an exponent that no omitted term lies below, or nil if the series is finite and whole.
	Error []string `json:"error"`
	// In several base variables, Cone has the rays of a cone of positive weight that, put at the first exponent, holds
	// every exponent of the whole series, and Denominator is common to them all.
	Cone        [][]int64 `json:"cone,omitzero"`
	Denominator int64     `json:"denominator,omitempty"`
}

// Term is a coefficient, a polynomial in the branch's generator, with one exponent for each base variable.
type Term struct {
	Coefficient string   `json:"coefficient"`
	Exponent    []string `json:"exponent"`
}

// Conjugate is one solution of a branch in decimals, in which roots of the base variable are the positive ones.
type Conjugate struct {
	// Real says that the centre and every coefficient of the whole solution are real. Over a field that is not real, it
	// speaks only of the terms shown.
	Real bool `json:"real"`
	// Side says, in one base variable, where the solution is real: "right" or "left" of the centre, or on "both" sides.
	// To the left a root of the base variable is the principal one.
	Side string `json:"side,omitempty"`
	// Coefficients holds the real and imaginary part for each term of each of the branch's series.
	Coefficients [][][2]string `json:"coefficients"`
}

func (p Precision) request() puiseux.Request {
	switch {
	case p.Terms < 0 || p.Terms > read.MaxExponent:
		refuse("--terms must lie between 1 and the limit of %d", read.MaxExponent)
	case p.Digits < 0 || p.Digits > maxDigits:
		refuse("--digits must lie between 1 and the limit of %d", maxDigits)
	case p.Order != "":
		return puiseux.Request{Order: read.Exponent("--order", p.Order), Terms: p.Terms}
	case p.Terms == 0:
		p.Terms = defaultTerms
	}
	return puiseux.Request{Terms: p.Terms}
}
