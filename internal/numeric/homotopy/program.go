package homotopy

import "github.com/tropos/tropos/internal/arith/multifloat"

// program evaluates the equations in the higher precisions, which multiply. Its inputs are x, t, dy/ds, 1, 0 and the
// coefficients. The terms come first, then the equations' values, and then their derivatives along the tangent.
type program struct {
	*multifloat.Program
	n        int
	terms    [][]int
	sides    [2][]int
	forTerms int // how many registers the terms need
}

func (p *program) tangent() int      { return p.n + 1 }
func (p *program) one() int          { return 2*p.n + 1 }
func (p *program) zero() int         { return 2*p.n + 2 }
func (p *program) coefficients() int { return 2*p.n + 3 }

func newProgram(h *Homotopy) *program {
	p := &program{n: h.n}
	p.Program = multifloat.NewProgram(p.coefficients() + h.terms)
	coefficient := p.coefficients()
	for _, row := range h.rows {
		terms := make([]int, len(row))
		for j, t := range row {
			terms[j] = coefficient
			if coefficient++; len(t.factors) > 0 {
				terms[j] = p.Product(terms[j], monomial(t.factors, func(v int) int { return v }, p.Product, p.Inverse))
			}
		}
		p.terms = append(p.terms, terms)
	}
	p.forTerms = p.Len()
	for _, terms := range p.terms {
		p.sides[0] = append(p.sides[0], p.total(terms))
	}
	// A monomial's logarithmic derivative is made as it is, with sums for products. That of t is the input after dy/ds.
	slope, negative := func(v int) int { return p.tangent() + v }, func(a int) int { return p.Difference(p.zero(), a) }
	for i, row := range h.rows {
		var derivatives []int
		for j, t := range row {
			if len(t.factors) > 0 {
				derivatives = append(derivatives, p.Product(p.terms[i][j], monomial(t.factors, slope, p.Sum, negative)))
			}
		}
		p.sides[1] = append(p.sides[1], p.total(derivatives))
	}
	return p
}

func (p *program) total(registers []int) int {
	if len(registers) == 0 {
		return p.zero()
	}
	sum := registers[0]
	for _, r := range registers[1:] {
		sum = p.Sum(sum, r)
	}
	return sum
}

// factor is a power other than 0 of an unknown, or of t.
type factor struct {
	variable int
	power    int64
}

// monomial returns the register of a product of at least one factor, in the group that has the given operations.
func monomial(factors []factor, variable func(int) int, product func(a, b int) int, inverse func(int) int) int {
	var power func(register int, k int64) int
	power = func(register int, k int64) int {
		switch {
		case k == 1:
			return register
		case k < 0:
			return power(inverse(register), -k)
		case k%2 == 1:
			return product(power(register, k-1), register)
		}
		return power(product(register, register), k/2)
	}
	whole := power(variable(factors[0].variable), factors[0].power)
	for _, f := range factors[1:] {
		whole = product(whole, power(variable(f.variable), f.power))
	}
	return whole
}
