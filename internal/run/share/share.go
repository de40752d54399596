// Package share lets many processes do one engine's work, in rounds.
//
// One process gathers: it keeps the checkpoint, adds the workers' results to it, and pauses when enough is open. Each
// worker starts from a copy of that checkpoint, and takes its share of what is open. Nothing is taken off the checkpoint
// until a result shows it done, so a result may be lost, or come late or twice.
package share

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/tropos/tropos/internal/run/task"
)

// Work is that of an engine, whose state is in a checkpoint. It gives results of a type R.
type Work[R any] interface {
	// Advance works until nothing is open, or no more is wanted. Any core may ask that, with the number of open pieces.
	Advance(wanted func(open int) bool)
	// Open returns the numbers of the pieces that are still to be done, and of the things found.
	Open() (open, found int)
	// Keep leaves open only one of so many shares. The result is then what has been done since.
	Keep(index, count int) (result func() R)
}

// Role is what a process does. Without one it does all the work.
type Role struct {
	// Probe, if set, is called in place of any work, once the input and the checkpoint are known to be good.
	Probe func()

	// Results are those that a gatherer has got.
	Results []Result
	// Pause, if set, ends the gatherer's context, once there is enough to do for so many Tasks.
	Pause func(Round)
	Tasks int

	// Deliver makes the process worker number Index of a Round. Each call replaces the result before.
	Deliver func(Result) error
	Round   Round
	Index   int
}

// Round is how the work stood when the gatherer paused.
type Round struct {
	Work  string `json:"work"`
	Open  int    `json:"open"`
	Found int    `json:"found"`
	Tasks int    `json:"tasks"`
}

// Result is that of one worker.
type Result struct {
	Work string          `json:"work"`
	Data json.RawMessage `json:"data"`
}

// ErrDone ends a process that has played its role.
var ErrDone = errors.New("this process has done its share")

type roleKey struct{}

// With gives a role to the tasks that run under a context.
func With(ctx context.Context, role *Role) context.Context {
	return context.WithValue(ctx, roleKey{}, role)
}

// Probed reports whether the context's role ends before the work.
func Probed(ctx context.Context) bool {
	role, _ := ctx.Value(roleKey{}).(*Role)
	if role == nil || role.Probe == nil {
		return false
	}
	role.Probe()
	return true
}

// name tells apart the work of tasks that make different choices, as a checkpoint does.
func name(tk *task.Task, key string) string {
	return fmt.Sprintf("%s %016x", key, tk.Choices("checkpoint").Uint64())
}

// Gathered returns the workers' results for the work under a key. The key must change when their form does.
func Gathered[R any](tk *task.Task, key string) (results []R) {
	role, _ := tk.Value(roleKey{}).(*Role)
	if role == nil {
		return nil
	}
	for _, r := range role.Results {
		if r.Work != name(tk, key) {
			continue
		}
		var result R
		if err := json.Unmarshal(r.Data, &result); err != nil {
			tk.Explain("a task's result cannot be read, and its work is done again: %v", err)
			continue
		}
		results = append(results, result)
	}
	if len(results) > 0 {
		tk.Explain("checkpoint: adds the results of %d tasks", len(results))
	}
	return results
}

const (
	// openPerTask is the least work that is worth a round.
	openPerTask = 4
	// A worker delivers this often, and for so long at most.
	deliveries = time.Minute
	maxShift   = 15 * time.Minute
)

// Run does the process's part of the work under a key. It returns only if all of that work is done.
func Run[R any](tk *task.Task, key string, work Work[R]) {
	switch role, _ := tk.Value(roleKey{}).(*Role); {
	case role != nil && role.Pause != nil:
		gather(tk, role, name(tk, key), work)
	case role != nil && role.Deliver != nil && role.Round.Work == name(tk, key):
		serve(role, work)
	default:
		work.Advance(func(int) bool { return true })
	}
}

func gather[R any](tk *task.Task, role *Role, name string, work Work[R]) {
	enough := openPerTask * role.Tasks
	open, found := work.Open()
	for ; open > 0 && open < enough; open, found = work.Open() {
		work.Advance(func(open int) bool { return open < 2*enough })
	}
	if open == 0 {
		return
	}
	// The stop reaches the task once the checkpoint is saved.
	for role.Pause(Round{name, open, found, role.Tasks}); ; time.Sleep(10 * time.Millisecond) {
		tk.Poll()
	}
}

func serve[R any](role *Role, work Work[R]) {
	result := work.Keep(role.Index, role.Round.Tasks)
	for end, more := time.Now().Add(maxShift), true; more; {
		next := time.Now().Add(deliveries)
		work.Advance(func(int) bool { return time.Now().Before(next) })
		more = time.Now().After(next) && time.Now().Before(end)
		data, err := json.Marshal(result())
		if err == nil {
			err = role.Deliver(Result{role.Round.Work, data})
		}
		if err != nil {
			task.Fail(err)
		}
	}
	task.Fail(ErrDone)
}
