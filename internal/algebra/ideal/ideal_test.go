package ideal

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

const xyz = "x, y, z"

func randomSystem(rng *rand.Rand, equations int) []poly.Q {
	system := make([]poly.Q, equations)
	for i := range system {
		system[i] = polytest.Random(rng, 3, 3, 3)
	}
	return system
}

func TestChangesOfOrderAgreeWithPlainF4(t *testing.T) {
	rng, tk, lex := rand.New(rand.NewPCG(1, 1)), task.New(2, 0), groebner.Blocks([]int{0}, []int{1}, []int{2})
	for trial := range trialtest.Count(60) {
		system := randomSystem(rng, 2+trial%2)
		want := groebner.OverRationals(tk, system, func(s *groebner.Session, p []poly.P) []poly.P { return s.Basis(lex, p) })
		if got := groebner.OverRationals(tk, system, Ordered(lex)); !slices.EqualFunc(got, want, poly.Equal) {
			t.Fatalf("%s: got %s", polytest.Format(xyz, system), polytest.Format(xyz, got))
		}
	}
}

func TestSaturationAgreesWithRabinowitsch(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(2, 2)), task.New(2, 0)
	for trial := range trialtest.Count(60) {
		system, variables := randomSystem(rng, 2+trial%2), poly.Variables(trial%3, 3)
		want := SaturateBy(tk, system, Product(3, variables))
		if got := groebner.OverRationals(tk, system, Saturate(variables)); !slices.EqualFunc(got, want, poly.Equal) {
			t.Fatalf("%s: got %s", polytest.Format(xyz, system), polytest.Format(xyz, got))
		}
	}
}

// TestSizeAgreesWithCounting uses that the standard monomials up to degree d grow as degree·d^dimension/dimension!.
func TestSizeAgreesWithCounting(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(3, 3)), task.New(1, 0)
	for range trialtest.Count(100) {
		var monomials []poly.Q
		for range 1 + rng.IntN(6) {
			monomials = append(monomials, polytest.Random(rng, 3, 1, 4))
		}
		basis := groebner.AtRandomPrime(tk, monomials, Degrevlex)
		counts := make([]int64, 4)
		for n := range int32(20 * 20 * 20) {
			m := []int32{n % 20, n / 20 % 20, n / 400}
			for i := range counts {
				if poly.Total(m) <= int64(15+i) && !slices.ContainsFunc(Leads(basis), func(d []int32) bool { return poly.Divides(d, m) }) {
					counts[i]++
				}
			}
		}
		wantDimension, wantDegree := -1, int64(0)
		for ; len(counts) > 0 && counts[0] != 0; counts = counts[:len(counts)-1] {
			wantDimension, wantDegree = wantDimension+1, counts[0]
			for i := range counts[1:] {
				counts[i] = counts[i+1] - counts[i]
			}
		}
		dimension, degree := Size(tk, 3, basis)
		if dimension != wantDimension || degree.Int64() != wantDegree || len(Independent(tk, 3, basis)) != max(0, dimension) {
			t.Fatalf("%s: got %d and %v, want %d and %d", polytest.Format(xyz, monomials), dimension, degree, wantDimension, wantDegree)
		}
	}
}

func eval(p []*big.Rat, u int64) *big.Rat {
	return append(poly.Evaluate(poly.Univariate(p), []int{0}, []*big.Rat{big.NewRat(u, 1)}).Coefs, new(big.Rat))[0]
}

func TestSolveRepresentsAFatPoint(t *testing.T) {
	// (1, 2) is threefold and not curvilinear, so no form generates its ring; (3, −1) is simple.
	system := polytest.Parse("x, y", "(x-1)^2*(x-3)", "(x-1)*(y-2)*(x-3)", "(y-2)^2*(x-3)", "(x-1)^2*(y+1)", "(x-1)*(y-2)*(y+1)", "(y-2)^2*(y+1)")
	points, _ := Solve(task.New(1, 0), 2, system, 2)
	got := fmt.Sprint(points.Degree, points.Minimal)
	for _, u := range []int64{1, 3} {
		got += " " + new(big.Rat).Quo(eval(points.Numerators[1], u), eval(points.Denominator, u)).RatString()
	}
	if got != "4 [3/1 -4/1 1/1] 2 -1" {
		t.Error(got)
	}
}
