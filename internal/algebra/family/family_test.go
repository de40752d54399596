package family

import (
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/run/task"
)

func TestIsolatedDropsComponentsOfEveryDimension(t *testing.T) {
	const names = "t, x, y, z"
	var system []string
	for _, line := range []string{"x - 1", "y - t"} {
		for _, point := range []string{"(x - t)^2", "y - 2", "t*z - 1"} {
			system = append(system, "(x + y + z)*("+line+")*("+point+")")
		}
	}
	got := polytest.Format(names, Isolated(task.New(1, 0), 3, polytest.Parse(names, system...)))
	want := groebner.OverRationals(task.New(1, 0), polytest.Parse(names, "(x - t)^2", "y - 2", "t*z - 1"), ideal.Degrevlex)
	if got != polytest.Format(names, want) {
		t.Error(got)
	}
}
