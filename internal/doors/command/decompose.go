package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("decompose", decompose) }

func decompose() *Command {
	var o tropos.DecomposeOptions
	return declare(system, &o, tropos.Decompose, &write.Decompose, Command{
		Short: "Find the irreducible components, with dimension, degree and multiplicity",
		Long:  `Find the minimal primes of the ideal over the field of its coefficients. Every variable is an unknown.`,
		Example: `  tropos decompose -e 'x*z - y^2' -e 'x^3 - y*z'
  tropos decompose -e 'x*(x^2 + y^2)^2' -e 'x*(z - I)' --torus
  tropos decompose -e 'x^2 + y^2' -e 'z^2 + z + 1' --prime 2`,
		Label: "the irreducible components",
		Usual: []string{"torus"},
		Options: []Option{
			{Name: "torus", Value: toggle(&o.Torus), Label: "Only on the torus", Help: "leave out components that lie in a coordinate hyperplane"},
			prime(&o.Prime),
		},
	})
}
