package singularity

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Lengths at the origin, modulo a prime. They share nothing with the expansions, and so can check them.

// infinite is the length of an ideal whose zeros have a positive dimension at the origin.
const infinite = -1

// length adds ever higher powers of the variables. Once the power before lies in the sum, it lies in the local ideal
// by Nakayama's lemma.
func length(tk *task.Task, f *modular.Field, vars int, generators []poly.P) int64 {
	const doubtful = 32 // few isolated zeros need this power
	s := groebner.NewSession(tk, f)
	powers := func(n int32) []poly.P {
		list := make([]poly.P, vars)
		for v := range list {
			list[v] = poly.P{Vars: vars, Exps: make([]int32, vars), Coefs: []uint32{1}}
			list[v].Exps[v] = n
		}
		return list
	}
	for n := int32(2); ; n = poly.Exponent(int64(n) + int64(n)/2) {
		if n >= doubtful && n < doubtful*3/2 && !isIsolated(s, vars, generators) {
			return infinite
		}
		cut := poly.Each(generators, func(g poly.P) poly.P { return g.Select(func(exp []int32) bool { return slices.Max(exp) < n }) })
		basis := ideal.Degrevlex(s, append(cut, powers(n)...))
		if !slices.ContainsFunc(s.NormalForms(groebner.Order{}, basis, powers(n-1)), func(g poly.P) bool { return g.Len() > 0 }) {
			_, degree := ideal.Size(tk, vars, basis)
			return degree.Int64()
		}
	}
}

// isIsolated takes away a random hyperplane through the origin, which is then in the closure of the rest or isolated.
func isIsolated(s *groebner.Session, vars int, generators []poly.P) bool {
	basis := ideal.Degrevlex(s, generators)
	if dimension, _ := ideal.Size(s.Task(), vars, basis); dimension <= 0 {
		return true
	}
	inverse := hyperplane(s.Field, vars).Resize(vars + 1).Shift(poly.Variable(vars+1, vars).Exps)
	inverse = poly.P{Vars: vars + 1, Exps: append(inverse.Exps, make([]int32, vars+1)...), Coefs: append(inverse.Coefs, 1)}
	return !vanishes(ideal.Eliminate(vars+1, []int{vars})(s, append(poly.ResizeAll(basis, vars+1), inverse)), vars)
}

// hyperplane returns a random one through the origin.
func hyperplane(f *modular.Field, vars int) poly.P {
	form := poly.P{Vars: vars}
	for v := range vars {
		form.Append(poly.Variable(vars, v).Exps, uint32(f.Random()))
	}
	return form
}

// milnor returns the length of the Jacobian ideal of a plane curve.
func milnor(tk *task.Task, f *modular.Field, curve poly.P) int64 {
	return length(tk, f, 2, []poly.P{
		poly.WithoutZeros(poly.Euler(f, curve, 0)).Shift([]int32{-1, 0}),
		poly.WithoutZeros(poly.Euler(f, curve, 1)).Shift([]int32{0, -1}),
	})
}

// order returns the least degree of a term.
func order(f poly.P) int64 {
	least := f.Degree()
	for k := range f.Coefs {
		least = min(least, poly.Total(f.Exp(k)))
	}
	return least
}
