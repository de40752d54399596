package read

// Bertini's input file, after the manual by Bates, Hauenstein, Sommese and Wampler. Its settings only steer the solver.

import "strings"

func (l *listing) listBertini() {
	l.bindings = map[string][]*binding{}
	r := new(ring)
	var functions []phrase
	rest := l.whole()
	if word, settings := rest.word(); word.key() == "config" {
		end := strings.Index(strings.ToUpper(string(l.source[settings.from:min(settings.to, settings.from+headLength)])), "END;")
		if end < 0 {
			word.fail("these settings have no END;")
		}
		rest = rest.after(settings.from + end + len("END;"))
	}
	if word, statements := rest.word(); word.key() == "input" {
		rest = statements
	}
	for count := 0; !rest.empty(); count++ {
		var statement phrase
		statement, rest, _ = rest.cut(";")
		if count == maxStatements {
			l.failLimit(statement.from, "the input passes the limit of %d statements", maxStatements)
		}
		if statement.key() == "end" {
			l.noteRest(rest, "the text after END;")
			break
		}
		functions = append(functions, l.bertiniStatement(statement, r)...)
	}
	for _, f := range functions {
		bindings := l.bindings[f.mustName()]
		if len(bindings) != 1 {
			f.fail("the function %s needs one value, and has %d", f, len(bindings))
		}
		l.parts = append(l.parts, bindings[0].value)
	}
	l.headers.Params = r.coefficients
	l.adopt(r)
}

// bertiniStatement returns the functions that a statement declares.
func (l *listing) bertiniStatement(p phrase, r *ring) []phrase {
	word, names := p.word()
	switch target, value, assigns := p.cut("="); {
	case p.empty():
	case assigns:
		if _, declared := l.bindings[target.mustName()]; !declared && r.holdsName(target.name()) {
			target.fail("a value for the variable or parameter %s cannot be followed", target)
		}
		l.bindings[target.name()] = append(l.bindings[target.name()], &binding{from: value.to, value: value.span})
	case isOneOf(word.key(), "variable variable_group"):
		r.at, r.variables = p.from, append(r.variables, names.names()...)
	case word.key() == "parameter":
		r.coefficients = append(r.coefficients, names.names()...)
	case word.key() == "function":
		return names.entries()
	case isOneOf(word.key(), "constant subfunction"):
		names.names()
	case word.key() == "hom_variable_group":
		p.fail("projective variables cannot be followed: declare a variable_group, and add an equation that fixes the scale")
	default:
		p.fail("%s cannot be followed%s", p.quoted(), l.language.suffix())
	}
	if len(r.variables)+len(r.coefficients) > MaxVariables {
		l.failLimit(p.from, "the names pass the limit of %d variables", MaxVariables)
	}
	return nil
}
