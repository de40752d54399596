package multiseries

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func randomRing(seed uint64) (*Ring, *rand.Rand) {
	tk, rng := task.New(1, seed), rand.New(rand.NewPCG(seed, 1))
	f := modular.FourierPrimes(tk).Next()
	steps := []omega.Vector{nil, {1, 0}, {1, 0}, {-1, 1}, {2, 0}, {3, -2}}
	return &Ring{Extension: f.NewExtension(append(slices.Repeat([]uint64{3}, 1+rng.IntN(3)), 1)), Direction: omega.NewDirection(omega.Default(2)), Task: tk, Step: steps[rng.IntN(len(steps))]}, rng
}

// randomTerms fills most of a slanted box.
func randomTerms(r *Ring, rng *rand.Rand, rows, length int64) (terms []Term) {
	slant := rng.Int64N(3) - 1
	for i := range rows {
		for k := range length {
			c := r.Scalar(0)
			if rng.IntN(5) > 0 || i+k == 0 {
				for w := range c {
					c[w] = r.Random()
				}
				terms = append(terms, Term{omega.Vector{k + slant*i - 3, i - 2}, c})
			}
		}
	}
	return terms
}

func plainProduct(r *Ring, a, b []Term, end omega.Vector) (terms []Term) {
	sums := map[[2]int64][]uint64{}
	for _, s := range a {
		for _, t := range b {
			if v := s.Exponent.Add(t.Exponent); r.Less(v, end) {
				product := r.Times(s.Coefficient, t.Coefficient)
				r.AddScaled(product, sums[[2]int64(v)], 1)
				sums[[2]int64(v)] = product
			}
		}
	}
	for v, c := range sums {
		terms = append(terms, Term{v[:], c})
	}
	slices.SortFunc(terms, func(s, t Term) int { return r.Compare(s.Exponent, t.Exponent) })
	return terms
}

func TestProductsAgreeWithTheSchoolbook(t *testing.T) {
	spectral := 0
	for seed := range uint64(trialtest.Count(40)) {
		r, rng := randomRing(seed)
		rows, length := 1+rng.Int64N(12), 1+rng.Int64N(int64(90/r.Degree))
		x, y := randomTerms(r, rng, rows, length), randomTerms(r, rng, rows, length)
		a, b := r.New(x, nil), r.New(y, nil)
		if seed%3 == 0 {
			b, y = a, x
		}
		end := []omega.Vector{nil, {length, 0}, {0, length}}[rng.IntN(3)]
		if got, want := r.Terms(r.Mul(a, b, end)), plainProduct(r, x, y, end); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("seed %d: a product is wrong", seed)
		}
		if s := r.newSum(2*r.Degree-1, end); s.addSpectrally(s.spaced(a.runs), s.spaced(b.runs), false) {
			spectral++
		}
	}
	if spectral == 0 {
		t.Error("no product went by transforms")
	}
}

func TestAQuotientUndoesAProduct(t *testing.T) {
	for seed := range uint64(trialtest.Count(40)) {
		r, rng := randomRing(seed)
		a, b := r.New(randomTerms(r, rng, 1+rng.Int64N(3), 6), nil), r.New(randomTerms(r, rng, 1+rng.Int64N(3), 3), nil)
		end := omega.Vector{rng.Int64N(20), 0}
		if got, ok := r.Quo(r.Mul(a, b, nil), b, end); !ok || !slices.Equal(got.End, end) || !r.Minus(got, a).Vanishes() {
			t.Errorf("seed %d: got %v, want %v", seed, got, a)
		}
	}
}

func TestAProductKnowsHowFarItIsRight(t *testing.T) {
	r, _ := randomRing(0)
	a := r.New([]Term{{omega.Vector{1, 0}, r.Scalar(1)}}, omega.Vector{0, 2})
	b := r.New([]Term{{omega.Vector{0, -1}, r.Scalar(1)}}, omega.Vector{5, 0})
	if end := r.Mul(a, b, nil).End; !slices.Equal(end, omega.Vector{0, 1}) {
		t.Errorf("the product ends at %v", end)
	}
}

func TestRunsBeyondLongGapsMultiplyLikeSingleTerms(t *testing.T) {
	tk := task.New(1, 1)
	f, rng := modular.FourierPrimes(tk).Next(), rand.New(rand.NewPCG(1, 2))
	var terms []Term
	for range 60 {
		terms = append(terms, Term{omega.Vector{700*rng.Int64N(30) + 100_000_000*rng.Int64N(2)}, []uint64{f.Random()}})
	}
	var products [2][]Term
	for i, step := range []omega.Vector{nil, {1}} {
		r := &Ring{Extension: f.NewExtension([]uint64{0, 1}), Direction: omega.Line(), Task: tk, Step: step}
		a := r.New(terms, nil)
		products[i] = r.Terms(r.Minus(r.Mul(a, a, nil), a))
	}
	if len(products[0]) < len(terms) || !reflect.DeepEqual(products[0], products[1]) {
		t.Errorf("got %d terms, and %d singly", len(products[1]), len(products[0]))
	}
}
