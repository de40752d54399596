package puiseux

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestBranchesOverTheFieldAgreeWithThoseOverTheRationals(t *testing.T) {
	taken := 0
	for seed := range trialtest.Count(30) {
		rng := rand.New(rand.NewPCG(uint64(seed), 11))
		pick := func(texts ...string) string { return texts[rng.IntN(len(texts))] }
		equation := fmt.Sprintf("((y - %s)^%d - %s*t^%d)*(%s) + %s", pick("c", "c*t", "1 + c^2*t", "0"), 1+rng.IntN(3), pick("1", "c", "c^2", "2"),
			1+rng.IntN(4), pick("y", "t*y - c", "y^2 - c", "y - c + t^2", "1"), pick("0", "t^5*y", "c*t^6"))
		system := newSystem("t,y,c", 1, equation)
		system.Unknowns, system.Minimal = 1, intpoly.New(-2, 0, 0, 1)
		var got [2][]string
		for i, overField := range []bool{false, true} {
			system.OverField = overField
			tk, c := task.New(1, 1), Collector[string]{Write: func(d Description) string {
				b := d.Branch
				b.Series = b.Series[:1]
				var values []string
				for _, conjugate := range d.Conjugates {
					values = append(values, fmt.Sprint(conjugate.Real, conjugate.Left, decimalsOf(conjugate)))
				}
				slices.Sort(values)
				return fmt.Sprint(signature([]Branch{b}), b.Ramification, values)
			}}
			c.Digits, c.Generator = 6, func(bits uint) bigcomplex.Complex {
				return bigcomplex.Refine(tk, system.Minimal, bigcomplex.Rat(big.NewRat(126, 100), 64), bits)
			}
			Solve(tk, system, Request{Terms: 3}, c.From(tk, system))
			got[i], _ = c.Sorted()
			if slices.Sort(got[i]); tk.Route() == "Newton polygons over the field" {
				taken++
			}
		}
		if !slices.Equal(got[0], got[1]) {
			t.Errorf("%s: %v against %v", equation, got[1], got[0])
		}
	}
	if taken < 20 {
		t.Errorf("the route was taken only %d times", taken)
	}
}

func decimalsOf(c Conjugate) (texts [][2]string) {
	for _, z := range c.Coefficients[0] {
		texts = append(texts, z.Decimals(6))
	}
	return texts
}
