package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("fan", fan) }

func fan() *Command {
	var o tropos.VarietyOptions
	return declare(system, &o, tropos.Fan, &write.Fan, Command{
		Short: "Compute the Gröbner fan and the universal basis",
		Long: `Compute the Gröbner fan, with one cone for each reduced Gröbner basis, and the union of those bases.
The ideal need not be homogeneous. Every variable is an unknown.`,
		Example: `  tropos fan -e 'x^2 - y' -e 'y^2 - x'
  tropos fan -e 'a*c - b^2' -e 'b*d - c^2' -e 'a*d - b*c' --cells orbits --convention max`,
		Label:   "the Gröbner fan",
		Usual:   []string{"convention"},
		Picture: tropical,
		Shared:  true,
		Options: []Option{prime(&o.Prime), symmetry(&o.Symmetry), cells(&o.Cells), checkpoint(&o.Checkpoint)},
	})
}
