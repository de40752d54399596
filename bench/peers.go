//go:build unix

package main

import (
	"cmp"
	"fmt"
	"math/big"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// peer is another program's way to answer a question. Each has two threads if it can use them.
type peer struct {
	name     string
	programs []string
	// script returns a shell line and its file "input".
	script   func(s system) (line, input string)
	compared string
	agree    func(s system, ours, theirs string) error
}

// system is a question's polynomials, multiplied out over the integers. A base variable is the first name.
type system struct {
	question
	names, polynomials []string
}

func parse(text string, roles read.Roles, need read.Need) (s read.System, err error) {
	err = task.Catch(func() { s = read.Read(task.New(0, 0), strings.NewReader(text), roles).Assign(need) })
	return s, err
}

func newSystem(q question) (system, error) {
	parsed, err := parse(q.input, read.Roles{}, read.BaseIfT)
	s := system{question: q, names: slices.Concat(parsed.Base, parsed.Unknowns)}
	for _, f := range parsed.Polynomials {
		s.polynomials = append(s.polynomials, strings.ReplaceAll(poly.Format(poly.Primitive(f), s.names), " ", ""))
	}
	return s, err
}

func (s system) variables() string { return strings.Join(s.names, ",") }

func (s system) ideal() string { return strings.Join(s.polynomials, ",\n") }

func (s system) prime() string { return cmp.Or(s.flag("--prime"), "0") }

func (s system) singular(library, work string) (line, input string) {
	return "Singular -q input", fmt.Sprintf("LIB %q; ring RR = %s, (%s), dp; short = 0; int k;\nideal i = %s;\n%s\nquit;\n", library, s.prime(), s.variables(), s.ideal(), work)
}

// printExponents writes a series in the first variable as: series, the denominator, a shift, and the numerators.
const printExponents = `proc exponents(poly f, int n, int shift) {
  string s = "series " + string(n) + " " + string(shift);
  while (f != 0) { s = s + " " + string(leadexp(f)[1]); f = f - lead(f); }
  s;
}
`

var singularLifting = peer{"Singular tropicalLifting", []string{"Singular"}, func(s system) (string, string) {
	weights := "1" // the points here are integers, and Singular's convention is max
	for text := range strings.SplitSeq(s.flag("--at"), ",") {
		w, _ := new(big.Int).SetString(text, 10)
		weights += "," + w.Neg(w).String()
	}
	return s.singular("tropical.lib", printExponents+fmt.Sprintf(`list found = tropicalLifting(i, intvec(%s), %s, "noResubst");
def S = found[1]; int n = found[2]; intvec w = found[3]; setring S;
for (k = 1; k <= ncols(LIFT); k++) { exponents(LIFT[k], n, -w[k + 1]); }`, weights, s.flag("--terms")))
}, "exponents", sameExponents}

var singularPuiseux = peer{"Singular puiseux", []string{"Singular"}, func(s system) (string, string) {
	return s.singular("puiseuxexpansions.lib", printExponents+fmt.Sprintf(`list found = puiseux(i[1], %s, 0);
for (k = 1; k <= size(found); k++) {
  if (typeof(found[k]) == "ring") { def S = found[k]; setring S; exponents(PE[1][1], PE[1][2], 0); setring RR; kill S; }
  else { exponents(found[k][1], found[k][2], 0); }
}`, s.flag("--order")))
}, "exponents", sameExponents}

// pariNewton is Newton's iteration written for the one curve and told where to start, which is near the limit.
var pariNewton = peer{"PARI, Newton by hand", []string{"gp"}, func(s system) (string, string) {
	return "gp -q -s 1G input", fmt.Sprintf(`f = %s; slope = deriv(f, y); u = 1; n = 1; order = %s;
while(n < order, n = min(2*n, order); u = truncate(u) + O(t^n); u -= subst(f, y, u) / subst(slope, y, u));
print(u); print(1/t - u); quit
`, s.ideal(), s.flag("--order"))
}, "series", sameSeries}

var singularBasis = peer{"Singular std", []string{"Singular"}, func(s system) (string, string) {
	return s.singular("standard.lib", "option(redSB); string(std(i));")
}, "basis", sameBasis}

var msolveProgram, gfanProgram = cmp.Or(os.Getenv("MSOLVE"), "msolve"), cmp.Or(os.Getenv("GFAN"), "gfan")

func quoted(program string) string { return "'" + strings.ReplaceAll(program, "'", `'\''`) + "'" }

// msolve modulo a prime gets its probabilistic linear algebra, which is its fastest and is like ours. Against
// --certify it gets its exact one.
var msolve = peer{"msolve", []string{msolveProgram}, func(s system) (string, string) {
	algebra := "2"
	if s.prime() != "0" && !strings.Contains(s.command, "--certify") {
		algebra = "44"
	}
	return quoted(msolveProgram) + " -g 2 -t 2 -l " + algebra + " -f input", fmt.Sprintf("%s\n%s\n%s\n", s.variables(), s.prime(), s.ideal())
}, "basis", sameBasis}

var phc = peer{"PHCpack", []string{"phc"}, func(s system) (string, string) {
	return "phc -b -t2 input output && cat input", fmt.Sprintf("%d\n%s;\n", len(s.polynomials), strings.Join(s.polynomials, ";\n"))
}, "solutions", sameSolutions}

var traversal = fmt.Sprintf("%[1]s _tropicalstartingcone | %[1]s _tropicaltraverse", quoted(gfanProgram))

var gfan = peer{"Gfan", []string{gfanProgram}, func(s system) (string, string) {
	return "< input " + traversal, fmt.Sprintf("Q[%s]{%s}", s.variables(), s.ideal())
}, "f-vector", sameFaceCounts}

// gfanTool runs one of Gfan's commands. It takes no name that starts another, so all have one length.
func gfanTool(command string) func(system) (string, string) {
	return func(s system) (string, string) {
		rename := func(name string) string { return fmt.Sprintf("v%03d", slices.Index(s.names, name)) }
		names := regexp.MustCompile(`[a-zA-Z]\w*`)
		return quoted(gfanProgram) + " " + command + " < input", "Q" + names.ReplaceAllStringFunc(fmt.Sprintf("[%s]{%s}", s.variables(), s.ideal()), rename)
	}
}

var (
	// gfanPrevariety is the threaded command, which Gfan has from 0.7 on.
	gfanPrevariety  = peer{"Gfan", []string{gfanProgram}, gfanTool("_tropicalprevariety -j2 --bits64"), "f-vector", sameFaceCounts}
	gfanStable      = peer{"Gfan", []string{gfanProgram}, gfanTool("_tropicalintersection --stable"), "f-vector", sameFaceCounts}
	gfanMixedVolume = peer{"Gfan", []string{gfanProgram}, gfanTool("_mixedvolume -j2"), "mixed volume", sameMixedVolume}
	gfanBases       = peer{"Gfan", []string{gfanProgram}, gfanTool("_bases"), "number of bases", sameBasisCounts}
)

// gfanCurve has Singular make the homogeneous ideal of the curve's closure, which Gfan needs.
var gfanCurve = peer{"Gfan", []string{gfanProgram, "Singular"}, func(s system) (string, string) {
	s.names = append(slices.Clip(s.names), "hh")
	line, input := s.singular("elim.lib", fmt.Sprintf(`for (k = 1; k < nvars(RR); k++) { i = sat(i, var(k))[1]; }
"Q[%s]{" + string(std(homog(std(i), hh))) + "}";`, s.variables()))
	return line + " | " + traversal, input
}, "f-vector", sameFaceCounts}

var singularVariety = peer{"Singular tropicalVariety", []string{"Singular"}, func(s system) (string, string) {
	return s.singular("gfan.lib", "def found = tropicalVariety(i); found;")
}, "f-vector", sameFaceCounts}

// singularAdic needs a homogeneous ideal. Its fan has a coordinate for that and one for the prime, and other cells.
var singularAdic = peer{"Singular tropicalVariety", []string{"Singular"}, func(s system) (string, string) {
	s.names = append(slices.Clip(s.names), "hh")
	return s.singular("gfan.lib", fmt.Sprintf("def found = tropicalVariety(homog(std(i), hh), number(%s)); dimension(found) - 2;", s.flag("--valuation")))
}, "dimension", sameNumber(func(a counted) int { return a.Dimension })}
