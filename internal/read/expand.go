package read

// The third pass: the polynomials themselves.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// quotient is a polynomial with negative powers allowed, over a sum if the input divides by one.
type quotient struct {
	numerator   poly.Q
	denominator *poly.Q
	pending     *poly.Accumulator // the numerator of an unfinished sum
}

// use records where a variable first does what only some roles may.
type use struct{ fractional, negative, dividing int }

var unused = use{nowhere, nowhere, nowhere}

func minusOne() *big.Rat { return big.NewRat(-1, 1) }

// expander is the algebra of quotients. Variable v's exponents count in units of 1/roots[v]. The last variable is the
// generator of the coefficients' field, and stays below that field's degree.
type expander struct {
	*estimator
	tk    *task.Task
	roots []int64
	uses  []use
	field *tower
	stale bool // a root or the field has grown, so the values are void and the pass must be repeated
	one   *big.Rat

	divisors []poly.Q
	divided  map[string]int // their places, by keys

	radicals []radicalOf
	spare    int  // the variables for them, which stand before the generator
	crowded  bool // those are too few
}

func (e *expander) number(t token) quotient {
	return quotient{numerator: poly.Constant(e.variables, e.value(t))}
}

func (e *expander) variable(index, at int) quotient {
	switch index {
	case imaginaryUnit:
		return e.root(e.negate(quotient{numerator: poly.Constant(e.variables, e.one)}), 2, at)
	case declaredGenerator:
		return quotient{numerator: join(make([]int32, e.variables), e.field.declared)}
	}
	exp := make([]int32, e.variables)
	exp[index] = int32(e.roots[index])
	return quotient{numerator: poly.Term(exp, e.one)}
}

func (e *expander) algebraic(n *algebraicNumber, at int) quotient {
	if e.stale {
		return quotient{numerator: poly.Q{Vars: e.variables}}
	}
	degree := e.field.Degree()
	value, within := e.field.find(n)
	if !within {
		e.failFieldDegree(at)
	}
	e.stale = e.field.Degree() > degree
	return quotient{numerator: join(make([]int32, e.variables), value)}
}

func (e *expander) isZero(x quotient) bool { return x.numerator.Len() == 0 }

func (e *expander) mayBeZero(x quotient) bool { return e.stale || e.isZero(x) }

func (e *expander) weighed(x quotient, _ int) quotient { return x }

func (e *expander) derive(x quotient, v, at int) quotient {
	if e.hasRadical(x.numerator) || x.denominator != nil && e.hasRadical(*x.denominator) {
		e.fail(at, "the derivative of a root of a sum cannot be followed")
	}
	derivative := func(p poly.Q) quotient {
		d := poly.Q{Vars: p.Vars}
		for i, c := range p.Coefs {
			if exp := slices.Clone(p.Exp(i)); exp[v] != 0 {
				c = new(big.Rat).Mul(c, big.NewRat(int64(exp[v]), e.roots[v]))
				exp[v] -= int32(e.roots[v])
				d.Append(exp, c)
			}
		}
		return quotient{numerator: d}
	}
	if x.denominator == nil {
		return derivative(x.numerator)
	}
	inverse := quotient{numerator: poly.Constant(e.variables, e.one), denominator: x.denominator}
	below := e.negate(e.multiply(x, derivative(*x.denominator), at))
	return e.multiply(e.total(e.add(derivative(x.numerator), below, at)), inverse, at)
}

func (e *expander) negate(x quotient) quotient {
	coefficients := make([]*big.Rat, x.numerator.Len())
	for i, c := range x.numerator.Coefs {
		coefficients[i] = new(big.Rat).Neg(c)
	}
	x.numerator.Coefs = coefficients
	return x
}

func (e *expander) add(sum, term quotient, at int) quotient {
	if a, b := sum.denominator, term.denominator; (a != nil || b != nil) && (a == nil || b == nil || !poly.Equal(*a, *b)) {
		sum, term = e.widen(e.total(sum), b, at), e.widen(term, a, at)
	}
	if sum.pending == nil {
		sum.pending = new(poly.Accumulator)
		sum.pending.Add(sum.numerator)
	}
	sum.pending.Add(term.numerator)
	return sum
}

// widen multiplies numerator and denominator by a sum, if there is one.
func (e *expander) widen(x quotient, by *poly.Q, at int) quotient {
	if by == nil {
		return x
	}
	return e.multiply(x, quotient{numerator: *by, denominator: by}, at)
}

func (e *expander) total(sum quotient) quotient {
	if sum.pending != nil {
		sum.numerator, sum.pending = sum.pending.Total(), nil
	}
	return sum
}

func (e *expander) multiply(x, y quotient, at int) quotient {
	out := quotient{numerator: e.times(x.numerator, y.numerator, at), denominator: x.denominator}
	if x.denominator == nil {
		out.denominator = y.denominator
	} else if y.denominator != nil {
		product := e.times(*x.denominator, *y.denominator, at)
		out.denominator = &product
	}
	return out
}

func (e *expander) times(p, q poly.Q, at int) poly.Q {
	if p.Len() == 0 || q.Len() == 0 || e.stale {
		return poly.Q{Vars: p.Vars}
	}
	for v := range e.roots {
		pLow, pHigh := p.Range(v)
		qLow, qHigh := q.Range(v)
		e.checkExponent(v, max(int64(pHigh)+int64(qHigh), -int64(pLow)-int64(qLow)), at)
	}
	switch {
	case q.Len() == 1 && q.Coefs[0] == e.one && q.Exps[q.Vars-1] == 0:
		return p.Shift(q.Exp(0))
	case p.Len() > 1 && q.Len() > 1:
		e.estimator.multiply(measure(p), measure(q), at)
	}
	return e.field.reduce(poly.Mul(e.tk, p, q))
}

func (e *expander) checkExponent(v int, units int64, at int) {
	if units > MaxExponent*e.roots[v] {
		e.failLimit(at, "an exponent passes the limit of %d", MaxExponent)
	}
	if units > poly.MaxExponent {
		e.failLimit(at, "over their common denominator, the exponents pass the limit of %d", poly.MaxExponent)
	}
}

func (e *expander) power(x quotient, k ratio, at int) quotient {
	switch {
	case e.stale:
		return x
	case x.numerator.Len() == 0 && k.numerator < 0:
		e.fail(at, "division by zero")
	case k.denominator > 1:
		x = e.root(x, k.denominator, at)
		if e.stale {
			return x
		}
	}
	if k.numerator < 0 {
		x = e.invert(x, at)
	}
	n := max(k.numerator, -k.numerator)
	x.numerator = e.raise(x.numerator, n, at)
	if x.denominator != nil {
		power := e.raise(*x.denominator, n, at)
		x.denominator = &power
	}
	return x
}

func (e *expander) raise(p poly.Q, n int64, at int) poly.Q {
	for v := range e.roots {
		low, high := p.Range(v)
		e.checkExponent(v, n*int64(max(high, -low)), at)
	}
	if _, high := p.Range(p.Vars - 1); high > 0 {
		return e.raiseInField(p, n, at)
	}
	if p.Len() > 1 {
		e.estimator.power(measure(p), ratio{n, 1}, at)
	}
	out := poly.Power(e.tk, p, n)
	if p.Len() == 1 && p.Coefs[0] == e.one {
		out.Coefs = p.Coefs
	}
	return out
}

// raiseInField squares repeatedly, so that the generator's powers are reduced on the way.
func (e *expander) raiseInField(p poly.Q, n int64, at int) poly.Q {
	switch {
	case n == 0:
		return poly.Constant(p.Vars, e.one)
	case n == 1:
		return p
	case n%2 == 1:
		return e.times(e.raiseInField(p, n-1, at), p, at)
	}
	half := e.raiseInField(p, n/2, at)
	e.checked(size{terms: 1, bits: 2 * measure(half).bits}, at)
	return e.times(half, half, at)
}

// mark records the place in one field of each variable that occurs in p.
func (e *expander) mark(p poly.Q, at int, field func(*use) *int) {
	for v := range e.variables - 1 {
		if low, high := p.Range(v); (low != 0 || high != 0) && *field(&e.uses[v]) == nowhere {
			*field(&e.uses[v]) = at
		}
	}
}

func (e *expander) invert(x quotient, at int) quotient {
	out := quotient{numerator: poly.Constant(e.variables, e.one)}
	if x.denominator != nil {
		out.numerator = *x.denominator
	}
	exp, coefficient, single := e.field.split(x.numerator)
	if !single {
		e.mark(x.numerator, at, func(u *use) *int { return &u.dividing })
		e.noteDivisor(x.numerator)
		out.denominator = &x.numerator
		return out
	}
	e.mark(x.numerator, at, func(u *use) *int { return &u.negative })
	for v := range exp {
		exp[v] = -exp[v]
	}
	out.numerator = e.times(out.numerator, join(exp, e.field.Quo(numberfield.Integer(1), coefficient)), at)
	return out
}

// noteDivisor keeps one of all multiples of a sum: the least with whole coefficients that vanishes modulo each prime
// at which one of them does.
func (e *expander) noteDivisor(p poly.Q) {
	normal := poly.Normal(p)
	key := poly.Key(nil, normal.Exps)
	for _, c := range normal.Coefs {
		key = append(c.Num().Append(key, 16), ' ')
	}
	place, seen := e.divided[string(key)]
	if !seen {
		place = len(e.divisors)
		e.divided[string(key)], e.divisors = place, append(e.divisors, normal)
	}
	content := func(multiple poly.Q) *big.Int { return new(big.Rat).Quo(multiple.Coefs[0], normal.Coefs[0]).Num() }
	lacking := new(big.Rat).SetFrac(content(poly.Collect(p)), content(e.divisors[place])).Num()
	e.divisors[place] = poly.Scale(e.divisors[place], new(big.Rat).SetInt(lacking.Abs(lacking)))
}

func (e *expander) root(x quotient, n int64, at int) quotient {
	if x.numerator.Len() == 0 || e.stale {
		return x
	}
	exp, coefficient, single := e.field.split(x.numerator)
	if x.denominator != nil || !single || e.hasRadical(x.numerator) {
		return e.rootOfSum(x, n, at)
	}
	e.mark(x.numerator, at, func(u *use) *int { return &u.fractional })
	for v, units := range exp {
		if missing := big.NewRat(int64(units), n).Denom().Int64(); missing > 1 {
			if e.roots[v] *= missing; e.roots[v] > MaxExponent {
				e.failLimit(at, "the exponents' common denominator passes the limit of %d", MaxExponent)
			}
			e.stale = true
		}
		exp[v] = int32(int64(units) / n)
	}
	if x.numerator.Len() == 1 && x.numerator.Coefs[0] == e.one && x.numerator.Exps[e.variables-1] == 0 {
		return quotient{numerator: poly.Term(exp, e.one)}
	}
	degree := e.field.Degree()
	value, within := e.field.radical(coefficient, n)
	if !within {
		e.failFieldDegree(at)
	}
	e.stale = e.stale || e.field.Degree() > degree
	return quotient{numerator: join(exp, value)}
}
