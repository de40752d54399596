// Package degeneration gives the initial ideal inside a cell of a tropical variety, and says whether it is toric.
//
// Inside a maximal cell the initial ideal's own tropical variety is a linear space. An irreducible variety with such a
// one is a coset of a subtorus. So over the algebraic closure the ideal is prime if and only if it is the ideal of a
// saturated lattice: Eisenbud and Sturmfels, "Binomial ideals", Theorem 2.1.
package degeneration

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// Cell is a part of the variety, in the min convention and the coordinates of the unknowns.
type Cell struct {
	Vertices, Rays, Lines [][]*big.Rat
	// Maximal says that it is known to lie in no larger cell.
	Maximal bool
}

// Degeneration is the initial ideal at a point inside a cell, and on no wall of the Gröbner complex that cuts the cell.
type Degeneration struct {
	Point    []*big.Rat
	Basis    []poly.Q // as from initial.Ideal
	Binomial bool
	// Prime may be nil in a cell that is not maximal.
	Prime *bool
}

// Of returns one for each cell. With inTorus, the ideal is first saturated by the unknowns.
func Of(tk *task.Task, exact domain.Ideal, cells []Cell, inTorus bool) []Degeneration {
	if inTorus {
		// The domain has been reduced at its prime before, so that this cannot fail.
		exact.Generators, _ = ideal.AwayFrom(tk, exact.Domain, exact.Generators, []poly.Q{ideal.Product(exact.Vars(), exact.UnknownVariables())})
	}
	out, ways := make([]Degeneration, len(cells)), ways(tk, cells, symmetries(tk, exact, len(cells)))
	alone := func(i int) { out[i] = inside(tk.Part(fmt.Sprint("cell ", i)), exact, cells[i]) }
	tk.Parallel(len(cells), func(i int) {
		if ways[i].from == i {
			alone(i)
		}
	})
	tk.Parallel(len(cells), func(i int) {
		if ways[i].from == i {
			return
		}
		var carried bool
		if out[i], carried = ways[i].carry(tk, out[ways[i].from], cells[i]); !carried {
			alone(i)
		}
	})
	return out
}

func inside(tk *task.Task, exact domain.Ideal, c Cell) Degeneration {
	choices, spread := tk.Choices("point"), int64(1)
	return domain.Lucky(tk, "a general point of a cell", func() (d Degeneration, general bool) {
		d.Point = c.point(func() int64 { return choices.Int64N(spread) })
		spread *= 3
		d.Basis = initial.Ideal(tk, exact, weights(exact.Domain, d.Point))
		differences, binomial := exponents(d.Basis, exact.Unknowns)
		d.Binomial = binomial
		if !c.isLevel(differences) {
			return d, false
		}
		d.Prime = isPrime(tk, exact, c, d, differences)
		return d, true
	})
}

// point returns the mean of the vertices plus the sum of the rays, with each weight raised by what is drawn.
func (c Cell) point(draw func() int64) []*big.Rat {
	point := make([]*big.Rat, len(c.Vertices[0]))
	for j := range point {
		point[j] = new(big.Rat)
	}
	add := func(vectors [][]*big.Rat, least int64) (total int64) {
		for _, v := range vectors {
			weight := least + draw()
			for j, x := range v {
				point[j].Add(point[j], new(big.Rat).Mul(x, big.NewRat(weight, 1)))
			}
			total += weight
		}
		return total
	}
	total := big.NewRat(add(c.Vertices, 1), 1)
	for _, x := range point {
		x.Quo(x, total)
	}
	add(c.Rays, 1)
	add(c.Lines, 0)
	return point
}

func (c Cell) simplest() []*big.Rat { return c.point(func() int64 { return 0 }) }

// isLevel reports whether each of the forms is constant on the cell.
func (c Cell) isLevel(forms []lattice.Vector) bool {
	directions := slices.Concat(c.Rays, c.Lines)
	for _, v := range c.Vertices[1:] {
		side := make([]*big.Rat, len(v))
		for j, x := range v {
			side[j] = new(big.Rat).Sub(x, c.Vertices[0][j])
		}
		directions = append(directions, side)
	}
	return !slices.ContainsFunc(directions, func(direction []*big.Rat) bool {
		whole, _ := modular.CommonDenominator(direction)
		return !lattice.Apply(forms, lattice.VectorFromBig(whole)).IsZero()
	})
}

func weights(d domain.Domain, point []*big.Rat) (out []omega.Number) {
	one := omega.Default(1)[0]
	for _, root := range d.Roots {
		out = append(out, one.Scale(big.NewRat(1, root)))
	}
	for _, x := range point {
		out = append(out, one.Scale(x))
	}
	return out
}

// exponents returns the quotients of each polynomial's monomials in the unknowns by its first one. An ideal is binomial
// if and only if its reduced basis is.
func exponents(basis []poly.Q, unknowns int) (differences []lattice.Vector, binomial bool) {
	binomial = true
	for _, g := range basis {
		monomials := g.Coefficients(poly.Variables(0, unknowns)...)
		binomial = binomial && len(monomials) <= 2
		for k := 1; k < g.Len(); k++ {
			differences = append(differences, lattice.Difference(g.Exp(k)[:unknowns], g.Exp(0)[:unknowns]))
		}
	}
	return differences, binomial
}

func isSaturatedLattice(n int, generators []lattice.Vector) bool {
	return slices.EqualFunc(lattice.Hermite(n, generators), lattice.Saturation(n, generators), lattice.Vector.Equal)
}

// isPrime returns nil for an ideal that is not binomial and whose tropical variety is no linear space.
func isPrime(tk *task.Task, exact domain.Ideal, c Cell, d Degeneration, differences []lattice.Vector) *bool {
	switch {
	case len(d.Basis) == 0:
		return new(true)
	case d.Binomial && !isSaturatedLattice(exact.Unknowns, differences), !d.Binomial && c.Maximal:
		return new(false)
	}
	exact.Generators, exact.Roots, exact.Prime, exact.Adic = d.Basis, nil, max(exact.Prime, exact.Adic), 0
	return torus.Modulo(tk, exact, func(_ *task.Task, forms torus.Ideal) *bool {
		if d.Binomial {
			saturated := forms.Apply(ideal.Saturate(doubtful(exact.Unknowns, d.Basis)))
			// The saturation holds the ideal, so their leading monomials tell whether they are equal.
			return new(slices.EqualFunc(ideal.Leads(saturated.Polys()), ideal.Leads(d.Basis), func(a, b []int32) bool { return slices.Equal(a, b[:len(a)]) }))
		}
		if _, isLinear := forms.Saturated().Multiplicity(); isLinear {
			return new(false)
		}
		return nil
	})
}

// doubtful returns so many unknowns that if none of them divides zero modulo a binomial basis, none at all does. One
// that is in no leading monomial does not, and the two monomials of a binomial do alike.
func doubtful(unknowns int, basis []poly.Q) (chosen []int) {
	regular := slices.Repeat([]bool{true}, unknowns)
	mark := func(exp []int32, value bool) (changed bool) {
		for v := range regular {
			if exp[v] > 0 && regular[v] != value {
				regular[v], changed = value, true
			}
		}
		return changed
	}
	isRegular := func(exp []int32) bool {
		for v := range regular {
			if exp[v] > 0 && !regular[v] {
				return false
			}
		}
		return true
	}
	for _, g := range basis {
		mark(g.Exp(0), false)
	}
	for v := slices.Index(regular, false); v >= 0; v = slices.Index(regular, false) {
		chosen, regular[v] = append(chosen, v), true
		for changed := true; changed; {
			changed = false
			for _, g := range basis {
				if first, last := g.Exp(0), g.Exp(g.Len()-1); isRegular(first) || isRegular(last) {
					changed = mark(first, true) || mark(last, true) || changed
				}
			}
		}
	}
	return chosen
}
