package basechange

import (
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

func TestAMissingBranchPointIsNoticed(t *testing.T) {
	tk := task.New(1, 0)
	system := read.Read(tk, strings.NewReader("y^2 - (t - 1)*(t^2 + 1)"), read.Roles{}).Assign(read.AlwaysBase)
	places, _ := Critical(tk, system)
	var names []string
	branches := make([][]puiseux.Branch, len(places))
	for i, p := range places {
		names = append(names, p.Name(tk))
		puiseux.Solve(tk, puiseux.System{Ideal: p.Local(tk)}, puiseux.Request{Terms: 1}, func(b puiseux.Branch) { branches[i] = append(branches[i], b) })
	}
	if !slices.Equal(names, []string{"1", "c", "inf"}) {
		t.Fatalf("the centres are %v", names)
	}
	all, lacking := tk.Try(func() { ConfirmCritical(tk, places, branches) }), tk.Try(func() { ConfirmCritical(tk, places[1:], branches[1:]) })
	if all != nil || lacking == nil || lacking.Outcome != task.Contradicted {
		t.Errorf("all centres gave %v, and all but one %v", all, lacking)
	}
}
