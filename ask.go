package tropos

import (
	"context"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

// steps are all that a question about a system adds to [ask].
type steps[A any] struct {
	need read.Need
	// check refuses bad options.
	check func(*read.System)
	// work calls the engine, and returns the answer's own fields, and its Assumes.
	work func(*task.Task, *read.System) *A
	// finish, if set, adds what even an incomplete answer has: the options that it echoes, and what was found so far.
	// After a stop work may still be running, so whatever the two share needs a lock.
	finish func(*A)
}

// answering is a pointer to a type that embeds Answer.
type answering[A any] interface {
	*A
	common() *Answer
}

func (a *Answer) common() *Answer { return a }

// ask takes a question from its options to its answer, which is nil beside any error but an IncompleteError.
func ask[A any, P answering[A]](ctx context.Context, s *System, options Options, q steps[A]) (*A, error) {
	tk, system, err := s.prepare(ctx, options, q.need, q.check)
	if err != nil {
		return nil, err
	}
	own := system
	answer, err := compute(ctx, tk, func() *A { return q.work(tk, &own) })
	common, assumes := P(answer).common(), P(answer).common().Assumes
	*common, err = newAnswer(tk, system, err)
	common.Assumes = assumes
	if !hasAnswer(err) {
		return nil, err
	}
	if q.finish != nil {
		q.finish(answer)
	}
	return answer, err
}

// compute returns the result of work, or an empty one if work did not finish.
func compute[T any](ctx context.Context, tk *task.Task, work func() *T) (*T, error) {
	var result *T
	if err := tk.Run(ctx, func() { result = work() }); err != nil {
		return new(T), err
	}
	return result, nil
}

func writePolys(tk *task.Task, polys []poly.Q, names []string) []string {
	out := make([]string, len(polys))
	tk.Parallel(len(polys), func(i int) { out[i] = printed.Format(tk, polys[i], names) })
	return out
}
