package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("initial", initial) }

func initial() *Command {
	var o tropos.InitialOptions
	return declare(system, &o, tropos.Initial, &write.Initial, Command{
		Usage: "[FILE] --at POINT",
		Short: "Compute the initial ideal at a point",
		Long: `Compute the t-initial ideal at a point, say whether the point is in the tropical variety,
and give its multiplicity.`,
		Example: `  tropos initial -e 't*x + y' -e 'x + t' --at 1,2
  tropos initial -e 'x + y + z + 1' -e 'x + 5*y + 2*z + 9' --valuation 2 --at 0,0,2
  tropos initial -e 'y^2 + u*y - v' --base u,v --omega '1,sqrt(2)' --at 'sqrt(2)/2'`,
		Label:   "the initial ideal at a point",
		Usual:   []string{"at", "convention"},
		Options: []Option{at(&o.At), omega(&o.Omega), prime(&o.Prime), valuation(&o.Valuation)},
	})
}
