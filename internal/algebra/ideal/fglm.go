package ideal

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// changeOrder returns the reduced basis for another order, by the linear relations between normal forms:
// Faugère, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Gröbner bases by change of ordering".
func (a *Quotient) changeOrder(order groebner.Order) []poly.P {
	return relations(a.field, a.vars, a.Degree(), order, a.multiply)
}

// relations returns the reduced basis of the polynomials that vanish in an algebra of the given degree, whose first
// basis vector is 1.
func relations(f *modular.Field, vars, degree int, order groebner.Order, multiply func(v int, element []uint32) []uint32) []poly.P {
	return annihilator(f, append([]uint32{1}, make([]uint32, degree-1)...), vars, degree, order, multiply)
}

// annihilator is relations for the polynomials that take an element of a module to 0. The first entries of an element,
// as many as the degree, must determine it.
func annihilator(f *modular.Field, of []uint32, vars, degree int, order groebner.Order, multiply func(v int, element []uint32) []uint32) []poly.P {
	type candidate struct {
		exp []int32
		product
	}
	var basis []poly.P
	var standard [][]int32
	var forms [][]uint32
	// A row has the coefficients of a combination of the monomials so far, and then its product with the element.
	span := newEchelon(f, 2*degree+1)
	waiting := []candidate{{make([]int32, vars), product{-1, 0}}} // descending
	for len(waiting) > 0 {
		next := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if slices.ContainsFunc(basis, func(p poly.P) bool { return poly.Divides(p.Exp(0), next.exp) }) {
			continue
		}
		form := of
		if next.variable >= 0 {
			form = multiply(next.variable, forms[next.of])
		}
		span.sums[len(standard)] = 1
		for k, c := range form[:degree] {
			span.sums[degree+1+k] = uint64(c)
		}
		row := span.reduce()
		if len(row) == len(standard)+1 {
			p := poly.P{Vars: vars}
			p.Append(next.exp, 1)
			for k, exp := range slices.Backward(standard) {
				p.Append(exp, row[k])
			}
			basis = append(basis, poly.WithoutZeros(p))
			continue
		}
		span.add(row)
		for v := range vars {
			c := candidate{slices.Clone(next.exp), product{v, len(standard)}}
			c.exp[v]++
			place, seen := slices.BinarySearchFunc(waiting, c, func(x, y candidate) int { return order.Compare(y.exp, x.exp) })
			if !seen {
				waiting = slices.Insert(waiting, place, c)
			}
		}
		standard, forms = append(standard, next.exp), append(forms, form)
	}
	return basis
}

// KernelOfPoint is the recipe for the ideal of a point, from its field's polynomial and its coordinates' fractions.
func KernelOfPoint(s *groebner.Session, polys []poly.P) []poly.P {
	f := s.Field
	part := func(p poly.P, power int32) []uint64 {
		out := make([]uint64, p.DegreeIn(0)+1)
		for i, c := range p.Coefs {
			if p.Exp(i)[1] == power {
				out[p.Exp(i)[0]] = uint64(c)
			}
		}
		return modular.Trim(out)
	}
	minimal, values := part(polys[0], 0), make([][]uint64, len(polys)-1)
	for v, p := range polys[1:] {
		inverse, _ := f.InvMod(part(p, 1), minimal)
		values[v] = f.Rem(f.Product(part(p, 0), inverse), minimal)
	}
	return relations(f, len(values), len(minimal)-1, groebner.Order{}, func(v int, element []uint32) []uint32 {
		wide := make([]uint64, len(element))
		for k, c := range element {
			wide[k] = uint64(c)
		}
		return modular.Narrow(modular.Padded(f.Rem(f.Product(modular.Trim(wide), values[v]), minimal), len(element)))
	})
}
