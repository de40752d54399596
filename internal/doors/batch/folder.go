package batch

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/gofrs/flock"

	"github.com/tropos/tropos/internal/run/atomicfile"
)

// version is that of plans and records, and of the folder's layout.
const version = 1

const (
	summaryName = "summary.csv"
	privateName = ".tropos"
)

// folder holds the answers and the summary, and under .tropos:
//
//	plan.json          the last run
//	lock               held by the batch that runs
//	records/NAME.json  how each input ended
//	checkpoints/NAME.save
//	aside/             complete answers for earlier inputs or flags, with their records
//	drafts/            files that are being written
//	slurm/RUN/         the job's script, and each task's plan and log
type folder struct{ path, given string }

func (f folder) private(parts ...string) string {
	return filepath.Join(append([]string{f.path, privateName}, parts...)...)
}

func (f folder) answer(input Input) string { return filepath.Join(f.path, input.Name+".json") }

func (f folder) record(input Input) string { return f.private("records", input.Name+".json") }

func (f folder) checkpoint(input Input) string { return f.private("checkpoints", input.Name+".save") }

func (f folder) draft() string { return atomicfile.Draft(f.private("drafts")) }

func makeFolder(dir string, inputs []Input) (folder, error) {
	path, err := filepath.Abs(dir)
	f := folder{path, dir}
	if err == nil && !utf8.ValidString(path) {
		err = fmt.Errorf("the path %q is not in UTF-8", path)
	}
	for _, part := range []string{"records", "checkpoints", "drafts"} {
		if err == nil {
			if err = os.MkdirAll(f.private(part), 0o777); err != nil {
				err = atomicfile.Failure(dir, err)
			}
		}
	}
	if err == nil && sameFile(f.private("records"), f.private("RECORDS")) {
		err = distinct(inputs, strings.ToLower)
	}
	return f, err
}

// tryLock reports false only if another process has the lock. Some clusters' file systems have no locks, and there
// the records' hashes must do.
func (f folder) tryLock() (unlock func(), free bool) {
	lock := flock.New(f.private("lock"), flock.SetPermissions(0o666))
	locked, err := lock.TryLock()
	return func() { _ = lock.Close() }, locked || err != nil // it goes with the process in any case
}

// claim returns when no other batch works on the folder, here or on Slurm, or at once with an error if it may not wait.
func (f folder) claim(ctx context.Context, wait bool, listener Listener) (unlock func(), err error) {
	unlock, free := f.tryLock()
	if !free && !wait {
		return nil, fmt.Errorf("another batch is working on %s", f.given)
	} else if !free {
		listener.Note("waiting for the other batch that is working on " + f.given)
	}
	for ; !free; unlock, free = f.tryLock() {
		if err := sleep(ctx, 200*time.Millisecond); err != nil {
			return nil, &StoppedError{err}
		}
	}
	if err := f.awaitLastJob(ctx, wait, listener); err != nil {
		unlock()
		return nil, err
	}
	return unlock, nil
}

func (f folder) awaitLastJob(ctx context.Context, wait bool, listener Listener) error {
	last, err := f.lastPlan()
	if errors.Is(err, errNoBatch) || errors.Is(err, errDamaged) {
		return nil
	} else if err != nil {
		return err
	}
	tasks, err := last.Job.tasks(ctx)
	switch {
	case err != nil:
		return fmt.Errorf("%w; if that job is over, remove %s", err, f.private("plan.json"))
	case active(tasks) == 0:
		return nil
	case !wait:
		return fmt.Errorf("the Slurm job %s is still working on %s; see tropos batch status", last.Job.ID, f.given)
	}
	listener.Note(fmt.Sprintf("waiting for the Slurm job %s that is working on %s", last.Job.ID, f.given))
	if _, err := last.Job.await(ctx, listener); err != nil {
		return &StoppedError{err}
	}
	return nil
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(d):
		return nil
	}
}

// start makes plan the folder's, and clears away what earlier runs have left half written.
func (f folder) start(plan *Plan) error {
	atomicfile.Sweep(f.private("drafts"), 0)
	atomicfile.Sweep(f.private("checkpoints"), 0)
	if err := f.store(f.private("plan.json"), plan); err != nil {
		return err
	}
	// The last run's summary would otherwise outlive a kill, and speak for other inputs or flags.
	return remove(filepath.Join(f.path, summaryName))
}

func remove(path string) error {
	if err := os.Remove(path); !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return nil
}

// store does not wait for the disk: what a power cut damages is only done again.
func (f folder) store(path string, value any) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return atomicfile.Replace(path, f.draft(), false, append(data, '\n'))
}

var (
	errNoBatch = errors.New("holds no batch")
	errDamaged = errors.New("is damaged")
)

// restore reads what store wrote.
func restore(path string, value any) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var stored struct{ Version int }
	if err = json.Unmarshal(data, &stored); err == nil && stored.Version != version {
		return fmt.Errorf("%s has version %d of the format, and this program reads version %d", path, stored.Version, version)
	}
	if cmp.Or(err, json.Unmarshal(data, value)) != nil {
		return fmt.Errorf("%s %w", path, errDamaged)
	}
	return nil
}

func (f folder) lastPlan() (*Plan, error) {
	plan := new(Plan)
	err := restore(f.private("plan.json"), plan)
	if errors.Is(err, os.ErrNotExist) {
		err = fmt.Errorf("%s %w", f.given, errNoBatch)
	}
	return plan, err
}
