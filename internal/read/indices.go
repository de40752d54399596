package read

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// startsName takes in the underscore of Maple's _Z, which it also writes into msolve's files.
func (l *lexer) startsName(i int) bool {
	if l.byteAt(i) == '_' && (l.language == maple || l.language == msolve || l.language == native) {
		i++
	}
	r, _ := l.runeAt(min(i, len(l.body)))
	return unicode.IsLetter(r)
}

// wholeName returns the name that reaches from the current place to the end, or "".
func (l *lexer) wholeName() string {
	if len(l.body)-l.at > maxNameLength || !l.startsName(l.at) || l.language == latex && strings.ContainsAny(l.body[l.at:], "_^") {
		return ""
	}
	if l.scanWord(); l.kind == name && l.next == len(l.body) && len(l.text) <= maxNameLength {
		return l.text
	}
	return ""
}

func (l *lexer) scanName() {
	if l.scanWord(); len(l.text) > maxNameLength {
		l.failLimit(l.at, "a name passes the limit of %d bytes", maxNameLength)
	}
}

func (l *lexer) scanWord() {
	if l.language == latex {
		_, size := l.runeAt(l.at)
		l.kind, l.text, l.next = name, l.body[l.at:l.at+size], l.at+size
		l.scanSubscript()
		return
	}
	i := l.at
	for i-l.at <= maxNameLength {
		if c := l.byteAt(i); isLetter(c) || isDigit(c) || c == '_' && l.byteAt(i+1) != '{' && l.byteAt(i+1) != '(' {
			i++
		} else if c < utf8.RuneSelf {
			break
		} else if r, size := l.runeAt(i); unicode.IsLetter(r) {
			i += size
		} else {
			break
		}
	}
	l.kind, l.text, l.next = name, l.body[l.at:i], i
	if stem := len(l.text) - len("sqrt"); stem >= 0 && strings.EqualFold(l.text[stem:], "sqrt") {
		if stem == 0 {
			l.kind, l.text = radical, "2"
		} else if l.language == native { // xsqrt(2)
			l.text, l.next = l.text[:stem], l.at+stem
		}
		return
	}
	if l.byteAt(i) == '(' && l.language.converts(l.text) {
		l.kind = conversion
		return
	}
	if c := l.byteAt(i); c == '(' || c == '[' || c == '_' || c >= utf8.RuneSelf {
		l.scanIndices()
	}
	if l.scope != nil && l.language.isScript() {
		l.resolvePlace()
	} else if l.scope != nil && l.scope.apart[l.text] && l.next > i {
		l.text += "b"
	}
}

// resolvePlace reads the names that count: Macaulay2's x_n and R_0, Singular's var(1), and P.1 in Magma and Sage.
func (l *lexer) resolvePlace() {
	stem, index, next, origin := l.text, "", l.next, 1
	if cut := strings.LastIndexByte(stem, '_'); cut > 0 && (l.language == macaulay2 || l.language == singular) {
		stem, index = stem[:cut], stem[cut+1:]
	} else if l.byteAt(next) == '.' && (l.language == magma || l.language == sage) {
		next = l.skipDigits(next + 1)
		index = l.body[l.next+1 : next]
	}
	if index == "" {
		return
	}
	if b := lastBefore(l.scope.bindings[index], l.when()); l.language == macaulay2 && b != nil && b.whole != nil && b.whole.Sign() >= 0 {
		index = b.whole.String()
		l.text = stem + "_" + index
	}
	var variables []string
	if b := lastBefore(l.scope.bindings[stem], l.when()); l.language != singular && b != nil && b.ring != nil {
		variables = b.ring.variables
	} else if l.language == singular && strings.HasPrefix(l.body[l.at:], "var(") {
		variables = l.scope.ring.variables
	}
	if l.language == macaulay2 || l.language == sage {
		origin = 0
	}
	if k, err := strconv.Atoi(index); err == nil && k >= origin && k-origin < len(variables) {
		if b := lastBefore(l.scope.bindings[variables[k-origin]], l.when()); b == nil || b.variable {
			l.text, l.next = variables[k-origin], next
		}
	}
}

// scanIndices makes x(1), x[1], x_{1} and x₁ all x_1, and x[1,2] and x_(1,2) both x_1_2.
func (l *lexer) scanIndices() {
	if l.language == mathematica && l.text == "Subscript" {
		l.scanSubscriptCall()
		return
	}
	for len(l.text) <= maxNameLength {
		if digits, next := l.transcribe(l.next, subscripts); digits != "" {
			l.text, l.next = l.text+"_"+digits, next
			continue
		}
		open := l.next
		if l.byteAt(open) == '_' {
			open++
		} else if !l.opensIndex(l.byteAt(open)) {
			return
		}
		suffix, next := l.indices(open+1, closerOf(kind(l.byteAt(open))))
		if suffix == "" || isFunction(l.text) || l.byteAt(l.next) != '_' && l.callsFunction(l.byteAt(open)) {
			return
		}
		l.text, l.next = l.text+suffix, next
	}
}

// callsFunction reports whether this bracket after the current name holds a function's arguments.
func (l *lexer) callsFunction(c byte) bool {
	return (c == '[') == (l.language == mathematica) && l.language.signatures(l.text) != nil &&
		(l.scope == nil || l.scope.bindings[l.text+"_1"] == nil) && len(l.text) > 1
}

// opensIndex reports whether this bracket after the current name may hold an index.
func (l *lexer) opensIndex(c byte) bool {
	switch l.language {
	case mathematica: // x(1) is a product, and Gamma[3] is built in
		return c == '[' && (len(l.text) == 1 || l.text[0]-'A' >= 26)
	case maple, magma:
		return c == '['
	}
	return c == '(' || c == '['
}

// indices reads whole numbers and commas from i up to a closing bracket. It returns "" if something else stands there.
func (l *lexer) indices(i int, closing kind) (suffix string, next int) {
	for len(suffix) <= maxNameLength && closing != end {
		start, _ := l.skipSpace(i)
		index, to := l.index(start)
		if index == "" {
			break
		}
		suffix, i = suffix+"_"+index, to
		if i, _ = l.skipSpace(i); kind(l.byteAt(i)) == closing {
			return suffix, i + 1
		}
		if i++; l.byteAt(i-1) != ',' {
			break
		}
	}
	return "", 0
}

// index reads digits, or in a script a whole number such as n - 1.
func (l *lexer) index(start int) (text string, next int) {
	next = l.skipDigits(start)
	if after, _ := l.skipSpace(next); l.scope == nil || !l.language.isScript() || strings.IndexByte(",)]}", l.byteAt(after)) >= 0 {
		return l.body[start:min(next, start+maxNameLength)], next
	}
	const longest = 40
	if length := strings.IndexAny(l.body[start:min(len(l.body), start+longest)], ",)]}"); length > 0 {
		if n, ok := l.scope.wholeNumber(l.scope.phrase(span{start, start + length})); ok && n.Sign() >= 0 && l.asOf == 0 {
			return n.String(), start + length
		}
	}
	return "", start
}

// isFunction reports whether a name is never a variable before a bracket.
func isFunction(name string) bool {
	if len(name) < 2 {
		return false
	}
	switch strings.ToLower(name) {
	case "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "asin", "acos", "atan", "arcsin", "arccos", "arctan",
		"exp", "log", "log2", "log10", "ln", "abs", "cbrt", "root", "surd", "binomial", "factorial":
		return true
	}
	return false
}
