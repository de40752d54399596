package task

import (
	"context"
	"slices"
	"unsafe"

	"github.com/tropos/tropos/internal/run/room"
)

// smallAllocation is a size that is not worth asking about. Run's watch sees such ones add up.
const smallAllocation = 8 << 20

type memoryKey struct{}

// LimitMemory sets the bytes that the program may hold. With 0 the limit is that of Run's context, or else most of
// what the machine allows. It must be called before Run.
func (t *Task) LimitMemory(bytes int64) { t.memory = room.Limit(bytes) }

// WithMemory sets the limit of the tasks that run under a context and have none of their own.
func WithMemory(ctx context.Context, bytes int64) context.Context {
	return context.WithValue(ctx, memoryKey{}, room.Limit(bytes))
}

func (t *Task) memoryLimit() room.Limit {
	if t == nil {
		return 0
	}
	if t.memory > 0 {
		return t.memory
	}
	limit, _ := t.Value(memoryKey{}).(room.Limit)
	return limit
}

// Reserve gives up unless so many more bytes fit under the limit. Call it before an allocation whose size the input
// decides. The size is a float, so that a product of sizes cannot overflow. The task may be nil.
func (t *Task) Reserve(bytes float64) {
	if bytes >= smallAllocation {
		t.reserve(bytes)
	}
}

// Reserve is for arithmetic that has no task. It knows only what the machine allows.
func Reserve(bytes float64) { (*Task)(nil).Reserve(bytes) }

func (t *Task) reserve(bytes float64) {
	t.Poll()
	if err := t.memoryLimit().Check(bytes); err != nil {
		GiveUp("%v", err)
	}
}

// Make is make([]T, n) for a length that the input decides.
func Make[T any](t *Task, n int) []T {
	var entry T
	t.Reserve(float64(n) * float64(unsafe.Sizeof(entry)))
	return make([]T, n)
}

// Grow is slices.Grow for a list that may become large.
func Grow[S ~[]T, T any](t *Task, list S, n int) S {
	if len(list)+n > cap(list) {
		var entry T
		t.Reserve(1.25 * float64(len(list)+n) * float64(unsafe.Sizeof(entry)))
	}
	return slices.Grow(list, n)
}
