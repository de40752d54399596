package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

// commonFlags are the flags of every command.
type commonFlags struct {
	inline     []string
	roles      tropos.Roles
	options    tropos.Options
	format     string
	convention string
	timeout    string
}

func (f *commonFlags) register(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringArrayVarP(&f.inline, "expr", "e", nil, "a `POLYNOMIAL` or header, in place of a file; may be repeated")
	flags.Var(list{&f.roles.Unknowns}, "unknowns", "the `NAMES` of the coordinates, in order")
	flags.Var(list{&f.roles.Base}, "base", "the `NAMES` of the series' variables")
	flags.Var(list{&f.roles.Params}, "params", "the `NAMES` of a family's parameters")
	flags.StringVar(&f.format, "format", "text", "the answer's `FORMAT`: text, json, latex, singular or m2; gfan for a fan")
	flags.StringVar(&f.convention, "convention", "min", "a tropical point is the valuations (min) or minus them (max): `min|max`")
	flags.IntVar(&f.options.Threads, "threads", 0, "use `N` cores (default all)")
	flags.Uint64Var(&f.options.Seed, "seed", 0, "vary the random choices by `N`")
	flags.StringVar(&f.timeout, "timeout", "", "stop after this `TIME`, such as 30s or 5m, and print what was found")
}

// askSystem makes a command read a system, ask its question and print the answer.
func askSystem[A any](f *commonFlags, c *cobra.Command, question func(context.Context, *tropos.System) (*A, error)) *cobra.Command {
	return ask(f, c, func(ctx context.Context, args []string) (*tropos.System, error) {
		return f.readSystem(ctx, c.InOrStdin(), args)
	}, question)
}

// ask is askSystem for any kind of input. An answer is nil if there is nothing to print.
func ask[I, A any](f *commonFlags, c *cobra.Command, read func(context.Context, []string) (I, error), question func(context.Context, I) (*A, error)) *cobra.Command {
	c.Args, c.Annotations = explainArguments, map[string]string{formatsKey: strings.Join(write.Formats[A](), " ")}
	picture := plotFlags[A](c)
	c.RunE = func(c *cobra.Command, args []string) error {
		if err := picture.check(); err != nil {
			return err
		}
		f.format, f.convention = strings.ToLower(f.format), strings.ToLower(f.convention)
		if formats := write.Formats[A](); !slices.Contains(formats, f.format) {
			return badChoice("format", f.format, formats)
		}
		if conventions := flagValues["convention"]; !slices.Contains(conventions, f.convention) {
			return badChoice("convention", f.convention, conventions)
		}
		ctx, cancel, err := f.deadline(c.Context())
		if err != nil {
			return err
		}
		defer cancel()
		if threads, ok := ctx.Value(threadsKey{}).(chan<- int); ok {
			threads <- f.options.Threads
		}
		stop := func() {}
		if len(f.inline) == 0 && (len(args) == 0 || args[0] == "-") && terminalWidth(c.InOrStdin()) > 0 {
			c.PrintErrln("tropos: type the input, and end it with Ctrl-D (on Windows, Ctrl-Z and Enter)")
		} else {
			_, stop = showProgress(c.ErrOrStderr(), "reading")
		}
		input, err := read(ctx, args)
		stop()
		var answer any
		if incomplete := new(tropos.IncompleteError); errors.As(err, &incomplete) {
			answer = write.Unread(incomplete.Err)
		} else if err == nil {
			var found *A
			f.options.Progress, stop = showProgress(c.ErrOrStderr(), "working")
			found, err = question(ctx, input)
			if stop(); found != nil {
				answer = found
			}
		}
		if answer != nil {
			if failure := write.Answer(c.OutOrStdout(), f.format, answer); failure != nil {
				return &tropos.IncompleteError{Err: fmt.Errorf("cannot write the answer: %w", failure)}
			}
			if failure := picture.draw(ctx, input, answer); err == nil {
				err = failure
			} else if failure != nil {
				c.PrintErrln("tropos:", failure)
			}
		}
		return err
	}
	return c
}

func (f *commonFlags) deadline(ctx context.Context) (context.Context, context.CancelFunc, error) {
	if f.timeout == "" {
		return ctx, func() {}, nil
	}
	text := f.timeout
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return nil, nil, fmt.Errorf("--timeout must be a positive time such as 30s or 5m, not %q", f.timeout)
	}
	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("time ran out after %v", limit))
	return ctx, cancel, nil
}

func (f *commonFlags) readSystem(ctx context.Context, stdin io.Reader, args []string) (*tropos.System, error) {
	switch {
	case len(f.inline) > 0 && len(args) > 0:
		return nil, errors.New("give the system either in a file or with -e, not both")
	case len(f.inline) > 0:
		// A form feed keeps one -e from running on into the next.
		return tropos.Parse(ctx, strings.NewReader(strings.Join(f.inline, "\f\n")), f.roles)
	case len(args) == 0 || args[0] == "-":
		return tropos.Parse(ctx, stdin, f.roles)
	}
	file, err := os.Open(args[0])
	if errors.Is(err, os.ErrNotExist) && strings.ContainsAny(args[0], "^+*=") {
		return nil, fmt.Errorf("%w; to give a polynomial, put -e before it", err)
	} else if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it is only read
	return tropos.Parse(ctx, file, f.roles)
}
