package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/batch"
	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/write"
)

type batchFlags struct {
	*commonFlags
	out, list, memory string
	crossings         string
	onSlurm           bool
	slurm             batch.Slurm
}

// passedOn are the options that sbatch has under the same names.
var passedOn = [][2]string{
	{"partition", "run in the partition of this `NAME`"},
	{"account", "charge the account of this `NAME`"},
	{"time", "give each task this `TIME`, such as 4:00:00 or 2-0"},
	{"cpus-per-task", "give each task `N` CPUs"},
	{"mem", "give each task this `SIZE` of memory"},
}

func batchCommand(common *commonFlags) *cobra.Command {
	f := batchFlags{commonFlags: common}
	c := &cobra.Command{
		Use:   "batch COMMAND FILE... --out DIR [--slurm] [-- COMMAND's flags]",
		Short: "Run a command on many inputs, here or on a Slurm cluster",
		Long: `Run a command on files, on folders of files, or on knots' names and codes. The JSON answer for NAME.EXT goes to
DIR/NAME.json, and how each input ended to DIR/summary.csv. The same line again does only what is missing,
incomplete or changed, and goes on from checkpoints.

--timeout limits each input: 1h by default, or none. --threads is the cores for the whole batch,
and after -- for each input.`,
		Example: `  tropos batch knot 4_1 5_2 6_1 --out knots --timeout 10m -- --polynomial
  tropos batch status knots`,
		Args: cobra.ArbitraryArgs,
		RunE: f.run,
	}
	flags := c.Flags()
	flags.Var(command.Path(&f.out), "out", "write the answers to the folder `DIR`")
	flags.Var(command.Path(&f.list), "files-from", "also take the inputs that `FILE` lists, one on a line; - is standard input")
	flags.StringVar(&f.crossings, "crossings", "", "with knot, also take all prime knots whose crossings lie in this `RANGE`, such as 3..10 or 8")
	flags.StringVar(&f.memory, "memory", "", "limit each input to this `SIZE`, such as 4G (default an equal share)")
	f.addSlurmFlags(flags, "run as a Slurm job array, over a folder that the nodes share", "group the inputs into at most `N` tasks")
	c.AddCommand(&cobra.Command{
		Use:   "status DIR",
		Short: "Say how the batch or the question in a folder stands, and renew its summary.csv",
		RunE:  f.status,
	}, &cobra.Command{
		Use: "worker", Hidden: true, Args: cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error { return batch.Serve(c.InOrStdin(), c.OutOrStdout(), Run) },
	}, &cobra.Command{
		Use: "step DIR RUN STEP ROUND INDEX", Hidden: true, Args: cobra.ExactArgs(5), RunE: f.step,
	}, &cobra.Command{
		Use: "task DIR RUN INDEX", Hidden: true, Args: cobra.ExactArgs(3),
		RunE: func(c *cobra.Command, args []string) error {
			listener := &batchListener{w: c.ErrOrStderr()}
			defer listener.wipe()
			return f.finish(c, nil, batch.RunTask(c.Context(), args[0], args[1], args[2], listener))
		},
	})
	return c
}

func (f *batchFlags) addSlurmFlags(flags *pflag.FlagSet, help, tasksHelp string) {
	flags.BoolVar(&f.onSlurm, "slurm", false, help)
	slurm := pflag.NewFlagSet("", pflag.ContinueOnError)
	slurm.BoolVar(&f.slurm.Detach, "detach", false, "return at once; tropos batch status DIR reports later")
	slurm.Var(command.Count(&f.slurm.Tasks), "tasks", tasksHelp)
	slurm.Var(command.Count(&f.slurm.Running), "max-running", "run at most `N` tasks at a time")
	slurm.Func("sbatch", "pass any long `OPTION` on, as in --sbatch=--qos=long; may be repeated", f.passOn(""))
	for _, option := range passedOn {
		slurm.Func(option[0], option[1], f.passOn("--"+option[0]+"="))
	}
	slurm.VisitAll(func(flag *pflag.Flag) { flag.Usage = slurmOnly + flag.Usage })
	flags.AddFlagSet(slurm)
}

const slurmOnly = "with --slurm, "

func (f *batchFlags) passOn(prefix string) func(string) error {
	return func(value string) error {
		f.slurm.Options = append(f.slurm.Options, prefix+value)
		return nil
	}
}

func (f *batchFlags) run(c *cobra.Command, args []string) error {
	var own []string
	if dash := c.ArgsLenAtDash(); dash >= 0 {
		args, own = args[:dash], args[dash:]
	}
	if len(args) == 0 || f.out == "" {
		return errors.New("batch needs a command, its inputs and --out, as in: tropos batch knot census --out answers")
	}
	plan, err := f.plan(c, args[0], own)
	if err != nil {
		return err
	}
	listed, err := f.listed(c.InOrStdin())
	if err != nil {
		return fmt.Errorf("--files-from: %w", err)
	}
	census, err := f.census(plan.Command)
	if err != nil {
		return err
	}
	given := slices.Concat(args[1:], listed, census)
	builtIn, err := knotsAmong(c.Context(), plan.Command, given)
	if err != nil {
		return err
	}
	if plan.Inputs, err = batch.Inputs(given, builtIn, f.out); err != nil {
		return err
	}
	var slurm *batch.Slurm
	if f.onSlurm {
		slurm = &f.slurm
	}
	listener := &batchListener{w: c.ErrOrStderr()}
	summary, err := batch.Run(c.Context(), f.out, plan, slurm, listener)
	listener.wipe()
	return f.finish(c, summary, err)
}

func (f *batchFlags) listed(stdin io.Reader) ([]string, error) {
	switch f.list {
	case "":
		return nil, nil
	case "-":
		return batch.ReadList(stdin)
	}
	file, err := os.Open(f.list)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it is only read
	return batch.ReadList(file)
}

func (f *batchFlags) status(c *cobra.Command, args []string) error {
	if len(args) != 1 {
		return errors.New("batch status takes one folder, the batch's --out")
	}
	if err := f.checkFormat(); err != nil {
		return err
	}
	if standing, err := batch.SpreadStatus(c.Context(), args[0]); err != nil {
		return err
	} else if standing != nil {
		return f.printStanding(c, standing)
	}
	summary, err := batch.Status(c.Context(), args[0], &batchListener{w: c.ErrOrStderr()})
	return f.finish(c, summary, err)
}

// checkFormat is for the summary. Answers are always JSON.
func (f *batchFlags) checkFormat() error {
	f.Format = strings.ToLower(f.Format)
	if f.Format != "text" && f.Format != "json" {
		return badChoice("format", f.Format, []string{"json", "text"})
	}
	return nil
}

// finish prints the summary if there is one, and returns the error that gives the exit status.
func (f *batchFlags) finish(c *cobra.Command, summary *batch.Summary, err error) error {
	if summary != nil {
		var failure error
		if f.Format == "json" {
			failure = write.JSON(c.OutOrStdout(), summary)
		} else {
			_, failure = fmt.Fprint(c.OutOrStdout(), summary)
		}
		switch {
		case err != nil:
		case failure != nil:
			return &tropos.IncompleteError{Err: fmt.Errorf("cannot write the summary: %w", failure)}
		case !summary.Complete && summary.Running:
			return &tropos.IncompleteError{Err: errors.New("the batch is still running")}
		case !summary.Complete:
			return &tropos.IncompleteError{Err: errors.New("not every input has a complete answer; the batch's line again tries only those")}
		}
	}
	if _, stopped := errors.AsType[*batch.StoppedError](err); stopped {
		return &tropos.IncompleteError{Err: err}
	}
	return err
}
