package tropos

import (
	"context"
	"math/big"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
)

// DecomposeOptions are the options of [Decompose].
type DecomposeOptions struct {
	Options
	// Torus leaves out the components that lie in a coordinate hyperplane.
	Torus bool
	// Prime is the characteristic, a prime below 2^31. If it is 0, that is the input's own.
	Prime uint64
}

// DecomposeAnswer is the irreducible components of a system's zeros.
type DecomposeAnswer struct {
	Answer
	// Components descend by dimension. They are nil if the answer is incomplete.
	Components []Component `json:"components"`
}

// Component is a minimal prime over the input's field.
type Component struct {
	// Generators is its reduced degrevlex basis.
	Generators []string `json:"generators"`
	Dimension  int      `json:"dimension"`
	Degree     *big.Int `json:"degree"`
	// Multiplicity is the length of the ideal at the prime.
	Multiplicity int `json:"multiplicity"`
}

// Decompose returns the minimal primes of the ideal. It takes every variable for an unknown.
func Decompose(ctx context.Context, s *System, options DecomposeOptions) (*DecomposeAnswer, error) {
	return ask(ctx, s, options.Options, steps[DecomposeAnswer]{
		need: read.NoBase | read.Algebraic | read.Modular,
		check: func(system *read.System) {
			useField(system, options.Prime, 0)
			system.Torus = system.Torus || options.Torus
		},
		work: func(tk *task.Task, system *read.System) *DecomposeAnswer {
			a := &DecomposeAnswer{Components: []Component{}}
			for _, p := range decomposition.Decompose(tk, system.Ideal(), system.Torus) {
				a.Components = append(a.Components, Component{writePolys(tk, p.Generators, system.Names()), p.Dimension, p.Degree, p.Multiplicity})
			}
			return a
		},
	})
}
