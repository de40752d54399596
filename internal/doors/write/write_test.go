package write

import (
	"encoding/json"
	"errors"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/ring/printed"
	"github.com/tropos/tropos/internal/run/task"
)

func written[A any](t *testing.T, w *Writers[A], format string, answer any) string {
	t.Helper()
	var out strings.Builder
	if err := w.Write(t.Context(), &out, format, answer); err != nil {
		t.Fatalf("%s: %v", format, err)
	}
	return out.String()
}

func expectInEveryFormat[A any](t *testing.T, w *Writers[A], answer *A, words ...string) {
	t.Helper()
	for _, format := range w.Formats() {
		out := written(t, w, format, answer)
		for _, want := range words {
			if !strings.Contains(out, want) {
				t.Errorf("%T as %s lacks %q:\n%s", answer, format, want, out)
			}
		}
		if format == "json" && !json.Valid([]byte(out)) {
			t.Errorf("no JSON: %s", out)
		}
	}
}

func TestEveryFormatHasTheWarningsTheReasonAndTheOrigin(t *testing.T) {
	part := tropos.Answer{Roles: tropos.Roles{Unknowns: []string{"x", "y"}}, Reason: "no time", Route: "some route", Checks: []string{"some check"}}
	all := []string{"no time", "some route", "some check"}
	curve := &tropos.CurveAnswer{Answer: part, Unproved: "a doubt", Rays: []tropos.Ray{{Direction: []int64{1, 0}, Multiplicity: 2}}}
	expectInEveryFormat(t, &Curve, curve, append(all, "not certified: a doubt")...)
	expectInEveryFormat(t, &Knot, &tropos.KnotAnswer{Answer: part, Curve: curve, UnsettledSign: "a sign"}, append(all, "a doubt", "a sign")...)
	expectInEveryFormat(t, &Solve, &tropos.SolveAnswer{Answer: part, PositiveDimensional: true}, append(all, "positive dimension")...)
	expectInEveryFormat(t, &Realize, &tropos.RealizeAnswer{Answer: part, Notes: []string{"a note"}}, append(all, "a note")...)
	expectInEveryFormat(t, &Variety, &tropos.VarietyAnswer{Answer: part}, all...)
	expectInEveryFormat(t, &Groebner, &tropos.GroebnerAnswer{Answer: part}, all...)
	expectInEveryFormat(t, &Initial, &tropos.InitialAnswer{Answer: part}, all...)
	expectInEveryFormat(t, &Lift, &tropos.LiftAnswer{Answer: part}, all...)
}

func TestAReasonStaysInsideItsComment(t *testing.T) {
	answer := &tropos.CurveAnswer{Answer: tropos.Answer{Reason: "one\nsystem(two)"}, Unproved: "one\r\nsystem(two)"}
	for _, format := range []string{"singular", "m2", "gfan"} {
		for line := range strings.Lines(written(t, &Curve, format, answer)) {
			if strings.Contains(line, "system") && !strings.HasPrefix(line, commentMarks[format]) {
				t.Errorf("%s has the line %q", format, line)
			}
		}
	}
}

func basis(t *testing.T, input string, prime uint64) *tropos.GroebnerAnswer {
	t.Helper()
	system, err := tropos.Parse(t.Context(), strings.NewReader(input), tropos.Roles{})
	if err != nil {
		t.Fatal(err)
	}
	options := tropos.GroebnerOptions{Prime: prime}
	printed.Keep(&options)
	answer, err := tropos.Groebner(t.Context(), system, options)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestPolynomialsAreSetFromTheirTerms(t *testing.T) {
	for _, c := range []struct {
		input        string
		prime        uint64
		format, want string
	}{
		{"x1^12 - 3/2*x1*α - 1", 0, "latex", `x_{1}^{12} - \frac{3}{2} x_{1} \alpha - 1.`},
		{"x^2 + 6*x + 3", 7, "latex", `x^{2} - x + 3.`},
		{"ring^2 + 6*ring + 4", 7, "singular", "ideal G = ringVar^2 - ringVar - 3;"},
		{"x^5000 - 1", 0, "singular", "L(2147483647)"},
		{"x, x - 1", 0, "m2", "ideal(promote(1, R))"},
		{"x - I", 0, "latex", `x - \mathrm{i}.`},
	} {
		if got := written(t, &Groebner, c.format, basis(t, c.input, c.prime)); !strings.Contains(got, c.want) {
			t.Errorf("%s as %s:\n%s", c.input, c.format, got)
		}
	}
}

func TestAPolynomialWithoutItsTermsIsAFault(t *testing.T) {
	answer := &tropos.GroebnerAnswer{Answer: tropos.Answer{Complete: true}, Basis: []string{"x - 1"}, Dimension: new(0), Degree: big.NewInt(1)}
	if err := Groebner.Write(t.Context(), io.Discard, "latex", answer); !errors.As(err, new(*task.FaultError)) {
		t.Errorf("got %v", err)
	}
}

func TestComplexNumbers(t *testing.T) {
	for z, want := range map[[2]string][2]string{
		{"0", "0"}:           {"0", "0"},
		{"0", "-1"}:          {"-I", `-\mathrm{i}`},
		{"-2.5", "1"}:        {"-2.5 + I", `-2.5 + \mathrm{i}`},
		{"1e-07", "-2e+300"}: {"1e-07 - 2e+300*I", `1\cdot10^{-7} - 2\cdot10^{300}\,\mathrm{i}`},
	} {
		if got := [2]string{complexNumber(z), strings.Join(new(tex).complex(z), " ")}; got != want {
			t.Errorf("%v: got %q", z, got)
		}
	}
}
