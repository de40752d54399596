package puiseux

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/trialtest"
)

// drawFactored returns a square system with zero coordinates, factors and powers.
func drawFactored(rng *rand.Rand, gap int) []string {
	names := []string{"x", "y", "z"}[:2+rng.IntN(2)]
	pick := func() string { return names[rng.IntN(len(names))] }
	var equations []string
	for _, x := range names {
		f := fmt.Sprintf("(%s^%d - %d*t^%d*%s + t^%d*%s)", x, 1+rng.IntN(2), 1+rng.IntN(3), rng.IntN(3),
			[]string{"1", "1", pick()}[rng.IntN(3)], 1+gap*rng.IntN(2)+rng.IntN(2), pick())
		equations = append(equations, f+[]string{"", "", "", "*" + pick(), "^2", "*(" + x + " - t)"}[rng.IntN(6)])
	}
	return append([]string{"t," + strings.Join(names, ",")}, equations...)
}

// compareRoutes runs a route on the systems that it applies to, beside an oracle.
func compareRoutes(t *testing.T, gap int, quick func(expander) []Branch, oracle string, interesting func(Branch) bool) {
	seen := 0
	for seed := range trialtest.Count(40) {
		text := drawFactored(rand.New(rand.NewPCG(uint64(seed), 7)), gap)
		e := asking(newSystem(text[0], 1, text[1:]...))
		f := e.system.genericFibre(e.tk)
		if f.dimension != 0 || f.degree.Int64() > 10 || e.tk.Try(func() { e.system.startingSets(e.tk, f) }) != nil {
			continue
		}
		got := quick(e)
		if slices.ContainsFunc(got, interesting) {
			seen++
		}
		if got, want := signature(got), signature(branchesOf(e, oracle)); !slices.Equal(got, want) {
			t.Errorf("%v: %v against %v", text, got, want)
		}
	}
	if seen < 5 {
		t.Errorf("only %d systems were of the kind", seen)
	}
}

func TestStrataAndFactorsAgreeWithElimination(t *testing.T) {
	compareRoutes(t, 0, func(e expander) []Branch { return branchesOf(e, "mixed cells") }, byElimination, func(b Branch) bool {
		return b.Multiplicity > 1 && slices.ContainsFunc(b.Series, func(s Series) bool { return len(s.Terms) == 0 })
	})
}

func TestUnknownsAheadOfOthersAgreeWithDenseSeries(t *testing.T) {
	sparse := func(e expander) []Branch {
		return expanded(e, e.separateStarts(e.system.startingSets(e.tk, e.system.genericFibre(e.tk)), true))
	}
	compareRoutes(t, 25, sparse, "mixed cells", func(b Branch) bool {
		return slices.ContainsFunc(b.Series, func(s Series) bool { return s.Error != nil && s.Error[0].Cmp(big.NewRat(20, 1)) > 0 })
	})
}

func TestHugeGapsCostNothing(t *testing.T) {
	for equations, want := range map[string]string{
		"x - t^30, y - x^3000":               "[1 1 [[30/1] [] [90000/1] []]]",
		"(x - 1)*y - t^1000000, y - 1 - t*y": "[1 1 [[0/1] [1000000/1] [1000001/1] [] [0/1] [1/1] [2/1] []]]",
		"(x^2 - t^100001)^2, y - x - t":      "[2 2 [[100001/2] [] [1/1] [100001/2] []]]",
	} {
		e := asking(newSystem("t,x,y", 1, strings.Split(equations, ",")...))
		e.request.Terms = 3
		if got := fmt.Sprint(signature(branchesOf(e))); got != want {
			t.Errorf("%s: got %s", equations, got)
		}
	}
}
