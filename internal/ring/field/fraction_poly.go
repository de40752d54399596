package field

// Polynomials over the rational functions.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
)

// MulLow returns the first n coefficients of a·b. Each is brought to lowest terms once.
func (r *Fractions) MulLow(a, b []Fraction, n int) []Fraction {
	var places []int
	for i, x := range a {
		if !r.IsZero(x) {
			places = append(places, i)
		}
	}
	out := make([]Fraction, n)
	for k := range out {
		r.tk.Poll()
		var terms []Fraction
		for _, i := range places {
			if j := k - i; j >= 0 && j < len(b) && !r.IsZero(b[j]) {
				terms = append(terms, r.product(a[i], b[j]))
			}
		}
		out[k] = r.sum(terms)
	}
	return out
}

// Rem returns the remainder of a by the monic m.
func (r *Fractions) Rem(a, m []Fraction) []Fraction {
	n, rest := len(m)-1, make([]Fraction, len(a))
	// From the top down, each place holds a coefficient of the quotient, and below n one of the remainder.
	for i, c := range slices.Backward(a) {
		var terms []Fraction
		if !r.IsZero(c) {
			terms = append(terms, c)
		}
		for j := max(n, i+1); j < len(a) && j <= i+n; j++ {
			if x := m[i+n-j]; !r.IsZero(x) && !r.IsZero(rest[j]) {
				terms = append(terms, r.product(r.Neg(x), rest[j]))
			}
		}
		rest[i] = r.sum(terms)
	}
	return Trim[Fraction](r, rest[:min(n, len(rest))])
}

// adjugate returns the norm of a modulo m up to its sign, and that norm over a. Faddeev and LeVerrier's method divides
// by integers only, where elimination would divide by every minor.
func (r *Fractions) adjugate(a, m []Fraction) (norm Fraction, adjugate []Fraction) {
	k, n := Field[Fraction]{r, m}, len(m)-1
	traces := []Fraction{r.Int(int64(n))} // of the generator's powers, by Newton's identities
	for j := 1; j < n; j++ {
		sum := r.Mul(r.Int(int64(j)), m[n-j])
		for i := 1; i < j; i++ {
			sum = r.Add(sum, r.Mul(m[n-i], traces[j-i]))
		}
		traces = append(traces, r.Neg(sum))
	}
	adjugate = k.Int(1)
	for j := 1; ; j++ {
		product := k.Mul(a, adjugate)
		var terms []Fraction
		for i, c := range product {
			if trace := traces[i]; !r.IsZero(c) && !r.IsZero(trace) {
				terms = append(terms, r.product(c, trace))
			}
		}
		if norm = r.Mul(r.sum(terms), r.Inv(r.Int(int64(j)))); j == n {
			return norm, adjugate
		}
		adjugate = k.Sub(product, k.Scalar(norm))
	}
}

// Norm returns a function with the zeros and poles of the norm of a modulo the irreducible m.
func (r *Fractions) Norm(a, m []Fraction) Fraction {
	if len(a) == 1 {
		return a[0]
	}
	norm, _ := r.adjugate(a, m)
	return norm
}

// InvMod returns the inverse of a modulo the irreducible m.
func (r *Fractions) InvMod(a, m []Fraction) []Fraction {
	norm, adjugate := r.adjugate(a, m)
	return Over[Fraction](r).Mul(adjugate, []Fraction{r.Inv(norm)})
}

// Factors returns the distinct monic irreducible factors.
func (r *Fractions) Factors(a []Fraction) (factors [][]Fraction) {
	above, _ := r.Quotient(a)
	for _, p := range factor.Multivariate(r.tk, above) {
		if f := r.Coefficients(p.Base); len(f) > 1 {
			factors = append(factors, Over[Fraction](r).Mul(f, []Fraction{r.Inv(f[len(f)-1])}))
		}
	}
	return factors
}

// Coefficients takes a polynomial in one more variable, the first, and returns it as one over the field.
func (r *Fractions) Coefficients(p poly.Q) []Fraction {
	out := make([]Fraction, p.DegreeIn(0)+1)
	for i, c := range p.Coefs {
		above := &out[p.Exp(i)[0]].above
		above.Vars = r.Vars
		above.Append(p.Exp(i)[1:], c)
	}
	for i, a := range out {
		out[i] = r.Polynomial(a.above)
	}
	return Trim[Fraction](r, out)
}

// Quotient undoes Coefficients. The numerator descends in the first variable, and the denominator lacks it. That is 1
// if it can be, and otherwise both have integer coefficients.
func (r *Fractions) Quotient(a []Fraction) (above, below poly.Q) {
	vars := r.Vars + 1
	numerators, powers := r.common(a)
	above.Vars = vars
	for power, p := range slices.Backward(numerators) {
		p = poly.Collect(p)
		for i, c := range p.Coefs {
			above.Append(append([]int32{int32(power)}, p.Exp(i)...), c)
		}
	}
	below = poly.Collect(r.times(r.Int(1).above, powers)).Spread(vars, poly.Variables(1, vars))
	if above.Len() == 0 {
		return above, below
	}
	_, shift := lowest(above)
	for v, e := range shift {
		shift[v] = max(e, 0)
	}
	if above, below = above.Shift(shift), below.Shift(shift); below.Degree() == 0 {
		return above, below
	}
	scale := new(big.Rat).SetInt(new(big.Rat).Quo(above.Coefs[0], poly.Primitive(above).Coefs[0]).Denom())
	return poly.Scale(above, scale), poly.Scale(below, scale)
}
