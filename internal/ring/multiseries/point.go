package multiseries

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Poly is a polynomial in some unknowns whose coefficients are exact series, none of them 0.
type Poly = poly.Poly[Series]

// Derivative returns the derivative of f in unknown j.
func (r *Ring) Derivative(f Poly, j int) Poly {
	out := Poly{Vars: f.Vars}
	for i, a := range f.Coefs {
		exp := slices.Clone(f.Exp(i))
		if exp[j] == 0 {
			continue
		}
		multiple := Series{runs: slices.Clone(a.runs)}
		for k, u := range a.runs {
			multiple.runs[k].coefficients = r.Scaled(u.coefficients, uint64(exp[j]))
		}
		exp[j]--
		out.Append(exp, multiple)
	}
	return out
}

// Point is a series for each unknown. It keeps the monomials in them that its values have needed.
type Point struct {
	*Ring
	y         []Series
	monomials map[string]monomial
}

type monomial struct {
	value Series
	asked omega.Vector
}

// NewPoint returns the point with the given coordinates.
func (r *Ring) NewPoint(y ...Series) *Point { return &Point{r, y, map[string]monomial{}} }

// low returns the exponent that no term of a monomial lies below, and nil if the monomial is 0.
func (p *Point) low(exp []int32) omega.Vector {
	low := make(omega.Vector, len(p.Weights))
	for j, k := range exp {
		if k > 0 && p.y[j].Low() == nil {
			return nil
		}
		if k > 0 {
			low = low.AddTimes(int64(k), p.y[j].Low())
		}
	}
	return low
}

// monomial returns a monomial other than 0 at least up to end, if the coordinates are known so far.
func (p *Point) monomial(exp []int32, end omega.Vector) Series {
	first := slices.IndexFunc(exp, func(k int32) bool { return k > 0 })
	switch poly.Total(exp) {
	case 0:
		return p.New([]Term{{p.low(exp), p.Scalar(1)}}, nil)
	case 1:
		return p.y[first]
	}
	key := string(poly.Key(nil, exp))
	if known, ok := p.monomials[key]; ok && !p.Less(known.asked, end) {
		return known.value
	}
	left, right := make([]int32, len(exp)), slices.Clone(exp)
	left[first] = exp[first]
	if int64(exp[first]) == poly.Total(exp) {
		left[first] /= 2
	}
	right[first] -= left[first]
	a, b := p.monomial(left, offset(end, p.low(right).Times(-1))), p.monomial(right, offset(end, p.low(left).Times(-1)))
	p.monomials[key] = monomial{p.Mul(a, b, end), end}
	return p.monomials[key].value
}

// Value returns f at the point, as far as it is known and at most up to end.
func (p *Point) Value(f Poly, end omega.Vector) Series {
	var order []int
	lows := make([]omega.Vector, f.Len())
	for i, a := range f.Coefs {
		if lows[i] = offset(p.low(f.Exp(i)), a.Low()); p.Less(lows[i], end) {
			order = append(order, i)
		}
	}
	// The lowest terms need most of their monomials, which then serve the others.
	slices.SortStableFunc(order, func(i, k int) int { return p.Compare(lows[i], lows[k]) })
	var coefficients, monomials []Series
	for _, i := range order {
		a := f.Coefs[i]
		coefficients, monomials = append(coefficients, a), append(monomials, p.monomial(f.Exp(i), offset(end, a.Low().Times(-1))))
	}
	return p.Dot(coefficients, monomials, end)
}

// Solves reports whether the known terms, as a polynomial, are a zero of f at a random value of the variables.
func (p *Point) Solves(f Poly) bool {
	at := make([]uint64, len(p.Weights))
	for i := range at {
		at[i] = p.Random()
	}
	y := make([][]uint64, len(p.y))
	for j, s := range p.y {
		y[j] = p.ValueAt(s, at)
	}
	sum := p.Scalar(0)
	for i, a := range f.Coefs {
		term := p.ValueAt(a, at)
		for j, k := range f.Exp(i) {
			term = p.Times(term, p.Power(y[j], uint64(k)))
		}
		p.AddScaled(sum, term, 1)
	}
	return slices.Max(sum) == 0
}

// Taylor is a polynomial in one unknown, constant first.
type Taylor []Series

// NewTaylor lists the coefficients of a polynomial in one unknown.
func NewTaylor(f Poly) Taylor {
	_, degree := f.Range(0)
	g := make(Taylor, degree+1)
	for i, a := range f.Coefs {
		g[f.Exp(i)[0]] = a
	}
	return g
}

// Translate returns g with the unknown v replaced by v + t.
func (r *Ring) Translate(g Taylor, t Term) Taylor {
	powers := []Term{{make(omega.Vector, len(t.Exponent)), r.Scalar(1)}}
	for k := 1; k < len(g); k++ {
		powers = append(powers, Term{t.Exponent.Times(int64(k)), r.Times(powers[k-1].Coefficient, t.Coefficient)})
	}
	out, binomials := make(Taylor, len(g)), slices.Repeat([]uint64{1}, len(g)) // binomials[k] is i + k over i
	for i := range out {
		sum := r.newSum(2*r.Degree-1, nil)
		for k, a := range g[i:] {
			if i > 0 && k > 0 {
				binomials[k] = r.Add(binomials[k], binomials[k-1])
			}
			if !a.Vanishes() {
				sum.addProduct([]run{{powers[k].Exponent, r.Scaled(powers[k].Coefficient, binomials[k])}}, a.runs)
			}
		}
		out[i] = sum.total()
	}
	return out
}
