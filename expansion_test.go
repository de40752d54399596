package tropos_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/tropos/tropos"
)

func inBaseT(t *testing.T, text string) *tropos.System {
	t.Helper()
	system, err := tropos.Parse(t.Context(), strings.NewReader(text), tropos.Roles{Base: []string{"t"}})
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func expandAt(t *testing.T, text, center string, digits int) *tropos.PuiseuxAnswer {
	t.Helper()
	a, err := tropos.Puiseux(t.Context(), inBaseT(t, text), tropos.PuiseuxOptions{Center: center, Precision: tropos.Precision{Terms: 2, Digits: digits}})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestBranchesSayTheirPlacesAndRealSides(t *testing.T) {
	for _, c := range []struct{ text, center, want string }{
		{"y^2 + t^2 + t^3", "0", "2×1 [ ]"},
		{"y^2 - t^2 - t^3, x^2 - 2", "0", "2×1 [both both]; 2×1 [both both]"},
		{"y^3 - t", "0", "1×3 [right left ]"},
		{"t*y^2 - y + 1", "1/4", "1×2 [left left]"},
		{"y^2 - t", "inf", "1×2 [right right]"},
		{"y^2 - t^2 + 2", "-sqrt(2)", "1×2 [left left]"},
		{"y - 1 - (t - I)", "I", "1×1 []"},
	} {
		var got []string
		for _, b := range expandAt(t, c.text, c.center, 5).Branches {
			var sides []string
			for _, conjugate := range b.Conjugates {
				sides = append(sides, conjugate.Side)
			}
			got = append(got, fmt.Sprintf("%d×%d %v", b.Places, b.Ramification, sides))
		}
		if got := strings.Join(got, "; "); got != c.want {
			t.Errorf("%s at %s: got %s", c.text, c.center, got)
		}
	}
}

func TestASmallImaginaryPartIsPrinted(t *testing.T) {
	for _, b := range expandAt(t, "(y - 1)^2 + 1/10^200, x^2 - 2", "0", 5).Branches {
		for _, c := range b.Conjugates {
			if parts := fmt.Sprint(c.Coefficients); c.Real || !strings.Contains(parts, "1e-100]") {
				t.Errorf("got %s", parts)
			}
		}
	}
}

func TestEveryConjugateCentreIsListedByItsDistance(t *testing.T) {
	var got []string
	for _, own := range expandAt(t, "y^2 - (t^2 - t - 1)*(t^2 + 2)*(t - 1)", "all", 3).Centers {
		if own.CenterValue != nil {
			own.Center = fmt.Sprintf("%.5s,%.5s", own.CenterValue[0], own.CenterValue[1])
		}
		got = append(got, own.Center+" "+own.Branches[0].Conjugates[0].Side)
	}
	if want := "[-0.61,0 right 1 left 0,1.414  0,-1.41  1.618,0 right inf right]"; fmt.Sprint(got) != want {
		t.Errorf("got %v", got)
	}
}

func TestAComponentOverTheCentreIsNoted(t *testing.T) {
	for _, c := range []struct {
		text, center string
		noted        bool
	}{
		{"t*(y^2 - t^3)", "0", true}, {"t*(y^2 - t^3)", "1", false}, {"(t^2 - 2)*(y - t)", "sqrt(2)", true},
		{"x*t - y, y - t", "0", true}, {"x - y/t, y - t", "0", false}, {"t*y - 1", "0", false},
	} {
		if got := expandAt(t, c.text, c.center, 0).Vertical; (got != nil) != c.noted {
			t.Errorf("%s at %s: got %v", c.text, c.center, got)
		}
	}
}

func TestLiftTakesACentreZerosAndSigns(t *testing.T) {
	const none, undecided = "none", "undecided"
	for _, c := range []struct{ text, at, center, kind, want string }{
		{"x*y + x + y^2 - t", "inf,0", "2", "real", "[[] [[1.41 0]]]"},
		{"x - t*y, y", "inf,inf", "", "real", "[[] []]"},
		{"x - 1, y", "inf,inf", "", "real", none},
		{"x^2 - 2*t^2 - 1", "-1", "inf", "positive", "[[[1.41 0]]]"},
		{"(x - 1)^2 + t", "0", "", "real", none},
		{"(x + 1)^2 - t", "0", "", "positive", none},
		{"x + y + 1", "0,0", "", "positive", none},
		{"x^2 - x*y + y^2 + t", "0,0", "", "real", none},
		{"x^2 + y + t", "0,0", "", "real", "[[[1 0]] [[-1 0]]]"},
		{"(x - 5)^2 + (y - 7)^2 - 1/2", "0,0", "", "positive", "["},
		{"x^2 - sqrt(2)*y - t", "0,0", "", "positive", "[[[1.19 0]] [[1 0]]]"},
		{"(x - y)^2 + 1", "0,0", "", "real", undecided},
	} {
		options := tropos.LiftOptions{Center: c.center, Real: true, Positive: c.kind == "positive", Precision: tropos.Precision{Terms: 1, Digits: 3}}
		options.At = strings.Split(c.at, ",")
		a, err := tropos.Lift(t.Context(), inBaseT(t, c.text), options)
		got := fmt.Sprint(err)
		switch {
		case err == nil:
			got = fmt.Sprint(a.Branches[len(a.Branches)-1].Conjugates[0].Coefficients)
		case errors.As(err, new(*tropos.InapplicableError)):
			got = none
		case strings.Contains(got, "not decided"):
			got = undecided
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s over %s: got %s", c.text, c.at, got)
		}
	}
}
