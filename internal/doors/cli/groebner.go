package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
)

func init() { register("groebner", groebnerCommand) }

func groebnerCommand(common *commonFlags) *cobra.Command {
	var options tropos.GroebnerOptions
	c := &cobra.Command{
		Use:   "groebner [FILE]",
		Short: "Compute a reduced Gröbner basis",
		Long:  `Compute the reduced Gröbner basis, the dimension and the degree. Every variable is an unknown.`,
		Example: `  tropos groebner -e 'x^2 + y^2 - 4' -e 'x*y - 1' --ordering lex
  tropos groebner -e 'x - t^2' -e 'y - t^3' --eliminate t --prime 32003`,
	}
	c.Flags().Uint64Var(&options.Prime, "prime", 0, "compute modulo the prime `P`, below 2^31")
	c.Flags().StringVar(&options.Ordering, "ordering", "degrevlex", "the `ORDER`: degrevlex, deglex, lex, weights:W1,W2,… or block:N1,N2,…")
	c.Flags().Var(list{&options.Eliminate}, "eliminate", "eliminate the unknowns with these `NAMES`")
	return askSystem(common, c, func(ctx context.Context, system *tropos.System) (*tropos.GroebnerAnswer, error) {
		options.Options = common.options
		return tropos.Groebner(ctx, system, options)
	})
}
