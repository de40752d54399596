package multifloat

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/trialtest"
)

func randomQuad(rng *rand.Rand) Quad {
	exponent := []int{0, 0, 0, 30, 390, -390, 5000, -5000}[rng.IntN(8)]
	part := func(shift int) Quad {
		return Quad{}.From(complex(rng.NormFloat64(), rng.NormFloat64()), exponent+shift)
	}
	return part(0).Add(part(-53))
}

// The proofs of Krawczyk's test rest on these error bounds.
func TestQuadKeepsItsStatedAccuracy(t *testing.T) {
	rng, like := rand.New(rand.NewPCG(5, 5)), NewWide(300)
	for trial := range trialtest.Count(5000) {
		a, b := randomQuad(rng), randomQuad(rng)
		if trial%4 == 0 {
			b = a.Mul(Exp(a, complex(1e-12*rng.Float64(), 0)))
		}
		x, y := like.FromBig(a.Big()), like.FromBig(b.Big())
		row := []Quad{b}
		a.SubtractFrom(row, []Quad{a}, []int{0})
		for name, c := range map[string]struct {
			got   Quad
			want  Wide
			scale float64
		}{
			"sum":        {a.Add(b), x.Add(y), max(Size(a), Size(b))},
			"difference": {a.Sub(b), x.Sub(y), max(Size(a), Size(b))},
			"product":    {a.Mul(b), x.Mul(y), Size(a) + Size(b)},
			"update":     {row[0], y.Sub(x.Mul(x)), max(Size(b), 2*Size(a))},
			"inverse":    {a.Inverse(), x.Inverse(), -Size(a)},
			"rounding":   {a.FromBig(x.Mul(y).Big()), x.Mul(y), Size(a) + Size(b)},
		} {
			if off := Size(like.FromBig(c.got.Big()).Sub(c.want)) - c.scale; !(off < -QuadBits-1) {
				t.Fatalf("the %s of %v and %v is off by 2^%.1f", name, a, b, off)
			}
		}
	}
}

func TestWideKeepsItsStatedAccuracy(t *testing.T) {
	rng, like := rand.New(rand.NewPCG(5, 7)), NewWide(200)
	for trial := range trialtest.Count(3000) {
		draw := func() Wide { return like.FromBig(randomQuad(rng).Big()) }
		a, b := draw().Inverse(), draw()
		if trial%4 == 0 {
			b = a.Mul(Exp(a, complex(1e-30*rng.Float64(), 0)))
		}
		x, y := a.WithPrecision(900), b.WithPrecision(900)
		// The parts as big.Float are the oracle of the higher precision.
		times := func(p, q *big.Float) *big.Float { return new(big.Float).SetPrec(900).Mul(p, q) }
		re, im := times(a.Re(), b.Re()), times(a.Re(), b.Im())
		if !bigcomplex.New(re.Sub(re, times(a.Im(), b.Im())), im.Add(im, times(a.Im(), b.Re())), 900).Sub(x.Mul(y)).IsZero() {
			t.Fatalf("the product of %v and %v is not exact", a.Decimals(70), b.Decimals(70))
		}
		for name, off := range map[string]float64{
			"sum":        x.Add(y).Sub(a.Add(b).Big()).Magnitude() - max(x.Magnitude(), y.Magnitude()),
			"difference": x.Sub(y).Sub(a.Sub(b).Big()).Magnitude() - max(x.Magnitude(), y.Magnitude()),
			"product":    x.Mul(y).Sub(a.Mul(b).Big()).Magnitude() - x.Magnitude() - y.Magnitude(),
			"inverse":    x.Mul(a.Inverse().Big()).Sub(like.From(1, 0).Big()).Magnitude(),
		} {
			if !(off < -float64(like.Bits())) || math.Abs(Size(a)-x.Magnitude()) > 1e-9 {
				t.Fatalf("the %s of %v and %v is off by 2^%.1f", name, x, y, off)
			}
		}
	}
}

func TestBoundsRoundUpward(t *testing.T) {
	rng, like := rand.New(rand.NewPCG(5, 6)), NewWide(300)
	exact := func(b Bound) Wide { return like.From(complex(b.mantissa, 0), b.exponent) }
	for range trialtest.Count(3000) {
		a, b := Abs(randomQuad(rng)), Abs(randomQuad(rng))
		for got, want := range map[Bound]Wide{a.Add(b): exact(a).Add(exact(b)), a.Mul(b): exact(a).Mul(exact(b)), a.Power(7): Power(exact(a), 7)} {
			excess := real(Complex(exact(got).Sub(want).Mul(want.Inverse())))
			if excess < 0 || excess > 1e-12 || float64(got.Ceil()) < Size(want) {
				t.Fatalf("%v from %v and %v is over by %g", got, a, b, excess)
			}
		}
	}
}

func TestExpIsAccurateForSmallAndHugeArguments(t *testing.T) {
	if got := Complex(Exp(Quad{}, 3e-25i).Sub(Quad{re: 1})); math.Abs(imag(got)/3e-25-1) > 1e-15 {
		t.Errorf("exp(3e-25 i) − 1 = %v", got)
	}
	if got := Log(Exp(NewWide(128), -1e6+1i)); math.Abs(real(got)+1e6) > 1e-9 || math.Abs(imag(got)-1) > 1e-15 {
		t.Errorf("log exp(−10⁶ + i) = %v", got)
	}
}

func TestKernelRefusesAnUnclearRank(t *testing.T) {
	for shift, want := range map[int]int{-10: 0, -50: -1, -90: 1} {
		number := func(z complex128) Quad { return Quad{}.From(z, 0) }
		matrix := [][]Quad{{number(1), number(2i)}, {number(3), number(6i).Add(Quad{}.From(1, shift))}}
		basis, _, ok := Kernel(Quad{}, matrix, 2, 100, func() {})
		if ok != (want >= 0) || ok && len(basis) != want {
			t.Errorf("pivot 2^%d: %d vectors, clear: %t", shift, len(basis), ok)
		}
		if len(basis) == 1 && Size(basis[0][0].Add(basis[0][1].Mul(number(2i)))) > -80 {
			t.Errorf("%v is not in the kernel", basis[0])
		}
	}
}

func BenchmarkQuadSolve(b *testing.B) {
	const n = 12
	rng, matrix, work := rand.New(rand.NewPCG(1, 1)), Zeros(Quad{}, n, n+3), Zeros(Quad{}, n, n+3)
	for _, row := range matrix {
		for j := range row {
			row[j] = Quad{}.From(complex(rng.NormFloat64(), rng.NormFloat64()), 0)
		}
	}
	for b.Loop() {
		for i := range work {
			copy(work[i], matrix[i])
		}
		Solve(work, n)
	}
}
