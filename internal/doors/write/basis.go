package write

import (
	"fmt"
	"slices"

	"github.com/tropos/tropos"
)

// Basis writes the answers of [tropos.Basis].
var Basis = Writers[tropos.BasisAnswer]{
	summary: basisSummary, valued: true,
	text: (*printer).basis, latex: (*tex).basis, script: (*script).basis,
}

func basisSummary(a *tropos.BasisAnswer) string {
	switch {
	case a.IsBasis == nil:
		return "it is not known whether the input is a tropical basis"
	case *a.IsBasis:
		return "the input is a tropical basis"
	}
	return fmt.Sprintf("the input is no tropical basis: its prevariety has %s (%s convention), off the variety", tuple(a.Witness), a.Convention)
}

// basisHeading says what the polynomials are.
func basisHeading(a *tropos.BasisAnswer) string {
	added := "the input and " + count(int64(a.Added), "more polynomial", "more polynomials")
	return pick(a.Complete, "a tropical basis is "+added, added+", which may be no basis yet")
}

func (p *printer) basis(a *tropos.BasisAnswer) {
	if a.Added > 0 {
		p.line("\n%s:", basisHeading(a))
		p.polynomials(a.Basis)
	}
}

func (t *tex) basis(a *tropos.BasisAnswer) {
	if a.Witness != nil {
		t.line("In the %s convention, $%s$ lies on the input's tropical hypersurfaces and off the variety.", a.Convention, t.vector(a.Witness))
	}
	if a.Complete {
		t.line("A tropical basis is")
		t.polynomials(orZero(a.Basis))
	}
}

func (s *script) basis(a *tropos.BasisAnswer) {
	s.begin(a.Answer)
	r := s.ringOf(slices.Concat(a.Base, a.Unknowns), a.Basis...)
	s.declare(r)
	if a.Witness != nil {
		s.assignList("basis witness", a.Witness)
	}
	if a.Complete {
		s.ideal("tropical basis", r, a.Basis)
	}
}
