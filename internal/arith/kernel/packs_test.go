package kernel

import (
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

func randomPacks(rng *rand.Rand, n int, size float64) []Pack {
	packs := NewPacks(n)
	for i := range packs {
		for lane := range Lanes {
			packs[i].Set(lane, complex(size*rng.NormFloat64(), size*rng.NormFloat64()))
		}
	}
	return packs
}

func clonePacks(packs []Pack) []Pack { return append(NewPacks(len(packs))[:0], packs...) }

func atEachLevel[T interface{ Run(string, func(T)) bool }](t T, run func(T, Level)) {
	for level := Portable; level <= supported(); level++ {
		t.Run(level.String(), func(t T) { run(t, level) })
	}
}

func randomSparse(rng *rand.Rand, rows, columns int) (*Sparse, [][]float64) {
	sparse, dense := new(Sparse), make([][]float64, rows)
	for i := range dense {
		sparse.NewRow()
		dense[i] = make([]float64, columns)
		for range rng.IntN(8) {
			j, weight := rng.IntN(columns), rng.NormFloat64()
			sparse.Add(j, weight)
			dense[i][j] += weight
		}
	}
	return sparse, dense
}

func TestCombineIsTheMatrixProduct(t *testing.T) {
	atEachLevel(t, func(t *testing.T, level Level) {
		rng := rand.New(rand.NewPCG(1, 1))
		sparse, dense := randomSparse(rng, 40, 9)
		in, out := randomPacks(rng, 9, 1), randomPacks(rng, 40, 1)
		level.Combine(out, sparse, in)
		for i, row := range dense {
			for lane := range Lanes {
				var want complex128
				for j, weight := range row {
					want += complex(weight, 0) * in[j].At(lane)
				}
				if got := out[i].At(lane); !(cmplx.Abs(got-want) < 1e-14) {
					t.Fatalf("row %d, lane %d: %v, want %v", i, lane, got, want)
				}
			}
		}
	})
}

func TestExponentiateIsRightToRounding(t *testing.T) {
	atEachLevel(t, func(t *testing.T, level Level) {
		rng := rand.New(rand.NewPCG(1, 2))
		for _, size := range []float64{0, 1e-9, 1, 10, 1e3, 1e8} {
			in := randomPacks(rng, 1+rng.IntN(200), size)
			out := clonePacks(in)
			level.Exponentiate(out)
			for lane := range Lanes {
				top := in[0].Re[lane]
				for i := range in {
					top = max(top, in[i].Re[lane])
				}
				for i := range in {
					want := cmplx.Exp(complex(max(in[i].Re[lane]-top, leastExponent), in[i].Im[lane]))
					if got := out[i].At(lane); !(cmplx.Abs(got/want-1) < 1e-15) {
						t.Fatalf("exp(%v − %v) = %v, want %v", in[i].At(lane), top, got, want)
					}
				}
			}
		}
	})
}

// Each lane has zeros of its own, and so needs pivots of its own.
func TestSolveFindsPlantedSolutions(t *testing.T) {
	atEachLevel(t, func(t *testing.T, level Level) {
		rng := rand.New(rand.NewPCG(1, 3))
		for trial := range 60 {
			n := 1 + trial/3
			rows, width := n+trial%3, n+Sides
			matrix, planted := randomPacks(rng, rows*width, 1), randomPacks(rng, n*Sides, 1)
			for lane := range Lanes {
				for i, kept := range rng.Perm(rows) {
					row := matrix[i*width:]
					for j := range n {
						if j != kept && rng.IntN(2) == 0 {
							row[j].Set(lane, 0)
						}
					}
					for side := range Sides {
						var sum complex128
						for j := range n {
							sum += row[j].At(lane) * planted[j*Sides+side].At(lane)
						}
						row[n+side].Set(lane, sum)
					}
				}
			}
			level.Solve(matrix, n)
			for i := range planted {
				for lane := range Lanes {
					if got, want := matrix[i/Sides*width+n+i%Sides].At(lane), planted[i].At(lane); !(cmplx.Abs(got-want) < 1e-10) {
						t.Fatalf("%d×%d, lane %d: %v, want %v", rows, n, lane, got, want)
					}
				}
			}
		}
	})
}

func reportPerPath(b *testing.B, items int, unit string) {
	b.ReportMetric(float64(b.N*items*Lanes)/float64(b.Elapsed().Nanoseconds()), unit)
}

func BenchmarkCombine(b *testing.B) {
	atEachLevel(b, func(b *testing.B, level Level) {
		rng := rand.New(rand.NewPCG(1, 1))
		sparse, _ := randomSparse(rng, 100, 100)
		in, out := randomPacks(rng, 100, 1), NewPacks(100)
		for b.Loop() {
			level.Combine(out, sparse, in)
		}
		reportPerPath(b, 2*len(sparse.entries), "products/ns")
	})
}

func BenchmarkExponentiate(b *testing.B) {
	atEachLevel(b, func(b *testing.B, level Level) {
		packs := randomPacks(rand.New(rand.NewPCG(1, 1)), 100, 1)
		for b.Loop() {
			level.Exponentiate(packs)
		}
		reportPerPath(b, len(packs), "exponentials/ns")
	})
}

func BenchmarkSolve(b *testing.B) {
	const n = 12
	atEachLevel(b, func(b *testing.B, level Level) {
		matrix, work := randomPacks(rand.New(rand.NewPCG(1, 1)), n*(n+Sides), 1), NewPacks(n*(n+Sides))
		for b.Loop() {
			copy(work, matrix)
			level.Solve(work, n)
		}
		reportPerPath(b, 4*((n-1)*n*(2*n-1)/6+Sides*n*(n-1)), "products/ns")
	})
}
