package read

// LaTeX: which rows are polynomials, and which continue the one above.

import (
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/run/lazy"
)

// isLabel reports whether a name is of the kind that papers give to polynomials.
func isLabel(name string) bool {
	stem, _, _ := strings.Cut(name, "_")
	return isOneOf(stem, "f g h F G H")
}

const (
	texSpace = `(?:[\s\p{Z}&~]|\\[,;:! ]|\\q?quad|\\left\.?|\\right\.?|\\[Bb]igg?[lr]?)*`
	texLabel = `[A-Za-z](?:_\w|_\{[\w,]+\})?`
)

var (
	// What stands before a list, or beside it, and is no polynomial.
	listName  = lazy.Regexp(`^` + texSpace + `(?:` + texLabel + texSpace + `:?=)?` + texSpace + `(?:\\\{)?` + texSpace + `$`)
	listEnd   = lazy.Regexp(`^` + texSpace + `(?:\\\})?` + texSpace + `[.,;]?` + texSpace + `$`)
	ambient   = lazy.Regexp(`^` + texSpace + `\\(?:subset|subseteq|in)` + texSpace + `(?:\\mathbb\{[QRC]\}|\\mathbb [QRC]|\\[QRC]{1,2}|[kK])\[([^\]]*)\]` + texSpace + `[.,;]?` + texSpace + `$`)
	rowLabel  = lazy.Regexp(`^` + texSpace + `([A-Za-z](?:_\w|_\{[\w,]+\})?)((?:\\left)?\([^()+\-^]*\))?` + texSpace + `(?::?=|\\coloneqq)`)
	listStart = lazy.Regexp(`^` + texSpace + `(?:` + texLabel + texSpace + `:?=` + texSpace + `)?(\\\{|\(|\[)`)
	idealName = lazy.Regexp(`^` + texSpace + `[IJ](?:_\w|_\{[\w,]+\})?` + texSpace + `:?=` + texSpace + `(?:\\\{|\()`)
	listStop  = lazy.Regexp(`(\\\}|\)|\])` + texSpace + `[.,;]?` + texSpace + `$`)
	// A name or a space that running text speaks of.
	mention = lazy.Regexp(`^(?:[\s,.()\[\]]|\\[a-z]+|[A-Za-z](?:_\w|_\{\w+\})?|\\mathbb\{[QRC]\}(?:\^\w)?)*$`)
)

// addRows keeps the rows that hold polynomials, and joins those that belong together.
func (l *listing) addRows(rows []row, prose []span) {
	displayed, worded := slices.ContainsFunc(rows, func(r row) bool { return !r.inline }), false
	for _, s := range prose {
		p := l.phrase(s)
		if i := strings.IndexAny(p.String(), "=^"); i >= 0 {
			l.fail(p.from+i, "this stands outside every formula%s", l.language.suffix())
		}
		worded = worded || strings.Trim(p.String(), ",.;\\") != ""
	}
	commas := slices.ContainsFunc(rows, func(r row) bool {
		text := l.phrase(r.span).String()
		return strings.HasSuffix(text, ",") && !strings.HasSuffix(text, `\,`)
	})
	listed := slices.ContainsFunc(rows, func(r row) bool { return r.listed }) && strings.Contains(string(l.source), `\langle`)
	var above paragraph
	for _, r := range rows {
		p := l.phrase(r.span)
		switch text, short := p.String(), p.to-p.from < MaxVariables*maxKey; {
		case short && (listName().MatchString(text) && l.beforeList(p) || listEnd().MatchString(text)):
		case short && ambient().MatchString(text):
			names := ambient().FindStringSubmatchIndex(text)
			l.declareAmbient(span{p.from + names[2], p.from + names[3]})
		case r.inline && worded && !r.listed && short && mention().MatchString(text):
		case r.inline && displayed:
			p.fail("this formula stands in running text beside a displayed system, and it is unclear whether it belongs to it")
		case listed && !r.listed:
			p.fail("this formula stands beside an ideal, and it is unclear whether it belongs to it")
		case r.continued && len(l.parts) > 0 && l.continues(above, p, r.oneLine, commas):
			l.parts[len(l.parts)-1].to = p.to
			above.to, above.equation = p.to, above.equation || strings.Contains(text, "=")
		default:
			l.parts = append(l.parts, p.span)
			above = paragraph{p.span, strings.Contains(text, "="), strings.IndexByte(text, '&') > 0}
		}
	}
	l.unwrapList()
	var parts []span
	for _, part := range l.parts {
		parts = append(parts, l.sideBySide(part)...)
	}
	l.parts = parts
	l.dropLabels()
}

// beforeList reports whether a list or an environment opens right after a row.
func (l *listing) beforeList(p phrase) bool {
	after := l.whole().after(p.to).String()
	return strings.HasPrefix(after, `\langle`) || strings.HasPrefix(after, `\lbrace`) || strings.HasPrefix(after, `\begin`)
}

// nesting returns how a byte changes the depth of brackets.
func nesting(c byte) int {
	switch c {
	case '(', '{', '[':
		return 1
	case ')', '}', ']':
		return -1
	}
	return 0
}

func (l *listing) declareAmbient(names span) {
	r := &ring{at: names.from}
	for x := l.lex(names); x.kind != end; x.advance() {
		if x.kind == name {
			r.variables = append(r.variables, x.text)
		} else if x.kind != ',' {
			l.fail(x.at, "expected the name of a variable, not %s", x.describe())
		}
	}
	l.adopt(r)
}

// paragraph is the rows of one polynomial so far.
type paragraph struct {
	span
	equation bool // it has an equals sign
	aligned  bool // something stands left of its first row's &
}

// continues reports whether a row goes on with the polynomial above it.
func (l *listing) continues(above paragraph, p phrase, oneLine, commas bool) bool {
	x := lexer{source: l.source, language: latex, body: string(l.source[:p.to])}
	first := x.skipLayout(p.from)
	start := Plain(string(l.source[first:min(p.to, first+6)]))
	tail := strings.TrimRight(Plain(string(l.source[max(above.from, above.to-40):above.to])), " \n&{}")
	tail = strings.TrimRight(strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(tail, `\nonumber`), `\notag`), `\right.`), " \n")
	switch {
	case strings.HasSuffix(tail, ",") || strings.HasSuffix(tail, ";"):
		return false
	case start[0] == '=', strings.HasPrefix(start, `\cdot`), strings.HasPrefix(start, `\times`):
		return true
	case tail != "" && strings.IndexByte("+-=(", tail[len(tail)-1]) >= 0, strings.HasSuffix(tail, `\cdot`), strings.HasSuffix(tail, `\times`):
		return true
	case oneLine && above.equation && strings.Contains(p.String(), "="):
		return false
	case oneLine && !strings.ContainsAny(start[:1], "+-("):
		p.fail("it is unclear whether this row continues the one above: start it with an operator, or end that with a comma")
	case oneLine:
		return true
	case start[0] != '-' && start[0] != '+':
		return false
	}
	// A row that starts with a sign is the rest of an equation if it starts right of where the one above does, or if
	// just one of the two has the equals sign.
	margin := string(l.source[p.from:first])
	indented := strings.Contains(margin, "&") || strings.Contains(margin, "quad")
	switch equation := strings.Contains(p.String(), "="); {
	case equation != above.equation, indented && above.aligned:
		return true
	case equation:
		return false
	case start[0] == '-' && indented && !commas:
		p.fail("it is unclear whether this row continues the one above: end each polynomial with a comma or with = 0")
	}
	return start[0] == '+' || commas
}

// unwrapList drops the brackets of I = (f, g) and \{f, g\}.
func (l *listing) unwrapList() {
	if len(l.parts) == 0 {
		return
	}
	first, last := &l.parts[0], &l.parts[len(l.parts)-1]
	from := max(last.from, last.to-maxKey)
	opening := listStart().FindStringSubmatchIndex(string(l.source[first.from:min(first.to, first.from+maxKey)]))
	closing := listStop().FindStringSubmatchIndex(string(l.source[from:last.to]))
	if opening == nil || closing == nil {
		return
	}
	inside := phrase{l, span{first.from + opening[1], from + closing[2]}}
	depth, commas := 0, false
	for i, c := range []byte(inside.String()) {
		if depth += nesting(c); depth < 0 {
			return
		}
		commas = commas || c == ',' && depth == 0 && l.source[inside.from+i-1] != '\\'
	}
	// Without commas, only the name tells the ideal I = (f) from the equation y = (f).
	if named := idealName().MatchString(string(l.source[first.from:inside.from])); (commas || named && !strings.ContainsAny(inside.String(), "IJ")) && depth == 0 {
		first.from, last.to = inside.from, inside.to
	}
}

// dropLabels drops the "f_1 =" before a polynomial, unless that name stands elsewhere too.
func (l *listing) dropLabels() {
	counts := map[string]int{}
	var parts []span
	for _, part := range l.parts {
		if !strings.ContainsAny(string(l.source[part.from:part.to]), "fghFGH(") || !strings.Contains(string(l.source[part.from:part.to]), "=") {
			parts = append(parts, part)
			continue
		}
		// Each polynomial of a row may have its label.
		from, depth := part.from, 0
		for i := part.from; i < part.to; i++ {
			c := l.source[i]
			depth += nesting(c)
			if c == ',' && depth == 0 && i > 0 && l.source[i-1] != '\\' && l.labelOf(span{i + 1, part.to}) != nil {
				parts, from = append(parts, span{from, i}), i+1
			}
		}
		parts = append(parts, span{from, part.to})
	}
	l.parts = slices.Clone(parts)
	labels := make([]*label, len(parts))
	for i, part := range parts {
		if idealName().MatchString(string(l.source[part.from:min(part.to, part.from+maxKey)])) {
			l.phrase(part).fail("it is unclear whether this is an ideal or an equation: keep one ideal, in \\langle and \\rangle")
		}
		if labels[i] = l.labelOf(part); labels[i] != nil {
			l.parts[i].from = labels[i].to
			counts[labels[i].name]++
		}
	}
	for _, part := range l.parts {
		for x := l.lex(part); len(counts) > 0 && x.kind != end; x.advance() {
			if x.kind == name && counts[x.text] > 0 {
				counts[x.text]++
			}
		}
	}
	for i, found := range labels {
		switch {
		case found == nil:
		case found.applied && (counts[found.name] > 1 || !hasLetter(l.phrase(l.parts[i]))):
			l.phrase(parts[i]).fail("%s(…) is a function, and only polynomials that are written out can be read", found.name)
		case counts[found.name] > 1:
			l.parts[i] = parts[i]
		}
	}
}

// label is the "f_1 =" or "p(x, y) =" before a polynomial.
type label struct {
	name    string
	applied bool
	to      int
}

func (l *listing) labelOf(part span) *label {
	text := string(l.source[part.from:min(part.to, part.from+maxNameLength)])
	at := rowLabel().FindStringSubmatchIndex(text)
	if at == nil {
		return nil
	}
	found := &label{l.lex(span{part.from + at[2], part.from + at[3]}).text, at[4] >= 0, part.from + at[1]}
	if !isLabel(found.name) && (!found.applied || !listsVariables().MatchString(text)) {
		return nil
	}
	return found
}
