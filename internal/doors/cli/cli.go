// Package cli is the tropos command.
package cli

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
)

// The exit statuses.
const (
	statusComplete = iota
	statusInapplicable
	statusBadInput
	statusIncomplete
)

// commands make the subcommands, each of which registers itself in a file of its own.
var commands = map[string]func(*commonFlags) *cobra.Command{}

func register(name string, command func(*commonFlags) *cobra.Command) { commands[name] = command }

// addCommands gives the root those that it lacks.
func addCommands(root *cobra.Command, common *commonFlags) {
	for name, command := range commands {
		if !slices.ContainsFunc(root.Commands(), func(c *cobra.Command) bool { return c.Name() == name }) {
			root.AddCommand(command(common))
		}
	}
}

type threadsKey struct{}

// WithThreads has a question's --threads, or 0, sent to a channel that has room for it.
func WithThreads(ctx context.Context, threads chan<- int) context.Context {
	return context.WithValue(ctx, threadsKey{}, threads)
}

// Run runs one command line and returns its exit status. When ctx ends, it prints what it has found.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "tropos",
		Short: "Solve polynomial systems in Puiseux series, and compute tropical varieties",
		Long: `Tropos solves polynomial systems in Puiseux series, and computes tropical varieties.

A system has one polynomial or equation on each line, and may start with the headers
"base: t" and "unknowns: x, y". It comes from a file, from standard input, or from -e.
Files of Singular, Macaulay2, Gfan, PHCpack, msolve, Sage, OSCAR, Mathematica, Maple
and LaTeX are read as they are.

Exit status: 0 a complete answer, 1 the question does not apply, 2 bad input, 3 incomplete.`,
		Example: `  tropos puiseux -e 'y^2 - t^3 - t^4'`,
		Version: version(),
		Args:    explainArguments,
		// A mistyped command is the fault to report, and not the flags that follow it.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: len(args) > 0 && !strings.HasPrefix(args[0], "-")},
		RunE:               func(c *cobra.Command, _ []string) error { return c.Help() },
		SilenceErrors:      true,
		SilenceUsage:       true,
	}
	common := new(commonFlags)
	common.register(root)
	// A question needs only its own command, and making the others would take longer than a small answer.
	if len(args) > 0 && commands[args[0]] != nil && args[0] != "batch" {
		root.AddCommand(commands[args[0]](common))
	} else {
		addCommands(root, common)
	}
	if len(args) > 0 && strings.HasPrefix(args[0], cobra.ShellCompRequestCmd) {
		completeFlags(root)
	}
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		addCommands(root, common)
		return explainFlagError(c, err)
	})
	root.SetArgs(append([]string{}, args...)) // cobra reads the process's own arguments in place of nil
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	return report(stderr, root.ExecuteContext(ctx))
}

// report prints the message of err, and returns the exit status.
func report(stderr io.Writer, err error) int {
	if err == nil {
		return statusComplete
	}
	var (
		input        *tropos.InputError
		inapplicable *tropos.InapplicableError
		incomplete   *tropos.IncompleteError
	)
	message, status := paint(stderr, red, "tropos:")+" "+strings.TrimSpace(err.Error())+"\n", statusBadInput
	switch {
	case errors.As(err, &input) && input.Line > 0:
		message += "  " + input.Excerpt + "\n  " + strings.Repeat(" ", input.Caret) + paint(stderr, red, "^") + "\n"
	case errors.As(err, &inapplicable):
		status = statusInapplicable
	case errors.As(err, &incomplete):
		status = statusIncomplete
	}
	_, _ = io.WriteString(stderr, message) // there is nowhere left to report a failure
	return status
}
