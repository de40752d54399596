package browser

// The page says what the text says, in its own words for the flags.

import (
	"strings"
	"testing"
)

func allOfTheTextIsShown(t *testing.T, s *site) {
	b := s.open(t, s.url)
	for _, c := range [][]string{
		{"components of positive dimension", "solve", "x*y, x*z"},
		{"method, certified", "knot", "5_2", "certify", "on"},
		{"sqrt(2) = ", "groebner", "x - sqrt(2), y - sqrt(3)"},
		{"up to symmetry: 1 maximal cone", "variety", "x + y + z"},
		{"omega_2 > omega_1", "puiseux", "y^2 - u - v", "base", "u, v"},
	} {
		if b.visit(s.link(c[1], c[2], c[3:]...)); !strings.Contains(b.text("#warnings, #answer"), c[0]) {
			t.Errorf("%s: the page lacks %q, and reads %s", c[2], c[0], b.text("#error, #warnings, #answer"))
		}
	}
	b.visit(s.link("groebner", "x1 - 2*x_1"))
	if b.expect("#answer msub", "x1"); !strings.Contains(b.text("#answer mi"), "x1") {
		t.Error("x1 and x_1 must look different")
	}
}

func errorsMarkTheirField(t *testing.T, s *site) {
	b := s.open(t, s.url)
	for _, c := range [][]string{
		{"at", "“Tropical point” needs one number", "lift", "x + y + t", "at", "1"},
		{"params", "by “Parameters”", "realize", "x + y + 1"},
		{"terms", "“Terms”: it must be a positive", "puiseux", "y - t", "terms", "0"},
		{"with", "“Intersect with”", "intersect", "x + y + 1", "with", "x + sin(y)"},
		{"project", `“Project by the rows”: "--at" is no whole number`, "curve", "x + y + 1", "project", "--at"},
	} {
		b.visit(s.link(c[2], c[3], c[4:]...))
		if message := b.text("#error"); !strings.Contains(message, c[1]) || !b.visible("[aria-invalid]") {
			t.Errorf("%s: the message is %q", c[0], message)
		}
		if marked := eval[string](b, `document.activeElement.ariaInvalid && document.activeElement.name`); marked != c[0] {
			t.Errorf("%s is marked, and not %s", marked, c[0])
		}
	}
}

func fieldsTakeWhatIsPrinted(t *testing.T, s *site) {
	b := s.open(t, s.url)
	for _, c := range [][]string{
		{"(1, 0), (0, 1), (−1, −1):2", "realize", "c*x + y + 1", "params", "c", "rays", "(1,0), (0,1), (−1, −1):2"},
		{"0.2", "variety", "x + y + t", "amoeba", "1/5"},
		{"t = inf", "puiseux", "y - t", "center", "∞"},
	} {
		if b.visit(s.link(c[1], c[2], c[3:]...)); !strings.Contains(b.text("#summary, figcaption"), c[0]) {
			t.Errorf("%s: the page reads %s", c[1], b.text("#error, #summary, figcaption"))
		}
	}
	b.visit(s.url + "/#")
	b.choose("#command", "knot")
	b.write("#input", "5")
	b.press("5_2")
	if b.expectValue("#input", "5_2"); strings.Contains(b.text("#names"), "4_1") {
		t.Error("a name that does not fit is offered")
	}
}
