package read

import (
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Adjoin extends the system's field by one root, with the given name, of a monic irreducible polynomial over it.
// It rewrites the polynomials, and returns that root.
func (s *System) Adjoin(tk *task.Task, p numberfield.Poly, name string) numberfield.Element {
	if p.Degree() == 1 {
		return p[0].Neg()
	}
	vars := len(s.all()) + 1
	if s.Field == nil {
		field := declare(tk, name, numberfield.Rationals(tk).Extend(p).Minimal)
		s.Polynomials, s.Field = poly.Each(s.Polynomials, func(p poly.Q) poly.Q { return p.Resize(vars) }), field.export(s.all())
		return field.declared
	}
	for field, root := range s.Field.tower.copy(tk).extensions(p) {
		field.numbers[len(field.numbers)-1] = adjoined{declared: name, value: root}
		s.Polynomials = poly.Each(s.Polynomials, func(p poly.Q) poly.Q { return field.substitute(p, field.original) })
		s.Field = field.export(append(s.all(), name))
		return root
	}
	panic("a polynomial has no complex root")
}

// Conjugates returns the fields that Adjoin gives with each complex root of p, which is not linear. They differ only in
// their generator's value.
func (s System) Conjugates(tk *task.Task, p numberfield.Poly, name string) (fields []*Field) {
	if s.Field == nil {
		field := declare(tk, name, numberfield.Rationals(tk).Extend(p).Minimal)
		for _, field.root = range distinctRoots(tk, field.Minimal, guardBits) {
			fields = append(fields, field.export(s.all()))
		}
		return fields
	}
	for field, root := range s.Field.tower.copy(tk).extensions(p) {
		field.numbers[len(field.numbers)-1] = adjoined{declared: name, value: root}
		fields = append(fields, field.export(append(s.all(), name)))
	}
	return fields
}
