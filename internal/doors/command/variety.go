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
If the base variable t occurs, the valuation is the t-adic one.`,
		Example: `  tropos variety -e 'x + y + t'
  tropos variety -e 'x*y - z*w + 1' -e 'x + y + z + w' --symmetry '(x y); (z w)' --format gfan`,
		Label:   "the tropical variety",
		Usual:   []string{"convention", "amoeba"},
		Picture: tropical,
		Options: []Option{symmetry(&o.Symmetry), checkpoint(&o.Checkpoint)},
	})
}
