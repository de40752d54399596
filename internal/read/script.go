package read

// The scripts of Singular, Macaulay2, Sage, OSCAR, Mathematica and Maple. None is run. Their statements declare
// rings, name polynomials and collect them in ideals; any other is skipped only if it cannot change the ideal.

import (
	"slices"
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
	options  map[int]bool    // where an option stands that has been read
	depth    int
	declared int // the variables of all rings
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
	controlWords = "for while if else do proc static function def class try with begin let macro module block table scan map unassign del"
	// effectWords change a value in place, run other text, or change the characteristic, wherever they stand.
	effectWords = "append extend insert remove pop push pushfirst deleteat popfirst appendto prependto addto assign set " +
		"load attach include read get import_file execute exec eval value toexpression sage_eval parse mod modp modulus characteristic"
	// displayWords may follow Mathematica's //.
	displayWords = "n chop expand simplify fullsimplify timing absolutetiming tableform matrixform column"
	// closingWords end a script.
	closingWords = "quit exit end done stop"
)

func (l *listing) listScript(tk *task.Task, prompts []int) {
	l.bindings = map[string][]*binding{}
	s := &script{listing: l, tk: tk, current: new(ring), named: map[string]bool{}, options: map[int]bool{}}
	for rest, count := l.whole(), 0; !rest.empty(); count++ {
		if tk.Poll(); count == maxStatements {
			rest.fail("the script passes the limit of %d statements", maxStatements)
		}
		word, after := rest.word()
		if isOneOf(word.key(), controlWords) && !strings.HasPrefix(after.String(), "=") && !strings.HasPrefix(after.String(), ":=") &&
			(word.key() != "with" || l.language != maple) && (l.language != singular || !isOneOf(word.key(), "def map module")) {
			word.fail("%s cannot be followed, and may change the ideal: write the polynomials out", word.quoted())
		}
		to := s.statementEnd(rest)
		statement := rest.before(to)
		if head, _, _ := statement.lastGroup(); isOneOf(head.key(), closingWords) {
			break
		}
		if !statement.empty() {
			s.statement(statement)
		}
		// In a pasted session, the lines up to the next prompt are output.
		if rest = rest.after(to + 1); prompts != nil && strings.Contains(string(l.source[to:rest.from]), "\n") {
			if i := sort.SearchInts(prompts, to); i < len(prompts) {
				rest = rest.after(max(rest.from, prompts[i]))
			} else {
				break
			}
		}
	}
	s.choose()
}

// statementEnd returns the offset of the first statement's terminator.
func (s *script) statementEnd(p phrase) int {
	stops := map[language]string{singular: ";$", maple: ";:"}[s.language]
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

func (s *script) statement(p phrase) {
	if s.language == singular && s.singularStatement(p) {
		return
	}
	if word, rest := p.word(); isOneOf(word.key(), "const global local") && !rest.empty() && isLetter(s.source[rest.from]) {
		p = rest
	}
	if i := strings.LastIndex(p.String(), "//"); i > 0 && s.language == mathematica && isOneOf(p.after(p.from+i+2).key(), displayWords) {
		p = p.before(p.from + i)
	}
	at := p.seek("=")
	operator := string(s.source[max(p.from, at-1):min(p.to, at+2)])
	switch {
	case at < p.to && s.language == sage && strings.Contains(p.before(at).String(), ".<"):
		s.assign(p.before(at), p.after(at+1))
	case at == p.to || at == p.from || strings.HasSuffix(operator, "==") || strings.HasSuffix(operator, "=>") || strings.IndexByte("<>!", operator[0]) >= 0:
		s.expression(p)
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

func (s *script) bind(name string, b *binding) { s.bindings[name] = append(s.bindings[name], b) }

func (s *script) lookup(p phrase) *binding { return lastBefore(s.bindings[p.name()], p.from) }

func (s *script) assign(target, value phrase) {
	if value.empty() {
		target.fail("this assignment has no value")
	}
	if s.checkSingle(value); s.assignRing(target, value) {
		return
	}
	name, list := target.name(), s.generators(value)
	s.checkEffects(value)
	if name == "" {
		s.assignSeveral(target, value)
		return
	}
	if stem, _ := target.word(); stem.to < target.to && s.lookup(stem) != nil && s.lookup(stem).list != nil && s.lookup(stem).list.ring != nil {
		target.fail("a change to one entry of %s cannot be followed: write the list out", stem)
	}
	if list != nil {
		s.bind(name, &binding{from: value.to, list: list})
		s.events = append(s.events, event{list, name, target.from})
		return
	}
	s.checkIdealOperations(target, value)
	if function, _, _ := s.application(value); !isQuery(function) && !s.isConstant(value) {
		s.named[name] = true
	}
	old := s.lookup(target)
	s.bind(name, &binding{from: value.to, value: value.span, integer: old != nil && old.integer})
}

// checkSingle refuses a value that holds another assignment, as when a statement's end is missing.
func (s *script) checkSingle(value phrase) {
	at := value.seek("=")
	if at < value.to && s.language != maple && !strings.ContainsAny(string(s.source[at-1:at])+string(s.source[at+1:min(at+2, value.to)]), "=<>!") {
		s.fail(at, "a second assignment in one statement cannot be followed%s", s.language.suffix())
	}
}

// assignSeveral lets "a, b = anything" pass as long as neither is used.
func (s *script) assignSeveral(targets, value phrase) {
	if inside, ok := targets.enclosed("([{"); ok {
		targets = inside
	}
	for _, target := range targets.entries() {
		if target.String() == "_" {
			continue
		}
		if b := s.lookup(target); target.name() == "" || b != nil && b.list != nil {
			target.fail("an assignment to %s cannot be followed%s", target.quoted(), s.language.suffix())
		}
		s.bind(target.name(), &binding{from: value.to, list: new(generators)})
	}
}

// expression reads a statement that assigns nothing.
func (s *script) expression(p phrase) {
	function, first, rest := s.application(p)
	switch {
	case isOneOf(function, "use setring"):
		s.current = unfit(p)
		if b := s.lookup(first); b != nil && b.ring != nil {
			s.current = b.ring
		}
		return
	case function == "alias" && s.language == maple:
		s.aliasRoot(first, rest)
		return
	case function == "@polynomial_ring":
		s.assignRing(p.before(p.from), p)
		return
	case function == "var":
		s.declareSymbols(p, first)
		return
	case isOneOf(function, "using import from with needspackage loadpackage lib needs option restart"):
		return
	}
	s.checkInPlace(p, first)
	list := s.generators(p)
	if s.checkEffects(p); list != nil {
		if b := s.lookup(p); b == nil {
			s.events = append(s.events, event{list, "", p.from})
		}
		return
	}
	if word, _ := p.word(); function == "" && s.lookup(p) == nil && !isOneOf(word.key(), "using import from restart clearall") {
		s.loose = append(s.loose, p.span)
	}
}

// checkInPlace refuses f++, a method of a Python list, and Julia's f!(…).
func (s *script) checkInPlace(p, first phrase) {
	text, b := p.String(), s.lookup(first)
	word, rest := p.word()
	method := s.language == sage && first.from == p.from && first.to < p.to && b != nil && b.list != nil && !b.list.ideal && b.list.ring != nil
	bang := s.language == oscar && !word.empty() && strings.HasPrefix(rest.String(), "!(")
	if method || bang || slices.ContainsFunc([]string{"++", "--"}, func(step string) bool { return strings.HasPrefix(text, step) || strings.HasSuffix(text, step) }) {
		p.fail("%s cannot be followed, and may change the ideal", p.quoted())
	}
}

// checkEffects refuses a statement that may do more than compute a value.
func (s *script) checkEffects(p phrase) {
	for word := range p.words() {
		if n := word.to - word.from; n < 3 || n > 20 || !isLetter(s.source[word.from+1]) || !isOneOf(strings.ToLower(word.String()), effectWords) || s.lookup(word) != nil {
			continue
		}
		if option := isOneOf(word.key(), "modulus characteristic"); option && (s.options[word.from] || s.language < mathematica) {
			continue
		}
		word.fail("%s cannot be followed, and may change the ideal", word.quoted())
	}
}

// isConstant reports whether a value has no name in it, or only those of constants.
func (s *script) isConstant(p phrase) bool {
	for word := range p.words() {
		if b := s.lookup(word); (b == nil || b.variable || b.list != nil || s.named[word.String()]) && word.key() != "sqrt" {
			return false
		}
	}
	return true
}
