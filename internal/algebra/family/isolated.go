package family

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Isolated returns generators of the isolated solutions of an ideal over Q(t), with their multiplicities.
// It takes away the components of positive dimension, those over one set of independent unknowns at a time.
func Isolated(tk *task.Task, unknowns int, generators []poly.Q) []poly.Q {
	return IsolatedOver(tk, 1, unknowns, generators)
}

// IsolatedOver is Isolated over the rational functions of so many first variables.
func IsolatedOver(tk *task.Task, bases, unknowns int, generators []poly.Q) []poly.Q {
	for {
		basis := NewCover(tk, bases, unknowns, generators).GenericBasis()
		if dimension, _ := ideal.Size(tk, unknowns, basis); dimension <= 0 {
			return generators
		}
		independent := poly.Variables(0, bases)
		for _, v := range ideal.Independent(tk, unknowns, basis) {
			independent = append(independent, bases+v)
		}
		dominant := generators
		for _, c := range ideal.LeadingCoefficients(tk, bases+unknowns, generators, independent) {
			dominant = ideal.SaturateBy(tk, dominant, c)
		}
		// A random element of the dominant part's ideal vanishes at no other component.
		parts := []poly.Q{{Vars: bases + unknowns}}
		for _, p := range dominant {
			parts = append(parts, poly.Scale(p, big.NewRat(1+int64(tk.Random()>>2), 1)))
		}
		generators = ideal.SaturateBy(tk, generators, poly.Sum(parts...))
	}
}
