package task

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// record is how a task came to its answer. Both lists are sorted sets, so the order of parallel work does not show.
type record struct {
	recording      sync.Mutex
	routes, checks []string
}

func (r *record) add(set *[]string, names []string) {
	r.recording.Lock()
	defer r.recording.Unlock()
	*set = slices.Compact(slices.Sorted(slices.Values(slices.Concat(*set, names))))
}

// FoundBy notes the route of the answer, or of a piece of it.
func (r *record) FoundBy(route string) { r.add(&r.routes, []string{route}) }

// ConfirmedBy notes checks that the answer has passed.
func (r *record) ConfirmedBy(checks ...string) { r.add(&r.checks, checks) }

// Adopt notes the routes and checks of a part that has ended.
func (r *record) Adopt(part *Task) {
	r.add(&r.routes, part.routes)
	r.add(&r.checks, part.checks)
}

// Route names the routes that FoundBy has noted.
func (r *record) Route() string {
	r.recording.Lock()
	defer r.recording.Unlock()
	return strings.Join(r.routes, ", ")
}

// Checks names the checks that ConfirmedBy has noted.
func (r *record) Checks() []string {
	r.recording.Lock()
	defer r.recording.Unlock()
	return slices.Clone(r.checks)
}

// Listen makes listener hear of the task's progress. It must be called before Run.
func (t *Task) Listen(listener func(stage string, done, total int64)) { t.listener = listener }

// Report tells the listener that done things of a stage are finished, out of total, or of an unknown number if that is 0.
func (t *Task) Report(stage string, done, total int) {
	if t.listener != nil {
		t.Tell(func() { t.listener(stage, int64(done), int64(total)) })
	}
}

// ExplainTo makes explainer, unless it is nil, hear of the task's choices. It must be called before Run.
func (t *Task) ExplainTo(explainer func(line string)) { t.explainer = explainer }

// Explain tells the explainer of a choice. The lines of a part are indented.
func (t *Task) Explain(format string, args ...any) {
	if t.explainer == nil {
		return
	}
	for part := t; part.parent != nil; part = part.parent {
		format = "  " + format
	}
	t.Tell(func() { t.explainer(fmt.Sprintf(format, args...)) })
}

// Tell calls say, which tells the caller something, apart from any other such call and never after a stop.
func (t *Task) Tell(say func()) {
	t.reporting.Lock()
	defer t.reporting.Unlock()
	if t.cause() == nil {
		say()
	}
}
