// Package corpus generates small systems of the kinds that are hard for their structure and not for their size.
// The differential tests and the benchmark of small questions both draw from it.
package corpus

import (
	"math/rand/v2"
	"strings"
)

// Shape is what a question needs of its input. A family may add components of other dimensions.
type Shape struct {
	Unknowns, Codimension int
	// Valued lets the base variable t occur.
	Valued bool
	// Params is the number of parameters among the coefficients, at most 2.
	Params int
}

// System is one generated input.
type System struct {
	Shape
	Family    string
	Equations []string
}

// Names returns those of the unknowns.
func (s Shape) Names() []string { return []string{"x", "y", "z", "w"}[:s.Unknowns] }

// ParamNames returns those of the parameters.
func (s Shape) ParamNames() []string { return []string{"a", "b"}[:s.Params] }

// String returns the system in the input language.
func (s System) String() string {
	text := "unknowns: " + strings.Join(s.Names(), ", ") + "\n"
	if s.Valued {
		text += "base: t\n"
	}
	if s.Params > 0 {
		text += "params: " + strings.Join(s.ParamNames(), ", ") + "\n"
	}
	return text + strings.Join(s.Equations, ",\n") + "\n"
}

// Draw returns system number n of those whose zeros are meant to have the given dimension.
// The families take turns.
func Draw(n, dimension int, valued bool, params int) System {
	rng := rand.New(rand.NewPCG(uint64(n), uint64(dimension)))
	shape := Shape{Unknowns: max(dimension+1, 2+rng.IntN(2)+rng.IntN(4)/3), Valued: valued, Params: params}
	shape.Codimension = shape.Unknowns - dimension
	family := families[n%len(families)]
	return System{shape, family.name, family.equations(&drawing{shape, rng})}
}
