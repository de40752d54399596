package batch

// What this file assumes is from sbatch(1), scontrol(1) and slurm.conf(5) of Slurm 22.05.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/run/atomicfile"
	"github.com/tropos/tropos/internal/run/lazy"
)

// Slurm says how a batch is submitted.
type Slurm struct {
	// Options are passed on to sbatch. Each is one word, such as --partition=short.
	Options []string `json:"options"`
	// Tasks is the most in the array, and Running the most at a time. Either may be 0.
	Tasks   int  `json:"tasks"`
	Running int  `json:"running"`
	Detach  bool `json:"-"`
}

// defaultTasks gives a few inputs a task each, and many a hundred to a task, since a task takes Slurm seconds to start.
func defaultTasks(inputs int) int { return min(max(32, inputs/100), 1000) }

var jobNumber = lazy.Regexp(`(?m)^(\d+)(?:;(\S+))?\s*$`)

// submit hands some inputs of a plan to Slurm, and notes the job in the plan.
func (s *Slurm) submit(ctx context.Context, f folder, plan *Plan, unfinished []Input, listener Listener) error {
	tasks := min(len(unfinished), cmp.Or(s.Tasks, defaultTasks(len(unfinished))), s.arrayLimit(ctx))
	if tasks == 0 {
		return errors.New("this cluster has no job arrays (MaxArraySize is 0); run the batch without --slurm inside one job")
	}
	home := f.private("slurm", plan.Run)
	if err := f.writeTasks(home, *plan, unfinished, tasks); err != nil {
		return &StoppedError{err}
	}
	job, err := s.sbatch(ctx, plan.Command, home, "", "job.sh", tasks)
	if err != nil {
		_ = os.RemoveAll(home) // nothing reads it
		return err
	}
	plan.Job = job
	listener.Note(fmt.Sprintf("submitted %s in %s as the Slurm job %s", count(len(unfinished), "input"), count(tasks, "task"), plan.Job.ID))
	if err := f.store(f.private("plan.json"), plan); err != nil {
		return &StoppedError{err}
	}
	return nil
}

// sbatch submits a script of a folder as an array, whose logs there have a prefix and the task's number.
func (s *Slurm) sbatch(ctx context.Context, command, home, prefix, script string, tasks int, more ...string) (*Job, error) {
	array := fmt.Sprint("--array=0-", tasks-1)
	if s.Running > 0 {
		array += fmt.Sprint("%", s.Running)
	}
	if ctx.Err() != nil {
		return nil, &StoppedError{context.Cause(ctx)}
	}
	// Slurm adds to the script's log why it ended a task, unless it would take the folder's name for a pattern.
	log := filepath.Join(home, prefix+"%a.log")
	if strings.ContainsAny(home, `%\`) {
		log = os.DevNull
	}
	// The last of two options wins. A job that was submitted must be noted, so a stop waits for sbatch.
	out, err := ask(context.WithoutCancel(ctx), "sbatch", slices.Concat(
		preferred(command, log), []string{"--nodes=1"}, s.Options, more,
		[]string{"--parsable", array, "--chdir=" + home, filepath.Join(home, script)})...)
	match := jobNumber().FindStringSubmatch(out)
	if err != nil || match == nil {
		return nil, cmp.Or(err, fmt.Errorf("sbatch printed %q, and no job's number", out))
	}
	return &Job{ID: match[1], Cluster: match[2], Tasks: tasks}, nil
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
