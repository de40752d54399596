package cli

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/tropos/tropos"
)

// words splits a command line as a shell would, knowing only single quotes.
func words(line string) (out []string) {
	for i, part := range strings.Split(line, "'") {
		if i%2 == 1 {
			out = append(out, part)
		} else {
			out = append(out, strings.Fields(part)...)
		}
	}
	return out
}

func run(t *testing.T, line, stdin string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	status = Run(t.Context(), words(line), strings.NewReader(stdin), &out, &errs)
	return status, out.String(), errs.String()
}

func TestText(t *testing.T) {
	for line, want := range map[string]string{
		"puiseux - --order 2 --center -1": `3 solutions (4 with multiplicity) in 2 branches at t = -1, complete

branch 1: 2 conjugate solutions (1 place, ramification 2), valuation 1/2, over Q(a), where a^2 + 2 = 0
  y = a*(t + 1)^(1/2)

branch 2: 1 solution of multiplicity 2, valuation inf, over Q
  y = 0
`,
		"puiseux -e 't*y^2 - t*y - t - 1' --center inf --terms 2 --digits 3": `2 solutions in 1 branch at t = inf, complete

branch 1: 2 conjugate solutions (2 places), valuation 0, over Q(a), where a^2 - 5 = 0
  y = 1/2*a + 1/2 + 1/5*a*(1/t) + O((1/t)^2)
  solution 1.1, real:
    y = 1.62 + 0.447*(1/t) + O((1/t)^2)
  solution 1.2, real:
    y = -0.618 - 0.447*(1/t) + O((1/t)^2)
`,
		"initial -e 'x - 1' -e '+y' --at (0,-1) --convention max": `(0, -1) (max convention) is not in the tropical variety, over Q with the trivial valuation

initial ideal in x, y:
  y
  x - 1
`,
		"groebner -e 'p[1,2]^2 - q' --unknowns q,p[1,2] --ordering lex --prime 7": "1 polynomial modulo 7, lex in q, p_1_2: dimension 1, degree 2\n  q - p_1_2^2\n",
	} {
		if status, got, errs := run(t, line, "y^2*(y^2 + 2*t + 2)"); status != 0 || strings.TrimSpace(origin.ReplaceAllString(got, "")) != strings.TrimSpace(want) || errs != "" {
			t.Errorf("%s: status %d, %s\n%s", line, status, errs, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	for line, want := range map[string]struct {
		status  int
		message string
	}{
		"puiseux -e 'x + y + t'":                            {1, "lift"},
		"lift -e 'x + y + t' --at 2,3":                      {1, "not in the tropical variety, in the min convention"},
		"lift -e 'x + y + t'":                               {2, "--at needs one number for each of the unknowns x, y, and has 0"},
		"lift -e 'x - t' --at 1e7":                          {2, "limit"},
		"initial -e 'x - t' --at one":                       {2, `--at: "one" is no rational number`},
		"puiseux -e 'y - t' --terms 0":                      {2, "positive"},
		"puiseux -e 'y - t' --terms 9999999999999999999999": {2, "limit"},
		"puiseux -e 'y - t' --order 1000001":                {2, "limit"},
		"puiseux -e 'y - t^(1/2)' --center 1":               {2, "fractional powers"},
		"puiseux -e 'y - t^1000000' --center 3":             {2, "limit"},
		"curve -e 'y - c*x' --params c":                     {2, "c is one"},
		"puiseux -e 't'":                                    {2, "no unknown"},
		"groebner -e x --prime 6":                           {2, "not prime"},
		"groebner -e 'x - 1/7' --prime 7":                   {2, "divides a denominator"},
		"groebner -e x --prime 2147483659":                  {2, "limit"},
		"groebner -e 'x + y' --ordering block:1,2":          {2, "add up to the 2 unknowns"},
		"groebner -e 'x + y' --eliminate z":                 {2, "z is none of the unknowns"},
		"groebner -e x --unknowns 1x":                       {2, "no name"},
		"groebner -e x --format xml":                        {2, "--format"},
		"groebner -e x --timeout soon":                      {2, "--timeout"},
		"groebner -e x file.txt":                            {2, "not both"},
		"groebner no-such-file.txt":                         {2, "no-such-file.txt"},
		"groebner --nonsense":                               {2, "--help"},
		"puiseux --trems 3":                                 {2, "did you mean --terms?"},
		"puiseux -order 3":                                  {2, "did you mean --order?"},
		"puiseux --at 3":                                    {2, "it belongs to initial, lift"},
		"groebner -e x --format jsno":                       {2, "did you mean json?"},
		"grobner -e x --prime 7":                            {2, "did you mean groebner?"},
		"cli.go":                                            {2, "tropos puiseux cli.go"},
		"puiseux y^2-t":                                     {2, "put -e before it"},
		"puiseux -e y^2 - t":                                {2, "quote a polynomial"},
		"puiseaux":                                          {2, "puiseux"},
	} {
		if status, out, errs := run(t, line, ""); status != want.status || out != "" || !strings.Contains(errs, want.message) {
			t.Errorf("%s: status %d, printed %q and %q", line, status, out, errs)
		}
	}
}

func TestTheCaretStandsUnderTheCause(t *testing.T) {
	if _, _, errs := run(t, "groebner", "x\nα +\t1/0\n"); errs != "tropos: line 2, column 6: division by zero\n  α + 1/0\n       ^\n" {
		t.Errorf("got\n%s", errs)
	}
}

func TestALimitInsideAComputationGivesAnIncompleteAnswer(t *testing.T) {
	status, out, errs := run(t, "puiseux -e 'y^5000 - 2 - t' --format json", "")
	var answer tropos.PuiseuxAnswer
	if err := json.Unmarshal([]byte(out), &answer); err != nil || status != 3 || answer.Complete || !strings.Contains(errs, "limit") {
		t.Errorf("status %d, printed %q and %q", status, out, errs)
	}
}

func TestATimeoutPrintsWhatWasFound(t *testing.T) {
	// The second branch has numbers of a million digits, far beyond any timeout.
	// A busy machine gets longer to find the first.
	var out string
	for _, limit := range []string{"500ms", "3s", "20s"} {
		var status int
		status, out, _ = run(t, "puiseux -e '(y - t)*(y^2 - 3 - t)' --order 1000000 --threads 1 --timeout "+limit, "")
		if status != 3 || !strings.HasPrefix(out, "INCOMPLETE (time ran out after "+limit+")") {
			t.Fatalf("status %d, printed %q", status, out)
		}
		if strings.Contains(out, "1 solution") && strings.Contains(out, "y = t\n") {
			return
		}
	}
	t.Errorf("printed %q", out)
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestAFailedWriteIsNoSuccess(t *testing.T) {
	var errs strings.Builder
	if status := Run(t.Context(), words("groebner -e x"), nil, fullDisk{}, &errs); status != 3 || !strings.Contains(errs.String(), "disk full") {
		t.Errorf("status %d, printed %q", status, errs.String())
	}
}

func TestEveryCommandHasExamplesThatRun(t *testing.T) {
	t.Chdir(t.TempDir())
	_, help, _ := run(t, "--help", "")
	_, list, _ := strings.Cut(help, "Available Commands:\n")
	list, _, _ = strings.Cut(list, "\n\n")
	for entry := range strings.Lines(list) {
		command := strings.Fields(entry)[0]
		if command == "help" || command == "completion" || command == "serve" || command == "pipe" { // the last two have tests of their own
			continue
		}
		_, help, _ := run(t, command+" --help", "")
		_, examples, _ := strings.Cut(help, "Examples:\n")
		examples, _, _ = strings.Cut(examples, "\n\n")
		for _, example := range strings.Split(examples, "\n") {
			if status, out, errs := run(t, strings.TrimPrefix(example, "  tropos "), ""); example == "" || status != 0 || out == "" {
				t.Errorf("%s: the example %q ends with status %d, %s", command, example, status, errs)
			}
		}
	}
}
