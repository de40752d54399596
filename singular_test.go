package tropos_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/polytest"
	"github.com/tropos/tropos/internal/ring/poly"
)

// runPeer feeds a script to another program, and returns what it prints.
func runPeer(t *testing.T, script, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("%s must be installed in CI", program)
		}
		t.Skipf("%s is not installed, so nothing is compared with it", program)
	}
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stdin = strings.NewReader(script)
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v", program, err)
	}
	return string(out)
}

// askSingular runs one script for each claim; each must print 1.
func askSingular(t *testing.T, scripts []string) {
	t.Helper()
	answers := strings.Fields(runPeer(t, "LIB \"elim.lib\"; option(redSB); option(noredefine);\n"+strings.Join(scripts, "\n")+"\nquit;\n", "Singular", "-q"))
	for i, script := range scripts {
		if i >= len(answers) || answers[i] != "1" {
			t.Fatalf("Singular denies\n%s\n%q", script, answers[min(i, len(answers)):min(i+20, len(answers))])
		}
	}
}

func randomIdeal(rng *rand.Rand, names string, equations, terms, degree int) string {
	polys := make([]poly.Q, equations)
	for i := range polys {
		polys[i] = polytest.Random(rng, 1+strings.Count(names, ","), terms, degree)
	}
	return polytest.Format(names, polys)
}

func TestBasesAgreeWithSingular(t *testing.T) {
	const names = "x, y, z"
	orders := [][2]string{{"degrevlex", "dp"}, {"lex", "lp"}, {"deglex", "Dp"}, {"block:1,2", "(dp(1), dp(2))"}, {"weights:2,3,1", "(a(2, 3, 1), dp)"}}
	rng := rand.New(rand.NewPCG(1, 1))
	var scripts []string
	for trial := range trials(60) {
		ideal, order, prime := randomIdeal(rng, names, 2+trial%2, 4, 3), orders[trial%len(orders)], []uint64{0, 0, 3, 32003}[rng.IntN(4)]
		answer, err := tropos.Groebner(t.Context(), parse(t, "unknowns: "+names, ideal), tropos.GroebnerOptions{Ordering: order[0], Prime: prime})
		if err != nil {
			t.Fatalf("%s: %v", ideal, err)
		}
		scripts = append(scripts, fmt.Sprintf(`ring r = %d, (%s), dp; ideal j = std(ideal(%s)); int ok = dim(j) == %d && (dim(j) < 0 || mult(j) == %v);
			ring s = %[1]d, (%[2]s), %[6]s; ideal j = simplify(groebner(imap(r, j)), 1); j = simplify(interred(j), 1); ok && matrix(j) == matrix(ideal(%[7]s));`,
			prime, names, ideal, *answer.Dimension, answer.Degree, order[1], strings.Join(answer.Basis, ",")))
	}
	askSingular(t, scripts)
}

func TestCountsOfSolutionsAgreeWithSingular(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var scripts []string
	for trial := range trials(60) {
		ideal, torus := randomIdeal(rng, "t, x, y, z", 3, 3+trial%2, 3), trial%3 == 0
		options := tropos.PuiseuxOptions{Torus: torus, Precision: tropos.Precision{Terms: 2}}
		answer, err := tropos.Puiseux(t.Context(), parse(t, "base: t\nunknowns: x, y, z", ideal), options)
		claim := "dim(j) > 0"
		if _, infinite := errors.AsType[*tropos.InapplicableError](err); !infinite {
			if err != nil {
				t.Fatalf("%s: %v", ideal, err)
			}
			var solutions int64
			for _, b := range answer.Branches {
				solutions += b.Solutions * b.Multiplicity
			}
			claim = fmt.Sprint("vdim(j) == ", solutions)
		}
		inverse := map[bool]string{false: "u", true: "u*x*y*z - 1"}[torus]
		scripts = append(scripts, fmt.Sprintf("ring r = (32003, t), (u, x, y, z), dp; ideal j = std(ideal(%s, %s)); %s;", ideal, inverse, claim))
	}
	askSingular(t, scripts)
}

// TestInitialIdealsAgreeWithSingular takes the other road to them, a standard basis in a local order, and also lifts
// every point that is in the variety.
func TestInitialIdealsAgreeWithSingular(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	var scripts []string
	for trial := range trials(80) {
		ideal := randomIdeal(rng, "t, x, y, z", 2, 4, 2)
		w := []any{1 + rng.IntN(2)*rng.IntN(2), 1 + rng.IntN(2)*rng.IntN(2), 1 + trial%2}
		ideal = strings.NewReplacer("x", "(x/t)", "y", "(y/t)", "z", "(z/t)").Replace(ideal)
		system, point := parse(t, "base: t\nunknowns: x, y, z", ideal), at(fmt.Sprintf("%d,%d,%d", w...))
		answer, err := tropos.Initial(t.Context(), system, tropos.InitialOptions{Point: point})
		if err != nil {
			t.Fatalf("%s: %v", ideal, err)
		}
		_, err = tropos.Lift(t.Context(), system, tropos.LiftOptions{Point: point})
		if _, off := errors.AsType[*tropos.InapplicableError](err); off == *answer.InVariety || !off && err != nil {
			t.Fatalf("%s at %v: in the variety: %v, but lift says %v", ideal, w, *answer.InVariety, err)
		}
		scripts = append(scripts, fmt.Sprintf(`ring q = (0, t), (x, y, z), dp; ideal j = %s; j = t^2*j; string text = string(j);
			ring r = 0, (t, x, y, z), ws(1, %s); execute("ideal j = " + text); j = std(j); intvec w = 1, %[2]s; int k;
			for (k = 1; k <= ncols(j); k++) { j[k] = subst(jet(j[k], deg(lead(j[k]), w), w), t, 1); }
			ring s = 0, (x, y, z), dp; matrix(simplify(std(imap(r, j)), 1)) == matrix(ideal(%s));`,
			ideal, strings.Join(point.At, ", "), strings.Join(answer.Generators, ",")))
	}
	askSingular(t, scripts)
}
