package mixedcell

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// withoutGrading is for homogeneous equations beside a short one that fixes their scale. If the others have a grading
// in which some unknown has the weight ±1, the mixed volume is the short one's width in it, times the others' mixed
// volume without that unknown. Otherwise the supports stay, with the factor 1.
func withoutGrading(tk *task.Task, supports [][][]int32) (rest [][][]int32, factor lattice.Int) {
	n, shortest := len(supports), 0
	for i, support := range supports {
		if len(support) < len(supports[shortest]) {
			shortest = i
		}
	}
	others := slices.Delete(slices.Clone(supports), shortest, shortest+1)
	var span lattice.Span
	for _, support := range others {
		for k := 1; k < len(support) && span.Rank() < n; k++ {
			tk.Poll()
			span.Add(lattice.Difference(support[k], support[0]))
		}
	}
	if n < 2 || span.Rank() != n-1 {
		return supports, lattice.One
	}
	grading := lattice.Kernel(n, span.Basis())[0]
	unknown := slices.IndexFunc(grading, func(weight lattice.Int) bool { return weight.Abs().IsOne() })
	if unknown < 0 {
		return supports, lattice.One
	}
	for _, support := range others {
		var shorter [][]int32
		for _, exp := range support {
			shorter = append(shorter, slices.Concat(exp[:unknown], exp[unknown+1:]))
		}
		rest = append(rest, shorter)
	}
	var degrees lattice.Vector
	for _, exp := range supports[shortest] {
		degrees = append(degrees, grading.Weigh(exp))
	}
	return rest, slices.MaxFunc(degrees, lattice.Int.Cmp).Add(slices.MinFunc(degrees, lattice.Int.Cmp).Neg())
}
