package mixedcell

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tropos/tropos/internal/run/task"
)

// Refine returns the mixed cells of lifts that differ a little from the given heights, or nil if it finds none that
// are generic. Unless the heights are closer to a tie than that, each cell lies in one of theirs.
func Refine(tk *task.Task, supports [][][]int32, heights [][]float64, rng *rand.Rand) []Cell {
	const noise = LiftRange >> 14
	s, degrees := newSubdivision(supports)
	span := math.SmallestNonzeroFloat64
	lows := make([]float64, len(heights))
	for i, list := range heights {
		lows[i] = slices.Min(list)
		span = max(span, slices.Max(list)-lows[i])
	}
	gaveUp := tk.Try(func() {
		s.lift(tk, degrees, rng, func(i, k int) int64 {
			return int64((heights[i][k]-lows[i])/span*(LiftRange-noise)) + rng.Int64N(noise)
		})
	})
	if gaveUp != nil && gaveUp.Outcome != task.Unlucky {
		task.Fail(gaveUp)
	}
	return s.Cells
}
