//go:build unix

package main

import (
	"fmt"
	"strings"
)

func sparseCurve(degree int) question {
	return question{"sparse space curve", "curve --method exact", fmt.Sprintf("y - x^%d - 2*x - 3, z^2 - x*y + z - 5", degree)}
}

// degenerateCurve has initial forms with a common factor, so that its Newton polytopes do not give its rays.
func degenerateCurve(degree int) question {
	return question{"degenerate space curve", "curve --method exact", fmt.Sprintf("y - x^%[1]d - 2*x - 3, z^2 - x*y + z - 5 + x^%[1]d*z - y*z", degree)}
}

func generalCubic(terms int) question {
	return question{"general cubic", fmt.Sprint("puiseux --base a,b --terms ", terms), "y^3 + a*y + b"}
}

func roots(n int) question {
	return question{"y^n − t·y − t", "puiseux --terms 5", fmt.Sprintf("y^%d - t*y - t", n)}
}

// growths are questions at a usual size, and at about ten times that.
var growths = []struct {
	size         string
	small, large question
}{
	{"500 → 5,000 terms", catalan(500), catalan(5000)},
	{"100 → 1,000 solutions", roots(100), roots(1000)},
	{"100 → 1,000 terms", stored("symmetric-functions", "lift --at 0,1,1 --terms 100"), stored("symmetric-functions", "lift --at 0,1,1 --terms 1000")},
	{"200 → 2,000 terms", generalCubic(200), generalCubic(2000)},
	{"256 → 2,048 solutions", katsura(8, modularBasis), katsura(11, modularBasis)},
	{"233 → 2,173 paths", noon(5, "solve"), noon(7, "solve")},
	{"degree 20 → 200", sparseCurve(10), sparseCurve(100)},
	{"degree 20 → 200", degenerateCurve(10), degenerateCurve(100)},
	{"5 → 14 tetrahedra", question{"8_1", "knot 8_1 --partial --method exact", ""}, question{"9_32", "knot 9_32 --partial --method exact", ""}},
	{"5 → 14 tetrahedra", question{"8_1", "knot 8_1 --partial --method numeric", ""}, question{"9_32", "knot 9_32 --partial --method numeric", ""}},
	{"105 → 945 cones", lines(6, "variety --symmetry none"), lines(7, "variety --symmetry none")},
}

func (b *bench) growth() {
	printHead("Larger command", "Input", "Size", "Time", "Memory", "Time grows", "Answer grows")
	for _, g := range growths {
		if !b.wants(strings.Fields(g.large.command)[0]) || b.ctx.Err() != nil {
			continue
		}
		small, err := b.ours(g.small)
		var large measurement
		if err == nil {
			large, err = b.ours(g.large)
		}
		if err != nil {
			b.fail(g.large.name, err)
			continue
		}
		name := g.small.name
		if g.large.name != name {
			name += " → " + g.large.name
		}
		printRow("`"+g.large.command+"`", name, g.size, small.time()+" → "+large.time(), small.megabytes()+" → "+large.megabytes(),
			significant(large.wall.Seconds()/small.wall.Seconds())+"×", significant(float64(len(large.output))/float64(len(small.output)))+"×")
	}
}
