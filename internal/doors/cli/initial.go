package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
)

func init() { register("initial", initialCommand) }

func initialCommand(common *commonFlags) *cobra.Command {
	var options tropos.InitialOptions
	c := &cobra.Command{
		Use:   "initial [FILE] --at POINT",
		Short: "Compute the initial ideal at a point",
		Long: `Compute the t-initial ideal at a point, say whether the point is in the tropical variety,
and give its multiplicity.`,
		Example: `  tropos initial -e 't*x + y' -e 'x + t' --at 1,2
  tropos initial -e 'y^2 + u*y - v' --base u,v --omega '1,sqrt(2)' --at 'sqrt(2)/2'`,
	}
	pointFlag(c, &options.Point)
	omegaFlag(c, &options.Omega)
	return askSystem(common, c, func(ctx context.Context, system *tropos.System) (*tropos.InitialAnswer, error) {
		options.Options, options.Convention = common.options, tropos.Convention(common.convention)
		return tropos.Initial(ctx, system, options)
	})
}
