package positive

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// A circle meets the open quadrant if its centre is nearer to that than its radius. Its points are lifted to a space
// curve, so that there are minors to take.
func TestCirclesMeetTheQuadrantAsTheirDistancesSay(t *testing.T) {
	rng, seen := rand.New(rand.NewPCG(1, 2)), map[zeros]int{}
	for range trialtest.Count(25) {
		a, b, square := rng.IntN(9)-5, rng.IntN(9)-5, 2*rng.IntN(20)-5
		want := none
		if distance := math.Hypot(float64(min(a, 0)), float64(min(b, 0))); distance*distance < float64(square)+0.5 {
			want = lifting
		}
		circle := fmt.Sprintf("(x - (%d))^2 + (y - (%d))^2 - (%d) - 1/2", a, b, square)
		tk := task.New(1, 0)
		var got zeros
		err := tk.Run(t.Context(), func() {
			got = positiveZeros(tk, 3, ideal.Basis(tk, polytest.Parse("x,y,z", circle, "z - (x - y)^2 - 1")))
		})
		if seen[got]++; err != nil || got != want {
			t.Errorf("%s gives %d and not %d: %v", circle, got, want, err)
		}
	}
	if seen[none] < 3 || seen[lifting] < 3 {
		t.Errorf("the answers were %v", seen)
	}
}
