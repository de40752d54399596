package basechange

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

// Choice is a base variable that Noether normalisation chose: one of the input's unknowns, or a new name for a linear
// form in them.
type Choice struct{ Name, Value string }

// Normalize adds as many base variables as the solutions' dimension. A coordinate moves into the base; a linear form
// gets a name and an equation, so that the answer still has a series for each of the input's own unknowns.
func Normalize(tk *task.Task, system read.System) (s read.System, change []Choice) {
	bases, n := len(system.Base), len(system.Unknowns)
	all := system.Ideal().OverRationals()
	closure, vars := all.Generators, all.Vars()
	if system.Torus {
		closure = groebner.OverRationals(tk, closure, ideal.Saturate(poly.Variables(bases, bases+n)))
	}
	cover := family.NewCover(tk, bases, all.Unknowns, closure)
	dimension, _ := cover.Size()
	if dimension <= 0 {
		return system, nil
	}
	s = system
	s.Base, s.Roots = slices.Clone(s.Base), slices.Concat(s.Roots, slices.Repeat([]int64{1}, dimension))
	s.Polynomials = poly.Each(s.Polynomials, func(p poly.Q) poly.Q { return p.Resize(vars + dimension) })
	order := poly.Variables(0, bases)
	for i, form := range cover.Noether(n, dimension) {
		value := poly.Q{Vars: vars + dimension}
		for j, c := range form {
			if c != 0 {
				value.Append(poly.Variable(value.Vars, bases+j).Exps, big.NewRat(c, 1))
			}
		}
		choice := Choice{Value: printed.Format(tk, value, slices.Concat(system.Base, system.Unknowns))}
		v := bases + slices.Index(system.Unknowns, choice.Value)
		// An answer needs an unknown, so the last one is named anew.
		choice.Name = choice.Value
		if v < bases || len(s.Unknowns) == 1 {
			choice.Name, v = s.UnusedName("s", "u", "v"), vars+i
			s.Polynomials = append(s.Polynomials, poly.Sum(value, poly.Scale(poly.Variable(value.Vars, v), big.NewRat(-1, 1))))
		}
		s.Unknowns = slices.DeleteFunc(slices.Clone(s.Unknowns), func(name string) bool { return name == choice.Name })
		s.Base, order, change = append(s.Base, choice.Name), append(order, v), append(change, choice)
	}
	order = append(order, ideal.Complement(vars, order)...)
	s.Polynomials = poly.Each(s.Polynomials, func(p poly.Q) poly.Q { return p.Pick(order) })
	return s, change
}
