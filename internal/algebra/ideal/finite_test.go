package ideal

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestQuotientRingsSeePlantedPoints(t *testing.T) {
	tk := task.New(1, 0)
	f := modular.NarrowPrimes(tk).Next()
	member := func(texts ...string) []poly.P {
		residues, _ := poly.Residues(f, polytest.Parse("x, y", texts...))
		return residues
	}
	shape := NewShape(tk, f, 2, member("(x - 1)^2*(x - 2)", "(y - 3)*(y - 5)"), Degrevlex)
	a := shape.First()
	if got := fmt.Sprint(a.Degree(), a.Distinct(1), a.Distinct(2)); got != "6 2 4" {
		t.Error(got)
	}
	if got := a.Eliminant([]int64{2, -1}); !slices.Equal(got, f.FromRoots([]uint64{f.P - 3, f.P - 1, 1})) {
		t.Error("2x − y has the eliminant", got)
	}
	other := shape.Quotient(f, member("(x - 1)*(x - 2)*(x - 3)", "(y - 1)*(y - 10)"))
	if got := other.Characteristic([]int32{2, 1}); !slices.Equal(got, f.FromRoots([]uint64{1, 4, 9, 10, 40, 90})) {
		t.Error("x²y has the characteristic polynomial", got)
	}
	if shape.Quotient(f, member("x^2 - 1", "y^2 - 1")) != nil {
		t.Error("an unlike member has a ring")
	}
}

func TestSolveCountsWhatTheBasisCounts(t *testing.T) {
	rng, finite := rand.New(rand.NewPCG(9, 1)), 0
	for trial := range trialtest.Count(40) {
		tk, system := task.New(1, uint64(trial)), randomSystem(rng, 3)
		want, degree := Size(tk, 3, Basis(tk, system))
		points, dimension := Solve(tk, 3, system, 3)
		if dimension != want || (points != nil) != (want == 0) || want == 0 && int64(points.Degree) != degree.Int64() {
			t.Fatalf("%s: dimension %d and %v, not %d and degree %v", polytest.Format(xyz, system), dimension, points, want, degree)
		}
		if want == 0 {
			finite++
		}
	}
	if finite == 0 {
		t.Error("no system was finite")
	}
}
