package batch

// One question, spread over many processes by package share. Its folder holds the answer, and under .tropos:
//
//	spread.json          the last run
//	input                a copy of the input
//	state.save           the checkpoint, which says whose the folder is
//	results/ROUND-TASK   what the workers have added to it
//	slurm/RUN/           the jobs, their scripts and logs, and how each round began
//	lock, drafts/        as for a batch

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/tropos/tropos/internal/run/atomicfile"
	"github.com/tropos/tropos/internal/run/share"
)

// Spread is one run of a question that has a folder.
type Spread struct {
	Version int    `json:"version"`
	Run     string `json:"run"`
	// Args are the command and its flags, without the input and the checkpoint.
	Args   []string `json:"args"`
	Format string   `json:"format"`
	Cores  int      `json:"cores"`
	Slurm  *Slurm   `json:"slurm,omitempty"`
}

// Streams are those of the command that the user has typed.
type Streams struct {
	Out, Err io.Writer
	Listener
}

// ExitError is the status of a command that has already said why.
type ExitError int

func (e ExitError) Error() string { return fmt.Sprint("exit status ", int(e)) }

func exited(status int) error {
	if status == 0 {
		return nil
	}
	return ExitError(status)
}

// spreading is a run with its folder.
type spreading struct {
	folder
	Spread
	command Command
	input   []byte
}

func (s *spreading) state() string { return s.private("state.save") }

func (s *spreading) answerFile() string { return filepath.Join(s.path, "answer."+s.Format) }

func (s *spreading) call(ctx context.Context, role *share.Role, state string, out, errs io.Writer, more ...string) int {
	return s.command(share.With(ctx, role), slices.Concat(s.Args, more, []string{"--checkpoint=" + state}), bytes.NewReader(s.input), out, errs)
}

// RunSpread goes on with the question in a folder, here or on Slurm, and prints its answer.
func RunSpread(ctx context.Context, dir string, run Spread, input []byte, command Command, streams Streams) error {
	if err := run.Slurm.check(); err != nil {
		return err
	}
	path, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	s := &spreading{folder{path, dir}, run, command, input}
	s.Version, s.Run = version, time.Now().UTC().Format("20060102-150405-")+rand.Text()[:6]
	if err := s.probe(ctx, streams); err != nil {
		return err
	}
	unlock, err := s.claimSpread(ctx, streams)
	if err != nil {
		return err
	}
	defer unlock()
	atomicfile.Sweep(s.private("drafts"), 0)
	if err := cmp.Or(atomicfile.Write(s.private("input"), input), remove(s.answerFile()), s.store(s.private("spread.json"), s.Spread)); err != nil {
		return &StoppedError{err}
	}
	if s.Slurm == nil {
		return s.answerWith(ctx, &share.Role{Results: s.results(streams)}, streams.Out, streams.Err)
	}
	return s.onSlurm(ctx, streams)
}

// probe has the command refuse a bad input or flag, or a folder that is another question's, before anything is changed.
func (s *spreading) probe(ctx context.Context, streams Streams) error {
	if _, err := os.Stat(s.private("plan.json")); err == nil {
		return fmt.Errorf("%s holds a batch; it is left as it is", s.given)
	}
	if _, err := s.lastSpread(); err != nil && !errors.Is(err, os.ErrNotExist) && !errors.Is(err, errDamaged) {
		return err
	}
	// Results only add to the state that they came from.
	if _, err := os.Stat(s.state()); errors.Is(err, os.ErrNotExist) {
		if err := os.RemoveAll(s.private("results")); err != nil {
			return err
		}
	}
	for _, part := range []string{"results", "drafts"} {
		if err := os.MkdirAll(s.private(part), 0o777); err != nil {
			return atomicfile.Failure(s.given, err)
		}
	}
	var said bytes.Buffer
	good := false
	switch status := s.call(ctx, &share.Role{Probe: func() { good = true }}, s.state(), io.Discard, &said); {
	case good:
		return nil
	case status == 0:
		return errors.New("this input leaves no work for a folder to keep, so it takes no --out")
	default:
		_, err := said.WriteTo(streams.Err)
		return cmp.Or(err, exited(status))
	}
}

func (f folder) lastSpread() (Spread, error) {
	var last Spread
	err := restore(f.private("spread.json"), &last)
	return last, err
}

// claimSpread returns when no other run works on the folder, or at once with an error if this one may not wait.
func (s *spreading) claimSpread(ctx context.Context, listener Listener) (unlock func(), err error) {
	wait := s.Slurm == nil || !s.Slurm.Detach
	if unlock, err = s.claim(ctx, wait, listener); err != nil {
		return nil, err
	}
	last, unread := s.lastSpread()
	if unread != nil {
		return unlock, nil //nolint:nilerr // there has been no run, or its file is damaged
	}
	job, err := s.activeJob(ctx, last.Run)
	switch {
	case job != nil && wait:
		listener.Note(fmt.Sprintf("waiting for the Slurm job %s that is working on %s", job.ID, s.given))
		err = s.awaitRun(ctx, last.Run, listener)
	case job != nil:
		err = fmt.Errorf("the Slurm job %s is still working on %s; see tropos batch status", job.ID, s.given)
	}
	if err != nil {
		unlock()
	}
	return unlock, err
}

// answerWith runs the command on the folder's checkpoint. Its answer goes to out, and if complete to the folder too.
func (s *spreading) answerWith(ctx context.Context, role *share.Role, out, errs io.Writer, more ...string) error {
	draft := s.draft()
	file, err := os.Create(draft)
	if err != nil {
		return &StoppedError{atomicfile.Failure(s.answerFile(), err)}
	}
	defer func() { _ = os.Remove(draft) }() // it is gone if all went well
	kept := &hashing{file: file, sum: sha256.New()}
	status := s.call(ctx, role, s.state(), io.MultiWriter(out, kept), errs, more...)
	if err = cmp.Or(kept.err, file.Sync(), file.Close()); err == nil && status == 0 {
		err = os.Rename(draft, s.answerFile())
	}
	if err != nil {
		return &StoppedError{atomicfile.Failure(s.answerFile(), err)}
	}
	return exited(status)
}

// storedResult has a hash, so that damage shows.
type storedResult struct {
	Version int `json:"version"`
	share.Result
	Hash string `json:"hash"`
}

func hashOf(r share.Result) string {
	return fmt.Sprintf("%x", sha256.Sum256(slices.Concat([]byte(r.Work+"\n"), r.Data)))
}

func (f folder) deliver(name string, r share.Result) error {
	data, err := json.Marshal(storedResult{version, r, hashOf(r)})
	if err != nil {
		return err
	}
	return atomicfile.Replace(f.private("results", name), f.draft(), true, data)
}

// results returns those that are whole.
func (f folder) results(listener Listener) (results []share.Result) {
	for _, name := range f.names("results") {
		var r storedResult
		if restore(f.private("results", name), &r) != nil || r.Hash != hashOf(r.Result) {
			listener.Note(fmt.Sprintf("the result %s is damaged, and its work is done again", name))
		} else {
			results = append(results, r.Result)
		}
	}
	return results
}

// names lists a private folder. One that cannot be read is as good as empty.
func (f folder) names(parts ...string) (names []string) {
	entries, _ := os.ReadDir(f.private(parts...))
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return names
}
