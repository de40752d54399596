package read

// Front ends cut the text at separators outside brackets, byte by byte, and leave the polynomials to the lexer.

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// phrase is a span without space at its ends.
type phrase struct {
	l *listing
	span
}

func (l *listing) phrase(s span) phrase {
	text := strings.TrimLeftFunc(string(l.source[s.from:s.to]), isSpace)
	s.from = s.to - len(text)
	return phrase{l, span{s.from, s.from + len(strings.TrimRightFunc(text, isSpace))}}
}

func (l *listing) whole() phrase { return l.phrase(span{0, len(l.source)}) }

func (p phrase) String() string { return string(p.l.source[p.from:p.to]) }

func (p phrase) empty() bool { return p.from == p.to }

func (p phrase) before(at int) phrase { return p.l.phrase(span{p.from, at}) }

func (p phrase) after(at int) phrase { return p.l.phrase(span{min(at, p.to), p.to}) }

// inside drops the first and last byte.
func (p phrase) inside() phrase { return p.l.phrase(span{p.from + 1, p.to - 1}) }

func (p phrase) fail(format string, args ...any) { p.l.fail(p.from, format, args...) }

// maxKey is the length of the longest phrase that can be a keyword or a declaration of one name.
const maxKey = 4 * maxNameLength

// key returns a short phrase in lower case and without spaces, and "" for a long one.
func (p phrase) key() string {
	if p.to-p.from > maxKey {
		return ""
	}
	return strings.ToLower(p.compact())
}

func (p phrase) compact() string {
	return strings.ReplaceAll(strings.ReplaceAll(Plain(p.String()), " ", ""), "\n", "")
}

// quoted returns the start of the phrase for a message.
func (p phrase) quoted() string {
	line, _, _ := strings.Cut(p.String(), "\n")
	return `"` + printable(line[:min(len(line), 40)]) + `"`
}

// name returns the usual spelling of the name that the phrase is, or "".
func (p phrase) name() string {
	l := lexer{source: p.l.source, language: p.l.language, scope: p.l, body: string(p.l.source[:p.to])}
	l.at = p.from
	return l.wholeName()
}

func isNamePart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

func nameLength(text string) int {
	for i, r := range text {
		if c := text[i]; !isLetter(c) && !isDigit(c) && c != '_' && (c < utf8.RuneSelf || !isNamePart(r)) {
			return i
		}
	}
	return len(text)
}

// word splits off the identifier that the phrase starts with, which may be empty.
func (p phrase) word() (word, rest phrase) {
	n := nameLength(p.String())
	return p.before(p.from + n), p.after(p.from + n)
}

// words yields the identifiers outside strings.
func (p phrase) words() iter.Seq[phrase] {
	return func(yield func(phrase) bool) {
		text := string(p.l.source[:p.to])
		for i := p.from; i < p.to; i++ {
			if c := text[i]; isLetter(c) || c >= 0xc0 {
				n := nameLength(text[i:])
				if n > 0 && !yield(phrase{p.l, span{i, i + n}}) {
					return
				}
				i += max(0, n-1)
			} else if c == '"' || c == '\'' {
				i = p.l.language.skipString(text, i)
			}
		}
	}
}

var structural = func() (table [256]bool) {
	for _, c := range `()[]{}<>"'` {
		table[c] = true
	}
	return table
}()

// seek returns the offset of the first of the bytes in stops that stands outside brackets and strings, or else the
// phrase's end.
func (p phrase) seek(stops string) int {
	var isStop [128]bool
	for i := range len(stops) {
		isStop[stops[i]] = true
	}
	text := string(p.l.source[:p.to])
	for i := p.from; i < len(text); i++ {
		if c := text[i]; c < 128 && isStop[c] {
			return i
		} else if structural[c] {
			i = p.skipGroup(i)
		}
	}
	return p.to
}

// skipGroup returns the offset of the bracket or quote that closes the one at from, or from if that opens nothing.
func (p phrase) skipGroup(from int) int {
	text := string(p.l.source[:p.to])
	open := make([]int, 0, 16)
	for i := from; i < len(text); i++ {
		c := text[i]
		if !structural[c] {
			continue
		}
		switch angle := p.l.language == maple || p.l.language == magma; {
		case c == '(' || c == '[' || c == '{' || angle && c == '<' && !strings.HasPrefix(text[i:], "<=") && !strings.HasPrefix(text[i:], "<>"):
			if open = append(open, i); len(open) > MaxDepth {
				p.l.fail(i, "brackets nest deeper than the limit of %d", MaxDepth)
			}
		case c == ')' || c == ']' || c == '}':
			if len(open) == 0 || closerOf(kind(text[open[len(open)-1]])) != kind(c) {
				p.l.fail(i, "%q closes no bracket", text[i:i+1])
			}
			open = open[:len(open)-1]
		case c == '>' && len(open) > 0 && text[open[len(open)-1]] == '<':
			open = open[:len(open)-1]
		default:
			i = p.l.language.skipString(text, i)
		}
		if len(open) == 0 {
			return i
		}
	}
	p.l.fail(open[len(open)-1], "this bracket is never closed")
	return 0
}

// cut splits the phrase at the first separator outside brackets.
func (p phrase) cut(separators string) (before, after phrase, found bool) {
	at := p.seek(separators)
	return p.before(at), p.after(at + 1), at < p.to
}

// split yields the parts between separators that are not empty.
func (p phrase) split(separators string) iter.Seq[phrase] {
	return func(yield func(phrase) bool) {
		for rest := p; !rest.empty(); {
			var part phrase
			if part, rest, _ = rest.cut(separators); !part.empty() && !yield(part) {
				return
			}
		}
	}
}

// entries is split at commas, for a declaration.
func (p phrase) entries() (entries []phrase) {
	for entry := range p.split(",") {
		if entries = append(entries, entry); len(entries) > MaxVariables {
			entry.fail("the names pass the limit of %d variables", MaxVariables)
		}
	}
	return entries
}

// enclosed returns the inside of a phrase that is one pair of the given opening brackets.
func (p phrase) enclosed(openers string) (inside phrase, ok bool) {
	if p.to-p.from < 2 || strings.IndexByte(openers, p.l.source[p.from]) < 0 || p.skipGroup(p.from) != p.to-1 {
		return p, false
	}
	return p.inside(), true
}

// unwrapped drops round brackets from a short phrase.
func (p phrase) unwrapped() phrase {
	for ok := p.to-p.from < 1<<16; ok; {
		p, ok = p.enclosed("(")
	}
	return p
}

// lastGroup splits a phrase that ends in a bracket into what stands before that pair and what stands inside.
func (p phrase) lastGroup() (head phrase, opener byte, inside phrase) {
	if p.empty() || strings.IndexByte(")]}", p.l.source[p.to-1]) < 0 {
		return p, 0, p
	}
	for rest := p; ; {
		open := rest.seek("([{")
		if open == p.to {
			return p, 0, p
		}
		closing := p.skipGroup(open)
		if closing == p.to-1 {
			return p.before(open), p.l.source[open], p.l.phrase(span{open + 1, closing})
		}
		rest.from = closing + 1
	}
}
