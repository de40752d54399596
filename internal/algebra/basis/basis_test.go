package basis

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

const xyz = "x, y, z"

func question(prime uint64, generators []poly.Q) Question {
	return Question{Ideal: domain.Ideal{Domain: domain.Domain{Prime: prime, Unknowns: generators[0].Vars}, Generators: generators}}
}

func randomQuestion(rng *rand.Rand, prime uint64) Question {
	generators := make([]poly.Q, 1+rng.IntN(3))
	for i := range generators {
		generators[i] = polytest.Random(rng, 3, 3, 3)
	}
	q := question(prime, generators)
	q.Torus = rng.IntN(4) == 0
	if rng.IntN(2) == 0 {
		q.Eliminate = []int{rng.IntN(3)}
	}
	if rng.IntN(2) == 0 {
		q.Order = groebner.Blocks([]int{0}, []int{1})
	}
	return q
}

func TestTheProvedAnswerIsTheQuickOneAndPassesEveryCheck(t *testing.T) {
	for trial := range trialtest.Count(80) {
		q := randomQuestion(rand.New(rand.NewPCG(1, uint64(trial))), []uint64{0, 2, 0, 32003}[trial%4])
		tk := task.New(1, uint64(trial))
		quick := Find(tk, q)
		if !slices.Contains(tk.Checks(), "division of the input") || quick.Proved {
			t.Errorf("%s: checks %v, proved %t", polytest.Format(xyz, q.Generators), tk.Checks(), quick.Proved)
		}
		q.Certify = true
		proved := Find(task.New(1, 0), q)
		same := slices.EqualFunc(quick.Rational, proved.Rational, poly.Equal) && slices.EqualFunc(quick.Modular, proved.Modular, poly.EqualModulo)
		if !proved.Proved || !same {
			t.Errorf("%s: same %t, unproved: %s", polytest.Format(xyz, q.Generators), same, proved.Unproved)
		}
	}
}

func outcome(work func(tk *task.Task)) task.Outcome {
	tk := task.New(1, 0)
	if gaveUp := tk.Try(func() { work(tk) }); gaveUp != nil {
		return gaveUp.Outcome
	}
	return "passed"
}

func TestEachCheckRejectsItsFault(t *testing.T) {
	for _, prime := range []uint64{2, 32003} {
		f := modular.NewField(task.New(1, 0), prime)
		modulo := func(texts ...string) []poly.P {
			residues, _ := poly.Residues(f, poly.Each(polytest.Parse(xyz, texts...), poly.Collect))
			return residues
		}
		p := problem{Ideal: question(prime, polytest.Parse(xyz, "x*y - z", "x^2 - y")).Ideal, order: groebner.Blocks([]int{0, 1, 2})}
		right := p.atPrime(groebner.NewSession(task.New(1, 0), f))
		for i, wrong := range [][]poly.P{modulo("x*y - z"), modulo("z - 1", "y - 1", "x - 1"), modulo("x*y - z", "x^2 - y")} {
			check, bad := plan.Checks[i], &Answer{Modular: wrong, stages: &stages{field: f, whole: right.stages.whole, final: wrong}}
			for a, want := range map[*Answer]task.Outcome{right: "passed", bad: task.Contradicted} {
				if got := outcome(func(tk *task.Task) { check.Confirm(tk, p, "", a) }); got != want {
					t.Errorf("%s modulo %d: %s, not %s", check.Name, prime, got, want)
				}
			}
		}
	}
}

func TestAProofRejectsAWrongAnswerAndOwnsUpToItsLimit(t *testing.T) {
	p := problem{Ideal: question(0, polytest.Cyclic(4)).Ideal}
	a := p.byPrimes(task.New(1, 0))
	p.prove(task.New(1, 0), a, 100)
	if a.Proved || !strings.Contains(a.Unproved, "degrevlex basis generates the ideal is only probable") {
		t.Errorf("proved %t, unproved %q", a.Proved, a.Unproved)
	}
	a.Rational[0] = poly.Sum(a.Rational[0], poly.Constant(4, big.NewRat(1, 1)))
	if got := outcome(func(tk *task.Task) { p.prove(tk, a, maxProofWork) }); got != task.Contradicted {
		t.Error(got)
	}
}
