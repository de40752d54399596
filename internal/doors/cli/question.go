package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/write"
)

// question is a declared command on the command line.
type question struct {
	*commonFlags
	declared *command.Command
	picture  *picture
	list     bool
	spread   *batchFlags // if the command is shared
}

func questionCommand(declared *command.Command, common *commonFlags) *cobra.Command {
	q := &question{commonFlags: common, declared: declared}
	c := &cobra.Command{
		Use: declared.Name + " " + declared.Usage, Short: declared.Short, Long: declared.Long, Example: declared.Example,
		Args: explainArguments, RunE: q.run, Annotations: map[string]string{offerKey: strings.Join(declared.Formats, " ")},
	}
	addFlags(c.Flags(), declared.Options)
	if declared.Shared {
		q.addSpreadFlags(c.Flags())
	}
	q.picture = plotFlag(c, declared)
	if names := declared.Input.Names; names != nil {
		c.Flags().BoolVar(&q.list, "list", false, "list the names of the "+declared.Input.Kind+"s that are built in")
		c.ValidArgsFunction = func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return names(), cobra.ShellCompDirectiveDefault
		}
	}
	return c
}

func (q *question) run(c *cobra.Command, args []string) error {
	if q.list {
		return q.listNames(c, args)
	}
	if err := cmp.Or(q.picture.check(), q.checkChoices(c, q.declared.Formats)); err != nil {
		return err
	}
	ctx, cancel, err := q.begin(c.Context())
	if err != nil {
		return err
	}
	defer cancel()
	if spread, err := q.isSpread(c); err != nil {
		return err
	} else if spread {
		return q.runSpread(ctx, c, args)
	}
	var answer any
	input, err := q.read(ctx, c, args)
	if incomplete, stopped := errors.AsType[*tropos.IncompleteError](err); stopped {
		answer = write.Unread(incomplete.Err)
	} else if err == nil {
		printNotes(c, input)
		answer, err = q.ask(ctx, c, input)
	}
	if answer == nil {
		return err
	}
	if failure := printAnswer(ctx, c.OutOrStdout(), q.declared, q.Format, answer); failure != nil {
		return &tropos.IncompleteError{Err: errors.Join(fmt.Errorf("cannot write the answer: %w", failure), errors.Unwrap(err))}
	}
	failure := q.picture.draw(ctx, input, answer)
	if err != nil && failure != nil {
		c.PrintErrln("tropos:", failure)
	}
	return cmp.Or(err, failure)
}

func (q *question) read(ctx context.Context, c *cobra.Command, args []string) (any, error) {
	source := command.Source{Inline: q.inline, Arguments: args, Stream: c.InOrStdin()}
	if source.IsStream() && terminalWidth(source.Stream) > 0 {
		c.PrintErrln("tropos: type the input, and end it with Ctrl-D (on Windows, Ctrl-Z and Enter)")
	} else {
		_, stop := showProgress(c.ErrOrStderr(), "reading")
		defer stop()
	}
	return q.declared.Read(ctx, source, q.Roles)
}

// printNotes tells what was left out of a system, or guessed.
func printNotes(c *cobra.Command, input any) {
	if system, ok := input.(*tropos.System); ok {
		for _, note := range system.Notes() {
			c.PrintErrln("tropos: note:", note)
		}
	}
}

func (q *question) ask(ctx context.Context, c *cobra.Command, input any) (any, error) {
	if q.Explain { // its lines would tear a bar
		q.Options.Explain = func(line string) { c.PrintErrln(line) }
	} else {
		listen, stop := showProgress(c.ErrOrStderr(), "working")
		defer stop()
		q.Options.Progress = listen
	}
	return q.declared.Ask(ctx, input, &q.Settings)
}

func (q *question) listNames(c *cobra.Command, args []string) error {
	names := q.declared.Input.Names()
	switch {
	case len(args) > 0:
		return errors.New("--list takes no " + q.declared.Input.Kind)
	case strings.EqualFold(q.Format, "json"):
		return write.JSON(c.OutOrStdout(), names)
	}
	_, err := fmt.Fprintln(c.OutOrStdout(), strings.Join(names, "\n"))
	return err
}
