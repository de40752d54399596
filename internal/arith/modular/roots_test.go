package modular

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestRootsInEveryCharacteristic(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 1))
	for trial := range trialtest.Count(200) {
		f := NewField(task.New(1, uint64(trial)), []uint64{2, 3, 5, 32003}[trial%4])
		roots, other, want := make([]uint64, 1+rng.IntN(14)), Trim([]uint64{f.Any(), f.Any(), f.Any()}), uint64(1)
		for i := range roots {
			roots[i] = rng.Uint64N(min(f.P, 6))
			want = f.Mul(want, f.Eval(other, roots[i]))
		}
		a, distinct := f.FromRoots(roots), slices.Compact(slices.Sorted(slices.Values(roots)))
		if !slices.Equal(slices.Sorted(f.Roots(a)), distinct) || !slices.Equal(f.SquarefreePart(a), f.FromRoots(distinct)) {
			t.Fatalf("modulo %d, %v: roots %v, squarefree part %v", f.P, roots, slices.Sorted(f.Roots(a)), f.SquarefreePart(a))
		}
		if got := f.Resultant(a, other); got != want {
			t.Fatalf("modulo %d, the resultant of %v and %v is %d, not %d", f.P, a, other, got, want)
		}
	}
}

func TestEliminationAgreesWithSpan(t *testing.T) {
	for trial := range trialtest.Count(200) {
		f := NewField(task.New(1, uint64(trial)), []uint64{2, 3, 32003}[trial%3])
		const width = 5
		rows, span := make([][]uint64, 1+trial%7), f.NewSpan()
		for i := range rows {
			for range width {
				rows[i] = append(rows[i], f.Any())
			}
			span.Add(rows[i])
		}
		pivots, rank := Elimination[uint64]{
			Pivot: FirstUnit(func(pivot uint64) func(uint64) uint64 {
				if pivot == 0 {
					return nil
				}
				return func(x uint64) uint64 { return f.Mul(x, f.Inv(pivot)) }
			}),
			SubMul: func(a, b, c uint64) uint64 { return f.Sub(a, f.Mul(b, c)) },
		}.Reduce(rows, width)
		if rank != span.Rank() {
			t.Fatalf("rank %d, not %d", rank, span.Rank())
		}
		for column, i := range pivots {
			if i < 0 {
				continue
			}
			for j, other := range pivots {
				if other >= 0 {
					rows[i][j] = 0
				}
			}
			rows[i][column] = 1
			if _, inside := span.Coordinates(rows[i]); !inside {
				t.Fatalf("modulo %d, %v has left the span", f.P, rows[i])
			}
		}
	}
}
