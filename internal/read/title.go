package read

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tropos/tropos/internal/run/lazy"
)

const titleAdvice = "this looks like a title and not a polynomial: put # before it, or * between its factors"

// maxTitleLines counts the lines of prose that may stand above the input.
const maxTitleLines = 10

// blankTitle blanks the lines above the input that cannot be part of it, and tells of each.
func blankTitle(text []byte) (notes []Note) {
	for at, lines := skipCommentLines(text, 0), 0; lines < maxTitleLines; lines++ {
		line, rest, _ := strings.Cut(string(view(text[at:min(len(text), at+headLength)])), "\n")
		next := skipCommentLines(text, at+len(line))
		if next == len(text) || rest == "" {
			return notes
		}
		title, sure := isTitle(strings.TrimSpace(Plain(line)), rest)
		if !title && (lines == 0 || strings.Trim(line, "-=_~* \t") != "") { // or its underlining
			return notes
		}
		if title && !sure && !isUnderlining(rest) && !declaresNames(text[next:]) {
			view(text).fail(at, titleAdvice)
		}
		if title {
			notes = append(notes, Note{view(text).line(at), fmt.Sprintf("%q is taken for a title, and is not read", printable(strings.TrimSpace(line[:min(len(line), 60)])))})
		}
		blank(text[at : at+len(line)])
		at = next
	}
	return notes
}

func isUnderlining(rest string) bool {
	line, _, _ := strings.Cut(rest, "\n")
	return len(line) > 2 && strings.Trim(line, "-=_~* \t") == "" && strings.TrimSpace(line) != ""
}

// declaresNames reports whether a text starts with a header, or is in a language whose polynomials do not stand bare.
func declaresNames(text []byte) bool {
	return detect(text) != native || headerOf(string(text[:min(len(text), 40)])) != ""
}

// isTitle looks for words that the rest of the text has no use for.
func isTitle(line, rest string) (title, sure bool) {
	before, _, colon := strings.Cut(line, ":")
	if colon && strings.EqualFold(strings.TrimSpace(before), "title") {
		return true, true
	}
	if line == "" || line[0] == '@' || strings.ContainsAny(line, "=^*+\\{}[]<>;$²³·×") || colon && !strings.Contains(strings.TrimSpace(before), " ") {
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
	others := split(anyComment().ReplaceAllString(rest, "$1"))
	if i := slices.Index(others, "TITLE"); i >= 0 { // PHCpack's, under the system
		others = others[:i]
	}
	strays := slices.DeleteFunc(slices.Clone(words), func(w string) bool {
		spelt := !strings.ContainsFunc(w, func(r rune) bool { return !slices.Contains(others, string(r)) })
		return utf8.RuneCountInString(w) < 2 || isGreek(w) || slices.Contains(others, w) || spelt
	})
	switch signed := strings.ContainsAny(line, "-/"); {
	case !slices.ContainsFunc(strays, isWord):
		return false, false
	case colon || noPolynomial().MatchString(line):
		return true, true
	case signed:
		return wordsSideBySide().MatchString(line) || unicode.IsUpper([]rune(words[0])[0]) && !strings.Contains(line, " "), false
	}
	// As a polynomial, such words would be one term in names that stand nowhere else, which is refused.
	return len(words) == 1 || len(strays) > 1 || unicode.IsUpper([]rune(words[0])[0]), len(strays) > 1 && !strings.ContainsAny(line, "0123456789")
}

// noPolynomial finds a number after a word, and punctuation.
var noPolynomial = lazy.Regexp(`\pL +\d|\pL\. |["'’?!&%]`)

var wordsSideBySide = lazy.Regexp(`\pL\pL[,:.]? +[\pL\d(]|\d[:.]? \pL\pL`)

// openingWords start statements of scripts that have no operator.
var openingWords = []string{"using", "import", "from", "needspackage", "loadpackage", "needs", "load", "restart", "clearall", "use", "lib", "sage", "ideal", "config", "input", "clear"}

// isWord reports whether a name looks like a word of prose.
func isWord(name string) bool {
	lower := strings.ToLower(name)
	return utf8.RuneCountInString(name) > 3 && !isGreek(name) && !strings.ContainsAny(name, "0123456789_") && lower != "sqrt" &&
		strings.ContainsFunc(lower, func(r rune) bool { return r >= utf8.RuneSelf || strings.ContainsRune("aeiouy", r) })
}
