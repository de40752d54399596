package puiseux

// The way to a branch as Aroca, Ilardi and López de Medrano, "Puiseux power series solutions for systems of
// equations", Sections 12 to 14, would go it: one starting set, one initial ideal and one substitution for each term.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/domain"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
)

// steps returns the initial ideal of each step, at the base point 1. Step i takes term i of every series, and 0 from
// one that has ended. The ideals' variables are the input's unknowns, the branch's generator and θ.
func steps(tk *task.Task, system System, b Branch, r Relative) (ideals [][]poly.Q) {
	bases, n := len(system.Roots), len(r.Coefficients)
	vars, series := bases+n+2, b.Series[:n]
	number := func(c poly.Q) poly.Q { return c.Map(vars, func(image, exp []int32) { copy(image[bases+n:], exp) }) }
	equations := stepEquations(tk, system, b, n)
	if r.Minimal.Len() > 0 {
		equations = append(equations, number(r.Minimal))
	}
	for i := 0; i == 0 || slices.ContainsFunc(series, func(s Series) bool { return i < len(s.Terms) }); i++ {
		if slices.ContainsFunc(series, func(s Series) bool { return i == len(s.Terms) && s.Error != nil }) {
			break
		}
		weights, leads := make([]omega.Number, vars), make([]poly.Q, n)
		for k := range bases {
			weights[k] = system.Weigh(b.exponent(omega.Unit(bases, k, 1)))
		}
		var ended []int
		var point []poly.Q
		for j, s := range series {
			c := poly.Q{Vars: vars}
			if i < len(s.Terms) {
				c, weights[bases+j] = number(r.Coefficients[j][i]), system.Weigh(s.Terms[i].Exponent)
				leads[j] = c.Shift(narrowVector(b.vector(s.Terms[i].Exponent), vars))
			} else {
				ended = append(ended, bases+j)
			}
			point = append(point, poly.Sum(poly.Variable(vars, bases+j), poly.Scale(c, big.NewRat(-1, 1))))
		}
		// Once the initial ideal is one simple point, only one solution is left, and so it stays.
		if i > 0 && len(ideals[i-1]) == n && !slices.ContainsFunc(ideals[i-1], func(p poly.Q) bool { return poly.Total(p.Exp(0)) > 1 }) {
			ideals = append(ideals, linearBasis(point, bases))
			continue
		}
		ring := domain.Domain{Roots: slices.Repeat([]int64{1}, bases), Unknowns: len(weights) - bases}
		ideals = append(ideals, initial.OverField(tk, initial.Ideal(tk, domain.Ideal{Domain: ring, Generators: atZero(equations, ended)}, weights), n))
		for j, lead := range leads {
			if lead.Len() > 0 {
				equations = poly.Each(equations, func(p poly.Q) poly.Q { return Translate(tk, p, bases+j, lead).Strip(poly.Variables(0, bases)...) })
			}
		}
	}
	return ideals
}

// stepEquations writes the system in the branch's roots of the base variables, with room for its generator.
func stepEquations(tk *task.Task, system System, b Branch, unknowns int) []poly.Q {
	bases, equations := len(system.Roots), system.Generators
	if system.Torus {
		equations = groebner.OverRationals(tk, equations, ideal.Saturate(poly.Variables(bases, bases+unknowns)))
	}
	return poly.Each(equations, func(p poly.Q) poly.Q {
		return p.Map(bases+unknowns+2, func(image, exp []int32) {
			copy(image, exp[:bases+unknowns])
			copy(image[bases+unknowns+1:], exp[bases+unknowns:])
			for k, root := range system.Roots {
				image[k] = poly.Exponent(int64(exp[k]) * (b.Denominators[k] / root))
			}
		})
	})
}

// linearBasis drops the base from the equations y_j − c_j, and orders them as a reduced basis.
func linearBasis(point []poly.Q, bases int) []poly.Q {
	basis := poly.Each(point, func(p poly.Q) poly.Q {
		p = p.Pick(poly.Variables(bases, p.Vars))
		order, out := poly.Variables(0, p.Len()), poly.Q{Vars: p.Vars}
		slices.SortFunc(order, func(i, k int) int { return slices.Compare(p.Exp(k), p.Exp(i)) })
		for _, i := range order {
			out.Append(p.Exp(i), p.Coefs[i])
		}
		return out
	})
	slices.Reverse(basis)
	return basis
}

// atZero sets some variables to 0 in the equations, and adds them as equations.
func atZero(equations []poly.Q, variables []int) (out []poly.Q) {
	for _, p := range equations {
		if p = p.Select(func(exp []int32) bool { return !slices.ContainsFunc(variables, func(v int) bool { return exp[v] > 0 }) }); p.Len() > 0 {
			out = append(out, p)
		}
	}
	for _, v := range variables {
		out = append(out, poly.Variable(equations[0].Vars, v))
	}
	return out
}

func narrowVector(v omega.Vector, vars int) []int32 {
	exp := make([]int32, vars)
	for k, x := range v {
		exp[k] = poly.Exponent(x)
	}
	return exp
}

// Translate replaces variable v, which has no negative power, by v + c.
func Translate(tk *task.Task, p poly.Q, v int, c poly.Q) poly.Q {
	moved, parts := poly.Sum(poly.Variable(p.Vars, v), c), map[int32]poly.Q{}
	for i, a := range p.Coefs {
		part := parts[p.Exp(i)[v]]
		part.Vars = p.Vars
		part.Append(p.Exp(i), a)
		parts[p.Exp(i)[v]] = part
	}
	var sum poly.Accumulator
	for k, part := range parts {
		sum.Add(poly.Mul(tk, poly.Power(tk, moved, int64(k)), part.Strip(v)))
	}
	return sum.Total()
}
