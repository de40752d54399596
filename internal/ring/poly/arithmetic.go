package poly

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

// Constant returns the polynomial c.
func Constant(vars int, c *big.Rat) Q { return Term(make([]int32, vars), c) }

// Term returns the polynomial c·x^exp.
func Term(exp []int32, c *big.Rat) Q {
	if c.Sign() == 0 {
		return Q{Vars: len(exp)}
	}
	return Q{len(exp), exp, []*big.Rat{c}}
}

// Binomial returns x^exp − c, cleared of negative exponents.
func Binomial(exp []int32, c *big.Rat) Q {
	p := Q{len(exp), append(slices.Clone(exp), make([]int32, len(exp))...), []*big.Rat{big.NewRat(1, 1), new(big.Rat).Neg(c)}}
	return p.Strip(Variables(0, len(exp))...)
}

// Degrevlex compares two monomials by degree, then by the last variable in which they differ, less of it first.
func Degrevlex(a, b []int32) int {
	if c := cmp.Compare(Total(a), Total(b)); c != 0 {
		return c
	}
	for v := len(a) - 1; v >= 0; v-- {
		if a[v] != b[v] {
			return cmp.Compare(b[v], a[v])
		}
	}
	return 0
}

// Collect adds up the terms of equal monomial, and sorts them from the greatest in Degrevlex.
func Collect(p Q) Q {
	return collect(p, Degrevlex, func(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }, func(c *big.Rat) bool { return c.Sign() == 0 })
}

func collect[C any](p Poly[C], compare func(a, b []int32) int, add func(a, b C) C, isZero func(C) bool) Poly[C] {
	order := Variables(0, p.Len())
	slices.SortFunc(order, func(i, j int) int { return compare(p.Exp(j), p.Exp(i)) })
	out := Poly[C]{p.Vars, make([]int32, 0, len(p.Exps)), make([]C, 0, p.Len())}
	for len(order) > 0 {
		exp, c := p.Exp(order[0]), p.Coefs[order[0]]
		for order = order[1:]; len(order) > 0 && slices.Equal(p.Exp(order[0]), exp); order = order[1:] {
			c = add(c, p.Coefs[order[0]])
		}
		if !isZero(c) {
			out.Append(exp, c)
		}
	}
	return out
}

// Accumulator adds many polynomials in quasi-linear time, and in memory proportional to their sum.
type Accumulator struct {
	terms     Q
	collected int
}

// Add adds p.
func (a *Accumulator) Add(p Q) {
	a.terms = Q{p.Vars, append(a.terms.Exps, p.Exps...), append(a.terms.Coefs, p.Coefs...)}
	if a.terms.Len() > 4*a.collected+1<<16 {
		a.terms = Collect(a.terms)
		a.collected = a.terms.Len()
	}
}

// Total returns the sum of at least one polynomial.
func (a *Accumulator) Total() Q { return Collect(a.terms) }

// Sum adds at least one polynomial.
func Sum(polys ...Q) Q {
	var sum Accumulator
	for _, p := range polys {
		sum.Add(p)
	}
	return sum.Total()
}

// Scale returns c·p, for c other than 0.
func Scale(p Q, c *big.Rat) Q {
	out := Q{p.Vars, p.Exps, make([]*big.Rat, p.Len())}
	for i, a := range p.Coefs {
		out.Coefs[i] = new(big.Rat).Mul(a, c)
	}
	return out
}

// Equal reports whether two collected polynomials are the same.
func Equal(p, q Q) bool {
	return slices.Equal(p.Exps, q.Exps) && slices.EqualFunc(p.Coefs, q.Coefs, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

// Key returns a monomial as bytes for a map, reusing buffer.
func Key(buffer []byte, exp []int32) []byte {
	buffer = buffer[:0]
	for _, e := range exp {
		buffer = binary.AppendUvarint(buffer, uint64(uint32(e)))
	}
	return buffer
}

// longWords is a length of coefficients at which one row of a product takes long.
const longWords = 256

// Mul returns p·q.
func Mul(tk *task.Task, p, q Q) Q {
	if p.Len() < q.Len() {
		p, q = q, p
	}
	if q.Len() == 1 {
		return Scale(p.Shift(q.Exp(0)), q.Coefs[0])
	}
	a, aDenominator := modular.LongCommonDenominator(tk, p.Coefs)
	b, bDenominator := modular.LongCommonDenominator(tk, q.Coefs)
	sums, index := Poly[*big.Int]{Vars: p.Vars}, map[string]int{}
	exp := make([]int32, p.Vars)
	var key []byte
	var product big.Int
	for i := range a {
		tk.Poll()
		if len(b) > 0 && sums.Len()+len(b) > cap(sums.Coefs) {
			tk.Reserve(float64(sums.Len()+len(b)) * float64(64+4*p.Vars+(a[i].BitLen()+b[0].BitLen())/8))
		}
		for j := range b {
			for v, e := range q.Exp(j) {
				exp[v] = Exponent(int64(e) + int64(p.Exps[i*p.Vars+v]))
			}
			if len(a[i].Bits()) > longWords {
				tk.Poll()
			}
			key = Key(key, exp)
			if k, seen := index[string(key)]; seen {
				sums.Coefs[k].Add(sums.Coefs[k], product.Mul(a[i], b[j]))
			} else {
				index[string(key)] = sums.Len()
				sums.Append(exp, new(big.Int).Mul(a[i], b[j]))
			}
		}
	}
	return Collect(Q{p.Vars, sums.Exps, modular.LongFractions(tk, sums.Coefs, product.Mul(aDenominator, bDenominator))})
}

// RatPower returns c^k, where c is not 0 if k is negative.
func RatPower(c *big.Rat, k int64) *big.Rat {
	if k < 0 {
		c, k = new(big.Rat).Inv(c), -k
	}
	out := new(big.Rat).SetInt64(1)
	out.Num().Exp(c.Num(), big.NewInt(k), nil)
	out.Denom().Exp(c.Denom(), big.NewInt(k), nil)
	return out
}

// Power returns p^k, where k may be negative if p is one term.
func Power(tk *task.Task, p Q, k int64) Q {
	one := Constant(p.Vars, big.NewRat(1, 1))
	switch {
	case k == 0:
		return one
	case k == 1 || p.Len() == 0:
		return p
	case p.Len() == 1:
		exp := make([]int32, p.Vars)
		for v, e := range p.Exp(0) {
			exp[v] = Exponent(int64(e) * k)
		}
		return Term(exp, RatPower(p.Coefs[0], k))
	}
	// The binomial theorem on the first term and the rest: far fewer products than repeated squaring.
	first, rest := Term(p.Exp(0), p.Coefs[0]), Q{p.Vars, p.Exps[p.Vars:], p.Coefs[1:]}
	var sum Accumulator
	power, binomial := one, big.NewInt(1)
	for i := range k + 1 {
		tk.Poll()
		sum.Add(Mul(tk, power, Scale(Power(tk, first, k-i), new(big.Rat).SetInt(binomial))))
		if i < k {
			power = Mul(tk, power, rest)
			binomial.Quo(binomial.Mul(binomial, big.NewInt(k-i)), big.NewInt(i+1))
		}
	}
	return sum.Total()
}

// Derivative returns the derivative of p in variable v.
func Derivative(p Q, v int) Q {
	out := Q{Vars: p.Vars}
	for i, c := range p.Coefs {
		if e := p.Exp(i)[v]; e != 0 {
			out.Append(p.Exp(i), new(big.Rat).Mul(c, big.NewRat(int64(e), 1)))
			out.Exp(out.Len() - 1)[v]--
		}
	}
	return out
}

// Primitive scales p to integer coefficients without a common factor.
func Primitive(p Q) Q { return LongPrimitive(nil, p) }

// LongPrimitive is Primitive that stops with its task.
func LongPrimitive(tk *task.Task, p Q) Q {
	// The fractions are in lowest terms, so their own numerators have the common factor, and they are the shorter.
	content := new(big.Int)
	for _, c := range p.Coefs {
		if content.BitLen() != 1 {
			tk.Poll()
			content.GCD(nil, nil, content, c.Num())
		}
	}
	if content.BitLen() == 1 && !slices.ContainsFunc(p.Coefs, func(c *big.Rat) bool { return !c.IsInt() }) {
		return p
	}
	numerators, _ := modular.LongCommonDenominator(tk, p.Coefs)
	return Q{p.Vars, p.Exps, modular.LongFractions(tk, numerators, content)}
}

// Evaluate sets the listed variables to the given values; they stay in the ring.
func Evaluate(p Q, variables []int, values []*big.Rat) Q {
	out := Q{p.Vars, slices.Clone(p.Exps), slices.Clone(p.Coefs)}
	for i := range out.Coefs {
		for j, v := range variables {
			if e := out.Exp(i)[v]; e != 0 {
				power := RatPower(values[j], int64(e))
				out.Coefs[i], out.Exp(i)[v] = power.Mul(power, out.Coefs[i]), 0
			}
		}
	}
	return Collect(out)
}

// Translate replaces variable v, which has no negative power, by v + c.
func Translate(tk *task.Task, p Q, v int, c *big.Rat) Q {
	exp := make([]int32, p.Vars)
	exp[v] = 1
	moved := Sum(Term(exp, big.NewRat(1, 1)), Constant(p.Vars, c))
	sum, powers := Accumulator{terms: Q{Vars: p.Vars}}, map[int32]Q{}
	for i, a := range p.Coefs {
		rest := slices.Clone(p.Exp(i))
		k := rest[v]
		if _, known := powers[k]; !known {
			powers[k] = Power(tk, moved, int64(k))
		}
		rest[v] = 0
		sum.Add(Mul(tk, powers[k], Term(rest, a)))
	}
	return sum.Total()
}
