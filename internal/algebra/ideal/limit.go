package ideal

import (
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Limits counts the distinct points that the solutions of a finite family tend to as its first variable goes to 0.
func Limits(s *groebner.Session, generators []poly.P) (distinct int) {
	unknowns := generators[0].Vars - 1
	basis := Degrevlex(s, poly.Each(Saturate([]int{0})(s, generators), func(p poly.P) poly.P {
		return p.Select(func(exp []int32) bool { return exp[0] == 0 }).Pick(poly.Variables(1, p.Vars))
	}))
	if dimension, _ := Size(s.Task(), unknowns, basis); dimension != 0 {
		return 0
	}
	a, form := newStaircase(s.Task(), basis).algebra(s.Field, basis), make([]int64, unknowns)
	for range 3 {
		for v := range form {
			form[v] = int64(s.Field.Random())
		}
		distinct = max(distinct, len(a.represent(form)[0]))
	}
	return distinct
}
