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
	"github.com/tropos/tropos/internal/doors/batch"
	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/write"
	"github.com/tropos/tropos/internal/run/task"
)

// The exit statuses.
const (
	statusComplete = iota
	statusInapplicable
	statusBadInput
	statusIncomplete
)

// addCommands gives the root the questions that it lacks, and the commands that are no questions.
func addCommands(root *cobra.Command, common *commonFlags) {
	has := func(name string) bool {
		return slices.ContainsFunc(root.Commands(), func(c *cobra.Command) bool { return c.Name() == name })
	}
	for _, name := range command.Names() {
		if !has(name) {
			root.AddCommand(questionCommand(command.New(name), common))
		}
	}
	if !has("batch") {
		root.AddCommand(batchCommand(common), serveCommand(), pipeCommand(), &cobra.Command{
			Use: "commands", Short: "Describe every question and its options in JSON, for programs", Args: cobra.NoArgs,
			Example: "  tropos commands",
			RunE:    func(c *cobra.Command, _ []string) error { return write.JSON(c.OutOrStdout(), command.Catalogue()) },
		})
	}
}

type optionsKey struct{}

// WithOptions has a question's options sent to a channel that has room for them, before its input is read.
func WithOptions(ctx context.Context, options chan<- tropos.Options) context.Context {
	return context.WithValue(ctx, optionsKey{}, options)
}

// Run runs one command line and returns its exit status. When ctx ends, it prints what it has found.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "tropos",
		Short: "Solve polynomial systems in Puiseux series, and compute tropical varieties",
		Long: `Tropos solves polynomial systems in Puiseux series, and computes tropical varieties.

A system has one polynomial or equation on each line, and may start with the headers
"base: t" and "unknowns: x, y". It comes from a file, from standard input, or from -e.
Files of Singular, Macaulay2, Gfan, PHCpack, msolve, Sage, OSCAR, Magma, Mathematica,
Maple, Bertini, HomotopyContinuation.jl and LaTeX are read as they are.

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
	switch {
	case len(args) > 0 && slices.Contains(command.Names(), args[0]):
		root.AddCommand(questionCommand(command.New(args[0]), common))
	case len(args) > 0 && args[0] == "pipe":
		root.AddCommand(pipeCommand())
	default:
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
	var err error
	if unwound := task.Catch(func() { err = root.ExecuteContext(ctx) }); unwound != nil {
		err = &tropos.IncompleteError{Err: unwound} // while an answer was put together, outside any task's Run
	}
	return report(stderr, err, common.Explain)
}

// report prints the message of err, and returns the exit status.
func report(stderr io.Writer, err error, explain bool) int {
	if err == nil {
		return statusComplete
	}
	if status, said := errors.AsType[batch.ExitError](err); said {
		return int(status)
	}
	var (
		fault        *task.FaultError
		input        *tropos.InputError
		inapplicable *tropos.InapplicableError
		incomplete   *tropos.IncompleteError
	)
	message, status := paint(stderr, red, "tropos:")+" "+strings.TrimSpace(err.Error())+"\n", statusBadInput
	switch {
	case errors.As(err, &fault):
		message, status = paint(stderr, red, "tropos:")+" "+fault.Error()+"\n", statusIncomplete
		if explain {
			message += string(fault.Stack)
		} else {
			message += "This is a fault of Tropos, and not of the input. For a report, --explain adds its stack.\n"
		}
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
