package change

// The quotients of a polynomial's terms generate a lattice of monomials, and any basis of that will do as coordinates.
// The exponents of one coordinate in all terms make a column. Short columns give low degrees: they are found by lattice
// reduction, and then by descent on the sum of the terms' degrees, which tells x from 1/x.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxShortened bounds the terms times the square of the unknowns for which short columns are sought.
const maxShortened = 1 << 16

// takeLattice makes the Hermite basis of the quotients the coordinates. A single base variable comes last in it, so
// that the basis ends with its least power that no scaling takes away. Several base variables are left as they are.
func (c *Chart) takeLattice(tk *task.Task) {
	n, bases := c.Param(0), c.Bases()
	order := slices.Concat(c.UnknownVariables(), poly.Variables(0, bases))
	quotient := func(g poly.Q, k int) vector { return lattice.Difference(g.Exp(k), g.Exp(0)).Pick(order) }
	var basis []vector
	if bases > 1 {
		basis = lattice.Identity(n)[c.Unknowns:]
	}
	for _, g := range c.Generators {
		for k := 1; k < g.Len(); k++ {
			tk.Poll()
			if _, inside := coordinates(basis, quotient(g, k)); !inside {
				basis = lattice.Hermite(n, append(basis, quotient(g, k)))
			}
		}
	}
	if bases == 1 && (len(basis) == 0 || basis[len(basis)-1].Leading() < c.Unknowns) {
		basis = append(basis, lattice.Unit(n, n-1))
	}
	rank := len(basis) - bases
	back, columns := slices.Concat(poly.Variables(rank, len(basis)), poly.Variables(0, rank)), lattice.Transpose(c.original.Param(0), c.Monomials)
	c.Generators = poly.Each(c.Generators, func(g poly.Q) poly.Q {
		return g.Map(len(basis)+g.Vars-n, func(image, exp []int32) {
			own, _ := coordinates(basis, lattice.Difference(exp, g.Exp(0)).Pick(order))
			for v, x := range own.Pick(back) {
				image[v] = poly.Narrow(x)
			}
			copy(image[len(basis):], exp[n:])
		})
	})
	columns = lattice.Each(columns, func(column vector) vector { return column.Pick(order) })
	c.Monomials, c.Unknowns = nil, rank
	for _, i := range back {
		c.Monomials = append(c.Monomials, lattice.Apply(columns, basis[i]))
	}
}

// coordinates writes v in a basis in echelon form, if it lies in the lattice.
func coordinates(basis []vector, v vector) (_ vector, inside bool) {
	out := make(vector, len(basis))
	for i, b := range basis {
		if pivot := b.Leading(); v[pivot].Sign() != 0 {
			out[i] = v[pivot].Div(b[pivot])
			v = lattice.Combine(lattice.One, v, out[i].Neg(), b)
		}
	}
	return out, v.IsZero()
}

// shorten keeps the better of the descents from the present coordinates and from reduced ones.
func (c *Chart) shorten(tk *task.Task) {
	terms := 0
	for _, g := range c.Generators {
		terms += g.Len()
	}
	if c.Unknowns == 0 || terms*c.Unknowns*c.Unknowns > maxShortened {
		return
	}
	c.descend(tk)
	if reduced := *c; Bezout(c.Ideal).BitLen() > 1 && tk.Try(func() { reduced.reduce(tk); reduced.descend(tk) }) == nil && Bezout(reduced.Ideal).Cmp(Bezout(c.Ideal)) < 0 {
		*c = reduced
	}
}

// reduce applies the algorithm of Lenstra, Lenstra and Lovász to the unknowns' columns, each polynomial's centred.
func (c *Chart) reduce(tk *task.Task) {
	const heavy = 1 << 10 // beside the unit vectors, which only record the steps
	bases, columns := c.Bases(), lattice.Identity(c.Unknowns)
	for i := range columns {
		columns[i] = slices.Clone(columns[i])
		for _, g := range c.Generators {
			sum := int64(0)
			for k := range g.Len() {
				sum += int64(g.Exp(k)[bases+i])
			}
			for k := range g.Len() {
				columns[i] = append(columns[i], lattice.NewInt(heavy*(int64(g.Len())*int64(g.Exp(k)[bases+i])-sum)))
			}
		}
	}
	steps := lattice.Each(lattice.Shorten(tk, columns, nil), func(v vector) vector { return v[:c.Unknowns] })
	c.Generators = poly.Each(c.Generators, func(g poly.Q) poly.Q {
		return g.Map(g.Vars, func(image, exp []int32) {
			copy(image, exp)
			for i, step := range steps {
				image[bases+i] = poly.Narrow(step.Weigh(exp[bases:][:c.Unknowns]))
			}
		})
	})
	_, inverse := lattice.HermiteTransform(c.Unknowns, lattice.Transpose(c.Unknowns, steps))
	old := lattice.Transpose(c.original.Param(0), c.Monomials[bases:])
	c.Monomials = slices.Concat(c.Monomials[:bases], lattice.Each(inverse, func(row vector) vector { return lattice.Apply(old, row) }))
}

// descend adds multiples of the unknowns' columns to any column for as long as that lowers its cost. Adding −2 times a
// column to itself inverts its unknown.
func (c *Chart) descend(tk *task.Task) {
	for improved := true; improved; {
		improved = false
		for i := range c.Param(0) {
			for _, j := range c.UnknownVariables() {
				tk.Poll()
				if k := c.bestMultiple(i, j); k != 0 {
					c.addColumn(i, j, k)
					improved = true
				}
			}
		}
	}
}

func (c *Chart) bestMultiple(i, j int) (best int64) {
	least := c.cost(i, j, 0)
	if i == j {
		if c.cost(i, j, -2) < least {
			return -2
		}
		return 0
	}
	for _, k := range []int64{1, -1} {
		for cost := c.cost(i, j, k); cost < least; cost = c.cost(i, j, k) {
			best, least, k = k, cost, 2*k
		}
	}
	return best
}

// cost returns the sum of the exponents of variable i in all terms, once k times column j is added to its own and
// monomial factors are gone.
func (c *Chart) cost(i, j int, k int64) (sum int64) {
	for _, g := range c.Generators {
		least := int64(poly.MaxExponent)
		for term := range g.Len() {
			x := int64(g.Exp(term)[i]) + k*int64(g.Exp(term)[j])
			if max(x, -x) > poly.MaxExponent {
				return 1 << 62
			}
			sum, least = sum+x, min(least, x)
		}
		sum -= least * int64(g.Len())
	}
	return sum
}
