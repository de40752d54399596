// Package batch runs one command on many inputs, on this machine or as a Slurm job array.
//
// Inputs run in worker processes, since only a process can be held to a memory limit, or be killed when it hangs. A
// worker lives on for the next input while all goes well, which is what makes small inputs cheap.
//
// An answer counts as done only if its record names the present input and flags, and the hash of the answer's present
// bytes. So no kill, power cut or second writer can make a wrong answer pass, whatever the order of the writes.
package batch

import (
	"context"
	"crypto/rand"
	"fmt"
	"time"
)

// Plan is one run of a batch, or the part of it that one Slurm task has.
type Plan struct {
	Version int    `json:"version"`
	Run     string `json:"run"`
	Command string `json:"command"`
	// Flags are those that an answer depends on.
	Flags []string `json:"flags"`
	// Files are those that the flags name.
	Files       []string `json:"files,omitempty"`
	Checkpoints bool     `json:"checkpoints"`
	Limits
	// Job is the Slurm job that has the inputs, if there is one.
	Job    *Job    `json:"job,omitempty"`
	Inputs []Input `json:"inputs"`
}

// Limits says what the inputs may use. A zero leaves the choice to the machine, and is no limit for the time.
type Limits struct {
	Cores   int           `json:"cores"`   // for all together
	Threads int           `json:"threads"` // for each, like the rest
	Time    time.Duration `json:"nanoseconds"`
	Memory  int64         `json:"bytes"`
}

// Listener hears how a batch goes, one call at a time.
type Listener interface {
	Note(text string)
	Progress(stage string, done, total int)
}

// StoppedError says why a batch that had started did not get through its inputs.
type StoppedError struct{ Err error }

func (e *StoppedError) Error() string { return e.Err.Error() }

func (e *StoppedError) Unwrap() error { return e.Err }

// Run does those inputs of a plan that have no complete answer in dir, on Slurm if that is not nil.
// With a StoppedError it may also return a summary.
func Run(ctx context.Context, dir string, plan Plan, slurm *Slurm, listener Listener) (*Summary, error) {
	if err := slurm.check(); err != nil {
		return nil, err
	}
	f, err := makeFolder(dir, plan.Inputs)
	if err != nil {
		return nil, err
	}
	unlock, err := f.claim(ctx, slurm == nil || !slurm.Detach, listener)
	if err != nil {
		return nil, err
	}
	defer unlock()
	plan.Version, plan.Run = version, time.Now().UTC().Format("20060102-150405-")+rand.Text()[:6]
	var unfinished []Input
	for _, input := range plan.Inputs {
		if ctx.Err() != nil {
			return nil, &StoppedError{context.Cause(ctx)}
		}
		if !f.done(&plan, input) {
			unfinished = append(unfinished, input)
		}
	}
	if done := len(plan.Inputs) - len(unfinished); done > 0 {
		listener.Note(fmt.Sprintf("%d of %s done before", done, count(len(plan.Inputs), "input")))
	}
	if err := f.start(&plan); err != nil {
		return nil, &StoppedError{err}
	}
	var tasks []taskState
	switch {
	case len(unfinished) == 0:
	case slurm == nil:
		err = f.work(ctx, &plan, unfinished, listener)
	default:
		if err := slurm.submit(ctx, f, &plan, unfinished, listener); err != nil || slurm.Detach {
			return nil, err
		}
		tasks, err = plan.Job.await(ctx, listener)
	}
	summary := f.summarize(&plan, tasks)
	if failure := f.writeSummary(summary); err == nil {
		err = failure
	}
	if err != nil {
		return summary, &StoppedError{err}
	}
	return summary, nil
}

// Status says how the last batch in dir stands. Unless that is running here, it also renews summary.csv.
func Status(ctx context.Context, dir string, listener Listener) (*Summary, error) {
	f := folder{dir, dir}
	if _, err := f.lastPlan(); err != nil {
		return nil, err
	}
	unlock, free := f.tryLock()
	defer unlock()
	plan, err := f.lastPlan()
	if err != nil {
		return nil, err
	}
	tasks, err := plan.Job.tasks(ctx)
	if err != nil {
		listener.Note(err.Error())
	}
	summary := f.summarize(plan, tasks)
	summary.Running = summary.Running || !free
	if free {
		if err := f.writeSummary(summary); err != nil {
			listener.Note(err.Error())
		}
	}
	return summary, nil
}

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
