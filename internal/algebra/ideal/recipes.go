// Package ideal answers questions about ideals by Gröbner bases: other orders, elimination, saturation, dimension,
// degree, and the points of a finite set.
package ideal

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Degrevlex is the recipe for the reduced degrevlex basis.
func Degrevlex(s *groebner.Session, generators []poly.P) []poly.P {
	return s.Basis(groebner.Order{}, generators)
}

// Ordered returns the recipe for the reduced basis in any monomial order.
func Ordered(order groebner.Order) groebner.Recipe {
	return func(s *groebner.Session, generators []poly.P) []poly.P {
		return Reorder(s, Degrevlex(s, generators), order)
	}
}

// Reorder turns a reduced degrevlex basis into the one for another order. F4 wanders in an order that is not graded,
// so a small finite set changes order by linear algebra, and any other ideal is homogenised.
func Reorder(s *groebner.Session, basis []poly.P, order groebner.Order) []poly.P {
	if order.IsDegrevlex() || len(basis) == 0 {
		return basis
	}
	vars := basis[0].Vars
	if dimension, degree := Size(s.Task(), vars, basis); dimension == 0 && degree.Cmp(big.NewInt(MaxPoints)) <= 0 {
		stairs := newStaircase(s.Task(), basis)
		s.Spend(stairs.work())
		return stairs.quotient(s.Field, basis).changeOrder(order)
	}
	if solved, rest, ok := solveBinomial(s, basis, order); ok {
		return s.Interreduce(order, append(Reorder(s, Degrevlex(s, rest), order), solved))
	}
	homogeneous := s.Basis(order.Graded(vars+1), poly.Each(basis, poly.P.Homogenize))
	return s.Interreduce(order, poly.ResizeAll(homogeneous, vars))
}

// Complement returns the variables below vars that are not listed.
func Complement(vars int, variables []int) []int {
	return slices.DeleteFunc(poly.Variables(0, vars), func(v int) bool { return slices.Contains(variables, v) })
}

// Eliminate returns the recipe for the reduced degrevlex basis of the ideal's part without the listed variables,
// in the ring of the others.
func Eliminate(vars int, variables []int) groebner.Recipe {
	return func(s *groebner.Session, generators []poly.P) []poly.P {
		return Without(vars, variables, Ordered(Eliminating(variables))(s, generators))
	}
}

// Eliminating returns an order that eliminates the listed variables, and is degrevlex on the others.
func Eliminating(variables []int) groebner.Order { return groebner.Order{}.ThenDegree(1, variables...) }

// Without returns the elements of a basis for that order that lack the listed variables, in the ring of the others.
func Without[C any](vars int, variables []int, basis []poly.Poly[C]) (kept []poly.Poly[C]) {
	for _, p := range basis {
		if !slices.ContainsFunc(variables, func(v int) bool { return p.Exp(0)[v] != 0 }) {
			kept = append(kept, p.Pick(Complement(vars, variables)))
		}
	}
	return kept
}

// Inverting returns the generators in a ring with one more variable, the inverse of g: Rabinowitsch's trick.
// Their zeros are those of the generators at which g is not 0.
func Inverting(generators []poly.Q, g poly.Q) []poly.Q {
	vars := g.Vars + 1
	product := g.Map(vars, func(image, exp []int32) {
		copy(image, exp)
		image[vars-1] = 1
	})
	return append(poly.ResizeAll(generators, vars), poly.Sum(product, poly.Constant(vars, big.NewRat(-1, 1))))
}

// Product returns the product of the listed variables.
func Product(vars int, variables []int) poly.Q {
	exp := make([]int32, vars)
	for _, v := range variables {
		exp[v] = 1
	}
	return poly.Term(exp, big.NewRat(1, 1))
}

// Saturate returns the recipe for the reduced degrevlex basis of the saturation by the listed variables.
//
// In a homogeneous ideal's basis for an order in which one variable is cheapest, it is enough to divide by that
// variable: Sturmfels, "Gröbner bases and convex polytopes", Lemma 12.1.
func Saturate(variables []int) groebner.Recipe {
	return func(s *groebner.Session, generators []poly.P) []poly.P {
		strip := func(p poly.P) poly.P { return p.Strip(variables...) }
		basis := Degrevlex(s, poly.Each(generators, strip))
		if len(basis) == 0 {
			return nil
		}
		vars := basis[0].Vars
		basis = poly.Each(basis, poly.P.Homogenize)
		for _, v := range variables {
			order := groebner.Order{}.ThenDegree(-1, v).Graded(vars + 1)
			basis = poly.Each(s.Basis(order, basis), func(p poly.P) poly.P { return strip(p).Strip(vars) })
		}
		return Degrevlex(s, poly.ResizeAll(basis, vars))
	}
}

// IsUnit reports whether a reduced basis is that of the whole ring.
func IsUnit[C any](basis []poly.Poly[C]) bool { return len(basis) == 1 && basis[0].Degree() == 0 }

// Basis returns the reduced degrevlex basis over the rationals.
func Basis(tk *task.Task, generators []poly.Q) []poly.Q {
	return groebner.OverRationals(tk, generators, Degrevlex)
}
