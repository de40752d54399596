package decomposition

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestTheLargestComponentsDegreesAddUp(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(7, 8)), task.New(1, 0)
	for range trialtest.Count(20) {
		draw := func() poly.Q { return polytest.Random(rng, 3, 2, 2) }
		generators := []poly.Q{poly.Mul(tk, draw(), poly.Power(tk, draw(), 2)), poly.Mul(tk, draw(), draw())}
		dimension, degree := ideal.Size(tk, 3, ideal.Basis(tk, generators))
		sum := new(big.Int)
		for _, p := range Decompose(tk, domain.Ideal{Domain: domain.Rationals(3), Generators: generators}, false) {
			if p.Dimension == dimension {
				sum.Add(sum, new(big.Int).Mul(p.Degree, big.NewInt(int64(p.Multiplicity))))
			}
		}
		if sum.Cmp(degree) != 0 {
			t.Errorf("%s has the degree %v, and its components %v", polytest.Format("x, y, z", generators), degree, sum)
		}
	}
}

func TestAMissingOrFalseComponentIsContradicted(t *testing.T) {
	tk, q := task.New(1, 0), question{Ideal: domain.Ideal{Domain: domain.Rationals(3), Generators: polytest.Parse("x, y, z", "x*y, x*z")}}
	right := Components(tk, 3, q.Generators)
	for _, wrong := range [][]Component{right[:1], right[1:], slices.Concat(right, Components(tk, 3, polytest.Parse("x, y, z", "y")))} {
		if gaveUp := tk.Try(func() { haveSameZeros(tk, q, "", wrong) }); gaveUp == nil || gaveUp.Outcome != task.Contradicted {
			t.Errorf("%v gave %v", wrong, gaveUp)
		}
	}
}
