package tropos_test

import (
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/doors/cli"
)

// inputs use what only the reader knows of. Each has a command line, with | between its arguments, and a part of the answer.
var inputs = []struct{ line, input, want string }{
	{"groebner", "(x^2 - 1)/(x - 1)", "  x + 1\n"},
	{"groebner", "1/(1/(x - 1))", "no solutions"},
	{"groebner|--prime|3", "(x^2 - 1)/(x + 2)", "  x + 1\n"},
	{"groebner", "(x^2 - 2)/(x - sqrt(2))", "  x + w\n"},
	{"groebner|--prime|5", "F := [x - 12]; msolve(F, 7);", "modulo 5"},
	{"solve", "x*(y - 1)/(x + y - 1), y*(x - 2)/(x + y - 1)", "2 isolated solutions"},
	{"puiseux", "(y^2 - t^2)/(y - t)", "1 solution in"},
	{"variety", "(x + 1)*(y + 1)/(y + 1)", "lineality"},
	{"variety", "convention: max\nx + y + 1", "max convention"},
	{"variety|--convention|min", "convention: max\nx + y + 1", "min convention"},
	{"puiseux", "f := y^2 - x: puiseux(f, x = 1, y, 2);", "at x = 1"},
	{"puiseux|--center|4", "f := y^2 - x: puiseux(f, x = 1, y, 2);", "at x = 4"},
	{"puiseux|--terms|5", "y = (1 - sqrt(1 - 4*t))/(2*t)", "1 solution, valuation 0, over Q\n  y = 1 + t + 2*t^2 + 5*t^3 + 14*t^4 + O("},
	{"puiseux|--terms|2", "y = -sqrt(2*t + t^2)", "y = -w*t^(1/2) - 1/4*w*t^(3/2) + O("},
	{"puiseux|--terms|2|--torus|--center|-1", "y = sqrt(1 + t) + (9 + t)^(1/3)", "y = 2 + (t + 1)^(1/2) + O("},
	{"puiseux|--terms|2|--center|inf", "y = sqrt(t^2 + 1)", "1 solution, valuation -1, over Q\n  y = (1/t)^(-1) + 1/2*(1/t) + O("},
	{"puiseux|--terms|2", "y = 1/(1 + sqrt((1 + t)^2))", "y = 1/2 - 1/4*t + O("},
	{"lift|--at|1|--terms|2", "y = sqrt(1 + t) - 1", "y = 1/2*t - 1/8*t^2 + O("},
	{"puiseux|--center|root(t^2 - 2, -1)|--terms|1", "y^2 - t^2 + 2", "2 solutions in 1 branch"},
	{"groebner", "x - root(a^3 - 2, -1 - I)", "near -0.629961 - 1.09112"},
	{"groebner", "x - 2^(1/17)", "degree 1"},
	{"groebner", "grassmannian(3, 6)", "dimension 10, degree 42"},
	{"groebner", "flags(4)", "dimension 9"},
	{"groebner", "katsura(4)", "degree 16"},
}

func TestWhatTheInputSaysReachesTheAnswer(t *testing.T) {
	for _, c := range inputs {
		if got := command(t, c.line, c.input); !strings.Contains(got, c.want) {
			t.Errorf("%s of %q:\n%swant %q", c.line, c.input, got, c.want)
		}
	}
}

func TestWhatReadPrintsIsReadAsTheSame(t *testing.T) {
	for _, c := range inputs {
		_, first, _ := strings.Cut(command(t, "read", c.input), "\n")
		if _, second, _ := strings.Cut(command(t, "read", first), "\n"); first != second {
			t.Errorf("%q is read as\n%sand that as\n%s", c.input, first, second)
		}
	}
}

func TestWhatIsLeftOutIsNoted(t *testing.T) {
	for input, want := range map[string]string{
		"Viviani's curve\nx - 1":  `line 1: "Viviani's curve" is taken for a title`,
		"1\nx - 1;\nx - 2;":       "line 3: the text below the 1",
		"Q[x]{x-1}\n\nsee also x": "line 3: the text after Gfan's lists is not read",
	} {
		var out, errs strings.Builder
		if status := cli.Run(t.Context(), []string{"groebner"}, strings.NewReader(input), &out, &errs); status != 0 || !strings.Contains(errs.String(), want) {
			t.Errorf("%q: status %d, %s", input, status, errs.String())
		}
	}
}
