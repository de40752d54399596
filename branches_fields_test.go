package tropos_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/trialtest"
)

// seriesOutline writes each branch as its solutions, its multiplicity and its terms.
func seriesOutline(branches []tropos.Branch) string {
	var lines []string
	for _, b := range branches {
		line := fmt.Sprint(b.Solutions, "×", b.Multiplicity)
		for _, s := range b.Series {
			line += " |"
			for _, term := range s.Terms {
				line += " " + term.Coefficient + "@" + term.Exponent[0]
			}
			if s.Error != nil {
				line += " O" + s.Error[0]
			}
		}
		lines = append(lines, strings.Join(append([]string{line}, b.Point...), " | "))
	}
	return strings.Join(lines, "; ")
}

func TestSeriesInCharacteristicP(t *testing.T) {
	for _, c := range []struct {
		prime       uint64
		input, want string
		wild        int64
	}{
		{2, "y^2 + y + t", "1×1 | 1@0 1@1 1@2 O4; 1×1 | 1@1 1@2 1@4 O8", 0},
		{3, "y^9 - t^3 - t^9", "1×9 | 1@1/3 1@1", 0},
		{2, "x^2 - t, y^2 - x - 1", "1×4 | 1@1/2 | 1@0 1@1/4", 0},
		{2, "x^2 + x, y^2 + y", "1×1 | 1@0 | 1@0; 1×1 | 1@0 |; 1×1 | | 1@0; 1×1 | |", 0},
		{2, "(t*y^2 - t*y - 1)*(y - t)^2", "1×2 | 1@1", 2},
		{3, "x^3 - t*x - t, y - x^2", "", 3},
		{2147483647, "(y + t)^2*(y - 1)", "1×1 | 1@0; 1×2 | -1@1", 0},
		{5, "5*y^2 + y - t^(1/5)", "1×1 | 1@1/5", 0},
	} {
		a, err := tropos.Puiseux(t.Context(), parse(t, "base: t", c.input), tropos.PuiseuxOptions{Prime: c.prime, Precision: tropos.Precision{Terms: 3}})
		if _, incomplete := errors.AsType[*tropos.IncompleteError](err); err != nil && !incomplete || incomplete != (c.wild > 0) {
			t.Fatalf("%s: %v", c.input, err)
		}
		if got := seriesOutline(a.Branches); got != c.want || a.Wild != c.wild {
			t.Errorf("%s modulo %d: %s and %d wild", c.input, c.prime, got, a.Wild)
		}
	}
}

func TestPlantedSeriesAreFoundModuloP(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range trialtest.Count(8) {
		p := []uint64{2, 3, 7, 32003}[trial%4]
		i, j, k, n := rng.IntN(3), 3+rng.IntN(3), rng.IntN(4), 1+rng.IntN(3)
		x, y := fmt.Sprintf("(x - t^%d - t^%d)", i, j), fmt.Sprintf("(y - t^%d)", k)
		s := parse(t, fmt.Sprintf("%s^%d*(x*y + t^9) + %s*t*x", x, n, y), fmt.Sprintf("%s*(y + t^7*x^2 + t^8)", y))
		a, err := tropos.Lift(t.Context(), s, tropos.LiftOptions{Prime: p, Point: tropos.Point{At: []string{fmt.Sprint(i), fmt.Sprint(k)}}})
		if want := fmt.Sprintf("1×%d | 1@%d 1@%d | 1@%d", n, i, j, k); a == nil || !strings.Contains(seriesOutline(a.Branches)+";", want+";") {
			t.Errorf("trial %d: %+v, %v, without %s", trial, a, err, want)
		}
	}
}

// The planted point is (α, p^k·α + p^(k+1)·α²) for a root α of an Eisenstein polynomial, often a wild one.
func TestPlantedPointsAreLiftedToThePAdicNumbers(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for trial := range trialtest.Count(16) {
		p, e, k := []int64{2, 2, 3, 5}[trial%4], 1+rng.Int64N(6), rng.Int64N(3)-1
		minimal := fmt.Sprintf("(x^%d + %d*x + %d)", e, p*p*rng.Int64N(3), p*(1+p*rng.Int64N(4)))
		graph := fmt.Sprintf("(y - %[1]d^(%[2]d)*x - %[1]d^(%[2]d + 1)*x^2)", p, k)
		s := parse(t, minimal+"^2*(x - 1) + (x*y)*"+graph, graph+fmt.Sprintf("*(y - %d^9)", p))
		at := []string{big.NewRat(1, e).RatString(), big.NewRat(1+k*e, e).RatString()}
		a, err := tropos.Lift(t.Context(), s, tropos.LiftOptions{Valuation: uint64(p), Point: tropos.Point{At: at}, Precision: tropos.Precision{Order: "40"}})
		if err != nil || len(a.Branches) != 1 || a.Branches[0].Solutions != e || a.Branches[0].Multiplicity != 2 || !slices.Contains(a.Checks, "residuals") {
			t.Errorf("%s, %s over Q_%d: %+v, %v", minimal, graph, p, a, err)
		}
	}
}

func TestLiftsOverOtherFields(t *testing.T) {
	for _, c := range []struct {
		input, at string
		options   tropos.LiftOptions
		dimension int
		want      string
	}{
		{"x^2 + 7", "0", tropos.LiftOptions{Valuation: 2, Precision: tropos.Precision{Order: "10"}}, 0, "1×1 | 181; 1×1 | -181"},
		{"(x - 1)*(x - 1025)", "0", tropos.LiftOptions{Valuation: 2}, 0, "1×1 | 1; 1×1 | -1023"},
		{"x*y + x - 3*y, y*(y + x)", "inf,inf", tropos.LiftOptions{Valuation: 3}, 0, "1×1 | 0 | 0"},
		{"x*y + y - t", "inf,1", tropos.LiftOptions{Prime: 3}, 0, "1×1 | | 1@1"},
		{"9*x - 2", "-2", tropos.LiftOptions{Valuation: 3}, 0, "1×1 | 2/9"},
		{"x + y + 1", "0,0", tropos.LiftOptions{Valuation: 2}, 1, "2×1 | a | -a - 1"},
		{"x + y + 1", "0,0", tropos.LiftOptions{Prime: 2}, 1, "2×1 | a@0 | a + 1@0"},
		{"t*y^2 - t*y - x", "0,-1/2", tropos.LiftOptions{Prime: 2}, 1, "1×1 | 1@0 1@1/2 | 1@-1/2"},
		{"(x - t)*(x + y - t^5), (y - 1)*(x + y - t^5)", "1,0", tropos.LiftOptions{Prime: 2}, 0, "1×1 | 1@1 | 1@0"},
		{"params: p\n(x - t)*(x + y - t^5), (y - p)*(x + y - t^5)", "1,0", tropos.LiftOptions{}, 0, "1×1 | 1@1 | p@0"},
	} {
		c.options.At = strings.Split(c.at, ",")
		a, err := tropos.Lift(t.Context(), parse(t, c.input), c.options)
		if err != nil {
			t.Fatalf("%s: %v", c.input, err)
		}
		got, want := strings.Split(seriesOutline(a.Branches), "; "), strings.Split(c.want, "; ")
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) || *a.Dimension != c.dimension {
			t.Errorf("%s: %s in dimension %d", c.input, got, *a.Dimension)
		}
	}
}

func TestASliceSharesOneRootOfTheBaseAmongItsUnknowns(t *testing.T) {
	options := tropos.LiftOptions{Prime: 7, Point: tropos.Point{At: []string{"16/9", "20/9", "-1/9"}}}
	a, err := tropos.Lift(t.Context(), parse(t, "y^2 - t*x^2*z"), options)
	if err != nil || len(a.Branches) != 1 || a.Branches[0].Ramification != 9 || a.Branches[0].Solutions > 18 {
		t.Errorf("%+v, %v", a, err)
	}
}

// branchShapes lists the valuations and the multiplicity of every solution.
func branchShapes(branches []tropos.Branch) (shapes []string) {
	for _, b := range branches {
		shape := fmt.Sprint(b.Multiplicity)
		for _, s := range b.Series {
			if shape += " "; len(s.Terms) > 0 {
				shape += s.Terms[0].Exponent[0]
			}
		}
		shapes = append(shapes, slices.Repeat([]string{shape}, int(b.Solutions))...)
	}
	slices.Sort(shapes)
	return shapes
}

// The values are small, so that they often break a condition, and would break one that was missing.
func TestParametersPutToNumbersGiveTheSeriesForThose(t *testing.T) {
	rng, compared := rand.New(rand.NewPCG(5, 6)), 0
	draw := func(monomials ...string) (f string) {
		for _, m := range monomials {
			f += fmt.Sprintf(" + %s*t^%d*%s", []string{"1", "2", "p", "q", "(p - 1)"}[rng.IntN(5)], rng.IntN(3), m)
		}
		return f
	}
	for trial := range trialtest.Count(12) {
		input := []string{draw("y^3", "y^2", "y", "1"), draw("x^2", "y", "1") + "," + draw("x*y", "x", "1"), "(" + draw("y", "1") + ")^2*(" + draw("y^2", "1") + ")"}[trial%3]
		generic, err := tropos.Puiseux(t.Context(), parse(t, "params: p, q", "base: t", input), tropos.PuiseuxOptions{Precision: tropos.Precision{Terms: 3}})
		if err != nil {
			t.Fatalf("%s: %v", input, err)
		}
		for range 4 {
			values := map[string]string{"p": fmt.Sprint("(", rng.IntN(7)-3, ")"), "q": fmt.Sprint("(", rng.IntN(7)-3, ")")}
			put := func(text string) string {
				return regexp.MustCompile("[pq]").ReplaceAllStringFunc(text, func(name string) string { return values[name] })
			}
			value := func(text string) string {
				a, _ := tropos.Solve(t.Context(), parse(t, "z = "+put(text)), tropos.SolveOptions{Exact: true})
				return a.Classes[0].Point[0]
			}
			if slices.ContainsFunc(generic.Assumes, func(f string) bool { return value(f) == "0" }) {
				continue
			}
			compared++
			own, err := tropos.Puiseux(t.Context(), parse(t, "base: t", put(input)), tropos.PuiseuxOptions{Precision: tropos.Precision{Terms: 9}})
			if err != nil || !slices.Equal(branchShapes(own.Branches), branchShapes(generic.Branches)) {
				t.Fatalf("%s at %v: %+v, %v", input, values, own, err)
			}
			for _, b := range generic.Branches {
				start := ""
				for _, term := range b.Series[0].Terms {
					if b.Solutions == 1 && value(term.Coefficient) != "0" {
						start += " " + value(term.Coefficient) + "@" + term.Exponent[0]
					}
				}
				if !strings.Contains(seriesOutline(own.Branches), "|"+start) {
					t.Errorf("%s at %v: no series starts with%s", input, values, start)
				}
			}
		}
	}
	if compared < 12 {
		t.Errorf("only %d values met the conditions", compared)
	}
}

func TestOtherFieldsRefuseBadInput(t *testing.T) {
	at := tropos.Point{At: []string{"0"}}
	for _, c := range []struct {
		input, cause string
		options      tropos.LiftOptions
	}{
		{"x - 1", "not prime", tropos.LiftOptions{Valuation: 6}},
		{"x - 1", "limit", tropos.LiftOptions{Prime: 1 << 40}},
		{"x - 1/3", "denominator", tropos.LiftOptions{Prime: 3}},
		{"x - 1 - t", "denominator", tropos.LiftOptions{Prime: 3, Center: "1/3"}},
		{"x - 1 - t", "base variable", tropos.LiftOptions{Valuation: 3}},
		{"x - 1", "characteristic", tropos.LiftOptions{Valuation: 3, Prime: 3}},
		{"x - 1", "--digits", tropos.LiftOptions{Prime: 3, Precision: tropos.Precision{Digits: 5}}},
		{"params: p\nx - p", "parameters", tropos.LiftOptions{Prime: 3}},
	} {
		c.options.Point = at
		_, err := tropos.Lift(t.Context(), parse(t, c.input), c.options)
		if refusal, refused := errors.AsType[*tropos.InputError](err); !refused || !strings.Contains(refusal.Error(), c.cause) {
			t.Errorf("%s: %v", c.input, err)
		}
	}
}

// BenchmarkPAdicDigits shows what ten times the digits cost.
func BenchmarkPAdicDigits(b *testing.B) {
	s := parse(b, "x^3 - 3 + 9*y", "y - x^2 - x^3")
	for _, order := range []string{"100", "1000", "10000", "100000"} {
		b.Run(order, func(b *testing.B) {
			options := tropos.LiftOptions{Valuation: 3, Point: tropos.Point{At: []string{"1/3", "2/3"}}, Precision: tropos.Precision{Order: order}}
			for b.Loop() {
				if _, err := tropos.Lift(b.Context(), s, options); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
