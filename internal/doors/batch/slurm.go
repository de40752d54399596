package batch

// What this file assumes is from sbatch(1), scontrol(1) and slurm.conf(5) of Slurm 22.05.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/run/atomicfile"
	"github.com/tropos/tropos/internal/run/lazy"
)

// Slurm says how a batch is submitted.
type Slurm struct {
	// Options are passed on to sbatch. Each is one word, such as --partition=short.
	Options []string
	// Tasks is the most in the array, and Running the most at a time. Either may be 0.
	Tasks, Running int
	Detach         bool
}

func (s *Slurm) check() error {
	if s == nil {
		return nil
	}
	for _, option := range s.Options {
		name, _, _ := strings.Cut(option, "=")
		if len(name) < 3 || !strings.HasPrefix(name, "--") || strings.ContainsAny(name, " \t") {
			return fmt.Errorf("--sbatch takes one long option at a time, such as --sbatch=--qos=long, not %q", option)
		}
		if slices.Contains([]string{"--array", "--chdir", "--wrap", "--wait", "--test-only", "--quiet"}, name) {
			return fmt.Errorf("a batch cannot be submitted with %s; see tropos batch --help", name)
		}
	}
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("--slurm needs Slurm's sbatch, which is not on the PATH; without --slurm the batch runs on this machine")
	}
	return nil
}

// ask runs one of Slurm's programs.
func ask(ctx context.Context, program string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, program, args...)
	// A user's defaults for squeue could hide the job.
	command.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "SQUEUE_") })
	out, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s failed: %s", program, cmp.Or(string(bytes.TrimSpace(exit.Stderr)), exit.String()))
	}
	return string(out), err
}

var arrayLimits = lazy.Regexp(`(?im)(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d+)`)

// arrayLimit returns the most tasks of an array that starts at 0, from what "scontrol show config" prints.
func arrayLimit(config string) int {
	const slurmsDefault = 1001
	var limits []int
	for _, match := range arrayLimits().FindAllStringSubmatch(config, -1) {
		n, _ := strconv.Atoi(match[1])
		limits = append(limits, n)
	}
	if limits == nil {
		return slurmsDefault
	}
	return slices.Min(limits)
}

// defaultTasks gives a few inputs a task each, and many a hundred to a task, since a task takes Slurm seconds to start.
func defaultTasks(inputs int) int { return min(max(32, inputs/100), 1000) }

var jobNumber = lazy.Regexp(`(?m)^(\d+)(?:;(\S+))?\s*$`)

// submit hands some inputs of a plan to Slurm, and notes the job in the plan.
func (s *Slurm) submit(ctx context.Context, f folder, plan *Plan, unfinished []Input, listener Listener) error {
	config, _ := ask(ctx, "scontrol", "show", "config") // if Slurm is out of reach, sbatch will say so
	tasks := min(len(unfinished), cmp.Or(s.Tasks, defaultTasks(len(unfinished))), arrayLimit(config))
	if tasks == 0 {
		return errors.New("this cluster has no job arrays (MaxArraySize is 0); run the batch without --slurm inside one job")
	}
	home := f.private("slurm", plan.Run)
	if err := f.writeTasks(home, *plan, unfinished, tasks); err != nil {
		return &StoppedError{err}
	}
	array := fmt.Sprint("--array=0-", tasks-1)
	if s.Running > 0 {
		array += fmt.Sprint("%", s.Running)
	}
	if ctx.Err() != nil {
		return &StoppedError{context.Cause(ctx)}
	}
	// Slurm adds to the script's log why it ended a task, unless it would take the folder's name for a pattern.
	log := filepath.Join(home, "%a.log")
	if strings.ContainsAny(home, `%\`) {
		log = os.DevNull
	}
	// The last of two options wins. A job that was submitted must be noted, so a stop waits for sbatch.
	out, err := ask(context.WithoutCancel(ctx), "sbatch", slices.Concat(
		[]string{"--job-name=tropos-" + plan.Command, "--nodes=1", "--output=" + log, "--open-mode=append"}, s.Options,
		[]string{"--parsable", array, "--chdir=" + home, filepath.Join(home, "job.sh")})...)
	match := jobNumber().FindStringSubmatch(out)
	if err != nil || match == nil {
		_ = os.RemoveAll(home) // nothing reads it
		return cmp.Or(err, fmt.Errorf("sbatch printed %q, and no job's number", out))
	}
	plan.Job = &Job{ID: match[1], Cluster: match[2], Tasks: tasks}
	listener.Note(fmt.Sprintf("submitted %s in %s as the Slurm job %s", count(len(unfinished), "input"), count(tasks, "task"), plan.Job.ID))
	if err := f.store(f.private("plan.json"), plan); err != nil {
		return &StoppedError{err}
	}
	return nil
}

// writeTasks deals the inputs out in turn, since a census lists its hard ones together. Their names stay out of the script.
func (f folder) writeTasks(home string, plan Plan, unfinished []Input, tasks int) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(home, 0o777); err != nil {
		return atomicfile.Failure(home, err)
	}
	for task := range tasks {
		plan.Inputs = nil
		for i := task; i < len(unfinished); i += tasks {
			plan.Inputs = append(plan.Inputs, unfinished[i])
		}
		if err := f.store(filepath.Join(home, fmt.Sprint(task, ".json")), plan); err != nil {
			return err
		}
	}
	// With exec, Slurm's SIGTERM reaches the batch and not a shell.
	script := fmt.Sprintf(`#!/bin/sh
exec >>%s/"$SLURM_ARRAY_TASK_ID".log 2>&1
exec %s batch task %s %s "$SLURM_ARRAY_TASK_ID"
`, quote(home), quote(program), quote(f.path), quote(plan.Run))
	return atomicfile.Write(filepath.Join(home, "job.sh"), []byte(script))
}

func quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }

// RunTask does one task of a job array. Slurm starts a requeued task from the beginning, so it skips what this run has
// settled. A crash is not settled, since the end of the task may have been its cause.
func RunTask(ctx context.Context, dir, run, task string, listener Listener) error {
	f, plan := folder{dir, dir}, new(Plan)
	if err := restore(f.private("slurm", run, task+".json"), plan); err != nil {
		return err
	}
	unfinished := slices.DeleteFunc(slices.Clone(plan.Inputs), func(input Input) bool {
		r := f.standing(plan, input)
		return r.Status == Complete || r.Run == plan.Run && r.Status != Crashed
	})
	workers, each := plan.share(len(unfinished))
	listener.Note(fmt.Sprintf("%d of %s to do, %d at a time on %s each", len(unfinished), count(len(plan.Inputs), "input"), workers, count(each.Threads, "core")))
	if err := f.work(ctx, plan, unfinished, listener); err != nil {
		return &StoppedError{err}
	}
	return nil
}
