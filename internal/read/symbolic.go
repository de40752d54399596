package read

// What is Mathematica's and Maple's own.

import "strings"

// scanPrecisionAndScale reads the rest of 1.5`20*^-3.
func (l *lexer) scanPrecisionAndScale() {
	if l.byteAt(l.next) == '`' {
		for l.byteAt(l.next) == '`' || l.byteAt(l.next) == '.' || isDigit(l.byteAt(l.next)) {
			l.next++
		}
	}
	if strings.HasPrefix(l.body[l.next:], "*^") {
		if to := l.skipExponent(l.next, l.next+2); to > l.next {
			l.text, l.next = l.text+"e"+l.body[l.next+2:to], to
		}
	}
}

// scanNamedCharacter reads \[Alpha].
func (l *lexer) scanNamedCharacter() {
	text, _, found := strings.Cut(l.body[l.at+2:min(len(l.body), l.at+20)], "]")
	word, capital := strings.CutPrefix(strings.ToLower(text), "capital")
	letter, greek := greekLetter(word)
	if !found || !greek {
		l.fail(l.at, "of the named characters, only Greek letters can be read")
	}
	if capital {
		letter = strings.ToUpper(letter)
	}
	from := l.at + len(text) + 3
	l.next = l.skipDigits(from)
	l.kind, l.text = name, letter+l.body[from:min(l.next, from+maxNameLength)]
	l.scanIndices()
}

// scanSubscriptCall makes Subscript[x, 1, 2] the name x_1_2.
func (l *lexer) scanSubscriptCall() {
	stem, _, _ := strings.Cut(l.body[l.next+1:min(len(l.body), l.next+maxNameLength)], ",")
	variable := canonicalName(stem, native)
	if suffix, next := l.indices(min(len(l.body), l.next+len(stem)+2), ']'); l.byteAt(l.next) == '[' && variable != "" && suffix != "" {
		l.text, l.next = variable+suffix, next
	}
}

// withoutPostfixes drops the // N and the like that only change how Mathematica shows a value.
func (s *script) withoutPostfixes(p phrase) phrase {
	for range maxNesting {
		i := strings.LastIndex(p.String(), "//")
		if i <= 0 || p.after(p.from+i+2).name() == "" {
			break
		}
		rows := s.language.signatures(p.after(p.from + i + 2).String())
		if rows == nil || rows[0].does != same && !isOneOf(p.after(p.from+i+2).key(), displayWords) {
			s.failUnknown(p.after(p.from + i + 2))
		}
		p = p.before(p.from + i)
	}
	return p
}

const displayWords = "n chop timing absolutetiming tableform matrixform column"

// aliasRoot reads Maple's alias(a = RootOf(x^2 + x + 1)).
func (s *script) aliasRoot(first, rest phrase) {
	name, value, _ := first.cut("=")
	function, polynomial, selector := s.applied(value)
	if function != "rootof" || !rest.empty() || s.current.minimal != nil || !selector.empty() && selector.name() == "" {
		first.fail("of aliases, only a single one for RootOf of a polynomial can be followed")
	}
	s.current = &ring{at: first.from, generator: name.mustName(), minimal: s.minimal(polynomial, nil)}
}
