package skeleton

import (
	"fmt"
	"math/big"
	"testing"
)

func TestTreesArePrunedAndPathsSmoothed(t *testing.T) {
	// Vertex i is (i/2, i), so that a segment is half as long as its ends differ.
	var vertices [][]*big.Rat
	for i := range int64(9) {
		vertices = append(vertices, []*big.Rat{big.NewRat(i, 2), big.NewRat(i, 1)})
	}
	for want, segments := range map[string][][2]int{
		"0 []":                                {{0, 1}, {1, 2}, {1, 3}, {4, 5}},
		"1 [{[2 3 5 2] 3/1}]":                 {{0, 1}, {1, 3}, {2, 3}, {3, 5}, {2, 5}, {5, 8}},
		"2 [{[0 1 2 0] 2/1} {[3 4 6 3] 3/1}]": {{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 6}, {3, 6}},
		"2 [{[1 0 2] 3/2} {[1 2] 1/2} {[1 3 2] 3/2}]":       {{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}},
		"2 [{[2 0 1 2] 2/1} {[2 3 4] 1/1} {[4 5 6 4] 2/1}]": {{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {4, 6}, {3, 7}},
	} {
		if got := fmt.Sprint(Of(vertices, segments)); got != want {
			t.Errorf("%v has %s, not %s", segments, got, want)
		}
	}
}
