package read

import (
	"strings"

	"github.com/tropos/tropos/internal/run/lazy"
)

// version may be named in a header, so that a file of a later input language is refused and not misread.
const version = "1"

// settingHeaders are those that list no names.
const settingHeaders = "field version prime valuation convention center torus"

// headerOf returns the header that a line starts with, or "".
func headerOf(line string) string {
	word, _, colon := strings.Cut(line[:min(len(line), 40)], ":")
	if word = strings.ToLower(strings.TrimFunc(word, isSpace)); colon && (new(Roles).list(word) != nil || isOneOf(word, settingHeaders)) {
		return word
	}
	return ""
}

// listNative reads the headers. What stands between them is polynomials, and a form feed ends one.
func (l *listing) listNative() {
	text, from := string(l.source), 0
	for {
		colon := strings.IndexByte(text[from:], ':')
		if colon < 0 {
			break
		}
		colon += from
		start := from + strings.LastIndexAny(text[from:colon], "\n\f") + 1
		word := l.phrase(span{start, colon})
		if word.name() == "" {
			break
		}
		l.addPolynomials(span{from, start})
		// A header goes on after a comma at the end of a line.
		for from = colon; from == colon || from < len(text) && strings.HasSuffix(l.phrase(span{colon, from}).String(), ","); {
			line, _, _ := strings.Cut(text[from+1:], "\n")
			line, _, _ = strings.Cut(line, "\f")
			if from > colon && (headerOf(line) != "" || text[from] == '\f') {
				break
			}
			if from += 1 + len(line); from-colon > MaxVariables*maxKey && word.key() != "field" {
				word.fail("the names pass the limit of %d variables", MaxVariables)
			}
		}
		l.readHeader(word, l.phrase(span{colon + 1, from}))
	}
	l.addPolynomials(span{from, len(text)})
}

func (l *listing) addPolynomials(s span) {
	for page := range strings.SplitSeq(string(l.source[s.from:s.to]), "\f") {
		if p := l.phrase(span{s.from, s.from + len(page)}); !p.empty() {
			l.addStretch(p)
			if len(l.parts) > maxStatements {
				p.fail("the input passes the limit of %d parts", maxStatements)
			}
		}
		s.from += len(page) + 1
	}
}

var namedMatrix = lazy.Regexp(`(?i)^[ \t]*\pL\w*[ \t]*=[ \t]*(\[\s*\[|(matrix|symmetric|skew|hankel|jacobian|transpose) *\()`)

// addStretch adds polynomials, among which a line such as M = [[a, b], [c, d]] names a matrix.
func (l *listing) addStretch(p phrase) {
	for rest := p; !rest.empty() && len(l.parts) <= maxStatements; {
		equals := strings.IndexByte(rest.String(), '=')
		if equals < 0 {
			break
		}
		start := rest.from + 1 + strings.LastIndexByte(rest.String()[:equals], '\n')
		after := rest.after(rest.from + equals + 1)
		if text := after.String(); len(text) < 2 || text[0] != '[' && (!isLetter(text[0]) || !isLetter(text[1])) ||
			!namedMatrix().MatchString(string(l.source[start:min(rest.to, start+maxKey)])) {
			_, below, _ := strings.Cut(after.String(), "\n")
			rest = rest.after(rest.to - len(below))
			continue
		}
		value, below, _ := after.cut("\n;")
		if above := p.before(start); !above.empty() {
			l.parts = append(l.parts, above.unlisted().span)
		}
		if name := rest.after(start).before(rest.from + equals).mustName(); l.bindings == nil {
			l.bindings = map[string][]*binding{name: {{from: value.to, value: value.span}}}
		} else {
			l.bindings[name] = append(l.bindings[name], &binding{from: value.to, value: value.span})
		}
		p, rest = below, below
	}
	if !p.empty() {
		l.parts = append(l.parts, p.unlisted().span)
	}
}

// unlisted returns the inside of {f, g}, [f, g], (f, g) or I = ⟨f, g⟩, and otherwise the phrase itself.
func (p phrase) unlisted() phrase {
	list := p.before(p.from + len(strings.TrimRight(p.String(), ".;:")))
	if word, rest := list.word(); word.name() != "" && strings.HasPrefix(rest.String(), "=") {
		list = rest.after(rest.from + 1)
	}
	for _, angles := range [][2]string{{"<", ">"}, {"⟨", "⟩"}, {"〈", "〉"}} {
		if text := list.String(); strings.HasPrefix(text, angles[0]) && strings.HasSuffix(text, angles[1]) {
			return p.l.phrase(span{list.from + len(angles[0]), list.to - len(angles[1])})
		}
	}
	if inside, ok := list.enclosed("([{"); ok {
		text, braces := inside.String(), p.l.source[list.from] == '{'
		if comma := inside.seek(","); comma < inside.to || p.before(list.from).key() == "i=" && p.l.source[p.from] == 'I' && !p.l.headers.has("I") ||
			braces && list.from == p.from && !strings.Contains(text, "\n") {
			p.l.braces = braces && !strings.ContainsAny(text, "*=")
			return inside
		}
	}
	return p
}

func (l *listing) readHeader(word, value phrase) {
	role := l.headers.list(word.key())
	switch {
	case isOneOf(word.key(), settingHeaders):
		l.readSetting(word, value)
		return
	case role == nil:
		word.fail("%s is no header: those are base, unknowns, params, field, prime, valuation, convention, center and torus, and a comment starts with #", word.quoted())
	case *role != nil:
		word.fail("a second %s header", word.quoted())
	}
	*role = []string{}
	for x := l.lex(value.span); x.kind != end; x.advance() {
		switch {
		case x.kind == ',' || x.kind == ';':
		case x.kind != name:
			l.fail(x.at, "expected a name in this header, not %s", x.describe())
		case l.headers.has(x.text):
			l.fail(x.at, "%s is declared twice", x.text)
		case len(*role) == MaxVariables:
			l.fail(x.at, "the names pass the limit of %d variables", MaxVariables)
		default:
			*role = append(*role, strings.Clone(x.text))
		}
	}
}

func (l *listing) readSetting(word, value phrase) {
	switch header := word.key(); {
	case header == "version" && value.String() != version:
		value.fail("this program reads version %s of the input language, not %s", version, value.quoted())
	case header == "field" && l.ring.minimal != nil, header == "prime" && l.ring.asked:
		word.fail("a second %s header", word.quoted())
	case header == "field" && !isOneOf(value.key(), "q qq c cc"):
		minimal, near, found := value.cut(",")
		l.ring.at, l.ring.minimal = value.from, (&listing{source: l.source, parts: []span{minimal.span}})
		if found {
			l.ring.near = near.span
		}
	case header == "prime":
		l.ring.at, l.ring.asked = value.from, true
		l.ring.setPrime(value.key())
		l.adopt(&l.ring)
	case header == "valuation":
		l.setValuation(value.key(), value)
	case header == "convention" && !isOneOf(value.key(), "min max"):
		value.fail("the convention is min or max, not %s", value.quoted())
	case header == "convention":
		l.convention.set(header, value.key(), value)
	case header == "center":
		l.center.set("centre", Plain(value.String()), value)
	case header == "torus" && !isOneOf(value.key(), "yes true no false"):
		value.fail("this header takes yes or no, not %s", value.quoted())
	case header == "torus":
		l.ring.torus = isOneOf(value.key(), "yes true")
	}
}
