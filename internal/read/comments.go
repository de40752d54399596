package read

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tropos/tropos/internal/run/lazy"
)

// skipCommentLines returns the offset of the next line that holds more than space or a comment of any language.
func skipCommentLines(text []byte, at int) int {
	for {
		rest := strings.TrimLeftFunc(string(view(text[at:])), isSpace)
		if !strings.HasPrefix(rest, "#") && !strings.HasPrefix(rest, "//") && !strings.HasPrefix(rest, "%") && !strings.HasPrefix(rest, "-- ") || strings.HasPrefix(rest, "#=") {
			return len(text) - len(rest)
		}
		_, rest, _ = strings.Cut(rest, "\n")
		at = len(text) - len(rest)
	}
}

// blank overwrites text with spaces as wide as its characters, so that offsets, lines and columns all stay.
func blank(text []byte) {
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r != '\n' && r != '\f' {
			copy(text[i:], [...]string{1: " ", 2: "\u00a0", 3: "\u2002", 4: "\U000e0020"}[size])
		}
		i += size
	}
}

func blankComments(text []byte, l language) {
	// Comments above the input may be of any language.
	blank(text[:skipCommentLines(text, 0)])
	comments, s := l.comments(), string(view(text))
	var starts [256]bool
	present := false
	for _, c := range comments {
		starts[c[0][0]], present = true, present || strings.Contains(s, c[0])
	}
	starts['"'], starts['\''], starts['\\'] = l.isScript(), l == sage, l == latex || l == sage
	for i := 0; (present || l == sage) && i < len(s); i++ {
		if !starts[s[i]] {
			continue
		}
		switch k := slices.IndexFunc(comments, func(c [2]string) bool { return strings.HasPrefix(s[i:], c[0]) }); {
		case k >= 0:
			to := commentEnd(s, i, comments[k], l != singular && l != macaulay2 && l != magma)
			blank(text[i:to])
			i = to - 1
		case l == sage && s[i] == '\\' && strings.HasPrefix(strings.TrimLeft(s[i+1:], " \t"), "\n"):
			text[i] = joinedLine
		case s[i] == '\\':
			i++
		default:
			i = l.skipString(s, i)
		}
	}
}

// joinedLine takes the place of Python's backslash at the end of a line. It counts as a space.
const joinedLine = '\v'

func commentEnd(s string, from int, marks [2]string, nests bool) int {
	if marks[1] == "\n" {
		line, _, _ := strings.Cut(s[from:], "\n")
		return from + len(line)
	}
	n := len(marks[0])
	for i, depth := from+n, 1; i+n <= len(s); i++ {
		if s[i:i+n] == marks[1] {
			if depth, i = depth-1, i+n-1; depth == 0 {
				return i + 1
			}
		} else if nests && s[i:i+n] == marks[0] {
			depth, i = depth+1, i+n-1
		}
	}
	source(s).fail(from, "this comment is never closed")
	return 0
}

const maxString = 16 << 10

// skipString returns the offset of the quote that closes one at i on the same line, and otherwise i.
func (l language) skipString(s string, i int) int {
	if quote := s[i]; l.isScript() && (quote == '"' || quote == '\'' && (l == sage || l == oscar || l == maple)) {
		for j := i + 1; j < min(len(s), i+maxString) && s[j] != '\n'; j++ {
			if s[j] == quote {
				return j
			}
			if s[j] == '\\' {
				j++
			}
		}
	}
	return i
}

var promptPatterns = map[language]func() *regexp.Regexp{
	singular:    lazy.Regexp(`^\s*(>|\.\s)`),
	macaulay2:   lazy.Regexp(`^\s*i\d+\s*:`),
	sage:        lazy.Regexp(`^\s*(sage:|\.\.\.\.:|>>>)`),
	oscar:       lazy.Regexp(`^\s*julia>`),
	homotopy:    lazy.Regexp(`^\s*julia>`),
	magma:       lazy.Regexp(`^\s*>`),
	mathematica: lazy.Regexp(`^\s*In\[\d+\]\s*:=`),
	maple:       lazy.Regexp(`^\s*>`),
}

// blankPrompts returns where the prompts of a pasted session stood, if the text is one.
func blankPrompts(text []byte, l language) (prompts []int) {
	prompt := promptPatterns[l]
	if start := skipCommentLines(text, 0); prompt == nil || !prompt().Match(text[start:min(len(text), start+20)]) {
		return nil
	}
	at := 0
	for line := range bytes.Lines(text) {
		if mark := prompt().Find(line[:min(len(line), 40)]); mark != nil {
			blank(mark)
			prompts = append(prompts, at)
		}
		at += len(line)
	}
	return prompts
}
