package read

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/trialtest"
)

func TestAlgebraicCoefficients(t *testing.T) {
	for text, want := range map[string]string{
		"y - I*t":                           "t | y | -t*I + y | I^2 + 1",
		"x - 1/(1 + I) + 2Ix":               " | x | 2*x*I + x + 1/2*I - 1/2 | I^2 + 1",
		"x + I^2 + sqrt(9/4) + 8^(1/3)":     " | x | x + 5/2",
		"x - sqrt(-4)":                      " | x | x - 2*I | I^2 + 1",
		"sqrt(8)*x - √2":                    " | x | 2*x*w - w | w^2 - 2",
		"w - sqrt(2)":                       " | w | w - w_1 | w_1^2 - 2",
		"y - sqrt(2t)":                      "t | y | -t*w + y | root 2 | w^2 - 2",
		"unknowns: I\nI^2 + 1":              " | I | I^2 + 1",
		"field: a^2 + a + 1\nx - a^3 + 1/a": " | x | x - a - 2 | a^2 + a + 1",
		"FIELD: a^2 = 2\nax - sqrt(2)\nx":   " | x | x*a - a, x | a^2 - 2",
		"field: a^3 - 2\nx":                 " | x | x | a^3 - 2",
		"x - (1 + I)^1000000/2^500000":      " | x | x - 1",
		"1/((1 + I)*x) - 1":                 " | x | -x - 1/2*I + 1/2 | I^2 + 1 | torus",
	} {
		if got, err := describe(text, Roles{}, BaseIfT|Algebraic); err != nil || got != want {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestBadFields(t *testing.T) {
	for text, want := range map[string]string{
		"field: a^2 - 1\nx":              "line 1, column 8: this polynomial is reducible",
		"field: Z/7\nx":                  "line 1, column 8: the degree of a field's polynomial",
		"field: a^2 - b\nx":              "line 1, column 8: a field is given by one polynomial in one name",
		"field: a^129 - 2\nx":            "limit of 128",
		"field: a^2 + 1\nunknowns: a\na": "a is declared both as a variable and as a number",
		"x - 1/(I^2 + 1)":                "line 1, column 6: division by zero",
		"x - 1/(sqrt(8) - 2*sqrt(2))":    "division by zero",
		"x - 2^(1/1000)":                 "limit of 128",
		"x - sqrt(1 + x)":                "a root of a sum",
		"x - (3 + I)^1000000*(3 + I)^1000000*(3 + I)^1000000": "limit",
	} {
		if _, err := describe(text, Roles{}, BaseIfT|Algebraic); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

// valueAt evaluates the constant term of x − c, or any polynomial in the generator alone.
func valueAt(p poly.Q, f *Field) (value complex128) {
	var generator complex128
	if f != nil {
		root := f.Root(task.New(1, 0), 64)
		re, _ := root.Re().Float64()
		im, _ := root.Im().Float64()
		generator = complex(re, im)
	}
	for i, c := range p.Coefs {
		if x, _ := c.Float64(); p.Vars == 1 && f != nil || p.Exp(i)[0] == 0 {
			value += complex(x, 0) * cmplx.Pow(generator, complex(float64(poly.Total(p.Exp(i))), 0))
		}
	}
	return value
}

func TestRadicalsTakeTheirPrincipalValues(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range trialtest.Count(25) {
		text, want := "field: a^2 + a + 1\nx + a", cmplx.Rect(1, 2*math.Pi/3)
		if rng.IntN(2) == 0 {
			text, want = "x + I", 1i
		}
		for range 2 {
			k, n := []int{-8, -3, -2, -1, 2, 3, 4, 12}[rng.IntN(8)], 2+rng.IntN(2)
			radicand, value := strconv.Itoa(k), complex(float64(k), 0)
			if rng.IntN(4) == 0 {
				radicand, value = radicand+" - sqrt(2)", value-math.Sqrt2
			}
			text, want = text+" + ("+radicand+")^(1/"+strconv.Itoa(n)+")", want+cmplx.Pow(value, complex(1/float64(n), 0))
		}
		var s System
		if err := task.Catch(func() { s = Read(task.New(1, 0), strings.NewReader(text), Roles{}).Assign(Algebraic) }); err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		if got := valueAt(s.Polynomials[0], s.Field); s.Field != nil && s.Field.Minimal.Degree() <= 12 && cmplx.Abs(got-want) > 1e-6 {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}

func TestANumberExtendsTheField(t *testing.T) {
	tk := task.New(1, 0)
	s := Read(tk, strings.NewReader("x - sqrt(2)"), Roles{}).Assign(Algebraic)
	if q, ok := s.Number(tk, "--center", "sqrt(3)^2/2").Rat(); !ok || q.Cmp(big.NewRat(3, 2)) != 0 || s.Field.Minimal.Degree() != 2 {
		t.Errorf("got %v in %v", q, s.Field.Minimal)
	}
	center := s.Number(tk, "--center", "1/(1 - I)")
	if got := valueAt(poly.Univariate(center.Rats()), s.Field); cmplx.Abs(got-(0.5+0.5i)) > 1e-12 {
		t.Errorf("the centre is %v", got)
	}
	if got := valueAt(s.Polynomials[0], s.Field); cmplx.Abs(got+math.Sqrt2) > 1e-12 {
		t.Errorf("-sqrt(2) has become %v", got)
	}
	for _, text := range []string{"x", "1, 2", "1/0", "", "sin(1)"} {
		if err := task.Catch(func() { s.Number(tk, "--center", text) }); err == nil || !strings.HasPrefix(err.Error(), "--center: ") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
