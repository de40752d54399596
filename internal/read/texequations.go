package read

// LaTeX: equations that stand side by side, and what is not typeset.

import "strings"

// blankUntypeset blanks what TeX passes over.
func blankUntypeset(text []byte) {
	for _, marks := range [][2]string{{`\begin{comment}`, `\end{comment}`}, {`\begin{verbatim}`, `\end{verbatim}`}, {`\iffalse`, `\fi`}} {
		for from := 0; ; {
			s := string(view(text))
			i := strings.Index(s[from:], marks[0])
			if i < 0 {
				break
			}
			from += i
			hidden, after, closed := strings.Cut(s[from:], marks[1])
			if !closed || marks[1] == `\fi` && (strings.Contains(hidden, `\else`) || strings.Contains(hidden[1:], `\if`) || after != "" && isLetter(after[0])) {
				view(text).fail(from, "it is unclear where this %s ends: take out what is not to be read", marks[0])
			}
			blank(text[from : from+len(hidden)+len(marks[1])])
		}
	}
	const end = `\end{document}`
	if i := strings.Index(string(view(text)), end); i >= 0 {
		blank(text[i+len(end):])
	}
}

// gap is an & or a wide space that stands after an operand and before another, or before a sign.
type gap struct {
	span
	wide, signed, coefficient bool
}

// sideBySide cuts a row at the gaps that part equations or polynomials. It refuses one that may also be a product.
func (l *listing) sideBySide(part span) (parts []span) {
	if text := string(l.source[part.from:part.to]); !strings.Contains(text, "&") && !strings.Contains(text, "quad") && !strings.Contains(text, `\hspace`) {
		return []span{part}
	}
	var gaps []gap
	equations, from := 0, part.from
	// settle looks at the gaps since the last equals sign or comma.
	settle := func(atEquals bool) {
		var cuts []gap
		between := atEquals && equations > 1
		for _, g := range gaps {
			switch {
			case between && (g.wide || !g.coefficient || len(gaps) == 1), equations == 0 && g.wide && !g.signed && !between:
				cuts = append(cuts, g)
			case !g.signed && (g.wide || !g.coefficient || !atEquals), g.wide && equations == 0:
				l.fail(g.from, "it is unclear whether this space parts two polynomials: write a comma, or take it out")
			}
		}
		if between && len(cuts) > 1 {
			l.fail(cuts[1].from, "it is unclear where one equation ends and the next begins: write a comma")
		}
		for _, g := range cuts {
			parts, from = append(parts, span{from, g.from}), g.to
		}
		gaps = nil
	}
	depth, previous, beforeThat := 0, end, end
	for x := l.lex(part); x.kind != end; previous, beforeThat = x.kind, previous {
		if previous != end {
			if x.advance(); x.kind == end {
				break
			}
		}
		layout := string(l.source[x.before:x.at])
		wide := strings.Contains(layout, "quad") || strings.Contains(layout, `\hspace`)
		if depth == 0 && strings.IndexByte("0as)}]", byte(previous)) >= 0 && strings.IndexByte("0arf({[-", byte(x.kind)) >= 0 &&
			(wide || strings.Contains(layout, "&")) && !strings.Contains(layout, `\\`) {
			gaps = append(gaps, gap{span{x.before, x.at}, wide, x.kind == '-', previous == number && beforeThat != '^' && x.kind != number})
		}
		depth += nesting(byte(x.kind))
		switch {
		case depth == 0 && x.kind == '=':
			equations++
			settle(true)
		case depth == 0 && (x.kind == ',' || x.kind == ';'):
			settle(false)
			equations = 0
		}
	}
	settle(false)
	return append(parts, span{from, part.to})
}

// texCall reads \cos(…), \cos{…} and \cos\frac{…}{…}.
func (o *outline) texCall(l *lexer) *call {
	name, x := phrase{o.listing, span{l.at + 1, l.next}}, *l
	x.advance()
	from, groups := x.at, 1
	if x.kind == fraction {
		groups++
		x.advance()
	}
	to := x.at
	for range groups {
		if x.kind != '(' && x.kind != '{' {
			o.fail(l.at, "%s(…) is a function, and its argument needs brackets", l.text)
		}
		for depth := 0; depth > 0 || to <= x.at; x.advance() {
			if x.kind == end {
				o.fail(from, "this bracket is never closed")
			}
			if depth, to = depth+nesting(byte(x.kind)), x.next; depth == 0 {
				x.advance()
				break
			}
		}
	}
	if groups == 2 && (x.kind == '^' || x.kind == '(' || x.kind == 'a' && x.text == "π") {
		o.fail(x.at, "it is unclear how far the argument of %s reaches: write brackets", l.text)
	}
	does := o.language.signatures(l.text)[0].does
	return &call{phrase: phrase{o.listing, span{l.at, to}}, name: name, does: does, arguments: []argument{{"value", o.phrase(span{from, to})}}}
}
