package field

// Rational functions with factored denominators. A computation divides by few polynomials, and by those again and
// again. So each is factored once, and then a fraction is brought to lowest terms by trial division, without a gcd.

import (
	"cmp"
	"math/big"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Fraction is a rational function in lowest terms. The zero value is 0.
type Fraction struct {
	above poly.Q         // collected; its exponents may be negative
	below []factor.Power // in the order of poly.Compare; no base is a variable
}

// Fractions is the field of the rational functions of some variables over Q, as a Ground.
type Fractions struct {
	Vars int

	tk       *task.Task
	mutex    sync.Mutex
	divisors []poly.Q // the irreducible polynomials met so far
	zeros    sync.Map // from the first exponent of a divisor to its zero
}

// NewFractions returns the rational functions of so many variables, which may be none.
func NewFractions(tk *task.Task, vars int) *Fractions { return &Fractions{Vars: vars, tk: tk} }

// Task returns the task that the field works for.
func (r *Fractions) Task() *task.Task { return r.tk }

// Characteristic returns 0.
func (*Fractions) Characteristic() uint64 { return 0 }

// Polynomial returns a polynomial in the field's variables.
func (*Fractions) Polynomial(p poly.Q) Fraction { return Fraction{above: poly.Collect(p)} }

// Int returns n.
func (r *Fractions) Int(n int64) Fraction {
	if n == 0 {
		return Fraction{}
	}
	return Fraction{above: poly.Constant(r.Vars, big.NewRat(n, 1))}
}

// IsZero reports whether a is 0.
func (*Fractions) IsZero(a Fraction) bool { return a.above.Len() == 0 }

// Compare is a total order.
func (r *Fractions) Compare(a, b Fraction) int {
	if r.IsZero(a) || r.IsZero(b) {
		return cmp.Compare(a.above.Len(), b.above.Len())
	}
	return cmp.Or(poly.Compare(a.above, b.above), slices.CompareFunc(a.below, b.below, func(p, q factor.Power) int {
		return cmp.Or(poly.Compare(p.Base, q.Base), p.Exponent-q.Exponent)
	}))
}

// Neg returns −a.
func (*Fractions) Neg(a Fraction) Fraction {
	return Fraction{poly.Scale(a.above, big.NewRat(-1, 1)), a.below}
}

// Add returns a + b.
func (r *Fractions) Add(a, b Fraction) Fraction {
	switch {
	case r.IsZero(a):
		return b
	case r.IsZero(b):
		return a
	}
	return r.sum([]Fraction{a, b})
}

// Mul returns a·b.
func (r *Fractions) Mul(a, b Fraction) Fraction {
	if r.IsZero(a) || r.IsZero(b) {
		return Fraction{}
	}
	return r.product(r.cancel(a.above, b.below), r.cancel(b.above, a.below))
}

// product cancels nothing.
func (r *Fractions) product(a, b Fraction) Fraction {
	return Fraction{poly.Collect(poly.Mul(r.tk, a.above, b.above)), merged(a.below, b.below, func(m, n int) int { return m + n })}
}

// merged joins the exponents of equal bases, of which one that is missing is 0.
func merged(a, b []factor.Power, join func(m, n int) int) []factor.Power {
	out := slices.Clone(a)
	for _, p := range b {
		i, found := slices.BinarySearchFunc(out, p.Base, func(q factor.Power, base poly.Q) int { return poly.Compare(q.Base, base) })
		if !found {
			out = slices.Insert(out, i, factor.Power{Base: p.Base})
		}
		out[i].Exponent = join(out[i].Exponent, p.Exponent)
	}
	return out
}

func (r *Fractions) times(p poly.Q, powers []factor.Power) poly.Q {
	for _, q := range powers {
		for range q.Exponent {
			p = poly.Mul(r.tk, p, q.Base)
		}
	}
	return p
}

// common brings fractions to their least common denominator.
func (r *Fractions) common(list []Fraction) (above []poly.Q, below []factor.Power) {
	for _, a := range list {
		below = merged(below, a.below, func(m, n int) int { return max(m, n) })
	}
	for _, a := range list {
		if r.IsZero(a) {
			above = append(above, poly.Q{Vars: r.Vars})
		} else {
			above = append(above, r.times(a.above, merged(below, a.below, func(m, n int) int { return m - n })))
		}
	}
	return above, below
}

func (r *Fractions) sum(list []Fraction) Fraction {
	if len(list) == 0 {
		return Fraction{}
	}
	above, below := r.common(list)
	return r.cancel(poly.Sum(above...), below)
}

// lowest returns the least exponent of each variable, and its negative.
func lowest(p poly.Q) (low, opposite []int32) {
	for v := range p.Vars {
		least, _ := p.Range(v)
		low, opposite = append(low, least), append(opposite, -least)
	}
	return low, opposite
}

// cancel returns above/below in lowest terms.
func (r *Fractions) cancel(above poly.Q, below []factor.Power) (a Fraction) {
	switch {
	case above.Len() == 0:
		return a
	case above.Len() == 1 || len(below) == 0:
		return Fraction{above, below}
	}
	low, opposite := lowest(above)
	above = above.Shift(opposite)
	for _, p := range below {
		var count int
		if above, count = r.divideOut(above, p.Base, p.Exponent); count < p.Exponent {
			a.below = append(a.below, factor.Power{Base: p.Base, Exponent: p.Exponent - count})
		}
	}
	a.above = above.Shift(low)
	return a
}

// divideOut divides p by a divisor as often as it can, up to a limit.
func (r *Fractions) divideOut(p, divisor poly.Q, limit int) (rest poly.Q, count int) {
	for ; count < limit && p.Len() > 1 && r.mayDivide(divisor, p); count++ {
		quotient, exact := poly.Divide(r.tk, p, divisor)
		if !exact {
			break
		}
		p = quotient
	}
	return p, count
}

// Inv returns 1/a, for a other than 0.
func (r *Fractions) Inv(a Fraction) Fraction {
	_, opposite := lowest(a.above)
	rest, below := a.above.Shift(opposite), []factor.Power(nil)
	divide := func(divisor poly.Q) {
		var count int
		if rest, count = r.divideOut(rest, divisor, int(rest.Degree())); count > 0 {
			below = append(below, factor.Power{Base: divisor, Exponent: count})
		}
	}
	for _, divisor := range r.known() {
		divide(divisor)
	}
	if rest.Len() > 1 {
		for _, p := range factor.Multivariate(r.tk, rest) {
			divide(p.Base)
			r.known(p.Base)
		}
	}
	slices.SortFunc(below, func(p, q factor.Power) int { return poly.Compare(p.Base, q.Base) })
	return Fraction{poly.Collect(r.times(poly.Term(opposite, new(big.Rat).Inv(rest.Coefs[0])), a.below)), below}
}

// known adds to the divisors, and returns them all.
func (r *Fractions) known(more ...poly.Q) []poly.Q {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.divisors = append(r.divisors, more...)
	return r.divisors
}

// Poles returns the irreducible factors of the denominator.
func (r *Fractions) Poles(a Fraction) (poles []poly.Q) {
	if r.IsZero(a) {
		return nil
	}
	for v := range r.Vars {
		if low, _ := a.above.Range(v); low < 0 {
			poles = append(poles, poly.Variable(r.Vars, v))
		}
	}
	for _, p := range a.below {
		poles = append(poles, p.Base)
	}
	return poles
}

// Residue returns the value at a point of the torus modulo a prime, unless that is a pole.
func (*Fractions) Residue(f *modular.Field, point []uint64, a Fraction) (value uint64, ok bool) {
	ok = true
	at := func(p poly.Q) (sum uint64) {
		for i, c := range p.Coefs {
			residue, reducible := f.Rat(c)
			sum, ok = f.Add(sum, f.Mul(residue, modular.Monomial(f, point, p.Exp(i)))), ok && reducible
		}
		return sum
	}
	below := uint64(1)
	for _, p := range a.below {
		below = f.Mul(below, f.Pow(at(p.Base), uint64(p.Exponent)))
	}
	value = f.Mul(at(a.above), f.Inv(below))
	return value, ok && below != 0
}
