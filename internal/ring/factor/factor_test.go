package factor

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// hasDivisor tries every monic polynomial of at most half the degree.
func hasDivisor(f *modular.Field, a, prefix []uint64) bool {
	if 2*len(prefix) >= len(a) {
		return false
	}
	if len(prefix) > 0 && len(f.Rem(a, append(slices.Clip(prefix), 1))) == 0 {
		return true
	}
	for c := range f.P {
		if hasDivisor(f, a, append(slices.Clip(prefix), c)) {
			return true
		}
	}
	return false
}

func TestModularAgreesWithTrialDivision(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range trialtest.Count(200) {
		f, a := modular.NewField(task.New(1, 0), []uint64{3, 5, 7}[trial%3]), make([]uint64, 2+rng.IntN(8))
		for i := range a {
			a[i] = rng.Uint64N(f.P)
		}
		if a[len(a)-1] = 1; len(f.GCD(a, f.Derivative(a))) > 1 {
			continue
		}
		product := []uint64{1}
		for _, factor := range Modular(f, a) {
			if product = f.Product(product, factor); hasDivisor(f, factor, nil) {
				t.Fatalf("%v is reducible modulo %d", factor, f.P)
			}
		}
		if !slices.Equal(product, a) {
			t.Fatalf("the factors of %v modulo %d give %v", a, f.P, product)
		}
	}
}

func checkFactors(t *testing.T, want ...intpoly.Poly) {
	t.Helper()
	product := intpoly.New(1)
	for _, p := range want {
		product = product.Mul(p)
	}
	slices.SortFunc(want, intpoly.Compare)
	if got := OverIntegers(task.New(1, 7), product); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEisensteinFactorsComeBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range trialtest.Count(40) {
		factors := make([]intpoly.Poly, 1+rng.IntN(5))
		for i := range factors {
			p := intpoly.Zeros(2 + rng.IntN(8))
			for _, c := range p {
				c.Lsh(big.NewInt(rng.Int64N(2001)-1000), 1+rng.UintN(70))
			}
			p[0].SetInt64(4*rng.Int64N(1<<40) + 2)
			p.Lead().SetInt64(2*rng.Int64N(50) + 1)
			factors[i] = p.Primitive()
		}
		checkFactors(t, factors...)
	}
}

// sumOfRoots returns the minimal polynomial of the sum of the square roots of the primes.
func sumOfRoots(primes ...int64) intpoly.Poly {
	p, x := intpoly.New(0, 1), intpoly.New(0, 1)
	for _, q := range primes {
		var even, odd intpoly.Poly // p(x + √q) = even + odd·√q
		for _, c := range slices.Backward(p) {
			even, odd = even.Mul(x).Add(odd.Scale(big.NewInt(q))).Add(intpoly.Poly{c}), odd.Mul(x).Add(even)
		}
		p = even.Mul(even).Sub(odd.Mul(odd).Scale(big.NewInt(q)))
	}
	return p
}

func TestPolynomialsThatSplitAtEveryPrime(t *testing.T) {
	checkFactors(t, sumOfRoots(2, 3, 5, 7, 11, 13))
	checkFactors(t, sumOfRoots(2, 3, 5, 7), sumOfRoots(2, 3, 5, 11), sumOfRoots(3, 13), intpoly.New(0, 1))
}

func TestCyclotomicFactors(t *testing.T) {
	p := intpoly.Zeros(121)
	p[0].SetInt64(-1)
	p[120].SetInt64(1)
	if factors := OverIntegers(task.New(1, 0), p); len(factors) != 16 {
		t.Errorf("x^120 − 1 has %d factors, and 120 has 16 divisors", len(factors))
	}
}
