package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

var testPrimes = []uint64{2, 3, 32003, 1073741827, MaxPrime}

func eachLevel(p uint64, run func(m *Modulus)) {
	for level := Portable; level <= supported(); level++ {
		m := NewModulus(p)
		m.level = level
		run(m)
	}
}

// below favours the ends of the range, where reductions go wrong.
func below(rng *rand.Rand, bound uint64) uint64 {
	return []uint64{0, bound - 1, rng.Uint64N(bound), rng.Uint64N(bound)}[rng.IntN(4)]
}

func residues(rng *rand.Rand, n int, p uint64) []uint32 {
	out := make([]uint32, n)
	for i := range out {
		out[i] = uint32(below(rng, p))
	}
	return out
}

func TestEliminateAgreesWithPlainArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, p := range testPrimes {
		for n := range 40 {
			start := NewColumns(n + 1)
			for i := range start {
				for lane := range Lanes {
					start[i][lane] = below(rng, p*p)
				}
			}
			columns, coefficients := make([]uint32, n), residues(rng, n, p)
			for i, j := range rng.Perm(n) {
				columns[i] = uint32(j + 1)
			}
			want := slices.Clone(start)
			for lane := range Lanes {
				for i, j := range columns {
					want[j][lane] = (want[j][lane] + p*p - start[0][lane]%p*uint64(coefficients[i])) % (p * p)
				}
			}
			want[0] = Column{}
			eachLevel(p, func(m *Modulus) {
				got := slices.Clone(start)
				m.Eliminate(got, 0, columns, coefficients)
				if !slices.Equal(got, want) {
					t.Errorf("%v modulo %d, %d entries: got %v, want %v", m.level, p, n, got, want)
				}
			})
		}
	}
}

func TestDenseKernelsAgreeWithPlainArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, p := range testPrimes {
		for n := range 70 {
			a, b, c := residues(rng, n, p), residues(rng, n, p), below(rng, p)
			start, want, dot := make([]uint64, n), make([]uint64, n), uint64(0)
			for i := range start {
				start[i] = below(rng, p*p)
				want[i] = (start[i] + p*p - c*uint64(a[i])) % (p * p)
				dot = (dot + uint64(a[i])*uint64(b[i])) % p
			}
			eachLevel(p, func(m *Modulus) {
				got := slices.Clone(start)
				if m.SubScaled(got, a, uint32(c)); !slices.Equal(got, want) {
					t.Errorf("%v SubScaled modulo %d, length %d: got %v, want %v", m.level, p, n, got, want)
				}
				if got := m.Dot(a, b); uint64(got) != dot {
					t.Errorf("%v Dot modulo %d, length %d: got %d, want %d", m.level, p, n, got, dot)
				}
			})
		}
	}
}

func TestTheEnvironmentCanOnlyLowerTheLevel(t *testing.T) {
	if choose("portable") != Portable || choose("avx512") != supported() || choose("") != supported() {
		t.Error("the wrong level was chosen")
	}
}

func benchmark(b *testing.B, products int, run func(m *Modulus)) {
	b.Helper()
	eachLevel(MaxPrime, func(m *Modulus) {
		b.Run(m.level.String(), func(b *testing.B) {
			for b.Loop() {
				run(m)
			}
			b.ReportMetric(float64(products*b.N)/float64(b.Elapsed().Nanoseconds()), "products/ns")
		})
	})
}

func BenchmarkEliminate(b *testing.B) {
	const width, n = 4096, 512
	rng := rand.New(rand.NewPCG(3, 3))
	rows, columns, coefficients := NewColumns(width+1), make([]uint32, n), residues(rng, n, MaxPrime)
	for i, j := range rng.Perm(width)[:n] {
		columns[i] = uint32(j)
	}
	benchmark(b, n*Lanes, func(m *Modulus) {
		rows[width] = Column{1, 2, 3, 4, 5, 6, 7, 8}
		m.Eliminate(rows, width, columns, coefficients)
	})
}

func BenchmarkSubScaled(b *testing.B) {
	sums, row := make([]uint64, 1024), residues(rand.New(rand.NewPCG(4, 4)), 1024, MaxPrime)
	benchmark(b, len(row), func(m *Modulus) { m.SubScaled(sums, row, 12345) })
}

func BenchmarkDot(b *testing.B) {
	row := residues(rand.New(rand.NewPCG(5, 5)), 1024, MaxPrime)
	benchmark(b, len(row), func(m *Modulus) { m.Dot(row, row) })
}
