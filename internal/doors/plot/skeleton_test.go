package plot

import (
	"testing"

	"github.com/tropos/tropos"
)

func TestASkeletonIsDrawnWithItsLengths(t *testing.T) {
	const cubic = "t^3*(1 + x^3 + y^3) + t*(x + y + x^2 + y^2 + x^2*y + x*y^2) + x*y"
	for _, input := range []string{cubic, cubic + "\nz - x - y - 1"} {
		panels := variety(t, input, tropos.Min, Options{}).Panels
		last := panels[len(panels)-1]
		if paths := last.styled(edge); last.texts() != "6" || len(paths) != 1 || len(paths[0]) != 7 || paths[0][0] != paths[0][6] {
			t.Errorf("%q has the paths %v with the labels %q", input, paths, last.texts())
		}
	}
}
