package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
)

func init() { register("solve", solveCommand) }

func solveCommand(common *commonFlags) *cobra.Command {
	var options tropos.SolveOptions
	c := &cobra.Command{
		Use:   "solve [FILE]",
		Short: "Find every isolated complex solution",
		Long: `Find every isolated complex solution, with its multiplicity, by homotopy continuation.
Each simple solution of a square system is certified.`,
		Example: `  tropos solve -e 'x^2 + y^2 = 4' -e 'x*y = 1' --digits 30`,
	}
	c.Flags().BoolVar(&options.Torus, "torus", false, "leave out solutions with a zero coordinate")
	c.Flags().Var(positive{&options.Digits}, "digits", "write `N` significant digits (default 15)")
	c.Flags().BoolVar(&options.SkipCount, "skip-count", false, "do not confirm the number of solutions modulo a prime")
	checkpointFlag(c, &options.Checkpoint)
	return askSystem(common, c, func(ctx context.Context, system *tropos.System) (*tropos.SolveAnswer, error) {
		options.Options = common.options
		return tropos.Solve(ctx, system, options)
	})
}
