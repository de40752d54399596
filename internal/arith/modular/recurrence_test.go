package modular

import (
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
)

func TestRecurrenceFindsCommonDenominatorsEarly(t *testing.T) {
	f := NarrowPrimes(task.New(1, 1)).Next()
	random := func(n int) (a []uint64) {
		for range n {
			a = append(a, f.Random())
		}
		return a
	}
	for count := 1; count <= 4; count++ {
		const degree = 24
		denominator, r := append([]uint64{1}, random(degree)...), f.NewRecurrence(count)
		var numerators, series [][]uint64
		for i := range count {
			numerators = append(numerators, random(degree))
			series = append(series, f.DivLow(numerators[i], denominator, 3*degree))
		}
		orders := 0
		for ; r.Confirmations() < 2; orders++ {
			var column []uint64
			for _, s := range series {
				column = append(column, s[orders])
			}
			r.Add(column)
		}
		got, gotDenominator := r.Fractions()
		if !slices.Equal(gotDenominator, denominator) || !slices.EqualFunc(got, numerators, slices.Equal) || orders != degree+degree/count+2 {
			t.Errorf("%d series: a denominator of degree %d after %d orders", count, len(gotDenominator)-1, orders)
		}
	}
}

func TestNormIsTheProductOverTheRoots(t *testing.T) {
	f := NarrowPrimes(task.New(1, 1)).Next()
	var roots, a []uint64
	for range 7 {
		roots, a = append(roots, f.Random()), append(a, f.Random())
		for n := 1; n <= len(a); n++ {
			want := uint64(1)
			for _, x := range roots {
				want = f.Mul(want, f.Eval(a[:n], x))
			}
			if got := f.Resultant(f.FromRoots(roots), a[:n]); got != want {
				t.Fatalf("%d roots, %d terms: got %d, want %d", len(roots), n, got, want)
			}
		}
	}
}
