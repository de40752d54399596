package write

import (
	"fmt"

	"github.com/tropos/tropos"
)

// Decompose writes the answers of [tropos.Decompose].
var Decompose = Writers[tropos.DecomposeAnswer]{
	summary: decomposeSummary,
	text:    (*printer).decompose, latex: (*tex).decompose, script: (*script).decompose,
}

func decomposeSummary(a *tropos.DecomposeAnswer) string {
	if !a.Complete {
		return "the components are not known"
	}
	field := "Q"
	if a.Prime != 0 {
		field = fmt.Sprint("F_", a.Prime)
	} else if a.Field != nil {
		field = "Q(" + a.Field.Generator + ")"
	}
	return count(int64(len(a.Components)), "component", "components") + " over " + field + pick(a.Torus, " on the torus", "")
}

func componentSize(c tropos.Component) string {
	return fmt.Sprintf("dimension %d, degree %v, multiplicity %d", c.Dimension, c.Degree, c.Multiplicity)
}

func (p *printer) decompose(a *tropos.DecomposeAnswer) {
	for i, c := range a.Components {
		p.line("\ncomponent %d: %s", i+1, componentSize(c))
		p.polynomials(orZero(c.Generators))
	}
}

func (t *tex) decompose(a *tropos.DecomposeAnswer) {
	for i, c := range a.Components {
		t.line("Component %d: %s.", i+1, componentSize(c))
		t.polynomials(c.Generators)
	}
}

func (s *script) decompose(a *tropos.DecomposeAnswer) {
	s.begin(a.Answer)
	var all, ideals, multiplicities []string
	for _, c := range a.Components {
		all = append(all, c.Generators...)
	}
	r := s.ringOf(a.Unknowns, all...)
	s.declare(r)
	for _, c := range a.Components {
		ideals, multiplicities = append(ideals, s.idealOf(r, c.Generators)), append(multiplicities, fmt.Sprint(c.Multiplicity))
	}
	s.assignList("minimal primes", ideals)
	s.assignList("multiplicities", multiplicities)
}
