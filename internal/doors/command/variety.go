package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("variety", variety) }

func variety() *Command {
	var o tropos.VarietyOptions
	return declare(system, &o, tropos.Variety, &write.Variety, Command{
		Short: "Compute the tropical variety with its multiplicities",
		Long: `Compute the tropical variety of any ideal, as a polyhedral complex with multiplicities.
If the base variable t occurs, the valuation is the t-adic one; --valuation P takes the P-adic one.`,
		Example: `  tropos variety -e 'x + y + t'
  tropos variety -e 'x + y + z + 1' -e 'x + 5*y + 2*z + 9' --valuation 2
  tropos variety -e 'x*y - z*w + 1' -e 'x + y + z + w' --symmetry '(x y); (z w)' --format gfan
  tropos variety -e 'x - u^2 - t' -e 'y - u^3 - u' --unknowns u,x,y --project '0,1,0; 0,0,1'
  tropos variety -e 'x + y - z - 1' --positive --initial-ideals`,
		Label:   "the tropical variety",
		Usual:   []string{"convention", "amoeba"},
		Picture: tropical,
		Shared:  true,
		Options: []Option{
			prime(&o.Prime), valuation(&o.Valuation), symmetry(&o.Symmetry), cells(&o.Cells), project(&o.Project),
			{Name: "positive", Value: toggle(&o.Positive), Label: "Only the positive part", Help: "give the valuations of the positive real solutions"},
			{Name: "initial-ideals", Value: toggle(&o.InitialIdeals), Label: "Initial ideals", Help: "give each cell's initial ideal, and say whether it is binomial and prime"},
			checkpoint(&o.Checkpoint),
		},
	})
}
