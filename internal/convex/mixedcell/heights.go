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
	for _, list := range heights {
		span = max(span, slices.Max(list)-slices.Min(list))
	}
	for range 20 {
		s.Lifts = make([][]int64, len(supports))
		for i, list := range heights {
			low := slices.Min(list)
			for _, height := range list {
				s.Lifts[i] = append(s.Lifts[i], int64((height-low)/span*(LiftRange-noise))+rng.Int64N(noise))
			}
		}
		r := newRegeneration(tk, s, degrees, rng)
		if cells := r.run(); !r.tied.Load() {
			return cells
		}
	}
	return nil
}
