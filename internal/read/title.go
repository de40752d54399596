package read

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tropos/tropos/internal/run/lazy"
)

const titleAdvice = "this looks like a title and not a polynomial: put # before it, or * between its factors"

// maxTitleLines counts the lines of prose that may stand above the input.
const maxTitleLines = 10

// blankTitle blanks the lines above the input that cannot be part of it.
func blankTitle(text []byte) {
	for at, lines := skipCommentLines(text, 0), 0; lines < maxTitleLines; lines++ {
		line, rest, _ := strings.Cut(string(view(text[at:min(len(text), at+headLength)])), "\n")
		next := skipCommentLines(text, at+len(line))
		if next == len(text) || rest == "" {
			return
		}
		title, sure := isTitle(strings.TrimSpace(Plain(line)), rest)
		if !title && (lines == 0 || strings.Trim(line, "-=_~* \t") != "") { // or its underlining
			return
		}
		if title && !sure && detect(text[next:]) == native && headerOf(string(text[next:min(len(text), next+40)])) == "" {
			view(text).fail(at, titleAdvice)
		}
		blank(text[at : at+len(line)])
		at = next
	}
}

// isTitle looks for words that the rest of the text has no use for.
func isTitle(line, rest string) (title, sure bool) {
	before, _, colon := strings.Cut(line, ":")
	if colon && strings.EqualFold(strings.TrimSpace(before), "title") {
		return true, true
	}
	if line == "" || strings.ContainsAny(line, "=^*+\\{}[]<>;$²³·×") || colon && !strings.Contains(strings.TrimSpace(before), " ") {
		return false, false
	}
	split := func(text string) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	}
	words := split(line)
	if len(words) == 0 || slices.Contains(openingWords, strings.ToLower(words[0])) || strings.HasPrefix(line[strings.Index(line, words[0])+len(words[0]):], "(") {
		return false, false
	}
	if next, _, _ := strings.Cut(strings.TrimSpace(Plain(rest)), "\n"); next == "" || strings.ContainsRune("+^", rune(next[0])) || isNames(line) && strings.Contains(line, ",") && isCounts(next, 1) && !strings.Contains(rest, ";") {
		return false, false
	}
	others, strays := split(anyComment().ReplaceAllString(rest, "$1")), 0
	if i := slices.Index(others, "TITLE"); i >= 0 { // PHCpack's, under the system
		others = others[:i]
	}
	for _, w := range words {
		spelt := !strings.ContainsFunc(w, func(r rune) bool { return !slices.Contains(others, string(r)) })
		if isWord(w) && !slices.Contains(others, w) && !spelt {
			strays++
		}
	}
	first, _ := utf8.DecodeRuneInString(words[0])
	spaced, signed := strings.Contains(line, " "), strings.ContainsAny(line, "-/")
	switch {
	case strays == 0:
		return false, false
	case !spaced:
		return len(words) == 1 && !signed || unicode.IsUpper(first), false
	case signed:
		return wordsSideBySide().MatchString(line) && (strays > 1 || unicode.IsUpper(first) && !strings.Contains(line, " - ")), true
	}
	return strays > 1 || unicode.IsUpper(first) || colon, true
}

var wordsSideBySide = lazy.Regexp(`\pL\pL[,:.]? +[\pL\d(]|\d[:.]? \pL\pL`)

// openingWords start statements of scripts that have no operator.
var openingWords = []string{"using", "import", "from", "needspackage", "loadpackage", "needs", "load", "restart", "clearall", "use", "lib", "sage", "ideal"}

// isWord reports whether a name looks like a word of prose.
func isWord(name string) bool {
	lower := strings.ToLower(name)
	return utf8.RuneCountInString(name) > 3 && !isGreek(name) && !strings.ContainsAny(name, "0123456789_") && lower != "sqrt" &&
		strings.ContainsFunc(lower, func(r rune) bool { return r >= utf8.RuneSelf || strings.ContainsRune("aeiouy", r) })
}
