package groebner

import (
	"math/big"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func degrevlex(s *Session, generators []poly.P) []poly.P { return s.Basis(Order{}, generators) }

func residues(f *modular.Field, polys []poly.Q) []poly.P {
	out, _ := poly.Residues(f, polys)
	return out
}

func equalBases(a, b []poly.P) bool { return len(a)+len(b) == 0 || reflect.DeepEqual(a, b) }

func TestF4AgreesWithBuchberger(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(1, 1)), task.New(2, 0)
	huge := new(big.Int).Lsh(big.NewInt(1), 200)
	orders := []Order{
		{}, Blocks([]int{0}, []int{1}, []int{2}), Blocks([]int{0, 1}),
		Order{}.Then([]*big.Int{big.NewInt(3), big.NewInt(1), big.NewInt(2)}),
		Order{}.Then([]*big.Int{huge, new(big.Int).Add(huge, big.NewInt(1)), big.NewInt(1)}),
	}
	for trial := range trialtest.Count(300) {
		f, order := modular.NewField(tk, []uint64{2, 7, 32003, 1<<31 - 1}[trial%4]), orders[trial%len(orders)]
		generators := make([]poly.Q, 2+rng.IntN(2))
		for i := range generators {
			// Some trials have enough variables for several words.
			generators[i] = polytest.Random(rng, 3, 3, 2+trial%2).Resize([]int{3, 12, 23, 43}[trial/4%4])
		}
		input := residues(f, generators)
		if got, want := NewSession(tk, f).Basis(order, input), (buchberger{f, order}).basis(input); !equalBases(got, want) {
			t.Fatalf("trial %d modulo %d: got %v, want %v", trial, f.P, got, want)
		}
	}
}

func TestRandomCombinationsAndThreadsChangeNothing(t *testing.T) {
	for _, p := range []uint64{1031, 32003, 1<<31 - 1} {
		var bases [][]poly.P
		for _, threads := range []int{1, 3} {
			tk := task.New(threads, uint64(threads))
			f := modular.NewField(tk, p)
			input := residues(f, polytest.Cyclic(7))
			bases = append(bases, degrevlex(NewSession(tk, f), input), degrevlex(new(Tape).Record(tk, f), input))
		}
		for i, basis := range bases {
			if len(basis) != 209 || !equalBases(basis, bases[0]) {
				t.Errorf("run %d modulo %d has another basis, of %d polynomials", i, p, len(basis))
			}
		}
	}
}

func TestAReplayIsRightOrFails(t *testing.T) {
	tk, tape, system := task.New(2, 0), new(Tape), polytest.Cyclic(5)
	f := modular.NarrowPrimes(tk).Next()
	degrevlex(tape.Record(tk, f), residues(f, system))
	var failures, successes int
	for p := uint64(2); p < 200; p++ {
		if !modular.IsPrime(p) {
			continue
		}
		f := modular.NewField(tk, p)
		s := tape.Replay(tk, f)
		got := poly.Each(degrevlex(s, residues(f, system)), poly.WithoutZeros)
		if s.Failed() {
			failures++
		} else if successes++; !equalBases(got, degrevlex(NewSession(tk, f), residues(f, system))) {
			t.Errorf("the replay modulo %d is wrong", p)
		}
	}
	if failures == 0 || successes == 0 {
		t.Errorf("%d failures and %d successes leave one case untried", failures, successes)
	}
}

func TestExponentsWidenOrAreReported(t *testing.T) {
	const names = "a, b, c, d, e, f, g, h"
	lex := func(s *Session, generators []poly.P) []poly.P {
		return s.Basis(Blocks([]int{0}, []int{1}, []int{2}), generators)
	}
	got := polytest.Format(names, OverRationals(task.New(1, 0), polytest.Parse(names, "a - b^30", "b - c^30", "c - 2*d"), func(s *Session, p []poly.P) []poly.P {
		return lex(s, p[:2])
	}))
	if got != "b - c^30, a - c^900" {
		t.Error(got)
	}
	err := task.Catch(func() { AtRandomPrime(task.New(1, 0), polytest.Parse(names, "a - b^2000", "b - c^1000000"), lex) })
	if err == nil {
		t.Error("the exponent 2·10^9 was not reported")
	}
}

func TestAnUnluckyFirstPrimeIsReplaced(t *testing.T) {
	for seed := range uint64(5) {
		p := new(big.Int).SetUint64(modular.NarrowPrimes(task.New(1, seed)).Next().P).String()
		got := OverRationals(task.New(1, seed), polytest.Parse("x, y", "x + y - 1", "x + (1 + "+p+")*y"), degrevlex)
		want := polytest.Parse("x, y", "y + 1/"+p, "x - 1 - 1/"+p)
		if polytest.Format("x, y", got) != polytest.Format("x, y", want) {
			t.Errorf("seed %d: %s", seed, polytest.Format("x, y", got))
		}
	}
}

func BenchmarkCyclic8(b *testing.B) {
	system := polytest.Cyclic(8)
	for b.Loop() {
		AtRandomPrime(task.New(0, 0), system, degrevlex)
	}
}
