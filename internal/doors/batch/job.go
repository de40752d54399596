package batch

// What this file assumes is from squeue(1) of Slurm 22.05. It needs no accounting database.

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Job is a Slurm job array, whose tasks count from 0.
type Job struct {
	ID      string `json:"id"`
	Cluster string `json:"cluster,omitempty"`
	Tasks   int    `json:"tasks"`
}

// selector returns the arguments that name the job to one of Slurm's programs. Each cluster numbers its own jobs.
func (j *Job) selector(option string) []string {
	if j.Cluster == "" {
		return []string{option + j.ID}
	}
	return []string{"--clusters=" + j.Cluster, option + j.ID}
}

type taskState struct {
	index int
	state string
}

// over lists the states that a task does not leave. One that is requeued goes back to PENDING without them.
var over = []string{"BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT"}

func active(tasks []taskState) (n int) {
	for _, t := range tasks {
		if !slices.Contains(over, t.state) {
			n++
		}
	}
	return n
}

// tasks returns those that Slurm remembers, which is for MinJobAge after their end. Away from Slurm there are none.
func (j *Job) tasks(ctx context.Context) (tasks []taskState, _ error) {
	if j == nil {
		return nil, nil
	}
	out, err := ask(ctx, "squeue", append([]string{"--noheader", "--array", "--states=all", "--format=%K %T"}, j.selector("--jobs=")...)...)
	// squeue has one exit status for all failures, so only its words tell that it has forgotten the job.
	if errors.Is(err, exec.ErrNotFound) || err != nil && strings.Contains(err.Error(), "Invalid job id") {
		return nil, nil
	} else if err != nil {
		return nil, fmt.Errorf("cannot ask after the Slurm job %s: %w", j.ID, err)
	}
	for line := range strings.Lines(out) {
		first, state, _ := strings.Cut(strings.TrimSpace(line), " ")
		if index, err := strconv.Atoi(first); err == nil {
			tasks = append(tasks, taskState{index, state})
		}
	}
	slices.SortFunc(tasks, func(a, b taskState) int { return a.index - b.index })
	return tasks, nil
}

// await returns the tasks' last states. It asks ever more seldom, since each question costs the whole cluster.
func (j *Job) await(ctx context.Context, listener Listener) ([]taskState, error) {
	const patience = 10 * time.Minute // for a controller that is being restarted
	var tasks []taskState
	for start, heard := time.Now(), time.Now(); ; {
		now, err := j.tasks(ctx)
		if err == nil {
			tasks, heard = now, time.Now()
			listener.Progress("tasks", j.Tasks-active(tasks), j.Tasks)
			if active(tasks) == 0 {
				return tasks, nil
			}
		}
		if time.Since(heard) < patience {
			err = sleep(ctx, min(max(time.Since(start)/10, time.Second), time.Minute))
		}
		if err != nil {
			return tasks, fmt.Errorf("%w; the Slurm job goes on: tropos batch status reports on it, and scancel %s ends it", err, strings.Join(j.selector(""), " "))
		}
	}
}
