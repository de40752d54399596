package galois

import (
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// The first five have tables.
var primes = []uint64{2, 3, 13, 41, 257, 31, 251, 46337}

func TestTheFieldsAreFields(t *testing.T) {
	tk := task.New(1, 1)
	for _, p := range primes {
		f := Over(p)
		for range trialtest.Count(300) {
			v := f.RandomVector(tk, 3)
			a, b, c := v[0], v[1], v[2]
			i, j := a%p, b%p
			for law, holds := range map[string]bool{
				"distributive": f.Mul(a, f.Add(b, c)) == f.MulAdd(a, b, f.Mul(a, c)),
				"associative":  f.Add(f.Add(a, b), c) == f.Add(a, f.Add(c, b)),
				"inverse":      f.Mul(a, f.Inv(a)) == 1 && f.Add(a, f.Neg(a)) == 0,
				"Frobenius":    f.Pow(f.Add(a, b), p) == f.Add(f.Pow(a, p), f.Pow(b, p)),
				"residues":     f.MulAdd(f.Residue(i), f.Residue(j), 1) == f.Residue((i*j+1)%p),
			} {
				if !holds || f.Size < minSize || f.Size >= 1<<31-1 {
					t.Fatalf("the field of %d elements breaks the %s law at %v", f.Size, law, v)
				}
			}
		}
	}
}

// The matrix is a triangular one after random similarities, and has a root more often than the characteristic.
func TestCharacteristicPolynomials(t *testing.T) {
	tk := task.New(1, 2)
	for _, p := range primes {
		for n := 1; n < 8; n++ {
			f, m := Over(p), make([][]uint64, n)
			roots := slices.Repeat(f.RandomVector(tk, 2), n)[:n]
			for i := range m {
				m[i] = slices.Concat(make([]uint64, i), roots[i:i+1], f.RandomVector(tk, n-i-1))
			}
			for _, c := range f.RandomVector(tk, n) {
				if i, j := c%uint64(n), c/8%uint64(n); i != j {
					f.AddScaled(m[i], m[j], c)
					for _, row := range m {
						row[j] = f.MulAdd(row[i], f.Neg(c), row[j])
					}
				}
			}
			if got, want := f.Characteristic(tk, m), f.fromRoots(tk, roots); !slices.Equal(got, want) {
				t.Errorf("modulo %d: %v, and not %v", p, got, want)
			}
		}
	}
}

func TestFractionsAreFoundFromTheirValues(t *testing.T) {
	tk := task.New(1, 3)
	for _, p := range primes {
		f := Over(p)
		numerator, denominator := f.RandomVector(tk, 5), f.RandomVector(tk, 4)
		var points []uint64
		var values [][]uint32
		for x := range uint64(12) {
			points, values = append(points, x), append(values, []uint32{uint32(f.Mul(f.Eval(numerator, x), f.Inv(f.Eval(denominator, x))))})
		}
		_, found, ok := f.Fraction(tk, points, values, 3)
		if !ok || !slices.Equal(f.Scaled(found, denominator[0]), f.Scaled(denominator, found[0])) {
			t.Errorf("modulo %d: the denominator is %v, and not %v", p, found, denominator)
		}
		if got := modular.Trim(f.Through(tk, points, values, denominator)[0]); !slices.Equal(got, numerator) {
			t.Errorf("modulo %d: the numerator is %v, and not %v", p, got, numerator)
		}
		if _, _, ok := f.Fraction(tk, points[:9], values[:9], 3); ok {
			t.Errorf("modulo %d: nine values are taken for enough", p)
		}
	}
}

// The field has the degree 16, so it splits x^2 + x + 1, and not x^3 + x + 1 or x^5 + x^2 + 1.
func TestFactorDegrees(t *testing.T) {
	tk, f := task.New(1, 4), Over(2)
	a := f.productPlus(f.productPlus([]uint64{1, 1, 1}, []uint64{1, 1, 0, 1}, nil), []uint64{1, 0, 1, 0, 0, 1}, nil)
	if got := f.FactorDegrees(tk, a); !slices.Equal(got, []int{1, 1, 3, 5}) {
		t.Errorf("the degrees are %v", got)
	}
	if got := f.FactorDegrees(tk, f.productPlus(a, a, nil)); got != nil {
		t.Errorf("a square has the degrees %v", got)
	}
}
