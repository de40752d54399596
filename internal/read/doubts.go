package read

// What could be read, but is more likely to be a slip or to mean something else.

import (
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/run/lazy"
)

// checkProse refuses words side by side that stand nowhere else, which would otherwise be read as their product.
func (o *outline) checkProse(spellings map[string][]power) {
	stray := func(t token) bool {
		return !o.words.all[t.text].repeated && len(spellings[t.text]) == 1 && !slices.Contains(o.declared, t.text)
	}
	for _, pair := range o.neighbours {
		a, b := pair[0], pair[1]
		short := stray(a) && stray(b) && min(len(a.text), len(b.text)) > 1 && isLetter(a.text[1]) && isLetter(b.text[1]) && !isGreek(a.text) && !isGreek(b.text)
		if o.language == native && (short || stray(a) && isWord(a.text) || stray(b) && isWord(b.text)) {
			o.fail(pair[0].at, titleAdvice)
		}
	}
}

// checkLostProduct refuses xy beside x and y in a script without a ring, and x2y in Singular's.
func (o *outline) checkLostProduct(text string, at int, atoms map[string]int) {
	if o.language == singular && len(text) > 1 && !strings.Contains(text, "_") && (isLetter(text[1]) || !strings.ContainsAny(string(o.source), "*^")) {
		o.fail(at, "without a ring it is unclear whether %s is a name or a monomial: declare the ring, or give --unknowns", text)
	}
	if _, ways := spell(text, atoms); ways > 0 {
		o.fail(at, "in %s, %s is one name and no product: write * between its factors, or list it in --unknowns", o.language, text)
	}
}

var listsVariables = lazy.Regexp(`^[^(]*\( *[a-zA-Z](_\w|_\{\w+\})? *(\\right)?[,)]`)

// checkCalls refuses a name that only ever stands before a bracket, unless it is declared or a product.
func (o *outline) checkCalls(spellings map[string][]power) {
	for _, call := range o.calls {
		known := o.words.all[call.text].alone || len(spellings[call.text]) > 1 || slices.Contains([]string{"t", "I", o.ring.generator}, call.text)
		if o.language == latex {
			known = known || !isLabel(call.text) && !listsVariables().MatchString(string(o.source[call.at:min(len(o.source), call.at+maxKey)]))
		}
		if !slices.Contains(o.declared, call.text) && !o.ring.closed() && (!known || isFunction(call.text)) {
			o.failCall(call)
		}
	}
}

// checkIndexedWords refuses a word such as noon(8), if it has these indices only: that is likely to be a function.
func (o *outline) checkIndexedWords() {
	stems, first := map[string]int{}, len(o.source)
	for text := range o.words.all {
		stem, _, _ := strings.Cut(text, "_")
		stems[stem]++
	}
	for text, w := range o.words.all {
		stem, _, indexed := strings.Cut(text, "_")
		if o.language == native && indexed && stems[stem] == 1 && w.at != nowhere && !w.repeated && isWord(stem) &&
			strings.HasPrefix(string(o.source[w.at:]), stem+"(") && !slices.Contains(o.declared, text) {
			first = min(first, w.at)
		}
	}
	if first < len(o.source) {
		stem, _, _ := strings.Cut(string(o.source[first:]), "(")
		o.fail(first, "%s(…) is no function that can be read: if it is a name, write its indices in square brackets", stem)
	}
}

// checkPi refuses a variable pi beside an angle that has π.
func (o *outline) checkPi(atoms map[string]int) {
	for _, pi := range namesOfPi {
		if at, known := atoms[pi]; known && o.angles && o.enclosing == 0 {
			o.fail(at, "%s is both a variable and, in an angle, a number: rename the variable", pi)
		}
	}
}

// checkExponents refuses 2e-3 where e is a variable.
func (o *outline) checkExponents(atoms map[string]int) {
	if !o.exponent || o.language != native && o.language != latex {
		return
	}
	doubtful := false
	for variable := range atoms {
		doubtful = doubtful || variable[0]|0x20 == 'e'
	}
	for _, part := range o.parts {
		for l := o.lex(part); doubtful && l.kind != end; l.advance() {
			if i := strings.IndexAny(l.text, "eE"); l.kind == number && i >= 0 {
				for _, variable := range []string{l.text[i : i+1], l.text[i:]} {
					if _, known := atoms[variable]; known {
						o.fail(l.at, "%s is ambiguous, since %s is a variable: write * or a power of 10", l.describe(), variable)
					}
				}
			}
		}
	}
}

// decimalCommas finds commas between digits that may be decimal marks.
type decimalCommas struct {
	first int  // the first such comma
	tight bool // some comma that surely parts polynomials has no space after it either
}

func (d *decimalCommas) separator(l *lexer, depth int) {
	if l.kind != ',' {
		return
	}
	// The digits may be an exponent or part of a name, which have no decimals.
	start := len(strings.TrimRight(l.body[:l.at], "0123456789"))
	if start == l.at || !isDigit(l.byteAt(l.next)) || start > 0 && (isLetter(l.body[start-1]) || strings.IndexByte("^_.", l.body[start-1]) >= 0) {
		if l.language == phcpack {
			l.fail(l.at, "in PHCpack a semicolon ends each polynomial, and a comma means nothing")
		}
		d.tight = d.tight || l.byteAt(l.next) > ' '
		return
	}
	if d.first == 0 {
		d.first = l.at
	}
	// A bare number is no sensible polynomial.
	after, newline := l.skipSpace(l.skipDigits(l.next))
	lead := strings.TrimRight(l.body[:start], " \t-")
	bare := newline || slices.Contains([]byte{0, ',', ';'}, l.byteAt(after)) || lead == "" || strings.IndexByte("\n,;", lead[len(lead)-1]) >= 0
	if bare || depth > 0 || l.language != native {
		failDecimalComma(l.source, l.at)
	}
}

func (d *decimalCommas) check(s source) {
	if d.first > 0 && !d.tight {
		failDecimalComma(s, d.first)
	}
}

func failDecimalComma(s source, at int) {
	s.fail(at, "this may be a decimal comma: write a point in a number, and a space after a comma between polynomials")
}
