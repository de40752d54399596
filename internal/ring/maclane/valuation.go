// Package maclane finds the roots of a polynomial in extensions of the p-adic numbers, however they ramify.
//
// Mac Lane, "A construction for absolute values in polynomial rings", builds a valuation from key polynomials of growing
// degree, each with a value. Newton polygons in the keys part the roots, as in Guàrdia, Montes and Nart, "Newton polygons
// of higher order in algebraic number theory". Where Puiseux's method would take a p-th root and go on for ever, this one
// raises the degree of the key, and ends.
package maclane

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
)

// level is a key φ. Its power φ^e has the value of a monomial M in p and the earlier keys, and the residue of φ^e/M has
// the degree f over the earlier residues.
type level struct {
	key     intpoly.Poly
	value   int
	e, f    int
	residue []uint64
}

// valuation takes polynomials of less degree than the next key's. Each is a sum of integers times monomials in the
// keys, and has the least value of those terms.
type valuation struct {
	*powers
	levels       []level
	residues     field.Field[uint64]
	ramification int // the value of p
}

// monomial is the exponents of the keys. That of p follows from the value, and is not kept.
type monomial []int

func (m monomial) plus(times int, other monomial) monomial {
	sum := slices.Clone(m)
	for l, k := range other {
		sum[l] += times * k
	}
	return sum
}

// exponent returns the least one of key l that leaves a value of the earlier keys.
func (v valuation) exponent(l, value int) (k int) {
	step := 1
	for _, later := range v.levels[l:] {
		step *= later.e
	}
	for (value-k*v.levels[l].value)%step != 0 {
		k++
	}
	return k
}

// standard returns the monomial of a value against which residues are taken.
func (v valuation) standard(value int) monomial {
	m := make(monomial, len(v.levels))
	for l, own := range slices.Backward(v.levels) {
		m[l] = v.exponent(l, value)
		value -= m[l] * own.value
	}
	return m
}

// unit returns the residue of a monomial of value 0.
func (v valuation) unit(m monomial) []uint64 {
	residue := v.residues.Int(1)
	for l, own := range slices.Backward(v.levels) {
		if times := m[l] / own.e; times != 0 {
			residue, m = v.residues.Mul(residue, v.residues.Power(own.residue, times)), m.plus(times, v.standard(own.e*own.value))
		}
	}
	return residue
}

// expand visits the terms of a: the value, the monomial, and the integer without its factors p.
func (v valuation) expand(a intpoly.Poly, visit func(value int, m monomial, unit *big.Int)) {
	m := make(monomial, len(v.levels))
	var descend func(a intpoly.Poly, l, value int)
	descend = func(a intpoly.Poly, l, value int) {
		if l < 0 && len(a) > 0 {
			order, unit := v.split(a[0])
			visit(value+order*v.ramification, m, unit)
		}
		for k := 0; l >= 0 && len(a) > 0; k++ {
			var digit intpoly.Poly
			a, digit = divide(a, v.levels[l].key)
			m[l] = k
			descend(digit, l-1, value+k*v.levels[l].value)
		}
	}
	v.field.Task().Poll()
	descend(a, len(v.levels)-1, 0)
}

func (v valuation) value(a intpoly.Poly) int {
	least := hensel.Infinite
	v.expand(a, func(value int, _ monomial, _ *big.Int) { least = min(least, value) })
	return least
}

// residue returns that of a, which is not 0, over the standard monomial of its value.
func (v valuation) residue(a intpoly.Poly) (sum []uint64) {
	k, least := v.residues, v.value(a)
	v.expand(a, func(value int, m monomial, unit *big.Int) {
		if value == least {
			sum = k.Add(sum, k.Mul(k.Scalar(v.field.Field.Int(unit)), v.unit(m.plus(-1, v.standard(least)))))
		}
	})
	return sum
}

// lift returns a polynomial with a value and a residue. The monomials of one value are a basis of the residue field.
func (v valuation) lift(value int, residue []uint64) (sum Number) {
	var terms []Number
	span, m := v.field.NewSpan(), make(monomial, len(v.levels))
	var descend func(product intpoly.Poly, l, left int)
	descend = func(product intpoly.Poly, l, left int) {
		if l < 0 {
			span.Add(modular.Padded(v.unit(m.plus(-1, v.standard(value))), v.residues.Degree()))
			terms = append(terms, v.times(product, left/v.ramification))
			return
		}
		own, first := v.levels[l], v.exponent(l, left)
		for k := 0; k <= first+(own.f-1)*own.e; k, product = k+1, product.Mul(own.key) {
			if m[l] = k; k%own.e == first {
				descend(product, l-1, left-k*own.value)
			}
		}
	}
	descend(intpoly.New(1), len(v.levels)-1, value)
	coordinates, _ := span.Coordinates(modular.Padded(residue, v.residues.Degree()))
	for i, c := range coordinates {
		if c != 0 {
			sum = v.Add(sum, Number{terms[i].Poly.Scale(big.NewInt(v.field.Nearest(c))), terms[i].Shift})
		}
	}
	return sum
}

// augmented gives a key the value m/e, and its power's residue an irreducible polynomial. It returns the next key too.
func (v valuation) augmented(key intpoly.Poly, m, e int, minimal [][]uint64) (valuation, intpoly.Poly) {
	f, k, power := len(minimal)-1, v.residues, intpoly.New(1)
	for range e {
		power = power.Mul(key)
	}
	next := intpoly.New(1)
	for j := f - 1; j >= 0; j-- {
		if next = next.Mul(power); len(minimal[j]) > 0 {
			scale := v.unit(v.standard((f-j)*m).plus(j-f, v.standard(m)))
			next = next.Add(v.lift((f-j)*m, k.Mul(minimal[j], k.Inv(scale))).Poly)
		}
	}
	if e*f == 1 {
		return v, next // it replaces the key
	}
	root := k.Adjoin(minimal)
	w := valuation{v.powers, nil, root.Field, v.ramification * e}
	for _, l := range v.levels {
		w.levels = append(w.levels, level{l.key, l.value * e, l.e, l.f, root.Embed(l.residue)})
	}
	w.levels = append(w.levels, level{key, m, e, f, root.Value})
	return w, next
}

// divide returns the quotient and the remainder by a monic polynomial.
func divide(a, m intpoly.Poly) (quotient, remainder intpoly.Poly) {
	n := m.Degree()
	if len(a) <= n {
		return nil, a
	}
	rest := slices.Clone(a)
	for i := len(a) - 1; i >= n; i-- {
		for j, c := range m[:n] {
			if c.Sign() != 0 {
				product := new(big.Int).Mul(c, rest[i])
				rest[i-n+j] = product.Sub(rest[i-n+j], product)
			}
		}
	}
	return rest[n:], rest[:n:n].Trim()
}
