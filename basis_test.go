package tropos_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

func TestThePrevarietyOfABasisHasTheVarietysSupport(t *testing.T) {
	tk, completed := task.New(1, 0), 0
	for trial := range trials(60) {
		rng := rand.New(rand.NewPCG(uint64(trial), 22))
		lines := drawIdeal(rng)
		a, err := tropos.Basis(t.Context(), parse(t, lines...), tropos.BasisOptions{})
		if err != nil {
			t.Fatalf("%q: %v", lines, err)
		}
		variety := conesOver(tk, varietyWith(t, tropos.VarietyOptions{}, lines...))
		prevariety := func(polynomials []string) []*polyhedra.Cone {
			p, err := tropos.Prevariety(t.Context(), parse(t, slices.Concat(lines[:2], polynomials, []string{"0"})...), tropos.VarietyOptions{})
			if err != nil {
				t.Fatalf("%q: %v", polynomials, err)
			}
			return conesOver(tk, p)
		}
		if cones := prevariety(a.Basis); !covers(tk, variety, cones) || !covers(tk, cones, variety) {
			t.Fatalf("%q: %q has another prevariety", lines, a.Basis)
		}
		if *a.IsBasis != (a.Added == 0) || *a.IsBasis != (a.Witness == nil) {
			t.Fatalf("%q: %+v", lines, a)
		}
		for i := len(a.Basis) - a.Added; i < len(a.Basis); i++ {
			if covers(tk, variety, prevariety(slices.Delete(slices.Clone(a.Basis), i, i+1))) {
				t.Fatalf("%q: %s is needless", lines, a.Basis[i])
			}
		}
		if *a.IsBasis {
			continue
		}
		completed++
		isOn := func(polynomials ...string) bool {
			at, err := tropos.Initial(t.Context(), parse(t, slices.Concat(lines[:2], polynomials)...), tropos.InitialOptions{Point: tropos.Point{At: a.Witness}})
			if err != nil {
				t.Fatal(err)
			}
			return *at.InVariety
		}
		if isOn(lines[2:]...) || slices.ContainsFunc(lines[2:], func(f string) bool { return !isOn(f) }) {
			t.Fatalf("%q: %v is no witness", lines, a.Witness)
		}
		alone, err := tropos.Basis(t.Context(), parse(t, lines...), tropos.BasisOptions{Options: tropos.Options{Threads: 1}})
		if err != nil || !reflect.DeepEqual(a, alone) {
			t.Fatalf("%q: one thread gives %+v, %v", lines, alone, err)
		}
	}
	if completed < 5 {
		t.Errorf("only %d inputs were no basis", completed)
	}
}
