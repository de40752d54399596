package write

import (
	"fmt"
	"strings"

	"github.com/tropos/tropos"
)

func init() {
	register("text", (*printer).puiseux)
	register("text", (*printer).lift)
}

// centerList returns the centre of each base variable.
func centerList(a *tropos.PuiseuxAnswer) []string {
	centers := strings.Split(a.Center, ", ")
	for len(centers) < len(a.Base) {
		centers = append(centers, centers[0])
	}
	return centers
}

func (p *printer) puiseux(a *tropos.PuiseuxAnswer) {
	verdict := "complete"
	if p.incomplete(a.Answer) {
		verdict = "so far"
	}
	if a.Centers != nil {
		p.centers(a, verdict)
		return
	}
	where, centers := "", centerList(a)
	if a.Torus {
		where = " on the torus"
	}
	where += " at " + tuple(a.Base) + " = " + tuple(centers)
	if a.Points > 1 {
		where += fmt.Sprintf(" (one of %d conjugate points)", a.Points)
	}
	if a.Omega != nil {
		where += " for omega = " + tuple(a.Omega)
	}
	if a.OmegaDefault {
		where += " (the default)"
	}
	p.line("%s%s, %s", census(a.Branches), where, verdict)
	p.change(a.Change)
	p.directions(a.Directions)
	variables := make([]string, len(a.Base))
	for k, base := range a.Base {
		variables[k] = parameter(base, centers[k])
	}
	p.branches(a.Answer, a.Branches, variables)
}

func (p *printer) centers(a *tropos.PuiseuxAnswer, verdict string) {
	var points int64
	for _, own := range a.Centers {
		points += int64(own.Points)
	}
	p.line("%s of %s over which solutions meet or have a pole, %s", count(points, "value", "values"), a.Base[0], verdict)
	p.change(a.Change)
	for _, own := range a.Centers {
		p.text("\n== ")
		if p.puiseux(&own); own.Field != nil && (a.Field == nil || own.Points > 1) {
			p.field(own.Field)
		}
	}
}

func (p *printer) change(change []tropos.BaseChoice) {
	choices := make([]string, len(change))
	for i, c := range change {
		if choices[i] = c.Name; c.Value != c.Name {
			choices[i] += " = " + c.Value
		}
	}
	if len(change) > 0 {
		p.line("Noether normalisation adds to the base: %s", strings.Join(choices, ", "))
	} else if change != nil {
		p.line("Noether normalisation adds nothing to the base")
	}
}

// directions writes the inequalities of an open cone of weights.
func (p *printer) directions(vectors [][]int64) {
	if vectors == nil {
		return
	}
	conditions := make([]string, len(vectors))
	for i, v := range vectors {
		conditions[i] = positivePart(v, 1) + " > " + positivePart(v, -1)
	}
	p.text("the same solutions hold for every omega")
	if len(vectors) > 0 {
		p.text(" with ", strings.Join(conditions, " and "))
	}
	p.text("\n")
}

func positivePart(v []int64, sign int64) string {
	var terms []string
	for k, x := range v {
		if x*sign > 0 {
			terms = append(terms, strings.TrimPrefix(fmt.Sprintf("%d*omega_%d", x*sign, k+1), "1*"))
		}
	}
	if terms == nil {
		return "0"
	}
	return strings.Join(terms, " + ")
}

func (p *printer) lift(a *tropos.LiftAnswer) {
	verdict := "complete"
	if p.incomplete(a.Answer) {
		verdict = "so far"
	} else if *a.Dimension > 0 {
		verdict = fmt.Sprintf("chosen from a set of dimension %d", *a.Dimension)
	}
	p.line("%s over %s, %s", census(a.Branches), point(a.Point), verdict)
	p.branches(a.Answer, a.Branches, a.Base)
}
