// Package checkpoint lets a computation that was killed go on where it stopped.
//
// [Open] puts a file into a context. An engine whose task runs under that context loads and offers states of a [Kind],
// and without a file all that does nothing. A stop reaches the task only after the last save, so a state is never
// taken from an engine that has unwound half way through a change.
package checkpoint

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"sync"
	"time"

	"github.com/tropos/tropos/internal/run/atomicfile"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// A pause lasts a tenth of the run so far, between these bounds, and at least thrift times as long as the last save.
	minPause = 200 * time.Millisecond
	maxPause = time.Minute
	thrift   = 100
)

// RefusedError says why a file cannot be used. The file has not been changed.
type RefusedError struct{ Cause string }

func (e *RefusedError) Error() string { return e.Cause }

type store struct {
	path string
	id   Identity
	note func(string)

	mutex  sync.Mutex
	states map[place]stored
	offers map[place]*offer
	loaded map[place]bool
	noted  map[string]bool

	writing sync.Mutex
	sum     []byte // of the file as it stands
	closed  bool
}

type offer struct {
	tk     *task.Task
	encode func() stored
	final  bool // the state no longer changes
}

type (
	storeKey   struct{}
	scratchKey struct{}
	pauseKey   struct{}
	noteKey    struct{}
)

// NoteTo makes Open pass on what the user should know: that a file was converted, or that saved work is done again.
// It takes the place of no earlier listener.
func NoteTo(ctx context.Context, note func(string)) context.Context {
	if note == nil || ctx.Value(noteKey{}) != nil {
		return ctx
	}
	return context.WithValue(ctx, noteKey{}, note)
}

func (s *store) noteOnce(text string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.note != nil && !s.noted[text] {
		s.noted[text] = true
		s.note(text)
	}
}

// Scratch makes Open take its file for one that nobody else cares about: it is not written before there is a state,
// and one that would be refused is replaced.
func Scratch(ctx context.Context) context.Context { return context.WithValue(ctx, scratchKey{}, true) }

// Every makes Open save after each such pause, whatever that costs, so that tests can kill short runs in mid-save.
func Every(ctx context.Context, pause time.Duration) context.Context {
	return context.WithValue(ctx, pauseKey{}, pause)
}

// Open reads or starts the checkpoint at path, and saves it at intervals and when ctx ends, until stop is called.
// The new context ends after that last save, or when a save fails.
func Open(ctx context.Context, path string, id Identity) (_ context.Context, stop func(), _ error) {
	s := &store{path: path, id: id, states: map[place]stored{}, offers: map[place]*offer{}, loaded: map[place]bool{}, noted: map[string]bool{}}
	s.note, _ = ctx.Value(noteKey{}).(func(string))
	switch found, err := load(path, id); {
	case err == nil:
		s.states = found.states
		if found.note != "" {
			s.noteOnce("the checkpoint " + path + " " + found.note)
		}
	case ctx.Value(scratchKey{}) != nil:
	case !errors.Is(err, fs.ErrNotExist):
		return nil, nil, &RefusedError{fmt.Sprintf("the checkpoint %s %v; it is left as it is", path, err)}
	default:
		// A place that cannot be written should show now, and not after the work.
		if err := atomicfile.Write(path, encode(id, nil)...); err != nil {
			return nil, nil, &RefusedError{"checkpoint: " + err.Error()}
		}
	}
	if ctx.Value(scratchKey{}) == nil {
		atomicfile.Sweep(filepath.Dir(path), time.Hour)
	}
	parts := encode(id, s.states)
	s.sum = parts[len(parts)-1]
	inner, cancel := context.WithCancelCause(context.WithValue(context.WithoutCancel(ctx), storeKey{}, s))
	if ctx.Err() != nil {
		cancel(context.Cause(ctx))
	}
	go func() { cancel(s.keep(ctx, inner.Done())) }()
	return inner, func() {
		cancel(nil)
		s.writing.Lock()
		defer s.writing.Unlock()
		s.closed = true
	}, nil
}

// keep saves until the work is done, or returns why that must stop.
func (s *store) keep(ctx context.Context, done <-chan struct{}) error {
	fixed, _ := ctx.Value(pauseKey{}).(time.Duration)
	for start, pause := time.Now(), minPause; ; {
		select {
		case <-done:
			return nil
		case <-ctx.Done():
			if err := s.save(); err != nil {
				return fmt.Errorf("%w; %w", context.Cause(ctx), err)
			}
			return context.Cause(ctx)
		case <-time.After(cmp.Or(fixed, pause)):
		}
		before := time.Now()
		if err := s.save(); err != nil {
			return err
		}
		pause = max(minPause, min(time.Since(start)/10, maxPause), thrift*time.Since(before))
	}
}

func (s *store) save() error {
	s.mutex.Lock()
	offers := maps.Clone(s.offers)
	s.mutex.Unlock()
	for at, o := range offers {
		if err := task.Catch(func() { s.take(at, o) }); err != nil {
			return fmt.Errorf("checkpoint: %w", err)
		}
	}
	s.mutex.Lock()
	states := maps.Clone(s.states)
	s.mutex.Unlock()
	parts := encode(s.id, states)
	s.writing.Lock()
	defer s.writing.Unlock()
	if s.closed || bytes.Equal(s.sum, parts[len(parts)-1]) {
		return nil
	}
	s.sum = parts[len(parts)-1]
	if err := atomicfile.Write(s.path, parts...); err != nil {
		return fmt.Errorf("checkpoint: %w", err)
	}
	return nil
}

// take encodes a state that is on offer. One whose task has failed may be torn, so its last copy stands.
func (s *store) take(at place, o *offer) {
	sound := func() bool { return o.final || storeOf(o.tk) != nil }
	var state stored
	if sound() {
		state = o.encode()
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.offers[at] != o {
		return
	}
	if state.data != nil && sound() {
		s.states[at] = state
	}
	if o.final || !sound() {
		delete(s.offers, at)
	}
}
