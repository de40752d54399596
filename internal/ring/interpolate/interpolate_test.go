package interpolate

import (
	"fmt"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

func TestLagrangeAndNewtonUseEveryElementOfASmallField(t *testing.T) {
	for _, p := range []uint64{2, 7, 1<<31 - 1} {
		f := modular.NewField(task.New(1, p), p)
		want := f.RandomVector(int(min(p, 40)))
		nodes, newton, sum := RandomNodes(f, len(want)), NewNewton(f, 1), make([]uint64, len(want))
		var values [][]uint32
		for i, row := range At(f, nodes).Basis() {
			value := f.Eval(want, nodes[i])
			values = append(values, []uint32{uint32(value)})
			newton.Add(nodes[i], []uint64{value})
			f.AddScaled(sum, row, value)
		}
		for _, got := range [][]uint64{sum, newton.Polys[0], At(f, nodes).Through(values, []uint64{1})[0]} {
			if !slices.Equal(got, want) {
				t.Errorf("modulo %d: %v, not %v", p, got, want)
			}
		}
	}
}

func TestTooSmallAFieldDoesNotApply(t *testing.T) {
	tk := task.New(1, 0)
	if gaveUp := tk.Try(func() { RandomNodes(modular.NewField(tk, 7), 8) }); gaveUp == nil || gaveUp.Outcome != task.NotApplicable {
		t.Error(gaveUp)
	}
}

func TestABoxShowsItsTermsAndItsDenominator(t *testing.T) {
	f := modular.NarrowPrimes(task.New(1, 0)).Next()
	support := [][]int32{{-3, 2}, {0, 0}, {100000, 7}}
	b := Box{f, 2, func(point []uint64) []uint64 {
		var sum uint64
		for i, exp := range support {
			sum = f.Add(sum, f.Mul(uint64(i+1), modular.Monomial(f, point, exp)))
		}
		return []uint64{sum}
	}}
	if got := fmt.Sprint(b.Support(4), b.Support(16), b.Coefficients(support)); got != fmt.Sprint([]int{}, support, [][]int{{1, 2, 3}}) {
		t.Error(got)
	}
	b.At = func(point []uint64) []uint64 { return []uint64{f.Inv(point[0]), f.Mul(point[0], f.Inv(point[1]))} }
	if _, denominator, ok := b.OnLine([]uint64{1, 2}, []uint64{2, 3}, 10); !ok || !slices.Equal(denominator, []uint64{2, 3, 1}) {
		t.Error("the denominator is not (s + 1)(s + 2):", denominator)
	}
}
