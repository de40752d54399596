package write

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/tropos/tropos"
)

// Curve writes the answers of [tropos.Curve].
var Curve = Writers[tropos.CurveAnswer]{
	summary: curveSummary, valued: true, warnings: curveWarnings,
	text: (*printer).curve, latex: (*tex).curve, script: (*script).curve, gfan: curveFan,
}

func curveSummary(a *tropos.CurveAnswer) string {
	summary := count(int64(len(a.Rays)), "ray", "rays")
	switch {
	case a.Degree == nil && a.Project != nil:
		summary = "the image is not known"
	case a.Degree == nil:
		summary += " found"
	default:
		summary = fmt.Sprintf("a tropical curve of degree %d with %s", *a.Degree, summary)
	}
	return fmt.Sprintf("%s (%s convention, %s method%s)", summary, a.Convention, a.Method, pick(a.Certified, ", certified", ""))
}

func curveWarnings(a *tropos.CurveAnswer) []string {
	return warn(a.Unproved != "", "not certified: "+a.Unproved)
}

func (p *printer) rays(heading string, rays []tropos.Ray) {
	width := 0
	for _, r := range rays {
		width = max(width, len(parenthesized(r.Direction)))
	}
	for i, r := range rays {
		if i == 0 {
			p.line("\n%s:", heading)
		}
		p.line("  %-*s  multiplicity %d", width, parenthesized(r.Direction), r.Multiplicity)
	}
}

func curveCoordinates(a *tropos.CurveAnswer) []string { return coordinates(a.Unknowns, a.Project) }

// coordinates returns the names of the unknowns, or the monomials that they are projected by.
func coordinates(unknowns []string, project [][]int64) []string {
	if project == nil {
		return unknowns
	}
	monomials := make([]string, len(project))
	for i, row := range project {
		var factors []string
		for v, e := range row {
			if e == 1 {
				factors = append(factors, unknowns[v])
			} else if e != 0 {
				factors = append(factors, fmt.Sprintf("%s^%d", unknowns[v], e))
			}
		}
		monomials[i] = strings.Join(factors, "*")
		if factors == nil {
			monomials[i] = "1"
		}
	}
	return monomials
}

func (p *printer) curve(a *tropos.CurveAnswer) {
	p.rays("rays in "+strings.Join(curveCoordinates(a), ", "), a.Rays)
	if a.Degree == nil {
		p.rays("rays found in "+strings.Join(a.Unknowns, ", "), a.Source)
	}
}

func curveFan(a *tropos.CurveAnswer) weightedFan {
	f := weightedFan{ambient: len(curveCoordinates(a)), convention: a.Convention, space: spaceOf(tropos.Answer{Roles: tropos.Roles{Unknowns: a.Unknowns}, Prime: a.Prime}, a.Project != nil)}
	for i, r := range a.Rays {
		var direction []*big.Int
		for _, x := range r.Direction {
			direction = append(direction, big.NewInt(x))
		}
		f.rays, f.cones = append(f.rays, direction), append(f.cones, []int{i})
		f.multiplicities = append(f.multiplicities, big.NewInt(r.Multiplicity))
	}
	return f
}
