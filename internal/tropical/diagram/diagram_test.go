package diagram

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/trialtest"
)

// The trefoil's PD code is KnotInfo's.
func TestHandedness(t *testing.T) {
	braid, _ := FromBraid([]int{1, 1, 1})
	pd, _ := FromPD([][4]int{{1, 5, 2, 4}, {3, 1, 4, 6}, {5, 3, 6, 2}})
	dt, _ := FromDT([]int{-4, -6, -2})
	torus, _ := Torus(3, -2)
	if got := []int{braid.Writhe(), pd.Writhe(), dt.Writhe(), torus.Writhe(), pd.Mirror().Writhe()}; !slices.Equal(got, []int{3, 3, 3, -3, -3}) {
		t.Errorf("the writhes are %v", got)
	}
}

// The oracle tries both sides at every crossing.
func TestADTCodeIsDrawnJustIfItIsPlanar(t *testing.T) {
	choices, drawn := rand.New(rand.NewPCG(1, 2)), 0
	for range trialtest.Count(150) {
		code := choices.Perm(3 + choices.IntN(5))
		n, planar := len(code), false
		for i := range code {
			code[i] = 2*code[i] + 2
		}
		for turned := range 1 << n {
			var d Diagram
			for i, e := range code {
				d = append(d, [4]int{e, 2*i + 1, e%(2*n) + 1, 2*i + 2})
				if turned>>i&1 == 1 {
					d[i][1], d[i][3] = d[i][3], d[i][1]
				}
			}
			planar = planar || d.regions() == n+2
		}
		d, err := FromDT(code)
		if errors.Is(err, errNotPlanar) == planar {
			t.Errorf("%v: %v", code, err)
		}
		if err == nil {
			drawn++
			if again, err := FromDT(d.DT()); err != nil || !slices.Equal(again.DT(), d.DT()) {
				t.Errorf("%v has the code %v, and that %v, %v", code, d.DT(), again, err)
			}
		}
	}
	if drawn == 0 {
		t.Error("no code was planar")
	}
}
