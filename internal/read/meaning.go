package read

// What a value in a script is. Nothing is multiplied out here, but every call is looked up.

import (
	"strings"
)

// meaning is a value's shape, and its polynomials if it is a list or an ideal.
type meaning struct {
	shape shape
	list  *generators
}

var report = meaning{shape: aReport}

func (s *script) meaning(p phrase) meaning {
	if s.depth++; s.depth > maxNesting {
		s.failLimit(p.from, "lists and commands nest deeper than the limit of %d", maxNesting)
	}
	defer func() { s.depth-- }()
	if b := s.lookup(p); b != nil {
		return b.meaning
	}
	if found, ok := s.arrays[p.name()]; ok && found.rows > 0 {
		return meaning{shape: aMatrix}
	} else if ok {
		return meaning{aList, &generators{items: []item{{span: p.span}}, ring: s.current, trivial: true}}
	}
	if _, quoted := p.enclosed(`"'`); quoted {
		return report
	}
	if p.seek(",") < p.to || s.language == mathematica && strings.HasPrefix(p.after(p.seek("&")).String(), "&&") {
		return s.listed(p, false)
	}
	if inside, ok := p.enclosed("("); s.isPlain(p) && (!ok || inside.seek(",") == inside.to) {
		return meaning{}
	}
	if m, ok := s.operation(p); ok {
		return m
	}
	if inside, ok := p.enclosed("([{<"); ok {
		return s.bracketed(p, inside)
	}
	if a, ok := s.application(p); ok && !isPlainCall(a.name) {
		return s.called(s.call(p, a))
	}
	s.checkPieces(p)
	return meaning{}
}

// reservedWords stand inside statements, and do what cannot be followed.
const reservedWords = "for in if else then do mod div and or not where lambda apply cat meet"

// isPlain reports whether a phrase can only be a polynomial or an equation.
func (s *script) isPlain(p phrase) bool {
	text := p.String()
	for i := range len(text) {
		switch text[i] {
		case '{', '[':
			if i == 0 || nameLength(text[i-1:i]) == 0 && text[i-1] != ']' && text[i-1] < 0x80 || text[min(i+1, len(text)-1)] == '[' {
				return false
			}
		case '<', '&', '@':
			return false
		}
	}
	for word := range p.words() {
		b := lastBefore(s.bindings[word.String()], word.from)
		if _, isArray := s.arrays[word.String()]; b != nil && b.shape != aPolynomial || b == nil && s.isCalled(word, p) || isArray && s.byteAfter(word, p) != '[' {
			return false
		}
	}
	return true
}

func (s *script) byteAfter(word, p phrase) byte {
	if rest := strings.TrimLeftFunc(string(s.source[word.to:p.to]), isSpace); rest != "" {
		return rest[0]
	}
	return 0
}

// isPlainCall reports whether the lexer reads a function, or its value is a number.
func isPlainCall(name phrase) bool {
	rows := name.l.language.signatures(name.String())
	return name.key() == "sqrt" || name.l.language.converts(name.String()) || rows != nil && rows[0].does.isNumber()
}

// isCalled reports whether a word that has no value is a function here. It refuses a reserved word.
func (s *script) isCalled(word, p phrase) bool {
	if word.to-word.from > 1 && word.to-word.from < 7 && isOneOf(word.String(), reservedWords) {
		word.fail("%s cannot be followed, and may change the ideal", word.quoted())
	}
	switch c := s.byteAfter(word, p); {
	case c == '!' && s.language.isJulia() && strings.HasPrefix(p.after(word.to).String(), "!("):
		return true
	case s.language == macaulay2 && (isLetter(c) || isDigit(c) || c == '"' || c == '{' && s.source[word.to-1] != '_'):
		return true
	case c != '(' && s.language != mathematica, c != '[' && s.language == mathematica, s.source[word.to-1] == '_', isPlainCall(word):
		return false
	case s.language == singular && word.String() == "var":
		return false
	}
	// x(1) is a name.
	x := s.looseLexer(p.after(word.from))
	x.nextName()
	return x.next <= word.to || s.language != mathematica && len(word.String()) > 1 && s.bindings[x.text] == nil
}

// checkPieces looks at a product without *, or an entry, whose value is not followed.
func (s *script) checkPieces(p phrase) {
	if head, opener, _ := p.lastGroup(); opener == '[' && s.language != mathematica || strings.HasSuffix(p.String(), "]]") && s.language == mathematica {
		if _, ok := s.application(head); ok {
			s.inspect(head)
			return
		}
	}
	for rest := p; !rest.empty(); {
		word := rest.after(rest.to)
		for word = range rest.words() {
			break
		}
		if word.empty() {
			return
		}
		piece := word
		switch b := s.lookup(word); {
		case b == nil && s.isCalled(word, p):
			piece = p.after(word.from).extent()
			if a, ok := s.application(piece); !ok || piece == p {
				s.failUnknown(word)
			} else if m := s.called(s.call(piece, a)); m.list != nil && !m.list.trivial {
				p.fail("%s cannot be followed, and may change the ideal: write its generators out", p.quoted())
			}
		case b != nil && b.list != nil && !b.list.trivial && strings.IndexByte("[_#", s.byteAfter(word, p)) < 0:
			p.fail("%s cannot be followed, and may change the ideal: write its generators out", p.quoted())
		}
		rest = p.after(piece.to)
	}
}

// operation reads a phrase with operators outside its brackets, and reports whether it is one.
func (s *script) operation(p phrase) (meaning, bool) {
	products := map[language]string{macaulay2: "*/%:|", mathematica: "*/^.", maple: "*/^."}[s.language]
	if products == "" {
		products = "*/^%|"
	}
	for _, operators := range []string{"=", "+-", products} {
		if at := p.seek(operators); at < p.to && (s.language != maple || !strings.Contains(string(s.source[max(at-1, p.from):at+1]), ":-")) {
			return s.combined(p, operators), true
		}
	}
	// In Macaulay2 a function takes in the power after its argument.
	if _, applied := s.prefixed(p); !applied && p.seek("^") < p.to {
		return s.combined(p, "^"), true
	}
	return meaning{}, false
}

// combined finds what operators of one rank make of their operands.
func (s *script) combined(p phrase, operators string) meaning {
	if m, ok := s.timesRing(p, operators); ok {
		return m
	}
	var largest shape
	var first meaning
	sum, reported, onlySums, count := &generators{ring: s.current}, false, operators == "+-" && p.seek("-") == p.to, 0
	for operand := range p.split(operators) {
		s.tk.Poll()
		m := s.meaning(operand)
		if count++; count == 1 {
			first = m
		}
		if m.shape == aReport {
			reported = true
		} else {
			largest = max(largest, m.shape)
		}
		if onlySums = onlySums && first.list != nil && m.shape != aMatrix && (m.list != nil || first.shape == anIdeal); onlySums {
			sum.add(operand, m)
		}
	}
	switch symbolic := s.language >= mathematica; {
	case reported && (s.language == mathematica && strings.Contains(p.String(), "/.") || operators == "=" && !symbolic):
		return report
	case largest == aPolynomial:
		return meaning{}
	case operators == "=" && !symbolic:
		return report
	case onlySums && (first.shape == anIdeal || s.language == sage):
		sum.ring, sum.ideal = first.list.ring, first.shape == anIdeal
		return meaning{first.shape, sum}
	case operators == "=":
		largest = aList
	case p.seek("%:|") < p.to || strings.Contains(p.String(), "/.") || s.language == mathematica && strings.Contains(p.String(), "//") || largest == anIdeal && p.seek("/") < p.to:
		p.fail("%s cannot be followed, and may change the ideal: write its generators out", p.quoted())
	}
	return s.computed(p, largest)
}

// computed returns the meaning of a value that the parser will work out.
func (s *script) computed(p phrase, result shape) meaning {
	if result != aList && result != anIdeal {
		return meaning{shape: result}
	}
	return meaning{result, &generators{items: []item{{span: p.span}}, ring: s.current, ideal: result == anIdeal}}
}

// timesRing reads Sage's (f, g)*R.
func (s *script) timesRing(p phrase, operators string) (meaning, bool) {
	left, right, found := p.cut("*")
	for _, pair := range [][2]phrase{{left, right}, {right, left}} {
		if b := s.lookup(pair[0]); found && operators[0] == '*' && s.language == sage && b != nil && b.ring != nil {
			return meaning{anIdeal, s.collect(&generators{ring: b.ring, ideal: true}, pair[1])}, true
		}
	}
	return meaning{}, false
}

func (s *script) bracketed(p, inside phrase) meaning {
	switch opener := s.source[p.from]; {
	case opener == '(':
		return s.meaning(inside)
	case opener == '<':
		return meaning{anIdeal, s.collect(&generators{ring: s.current, ideal: true}, inside)}
	case s.language == magma && inside.seek("|") < inside.to:
		universe, entries, _ := inside.cut("|")
		if !s.isRing(universe) {
			p.fail("%s cannot be followed: write the list out", p.quoted())
		}
		inside = entries
	case s.language.isJulia() && inside.seek(",") == inside.to:
		s.collect(new(generators), inside)
		if hasColumns(inside) {
			return meaning{shape: aMatrix}
		}
		return s.computed(p, aList)
	}
	return s.listed(inside, true)
}

// hasColumns reports whether a space parts two entries in the first row of Julia's brackets.
func hasColumns(p phrase) bool {
	first, _, _ := p.cut(";\n")
	var previous phrase
	for piece := range first.split(" \t") {
		text := Plain(piece.String())
		sign := strings.IndexByte("+-", text[0]) >= 0
		if !previous.empty() && !strings.ContainsAny(Plain(previous.String())[len(Plain(previous.String()))-1:], "+-*/^") &&
			(sign && len(text) > 1 || strings.IndexByte("+-*/^", text[0]) < 0) {
			return true
		}
		previous = piece
	}
	return false
}

// listed reads entries with commas between them. In brackets, lists of lists are a matrix.
func (s *script) listed(entries phrase, bracketed bool) meaning {
	list := s.collect(&generators{ring: s.current}, entries)
	const others = 1<<aMatrix | 1<<anIdeal | 1<<aReport
	switch {
	case list.shapes == 1<<aList && bracketed && !strings.Contains(entries.String(), "=") && (s.language != maple || s.source[entries.from] == '['):
		return meaning{shape: aMatrix}
	case list.shapes != 0 && list.shapes&^others == 0:
		return report
	}
	return meaning{aList, list}
}
