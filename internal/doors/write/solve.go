package write

import (
	"fmt"
	"strings"

	"github.com/tropos/tropos"
)

// Solve writes the answers of [tropos.Solve].
var Solve = Writers[tropos.SolveAnswer]{
	summary: solveSummary, warnings: solveWarnings,
	text: (*printer).solve, latex: (*tex).solve, script: (*script).solve,
}

func solveSummary(a *tropos.SolveAnswer) string {
	if a.Classes != nil {
		return classesSummary(a)
	}
	var total, reals, certified int64
	for _, s := range a.Solutions {
		total += s.Multiplicity
		if s.Real {
			reals++
		}
		if s.Certified {
			certified++
		}
	}
	summary := count(int64(len(a.Solutions)), "isolated solution", "isolated solutions")
	if a.Torus {
		summary += " on the torus"
	}
	if total > int64(len(a.Solutions)) {
		summary += fmt.Sprintf(", %d with multiplicity", total)
	}
	if total > 0 {
		summary += fmt.Sprintf(", %d real, %d certified", reals, certified)
	}
	if isUnconfirmed(a) {
		return summary + ", unconfirmed"
	}
	return summary + ", " + pick(a.Complete, "complete by the "+a.Evidence, "so far")
}

func isUnconfirmed(a *tropos.SolveAnswer) bool { return a.Evidence == "endgames" }

func solveWarnings(a *tropos.SolveAnswer) []string {
	return append(warn(isUnconfirmed(a), "The answer is unconfirmed: without the count, solutions may be missing or wrong."),
		warn(a.PositiveDimensional, "There are also components of positive dimension, whose points are not listed"+sizes(a.Components)+".")...)
}

// sizes counts the components of each size.
func sizes(components []tropos.Size) string {
	var parts []string
	counts := map[string]int{}
	for _, c := range components {
		part := fmt.Sprintf("of dimension %d and degree %v", c.Dimension, c.Degree)
		counts[part]++
		if counts[part] == 1 {
			parts = append(parts, part)
		}
	}
	for i, part := range parts {
		parts[i] = fmt.Sprint(counts[part], " ", part)
	}
	return pick(parts == nil, "; decompose finds them", ": "+strings.Join(parts, ", "))
}

func (p *printer) solve(a *tropos.SolveAnswer) {
	p.classes(a.Answer, "class", a.Classes, "")
	for i, s := range a.Solutions {
		p.text(fmt.Sprintf("\nsolution %d", i+1))
		switch {
		case s.Multiplicity > 1:
			p.text(fmt.Sprintf(", multiplicity %d", s.Multiplicity))
		case !s.Certified:
			p.text(", not certified")
		}
		p.text("\n")
		for k, z := range s.Point {
			p.text("  ", a.Unknowns[k], " = ", p.decimal([2]string{z[0].String(), z[1].String()}).text, "\n")
		}
	}
}
