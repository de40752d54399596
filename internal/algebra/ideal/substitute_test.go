package ideal

import (
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/run/task"
)

func TestABinomialIsSubstituted(t *testing.T) {
	for want, generators := range map[string][]string{
		"y^2000000 - y, x - y^2":         {"x^1000000-y", "y^2-x"},
		"y^202*z^101 - y - z, x + y^2*z": {"x^101+y+z", "y^2*z+x"},
	} {
		basis := groebner.OverRationals(task.New(1, 1), polytest.Parse("x, y, z", generators...), Ordered(groebner.Blocks([]int{0}, []int{1}, []int{2})))
		if got := polytest.Format("x, y, z", basis); got != want {
			t.Errorf("the basis is %s, not %s", got, want)
		}
	}
}
