package adic

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestOrder(t *testing.T) {
	for _, p := range []uint64{2, 3, 2147483647} {
		for k := range int64(70) {
			n := new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(k), nil)
			if order, unit := Order(p, n.Mul(n, big.NewInt(-35))); order != k || unit.Int64() != -35 {
				t.Errorf("−35·%d^%d has the order %d and the unit %v", p, k, order, unit)
			}
		}
	}
}

// monomials returns those of one degree in the variables after the first.
func monomials(vars int, degree int64) (all [][]int32) {
	if all = [][]int32{make([]int32, vars)}; degree < 0 {
		return nil
	}
	for range degree {
		var next [][]int32
		for _, m := range all {
			for v := vars - 1; v > 0; v-- {
				next = append(next, slices.Clone(m))
				if next[len(next)-1][v]++; m[v] > 0 {
					break
				}
			}
		}
		all = next
	}
	return all
}

// byElimination is the oracle: it returns a basis of the initial ideal in one degree, from all multiples of the
// generators there. Each pivot is a lightest term of its row, and no number is rounded.
func byElimination(p uint64, generators []poly.Q, weight []*big.Int, degree int64) (forms []poly.Q) {
	var rows []poly.Q
	for _, g := range generators {
		for _, m := range monomials(g.Vars, degree-g.Degree()) {
			rows = append(rows, poly.Collect(g.Shift(m)))
		}
	}
	for i, row := range rows {
		if row.Len() == 0 {
			continue
		}
		form := StandIn(p, rows[i:i+1])[0].InitialForm(weight)
		forms = append(forms, form.Pick(poly.Variables(1, row.Vars)))
		entry := func(r poly.Q) []*big.Rat {
			return r.Select(func(exp []int32) bool { return slices.Equal(exp[1:], form.Exp(0)[1:]) }).Coefs
		}
		for j := i + 1; j < len(rows); j++ {
			if c := entry(rows[j]); len(c) > 0 {
				ratio := new(big.Rat).Quo(c[0], entry(row)[0])
				rows[j] = poly.Sum(rows[j], poly.Scale(row, ratio.Neg(ratio)))
			}
		}
	}
	return forms
}

func TestStandardBasesAgreeWithGaussianElimination(t *testing.T) {
	tk, larger := task.New(1, 0), 0
	for trial := range trialtest.Count(60) {
		rng, p := rand.New(rand.NewPCG(uint64(trial), 1)), uint64(2+trial%2)
		s, unknowns := groebner.NewSession(tk, modular.NewField(tk, p)), poly.Variables(1, 4)
		weight, generators := []*big.Int{big.NewInt(1 + rng.Int64N(2))}, make([]poly.Q, 2)
		for range unknowns {
			weight = append(weight, big.NewInt(rng.Int64N(3)))
		}
		// The generators agree to many digits, so that low precisions lose their difference.
		common := polytest.Random(rng, 2, 4, 2)
		for i := range generators {
			near := poly.Sum(common, poly.Scale(polytest.Random(rng, 2, 4, 2), poly.RatPower(big.NewRat(int64(p), 1), rng.Int64N(12))))
			generators[i] = near.Homogenize().Spread(4, unknowns)
		}
		var forms []poly.Q
		for degree := range int64(6) {
			forms = append(forms, byElimination(p, generators, weight, degree)...)
		}
		want, _ := groebner.AtPrime(s, forms, ideal.Degrevlex)
		for _, precisions := range [][]int64{{1, 2, 3, 5, 9, 14, Exact}, {Exact}} {
			basis := StandardBasis(tk, p, generators, weight, precisions)
			got := ideal.Degrevlex(s, poly.Each(basis, func(g poly.P) poly.P { return g.InitialForm(weight).Pick(unknowns) }))
			if !slices.EqualFunc(got, want, poly.EqualModulo) {
				t.Fatalf("%s at %v, for %d and the digits %v: %v, and not %v", polytest.Format("p, x, y, z", generators), weight, p, precisions, got, want)
			}
			if len(basis) > len(generators) {
				larger++
			}
		}
	}
	if larger < 20 {
		t.Errorf("only %d bases needed an S-polynomial", larger)
	}
}
