package batch

// A spread question on Slurm is a chain of jobs. The gatherer of each round submits an array of workers and the next
// gatherer, which starts when they have all ended, however they have: --dependency=afterany in sbatch(1).

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/tropos/tropos/internal/run/atomicfile"
	"github.com/tropos/tropos/internal/run/share"
)

// defaultWorkers is the size of a round's array.
const defaultWorkers = 32

type storedJob struct {
	Version int `json:"version"`
	Job
}

type storedRound struct {
	Version int `json:"version"`
	share.Round
}

func (f folder) roundFile(run string, round int) string {
	return f.private("slurm", run, fmt.Sprintf("round-%d.json", round))
}

func (s *spreading) onSlurm(ctx context.Context, streams Streams) error {
	limit := s.Slurm.arrayLimit(ctx)
	if limit == 0 {
		return errors.New("this cluster has no job arrays (MaxArraySize is 0); run without --slurm inside one job")
	}
	s.Slurm.Tasks = min(limit, cmp.Or(s.Slurm.Tasks, defaultWorkers))
	home := s.private("slurm", s.Run)
	if err := cmp.Or(os.MkdirAll(home, 0o777), s.store(s.private("spread.json"), s.Spread)); err != nil {
		return &StoppedError{err}
	}
	job, err := s.submitStep(ctx, "gather", 1, 1)
	if err != nil {
		return err
	}
	streams.Note(fmt.Sprintf("submitted the Slurm job %s, which goes on in rounds of %s; the answer will be %s", job.ID, count(s.Slurm.Tasks, "task"), filepath.Join(s.given, "answer."+s.Format)))
	if s.Slurm.Detach {
		return nil
	}
	if err := s.awaitRun(ctx, s.Run, streams); err != nil {
		return err
	}
	answer, err := os.Open(s.answerFile())
	if err != nil {
		return &StoppedError{s.unfinished(s.Run)}
	}
	defer func() { _ = answer.Close() }() // it is only read
	if _, err := io.Copy(streams.Out, answer); err != nil {
		return &StoppedError{fmt.Errorf("cannot write the answer: %w", err)}
	}
	return nil
}

// unfinished says why a run has ended without an answer.
func (f folder) unfinished(run string) error {
	why, _ := os.ReadFile(f.private("slurm", run, "stopped")) // a job that was killed has not said
	return fmt.Errorf("%s; what was finished is kept, the same line goes on from there, and the logs are in %s",
		cmp.Or(string(why), "the Slurm jobs have ended without an answer"), f.private("slurm", run))
}

// submitStep submits the gatherer or the workers of a round, and notes the job.
func (s *spreading) submitStep(ctx context.Context, step string, round, tasks int, more ...string) (*Job, error) {
	home, name := s.private("slurm", s.Run), fmt.Sprintf("%d-%s", round, step)
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	script := fmt.Sprintf(`#!/bin/sh
exec >>%s-"$SLURM_ARRAY_TASK_ID".log 2>&1
exec %s batch step %s %s %s %d "$SLURM_ARRAY_TASK_ID"
`, quote(filepath.Join(home, name)), quote(program), quote(s.path), quote(s.Run), step, round)
	if err := atomicfile.Write(filepath.Join(home, name+".sh"), []byte(script)); err != nil {
		return nil, &StoppedError{err}
	}
	job, err := s.Slurm.sbatch(ctx, s.Args[0], home, name+"-", name+".sh", tasks, more...)
	if err != nil {
		return nil, err
	}
	if err := s.store(filepath.Join(home, "job-"+job.ID+".json"), storedJob{version, *job}); err != nil {
		return nil, &StoppedError{err}
	}
	return job, nil
}

// jobs returns the last few of a run. The earlier ones have ended before those could be submitted.
func (f folder) jobs(run string) (jobs []*Job) {
	const chain = 3
	names := slices.DeleteFunc(f.names("slurm", run), func(name string) bool { return !strings.HasPrefix(name, "job-") })
	written := func(name string) int64 {
		info, err := os.Stat(f.private("slurm", run, name))
		if err != nil {
			return 0
		}
		return info.ModTime().UnixNano()
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(written(a), written(b)) })
	for _, name := range names[max(0, len(names)-2*chain):] {
		if stored := new(storedJob); restore(f.private("slurm", run, name), stored) == nil {
			jobs = append(jobs, &stored.Job)
		}
	}
	return jobs
}

// activeJob returns one of a run that has not ended, or nil. A gatherer notes its successors before it ends.
func (f folder) activeJob(ctx context.Context, run string) (*Job, error) {
	for asked := map[string]bool{}; ; {
		jobs := slices.DeleteFunc(f.jobs(run), func(j *Job) bool { return asked[j.ID] })
		if len(jobs) == 0 {
			return nil, nil
		}
		for _, job := range jobs {
			tasks, err := job.tasks(ctx)
			if err != nil {
				return nil, err
			}
			if asked[job.ID] = true; active(tasks) > 0 {
				return job, nil
			}
		}
	}
}

func (f folder) awaitRun(ctx context.Context, run string, listener Listener) error {
	for told := 0; ; {
		if number, round := f.lastRound(run); number > told {
			listener.Note(describeRound(number, round))
			told = number
		}
		job, err := f.activeJob(ctx, run)
		if job != nil {
			_, err = job.await(ctx, listener)
		}
		if err != nil {
			return &StoppedError{err}
		} else if job == nil {
			return nil
		}
	}
}

// lastRound returns the number of rounds that have begun, and how the last did.
func (f folder) lastRound(run string) (number int, last share.Round) {
	for stored := new(storedRound); restore(f.roundFile(run, number+1), stored) == nil; number++ {
		last = stored.Round
	}
	return number, last
}

func describeRound(number int, r share.Round) string {
	return fmt.Sprintf("round %d began with %d found and %d open, in %s", number, r.Found, r.Open, count(r.Tasks, "task"))
}

// RunStep does one task of a spread question: a round's gatherer or one of its workers.
func RunStep(ctx context.Context, dir, run, step string, round, index int, command Command, streams Streams) (err error) {
	s := &spreading{folder: folder{dir, dir}, command: command}
	if s.Spread, err = s.lastSpread(); err != nil {
		return err
	}
	if s.Run != run {
		streams.Note("a later run has taken over the folder")
		return nil
	}
	if s.input, err = os.ReadFile(s.private("input")); err != nil {
		return err
	}
	_, each := Limits{Cores: s.Cores}.share(1)
	threads := fmt.Sprint("--threads=", each.Threads)
	if step != "gather" {
		return s.serve(ctx, round, index, threads, streams)
	}
	var said head
	if err = s.gather(ctx, round, threads, Streams{io.Discard, io.MultiWriter(&said, streams.Err), streams.Listener}); err != nil {
		why := err.Error()
		if errors.As(err, new(ExitError)) {
			why = strings.TrimPrefix(strings.TrimPrefix(said.firstLine(), "tropos: "), "incomplete: ")
		}
		_ = atomicfile.Write(s.private("slurm", run, "stopped"), []byte(why)) // the log has it too
	}
	return err
}

var errPaused = errors.New("the workers of the next round go on")

// gather adds the last round's results to the state. It then gives the answer, or starts another round.
func (s *spreading) gather(ctx context.Context, round int, threads string, streams Streams) error {
	if exists(s.submittedFile(round)) {
		return nil // it was requeued when its work was done
	}
	names, own := s.names("results"), fmt.Sprintf("%s-%d-", s.Run, round-1)
	if round > 1 && !slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, own) }) {
		return &StoppedError{fmt.Errorf("no task of round %d has left a result", round-1)}
	}
	before, _ := os.ReadFile(s.state()) // if it cannot be read, the command says so
	working, pause := context.WithCancelCause(ctx)
	defer pause(nil)
	var once sync.Once
	paused := make(chan share.Round, 1)
	role := &share.Role{Results: s.results(streams), Tasks: s.Slurm.Tasks, Pause: func(r share.Round) {
		once.Do(func() { paused <- r })
		pause(errPaused)
	}}
	err := s.answerWith(working, role, io.Discard, streams.Err, threads)
	if len(paused) == 0 || ctx.Err() != nil {
		return err
	}
	if after, _ := os.ReadFile(s.state()); round > 1 && slices.Equal(before, after) && !exists(s.roundFile(s.Run, round)) {
		return &StoppedError{fmt.Errorf("round %d has added nothing to the checkpoint, or that cannot be saved", round-1)}
	}
	// The newest results stay for a round, in case the last save has failed.
	for _, name := range names {
		if round > 1 && !strings.HasPrefix(name, own) {
			_ = os.Remove(s.private("results", name)) // one that stays is only read again
		}
	}
	return s.submitRound(ctx, round, <-paused)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (s *spreading) submittedFile(round int) string {
	return s.private("slurm", s.Run, fmt.Sprintf("round-%d.submitted", round))
}

func (s *spreading) submitRound(ctx context.Context, round int, r share.Round) error {
	if err := s.store(s.roundFile(s.Run, round), storedRound{version, r}); err != nil {
		return &StoppedError{err}
	}
	var here []string // a job can depend only on those of its own cluster
	if s.Slurm.clusters() != "" {
		here = []string{"--clusters=" + os.Getenv("SLURM_CLUSTER_NAME")}
	}
	// This also overrides a dependency of the user's, which Slurm may have forgotten by now.
	after := func(id string) []string { return append(slices.Clip(here), "--dependency=afterany:"+id) }
	workers, err := s.submitStep(ctx, "work", round, r.Tasks, after(os.Getenv("SLURM_ARRAY_JOB_ID"))...)
	if err == nil {
		_, err = s.submitStep(ctx, "gather", round+1, 1, after(workers.ID)...)
	}
	if err == nil {
		err = atomicfile.Write(s.submittedFile(round))
	}
	return err
}

// serve works on a copy of the state, which it saves only for itself.
func (s *spreading) serve(ctx context.Context, round, index int, threads string, streams Streams) error {
	var stored storedRound
	if err := restore(s.roundFile(s.Run, round), &stored); err != nil {
		return err
	}
	state, err := os.ReadFile(s.state())
	if err != nil {
		return err
	}
	own := s.draft()
	defer func() { _ = os.Remove(own) }() // the next run sweeps what is left
	if err := os.WriteFile(own, state, 0o666); err != nil {
		return &StoppedError{atomicfile.Failure(s.given, err)}
	}
	delivered := make(chan error, 1)
	role := &share.Role{Round: stored.Round, Index: index, Deliver: func(r share.Result) error {
		err := s.deliver(fmt.Sprintf("%s-%d-%d", s.Run, round, index), r)
		if len(delivered) > 0 {
			<-delivered //nolint:errcheck // it was returned at the time, and the newer one replaces it
		}
		delivered <- err
		return err
	}}
	status := s.call(ctx, role, own, io.Discard, streams.Err, threads)
	if len(delivered) > 0 && <-delivered == nil {
		return nil
	}
	return exited(status)
}
