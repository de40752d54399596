package cli

// --out and --slurm, for the questions whose work many processes can share.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/batch"
	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/write"
)

func (q *question) addSpreadFlags(flags *pflag.FlagSet) {
	q.spread = &batchFlags{commonFlags: q.commonFlags}
	flags.Var(command.Path(&q.spread.out), "out", "keep the work and the answer in the folder `DIR`, and go on from what is there")
	q.spread.addSlurmFlags(flags, "share the work among Slurm's nodes, over the folder of --out", "give each round `N` tasks (default 32)")
}

// isSpread reports whether the question has a folder, and refuses the flags that need one otherwise.
func (q *question) isSpread(c *cobra.Command) (_ bool, err error) {
	if q.spread == nil {
		return false, nil
	}
	c.Flags().Visit(func(flag *pflag.Flag) {
		switch {
		case strings.HasPrefix(flag.Usage, slurmOnly) && !q.spread.onSlurm:
			err = fmt.Errorf("--%s needs --slurm", flag.Name)
		case flag.Name == "checkpoint" && q.spread.out != "":
			err = errors.New("the folder of --out keeps its own checkpoint, so it takes no --checkpoint")
		case flag.Name == "plot" && q.spread.out != "":
			err = errors.New("--plot does not go with --out")
		}
	})
	if q.spread.onSlurm && q.spread.out == "" {
		err = errors.New("--slurm needs --out, a folder that the nodes share")
	}
	return q.spread.out != "", err
}

// runSpread has the batch package run the same line again, in each of its roles.
func (q *question) runSpread(ctx context.Context, c *cobra.Command, args []string) error {
	run := batch.Spread{Args: []string{q.declared.Name}, Format: q.Format, Cores: q.Options.Threads}
	if q.spread.onSlurm {
		run.Slurm = &q.spread.slurm
	}
	c.Flags().Visit(func(flag *pflag.Flag) {
		if !strings.HasPrefix(flag.Usage, slurmOnly) && !slices.Contains([]string{"out", "slurm", "expr", "timeout"}, flag.Name) {
			run.Args = append(run.Args, "--"+flag.Name+"="+flag.Value.String())
		}
	})
	input, err := q.inputText(c, args)
	if err != nil {
		return err
	}
	listener := &batchListener{w: c.ErrOrStderr()}
	defer listener.wipe()
	return q.spread.finish(c, nil, batch.RunSpread(ctx, q.spread.out, run, input, Run, batch.Streams{Out: c.OutOrStdout(), Err: c.ErrOrStderr(), Listener: listener}))
}

// maxCopiedInput is past the reader's own limit, so that the reader refuses a longer input by name.
const maxCopiedInput = 1 << 30

func (q *question) inputText(c *cobra.Command, args []string) ([]byte, error) {
	source := command.Source{Inline: q.inline, Arguments: args, Stream: c.InOrStdin()}
	switch {
	case len(q.inline) > 0 && len(args) > 0:
		return nil, errors.New("give the system either in a file or with -e, not both")
	case len(q.inline) > 0:
		return []byte(strings.Join(q.inline, "\f\n")), nil
	case source.IsStream():
		return io.ReadAll(io.LimitReader(source.Stream, maxCopiedInput))
	}
	file, err := os.Open(args[0])
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it is only read
	return io.ReadAll(io.LimitReader(file, maxCopiedInput))
}

func (f *batchFlags) step(c *cobra.Command, args []string) error {
	round, badRound := strconv.Atoi(args[3])
	index, badIndex := strconv.Atoi(args[4])
	if err := cmp.Or(badRound, badIndex); err != nil {
		return err
	}
	listener := &batchListener{w: c.ErrOrStderr()}
	return f.finish(c, nil, batch.RunStep(c.Context(), args[0], args[1], args[2], round, index, Run, batch.Streams{Out: c.OutOrStdout(), Err: c.ErrOrStderr(), Listener: listener}))
}

func (f *batchFlags) printStanding(c *cobra.Command, standing *batch.Standing) (err error) {
	if f.Format == "json" {
		err = write.JSON(c.OutOrStdout(), standing)
	} else {
		_, err = fmt.Fprint(c.OutOrStdout(), standing)
	}
	if err == nil && !standing.Complete {
		err = errors.New("there is no answer yet")
	}
	if err != nil {
		return &tropos.IncompleteError{Err: err}
	}
	return nil
}
