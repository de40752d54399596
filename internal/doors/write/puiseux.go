package write

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tropos/tropos"
)

// Puiseux writes the answers of [tropos.Puiseux].
var Puiseux = Writers[tropos.PuiseuxAnswer]{
	summary: puiseuxSummary, warnings: puiseuxWarnings,
	text: (*printer).puiseux, latex: (*tex).puiseux, script: (*script).puiseux,
}

// Lift writes the answers of [tropos.Lift].
var Lift = Writers[tropos.LiftAnswer]{
	summary: liftSummary, valued: true,
	text: (*printer).lift, latex: (*tex).lift, script: (*script).lift,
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
	} else {
		where += near(a.Center, a.CenterValue)
	}
	if a.Omega != nil {
		where += " for omega = " + tuple(a.Omega)
	}
	if a.OmegaDefault {
		where += " (the default)"
	}
	if a.Prime != 0 || len(a.Params) > 0 {
		where += " over " + constants(a.Answer)
	}
	return census(a.Branches) + where + ", " + verdict
}

// near gives the value of a centre, unless its name does.
func near(center string, value []string) string {
	if value == nil {
		return ""
	}
	if decimals := complexNumber(rounded([2]string(value))); decimals != center {
		return " (near " + decimals + ")"
	}
	return ""
}

func puiseuxWarnings(a *tropos.PuiseuxAnswer) (lines []string) {
	for _, own := range a.Centers {
		lines = append(lines, puiseuxWarnings(&own)...)
	}
	for _, name := range a.Vertical {
		center := centerList(a)[slices.Index(a.Base, name)]
		lines = append(lines, fmt.Sprintf("a component lies in %s = %s%s; the base does not parametrise it, so it has no series here",
			name, center, near(center, a.CenterValue)))
	}
	return lines
}

func (p *printer) puiseux(a *tropos.PuiseuxAnswer) {
	p.change(a.Change)
	if a.Centers == nil {
		p.directions(a.Directions)
		p.branches(a.Answer, centerList(a), a.Branches)
	}
	for i, own := range a.Centers {
		p.line("\n== %s", marked(own.Answer, puiseuxSummary(&own)))
		if slices.ContainsFunc(a.Centers[:i], func(b tropos.PuiseuxAnswer) bool { return areConjugate(&own, &b) }) {
			for k, b := range own.Branches {
				p.line("\nbranch %d, as at the conjugate point above", k+1)
				p.conjugates(own.Answer, centerList(&own), k+1, b)
			}
		} else {
			p.puiseux(&own)
		}
		if hasOwnField(a, &own) {
			p.field(own.Field)
		}
	}
}

func areConjugate(a, b *tropos.PuiseuxAnswer) bool {
	return a.Center == b.Center && a.Field != nil && b.Field != nil &&
		a.Field.MinimalPolynomial == b.Field.MinimalPolynomial && maps.Equal(a.Field.Numbers, b.Field.Numbers)
}

// hasOwnField reports whether one of an answer's centres lies outside the input's field.
func hasOwnField(a, center *tropos.PuiseuxAnswer) bool {
	return center.Field != nil && (a.Field == nil || a.Field.MinimalPolynomial != center.Field.MinimalPolynomial)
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
	where := point(a.Point)
	if a.Center != "" {
		where += " at " + a.Base[0] + " = " + a.Center + near(a.Center, a.CenterValue)
	}
	if a.Kind == "" {
		return fmt.Sprintf("%s over %s, %s", census(a.Branches), where, verdict)
	}
	var listed int64
	for _, b := range a.Branches {
		listed += int64(len(b.Conjugates))
	}
	return fmt.Sprintf("%s in %s over %s, %s",
		count(listed, a.Kind+" solution", a.Kind+" solutions"), count(int64(len(a.Branches)), "branch", "branches"), where, verdict)
}

func liftCenter(a *tropos.LiftAnswer) []string { return []string{cmp.Or(a.Center, "0")} }

func (p *printer) lift(a *tropos.LiftAnswer) {
	if a.Valuation != 0 {
		p.classes(a.Answer, "branch", adicClasses(a), " + O("+power(fmt.Sprint(a.Valuation), a.Order)+")")
		return
	}
	p.branches(a.Answer, liftCenter(a), a.Branches)
}
