package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
)

func init() { register("variety", varietyCommand) }

func varietyCommand(common *commonFlags) *cobra.Command {
	var options tropos.VarietyOptions
	c := &cobra.Command{
		Use:   "variety [FILE]",
		Short: "Compute the tropical variety with its multiplicities",
		Long: `Compute the tropical variety of any ideal, as a polyhedral complex with multiplicities.
If the base variable t occurs, the valuation is the t-adic one.`,
		Example: `  tropos variety -e 'x + y + t'
  tropos variety -e 'x*y - z*w + 1' -e 'x + y + z + w' --symmetry '(x y); (z w)' --format gfan`,
	}
	c.Flags().StringVar(&options.Symmetry, "symmetry", "auto", "auto, none, or `PERMUTATIONS` such as '(x y); y,z,-x'")
	checkpointFlag(c, &options.Checkpoint)
	return askSystem(common, c, func(ctx context.Context, system *tropos.System) (*tropos.VarietyAnswer, error) {
		options.Options, options.Convention = common.options, tropos.Convention(common.convention)
		return tropos.Variety(ctx, system, options)
	})
}
