package modular

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func testFields() []*Field {
	tk := task.New(2, 1)
	return []*Field{NewField(tk, 2), NewField(tk, 7), NewField(tk, 65537), NarrowPrimes(tk).Next(), NewField(tk, 1<<61-1), FourierPrimes(tk).Next()}
}

func randomList(rng *rand.Rand, f *Field, n int) []uint64 {
	out := make([]uint64, n)
	for i := range out {
		out[i] = []uint64{f.P - 1, rng.Uint64N(f.P), rng.Uint64N(f.P)}[rng.IntN(3)]
	}
	return out
}

func randomInt(rng *rand.Rand, bits int) *big.Int {
	n := big.NewInt(1)
	for n.BitLen() <= bits {
		n.Add(n.Lsh(n, 32), big.NewInt(int64(rng.Uint32())))
	}
	return n.Rsh(n, uint(n.BitLen()-bits))
}

func TestFieldAgreesWithBigIntegers(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, f := range testFields() {
		p := new(big.Int).SetUint64(f.P)
		for range trialtest.Count(500) {
			x, y := randomInt(rng, 1+rng.IntN(200)), new(big.Int).Neg(randomInt(rng, 1+rng.IntN(200)))
			a, b := f.Int(x), f.Int(y)
			for name, c := range map[string]struct {
				got  uint64
				want *big.Int
			}{
				"sum": {f.Add(a, b), new(big.Int).Add(x, y)}, "difference": {f.Sub(a, b), new(big.Int).Sub(x, y)},
				"product": {f.Mul(a, b), new(big.Int).Mul(x, y)}, "power": {f.Pow(a, 5), new(big.Int).Exp(x, big.NewInt(5), nil)},
				"inverse": {f.Mul(a, f.Inv(a)), big.NewInt(int64(min(a, 1)))},
			} {
				if c.got != c.want.Mod(c.want, p).Uint64() {
					t.Fatalf("%s of %v and %v modulo %d: got %d, want %v", name, x, y, f.P, c.got, c.want)
				}
			}
		}
	}
}

func TestIsPrimeAgreesWithTheStandardLibrary(t *testing.T) {
	numbers := []uint64{3215031751, 341550071728321, 3825123056546413051, 25326001} // strong pseudoprimes
	for n := range uint64(3000) {
		numbers = append(numbers, n, 1<<31-1500+n, 1<<62-1-n)
	}
	for _, n := range numbers {
		if got := IsPrime(n); got != new(big.Int).SetUint64(n).ProbablyPrime(0) {
			t.Errorf("IsPrime(%d) = %v", n, got)
		}
	}
}

func plainProduct(f *Field, a, b []uint64, n int) []uint64 {
	out := make([]uint64, n)
	for i, x := range a {
		for j, y := range b {
			if i+j < n {
				out[i+j] = f.Add(out[i+j], f.Mul(x, y))
			}
		}
	}
	return out
}

func TestProductsAgreeWithThePlainOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	lengths := []int{0, 1, 9, 255, 256, 257, 270, 513, 600}
	for _, f := range testFields()[2:] {
		for _, m := range lengths {
			a, b := randomList(rng, f, m), randomList(rng, f, lengths[rng.IntN(len(lengths))])
			for _, b := range [][]uint64{a, b} {
				for _, n := range []int{m, m + 7, m + len(b) + 2} {
					if !slices.Equal(f.MulLow(a, b, n), plainProduct(f, a, b, n)) {
						t.Errorf("modulo %d, lengths %d and %d, cut at %d", f.P, m, len(b), n)
					}
				}
			}
		}
	}
}

func TestDivisionUndoesTheProduct(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, f := range testFields() {
		for _, n := range []int{1, 2, 30, 700} {
			b, q, r := append(randomList(rng, f, n), 1), append(randomList(rng, f, n+rng.IntN(50)), 1), Trim(randomList(rng, f, n))
			gotQ, gotR := f.DivRem(f.Difference(f.Product(q, b), f.Scaled(r, f.P-1)), b)
			if !slices.Equal(gotQ, q) || !slices.Equal(gotR, r) {
				t.Errorf("modulo %d, degree %d", f.P, n)
			}
		}
	}
}

func TestRootsPowerSumsAndDenominators(t *testing.T) {
	f := testFields()[3]
	roots, sums := []uint64{2, 2, 3, 5, 5, 5}, make([]uint64, 7)
	for k := range sums {
		for _, r := range roots {
			sums[k] += f.Pow(r, uint64(k))
		}
	}
	if got := f.SquarefreePart(f.FromPowerSums(sums)); !slices.Equal(got, f.FromRoots([]uint64{2, 3, 5})) {
		t.Errorf("the squarefree part is %v", got)
	}
	denominator := f.FromRoots([]uint64{7, 8})
	for points, want := range map[int]bool{5: false, 6: true, 9: true} {
		m := f.FromRoots([]uint64{11, 12, 13, 14, 15, 16, 17, 18, 19}[:points])
		inverse, _ := f.InvMod(denominator, m)
		got, ok := f.Denominator(f.Rem(f.Product(inverse, []uint64{4, 1}), m), m, 2)
		if ok != want || ok && !slices.Equal(got, denominator) {
			t.Errorf("from %d points: %v, %v", points, got, ok)
		}
	}
}

func TestReconstructFindsRationalsOfAnyShape(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	want := make([][]*big.Rat, 4)
	for i := range want[1:] {
		shared := randomInt(rng, 500)
		for range trialtest.Count(30) {
			q := new(big.Rat).SetFrac(randomInt(rng, 1+rng.IntN(2000)), []*big.Int{big.NewInt(-1), shared, randomInt(rng, 90)}[i])
			want[1+i] = append(want[1+i], q, new(big.Rat), big.NewRat(6, 4))
		}
	}
	for _, primes := range []*Primes{NarrowPrimes(task.New(1, 5)), FourierPrimes(task.New(3, 6))} {
		got, ok := Reconstruct(primes, func(f *Field) [][]uint64 {
			if f.P%7 == 1 {
				return nil
			}
			image := make([][]uint64, len(want))
			for i, list := range want {
				for _, q := range list {
					r, _ := f.Rat(q)
					image[i] = append(image[i], r)
				}
			}
			return image
		})
		if !ok || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("the rationals differ, or are not in lowest terms (ok: %v)", ok)
		}
	}
}

func TestReconstructSurvivesOnePrimeWithWrongValues(t *testing.T) {
	want, calls := new(big.Rat).SetFrac(randomInt(rand.New(rand.NewPCG(5, 5)), 300), big.NewInt(77)), 0
	got, ok := Reconstruct(NarrowPrimes(task.New(1, 1)), func(f *Field) [][]uint64 {
		r, _ := f.Rat(want)
		if calls++; calls == 3 {
			r = f.Add(r, 1)
		}
		return [][]uint64{{r}}
	})
	if !ok || got[0][0].Cmp(want) != 0 {
		t.Errorf("got %v, %v", got, ok)
	}
}

func TestReconstructGivesUpWhenEveryPrimeIsUnlucky(t *testing.T) {
	if _, ok := Reconstruct(NarrowPrimes(task.New(1, 1)), func(*Field) [][]uint64 { return nil }); ok {
		t.Error("it claimed success")
	}
}

func TestTowerFindsTheMinimalPolynomialOfASumOfRoots(t *testing.T) {
	f := testFields()[5]
	e := f.NewExtension([]uint64{f.Int64(-2), 0, 1})
	tower := e.NewTower([]uint64{f.Int64(-3), 0, 0, 0, 1, 0})
	minimal, _ := tower.Powers([]uint64{0, 1, 1, 0})
	if want := []uint64{1, 0, f.Int64(-10), 0, 1}; !slices.Equal(minimal, want) {
		t.Errorf("√2 + √3 has the polynomial %v", minimal)
	}
}

func BenchmarkProduct(b *testing.B) {
	f := testFields()[5]
	for _, n := range []int{32, 64, 128, 256, 1024, 16384} {
		x, y := randomList(rand.New(rand.NewPCG(1, 1)), f, n), randomList(rand.New(rand.NewPCG(2, 2)), f, n)
		b.Run(fmt.Sprint("fourier/", n), func(b *testing.B) {
			for b.Loop() {
				f.cyclicProduct(x, y, 2*n)
			}
		})
		b.Run(fmt.Sprint("schoolbook/", n), func(b *testing.B) {
			for b.Loop() {
				f.schoolbookProduct(x, y, 2*n)
			}
		})
	}
}
