package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
)

func init() { register("puiseux", puiseuxCommand) }

func puiseuxCommand(common *commonFlags) *cobra.Command {
	var options tropos.PuiseuxOptions
	c := &cobra.Command{
		Use:   "puiseux [FILE]",
		Short: "Find every Puiseux series solution",
		Long: `Find every solution in Puiseux series of a system that has finitely many.

Each branch stands for all its conjugates. A series without an O(…) term is finite and whole.
With several base variables, the weights of --omega order the terms, and each series has a cone
that holds all its exponents.`,
		Example: `  tropos puiseux -e 'y^2 - t^3 - t^4' --terms 4
  tropos puiseux -e 'x^2 + y^2 = 1' --center 1 --order 3 --digits 6
  tropos puiseux -e 'y^3 + u*y + v' --base u,v --omega '1,sqrt(3)'
  tropos puiseux -e 'x*y*z - x - 1' --normalize --terms 3`,
	}
	precisionFlags(c, &options.Precision)
	c.Flags().StringVar(&options.Center, "center", "", "expand at the number `C`, at inf, or at all branch points (default 0)")
	c.Flags().BoolVar(&options.Torus, "torus", false, "leave out solutions with a zero coordinate")
	c.Flags().BoolVar(&options.Normalize, "normalize", false, "choose base variables that leave finitely many solutions")
	c.Flags().BoolVar(&options.Steps, "steps", false, "show each step's starting set and initial ideal")
	omegaFlag(c, &options.Omega)
	return askSystem(common, c, func(ctx context.Context, system *tropos.System) (*tropos.PuiseuxAnswer, error) {
		options.Options = common.options
		return tropos.Puiseux(ctx, system, options)
	})
}

func omegaFlag(c *cobra.Command, weights *[]string) {
	c.Flags().Var(list{weights}, "omega", "the `WEIGHTS` of the base variables, independent over Q (default 1,sqrt(2),sqrt(3),sqrt(5),…)")
}
