package read

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// kind is a token's class. Operators and brackets are their own ASCII character.
type kind byte

const (
	end         kind = 0
	number      kind = '0'
	name        kind = 'a'
	superscript kind = 's' // its text is the exponent in ASCII
	radical     kind = 'r' // its text is the index
	conversion  kind = 'q' // QQ before a bracket
	fraction    kind = 'f' // LaTeX's \frac
)

type token struct {
	kind    kind
	newline bool // a line ends before it
	at      int
	text    string
}

// lexer reads a span of the source, whose comments have been blanked.
type lexer struct {
	source
	language language
	scope    *listing // which gives names in indices their values, if it is not nil
	asOf     int      // where names are looked up, unless that is 0
	short    bool     // 2e3 is a product, in the quotes of Macaulay2's Classic
	body     string   // the source up to the span's end
	token             // the current one
	next     int      // the offset after it
	before   int      // the offset after the token before it
	taken    span     // LaTeX: a subscript ahead that already belongs to a name
}

func (l *listing) lex(part span) lexer { return l.lexAsOf(part, 0) }

// when returns the offset at which the current name has its meaning.
func (l *lexer) when() int { return cmp.Or(l.asOf, l.at) }

func (l *listing) lexAsOf(part span, asOf int) lexer {
	x := lexer{source: l.source, language: l.language, scope: l, asOf: asOf, body: string(l.source[:part.to]), next: part.from}
	x.short = l.language == macaulay2 && strings.HasSuffix(strings.TrimRightFunc(x.body[:part.from], isSpace), `"`)
	x.advance()
	x.newline = true
	return x
}

// lexerOf returns a lexer that stands before an option's value.
func lexerOf(text string) *lexer {
	text = strings.TrimSpace(text)
	return &lexer{source: source(text), body: text}
}

func (l *lexer) byteAt(i int) byte {
	if i < len(l.body) {
		return l.body[i]
	}
	return 0
}

func (l *lexer) runeAt(i int) (rune, int) { return utf8.DecodeRuneInString(l.body[i:]) }

func isDigit(c byte) bool { return c-'0' < 10 }

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

func (l *lexer) skipDigits(i int) int {
	for isDigit(l.byteAt(i)) {
		i++
	}
	return i
}

// isSpace takes in the invisible characters that editors leave, and the 0x1a with which DOS ends a file.
func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r == 0x1a || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

// skipSpace returns the offset of the next token, and whether a line ends before it.
func (l *lexer) skipSpace(i int) (at int, newline bool) {
	for i < len(l.body) {
		switch c := l.body[i]; {
		case c == ' ':
			i++
		case c == '\n':
			i, newline = i+1, true
		case c > ' ' && c < utf8.RuneSelf:
			return i, newline
		default:
			r, size := l.runeAt(i)
			if !isSpace(r) {
				return i, newline
			}
			i += size
		}
	}
	return i, newline
}

// advance moves to the next token.
func (l *lexer) advance() {
	at, newline := l.next, false
	if l.language == latex {
		at = l.skipLayout(at)
	} else if c := l.byteAt(at); c <= ' ' || c >= utf8.RuneSelf {
		at, newline = l.skipSpace(at)
	}
	c := l.byteAt(at)
	l.kind, l.newline, l.before, l.at, l.next = kind(c), newline, l.next, at, at+1
	switch {
	case c == '+' || c == '-' || c == '^' || c == '(' || c == ')':
	case isLetter(c):
		l.scanName()
	case isDigit(c) || c == '.' && isDigit(l.byteAt(at+1)):
		l.scanNumber()
	case at == len(l.body):
		l.at, l.next = l.before, at
	case c >= utf8.RuneSelf:
		l.scanWide()
	default:
		l.scanSymbol(c)
	}
}

func (l *lexer) scanSymbol(c byte) {
	doubled := l.byteAt(l.next) == c
	switch {
	case doubled && c == '*':
		l.kind, l.next = '^', l.next+1
	case doubled && (c == '=' || c == '/' && l.language.isJulia()):
		l.next++
	case doubled && c == '&' && l.language == mathematica:
		l.kind, l.next = ',', l.next+1
	case c == '*' || c == '/' || c == ',' || c == '=' || c == '{' || c == '}' || c == '[' || c == ']' || c == ';' || c == '.':
	case l.startsName(l.at):
		l.scanName()
	case c == '\\' && l.language == latex:
		l.scanCommand()
	case c == '\\' && l.language == mathematica && l.byteAt(l.next) == '[':
		l.scanNamedCharacter()
	default:
		l.fail(l.at, "unexpected character %q%s", rune(c), l.language.suffix())
	}
}

func (l *lexer) scanNumber() {
	i := l.skipDigits(l.at)
	point := l.byteAt(i) == '.'
	if point {
		i = l.skipDigits(i + 1)
	}
	if l.byteAt(i)|0x20 == 'e' && (point || !l.language.exponentsNeedAPoint() && !l.short) {
		i = l.skipExponent(i, i+1)
	}
	l.kind, l.text, l.next = number, l.body[l.at:i], i
	switch l.language {
	case phcpack:
		l.scanSpacedExponent()
	case mathematica:
		l.scanPrecisionAndScale()
	}
}

// scanSpacedExponent reads the rest of 1.0E + 2, which to PHCpack is 100.
func (l *lexer) scanSpacedExponent() {
	if l.byteAt(l.next)|0x20 != 'e' {
		return
	}
	i, _ := l.skipSpace(l.next + 1)
	sign := ""
	if c := l.byteAt(i); c == '+' || c == '-' {
		sign = string(c)
		i, _ = l.skipSpace(i + 1)
	}
	if to := l.skipDigits(i); to > i {
		l.text, l.next = l.text+"e"+sign+l.body[i:to], to
	}
}

// skipExponent returns the offset after the whole number at digits, or none if there is no such number.
func (l *lexer) skipExponent(none, digits int) int {
	if c := l.byteAt(digits); c == '+' || c == '-' {
		digits++
	}
	if isDigit(l.byteAt(digits)) {
		return l.skipDigits(digits)
	}
	return none
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
	minusSigns   = "−–‐‑‒﹣－"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
)

// transcribe returns the run of special digits at i in ASCII, and the offset after it.
func (l *lexer) transcribe(i int, digits string) (string, int) {
	var out []byte
	for {
		r, size := l.runeAt(i)
		place := strings.IndexRune(digits, r)
		if place < 0 || len(out) > maxNameLength {
			return string(out), i
		}
		out, i = append(out, "0123456789-+"[utf8.RuneCountInString(digits[:place])]), i+size
	}
}

func (l *lexer) scanWide() {
	r, size := l.runeAt(l.at)
	l.next = l.at + size
	switch {
	case strings.ContainsRune(minusSigns, r):
		l.kind = '-'
	case strings.ContainsRune("·×⋅∙∗", r):
		l.kind = '*'
	case strings.ContainsRune("÷∕⁄", r):
		l.kind = '/'
	case strings.ContainsRune(superscripts, r):
		l.kind = superscript
		if l.text, l.next = l.transcribe(l.at, superscripts); len(l.text) > maxNameLength {
			l.failLimit(l.at, "the exponent passes the limit of %d", MaxExponent)
		}
	case r == '√' || r == '∛':
		l.kind, l.text = radical, string('2'+r-'√')
	case unicode.IsLetter(r):
		l.scanName()
	default:
		l.fail(l.at, "unexpected character %q", r)
	}
}

func closerOf(open kind) kind {
	switch open {
	case '(':
		return ')'
	case '[':
		return ']'
	case '{':
		return '}'
	}
	return end
}

// describe names the current token for a message.
func (l *lexer) describe() string {
	if l.kind == end {
		return "the end of the polynomial"
	}
	return "\"" + printable(string(l.source[l.at:min(l.next, l.at+20)])) + "\""
}
