package write

import (
	"fmt"
	"strings"

	"github.com/tropos/tropos"
)

// significantDigits returns the most that a coordinate has, and at least a double's.
func significantDigits(solutions []tropos.Solution) int {
	digits := 17
	for _, solution := range solutions {
		for _, z := range solution.Point {
			for _, part := range z {
				mantissa, _, _ := strings.Cut(part.String(), "e")
				digits = max(digits, len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "-0")))
			}
		}
	}
	return digits
}

// decimal writes a number so that the target takes it for a real one, of the given digits.
func (s *script) decimal(text string, digits int) string {
	mantissa, exponent, scaled := strings.Cut(text, "e")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	if s.target == macaulay2 && digits > 17 {
		mantissa += fmt.Sprint("p", digits*10/3+4)
	}
	if !scaled {
		return mantissa
	}
	return mantissa + "e" + pick(strings.ContainsAny(exponent, "+-"), "", "+") + exponent
}

func (s *script) solve(a *tropos.SolveAnswer) {
	if a.Classes != nil {
		s.classes(a.Answer, a.Classes)
		return
	}
	s.begin(tropos.Answer{Roles: a.Roles})
	digits, unit := significantDigits(a.Solutions), s.fresh("i")
	variables := strings.Join(s.list(a.Unknowns), ", ")
	if s.target == singular {
		s.line("ring %s = (complex, %d, %s), (%s), dp;", s.fresh("R"), digits, unit, variables)
	} else {
		s.comment("The coordinates are " + variables + ".")
	}
	var points, multiplicities []string
	for _, solution := range a.Solutions {
		coordinates := make([]string, len(solution.Point))
		for j, z := range solution.Point {
			re, im := s.decimal(z[0].String(), digits), s.decimal(z[1].String(), digits)
			coordinates[j] = s.choose(re+term(false, sum{text: im}, unit), "toCC("+re+", "+im+")")
		}
		points, multiplicities = append(points, s.listOf(coordinates)), append(multiplicities, fmt.Sprint(solution.Multiplicity))
	}
	s.assignList("solution points", points)
	s.assignList("solution multiplicities", multiplicities)
}

func (t *tex) solve(a *tropos.SolveAnswer) {
	t.classes(a.Answer, "Class", a.Classes)
	if len(a.Solutions)+len(a.Classes) == 0 && a.Complete {
		t.line("There are no isolated solutions.")
	}
	for i, solution := range a.Solutions {
		t.line("Solution %d%s:", i+1, pick(solution.Multiplicity > 1, fmt.Sprintf(", of multiplicity $%d$", solution.Multiplicity), ""))
		rows := make([]row, len(solution.Point))
		for j, z := range solution.Point {
			rows[j] = row{t.name(a.Unknowns[j]), t.complex([2]string{z[0].String(), z[1].String()})}
			rows[j].pieces[0] = `\approx ` + rows[j].pieces[0]
		}
		t.display(rows)
	}
}
