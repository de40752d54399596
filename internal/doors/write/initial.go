package write

import (
	"strings"

	"github.com/tropos/tropos"
)

func init() { register("text", (*printer).initial) }

func (p *printer) initial(a *tropos.InitialAnswer) {
	where := point(a.Point)
	if a.Omega != nil {
		where += " over omega = " + tuple(a.Omega)
	}
	switch {
	case p.incomplete(a.Answer):
		p.line("the initial ideal at %s is not known", where)
		return
	case !*a.InVariety:
		p.line("%s is not in the tropical variety", where)
	case a.Multiplicity == nil:
		p.line("%s is in the tropical variety, inside no maximal cell", where)
	default:
		p.line("%s is in the tropical variety, with multiplicity %v", where, a.Multiplicity)
	}
	p.line("\ninitial ideal in %s:", strings.Join(a.Unknowns, ", "))
	if p.polynomials(a.Generators); len(a.Generators) == 0 {
		p.polynomials([]string{"0"})
	}
}
