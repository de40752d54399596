package write

// Classes of conjugate points: the exact solutions of solve, and the p-adic ones of lift.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tropos/tropos"
)

// constants names the field of an answer's coefficients.
func constants(a tropos.Answer) string {
	switch {
	case a.Prime != 0:
		return fmt.Sprint("F_", a.Prime)
	case a.Valuation != 0:
		return fmt.Sprint("Q_", a.Valuation)
	case a.Field != nil:
		return "Q(" + a.Field.Generator + ")"
	case len(a.Params) > 0:
		return "Q(" + strings.Join(a.Params, ", ") + ")"
	}
	return "Q"
}

func classesSummary(a *tropos.SolveAnswer) string {
	var distinct, all int64
	for _, c := range a.Classes {
		distinct, all = distinct+c.Solutions, all+c.Solutions*c.Multiplicity
	}
	summary := count(distinct, "isolated solution", "isolated solutions") + pick(a.Torus, " on the torus", "")
	if all > distinct {
		summary += fmt.Sprintf(" (%d with multiplicity)", all)
	}
	if distinct > 0 {
		summary += " in " + count(int64(len(a.Classes)), "class", "classes")
	}
	return summary + " over " + constants(a.Answer) + ", " + pick(a.Complete, "complete", "so far")
}

func adicClasses(a *tropos.LiftAnswer) (classes []tropos.Class) {
	for _, b := range a.Branches {
		classes = append(classes, tropos.Class{
			MinimalPolynomial: b.MinimalPolynomial, Generator: b.Generator, Point: b.Point, Solutions: b.Solutions, Multiplicity: b.Multiplicity,
		})
	}
	return classes
}

func classSize(c tropos.Class) string {
	return count(c.Solutions, "solution", "conjugate solutions") + pick(c.Multiplicity > 1, fmt.Sprint(" of multiplicity ", c.Multiplicity), "")
}

// classes writes each under a word and its number. The rest, which may be "", follows each coordinate.
func (p *printer) classes(a tropos.Answer, word string, classes []tropos.Class, rest string) {
	for i, c := range classes {
		field := constants(a)
		if c.Generator != nil {
			field += fmt.Sprintf("(%s), where %s = 0", *c.Generator, *c.MinimalPolynomial)
		}
		p.line("\n%s %d: %s, over %s", word, i+1, classSize(c), field)
		for j, x := range c.Point {
			p.text("  ", a.Unknowns[j], " = ", x, rest, "\n")
		}
	}
}

func (t *tex) classes(a tropos.Answer, word string, classes []tropos.Class, rest ...string) {
	t.modulo(a)
	for i, c := range classes {
		t.text(fmt.Sprintf("%s %d: %s", word, i+1, classSize(c)))
		if c.Generator != nil {
			t.text(", where $", t.polynomial(*c.MinimalPolynomial), " = 0$")
		}
		t.text(".\n")
		rows := make([]row, len(c.Point))
		for j, x := range c.Point {
			rows[j] = row{t.name(a.Unknowns[j]), append(t.terms(x), rest...)}
			rows[j].pieces[0] = "= " + rows[j].pieces[0]
		}
		t.display(rows)
	}
}

func (t *tex) modulo(a tropos.Answer) {
	if a.Prime != 0 {
		t.line("Modulo $%d$:\n", a.Prime)
	}
}

// classes writes a ring and a list of coordinates for each. The generator is a number of that ring, unless the input
// has a field of its own.
func (s *script) classes(a tropos.Answer, classes []tropos.Class) {
	var generator []string
	if i := slices.IndexFunc(classes, func(c tropos.Class) bool { return c.Generator != nil }); i >= 0 {
		generator = []string{*classes[i].Generator}
	}
	s.begin(a, generator...)
	for i, c := range classes {
		s.text("\n")
		s.comment(fmt.Sprintf("Class %d: %s. The list has the values of %s.", i+1, classSize(c), strings.Join(s.list(a.Unknowns), ", ")))
		r := s.ringOf(a.Unknowns)
		r.name = s.identifier(fmt.Sprint("class ring", i+1))
		s.adjoin(&r, c.Generator, c.MinimalPolynomial)
		s.declare(r)
		values := make([]string, len(c.Point))
		for j, x := range c.Point {
			values[j] = s.choose(s.polynomial(x), "promote("+s.polynomial(x)+", "+r.name+")")
		}
		s.assign("ideal", s.identifier(fmt.Sprint("class point", i+1)), s.choose("", "{"), values, s.choose("", "}"))
	}
}

// adjoin takes a generator, if there is one, for a number of the ring, or for a variable if the ring's field has other
// generators.
func (s *script) adjoin(r *ring, generator, minimal *string) {
	switch {
	case generator == nil:
	case s.field == nil && len(s.params) == 0:
		r.generator, r.minimal = s.names[*generator], s.polynomial(*minimal)
	default:
		r.variables, r.relations = append(r.variables, s.names[*generator]), append(r.relations, s.polynomial(*minimal))
	}
}
