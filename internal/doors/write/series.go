package write

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tropos/tropos"
)

// parameter returns the series' variable as it stands before a power.
func (p *printer) parameter(base, center string) string {
	switch {
	case center == "0":
		return base
	case center == "inf":
		return "(1/" + base + ")"
	case p.sumOf(center).several:
		return "(" + base + " - (" + center + "))"
	case strings.HasPrefix(center, "-"):
		return "(" + base + " + " + center[1:] + ")"
	}
	return "(" + base + " - " + center + ")"
}

func power(variable, exponent string) string {
	switch {
	case exponent == "0":
		return "1"
	case exponent == "1":
		return variable
	case strings.ContainsAny(exponent, "-/"):
		return variable + "^(" + exponent + ")"
	}
	return variable + "^" + exponent
}

// powers writes a monomial in the series' variables, and "" for 1.
func powers(variables, exponent []string) string {
	var factors []string
	for k, variable := range variables {
		if exponent[k] != "0" {
			factors = append(factors, power(variable, exponent[k]))
		}
	}
	return strings.Join(factors, "*")
}

// series writes one line, with the given coefficients for the series' own.
func (p *printer) series(indent, unknown string, variables []string, s tropos.Series, coefficient func(i int) sum) {
	p.text(indent, unknown, " = ")
	p.noteSeries(variables, s, coefficient)
	for i, t := range s.Terms {
		p.text(term(i == 0, coefficient(i), powers(variables, t.Exponent)))
	}
	switch {
	case len(s.Error) == 1 && s.Error[0] == "1" && strings.HasPrefix(variables[0], "("):
		p.text(" + O", variables[0])
	case s.Error != nil:
		p.text(" + O(", cmp.Or(powers(variables, s.Error), "1"), ")")
	case len(s.Terms) == 0:
		p.text("0")
	}
	p.text("\n")
}

// census counts solutions and branches for a summary line.
func census(branches []tropos.Branch) string {
	var distinct, all int64
	for _, b := range branches {
		distinct, all = distinct+b.Solutions, all+b.Solutions*b.Multiplicity
	}
	if distinct == 0 {
		return "no solutions"
	}
	text := count(distinct, "solution", "solutions")
	if all > distinct {
		text += fmt.Sprintf(" (%d with multiplicity)", all)
	}
	return text + " in " + count(int64(len(branches)), "branch", "branches")
}

func (p *printer) branches(a tropos.Answer, centers []string, branches []tropos.Branch) {
	unknowns, variables := a.Unknowns, p.localParameters(a.Base, centers)
	for i, b := range branches {
		p.heading(i+1, a, b)
		for j, s := range b.Series {
			p.series("  ", unknowns[j], variables, s, func(k int) sum { return p.sumOf(s.Terms[k].Coefficient) })
			p.support(s)
		}
		p.shape(b)
		p.steps(b.Steps, unknowns, variables)
		p.conjugates(a, centers, i+1, b)
	}
}

func (p *printer) conjugates(a tropos.Answer, centers []string, number int, b tropos.Branch) {
	variables := p.localParameters(a.Base, centers)
	for n, c := range b.Conjugates {
		p.line("  solution %d.%d, %s:", number, n+1, reality(c, centers[0], func(relation, bound string) string { return a.Base[0] + relation + bound }))
		for j, s := range b.Series {
			p.series("    ", a.Unknowns[j], variables, s, func(k int) sum { return p.decimal(c.Coefficients[j][k]) })
		}
	}
}

// reality says where a solution is real, with an inequality for the base variable if that is on one side only.
func reality(c tropos.Conjugate, center string, inequality func(relation, bound string) string) string {
	if c.Side == "" || c.Side == "both" {
		return pick(c.Real, "real", "not real")
	}
	return "real for " + inequality(pick(c.Real, " > ", " < "), pick(center == "inf", "0", center))
}

// branchSize counts a branch's solutions, and the analytic branches that they make.
func branchSize(b tropos.Branch) string {
	text := count(b.Solutions, "solution", "conjugate solutions")
	if b.Solutions == 1 || b.Places == 0 {
		return text
	}
	if text += " (" + count(b.Places, "place", "places"); b.Ramification > 1 {
		text += fmt.Sprintf(", ramification %d", b.Ramification)
	}
	return text + ")"
}

func (p *printer) heading(number int, a tropos.Answer, b tropos.Branch) {
	size, field := branchSize(b), constants(a)
	if b.Multiplicity > 1 {
		size += fmt.Sprintf(" of multiplicity %d", b.Multiplicity)
	}
	if b.Generator != nil {
		field += fmt.Sprintf("(%s), where %s = 0", *b.Generator, *b.MinimalPolynomial)
	}
	valuation := make([]string, len(b.Series))
	for j, s := range b.Series {
		valuation[j] = "inf"
		if len(s.Terms) > 0 {
			valuation[j] = tuple(s.Terms[0].Exponent)
		}
	}
	p.line("\nbranch %d: %s, valuation %s, over %s", number, size, tuple(valuation), field)
}

// support says where the exponents of a series in several variables lie, unless it is all there to see.
func (p *printer) support(s tropos.Series) {
	if s.Cone == nil || s.Error == nil {
		return
	}
	rays := make([]string, len(s.Cone))
	for i, ray := range s.Cone {
		rays[i] = tuple(texts(ray))
	}
	p.text("    exponents in ", tuple(s.Terms[0].Exponent), " + cone(", strings.Join(rays, ", "), ")")
	if s.Denominator > 1 {
		p.text(fmt.Sprintf(", with denominator %d", s.Denominator))
	}
	p.text("\n")
}

func (p *printer) shape(b tropos.Branch) {
	if b.Orthant == nil || !*b.Orthant {
		return
	}
	exponents := make([]string, len(b.Characteristic))
	for i, exponent := range b.Characteristic {
		exponents[i] = tuple(exponent)
	}
	p.text("  all exponents lie in the positive orthant")
	if len(exponents) > 0 {
		p.text("; quasi-ordinary, with characteristic exponents ", strings.Join(exponents, ", "))
	}
	p.text("\n")
}

func (p *printer) steps(steps []tropos.Step, unknowns, variables []string) {
	for i, step := range steps {
		p.line("  step %d: weights %s, initial ideal <%s>", i+1, tuple(step.Weights), strings.Join(step.InitialIdeal, ", "))
		for j, t := range step.Terms {
			var start tropos.Series
			if t.Exponent != nil {
				start.Terms = []tropos.Term{t}
			}
			p.series("    ", unknowns[j], variables, start, func(int) sum { return p.sumOf(t.Coefficient) })
		}
	}
}
