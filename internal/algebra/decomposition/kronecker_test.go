package decomposition

import (
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

func TestAPowerSplitsByItsRootOrItsSimplePart(t *testing.T) {
	f := modular.NewField(task.New(1, 0), 3)
	for input, want := range map[string]int64{"(x + y)^18": 6, "(x - y)^25": 1, "(x + y + 1)^32": 1, "(x^2 + y^2)^8*(x + y)^7": 3} {
		residues, _ := poly.Residues(f, polytest.Parse("x, y", input))
		if factors := properFactors(f, poly.WithoutZeros(residues[0])); factors == nil || factors[0].Degree() != want {
			t.Errorf("%s has the factors %v", input, factors)
		}
	}
}

func TestAMultipleLineInCharacteristicThree(t *testing.T) {
	input := modulo(3, polytest.Parse("x, y, z", "(y^3 - x^3)^2, z^3 + x^2*y"))
	if got, want := describe(Decompose(task.New(1, 1), input, false)), "y + z, x + z *18"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
