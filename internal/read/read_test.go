package read

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// describe reads text and writes it as "base | unknowns | polynomials", with roots and the torus if there are any.
func describe(text string, flags Roles, need Need) (out string, err error) {
	err = task.Catch(func() {
		s := Read(task.New(1, 0), strings.NewReader(text), flags).Assign(need)
		var polys []string
		for _, p := range s.Polynomials {
			polys = append(polys, poly.Format(poly.Collect(p), s.Names()))
		}
		out = strings.Join(s.Base, " ") + " | " + strings.Join(s.Unknowns, " ") + " | " + strings.Join(polys, ", ")
		if len(s.Roots) > 0 && s.Roots[0] > 1 {
			out += fmt.Sprint(" | root ", s.Roots[0])
		}
		if len(s.Params) > 0 {
			out += " | params " + strings.Join(s.Params, " ")
		}
		if s.Prime != 0 {
			out += fmt.Sprint(" | mod ", s.Prime)
		}
		if s.Field != nil {
			out += " | " + poly.Format(s.Field.Equation(1), []string{s.Field.Name})
		}
		for _, p := range s.Denominators {
			out += " | nonzero " + poly.Format(p, s.Names())
		}
		if s.Valuation != 0 {
			out += fmt.Sprintf(" | %d-adic", s.Valuation)
		}
		if s.Max {
			out += " | max"
		}
		if s.Center != "" {
			out += " | at " + s.Center
		}
		if s.Torus {
			out += " | torus"
		}
	})
	return out, err
}

func TestTheLanguage(t *testing.T) {
	for text, want := range map[string]string{
		"x10 + x2 + y":                          " | x2 x10 y | x2 + x10 + y",
		"version: 1\nUnknowns: y,\n x\nx = t*y": "t | y x | -t*y + x",
		"base: s # the series\n\ns*t - 1":       "s | t | s*t - 1",
		"1.5*x - .25 + 2e2 - 1E-1":              " | x | 3/2*x + 3993/20",
		"x +\n y\n + 1\n-x\n* (y\n- 2)":         " | x y | x + y + 1, -x*y + 2*x",
		"x\n- y, x\n*y;":                        " | x y | x - y, x*y",
		"x^2-1,2*y-3,x^2,2y":                    " | x y | x^2 - 1, 2*y - 3, x^2, 2*y",
		"x - 1\f\n+y":                           " | x y | x - 1, y",
		"xy^2 + 2x y + x(y + 1) + 1/2x":         " | x y | x*y^2 + 3*x*y + 3/2*x",
		"xy + 1":                                " | xy | xy + 1",
		"unknowns: x1, x2\nx1x2":                " | x1 x2 | x1*x2",
		"x(1) + x[1] + x_{1} + x_1 + x₁":        " | x_1 | 5*x_1",
		"p[1,2] - p(1)(2) + p[3]":               " | p_1_2 p_3 | p_3",
		"y - t^(3/2) + t^-1":                    "t | y | -t^5 + t^2*y + 1 | root 2",
		"y - (t^(1/2))^(1/3)":                   "t | y | -t + y | root 6",
		"y - t^0.5*t^{1/2}":                     "t | y | -t + y",
		"x + 1/x - y^(-2)":                      " | x y | x^2*y^2 + y^2 - x | torus",
		"y - 1/(1 - t) + t/(1 + t)":             "t | y | -t^2*y - t^2 + y - 1",
		"-x^2 + -2*-x - 2^3 + [x - 1]**2":       " | x | -7",
		"x² − α·x × 3 + x⁻⁰ == 0.":              " | x α | x^2 - 3*x*α + 1",
		"1/(x + 1) - t + 1/(2x + 2)":            "t | x | -2*t*x^2 - 4*t*x - 2*t + 3*x + 3 | nonzero 2*x + 2",
		"x - x\ny":                              " | x y | y",
		"x^1000000*y^1000000":                   " | x y | x^1000000*y^1000000",
	} {
		if got, err := describe(text, Roles{}, BaseIfT); err != nil || got != want {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestRoles(t *testing.T) {
	for _, c := range []struct {
		text  string
		flags Roles
		need  Need
		want  string
	}{
		{"y - x", Roles{}, AlwaysBase, "x | y | -x + y"},
		{"y - x", Roles{}, BaseIfT, " | x y | -x + y"},
		{"y - t", Roles{}, NoBase, " | t y | -t + y"},
		{"y - 2", Roles{}, AlwaysBase, " | y | y - 2"},
		{"y - x", Roles{Unknowns: []string{"x"}}, AlwaysBase, "y | x | y - x"},
		{"base: t\ny - t", Roles{}, NoBase, " | y t | y - t"},
		{"base: t\nunknowns: x, y\nx*y - t", Roles{Base: []string{"x"}}, AlwaysBase, "x | y t | x*y - t"},
		{"unknowns: x_1, y\nx(1) + 2*y", Roles{Unknowns: []string{"y", " x[1]", "z"}}, NoBase, " | y x_1 z | 2*y + x_1"},
	} {
		if got, err := describe(c.text, c.flags, c.need); err != nil || got != c.want {
			t.Errorf("%q with %v: got %q, %v; want %q", c.text, c.flags, got, err, c.want)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "# café\nbase: t\n\nx² - t\ny·x - 1\n"
	want, _ := describe(clean, Roles{}, BaseIfT)
	variants := []string{"\ufeff" + clean, strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"), strings.ReplaceAll(clean, " ", "\u00a0\t")}
	for _, encode := range []func(string) (string, error){
		charmap.Windows1252.NewEncoder().String,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String,
		unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String,
	} {
		text, _ := encode(clean)
		variants = append(variants, text)
	}
	for _, text := range variants {
		if got, err := describe(text, Roles{}, BaseIfT); err != nil || got != want {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

func TestBadInputIsPlacedAndExplained(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "the input has no polynomial",
		"x + y\nx - 1/0":                "line 2, column 6: division by zero",
		"x/(y - y)":                     "line 1, column 2: division by zero",
		"x\nsin(x) - y":                 "line 2, column 1: sin(…) is a function",
		"f(x) + 1":                      "line 1, column 1: f(…) is a function",
		"sqrt(2)*x":                     "this question takes only rational coefficients, and the input has sqrt(2)",
		"unknowns: x\nx\nx - q":         "line 3, column 5: q is not declared",
		"α + (x + y":                    "line 1, column 5: this bracket is never closed",
		"(x]":                           `line 1, column 3: "]" closes no bracket`,
		"params: c\nx/c + 1":            "line 2, column 3: this question takes no parameters, but c is one",
		"x +":                           "line 1, column 4: expected a number, a name or a bracket",
		"x 2":                           "line 1, column 3: expected an operator",
		"x = y = 1":                     "line 1, column 7: expected an operator",
		"x^y":                           "line 1, column 3: an exponent must be a number",
		"x^2^3":                         "line 1, column 4: a power of a power needs brackets",
		"x^(1/2) - t":                   "line 1, column 2: x has a fractional power",
		"(1 + t)^(1/2) - x":             "line 1, column 8: only puiseux and lift take a root of a sum",
		"x + y + 1/xy":                  "line 1, column 11: it is unclear how far the divisor reaches",
		"y,\nx - 1,5*y":                 "line 2, column 6: this may be a decimal comma",
		"Two by two\nx":                 "line 1, column 1: this looks like a title",
		"x - 1,5":                       "line 1, column 6: this may be a decimal comma",
		"x - 1,5*y\n-y + 2":             "line 1, column 6: this may be a decimal comma",
		"x, y\nx*y":                     "line 2, column 1: expected a comma or an operator",
		"Viviani\nx - 1":                "line 1, column 1: this looks like a title",
		"2e-3 + e":                      `line 1, column 1: "2e-3" is ambiguous`,
		"unknowns: a, c, ab, bc\nabc":   "line 2, column 1: abc is a product in more than one way",
		"base: t\nunknowns: t\nt":       "line 2, column 11: t is declared twice",
		"ring: x\nx":                    `line 1, column 1: "ring" is no header`,
		"version: 2\nx":                 "line 1, column 10: this program reads version 1",
		"x $ y":                         "line 1, column 3: unexpected character '$'",
		"x^1000001":                     "line 1, column 3: the exponent passes the limit",
		"x^(10^10^10)":                  "line 1, column 9: a power of a power",
		"x^((10^1000000)^1000000)":      "line 1, column 7: the exponent passes the limit",
		"(x^1000)^1001":                 "line 1, column 9: an exponent passes the limit",
		"x^1000000*x":                   "line 1, column 10: an exponent passes the limit",
		"t^(1/999983) + t^(1/999979)":   "line 1, column 17: the exponents' common denominator passes the limit",
		"(a + b + c + d + e + 1)^5000":  "line 1, column 24: multiplied out, this passes the limit of 10000000 terms",
		"(x + 1)^1000000":               "line 1, column 8: multiplied out, this passes the limit of 1 GB",
		"(10^1000)^1001*x":              "line 1, column 10: multiplied out, a number passes the limit",
		"1e1000000*x":                   "line 1, column 1: the number passes the limit",
		strings.Repeat("7", 1_000_001):  "line 1, column 1: the number passes the limit",
		strings.Repeat("(", 1001) + "x": "line 1, column 1001: brackets nest deeper than the limit",
	} {
		if _, err := describe(text, Roles{}, BaseIfT); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func TestInputJustWithinTheLimitsIsRead(t *testing.T) {
	for _, text := range []string{
		strings.Repeat("(", 1000) + "x" + strings.Repeat(")", 1000),
		strings.Repeat("(x + y + t^(1/2) + 1)*", 25) + "1", // 4^25 terms before they are collected
		"1e999999*x",
	} {
		if err := task.Catch(func() { Read(task.New(1, 0), strings.NewReader(text), Roles{}) }); err != nil {
			t.Errorf("%.40q: %v", text, err)
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestEndlessInputIsRefused(t *testing.T) {
	var r io.Reader = endless{}
	if err := task.Catch(func() { Read(task.New(1, 0), r, Roles{}) }); err == nil || !strings.Contains(err.Error(), "limit of 64 MB") {
		t.Errorf("got %v", err)
	}
}

func TestRational(t *testing.T) {
	for text, want := range map[string]string{"-3/6": "-1/2", "  1.5  ": "3/2", "−2": "-2/1", "+1e2/3": "100/3", "1/0": "", "": "", "x": "", "1/2/3": "", "0x10": "", "1e9999999": ""} {
		var got string
		err := task.Catch(func() { got = Rational("--at", text).String() })
		if _, refused := errors.AsType[*Error](err); got != want || refused != (want == "") {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

// The slower passes would stop at the fault on the first line, so only the glance can give these messages.
func TestAGlanceFindsALimitAtTheEndOfALongText(t *testing.T) {
	long := "x y z 1 1 +\n" + strings.Repeat("12345*x^3*y^2 + (x + 1)^2 +\n", glanceFrom/20)
	for tail, want := range map[string]string{
		"x^1000001":                      "the exponent passes the limit",
		"x^1000000*x":                    "an exponent passes the limit",
		"(x + y + z + 1)^5000":           "limit of 10000000 terms",
		strings.Repeat("9", MaxDigits+1): "limit of 1000000 digits",
		"x^1000000 + (x + y)^20":         "line 1, column 7: expected an operator",
	} {
		if _, err := describe(long+tail, Roles{}, NoBase); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", tail, err, want)
		}
	}
}

// BenchmarkRead shows that ten times the text takes about ten times the time and memory.
func BenchmarkRead(b *testing.B) {
	for _, c := range []struct{ name, head, piece, tail string }{
		{"terms", "", "%d*x^%d*y +\n", "1"},
		{"lines", "", "%d*x^%d - y\n", ""},
		{"Singular", "ring r = 0,(x,y),dp; ideal i = ", "%dx%dy,\n", "1;"},
		{"statements", "R = QQ[x,y]\nI = ideal(x)\n", "I = I + ideal(%d*x^%d)\n", ""},
		{"LaTeX", `\begin{align}`, `f_{1} &= \frac{%d}{3} x^{%d} \\`, `\end{align}`},
	} {
		for _, n := range []int{10_000, 100_000} {
			text := []byte(c.head)
			for i := range n {
				text = fmt.Appendf(text, c.piece, i+1, i)
			}
			b.Run(fmt.Sprint(c.name, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					Read(task.New(1, 0), strings.NewReader(string(text)+c.tail), Roles{})
				}
			})
		}
	}
}
