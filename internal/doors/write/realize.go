package write

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tropos/tropos"
)

// Realize writes the answers of [tropos.Realize].
var Realize = Writers[tropos.RealizeAnswer]{
	summary: realizeSummary, warnings: realizeWarnings,
	text: (*printer).realize, latex: (*tex).realize, script: (*script).realize,
}

func realizeWarnings(a *tropos.RealizeAnswer) (notes []string) {
	for _, note := range a.Notes {
		notes = append(notes, "note: "+note)
	}
	return notes
}

func (p *printer) realize(a *tropos.RealizeAnswer) {
	if a.Section != "" {
		p.line("the surface is cut by %s", a.Section)
	}
	for _, kind := range a.Curves {
		p.line("\nrays %s", rayTuples(kind.Rays))
		p.pieces(a, kind.Locus, false)
	}
	for _, kind := range a.NoCurve {
		p.line("\nno curve: the fibre %s", fibreSize(kind.FibreDimension))
		p.pieces(a, kind.Locus, false)
	}
	if len(a.Rays) == 0 || len(a.Components) == 0 {
		return
	}
	p.line("\nlocus:")
	p.pieces(a, a.Locus, true)
	p.line("\nclosure, with %s:", count(int64(len(a.Components)), "component", "components"))
	for i, component := range a.Components {
		// The first pieces are open in the components, and have fewer equations than a Gröbner basis.
		if i < len(a.Locus) {
			component = a.Locus[i].Equations
		}
		p.line("  dimension %d: %s", a.Dimensions[i], conditions(component, nil))
	}
}

func realizeSummary(a *tropos.RealizeAnswer) string {
	if len(a.Rays) == 0 {
		return fmt.Sprintf("%s in the family (%s convention)", count(int64(len(a.Curves)), "tropical curve", "tropical curves"), a.Convention)
	}
	asked := "the ray"
	if len(a.Rays) > 1 {
		asked += "s"
	}
	if a.Exactly {
		asked = "exactly " + asked
	}
	asked = fmt.Sprintf("%s %s (%s convention)", asked, rayTuples(a.Rays), a.Convention)
	switch {
	case a.Closure == nil:
		return "it is not known which fibres are curves with " + asked
	case len(a.Components) == 0:
		return "no fibre is a curve with " + asked
	}
	return fmt.Sprintf("the curves with %s have dimension %d among %s", asked, a.Dimensions[0], count(int64(len(a.Params)), "parameter", "parameters"))
}

func fibreSize(dimension int) string {
	switch dimension {
	case -1:
		return "is empty on the torus"
	case 0:
		return "is finite on the torus"
	}
	return fmt.Sprintf("has dimension %d on the torus", dimension)
}

func (p *printer) pieces(a *tropos.RealizeAnswer, pieces []tropos.Piece, withFibres bool) {
	for i, piece := range pieces {
		p.line("  %s%s", strings.Repeat("or ", min(i, 1)), conditions(piece.Equations, piece.Excluded))
		if w := piece.Witness; w != nil {
			p.line("    for example %s = %s", tuple(a.Params), tuple(w.Point))
			if withFibres {
				p.line("    with the fibre %s\n    and the rays %s", conditions(w.Fibre, nil), rayTuples(w.Rays))
			}
		}
	}
}

// conditions writes equations, and lists of polynomials that may not vanish together.
func conditions(equations []string, excluded [][]string) string {
	var parts []string
	for _, f := range equations {
		parts = append(parts, f+" = 0")
	}
	for _, polys := range excluded {
		parts = append(parts, tuple(polys)+" ≠ "+tuple(slices.Repeat([]string{"0"}, len(polys))))
	}
	if parts == nil {
		return "everything"
	}
	return strings.Join(parts, " and ")
}

// rayTuples writes rays as --ray takes them, with the multiplicities that are not 1.
func rayTuples(rays []tropos.Ray) string {
	parts := make([]string, len(rays))
	for i, ray := range rays {
		parts[i] = parenthesized(ray.Direction)
		if ray.Multiplicity > 1 {
			parts[i] += fmt.Sprint(":", ray.Multiplicity)
		}
	}
	return strings.Join(parts, ", ")
}
