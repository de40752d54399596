package poly

import (
	"container/heap"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// dividend is a sum that gives up its terms from the greatest in Degrevlex.
type dividend struct {
	monomials [][]int32 // a heap
	sums      map[string]*big.Rat
	key       []byte
}

func (d *dividend) Len() int           { return len(d.monomials) }
func (d *dividend) Less(i, j int) bool { return Degrevlex(d.monomials[i], d.monomials[j]) > 0 }
func (d *dividend) Swap(i, j int)      { d.monomials[i], d.monomials[j] = d.monomials[j], d.monomials[i] }
func (d *dividend) Push(m any)         { d.monomials = append(d.monomials, m.([]int32)) }

func (d *dividend) Pop() any {
	d.monomials = d.monomials[:len(d.monomials)-1]
	return nil
}

// add adds c·x^by times the terms of p from the given one on.
func (d *dividend) add(p Q, from int, by []int32, c *big.Rat) {
	exp := make([]int32, p.Vars)
	var product big.Rat
	var whole big.Int
	for i := from; i < p.Len(); i++ {
		for v, e := range p.Exp(i) {
			exp[v] = Exponent(int64(e) + int64(by[v]))
		}
		d.key = Key(d.key, exp)
		switch sum := d.sums[string(d.key)]; {
		case sum == nil:
			d.sums[string(d.key)] = new(big.Rat).Mul(c, p.Coefs[i])
			heap.Push(d, slices.Clone(exp))
		case sum.IsInt() && c.IsInt() && p.Coefs[i].IsInt():
			sum.Num().Add(sum.Num(), whole.Mul(c.Num(), p.Coefs[i].Num()))
		default:
			sum.Add(sum, product.Mul(c, p.Coefs[i]))
		}
	}
}

// divide reduces p by collected divisors. It shows each term of a quotient to taken, and each term of the remainder
// to left, which may end the division.
func divide(tk *task.Task, p Q, divisors []Q, taken func([]int32, *big.Rat), left func([]int32, *big.Rat) bool) bool {
	d := &dividend{sums: map[string]*big.Rat{}}
	d.add(p, 0, make([]int32, p.Vars), big.NewRat(1, 1))
	for d.Len() > 0 {
		tk.Poll()
		exp := d.monomials[0]
		heap.Pop(d)
		d.key = Key(d.key, exp)
		c := d.sums[string(d.key)]
		delete(d.sums, string(d.key))
		if c.Sign() == 0 {
			continue
		}
		k := slices.IndexFunc(divisors, func(q Q) bool { return Divides(q.Exp(0), exp) })
		if k < 0 {
			if !left(exp, c) {
				return false
			}
			continue
		}
		for v, e := range divisors[k].Exp(0) {
			exp[v] -= e
		}
		taken(exp, c.Quo(c, divisors[k].Coefs[0]))
		d.add(divisors[k], 1, exp, new(big.Rat).Neg(c))
	}
	return true
}

// Divide returns p/q if that is a polynomial. q is collected and not 0.
func Divide(tk *task.Task, p, q Q) (quotient Q, exact bool) {
	quotient.Vars = p.Vars
	exact = divide(tk, p, []Q{q}, quotient.Append, func([]int32, *big.Rat) bool { return false })
	return quotient, exact
}

// Remainder returns the normal form of p for a degrevlex basis.
func Remainder(tk *task.Task, p Q, basis []Q) Q {
	remainder := Q{Vars: p.Vars}
	divide(tk, p, basis, func([]int32, *big.Rat) {}, func(exp []int32, c *big.Rat) bool {
		remainder.Append(exp, c)
		return true
	})
	return remainder
}

// InIdeal reports whether all the polynomials reduce to 0 by a degrevlex basis.
func InIdeal(tk *task.Task, basis []Q, polys ...Q) bool {
	return !slices.ContainsFunc(polys, func(p Q) bool {
		return !divide(tk, p, basis, func([]int32, *big.Rat) {}, func([]int32, *big.Rat) bool { return false })
	})
}

// Normal returns the collected multiple of p whose coefficients are coprime integers, the first one positive.
func Normal(p Q) Q {
	if p = Primitive(Collect(p)); p.Len() > 0 && p.Coefs[0].Sign() < 0 {
		return Scale(p, big.NewRat(-1, 1))
	}
	return p
}

// Compare orders collected polynomials by their monomials, then by their coefficients.
func Compare(p, q Q) int {
	for i := range min(p.Len(), q.Len()) {
		if c := Degrevlex(p.Exp(i), q.Exp(i)); c != 0 {
			return c
		}
	}
	if p.Len() != q.Len() {
		return p.Len() - q.Len()
	}
	return slices.CompareFunc(p.Coefs, q.Coefs, (*big.Rat).Cmp)
}

// Variable returns the polynomial x_v.
func Variable(vars, v int) Q {
	exp := make([]int32, vars)
	exp[v] = 1
	return Term(exp, big.NewRat(1, 1))
}

// DegreeIn returns the greatest exponent of variable v.
func (p Poly[C]) DegreeIn(v int) int {
	_, high := p.Range(v)
	return int(high)
}

// Spread is the inverse of Pick: it makes p's variables the listed ones of a ring of vars variables.
func (p Poly[C]) Spread(vars int, variables []int) Poly[C] {
	return p.Map(vars, func(image, exp []int32) {
		for i, v := range variables {
			image[v] = exp[i]
		}
	})
}

// Coefficients returns the coefficients other than 0 of p as a polynomial in the listed variables, in the order in
// which p first shows them. They stay in the ring.
func (p Poly[C]) Coefficients(variables ...int) []Poly[C] {
	var out []Poly[C]
	var key []byte
	heads, places := p.Pick(variables), map[string]int{}
	for i, c := range p.Coefs {
		key = Key(key, heads.Exp(i))
		k, seen := places[string(key)]
		if !seen {
			k, places[string(key)], out = len(out), len(out), append(out, Poly[C]{Vars: p.Vars})
		}
		out[k].Append(p.Exp(i), c)
	}
	return Each(out, func(c Poly[C]) Poly[C] { return c.Strip(variables...) })
}
