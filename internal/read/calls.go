package read

// Calls, and how their arguments fit the table of functions.

import (
	"slices"
	"strings"
	"sync"
)

// signature is a function with its arguments taken apart.
type signature struct {
	does       operation
	positional []string
	options    map[string]string
}

// signaturesByName has an index for each language, which is built when it is first asked.
var signaturesByName [maple + 1]struct {
	sync.Once
	index map[string][]signature
}

// signatures returns those of a name, in any letter case unless it is one letter.
func (l language) signatures(name string) []signature {
	if len(name) > maxNameLength || len(name) == 1 && (l != mathematica && l != sage || (l == mathematica) != (name[0] < 'a')) {
		return nil
	}
	table := &signaturesByName[l]
	table.Do(func() {
		table.index = map[string][]signature{}
		for _, f := range functions {
			if f.in&(1<<l) == 0 {
				continue
			}
			s := f.signature()
			for each := range strings.FieldsSeq(f.names) {
				table.index[each] = append(table.index[each], s)
			}
		}
	})
	rows := table.index[strings.ToLower(name)]
	if rows == nil && l.isScript() && isPredicate(name) {
		return table.index["print"]
	}
	return rows
}

// isPredicate reports whether a name is of the form isPrime, is_prime or IsPrime. Such a function only reports.
func isPredicate(name string) bool {
	return len(name) > 4 && strings.EqualFold(name[:2], "is") && (name[2] == '_' || name[2]-'A' < 26) && name[3] >= 'a'
}

func (f function) signature() signature {
	s := signature{does: f.does, options: map[string]string{}}
	for word := range strings.FieldsSeq(f.takes) {
		if key, meaning, option := strings.Cut(word, "="); option {
			s.options[key] = meaning
		} else {
			s.positional = append(s.positional, word)
		}
	}
	return s
}

// application is f(a, b), f[a, b], a.f(b), P:-f(a), P[f](a), f@a, Magma's f<a | b> or Macaulay2's f a.
type application struct{ name, first, rest phrase }

// application reports whether a phrase is one.
func (l *listing) application(p phrase) (application, bool) {
	if a, ok := l.prefixed(p); ok {
		return a, true
	}
	head, opener, inside := p.lastGroup()
	if opener == 0 || opener == '{' || (opener == '[') != (l.language == mathematica) || head.empty() {
		return application{}, false
	}
	if _, opener, member := head.lastGroup(); opener == '[' && l.language == maple {
		head = member
	} else if i := strings.LastIndex(head.String(), ":-"); i >= 0 && l.language == maple {
		head = head.after(head.from + i + 2)
	} else if i := strings.LastIndexByte(head.String(), '.'); i > 0 && l.language == sage && head.after(head.from+i+1).name() != "" {
		if !strings.HasPrefix(head.String(), "sage.") {
			return application{head.after(head.from + i + 1), head.before(head.from + i), inside}, true
		}
		head = head.after(head.from + i + 1)
	}
	if canonicalName(strings.Trim(head.String(), "@!"), native) == "" || l.lookup(head) != nil || p.name() != "" && (len(head.key()) == 1 || l.lookup(p) != nil) {
		return application{}, false
	}
	first, rest, _ := inside.cut(",;")
	return application{head, first, rest}, true
}

// prefixed reads the applications that do not end in their own pair of brackets.
func (l *listing) prefixed(p phrase) (application, bool) {
	word, after := p.word()
	if after.empty() || word.name() == "" || l.lookup(word) != nil {
		return application{}, false
	}
	switch c := l.source[after.from]; {
	case l.language == macaulay2 && (after.from > word.to && (isLetter(c) || isDigit(c) || c >= 0xc0) || c == '"' || c == '{'):
		return application{word, after, p.after(p.to)}, true
	case l.language == mathematica && c == '@' && !strings.HasPrefix(after.String(), "@@"):
		return application{word, after.after(after.from + 1), p.after(p.to)}, true
	case l.language == magma && c == '<':
		inside, ok := after.enclosed("<")
		first, rest, _ := inside.cut("|")
		return application{word, first, rest}, ok
	}
	return application{}, false
}

// applied returns the function of an application in lower case, or "" if the phrase is none.
func (l *listing) applied(p phrase) (function string, first, rest phrase) {
	if a, ok := l.application(p); ok {
		return a.name.key(), a.first, a.rest
	}
	return "", p, p
}

// call is an application whose arguments have their meanings.
type call struct {
	phrase
	name      phrase
	does      operation
	arguments []argument
	object    *call            // the call that this one is a method of, which starts at the same place
	names     []string         // of the variables that it builds on
	number    *algebraicNumber // its value, if it is one
}

type argument struct {
	meaning string
	phrase
}

// all returns the arguments with one meaning.
func (c *call) all(meaning string) (arguments []phrase) {
	for _, a := range c.arguments {
		if a.meaning == meaning {
			arguments = append(arguments, a.phrase)
		}
	}
	return arguments
}

func (c *call) has(meaning string) bool { return len(c.all(meaning)) > 0 }

// call fits an application to the table, and refuses it if no row takes it.
func (l *listing) call(p phrase, a application) *call {
	rows := l.language.signatures(a.name.String())
	if rows == nil || rows[0].does.isStatement() {
		l.failUnknown(a.name)
	}
	var stray phrase
	for _, row := range rows {
		arguments, left, ok := l.fit(row, a)
		if ok {
			return &call{phrase: p, name: a.name, does: row.does, arguments: arguments}
		}
		if left.from >= stray.from {
			stray = left
		}
	}
	if stray.empty() {
		a.name.fail("%s(…) lacks an argument%s", a.name, l.language.suffix())
	}
	stray.fail("the argument %s of %s(…) cannot be followed%s", stray.quoted(), a.name, l.language.suffix())
	return nil
}

func (l *listing) failUnknown(name phrase) {
	name.fail("%s(…) cannot be followed, and may change the ideal: write the polynomials out%s", printable(name.compact()), l.language.suffix())
}

// fit returns the arguments, or else the first that has no meaning, which is empty if one is missing.
func (l *listing) fit(s signature, a application) (arguments []argument, stray phrase, ok bool) {
	wanted := s.positional
	for entry, rest := a.first, a.rest; !entry.empty() || !rest.empty(); entry, rest, _ = rest.cut(",;") {
		key, value := entry.option()
		if meaning, known := s.options[key]; known || entry.empty() {
			if meaning != "" && !l.accepts(meaning, value) {
				return nil, entry, false
			}
			arguments = append(arguments, argument{meaning, value})
			continue
		}
		for len(wanted) > 0 && isOptional(wanted[0]) && !l.accepts(meaningOf(wanted[0]), entry) {
			wanted = wanted[1:]
		}
		if len(wanted) == 0 || !l.accepts(meaningOf(wanted[0]), entry) || len(arguments) > MaxVariables {
			return nil, entry, false
		}
		arguments = append(arguments, argument{meaningOf(wanted[0]), entry})
		if meaningOf(wanted[0]) == "values" {
			return append(arguments, argument{"values", rest}), stray, true
		}
		if !strings.HasSuffix(wanted[0], "*") {
			wanted = wanted[1:]
		}
	}
	return arguments, a.rest.after(a.rest.to), !slices.ContainsFunc(wanted, func(w string) bool { return !isOptional(w) })
}

func meaningOf(wanted string) string { return strings.TrimRight(wanted, "?*") }

func isOptional(wanted string) bool { return meaningOf(wanted) != wanted }

// option splits key = value, key => value and key -> value. The key is in lower case, or "" for anything else.
func (p phrase) option() (key string, value phrase) {
	word, rest := p.word()
	arrows := []string{"=>", "->", "→", ":="}
	if text := rest.String(); p.l.language != native && !strings.HasPrefix(text, "==") {
		arrows = append(arrows, "=")
	}
	for _, arrow := range arrows {
		if strings.HasPrefix(rest.String(), arrow) {
			return word.key(), rest.after(rest.from + len(arrow))
		}
	}
	return "", p
}

// Names of fields that say where solutions are sought.
const (
	complexWords = "complexes complex cc cdf qqbar"
	realWords    = "reals real integers rationals rr rdf aa qq zz algebraics positivereals"
)

// accepts reports whether an argument can have a meaning.
func (l *listing) accepts(meaning string, p phrase) bool {
	key, _ := p.option()
	n, whole := l.wholeNumber(p)
	switch meaning {
	case "anything", "values", "point": // a question that takes a point gets it from --at
		return true
	case "value", "system", "more": // a polynomial, an equation, a list, a matrix or an ideal
		return key == "" && !l.isRing(p) || l.language == maple
	case "whole", "prime", "order":
		return whole
	case "tidying": // Singular's simplify also drops generators by their leading terms, with 16 or 32
		return whole && n.Sign() >= 0 && n.BitLen() <= 4
	case "method": // a word or a precision
		_, quoted := p.enclosed(`"'`)
		return whole || quoted
	case "ring":
		return l.isRing(p)
	case "field", "valuation", "size":
		return key == ""
	case "stem", "first", "branch": // a name for new variables, a variable of the ring, and an unknown
		return p.name() != "" && !whole
	case "uniformizer":
		return key == "" && !isOneOf(p.key(), "min max")
	case "convention":
		return isOneOf(p.key(), "min max")
	case "center":
		return key != "" || p.name() != ""
	case "complex":
		return isOneOf(p.key(), complexWords)
	case "explicit":
		return isOneOf(p.key(), "explicit allsolutions")
	case "entries": // the one row of Macaulay2's entries gens I
		return strings.HasPrefix(p.key(), "entriesgens") || strings.HasPrefix(p.key(), "entriesmingens")
	case "unknowns", "parameters", "eliminated":
		return key == "" && !whole && !isOneOf(p.key(), complexWords+" "+realWords+" explicit allsolutions")
	}
	panic("an argument has the unknown meaning " + meaning)
}

func (l *listing) isRing(p phrase) bool {
	if b := l.lookup(p); b != nil {
		return b.ring != nil
	}
	return l.language.isScript() && l.language < mathematica && isOneOf(p.key(), "qq zz rr cc qqbar sr")
}

// extent returns the call that a phrase starts with: a name, and what it is applied to.
func (p phrase) extent() phrase {
	at := p.from
	for depth := 0; depth <= maxNesting; depth++ {
		word, rest := p.after(at).word()
		at = word.to
		if p.l.language == macaulay2 && !rest.empty() && isLetter(p.l.source[rest.from]) && p.l.lookup(word) == nil && !word.empty() {
			at = rest.from
			continue
		}
		if !rest.empty() && (strings.IndexByte("([{", p.l.source[rest.from]) >= 0 || p.l.language == magma && p.l.source[rest.from] == '<') {
			at = p.skipGroup(rest.from) + 1
		}
		if p.l.language != sage || at+1 >= p.to || p.l.source[at] != '.' || !isLetter(p.l.source[at+1]) {
			return p.before(at)
		}
		at++
	}
	p.fail("calls nest deeper than the limit of %d", maxNesting)
	return p
}
