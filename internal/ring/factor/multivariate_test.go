package factor_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestKnownFactors(t *testing.T) {
	const names = "a, b, x, y, z"
	for _, c := range [][2]string{
		{"7", ""},
		{"-6*x^3*y", "(y)^1 (x)^3"},
		{"x^3 + y^3 + z^3 - 3*x*y*z", "(x + y + z)^1 (x^2 - x*y + y^2 - x*z - y*z + z^2)^1"},
		{"x^4 + 4*y^4", "(x^2 - 2*x*y + 2*y^2)^1 (x^2 + 2*x*y + 2*y^2)^1"},
		{"x^2 - 2*y^2", "(x^2 - 2*y^2)^1"},
		{"(a*x + b)^2*(b*x/3 + a)*(a + 1)^3", "(a + 1)^3 (b*x + 3*a)^1 (a*x + b)^2"},
		{"x^2 - y*(y - 1)^2", "(y^3 - x^2 - 2*y^2 + y)^1"},
		{"x^1000000 - y^999999", "(x^1000000 - y^999999)^1"},
		{"(10^30*x*y + 1)*(x*y - 10^25)", "(x*y - 10000000000000000000000000)^1 (1000000000000000000000000000000*x*y + 1)^1"},
	} {
		var got []string
		for _, power := range factor.Multivariate(task.New(1, 0), polytest.Parse(names, c[0])[0]) {
			got = append(got, fmt.Sprintf("(%s)^%d", polytest.Format(names, []poly.Q{power.Base}), power.Exponent))
		}
		if strings.Join(got, " ") != c[1] {
			t.Errorf("%s has the factors %v, not %s", c[0], got, c[1])
		}
	}
}

// TestGCDIsTheSharedFactors takes the other road to a gcd and a squarefree part, through the factors.
func TestGCDIsTheSharedFactors(t *testing.T) {
	rng, tk := rand.New(rand.NewPCG(1, 1)), task.New(1, 0)
	for trial := range trialtest.Count(150) {
		vars := 1 + trial%6
		draw := func() poly.Q { return polytest.Random(rng, vars, 1+rng.IntN(5), 3) }
		shared := poly.Mul(tk, draw(), poly.Power(tk, draw(), 2))
		a, b := poly.Mul(tk, shared, draw()), poly.Mul(tk, shared, draw())
		gcd := poly.Power(tk, a, 0)
		whole, squarefree, rest := gcd, gcd, b
		for _, power := range factor.Multivariate(tk, a) {
			squarefree = poly.Mul(tk, squarefree, power.Base)
			for range power.Exponent {
				whole = poly.Mul(tk, whole, power.Base)
				if quotient, exact := poly.Divide(tk, rest, power.Base); exact {
					gcd, rest = poly.Mul(tk, gcd, power.Base), quotient
				}
			}
		}
		if !poly.Equal(whole, poly.Normal(a)) || !poly.InIdeal(tk, []poly.Q{shared}, gcd) ||
			!poly.Equal(gcd, factor.GCD(tk, a, b)) || !poly.Equal(squarefree, factor.SquarefreePart(tk, a)) {
			t.Fatalf("wrong for %s", polytest.Format("u, v, w, x, y, z", []poly.Q{a, b}))
		}
	}
}

func BenchmarkMultivariate(b *testing.B) {
	for name, text := range map[string]string{
		"dense":  "((1 + a + b + c)^10 + 1)*((1 + a - b + c)^10 + 2)",
		"sparse": "(a^5*b*c^2 + d^3*e*f^4 + g^2*h^6 + a*h*d^2 + b^3*e^3*g + c*f + 1)*(a*b^4*g^3 + c^5*d*h + e^6*f^2 + a^2*f*g + b*d^4 + c*e*h^3 + 3)",
	} {
		p := polytest.Parse("a, b, c, d, e, f, g, h", text)[0]
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				factor.Multivariate(task.New(1, 0), p)
			}
		})
	}
}
