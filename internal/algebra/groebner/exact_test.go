package groebner

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestExactDivisionAgreesWithThePlainOne(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(3, 1)), task.New(2, 0)
	outside, incomplete := 0, 0
	for range trialtest.Count(60) {
		generators := []poly.Q{polytest.Random(rng, 3, 3, 3), polytest.Random(rng, 3, 3, 2)}
		basis, exact := OverRationals(tk, generators, degrevlex), NewExact(tk, 1e12)
		if !exact.IsBasis(Order{}, basis) || !exact.Contains(Order{}, basis, generators) {
			t.Fatal("a right basis fails:", polytest.Format("x, y, z", basis))
		}
		p := poly.Sum(poly.Mul(tk, generators[0], polytest.Random(rng, 3, 3, 2)), poly.Constant(3, big.NewRat(rng.Int64N(2), 3)))
		want := poly.InIdeal(tk, basis, p)
		if exact.Contains(Order{}, basis, []poly.Q{p}) != want {
			t.Fatal("outsidehip is not", want)
		}
		part := basis[:len(basis)-1]
		isBasis := slices.EqualFunc(part, OverRationals(tk, part, degrevlex), poly.Equal)
		if exact.IsBasis(Order{}, part) != isBasis {
			t.Fatal(polytest.Format("x, y, z", part), "is a basis:", isBasis)
		}
		if !want {
			outside++
		}
		if !isBasis {
			incomplete++
		}
	}
	if outside == 0 || incomplete == 0 {
		t.Errorf("only %d polynomials and %d lists were rejected", outside, incomplete)
	}
}

func TestEchelonSpansWithoutMultiples(t *testing.T) {
	tk := task.New(1, 0)
	f := modular.NewField(tk, 7)
	input, _ := poly.Residues(f, polytest.Parse("x, y", "x^2 + x + y", "2*x + 2*y + 2", "x^2 - 1", "0"))
	var got []string
	for _, p := range NewSession(tk, f).Echelon(input) {
		got = append(got, poly.FormatModular(p, 7, []string{"x", "y"}))
	}
	if !slices.Equal(got, []string{"x + y + 1", "x^2 - 1"}) {
		t.Error(got)
	}
}
