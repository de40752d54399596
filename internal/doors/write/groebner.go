package write

import (
	"fmt"
	"strings"

	"github.com/tropos/tropos"
)

// Groebner writes the answers of [tropos.Groebner].
var Groebner = Writers[tropos.GroebnerAnswer]{
	summary: groebnerSummary, warnings: groebnerWarnings,
	text: (*printer).groebner, latex: (*tex).groebner, script: (*script).groebner,
}

func groebnerSummary(a *tropos.GroebnerAnswer) string {
	if !a.Complete {
		return "the basis is not known"
	}
	field, size := "over "+constants(a.Answer), fmt.Sprintf("dimension %d, degree %v", *a.Dimension, a.Degree)
	if a.Prime != 0 {
		field = fmt.Sprintf("modulo %d", a.Prime)
	}
	if *a.Dimension < 0 {
		size = "no solutions"
	}
	size += pick(a.Certified, " (certified)", "")
	return fmt.Sprintf("%s %s, %s in %s: %s", count(int64(len(a.Basis)), "polynomial", "polynomials"), field, a.Ordering, strings.Join(a.Unknowns, ", "), size)
}

func groebnerWarnings(a *tropos.GroebnerAnswer) []string {
	return warn(a.Unproved != "", "not certified: "+a.Unproved)
}

func (p *printer) groebner(a *tropos.GroebnerAnswer) { p.polynomials(a.Basis) }
