package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("basis", basis) }

func basis() *Command {
	var o tropos.BasisOptions
	return declare(system, &o, tropos.Basis, &write.Basis, Command{
		Short: "Test for a tropical basis, and complete one",
		Long: `Say whether the polynomials' tropical hypersurfaces meet in just the tropical variety of their ideal.
If they do not, give a point that shows it, and add polynomials of the ideal until they do.`,
		Example: `  tropos basis -e 'x + y + z + 1' -e 'x + y + 2*z'
  tropos basis -e 'x + y + t' -e 'x + y + z + t^2'`,
		Label:   "a tropical basis",
		Options: []Option{prime(&o.Prime)},
		Usual:   []string{"convention"},
	})
}
