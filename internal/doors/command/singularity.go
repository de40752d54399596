package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("singularity", singularity) }

func singularity() *Command {
	var o tropos.SingularityOptions
	return declare(system, &o, tropos.Singularity, &write.Singularity, Command{
		Short: "Find a curve's branches and invariants at a point, or its singular points and genus",
		Long: `Find the analytic branches of a reduced curve at a point, in the plane or in space, with their
parametrisations, semigroups and intersection numbers, and the multiplicity, delta and Milnor number.
Every variable is an unknown.`,
		Example: `  tropos singularity -e 'x*(y^2 - x^3)*(y^2 - x^3 - x^4)'
  tropos singularity -e 'y^2 - x*z, x^3 - y*z, z^2 - x^2*y'
  tropos singularity -e '(x^2 + y^2)^2 - x^2 + y^2' --all`,
		Label:   "a curve's singularities",
		Usual:   []string{"at", "all"},
		Picture: flat,
		Options: []Option{
			{
				Name: "at", Value: list(&o.At), Label: "Point", Hint: "the origin, or such as 1, sqrt(2)",
				Help: "the `POINT`, one algebraic number for each unknown (default the origin)",
			},
			{Name: "all", Value: toggle(&o.All), Label: "All singular points", Help: "give every singular point of a plane curve's projective closure, and the genus"},
		},
	})
}
