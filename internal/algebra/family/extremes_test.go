package family

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// ranges lists the least and greatest power of the first variable in each coefficient, from those of the whole.
func ranges(p poly.P) map[string][2]int32 {
	out, rest := map[string][2]int32{}, poly.Variables(1, p.Vars)
	coefficients := p.Coefficients(rest...)
	least, greatest := int32(poly.MaxExponent), int32(0)
	for _, c := range coefficients {
		low, high := c.Range(0)
		least, greatest = min(least, low), max(greatest, high)
	}
	for k := range p.Len() {
		key := fmt.Sprint(p.Exp(k)[1:])
		r, seen := out[key]
		if !seen {
			r = [2]int32{poly.MaxExponent, poly.MaxExponent}
		}
		out[key] = [2]int32{min(r[0], p.Exp(k)[0]-least), min(r[1], greatest-p.Exp(k)[0])}
	}
	return out
}

func TestExtremesAgreeWithInterpolation(t *testing.T) {
	tk, rng, long := task.New(2, 1), rand.New(rand.NewPCG(5, 5)), 0
	for trial := range trialtest.Count(24) {
		base, f := 1+trial%3/2, modular.NarrowPrimes(tk).Next()
		generators := poly.Each([]poly.Q{polytest.Random(rng, base+2, 7, 2), polytest.Random(rng, base+2, 7, 2)}, func(p poly.Q) poly.Q {
			return poly.Collect(p.Map(p.Vars, func(image, exp []int32) {
				copy(image, exp)
				image[0] = rng.Int32N(40)
			}))
		})
		residues, _ := poly.Residues(f, generators)
		p := NewPencil(tk, f, base+2, base, residues)
		for _, exp := range [][]int32{{1, 0}, {0, 1}, {-1, 1}} {
			if p.Dimension != 0 {
				break
			}
			if got, want := ranges(p.Extremes(exp)), ranges(p.Characteristic(exp)); fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("trial %d, monomial %v: the orders are %v, and not %v", trial, exp, got, want)
			}
		}
		if p.IsLong() {
			long++
		}
	}
	if long < 8 {
		t.Errorf("only %d pencils were long", long)
	}
}
