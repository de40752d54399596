package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
)

func init() { register("lift", liftCommand) }

func liftCommand(common *commonFlags) *cobra.Command {
	var options tropos.LiftOptions
	c := &cobra.Command{
		Use:   "lift [FILE] --at POINT",
		Short: "Lift a tropical point to solutions",
		Long: `Find solutions in Puiseux series that lie over a point of the tropical variety:
all of them if they are finitely many, and otherwise one branch.`,
		Example: `  tropos lift -e 'x + y + t' --at 1,2
  tropos lift -e '(1 + t^2)*x^2 + t^5*x + t^2' --at -1 --convention max --terms 8`,
	}
	pointFlag(c, &options.Point)
	precisionFlags(c, &options.Precision)
	return askSystem(common, c, func(ctx context.Context, system *tropos.System) (*tropos.LiftAnswer, error) {
		options.Options, options.Convention = common.options, tropos.Convention(common.convention)
		return tropos.Lift(ctx, system, options)
	})
}
