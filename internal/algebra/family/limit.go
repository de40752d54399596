package family

import (
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Limits counts the distinct points that the solutions of a finite family tend to as its first variable goes to 0.
func Limits(s *groebner.Session, generators []poly.P) (distinct int) {
	unknowns := generators[0].Vars - 1
	basis := ideal.Degrevlex(s, poly.Each(ideal.Saturate([]int{0})(s, generators), func(p poly.P) poly.P {
		return p.Select(func(exp []int32) bool { return exp[0] == 0 }).Pick(poly.Variables(1, p.Vars))
	}))
	if dimension, _ := ideal.Size(s.Task(), unknowns, basis); dimension != 0 {
		return 0
	}
	return ideal.NewQuotient(s.Task(), s.Field, basis).Distinct(unknowns)
}
