package read

// LaTeX's tokens. Every letter is a name of its own, and layout is space.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/run/lazy"
)

var greekLetters = func() map[string]rune {
	letters := map[string]rune{"varepsilon": 'ε', "vartheta": 'ϑ', "varphi": 'φ', "varrho": 'ϱ', "ell": 'ℓ'}
	for i, name := range strings.Fields("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega") {
		letters[name] = 'α' + rune(i)
	}
	return letters
}()

// GreekName returns LaTeX's name of a Greek letter, such as alpha or Gamma, and "" for any other character.
func GreekName(letter rune) string {
	for name, r := range greekLetters {
		switch {
		case name == "varepsilon" || name == "varphi":
		case r == letter:
			return name
		case r-'α' == letter-'Α' && r <= 'ω' && name != "varsigma":
			return strings.ToUpper(name[:1]) + name[1:]
		}
	}
	return ""
}

func isGreek(name string) bool {
	_, greek := greekLetters[strings.ToLower(name)]
	return greek
}

func greekLetter(name string) (string, bool) {
	r, known := greekLetters[strings.ToLower(name)]
	if known && name[0] < 'a' {
		return strings.ToUpper(string(r)), true
	}
	return string(r), known
}

// command returns the name of the control sequence at i, and the offset after it.
func (l *lexer) command(i int) (name string, next int) {
	for next = i + 1; isLetter(l.byteAt(next)); {
		next++
	}
	if next == i+1 {
		next = min(next+1, len(l.body))
	}
	return l.body[i+1 : next], next
}

// braced returns the text of a short argument in braces at i, and the offset after it, or i if there is none.
func (l *lexer) braced(i int) (text string, next int) {
	open, _ := l.skipSpace(i)
	for j, depth := open, 0; l.byteAt(open) == '{' && j < min(len(l.body), open+maxKey); j++ {
		switch l.body[j] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return l.body[open+1 : j], j + 1
			}
		}
	}
	return "", i
}

func isLayout(command string) bool {
	switch command {
	case ",", ";", ":", "!", " ", "\n", "\t", "quad", "qquad", "displaystyle", "textstyle", "nonumber", "notag", "allowbreak",
		"big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr", "Biggl", "Biggr":
		return true
	}
	return false
}

// skipLayout returns the offset of the next token.
func (l *lexer) skipLayout(i int) int {
	for {
		if i == l.taken.from && l.taken.to > i {
			i = l.taken.to
		}
		if at, _ := l.skipSpace(i); at > i {
			i = at
			continue
		}
		switch c := l.byteAt(i); {
		case c == '&' || c == '~':
			i++
			continue
		case c == '{' && l.byteAt(i+1) == '}':
			i += 2
			continue
		case c != '\\':
			return i
		}
		switch name, next := l.command(i); {
		case isLayout(name):
			i = next
		case name == "left" || name == "right":
			if i, _ = l.skipSpace(next); l.byteAt(i) == '.' {
				i++
			}
		case name == "label" || name == "tag" || name == "hspace" || name == "phantom" || name == "hphantom":
			_, i = l.braced(next + strings.Count(l.body[next:min(next+1, len(l.body))], "*"))
		case name == `\`:
			i = l.skipRowSpacing(next)
		default:
			return i
		}
	}
}

// skipRowSpacing skips the [2pt] that may follow \\.
func (l *lexer) skipRowSpacing(i int) int {
	if l.byteAt(i) != '[' {
		return i
	}
	return i + len(rowSpacing().FindString(l.body[i:min(len(l.body), i+20)]))
}

var rowSpacing = lazy.Regexp(`^\[ *-?[\d.]+ *(pt|mm|cm|em|ex) *\]`)

func (l *lexer) scanCommand() {
	command, next := l.command(l.at)
	l.next = next
	letter, greek := greekLetter(command)
	switch {
	case command == "cdot" || command == "times" || command == "ast":
		l.kind = '*'
	case command == "div":
		l.kind = '/'
	case command == "{" || command == "}":
		l.kind = kind(command[0])
	case slices.Contains([]string{"frac", "dfrac", "tfrac", "cfrac"}, command):
		l.kind = fraction
	case command == "sqrt":
		l.kind, l.text = radical, "2"
		if open, _ := l.skipSpace(next); l.byteAt(open) == '[' {
			index, after := l.indices(open+1, ']')
			if n, err := strconv.Atoi(strings.TrimPrefix(index, "_")); err != nil || n < 1 || n > MaxExponent {
				l.fail(open, "the index of a root must be a whole number within the limit of %d", MaxExponent)
			}
			l.text, l.next = index[1:], after
		}
	case isOneOf(command, "cos sin exp"):
		l.kind, l.text = name, command
	case greek:
		l.kind, l.text = name, letter
		l.scanSubscript()
	case slices.Contains([]string{"mathrm", "mathit", "mathbf", "mathsf", "operatorname"}, command):
		text, after := l.braced(next)
		if l.kind, l.text, l.next = name, canonicalName(strings.ReplaceAll(text, `\_`, "_"), native), after; l.text == "" {
			l.fail(l.at, `\%s must hold a name`, command)
		}
		if l.text == "i" && command == "mathrm" {
			l.text = "I"
		}
		l.scanSubscript()
	default:
		l.fail(l.at, `\%s cannot be followed: only polynomials that are written out can be read`, printable(command[:min(len(command), 40)]))
	}
}

// scanSubscript adds the subscript to the current name, even from behind an exponent, as in x^2_1.
func (l *lexer) scanSubscript() {
	if digits, next := l.transcribe(l.next, subscripts); digits != "" {
		l.text, l.next = l.text+"_"+digits, next
	}
	mark, _ := l.skipSpace(l.next)
	raised := l.byteAt(mark) == '^'
	if raised {
		if _, after := l.braced(mark + 1); after > mark+1 {
			mark = after
		} else {
			mark += 2
		}
	}
	if l.byteAt(mark) != '_' {
		return
	}
	index, next := l.braced(mark + 1)
	if at, _ := l.skipSpace(mark + 1); next == mark+1 && at < len(l.body) {
		if index, next = l.body[at:at+1], at+1; isDigit(index[0]) && isDigit(l.byteAt(next)) {
			l.fail(at, "TeX lowers only the first digit here: put the index in braces")
		}
	}
	index = strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(Plain(index), `\,`, ""), " ", ""), ",", "_")
	if index == "" || len(index) > maxNameLength/2 || strings.ContainsFunc(index, func(r rune) bool { return !isNamePart(r) }) {
		l.fail(mark, "an index must be numbers or letters")
	}
	l.text += "_" + index
	if raised {
		l.taken = span{mark, next}
	} else {
		l.next = next
	}
}
