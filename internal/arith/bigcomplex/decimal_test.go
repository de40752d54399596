package bigcomplex

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/tropos/tropos/internal/trialtest"
)

func TestDecimalIsText(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range trialtest.Count(3000) {
		// Short mantissas give ties, and numbers near a power of ten give carries.
		x := big.NewFloat([]float64{float64(rng.IntN(2000)-1000) / 8, rng.NormFloat64(), 1000 - rng.Float64()/1e6, 1e-4}[rng.IntN(4)])
		x.SetMantExp(x, rng.IntN(2)*(rng.IntN(1000)-500))
		digits := 1 + rng.IntN(20)
		if got, want := Decimal(x, digits), x.Text('g', digits); got != want {
			t.Fatalf("%s, want %s", got, want)
		}
	}
}
