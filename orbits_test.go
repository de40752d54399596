package tropos_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/tropos/tropos"
)

func TestOrbitsStandForAllCells(t *testing.T) {
	for _, input := range []string{
		"grassmannian(2, 6)", "minors(3, matrix(m, 3, 4))", "x*y + x + y + t", "unknowns: a, b, x, y, z\nx + y + z + 1",
		"a + b + c + d + e + 1\na*b + c*d + e", "x + y + z + w + t\nx*y + z*w + 1", "(x + y + 1)*(x + y + z)\n(x + y + 1)*(x - y)", "x\ny",
		"valuation: 3\ngrassmannian(2, 5)", "prime: 2\ngrassmannian(2, 5)",
	} {
		var answers []*tropos.VarietyAnswer
		for _, listed := range []tropos.Listed{tropos.AllCells, tropos.OrbitCells, tropos.NoCells} {
			a, err := tropos.Variety(t.Context(), parse(t, input), tropos.VarietyOptions{Cells: listed})
			if err != nil {
				t.Fatal(input, err)
			}
			answers = append(answers, a)
		}
		all, weight := answers[0], int64(0)
		for _, c := range all.Cells {
			weight += c.Multiplicity.Int64()
		}
		for _, c := range answers[1].Cells {
			weight -= c.Multiplicity.Int64() * c.OrbitSize.Int64()
		}
		for _, a := range answers[1:] {
			got, want := fmt.Sprint(a.Dimension, a.FVector, a.CellCount, a.OrbitCount, weight), fmt.Sprint(all.Dimension, all.FVector, len(all.Cells), len(all.Orbits), 0)
			if got != want || len(answers[2].Cells) > 0 {
				t.Errorf("%q with %s: got %s, want %s", input, a.Listed, got, want)
			}
		}
	}
}

func TestTheSpaceOfTreesIsCountedByOrbits(t *testing.T) {
	a, err := tropos.Variety(t.Context(), parse(t, "grassmannian(2, 8)"), tropos.VarietyOptions{Cells: tropos.OrbitCells})
	if got := fmt.Sprint(len(a.Cells), a.GroupOrder, a.FVector); err != nil || got != "4 40320 [1 119 1918 9450 17325 10395]" {
		t.Errorf("got %s, %v", got, err)
	}
	if _, err := tropos.Variety(t.Context(), parse(t, "x + y"), tropos.VarietyOptions{Cells: "some"}); !errors.As(err, new(*tropos.InputError)) {
		t.Errorf("--cells some gave %v", err)
	}
}
