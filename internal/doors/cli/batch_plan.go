package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/docker/go-units"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/batch"
)

// plan checks the batch's flags and the command's own, so that a mistake is reported once and not for every input.
func (f *batchFlags) plan(c *cobra.Command, name string, own []string) (plan batch.Plan, err error) {
	var names []string
	for _, command := range c.Root().Commands() {
		if command.Annotations[formatsKey] != "" {
			names = append(names, command.Name())
		}
	}
	if !slices.Contains(names, name) {
		return plan, errors.New("the command of a batch" + strings.TrimPrefix(badChoice("", name, names).Error(), "--"))
	}
	plan.Command, plan.Cores = name, f.options.Threads
	// A flag of every command may also stand before the two dashes.
	var given [][2]string
	c.Flags().Visit(func(flag *pflag.Flag) {
		if strings.HasPrefix(flag.Usage, slurmOnly) && !f.onSlurm {
			err = fmt.Errorf("--%s needs --slurm", flag.Name)
		} else if c.InheritedFlags().Lookup(flag.Name) != nil && flag.Name != "threads" && flag.Name != "format" {
			given = append(given, [2]string{flag.Name, flag.Value.String()})
		}
	})
	if err = cmp.Or(err, f.checkFormat()); err != nil {
		return plan, err
	}
	// Parsing the command's flags overwrites those that all commands share.
	defer func(format string) { f.format = format }(f.format)
	f.options.Threads = 0
	command, _, _ := c.Root().Find([]string{name})
	command.InheritedFlags() // this merges them into Flags
	flags := command.Flags()
	if err := flags.ParseAll(own, func(flag *pflag.Flag, value string) error {
		given = append(given, [2]string{flag.Name, value})
		return flags.Set(flag.Name, value)
	}); errors.Is(err, pflag.ErrHelp) {
		return plan, fmt.Errorf("%s --help lists the flags that may follow --", command.CommandPath())
	} else if err != nil {
		return plan, explainFlagError(command, err)
	}
	if flags.NArg() > 0 {
		return plan, fmt.Errorf("after -- come the flags of %s, and %q is none; inputs come before it", name, flags.Arg(0))
	}
	if conventions := flagValues["convention"]; !slices.Contains(conventions, strings.ToLower(f.convention)) {
		return plan, badChoice("convention", f.convention, conventions)
	}
	plan.Checkpoints = flags.Lookup("checkpoint") != nil
	if plan.Flags, err = answerFlags(given); err != nil {
		return plan, err
	}
	return plan, f.limits(&plan.Limits)
}

// answerFlags returns the flags that an answer depends on, written in one way.
func answerFlags(given [][2]string) (flags []string, _ error) {
	slices.SortStableFunc(given, func(a, b [2]string) int { return cmp.Compare(a[0], b[0]) })
	for _, flag := range given {
		switch name, value := flag[0], flag[1]; {
		case name == "checkpoint":
			return nil, errors.New("a batch keeps its own checkpoints, so it takes no --checkpoint")
		case name == "format" && !strings.EqualFold(value, "json"):
			return nil, fmt.Errorf("a batch's answers are JSON, not %q", value)
		case slices.Contains([]string{"expr", "list", "plot", "amoeba", "view"}, name):
			return nil, fmt.Errorf("--%s does not apply to a batch", name)
		case name != "format" && name != "threads" && name != "timeout":
			flags = append(flags, "--"+name+"="+value)
		}
	}
	return flags, nil
}

func (f *batchFlags) limits(limits *batch.Limits) error {
	const maxCores = 1024
	if limits.Threads = f.options.Threads; min(limits.Cores, limits.Threads) < 0 || max(limits.Cores, limits.Threads) > maxCores {
		return fmt.Errorf("--threads must lie between 0 and the limit of %d", maxCores)
	}
	if f.memory != "" {
		var err error
		if limits.Memory, err = units.RAMInBytes(f.memory); err != nil || limits.Memory < batch.MinMemory {
			return fmt.Errorf("--memory must be a size such as 500M or 4G, and at least %dM, not %q", batch.MinMemory>>20, f.memory)
		}
	}
	if f.timeout = cmp.Or(f.timeout, "1h"); f.timeout == "none" {
		return nil
	}
	_, cancel, err := f.deadline(context.Background())
	if err != nil {
		return err
	}
	cancel()
	if limits.Time, err = time.ParseDuration(f.timeout); err != nil {
		limits.Time, err = time.ParseDuration(f.timeout + "s")
	}
	return err
}

// batchListener shows a bar on a terminal. A log gets a line now and then.
type batchListener struct {
	w      io.Writer
	listen func(tropos.Progress)
	stop   func()
	last   time.Time
	done   int
}

func (l *batchListener) Note(text string) {
	l.wipe()
	_, _ = fmt.Fprintln(l.w, "tropos:", text) // there is nowhere to report a failure
}

func (l *batchListener) Progress(stage string, done, total int) {
	const pause = 10 * time.Second
	if l.stop == nil {
		l.listen, l.stop = showProgress(l.w, stage)
		l.last, l.done = time.Now(), done
	}
	if l.listen != nil {
		l.listen(tropos.Progress{Stage: stage, Done: int64(done), Total: int64(total)})
	} else if done != l.done && time.Since(l.last) > pause {
		l.last, l.done = time.Now(), done
		_, _ = fmt.Fprintf(l.w, "tropos: %d of %d %s\n", done, total, stage)
	}
}

func (l *batchListener) wipe() {
	if l.stop != nil {
		l.stop()
		l.stop = nil
	}
}
