package write

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/tropos/tropos"
)

func init() {
	register("text", (*printer).curve)
	register("gfan", (*printer).curveFan)
	register("text", (*printer).knot)
}

// curveSummary writes the rest of a line that says what is known of the curve.
func (p *printer) curveSummary(a *tropos.CurveAnswer) {
	rays := count(int64(len(a.Rays)), "ray", "rays")
	switch {
	case a.Degree == nil && a.Project != nil:
		p.text("the image is not known")
	case a.Degree == nil:
		p.text(rays, " found")
	default:
		p.text(fmt.Sprintf("a tropical curve of degree %d with %s", *a.Degree, rays))
	}
	if p.text(" (", string(a.Convention), " convention, ", string(a.Method), " method"); a.Certified {
		p.text(", certified")
	}
	if p.line(")"); a.Unproved != "" {
		p.line("not certified: %s", a.Unproved)
	}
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

// curveCoordinates returns the names of the unknowns, or the monomials that the curve is projected by.
func curveCoordinates(a *tropos.CurveAnswer) []string {
	if a.Project == nil {
		return a.Unknowns
	}
	monomials := make([]string, len(a.Project))
	for i, row := range a.Project {
		var factors []string
		for v, e := range row {
			if e == 1 {
				factors = append(factors, a.Unknowns[v])
			} else if e != 0 {
				factors = append(factors, fmt.Sprintf("%s^%d", a.Unknowns[v], e))
			}
		}
		if monomials[i] = strings.Join(factors, "*"); factors == nil {
			monomials[i] = "1"
		}
	}
	return monomials
}

func (p *printer) curve(a *tropos.CurveAnswer) {
	p.incomplete(a.Answer)
	p.curveSummary(a)
	if p.rays("rays in "+strings.Join(curveCoordinates(a), ", "), a.Rays); a.Degree == nil {
		p.rays("rays found in "+strings.Join(a.Unknowns, ", "), a.Source)
	}
}

func (p *printer) curveFan(a *tropos.CurveAnswer) {
	directions, multiplicities := make([][]*big.Int, len(a.Rays)), make([]*big.Int, len(a.Rays))
	for i, r := range a.Rays {
		for _, x := range r.Direction {
			directions[i] = append(directions[i], big.NewInt(x))
		}
		multiplicities[i] = big.NewInt(r.Multiplicity)
	}
	p.gfanRays(a.Answer, len(curveCoordinates(a)), a.Convention, directions, multiplicities)
}

func (p *printer) knot(a *tropos.KnotAnswer) {
	p.incomplete(a.Answer)
	switch {
	case a.Slopes == nil:
		p.line("the boundary slopes are not known")
	case len(a.Slopes) == 0:
		p.line("no boundary slopes: the curve maps to points")
	default:
		p.line("boundary slopes: %s", strings.Join(a.Slopes, ", "))
	}
	name := cmp.Or(a.Name, "the knot")
	if a.Mirror {
		name = "the mirror image of " + name
	}
	p.text("\n", name, ", with ", count(int64(a.Tetrahedra), "tetrahedron", "tetrahedra"), ": ")
	if p.curveSummary(a.Curve); a.Slopes == nil {
		p.rays("rays found in "+strings.Join(a.Unknowns, ", "), a.Curve.Rays)
		return
	}
	p.rays("edges in m, l", a.Edges)
	vertices := make([]string, len(a.Polygon))
	for i, v := range a.Polygon {
		vertices[i] = parenthesized(v[:])
	}
	if p.line("\nNewton polygon in m, l:\n  %s", strings.Join(vertices, " ")); a.Polynomial != "" {
		p.line("\nequation in m = M^2, l = L^2:\n  %s\n\nA-polynomial:\n  %s", a.Polynomial, a.APolynomial)
	}
	if a.UnsettledSign != "" {
		p.line("\nthe sign of L is not settled: %s", a.UnsettledSign)
	}
}
