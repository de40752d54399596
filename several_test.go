package tropos_test

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/ring/poly"
)

// outline writes each branch as "solutions×multiplicity minpoly: series; series", with terms as coefficient@exponent.
func outline(branches []tropos.Branch) string {
	var flat []tropos.Branch
	for _, b := range branches {
		series := b.Series
		b.Series = nil
		for _, s := range series {
			var joined tropos.Series
			for _, t := range s.Terms {
				joined.Terms = append(joined.Terms, tropos.Term{Coefficient: t.Coefficient, Exponent: []string{strings.Join(t.Exponent, ",")}})
			}
			if s.Error != nil {
				joined.Error = []string{strings.Join(s.Error, ",")}
			}
			b.Series = append(b.Series, joined)
		}
		flat = append(flat, b)
	}
	return summarize(flat)
}

func expand(t *testing.T, system string, options tropos.PuiseuxOptions) *tropos.PuiseuxAnswer {
	t.Helper()
	if options.Terms == 0 && options.Order == "" {
		options.Terms = 2
	}
	answer, err := tropos.Puiseux(t.Context(), parse(t, system), options)
	if err != nil {
		t.Fatalf("%s: %v", system, err)
	}
	return answer
}

func direction(weights string) tropos.PuiseuxOptions {
	return tropos.PuiseuxOptions{Omega: strings.Split(weights, ",")}
}

func TestSeveralBaseVariables(t *testing.T) {
	for _, c := range []struct {
		system  string
		options tropos.PuiseuxOptions
		want    string
	}{
		{"y^2 - u - v", direction("sqrt(2),665857/470832"), "2×1: 1@1/2,0 1/2@-1/2,1 O@-3/2,2"},
		{"y^2 - u - v", direction("1,sqrt(1 - 1e-60)"), "2×1: 1@0,1/2 1/2@1,-1/2 O@2,-3/2"},
		{"y^2 - u*(u + v)^2 - u^5", direction("1,sqrt(1 + 1e-30)"), "2×1: 1@3/2,0 1@1/2,1 O@7/2,0"},
		{"y^2 - 1 - u", direction("-1,sqrt(2)"), "2×1: 1@1/2,0 1/2@-1/2,0 O@-3/2,0"},
		{"y^2 - u^(1/2) - v^(1/3)", direction("1,sqrt(2)"), "2×1: 1@0,1/6 1/2@1/2,-1/6 O@1,-1/2"},
		{"(y^2 - u)^2 - 4*u*v^3", tropos.PuiseuxOptions{Precision: tropos.Precision{Order: "0"}}, "4×1: 1@1/2,0 1@0,3/2 O@-1/2,3"},
		{"y^3*(y - u)", tropos.PuiseuxOptions{}, "1×1: 1@1,0 | 1×3: "},
		{"(x - u)^2, (x - u)*y, y^2", tropos.PuiseuxOptions{}, "1×3: 1@1,0; "},
		{"x^2 - 1 - u - v, y - u - u^1000", tropos.PuiseuxOptions{}, "1×1: 1@0,0 1/2@1,0 O@0,1; 1@1,0 1@1000,0 | 1×1: -1@0,0 -1/2@1,0 O@0,1; 1@1,0 1@1000,0"},
		{"x*(x - u), x*(y - v)", tropos.PuiseuxOptions{Torus: true}, "1×1: 1@1,0; 1@0,1"},
		{"(u - v)*x - 1, (u + v)*y - x", tropos.PuiseuxOptions{}, "1×1: 1@-1,0 1@-2,1 O@-3,2; 1@-2,0 1@-4,2 O@-6,4"},
		{"y - u*v", tropos.PuiseuxOptions{Center: "1,inf"}, "1×1: 1@0,-1 1@1,-1"},
		{"y^2 - I*u*v", tropos.PuiseuxOptions{}, "2×1 a^2 - I: a@1/2,1/2"},
	} {
		answer := expand(t, "base: u, v\n"+c.system, c.options)
		if got := outline(answer.Branches); got != c.want {
			t.Errorf("%s: got %s, want %s", c.system, got, c.want)
		}
	}
}

func TestConesAndQuasiOrdinaryPoints(t *testing.T) {
	for system, want := range map[string]string{ // directions, then the first branch's cone, denominator, orthant and characteristic
		"y^3 + u*y + v":                         "[[3 -2]] [[3 -2]] 3 false none",
		"y^2 - u*v - u^2*v^2":                   "[[1 1]] [[1 1]] 2 true [[1/2 1/2]]",
		"((1 - u)*y - 1)^2 - (1 - u)^2*u*v":     "[[1 1] [1 0]] [[1 1] [1 0]] 2 true [[1/2 1/2]]",
		"(y^2 - u - v)^2 - 4*u*v":               "[[-1 1]] [[-1 1]] 2 true none",
		"y^2 - 1 - u - v":                       "[[1 0] [0 1]] [[1 0] [0 1]] 1 true []",
		"(u - v)*y - u^40":                      "[[-1 1]] [[-1 1]] 1 false none",
		"x - u - v*y, y^2 - 1 - x":              "[[1 0] [-1 1]] [[1 0] [-1 1]] 1 true none",
		"(y^2 - u*v)^2 - 4*u^3*v^2*y - u^5*v^3": "[[3 1]] [[3 1]] 4 true [[1/2 1/2] [5/4 3/4]]",
	} {
		answer := expand(t, "base: u, v\n"+system, tropos.PuiseuxOptions{})
		b, characteristic := answer.Branches[0], "none"
		if b.Characteristic != nil {
			characteristic = fmt.Sprint(b.Characteristic)
		}
		if b.Orthant == nil {
			t.Errorf("%s: the orthant is left open", system)
		} else if got := fmt.Sprint(answer.Directions, b.Series[0].Cone, b.Series[0].Denominator, *b.Orthant, " ", characteristic); got != want {
			t.Errorf("%s: got %s, want %s", system, got, want)
		}
	}
}

func TestBadWeightsAndOrdersAreRefused(t *testing.T) {
	system := parse(t, "base: u, v\ny^2 - 1 - u - v")
	for want, options := range map[string]tropos.PuiseuxOptions{
		"2*omega_1 - omega_2 = 0": direction("sqrt(2),sqrt(8)"),
		"omega_2 = 0":             direction("1,0"),
		"one weight for each":     direction("1"),
		"no weight such as":       direction("1,pi"),
		"e+11 terms":              {Precision: tropos.Precision{Order: "1000000"}},
		"one base variable":       {Center: "all"},
		"one value for each":      {Center: "1"},
	} {
		_, err := tropos.Puiseux(t.Context(), system, options)
		if _, ok := errors.AsType[*tropos.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	_, err := tropos.Puiseux(t.Context(), parse(t, "base: u, v\ny^2 - u - v"), tropos.PuiseuxOptions{Precision: tropos.Precision{Order: "1"}, Omega: []string{"1", "sqrt(1 + 1e-30)"}})
	if _, ok := errors.AsType[*tropos.InputError](err); !ok {
		t.Errorf("beside a wall: %v", err)
	}
	// A finite series has few terms below any order.
	long := expand(t, "base: u, v\n(1 - u)*y - v + v*u^500", tropos.PuiseuxOptions{Precision: tropos.Precision{Order: "1000000"}}).Branches[0].Series[0]
	if len(long.Terms) != 500 || long.Error != nil {
		t.Errorf("got %d terms and the error %v", len(long.Terms), long.Error)
	}
}

func TestHugeDegreesInOneBaseVariable(t *testing.T) {
	for system, want := range map[string]string{
		"(y - t)^2*(y - t^100000)":                "1×2: 1@1 | 1×1: 1@100000",
		"x^2 - t^100001, y^3 - x - t":             "6×1: 1@100001/2; 1@1/3 1/3@299999/6 O@299998/3",
		"((1 + t^100000)*y - t)^2*(y - t^70001)":  "1×2: 1@1 -1@100001 O@200001 | 1×1: 1@70001",
		"((1 + t^3000)*x - t)^2, y - x - t^50001": "1×2: 1@1 -1@3001 O@6001; 1@1 -1@3001 O@6001",
	} {
		if got := outline(expand(t, system, tropos.PuiseuxOptions{}).Branches); got != want {
			t.Errorf("%s: got %s, want %s", system, got, want)
		}
	}
}

// TestALongSeriesGoesOnByItsRecurrence has a square root in the field, and only every second term.
func TestALongSeriesGoesOnByItsRecurrence(t *testing.T) {
	const n = 700
	terms := expand(t, "y^2 - 2 + 8*t^2", tropos.PuiseuxOptions{Precision: tropos.Precision{Terms: n}}).Branches[0].Series[0].Terms
	for k := int64(2); k < n; k += 99 {
		catalan := new(big.Int).Binomial(2*k-2, k-1)
		if want := fmt.Sprint(catalan.Quo(catalan.Lsh(catalan, 1), big.NewInt(-k)), "*a"); terms[k].Coefficient != want || terms[k].Exponent[0] != fmt.Sprint(2*k) {
			t.Errorf("term %d is %v, not %s", k, terms[k], want)
		}
	}
}

func TestSteps(t *testing.T) {
	for system, want := range map[string]string{
		"(y - t)^2 - t^3":                    "[1] [y^2 - 2*y + 1]; [3/2] [y^2 - 1]",
		"base: u, v\nx^2 - 2*u, y - x - v":   "[1/2 1/2] [x - y y^2 - 2]; [inf sqrt(2)] [y - 1 x]",
		"base: u, v\n(y - I*u - v)^2":        "[1] [y^2 - 2*y*I - 1]; [sqrt(2)] [y^2 - 2*y + 1]",
		"x + y - 1, x + y - 1 + t*(x - 2*y)": "[0 0] [y - 1/3 x - 2/3]",
	} {
		var steps []string
		for _, step := range expand(t, system, tropos.PuiseuxOptions{Steps: true}).Branches[0].Steps {
			steps = append(steps, fmt.Sprint(step.Weights, step.InitialIdeal))
		}
		if got := strings.Join(steps, "; "); got != want {
			t.Errorf("%s: got %s, want %s", system, got, want)
		}
	}
}

func TestNormalize(t *testing.T) {
	for system, want := range map[string]string{
		"x^2 + y^2 + z^2 - 1": "[x y] [z] [{x x} {y y}] 2",
		"x*y - y^3 - 1":       "[x] [y] [{x x}] 3",
		"x*y - x^3 - 1":       "[y] [x] [{y y}] 3",
		"x*y - 1":             "[s] [x y] [{s x + y}] 2",
		"x*y - t":             "[t s] [x y] [{s x + y}] 2",
		"y^2 - t":             "[t] [y] [] 2",
		"x*y, x*z":            "[s y] [x z] [{s x + z} {y y}] 1",
	} {
		answer := expand(t, system, tropos.PuiseuxOptions{Normalize: true})
		var solutions int64
		for _, b := range answer.Branches {
			solutions += b.Solutions
		}
		if got := fmt.Sprint(answer.Base, answer.Unknowns, answer.Change, solutions); got != want {
			t.Errorf("%s: got %s, want %s", system, got, want)
		}
	}
}

func TestAlgebraicCoefficients(t *testing.T) {
	for _, c := range []struct{ system, center, want string }{
		{"y - I*t", "", "1×1: I@1"},
		{"y^2 + t^2", "", "2×1 a^2 + 1: a@1"},
		{"I*y^2 + I*t^2", "", "1×1: I@1 | 1×1: -I@1"},
		{"y^2 - 3*t^2 - I*t^3", "", "2×1 a^2 - 3: a@1 1/6*a*I@2 O@3"},
		{"y^2 - t^2 - 1", "I", "2×1: I+1@1/2 -1/4*I+1/4@3/2 O@5/2"},
		{"y - t^2", "1 + sqrt(2)", "1×1: 2*w+3@0 2*w+2@1 O@2"},
	} {
		if got := outline(expand(t, c.system, tropos.PuiseuxOptions{Center: c.center}).Branches); got != c.want {
			t.Errorf("%s: got %s, want %s", c.system, got, c.want)
		}
	}
	lifted, err := tropos.Lift(t.Context(), parse(t, "x + I*y + t"), tropos.LiftOptions{Point: at("1,2")})
	if err != nil || outline(lifted.Branches) != "1×1: -1@1 -I@2; 1@2" {
		t.Errorf("got %+v, %v", lifted, err)
	}
}

func TestATinyImaginaryPartIsNotReal(t *testing.T) {
	for system, want := range map[string]bool{"y - 1 - I/10^60": false, "y^2 - t - I*t/10^60": false, "(y^2 - t)*(1 + I*t)": true} {
		options := tropos.PuiseuxOptions{Precision: tropos.Precision{Digits: 3}}
		if got := expand(t, system, options).Branches[0].Conjugates[0].Real; got != want {
			t.Errorf("%s: real is %v", system, got)
		}
	}
}

func TestEveryCriticalPoint(t *testing.T) {
	for system, want := range map[string]string{
		"y^2 - t^3 - t":                   "0 c×2 inf",
		"y - t/(t - 2)":                   "2",
		"(t - 5)*(y^2 - t^2*(t - 1))^2":   "1 0 inf",
		"x^2 - t, y^2 - t + 1":            "1 0 inf",
		"(t - I)*y^2 - 1":                 "I inf",
		"t*(t*y - 1), y*(t*y - 1), x - 1": "0",
	} {
		var centers []string
		for _, own := range expand(t, system, tropos.PuiseuxOptions{Center: "all"}).Centers {
			centers = append(centers, strings.TrimSuffix(fmt.Sprint(own.Center, "×", own.Points), "×1"))
		}
		if got := strings.Join(centers, " "); got != want {
			t.Errorf("%s: got %s, want %s", system, got, want)
		}
	}
}

func TestInitialAtIrrationalWeightsAndOverAField(t *testing.T) {
	for _, c := range []struct{ system, omega, point, want string }{
		{"base: u, v\ny^3 + u*y + v", "1,sqrt(3)", "sqrt(3) - 1", "[y + 1] true 1"},
		{"base: u, v\ny^3 + u*y + v", "", "1,sqrt(3),1/2", "[y^3 + y] true 2"},
		{"base: u, v\nx + y - 1, x + y - 1 + u*x - v", "", "sqrt(2) - 1,0", "[y - 1 x - 1] true 1"},
		{"x*y - t + x^3", "", "sqrt(2),1 - sqrt(2)", "[x*y - 1] true 1"},
		{"x^2 - I*y^2 + t", "", "0,0", "[x^2 - y^2*I] true 2"},
	} {
		options := tropos.InitialOptions{Point: at(c.point)}
		if c.omega != "" {
			options.Omega = strings.Split(c.omega, ",")
		}
		answer, err := tropos.Initial(t.Context(), parse(t, c.system), options)
		if err != nil {
			t.Errorf("%s: %v", c.system, err)
		} else if got := fmt.Sprint(answer.Generators, *answer.InVariety, answer.Multiplicity); got != c.want {
			t.Errorf("%s: got %s, want %s", c.system, got, c.want)
		}
	}
}

func TestThreadsDoNotChangeSeveralVariables(t *testing.T) {
	for _, system := range []string{"x^2 + y^2 - u, x^2 + y^2 + v*x*y - u - v^3", "x^3 + u*y - v - 1, y^3 - u*x + v*x*y - u"} {
		options := tropos.PuiseuxOptions{Options: tropos.Options{Threads: 1}, Precision: tropos.Precision{Terms: 3, Digits: 4}}
		one := expand(t, "base: u, v\n"+system, options)
		if options.Threads = 4; !reflect.DeepEqual(expand(t, "base: u, v\n"+system, options), one) {
			t.Errorf("%s: four threads give another answer", system)
		}
	}
}

func TestStoredAnswersOfPuiseuxStillOpen(t *testing.T) {
	checkStoredAnswer(t, "testdata/v1/puiseux-several.json", new(tropos.PuiseuxAnswer))
	checkStoredAnswer(t, "testdata/v1/puiseux-centers.json", new(tropos.PuiseuxAnswer))
}

// TestALongSeriesOfIntegersHasItsClosedForm goes on over the integers, and the second series, with halves, by primes.
func TestALongSeriesOfIntegersHasItsClosedForm(t *testing.T) {
	const n = 700
	for scale, equation := range map[int64]string{1: "t*y^2 - y + 1", 2: "t*y^2/2 - y + 1"} {
		answer, err := tropos.Puiseux(t.Context(), parse(t, equation), tropos.PuiseuxOptions{Precision: tropos.Precision{Terms: n + 1}})
		if err != nil {
			t.Fatal(err)
		}
		catalan := new(big.Rat).SetFrac(new(big.Int).Binomial(2*n, n), big.NewInt(n+1))
		want := catalan.Mul(catalan, poly.RatPower(big.NewRat(1, scale), n)).RatString()
		if got := answer.Branches[1].Series[0].Terms[n].Coefficient; got != want {
			t.Errorf("%s: term %d is %s, not %s", equation, n, got, want)
		}
	}
}
