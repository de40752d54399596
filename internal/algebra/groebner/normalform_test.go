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

// A normal form is defined by having no reducible term, and differing from the polynomial by a member of the ideal.
func TestNormalForms(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(9, 9)), task.New(2, 0)
	s := NewSession(tk, modular.NarrowPrimes(tk).Next())
	for range trialtest.Count(100) {
		basis := s.Basis(Order{}, residues(s.Field, []poly.Q{polytest.Random(rng, 3, 4, 3), polytest.Random(rng, 3, 3, 2)}))
		polys := make([]poly.Q, 1+rng.IntN(12))
		for i := range polys {
			polys[i] = polytest.Random(rng, 3, 5, 5)
		}
		for i, form := range s.NormalForms(Order{}, basis, residues(s.Field, polys)) {
			difference := polys[i]
			for k, c := range form.Coefs {
				if slices.ContainsFunc(basis, func(g poly.P) bool { return poly.Divides(g.Exp(0), form.Exp(k)) }) {
					t.Fatalf("%v can be reduced by %v", form, basis)
				}
				difference = poly.Sum(difference, poly.Term(form.Exp(k), big.NewRat(-int64(c), 1)))
			}
			if !equalBases(basis, s.Basis(Order{}, append(slices.Clip(basis), poly.WithoutZeros(residues(s.Field, []poly.Q{difference})[0])))) {
				t.Fatalf("%v is not congruent to %v modulo %v", form, polys[i], basis)
			}
		}
	}
}
