package write

import (
	"fmt"
	"strings"

	"github.com/tropos/tropos"
)

func init() { register("text", (*printer).groebner) }

func (p *printer) groebner(a *tropos.GroebnerAnswer) {
	if p.incomplete(a.Answer) {
		p.line("the basis is not known")
		return
	}
	field, size := "over Q", fmt.Sprintf("dimension %d, degree %v", *a.Dimension, a.Degree)
	if a.Prime != 0 {
		field = fmt.Sprintf("modulo %d", a.Prime)
	} else if a.Field != nil {
		field = "over Q(" + a.Field.Generator + ")"
	}
	if *a.Dimension < 0 {
		size = "no solutions"
	}
	p.line("%s %s, %s in %s: %s", count(int64(len(a.Basis)), "polynomial", "polynomials"), field, a.Ordering, strings.Join(a.Unknowns, ", "), size)
	p.polynomials(a.Basis)
}
