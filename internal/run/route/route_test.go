package route

import (
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tropos/tropos/internal/run/task"
)

type row = Route[int, string]

func follow(t *testing.T, threads int, p Plan[int, string]) (answer string, tk *task.Task, err error) {
	t.Helper()
	tk = task.New(threads, 0)
	err = tk.Run(t.Context(), func() { answer = p.Answer(tk, 0) })
	return answer, tk, err
}

func always(c Choice) func(*task.Task, int) Choice { return func(*task.Task, int) Choice { return c } }

func answering(name string, c Choice) row {
	return row{Name: name, When: always(c), Run: func(*task.Task, int) string { return name }}
}

func leaving(name string, outcome task.Outcome) row {
	return row{Name: name, Run: func(*task.Task, int) string { task.Leave(outcome, "%s left", name); return "" }}
}

// working spends a million units in each of its steps, on all cores.
func working(name string, steps int, done *atomic.Int64) row {
	return row{Name: name, When: always(InTurns(0, "")), Run: func(tk *task.Task, _ int) string {
		tk.Parallel(steps, func(int) { tk.Spend(1e6); done.Add(1) })
		return name
	}}
}

func TestRoutesRunByStageAndThenByRow(t *testing.T) {
	routes := []row{answering("last", Last("")), answering("never", Skip("")), leaving("unlucky", task.Unlucky), answering("turns", InTurns(1e12, "")), answering("now", Now(""))}
	for i, want := range []string{"last", "last", "last", "turns", "now"} {
		if got, tk, err := follow(t, 1, Plan[int, string]{Routes: routes[:i+1]}); got != want || tk.Route() != want || err != nil {
			t.Errorf("%d routes gave %q by %q, %v; want %q", i+1, got, tk.Route(), err, want)
		}
	}
}

func TestTheCheapestRouteWinsOnAnyNumberOfCores(t *testing.T) {
	for _, threads := range []int{1, 2, 5} {
		var dear, cheap atomic.Int64
		got, _, err := follow(t, threads, Plan[int, string]{Routes: []row{working("dear", 1e9, &dear), working("cheap", 500, &cheap)}})
		if got != "cheap" || err != nil || cheap.Load() != 500 || dear.Load() > 1000 {
			t.Errorf("%d threads: %q, %v, after %d and %d steps", threads, got, err, dear.Load(), cheap.Load())
		}
	}
}

func TestAnInnerPlanSpendsTheOuterBudget(t *testing.T) {
	var a, b, cheap atomic.Int64
	inner := Plan[int, string]{Routes: []row{working("a", 1e9, &a), working("b", 1e9, &b)}}
	outer := Plan[int, string]{Routes: []row{{Name: "inner", When: always(InTurns(0, "")), Run: inner.Answer}, working("cheap", 500, &cheap)}}
	if got, tk, err := follow(t, 3, outer); got != "cheap" || tk.Route() != "cheap" || err != nil || a.Load()+b.Load() > 1000 {
		t.Errorf("%q, %v, after %d inner steps", got, err, a.Load()+b.Load())
	}
}

func TestAFaultNeverLeadsToAnotherRoute(t *testing.T) {
	for _, when := range []Choice{Now(""), InTurns(0, "")} {
		crash := row{Name: "crash", When: always(when), Run: func(_ *task.Task, q int) string { return []string{}[q] }}
		if _, _, err := follow(t, 2, Plan[int, string]{Routes: []row{crash, answering("other", Last(""))}}); !errors.As(err, new(*task.FaultError)) {
			t.Errorf("the fault became %v", err)
		}
	}
}

func TestAContradictedAnswerIsFoundAgainOrNotGiven(t *testing.T) {
	p := Plan[int, string]{Routes: []row{leaving("unfit", task.NotApplicable), answering("wrong", Now("")), answering("right", Last(""))}}
	p.Checks = []Check[int, string]{
		{Name: "silent", Confirm: func(*task.Task, int, string, string) { task.Leave(task.NotApplicable, "nothing to say") }},
		{Name: "count", Confirm: func(_ *task.Task, _ int, _, answer string) {
			if answer == "wrong" {
				task.Leave(task.Contradicted, "one is missing")
			}
		}},
	}
	if got, tk, err := follow(t, 1, p); got != "right" || err != nil || !slices.Equal(tk.Checks(), []string{"count"}) {
		t.Errorf("%q, %v, checked by %q", got, err, tk.Checks())
	}
	p.Routes = p.Routes[:2]
	if _, tk, err := follow(t, 1, p); err == nil || !strings.HasSuffix(err.Error(), "count failed: one is missing") || tk.Route() != "" {
		t.Errorf("%v, by %q", err, tk.Route())
	}
}

func TestAFaultInARouteThatLosesIsNotLost(t *testing.T) {
	var done atomic.Int64
	suspended, broken := make(chan struct{}), make(chan struct{})
	loser := row{Name: "loser", When: always(InTurns(0, "")), Run: func(tk *task.Task, _ int) string {
		tk.Parallel(2, func(i int) {
			if i == 0 {
				tk.Spend(1e12)
			}
			<-suspended
			defer close(broken)
			panic("fault")
		})
		return "loser"
	}}
	winner := working("winner", 1, &done)
	winner.Run = func(tk *task.Task, _ int) string {
		close(suspended)
		<-broken
		for start := time.Now(); time.Since(start) < 10*time.Second; time.Sleep(time.Millisecond) {
			tk.Poll()
		}
		return "winner"
	}
	if got, _, err := follow(t, 2, Plan[int, string]{Routes: []row{loser, winner}}); !errors.As(err, new(*task.FaultError)) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestNestedTurnsCostTheSameOnAnyNumberOfCores(t *testing.T) {
	var done atomic.Int64
	inner := Plan[int, string]{Routes: []row{working("slow", 1000, &done), working("quick", 30, &done)}}
	nested := row{Name: "nested", When: always(InTurns(0, "")), Run: func(tk *task.Task, q int) string {
		inner.Answer(tk, q) // 40 steps of the slow one, and 30
		tk.Spend(10e6)
		return "nested"
	}}
	for threads := 1; threads < 8; threads++ {
		if got, _, err := follow(t, threads, Plan[int, string]{Routes: []row{nested, working("rival", 80, &done)}}); got != "nested" {
			t.Errorf("%d threads: got %q, %v", threads, got, err)
		}
	}
}
