package write

import (
	"fmt"
	"strings"

	"github.com/tropos/tropos"
)

// Puiseux writes the answers of [tropos.Puiseux].
var Puiseux = Writers[tropos.PuiseuxAnswer]{
	summary: puiseuxSummary,
	text:    (*printer).puiseux, latex: (*tex).puiseux, script: (*script).puiseux,
}

// Lift writes the answers of [tropos.Lift].
var Lift = Writers[tropos.LiftAnswer]{
	summary: liftSummary, valued: true,
	text:    (*printer).lift, latex: (*tex).lift, script: (*script).lift,
}

// centerList returns the centre of each base variable.
func centerList(a *tropos.PuiseuxAnswer) []string {
	centers := strings.Split(a.Center, ", ")
	for len(centers) < len(a.Base) {
		centers = append(centers, centers[0])
	}
	return centers
}

func puiseuxSummary(a *tropos.PuiseuxAnswer) string {
	verdict := pick(a.Complete, "complete", "so far")
	if a.Centers != nil {
		var points int64
		for _, own := range a.Centers {
			points += int64(own.Points)
		}
		return fmt.Sprintf("%s of %s over which solutions meet or have a pole, %s", count(points, "value", "values"), a.Base[0], verdict)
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
	return census(a.Branches) + where + ", " + verdict
}

func (p *printer) puiseux(a *tropos.PuiseuxAnswer) {
	p.change(a.Change)
	if a.Centers == nil {
		p.directions(a.Directions)
		p.branches(a.Answer, a.Branches, p.localParameters(a.Base, centerList(a)))
	}
	for _, own := range a.Centers {
		p.line("\n== %s", marked(own.Answer, puiseuxSummary(&own)))
		p.puiseux(&own)
		if own.Field != nil && (a.Field == nil || own.Points > 1) {
			p.field(own.Field)
		}
	}
}

func (p *printer) change(change []tropos.BaseChoice) {
	choices := make([]string, len(change))
	for i, c := range change {
		choices[i] = c.Name
		if c.Value != c.Name {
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

func liftSummary(a *tropos.LiftAnswer) string {
	verdict := pick(a.Complete, "complete", "so far")
	if a.Complete && *a.Dimension > 0 {
		verdict = fmt.Sprintf("chosen from a set of dimension %d", *a.Dimension)
	}
	return fmt.Sprintf("%s over %s, %s", census(a.Branches), point(a.Point), verdict)
}

func (p *printer) lift(a *tropos.LiftAnswer) { p.branches(a.Answer, a.Branches, a.Base) }
