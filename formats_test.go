package tropos_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tropos/tropos/internal/doors/cli"
)

// command runs a command line, whose arguments have | between them, and returns its answer.
func command(t *testing.T, line, input string) string {
	t.Helper()
	var out, errs strings.Builder
	if status := cli.Run(t.Context(), strings.Split(line, "|"), strings.NewReader(input), &out, &errs); status != 0 {
		t.Fatalf("%s: status %d, %s", line, status, errs.String())
	}
	return out.String()
}

const figureEight = "[([1, -2], [-2, 1], 1), ([-1, 2], [2, -1], 1), ([0, 1], [1, 0], 1), ([-2, 0], [4, 0], 1)]"

// exported are command lines whose scripts must load, each with a claim about what Singular and Macaulay2 then hold.
var exported = []struct{ line, input, singular, macaulay2 string }{
	{"groebner|--ordering|lex", "x^2 + y^2 - 4, x*y - 1/2",
		"vdim(G) == 4 && reduce(x*y - 1/2, G) == 0", "G == ideal(x^2 + y^2 - 4, x*y - 1/2) and leadTerm G_1 == x"},
	{"groebner|--prime|32003|--ordering|weights:1/2,3", "x^2 - y, x*y - 1",
		"char(R) == 32003 && lead(G[1]) == x3", "char R == 32003 and leadTerm G_0 == x^3"},
	{"groebner|--ordering|block:1,2", "x - y^2, z^70000 - 1", "deg(G[1]) + deg(G[2]) == 70002", "leadTerm G_1 == x"},
	{"groebner", "x, x - 1", "G[1] == 1", "ring G === R and G == 1"},
	{"groebner", "unknowns: x\nx - x", "size(G) == 0", "ring G === R and G == 0"},
	{"groebner", "unknowns: std, pi, R, G, α, alpha, ж, p[1,2], x, x_1, y_a, quit, ii, ideal, s, b_01\nstd*pi*R*G*α*alpha*ж*p[1,2]*x*x_1*y_a*quit*ii*ideal*s*b_01 - 1",
		"nvars(basering) == 16 && deg(Gv1[1]) == 16", "#support Gv1_0 == 16"},
	{"initial|--at|1,2", "t*x + y, x + t", "size(reduce(ideal(x + 1, y - 1), std(initial_ideal))) == 0", "initialIdeal == ideal(x + 1, y - 1)"},
	{"puiseux|--terms|4", "y^2 + t^3 + t^4",
		"jet(series_branch1[2]^2 + series_branch1[1]^3 + series_branch1[1]^4, 13) == 0", "(seriesBranch1#1^2 + seriesBranch1#0^3 + seriesBranch1#0^4) % s^14 == 0"},
	{"puiseux|--center|inf", "y^2 - 2*t",
		"reduce(series_branch1[2]^2 - 2*series_branch1[1], std(0)) == 0", "seriesBranch1#1^2 == 2*seriesBranch1#0"},
	{"puiseux|--center|-1/2", "base: s\nunknowns: a, u\na^2 - 6*s - 3, a*u - 1",
		"reduce(series_branch1[2]*series_branch1[3] - 1, std(0)) == 0 && series_branch1[2]^2 == 6*series_branch1[1] + 3", "seriesBranch1#1^2 == 6*seriesBranch1#0 + 3"},
	{"puiseux|--base|p,q", "y^2 - p*q^3", "series_branch1[3]^2 == series_branch1[1]*series_branch1[2]^3", "seriesBranch1#2^2 == seriesBranch1#0*seriesBranch1#1^3"},
	{"puiseux|--center|all", "y^2 - t^2 - t - 1", "series_branch2b2[1] == u", "ring seriesBranch1b1#0 === seriesRing1b1"},
	{"puiseux|--terms|2", "y^2 - sqrt(2)*t",
		"reduce(series_branch1[2]^4 - 2*series_branch1[1]^2, std(0)) == 0", "seriesBranch1#1^4 == 2*seriesBranch1#0^2"},
	{"puiseux|--center|1 + I", "y^2 - t + 1 + I", "series_branch1[2]^2 == series_branch1[1] - 1 - I", "seriesBranch1#1^2 == seriesBranch1#0 - 1 - I"},
	{"puiseux|--terms|1", "y^2 - 2*t, z^2 - 1", "series_branch2[2]^2 == 2*series_branch2[1]", "seriesBranch2#1^2 == 2*seriesBranch2#0"},
	{"lift|--at|0,1", "x - 3, y - t", "series_branch1[2] == 3", "ring seriesBranch1#1 === seriesRing1"},
	{"variety", "x + y + t^(1/2)", "variety_vertices[1][1] == 1/2 && size(variety_cells) == 3", "varietyVertices#0#0 == 1/2 and #varietyCells == 3"},
	{"variety", "x^2 + y^3 + z^6", "nmaxcones(tropical_fan) == 3 && linealityDimension(tropical_fan) == 1 && getMultiplicity(getCone(tropical_fan, 2, 1, 0, 1)) >= 1",
		"dim weightedFan == 2 and sort multiplicities weightedFan == {1, 2, 3}"},
	{"intersect", "x^2 + y^3 + 1", "containsInCollection(tropical_fan, coneViaPoints(intmat(intvec(-3, -2), 1, 2)))",
		"sum(3, i -> (multiplicities weightedFan)#i * (rays weightedFan)_((maxCones weightedFan)#i)) == 0"},
	{"prevariety", "x + y + t", "nmaxcones(tropical_fan) == 3 && ambientDimension(tropical_fan) == 3", "#maxCones tropicalFan == 3 and ambDim tropicalFan == 3"},
	{"intersect", "x + y + 1, x^2 + y + 1", "dimension(tropical_fan) == 0", "multiplicities weightedFan == {2}"},
	{"variety", "x*y", "variety_dimension == -1 && size(variety_rays) == 0", "varietyDimension == -1"},
	{"curve|--project|1,0;-1,2", "x + y + 1", "size(curve_rays) == 3 && curve_degree > 0", "#curveRays == 3"},
	{"knot|--polynomial", figureEight, "boundary_slopes[1] == -4 && deg(a_polynomial) == 9", "boundarySlopes == {-4, 4} and degree(L, aPolynomial) == 2"},
	{"realize|--ray|1,0", "params: a, b\nx + a*y + b", "size(locus_pieces) > 0 && locus_closure[1] == 0", "locusClosure == 0 and ring locusPieces#0#0 === R"},
	{"realize", "params: c\nx + y + c", "size(family_curves) == 2", "#familyCurves == 2"},
	{"groebner", "x^2 - sqrt(2), y - I*x", "vdim(G) == 2 && reduce(y^4 - 2, G) == 0", "(y^4 - 2) % G == 0"},
	{"solve", "i^2 + 1e-30, y - 1e30*I", "size(solution_points) == 2 && impart(solution_points[1][2]) > 9.0e+29", "abs(solutionPoints#0#0^2 + 1e-30) < 1e-40"},
	{"solve|--digits|40", "x^2 - 2", "(solution_points[1][1]^2 - 2)^2 < 1.0e-70", "abs(solutionPoints#0#0^2 - 2) < 1e-35"},
}

func TestSingularLoadsTheAnswers(t *testing.T) {
	for _, c := range exported {
		script := command(t, c.line+"|--format|singular", c.input)
		if got := runPeer(t, fmt.Sprintf("%s\n%s;\nquit;\n", script, c.singular), "Singular", "-q"); got != "1\n" {
			t.Errorf("%s\n%s\n%s", script, c.singular, got)
		}
	}
}

func TestABasisIsReadBackFromEachFormat(t *testing.T) {
	const input = "unknowns: x_1, x_2, y\n(x_1 + 2*x_2 - y/3 + 1)^4, x_1*y - 7"
	want := command(t, "groebner", input)
	for _, format := range []string{"singular", "m2", "latex"} {
		if got := command(t, "groebner", command(t, "groebner|--format|"+format, input)); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", format, got, want)
		}
	}
}

func TestLaTeX(t *testing.T) {
	for line, want := range map[string]string{
		"puiseux|--terms|2|--center|inf|-e|t*y^2 - t*y - t - 1": `Branch 1: 2 conjugate solutions (2 places), where $a^{2} - 5 = 0$.
\begin{align*}
y & = \frac{1}{2} a + \frac{1}{2} + \frac{1}{5} a t^{-1} + O\bigl(t^{-2}\bigr)
\end{align*}
`,
		"groebner|-e|α*x1*x_1*p[1,2]^10*end*Ρ - 3/2": `\begin{align*}
& \mathit{end} p_{1,2}^{10} x_{1} \mathit{x\_1} \mathit{Rho} \alpha - \frac{3}{2}.
\end{align*}
`,
	} {
		_, rest, _ := strings.Cut(command(t, line+"|--format|latex", ""), "\n")
		if got, _, named := strings.Cut(rest, "% route: "); got != want || !named {
			t.Errorf("%s: got\n%s", line, got)
		}
	}
}

func TestAnIncompleteAnswerSaysSoInEveryFormat(t *testing.T) {
	for format, want := range map[string]string{"latex": `\textbf{Incomplete:}`, "singular": "answer_complete = 0;", "m2": "answerComplete = 0;"} {
		var out, errs strings.Builder
		status := cli.Run(t.Context(), []string{"puiseux", "-e", "y^5000 - 2 - t", "--format", format}, nil, &out, &errs)
		if status != 3 || !strings.Contains(out.String(), want) {
			t.Errorf("%s: status %d, printed %q", format, status, out.String())
		}
	}
}
