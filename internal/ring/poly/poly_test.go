package poly_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func value(p poly.Q, point ...*big.Rat) *big.Rat {
	return append(poly.Evaluate(p, poly.Variables(0, p.Vars), point).Coefs, new(big.Rat))[0]
}

func TestArithmeticCommutesWithEvaluation(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(1, 1)), task.New(1, 0)
	x, y, c := big.NewRat(3, 7), big.NewRat(-5, 2), big.NewRat(2, 9)
	for range trialtest.Count(100) {
		p, q := poly.Scale(polytest.Random(rng, 2, 5, 4), c), polytest.Random(rng, 2, 1+rng.IntN(4), 3)
		a, b := value(p, x, y), value(q, x, y)
		for name, pair := range map[string][2]*big.Rat{
			"sum":         {value(poly.Sum(p, q), x, y), new(big.Rat).Add(a, b)},
			"product":     {value(poly.Mul(tk, p, q), x, y), new(big.Rat).Mul(a, b)},
			"power":       {value(poly.Power(tk, p, 5), x, y), poly.RatPower(a, 5)},
			"translation": {value(poly.Translate(tk, p, 1, c), x, y), value(p, x, new(big.Rat).Add(y, c))},
		} {
			if pair[0].Cmp(pair[1]) != 0 {
				t.Fatalf("%s of %s", name, polytest.Format("x, y", []poly.Q{p, q}))
			}
		}
	}
}

func TestFormat(t *testing.T) {
	for _, text := range []string{"-x^2*y + 1/2*x*y - 3/2*y - 1", "x + 1", "11*x - 1/11", "-1"} {
		if got := polytest.Format("x, y", polytest.Parse("x, y", text)); got != text {
			t.Errorf("got %s, want %s", got, text)
		}
	}
	p := poly.P{Vars: 1, Exps: []int32{2, 1, 0}, Coefs: []uint32{1, 6, 3}}
	if got := poly.FormatModular(p, 7, []string{"x"}); got != "x^2 - x + 3" {
		t.Errorf("modulo 7: %s", got)
	}
}

func TestAnOverflowingExponentIsReported(t *testing.T) {
	p := poly.Term([]int32{poly.MaxExponent}, big.NewRat(1, 1))
	if task.Catch(func() { poly.Mul(task.New(1, 0), p, p) }) == nil {
		t.Error("the exponent wrapped")
	}
}
