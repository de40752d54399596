package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/web"
)

func pipeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "pipe COMMAND",
		Short: "Answer one request in lines of JSON, for programs",
		Long: `Read a request from the first line of standard input, and write progress and the answer as lines of JSON.
The end of the input stops the work. The Python package calls this.`,
		Example:   `  (echo '{"input": "y^2 - t"}'; sleep 1) | tropos pipe puiseux`,
		Args:      cobra.ExactArgs(1),
		ValidArgs: command.Names(),
		RunE: func(c *cobra.Command, args []string) error {
			if !slices.Contains(c.ValidArgs, args[0]) {
				return cobra.OnlyValidArgs(c, args)
			}
			return web.Pipe(c.Context(), args[0], c.InOrStdin(), c.OutOrStdout(),
				func(ctx context.Context, settings command.Settings) (context.Context, context.CancelFunc, error) {
					return (&commonFlags{Settings: settings}).begin(ctx)
				})
		},
	}
}
