package write

import (
	"cmp"
	"strings"

	"github.com/tropos/tropos"
)

// Knot writes the answers of [tropos.Knot].
var Knot = Writers[tropos.KnotAnswer]{
	summary: knotSummary, warnings: knotWarnings,
	text: (*printer).knot, latex: (*tex).knot, script: (*script).knot,
}

func knotSummary(a *tropos.KnotAnswer) string {
	switch {
	case a.Slopes == nil:
		return "the boundary slopes are not known"
	case len(a.Slopes) == 0:
		return "no boundary slopes: the curve maps to points"
	}
	return "boundary slopes: " + strings.Join(a.Slopes, ", ")
}

func knotWarnings(a *tropos.KnotAnswer) []string {
	return append(curveWarnings(a.Curve), warn(a.UnsettledSign != "", "the sign of L is not settled: "+a.UnsettledSign)...)
}

func (p *printer) knot(a *tropos.KnotAnswer) {
	name := pick(a.Mirror, "the mirror image of ", "") + cmp.Or(a.Name, "the knot")
	p.line("\n%s, with %s: %s", name, count(int64(a.Tetrahedra), "tetrahedron", "tetrahedra"), curveSummary(a.Curve))
	if a.Slopes == nil {
		p.rays("rays found in "+strings.Join(a.Unknowns, ", "), a.Curve.Rays)
		return
	}
	p.rays("edges in m, l", a.Edges)
	vertices := make([]string, len(a.Polygon))
	for i, v := range a.Polygon {
		vertices[i] = parenthesized(v[:])
	}
	p.line("\nNewton polygon in m, l:\n  %s", strings.Join(vertices, " "))
	if a.Polynomial != "" {
		p.line("\nequation in m = M^2, l = L^2:\n  %s\n\nA-polynomial:\n  %s", a.Polynomial, a.APolynomial)
	}
}
