package read

// The scripts of Singular, Macaulay2, Sage, Julia, Magma, Mathematica and Maple. None is run. Each statement declares
// a ring, names a value, asks about one, or is known to be harmless. Any other is refused.

import (
	"sort"
	"strings"

	"github.com/tropos/tropos/internal/run/task"
)

const maxStatements = 200_000

type script struct {
	*listing
	tk       *task.Task
	current  *ring
	events   []event
	loose    []span          // statements that are just a polynomial or an equation
	named    map[string]bool // the names that were given a polynomial
	live     []string        // those that were given anything since the last restart
	delayed  bool            // Mathematica's := has been used
	lastWork int             // where the last statement that is no command starts
	depth    int
	declared int // the variables of all rings
	reread   int // the bytes of delayed values that were looked at again
}

// isOneOf looks a word up in a list that has spaces between its words.
func isOneOf(word, words string) bool {
	for from := 0; word != ""; from++ {
		i := strings.Index(words[from:], word)
		if i < 0 {
			break
		}
		if from += i; (from == 0 || words[from-1] == ' ') && (from+len(word) == len(words) || words[from+len(word)] == ' ') {
			return true
		}
	}
	return false
}

const (
	// controlWords start statements that run others.
	controlWords = "for while if else do proc procedure repeat static function def class try with begin let macro module block table scan map"
	// prefixWords stand before a statement, and do not change what it means.
	prefixWords = "const global time elapsedtime @time @show"
	// closingWords end a script.
	closingWords = "quit exit end done stop"
)

func (l *listing) listScript(tk *task.Task, prompts []int) {
	l.bindings, l.arrays = map[string][]*binding{}, map[string]variableArray{}
	s := &script{listing: l, tk: tk, current: new(ring), named: map[string]bool{}}
	for rest, count := l.whole(), 0; !rest.empty(); count++ {
		tk.Poll()
		if count == maxStatements {
			l.failLimit(rest.from, "the script passes the limit of %d statements", maxStatements)
		}
		s.checkControl(rest)
		to := s.statementEnd(rest)
		statement := rest.before(to)
		if head, _, _ := statement.lastGroup(); isOneOf(head.key(), closingWords) && s.lookup(head) == nil {
			break
		}
		if !statement.empty() {
			s.statement(statement)
		}
		// In a pasted session, the lines up to the next prompt are output.
		if rest = rest.after(to + 1); prompts != nil && strings.Contains(string(l.source[to:rest.from]), "\n") {
			i := sort.SearchInts(prompts, to)
			if i == len(prompts) {
				break
			}
			rest = rest.after(max(rest.from, prompts[i]))
		}
	}
	s.choose()
}

func (s *script) checkControl(p phrase) {
	word, after := p.word()
	switch key := word.key(); {
	case !isOneOf(key, controlWords), strings.HasPrefix(after.String(), "="), strings.HasPrefix(after.String(), ":="):
	case key == "with" && s.language == maple, s.language == singular && isOneOf(key, "def map module"):
	default:
		word.fail("%s cannot be followed, and may change the ideal: write the polynomials out", word.quoted())
	}
}

// statementEnd returns the offset of the first statement's terminator.
func (s *script) statementEnd(p phrase) int {
	stops := map[language]string{singular: ";$", maple: ";:", magma: ";"}[s.language]
	if stops == "" {
		stops = ";\n\f"
	}
	for rest := p; ; {
		at := rest.seek(stops)
		if at == p.to {
			return at
		}
		rest.from = at + 1
		switch s.source[at] {
		case ':': // not :=, :- or ::
			if at+1 == p.to || strings.IndexByte("=-:", s.source[at+1]) < 0 && s.source[max(0, at-1)] != ':' {
				return at
			}
		case '\n':
			last := strings.TrimRight(Plain(string(s.source[max(p.from, p.before(at).to-4):p.before(at).to])), " ")
			open := last != "" && strings.IndexByte("+-*/^=,&", last[len(last)-1]) >= 0 && !isOneOf(last[max(0, len(last)-2):], "++ --")
			if (!open || strings.HasSuffix(p.before(at).key(), "import*")) && !strings.HasSuffix(strings.TrimRight(string(s.source[:at]), " \t"), string(joinedLine)) {
				s.checkBrokenLine(p.before(at), p.after(at))
				return at
			}
			rest = rest.after(rest.from)
		default:
			return at
		}
	}
}

// checkBrokenLine refuses a line that starts with an operator: it looks like the rest of the line above, which the
// language has already ended.
func (s *script) checkBrokenLine(line, next phrase) {
	if next.empty() {
		return
	}
	// Mathematica's equations may stand one on a line.
	if c := s.source[next.from]; c == '+' || c == '*' || c == '^' || c == '-' && (s.language != mathematica || !strings.Contains(line.String(), "==")) {
		next.fail("in %s this line does not continue the one above: end that with the operator, or put both in brackets", s.language)
	}
}

// keyword splits off the word that a statement starts with, which in Julia may be a macro.
func (p phrase) keyword() (word, rest phrase) {
	if !strings.HasPrefix(p.String(), "@") {
		return p.word()
	}
	_, rest = p.after(p.from + 1).word()
	return p.before(rest.from), rest
}

func (s *script) statement(p phrase) {
	word, rest := p.keyword()
	if (isOneOf(word.key(), prefixWords) || word.key() == "local" && s.language.isJulia() || word.key() == "print" && s.language == magma) &&
		!rest.empty() && isLetter(s.source[rest.from]) {
		p = rest
	}
	if s.command(p) {
		return
	}
	s.lastWork = p.from
	if s.language == singular && s.singularStatement(p) {
		return
	}
	if s.language == mathematica {
		p = s.withoutPostfixes(p)
		s.refresh(p, p.from, 0)
	}
	at := p.seek("=")
	operator := string(s.source[max(p.from, at-1):min(p.to, at+2)])
	switch {
	case at < p.to && s.language == sage && strings.Contains(p.before(at).String(), ".<"):
		s.assign(p.before(at), p.after(at+1))
	case at == p.to || at == p.from || strings.HasSuffix(operator, "==") || strings.HasSuffix(operator, "=>") || strings.IndexByte("<>!", operator[0]) >= 0:
		s.expression(p)
	case operator[0] == ':' && s.language == mathematica:
		s.delay(p.before(at-1), p.after(at+1))
	case operator[0] == ':':
		s.assign(p.before(at-1), p.after(at+1))
	case s.language == maple:
		s.expression(p)
	case strings.IndexByte("+-*/^|%", operator[0]) >= 0:
		p.after(at-1).fail("%s cannot be followed: write the value out", operator[:2])
	default:
		s.assign(p.before(at), p.after(at+1))
	}
}

func (s *script) bind(name string, b *binding) {
	s.bindings[name] = append(s.bindings[name], b)
	if !b.variable {
		s.live = append(s.live, name)
	}
}

func (l *listing) lookup(p phrase) *binding { return lastBefore(l.bindings[p.name()], p.from) }

func (s *script) assign(target, value phrase) {
	switch name := target.name(); {
	case value.empty():
		target.fail("this assignment has no value")
	case s.language == mathematica && value.String() == ".", s.language == maple && value.compact() == "'"+name+"'",
		s.language == macaulay2 && value.compact() == "symbol"+name:
		s.clear(target.mustName(), value.to)
		return
	}
	s.checkSingle(value)
	if s.assignRing(target, value) {
		return
	}
	name, m := target.name(), s.meaning(value)
	if name == "" {
		s.assignSeveral(target, value, m)
		return
	}
	if stem, _ := target.word(); stem.to < target.to && s.lookup(stem) != nil && !s.lookup(stem).variable {
		target.fail("a change to one entry of %s cannot be followed: write it out whole", stem)
	}
	b, old := s.bindValue(name, value, m), s.lookup(target)
	b.integer = old != nil && old.integer
	switch {
	case m.list != nil && m.shape != aReport:
		s.events = append(s.events, event{list: m.list, name: name, at: target.from})
	case m.shape == aPolynomial && !s.isConstant(value):
		s.named[name] = true
	}
}

func (s *script) bindValue(name string, value phrase, m meaning) *binding {
	b := &binding{from: value.to, value: value.span, meaning: m}
	if b.whole, _ = s.wholeNumber(value); b.whole == nil && m.shape != aReport {
		b.home = s.current
	}
	s.bind(name, b)
	return b
}

// checkSingle refuses a value that holds another assignment, as when a statement's end is missing.
func (s *script) checkSingle(value phrase) {
	text := string(s.source[:value.to])
	// Elsewhere = in brackets gives an option its value.
	anywhere := s.language == singular || s.language == macaulay2 || s.language == mathematica
	for i, outer := value.from, value.seek("="); i < value.to; i++ {
		before, after := text[max(i-1, 0)], text[min(i+1, len(text)-1)]
		switch c := text[i]; {
		case c == '"' || c == '\'':
			i = s.language.skipString(text, i)
		case c == '=' && before == ':' && s.language != magma, c == '<' && after == '-' && s.language == macaulay2,
			c == '=' && (anywhere || i == outer && s.language != maple) && !strings.ContainsAny(string([]byte{before, after}), "=<>!"):
			s.fail(i, "a second assignment in one statement cannot be followed%s", s.language.suffix())
		}
	}
}

// assignSeveral lets "a, b = a report" pass as long as neither is used.
func (s *script) assignSeveral(targets, value phrase, m meaning) {
	if inside, ok := targets.enclosed("([{"); ok {
		targets = inside
	}
	entries := targets.entries()
	values, _ := value.enclosed("([{")
	if m.shape == aList && len(entries) > 1 && len(values.entries()) == len(entries) {
		for i, each := range values.entries() {
			b := s.bindValue(entries[i].mustName(), each, s.meaning(each))
			b.from = value.to // no name has its new value before all have been computed
			if b.shape == aPolynomial && !s.isConstant(each) {
				s.named[entries[i].name()] = true
			}
		}
		return
	}
	for _, target := range entries {
		if b := s.lookup(target); target.String() != "_" && (target.name() == "" || m.shape != aReport || b != nil && b.list != nil) {
			target.fail("an assignment to %s cannot be followed%s", target.quoted(), s.language.suffix())
		}
		if target.String() != "_" {
			s.bindValue(target.name(), value, m)
		}
	}
}

// expression reads a statement that assigns nothing.
func (s *script) expression(p phrase) {
	function, first, rest := s.applied(p)
	switch text := p.String(); {
	case function == "alias" && s.language == maple:
		s.aliasRoot(first, rest)
		return
	case function == "@polynomial_ring", s.language == macaulay2 && s.lookup(p) == nil && strings.Contains(text, "["):
		if s.assignRing(p.before(p.from), p) {
			return
		}
	case function == "inject_variables" && s.lookup(first) != nil && s.isRing(first):
		s.enter(s.lookup(first).ring, p.to)
		return
	case strings.HasPrefix(text, "++"), strings.HasSuffix(text, "++"), strings.HasPrefix(text, "--"), strings.HasSuffix(text, "--"):
		p.fail("%s cannot be followed, and may change the ideal", p.quoted())
	}
	s.checkSingle(p)
	switch m := s.meaning(p); {
	case s.lookup(p) != nil:
	case m.list != nil:
		s.events = append(s.events, event{list: m.list, at: p.from})
	case m.shape == aPolynomial:
		s.loose = append(s.loose, p.span)
	}
}

// isConstant reports whether a value has no name in it, or only those of constants.
func (s *script) isConstant(p phrase) bool {
	for word := range p.words() {
		b, rows := s.lookup(word), s.language.signatures(word.String())
		switch {
		case b != nil && (b.variable || b.shape != aPolynomial || s.named[word.String()]):
			return false
		case b == nil && !isOneOf(word.key(), "sqrt pi") && (rows == nil || !rows[0].does.isNumber() && rows[0].does != same):
			return false
		}
	}
	return true
}
