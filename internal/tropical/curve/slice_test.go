package curve

import (
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/run/task"
)

// Each variety has the parabola y = x² + 1 in its image, and beside it lines, or points that must not count as such.
func TestSlicesFindTheImageWithItsVerticalLines(t *testing.T) {
	for _, c := range []struct {
		equations []string
		lines     []int64
	}{
		{[]string{"y - x^2 - 1", "a + b + y"}, []int64{1}},
		{[]string{"(y - x^2 - 1)^2*(x^2 + x + 1)", "a^2 + b^2 + y"}, []int64{1, 1, 1}},
		{[]string{"(a - 2)*(x + 1)", "(x + 1)*(b - a*y + 1)", "(y - x^2 - 1)*(x + 1)"}, []int64{1, 1}},
		{[]string{"(a - 2)*(x + 1)", "y - x^2 - 1", "a + b + y"}, []int64{1}},
		{[]string{"y - x^2 - 1", "(a + b - 2)*(b - a^2 - 3)", "(a + b - 2)*(a^2 + b^2 - 7)"}, []int64{1}},
	} {
		tk := task.New(1, 1)
		f := modular.NarrowPrimes(tk).Next()
		slice, want := NewSlicer(tk, 4, polytest.Parse("x,y,a,b", c.equations...), 0, 987654321).Watching(f), []uint64{}
		for _, k := range c.lines {
			want = append(want, f.Int64(k))
		}
		if got := f.Monic(slice.Verticals(1)); !slices.Equal(got, want) {
			t.Errorf("%v: the lines are %v", c.equations, got)
		}
		slice.Avoid(1, []uint64{1})
		if got := slice.Equation(unit(4, 1)); !slices.EqualFunc(got, [][]uint64{{f.P - 1, 0, f.P - 1}, {1}}, slices.Equal) {
			t.Errorf("%v: the equation is %v", c.equations, got)
		}
	}
}
