package write

import (
	"cmp"
	"slices"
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
	case len(a.Slopes) == 0 && a.Whole:
		return "no boundary slopes: the A-polynomial has no factor but L - 1"
	case len(a.Slopes) == 0:
		return "no boundary slopes from this triangulation: its curve maps to points"
	}
	return pick(a.Whole, "boundary slopes: ", "this triangulation's boundary slopes: ") + strings.Join(a.Slopes, ", ")
}

func knotWarnings(a *tropos.KnotAnswer) (warnings []string) {
	if a.Curve != nil {
		warnings = curveWarnings(a.Curve)
	}
	return slices.Concat(warnings, warn(a.UnsettledSign != "", "the signs are not settled: "+a.UnsettledSign), a.Notes)
}

func (p *printer) knot(a *tropos.KnotAnswer) {
	name := pick(a.Mirror, "the mirror image of ", "") + cmp.Or(a.Name, "the knot")
	if a.Curve != nil {
		p.line("\n%s, with %s: %s", name, count(int64(a.Tetrahedra), "tetrahedron", "tetrahedra"), curveSummary(a.Curve))
	} else if a.Tetrahedra > 0 {
		p.line("\n%s, with %s", name, count(int64(a.Tetrahedra), "tetrahedron", "tetrahedra"))
	}
	if a.Volume != nil {
		p.line("hyperbolic volume: %.9f", *a.Volume)
	}
	if a.Slopes == nil && a.Curve != nil {
		p.rays("rays found in "+strings.Join(a.Unknowns, ", "), a.Curve.Rays)
	}
	if len(a.Slopes) == 0 && a.Polynomial == "" {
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
	if len(a.Factors) < 2 {
		return
	}
	for _, f := range a.Factors {
		p.line("\n%sfactor, with the slopes %s:\n  %s", pick(f.Geometric, "geometric ", ""), strings.Join(f.Slopes, ", "), f.Polynomial)
	}
}
