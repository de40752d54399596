package numberfield

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func field(minimal ...int64) *Field { return New(task.New(2, 0), intpoly.New(minimal...)) }

func integers(coefficients ...int64) Poly {
	return RationalPoly(intpoly.New(coefficients...).Rats(big.NewInt(1)))
}

func randomElement(rng *rand.Rand, k *Field) Element {
	coefficients := make([]*big.Rat, k.Degree())
	for i := range coefficients {
		coefficients[i] = big.NewRat(1+rng.Int64N(1000), 1+rng.Int64N(30))
	}
	return k.FromRats(coefficients)
}

func TestDivisionUndoesTheProduct(t *testing.T) {
	rng, k := rand.New(rand.NewPCG(1, 1)), field(2, -4, 0, 6, 0, 3)
	for range trialtest.Count(30) {
		x, y := randomElement(rng, k), randomElement(rng, k)
		if !k.Quo(k.Mul(x, y), y).Sub(x).IsZero() || !k.Mul(k.Power(y, -3), k.Power(y, 4)).Sub(y).IsZero() {
			t.Fatalf("x = %v, y = %v", x.Rats(), y.Rats())
		}
	}
}

func TestFactors(t *testing.T) {
	for _, c := range []struct {
		k    *Field
		p    Poly
		want string // degree and multiplicity of each factor
	}{
		{field(0, 1), integers(0, 0, -2, 0, 1), "[1^2 2^1]"},
		{field(-2, 0, 1), integers(1, 0, 0, 0, 1), "[2^1 2^1]"},
		{field(-2, 0, 1), integers(4, 0, -4, 0, 1), "[1^2 1^2]"},
		{field(-2, 0, 0, 1), integers(-2, 0, 0, 1), "[1^1 2^1]"},
		{field(-1, 0, 0, 2), integers(-3, 0, 1), "[2^1]"},
		{field(1, 0, -10, 0, 1), integers(-36, 0, 36, 0, -11, 0, 1), "[1^1 1^1 1^1 1^1 1^1 1^1]"},
	} {
		var shapes []string
		rest := c.k.monic(c.p)
		for _, factor := range c.k.Factors(c.p) {
			shapes = append(shapes, fmt.Sprintf("%d^%d", factor.Poly.Degree(), factor.Multiplicity))
			for range factor.Multiplicity {
				var divides bool
				if rest, divides = c.k.divide(rest, factor.Poly); !divides {
					t.Fatalf("over %v: a factor does not divide", c.k.Minimal)
				}
			}
		}
		if slices.Sort(shapes); fmt.Sprint(shapes) != c.want {
			t.Errorf("over %v: got %v, want %s", c.k.Minimal, shapes, c.want)
		}
	}
}

func TestAnExtensionHoldsTheFieldAndTheRoot(t *testing.T) {
	rng, k := rand.New(rand.NewPCG(2, 2)), field(-2, 0, 3)
	for _, p := range []Poly{integers(-5, 0, 1), {k.Generator().Neg(), {}, {}, Integer(1)}} {
		l, x, y := k.Extend(p), randomElement(rng, k), randomElement(rng, k)
		var value Element
		for _, c := range slices.Backward(p) {
			value = l.Mul(value, l.Root).Add(l.Embed(c))
		}
		if l.Degree() != 2*p.Degree() || !value.IsZero() || !l.Embed(k.Mul(x, y)).Sub(l.Mul(l.Embed(x), l.Embed(y))).IsZero() {
			t.Errorf("the extension by %v is wrong", l.Minimal)
		}
	}
}

func TestRadicalHasLeastDegree(t *testing.T) {
	for _, c := range []struct {
		k       *Field
		x       *big.Rat
		e, want int64
	}{
		{field(0, 1), big.NewRat(1, 1), 1_000_000, 1},
		{field(0, 1), big.NewRat(16, 81), 8, 2},
		{field(0, 1), big.NewRat(-8, 1), 6, 2},
		{field(0, 1), big.NewRat(-4, 1), 4, 2},
		{field(0, 1), big.NewRat(2, 1), 5, 5},
		{field(-2, 0, 1), big.NewRat(8, 1), 2, 1},
	} {
		if got := c.k.Radical(Rational(c.x), c.e).Degree(); int64(got) != c.want {
			t.Errorf("z^%d − %v over %v: degree %d, want %d", c.e, c.x, c.k.Minimal, got, c.want)
		}
	}
}

func TestTidy(t *testing.T) {
	for want, minimal := range map[string]intpoly.Poly{
		"[-5 0 1]": intpoly.New(-1, -1, 1), "[1 0 1]": intpoly.New(9, 0, 16), "[-6 0 1]": intpoly.New(-3, 0, 8),
		"[-2 0 0 1]": intpoly.New(-16, 0, 0, 27), "[-1 -1 2 1]": intpoly.New(-1, -1, 2, 1),
	} {
		tidied, k := Tidy(minimal), New(task.New(1, 0), minimal)
		generator := k.Mul(k.Generator(), Rational(tidied.Scale)).Add(Rational(tidied.Shift))
		if fmt.Sprint(tidied.Minimal) != want || !k.Eval(RationalPoly(tidied.Minimal.Rats(big.NewInt(1))), generator).IsZero() {
			t.Errorf("%v became %v, want %s", minimal, tidied, want)
		}
	}
}
