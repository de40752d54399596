// Package poly is sparse polynomials in several variables.
package poly

import (
	"math/big"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// MaxExponent bounds every exponent inside a computation.
const MaxExponent = 1<<30 - 1

// Poly is a list of terms with distinct monomials. Polynomials share their slices and coefficients freely, so none
// is changed once it is built.
type Poly[C any] struct {
	Vars  int
	Exps  []int32 // Vars exponents for each term
	Coefs []C
}

// Q is a polynomial over the rationals. No coefficient is 0.
type Q = Poly[*big.Rat]

// P is a polynomial modulo a prime below 2^31. It may list a term whose coefficient vanishes at that prime, so that
// it has the same monomials at every prime.
type P = Poly[uint32]

// Exponent narrows k, or gives up if it passes MaxExponent.
func Exponent(k int64) int32 {
	if k > MaxExponent || k < -MaxExponent {
		task.GiveUp("an exponent passes the limit of %d", MaxExponent)
	}
	return int32(k)
}

// Narrow is Exponent for an integer of any size.
func Narrow(k lattice.Int) int32 {
	word, _ := k.Int64() // past every exponent if k is wide
	return Exponent(word)
}

// Len returns the number of terms.
func (p Poly[C]) Len() int { return len(p.Coefs) }

// Exp returns the exponents of term i.
func (p Poly[C]) Exp(i int) []int32 { return p.Exps[i*p.Vars : (i+1)*p.Vars : (i+1)*p.Vars] }

// Append adds a term to a polynomial that is being built.
func (p *Poly[C]) Append(exp []int32, c C) {
	p.Exps, p.Coefs = append(p.Exps, exp...), append(p.Coefs, c)
}

// Total returns the degree of a monomial.
func Total(exp []int32) int64 {
	var d int64
	for _, e := range exp {
		d += int64(e)
	}
	return d
}

// Divides reports whether the monomial a divides b.
func Divides(a, b []int32) bool {
	for i, e := range a {
		if e > b[i] {
			return false
		}
	}
	return true
}

// Degree returns the largest total degree of a term, and 0 if there is none.
func (p Poly[C]) Degree() int64 {
	var d int64
	for i := range p.Coefs {
		d = max(d, Total(p.Exp(i)))
	}
	return d
}

// Range returns the least and the greatest exponent of variable v.
func (p Poly[C]) Range(v int) (low, high int32) {
	for i := range p.Coefs {
		e := p.Exps[i*p.Vars+v]
		if i == 0 {
			low, high = e, e
		}
		low, high = min(low, e), max(high, e)
	}
	return low, high
}

// Map rewrites each monomial into a ring of vars variables. The image starts as zeros.
// If two monomials can have one image, the result must go through Collect.
func (p Poly[C]) Map(vars int, rewrite func(image, exp []int32)) Poly[C] {
	out := Poly[C]{vars, make([]int32, vars*p.Len()), p.Coefs}
	for i := range p.Coefs {
		rewrite(out.Exp(i), p.Exp(i))
	}
	return out
}

// Resize adds variables at the end, or sets the last ones to 1.
func (p Poly[C]) Resize(vars int) Poly[C] {
	return p.Map(vars, func(image, exp []int32) { copy(image, exp) })
}

// Pick keeps the listed variables, in that order, and sets the others to 1.
func (p Poly[C]) Pick(variables []int) Poly[C] {
	return p.Map(len(variables), func(image, exp []int32) {
		for i, v := range variables {
			image[i] = exp[v]
		}
	})
}

// Homogenize adds a last variable that brings every term to the same degree.
func (p Poly[C]) Homogenize() Poly[C] {
	d := p.Degree()
	return p.Map(p.Vars+1, func(image, exp []int32) {
		copy(image, exp)
		image[p.Vars] = Exponent(d - Total(exp))
	})
}

// Shift multiplies by a monomial, whose exponents may be negative.
func (p Poly[C]) Shift(by []int32) Poly[C] {
	return p.Map(p.Vars, func(image, exp []int32) {
		for v, e := range exp {
			image[v] = Exponent(int64(e) + int64(by[v]))
		}
	})
}

// Strip multiplies by the monomial that makes the least exponent of each listed variable 0.
func (p Poly[C]) Strip(variables ...int) Poly[C] {
	by := make([]int32, p.Vars)
	for _, v := range variables {
		low, _ := p.Range(v)
		by[v] = -low
	}
	return p.Shift(by)
}

// Select keeps the terms whose monomials pass the test.
func (p Poly[C]) Select(keep func(exp []int32) bool) Poly[C] {
	// The first terms are shared for as long as all are kept.
	n := 0
	for n < p.Len() && keep(p.Exp(n)) {
		n++
	}
	out := Poly[C]{p.Vars, p.Exps[: n*p.Vars : n*p.Vars], p.Coefs[:n:n]}
	for i := n + 1; i < p.Len(); i++ {
		if keep(p.Exp(i)) {
			out.Append(p.Exp(i), p.Coefs[i])
		}
	}
	return out
}

// InitialForm keeps the terms of least weight.
func (p Poly[C]) InitialForm(weight []*big.Int) Poly[C] {
	out := Poly[C]{Vars: p.Vars}
	var least *big.Int
	for i, c := range p.Coefs {
		w := Weigh(weight, p.Exp(i))
		if least == nil || w.Cmp(least) < 0 {
			least, out = w, Poly[C]{Vars: p.Vars}
		}
		if w.Cmp(least) == 0 {
			out.Append(p.Exp(i), c)
		}
	}
	return out
}

// Weigh returns the weight of a monomial. Variables past the end of weight count for nothing.
func Weigh(weight []*big.Int, exp []int32) *big.Int {
	var total, x, y big.Int
	for v, w := range weight {
		if exp[v] != 0 {
			total.Add(&total, y.Mul(w, x.SetInt64(int64(exp[v]))))
		}
	}
	return &total
}

// Each applies f to every polynomial of a list.
func Each[C, D any](polys []Poly[C], f func(Poly[C]) Poly[D]) []Poly[D] {
	out := make([]Poly[D], len(polys))
	for i, p := range polys {
		out[i] = f(p)
	}
	return out
}

// Variables returns the indices from, …, to − 1.
func Variables(from, to int) []int {
	out := make([]int, 0, to-from)
	for v := from; v < to; v++ {
		out = append(out, v)
	}
	return out
}

// ResizeAll resizes every polynomial of a list.
func ResizeAll[C any](polys []Poly[C], vars int) []Poly[C] {
	return Each(polys, func(p Poly[C]) Poly[C] { return p.Resize(vars) })
}
