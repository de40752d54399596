package prevariety

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/hypersurfaces"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
)

func ideal(d domain.Domain, names, generators string) domain.Ideal {
	return domain.Ideal{Domain: d, Generators: polytest.Parse(names, strings.Split(generators, ",")...)}
}

func describe(f *polyhedra.Fan) (text string) {
	for _, c := range f.Cells {
		text += fmt.Sprint(f.Generators(polyhedra.Sorted(c.Rays)), c.Multiplicity)
	}
	return text
}

func TestHeightsAreTheValuations(t *testing.T) {
	for _, c := range []struct {
		exact domain.Ideal
		want  string
	}{
		{ideal(domain.Domain{Unknowns: 1, Roots: []int64{1}}, "t,x", "(t^2 + t^5)*x^2 + t^3 + t^4"), "[[2 1]] 2"},
		{ideal(domain.Domain{Unknowns: 1, Adic: 3}, "x", "x^2/9 + 6"), "[[2 3]] 2"},
		{ideal(domain.Domain{Unknowns: 1, Prime: 3}, "x", "6*x^5 + x^2 + 1"), "[] 2"},
		{ideal(domain.Domain{Unknowns: 1, Params: 1}, "x,a", "(a + 1)*x^3 + a^2 - a"), "[] 3"},
	} {
		if got := describe(Stable(task.New(1, 1), c.exact, symmetry.Option{}, new(cells.Found)).Fan); got != c.want {
			t.Errorf("%+v gives %s, not %s", c.exact.Domain, got, c.want)
		}
	}
}

func TestAVolumePastAWordIsExact(t *testing.T) {
	tk := task.New(1, 1)
	got := MixedVolume(tk, ideal(domain.Rationals(4), "a,b,c,d", "a^1000000 + b + 1, b^1000000 + c + 1, c^1000000 + d + 1, d^1000000 + a + 1"))
	if got.String() != "1"+strings.Repeat("0", 24) || tk.Route() != displacement {
		t.Errorf("the mixed volume is %v, by %s", got, tk.Route())
	}
}

func TestDegenerateFormsAreCancelledOrRefused(t *testing.T) {
	variety := func(generators string) (text string) {
		tk := task.New(2, 1)
		if gaveUp := tk.Try(func() {
			text = describe(Variety(tk, ideal(domain.Rationals(3), "x,y,z", generators))(tk, func(cells.Part) {}))
		}); gaveUp != nil {
			return string(gaveUp.Outcome)
		}
		return text
	}
	for generators, want := range map[string]string{
		"x + y + z + 1, x + y + 2*z":                 "[[1 0 0]] 1[[0 1 0]] 1[[-1 -1 0]] 1",
		"x + y + z + 1, x + 2*y + 3*z + 4":           "[[1 0 0]] 1[[0 1 0]] 1[[0 0 1]] 1[[-1 -1 -1]] 1",
		"(x + y)*(x + 2*y) + z, (x + y)*(x - y) + 1": string(task.NotApplicable),
	} {
		if got := variety(generators); got != want {
			t.Errorf("%s gives %s, not %s", generators, got, want)
		}
	}
}

func TestASearchGoesOnFromEachState(t *testing.T) {
	tk := task.New(1, 1)
	q := newQuestion(tk, domain.Ideal{Domain: domain.Rationals(8), Generators: polytest.Cyclic(8)[:7]}, symmetry.Option{Detect: true}, new(cells.Found))
	var search *hypersurfaces.Search
	var states []hypersurfaces.State
	search = q.arrangement.Prevariety(hypersurfaces.Options{Symmetries: q.permutations, Inspect: func([]vector) {
		if state := search.State(); len(states) == 0 || len(state.Cells) > len(states[len(states)-1].Cells) {
			states = append(states, state)
		}
	}})
	search.Run(tk)
	want := describe(search.Fan(tk, math.MaxInt))
	if len(states) < 5 || len(q.permutations) == 0 {
		t.Fatalf("there are %d states and %d symmetries", len(states), len(q.permutations))
	}
	for i, state := range states {
		var restored hypersurfaces.State
		again := q.arrangement.Prevariety(hypersurfaces.Options{Symmetries: q.permutations})
		if text, err := json.Marshal(state); err != nil || json.Unmarshal(text, &restored) != nil || !again.Fits(restored) {
			t.Fatalf("state %d does not come back", i)
		}
		again.Restore(restored)
		if again.Run(tk); describe(again.Fan(tk, math.MaxInt)) != want {
			t.Errorf("state %d leads to other cells", i)
		}
	}
}

func TestEachCheckRejectsAWrongAnswer(t *testing.T) {
	tk := task.New(1, 1)
	prepare := func(generators string) *question {
		return newQuestion(tk, ideal(domain.Rationals(2), "x,y", generators), symmetry.Option{}, new(cells.Found))
	}
	line, points := prepare("x + y + 1"), prepare("x + y + 1, x^2 + y + 1")
	short := byDisplacement(tk, line)
	moved, heavy := *short, byVolume(tk, points)
	moved.Rays = slices.Concat([]vector{lattice.NewVector(2, 1)}, short.Rays[1:])
	short.Cells, heavy.Cells[0].Multiplicity = short.Cells[1:], lattice.NewInt(3)
	for i, check := range []func(){
		func() { confirmCells(tk, line, "", &moved) },
		func() { confirmByPairs(tk, line, "", short) },
		func() { confirmBalancing(tk, line, "", short) },
		func() { confirmPoints(tk, points, homotopy, heavy) },
		func() { confirmPoints(tk, points, displacement, heavy) },
	} {
		if gaveUp := tk.Try(check); gaveUp == nil || gaveUp.Outcome != task.Contradicted {
			t.Errorf("check %d ends with %v", i, gaveUp)
		}
	}
}
