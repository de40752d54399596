package field

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

// requireRoots checks that the roots, with their conjugates and multiplicities, are all of f's.
func requireRoots[S any](t *testing.T, k Field[S], f [][]S) {
	t.Helper()
	total := 0
	for _, r := range k.Roots(f) {
		multiplicity, _ := r.Field.Multiplicity(r.EmbedAll(f), r.Value)
		total += multiplicity * r.Field.Degree() / k.Degree()
		if len(r.Field.At(k.Minimal, r.Embed(k.Generator()))) > 0 {
			t.Errorf("the generator's image is no root of %v", k.Minimal)
		}
	}
	if total != len(f)-1 {
		t.Errorf("%v has %d roots over the field of %v", f, total, k.Minimal)
	}
}

func TestRootsOverFiniteFields(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range trialtest.Count(60) {
		p := Prime{modular.NewField(task.New(1, 1), []uint64{2, 3, 5, 2147483647}[trial%4])}
		k := Finite(p.Field, p.Irreducible(1+rng.IntN(4), rng.Uint64))
		f := [][]uint64{k.Int(1)}
		for range 3 {
			var g [][]uint64
			for range 1 + rng.IntN(3) {
				g = append(g, k.Element([]uint64{rng.Uint64N(p.P), rng.Uint64N(p.P), rng.Uint64N(p.P)}))
			}
			for range 1 + rng.IntN(4) {
				f = k.Product(f, append(g, k.Int(1)))
			}
		}
		requireRoots(t, k, f)
	}
}

func TestLongProductsAreTheSchoolbooks(t *testing.T) {
	for _, prime := range []uint64{2, 257, 2147483647} {
		p := Prime{modular.NewField(task.New(1, 1), prime)}
		a, b := p.RandomVector(longProduct+9), p.RandomVector(3*longProduct)
		if n := 5 * longProduct; !slices.Equal(p.MulLow(a, b, n), p.Field.MulLow(a, b, n)) {
			t.Errorf("the products differ modulo %d", prime)
		}
	}
}

func TestFractionsAreInLowestTerms(t *testing.T) {
	rng, r := rand.New(rand.NewPCG(3, 4)), NewFractions(task.New(1, 1), 2)
	for range trialtest.Count(30) {
		draw := func() Fraction {
			return r.Mul(r.Polynomial(polytest.Random(rng, 2, 3, 2)), r.Inv(r.Polynomial(polytest.Random(rng, 2, 3, 2))))
		}
		a, b, c := draw(), draw(), draw()
		if back := r.Add(r.Mul(r.Add(r.Mul(a, c), r.Mul(b, c)), r.Inv(c)), r.Neg(b)); r.Compare(back, a) != 0 {
			t.Fatalf("(a·c + b·c)/c − b is %v, and a is %v", back, a)
		}
	}
}

func TestRootsOverAlgebraicFunctions(t *testing.T) {
	r := NewFractions(task.New(1, 1), 2)
	parse := func(text string) []Fraction { return r.Coefficients(polytest.Parse("z,p,q", text)[0]) }
	k := Field[Fraction]{r, parse("z^2 - p - q")}
	f := k.Poly(parse("(z^2 - 4*p - 4*q)*(q*z^2 - p)^2"))
	if requireRoots(t, k, f); len(k.Roots(f)) != 3 {
		t.Errorf("%d factors, not 3", len(k.Roots(f)))
	}
	above, below := r.Quotient(k.Inv(parse("2*z + 2*p")))
	if got := polytest.Format("z,p,q", []poly.Q{above, below}); got != "-z + p, 2*p^2 - 2*p - 2*q" {
		t.Errorf("1/(2z + 2p) is %s", got)
	}
}
