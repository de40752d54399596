package cli

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/run/task"
)

// commonFlags are the flags of every command.
type commonFlags struct {
	command.Settings
	inline []string
}

func (f *commonFlags) register(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringArrayVarP(&f.inline, "expr", "e", nil, "a `POLYNOMIAL` or header, in place of a file; may be repeated")
	addFlags(flags, f.RoleOptions())
	addFlags(flags, f.SharedOptions())
}

func addFlags(flags *pflag.FlagSet, options []command.Option) {
	for _, o := range options {
		flag := flags.VarPF(o.Value, o.Name, "", o.Help)
		flag.NoOptDefVal = o.Bare
		if o.Value.Type() == "bool" {
			flag.NoOptDefVal = "true"
		}
		if words := slices.Concat(o.Choices, o.Suggestions); words != nil {
			flag.Annotations = map[string][]string{offerKey: words}
		}
	}
}

// checkChoices takes the format and the convention in either case.
func (f *commonFlags) checkChoices(c *cobra.Command, formats []string) error {
	f.Format, f.Convention = strings.ToLower(f.Format), strings.ToLower(f.Convention)
	if !slices.Contains(formats, f.Format) {
		return badChoice("format", f.Format, formats)
	}
	if c.Flags().Changed("convention") && !slices.Contains(command.Conventions, f.Convention) {
		return badChoice("convention", f.Convention, command.Conventions)
	}
	return nil
}

// timeLimit reads --timeout, where a bare number counts seconds.
func (f *commonFlags) timeLimit() (time.Duration, error) {
	text := f.Timeout
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return 0, fmt.Errorf("--timeout must be a positive time such as 30s or 5m, not %q", f.Timeout)
	}
	return limit, nil
}

func (f *commonFlags) deadline(ctx context.Context) (context.Context, context.CancelFunc, error) {
	if f.Timeout == "" {
		return ctx, func() {}, nil
	}
	limit, err := f.timeLimit()
	if err != nil {
		return nil, nil, err
	}
	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("time ran out after %v", limit))
	return ctx, cancel, nil
}

// begin returns the context of a question: it ends at the deadline, and holds reading and drawing to the memory too.
func (f *commonFlags) begin(ctx context.Context) (context.Context, context.CancelFunc, error) {
	if options, ok := ctx.Value(optionsKey{}).(chan<- tropos.Options); ok {
		select {
		case options <- f.Options:
		default: // a question with a folder has sent them before it runs again
		}
	}
	return f.deadline(task.WithMemory(ctx, f.Options.Memory))
}
