package write

import (
	"strings"

	"github.com/tropos/tropos"
)

// Initial writes the answers of [tropos.Initial].
var Initial = Writers[tropos.InitialAnswer]{
	summary: initialSummary, valued: true,
	text: (*printer).initial, latex: (*tex).initial, script: (*script).initial,
}

func initialSummary(a *tropos.InitialAnswer) string {
	where := point(a.Point)
	if a.Omega != nil {
		where += " over omega = " + tuple(a.Omega)
	}
	switch {
	case !a.Complete:
		return "the initial ideal at " + where + " is not known"
	case !*a.InVariety:
		return where + " is not in the tropical variety"
	case a.Multiplicity == nil:
		return where + " is in the tropical variety, inside no maximal cell"
	}
	return where + " is in the tropical variety, with multiplicity " + a.Multiplicity.String()
}

func (p *printer) initial(a *tropos.InitialAnswer) {
	if !a.Complete {
		return
	}
	p.line("\ninitial ideal in %s:", strings.Join(a.Unknowns, ", "))
	p.polynomials(orZero(a.Generators))
}

// orZero gives the zero ideal a generator.
func orZero(generators []string) []string {
	if len(generators) == 0 {
		return []string{"0"}
	}
	return generators
}
