package batch

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tropos/tropos/internal/run/atomicfile"
)

// work does some inputs of a plan on this machine. It stops early only if ctx ends, or something cannot be written.
func (f folder) work(ctx context.Context, plan *Plan, unfinished []Input, listener Listener) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	workers, limits := plan.share(len(unfinished))
	var (
		group sync.WaitGroup
		next  atomic.Int64
		mutex sync.Mutex
		done  int
	)
	listener.Progress("inputs", 0, len(unfinished))
	for range workers {
		group.Go(func() {
			lane := lane{folder: f, plan: plan, limits: limits}
			defer func() { lane.worker.end() }()
			for i := int(next.Add(1)) - 1; i < len(unfinished) && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				if err := lane.do(ctx, unfinished[i]); err != nil {
					stop(err)
					return
				}
				mutex.Lock()
				done++
				listener.Progress("inputs", done, len(unfinished))
				mutex.Unlock()
			}
		})
	}
	group.Wait()
	if done == len(unfinished) {
		return nil
	}
	return context.Cause(ctx)
}

// lane does one input after another.
type lane struct {
	folder
	plan   *Plan
	limits Limits
	worker *process
}

func (l *lane) do(ctx context.Context, input Input) error {
	if l.worker.ended() {
		worker, err := startProcess(l.limits.Threads)
		if err != nil {
			return fmt.Errorf("cannot start a worker: %w", err)
		}
		l.worker = worker
	}
	key, draft := l.plan.key(input), l.draft()
	answer := l.worker.ask(ctx, request{l.arguments(input), draft, l.answer(input), l.limits.Memory}, l.limits.Time)
	// Work that was stopped may still hold a core, and the next input's memory must be its own.
	if answer.Status == Incomplete || answer.Status == OutOfTime || answer.Bytes > MinMemory/4*3 {
		l.worker.end()
	}
	var err error
	switch {
	case answer.Unwritten != "":
		err = errors.New(answer.Unwritten)
	case answer.Status != Complete && ctx.Err() != nil:
		err = context.Cause(ctx)
	case l.plan.key(input) != key:
		// Nobody knows which of the two the worker has read.
		key, answer.Result = l.plan.key(input), Result{Status: Incomplete, Message: "the input changed while it was worked on"}
	}
	if err != nil || answer.Hash == "" {
		_ = os.Remove(draft) // or the next run does
	}
	if err != nil {
		return err
	}
	return l.keep(input, draft, record{version, l.plan.Run, key, answer.Result})
}

func (l *lane) arguments(input Input) []string {
	args := slices.Concat([]string{l.plan.Command}, l.plan.Flags, []string{"--format=json"})
	if l.limits.Time > 0 {
		args = append(args, "--timeout="+l.limits.Time.String())
	}
	if l.plan.Checkpoints {
		args = append(args, "--checkpoint="+l.checkpoint(input))
	}
	if input.Path == "" {
		return append(args, input.Given)
	}
	return append(args, input.Path)
}

// keep moves an answer into place. If there is none, no earlier one stays there.
func (f folder) keep(input Input, draft string, r record) (err error) {
	if r.Status != Complete {
		err = f.setAside(input)
	}
	switch {
	case err != nil:
	case r.Hash == "":
		err = remove(f.answer(input))
	default:
		err = os.Rename(draft, f.answer(input))
	}
	if err != nil {
		return atomicfile.Failure(f.answer(input), err)
	}
	if err := f.store(f.record(input), r); err != nil || r.Status != Complete {
		return err
	}
	return remove(f.checkpoint(input))
}
