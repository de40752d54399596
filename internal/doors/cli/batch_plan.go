package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/docker/go-units"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/batch"
	"github.com/tropos/tropos/internal/doors/command"
)

// plan checks the batch's flags and the command's own, so that a mistake is reported once and not for every input.
func (f *batchFlags) plan(c *cobra.Command, name string, own []string) (plan batch.Plan, err error) {
	names := command.Names()
	if !slices.Contains(names, name) {
		return plan, errors.New("the command of a batch" + strings.TrimPrefix(badChoice("", name, names).Error(), "--"))
	}
	plan.Command, plan.Cores = name, f.Options.Threads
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
	defer func(format string) { f.Format = format }(f.Format)
	f.Options.Threads = 0
	question, _, _ := c.Root().Find([]string{name})
	question.InheritedFlags() // this merges them into Flags
	flags := question.Flags()
	if err := flags.ParseAll(own, func(flag *pflag.Flag, value string) error {
		if strings.HasPrefix(flag.Usage, slurmOnly) {
			return fmt.Errorf("--%s is a flag of the batch, and comes before --", flag.Name)
		}
		if flag.Name == "memory" { // on either side of the dashes it limits each input
			f.memory = value
			return nil
		}
		if flag.Value.Type() == "files" { // a task of Slurm runs in another folder
			path, err := filepath.Abs(value)
			if err != nil {
				return err
			}
			value, plan.Files = path, append(plan.Files, path)
		}
		given = append(given, [2]string{flag.Name, value})
		return flags.Set(flag.Name, value)
	}); errors.Is(err, pflag.ErrHelp) {
		return plan, fmt.Errorf("%s --help lists the flags that may follow --", question.CommandPath())
	} else if err != nil {
		return plan, explainFlagError(question, err)
	}
	if flags.NArg() > 0 {
		return plan, fmt.Errorf("after -- come the flags of %s, and %q is none; inputs come before it", name, flags.Arg(0))
	}
	if f.Convention != "" && !slices.Contains(command.Conventions, strings.ToLower(f.Convention)) {
		return plan, badChoice("convention", f.Convention, command.Conventions)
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
		case slices.Contains([]string{"expr", "explain", "list", "plot", "amoeba", "view", "out", "slurm"}, name):
			return nil, fmt.Errorf("--%s does not apply to a batch", name)
		case name != "format" && name != "threads" && name != "timeout":
			flags = append(flags, "--"+name+"="+value)
		}
	}
	return flags, nil
}

func (f *batchFlags) limits(limits *batch.Limits) error {
	const maxCores = 1024
	if limits.Threads = f.Options.Threads; min(limits.Cores, limits.Threads) < 0 || max(limits.Cores, limits.Threads) > maxCores {
		return fmt.Errorf("--threads must lie between 0 and the limit of %d", maxCores)
	}
	if f.memory != "" {
		var err error
		if limits.Memory, err = units.RAMInBytes(f.memory); err != nil || limits.Memory < batch.MinMemory {
			return fmt.Errorf("--memory must be a size such as 500M or 4G, and at least %dM, not %q", batch.MinMemory>>20, f.memory)
		}
	}
	if f.Timeout = cmp.Or(f.Timeout, "1h"); f.Timeout == "none" {
		return nil
	}
	var err error
	limits.Time, err = f.timeLimit()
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
