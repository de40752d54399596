package lowdegree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestBasesAgainstF4(t *testing.T) {
	rng, tk, lower := rand.New(rand.NewPCG(2, 5)), task.New(1, 0), 0
	for trial := range trialtest.Count(300) {
		f, vars := modular.NewField(tk, []uint64{2147483647, 3}[trial%2]), 4+rng.IntN(4)
		// Some rings are wide, with the variables that occur on both sides of a word's end.
		first := trial % 3 / 2 * 60
		var generators []poly.P
		for range 2 + rng.IntN(3) {
			p, degree := poly.P{Vars: first + vars}, 1+rng.IntN(3)
			for range 1 + rng.IntN(3) {
				exp := make([]int32, p.Vars)
				for range degree {
					exp[first+rng.IntN(vars)]++
				}
				p.Append(exp, uint32(1+rng.IntN(2)))
			}
			generators = append(generators, poly.CollectModulo(f, p))
		}
		w := make(lattice.Vector, first+vars)
		for i := range w {
			w[i] = lattice.NewInt(int64(rng.IntN(3)))
		}
		s, order := groebner.NewCertainSession(tk, f), groebner.Order{}.Graded(len(w)).Then(w.Neg().Big())
		weights, _ := NewWeights(w)
		in := New(len(w), []*modular.Field{f}, [][]poly.P{slices.DeleteFunc(generators, func(p poly.P) bool { return p.Len() == 0 })})
		basis, generated := Basis(tk, in, weights, 0)
		if basis == nil {
			continue
		}
		same := func(a, b []poly.P) bool {
			return len(a) == len(b) && !slices.ContainsFunc(a, func(p poly.P) bool {
				return !slices.ContainsFunc(b, func(q poly.P) bool {
					return slices.Equal(p.Exp(0), q.Exp(0)) && poly.EqualModulo(poly.CollectModulo(f, p), poly.CollectModulo(f, q))
				})
			})
		}
		if !same(basis.Images()[0], s.Basis(order, in.Images()[0])) {
			t.Fatalf("%v at %v: the basis is %v", generators, w, basis.Images())
		}
		initial := func(limit int) []poly.P { return s.Basis(order, basis.InitialForms(weights, limit).Images()[0]) }
		if all := initial(maxDegree); !same(initial(generated), all) || generated > 0 && same(initial(generated-1), all) {
			t.Fatalf("%v at %v: the initial ideal is not generated in the degree %d", generators, w, generated)
		}
		if !same(s.Basis(order, basis.Needed(basis).InitialForms(weights, maxDegree).Images()[0]), initial(maxDegree)) {
			t.Fatalf("%v at %v: the needed elements do not generate the initial ideal", generators, w)
		}
		if len(slices.Concat(basis.polys[generated+1:]...)) > 0 {
			lower++
		}
	}
	if lower < 15 {
		t.Errorf("only %d bases went past the generators of the initial ideal", lower)
	}
}
