package read

// A pass over 64 MB of tokens takes seconds, and a refusal is promised sooner. So a long text first gets a glance,
// byte by byte, that picks out the few terms that may pass a limit by themselves. Those are estimated first.

import (
	"errors"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/run/task"
)

const (
	glanceFrom   = 256 << 10 // bytes of text
	glanceBudget = 4 << 20   // bytes of suspect terms
	longTerm     = 64 << 10
)

// glance fails if it finds a limit passed. It proves nothing by returning.
func glance(tk *task.Task, l *listing, flags Roles) {
	if len(l.source) < glanceFrom || l.enclosing > 0 {
		return
	}
	suspects := *l
	suspects.parts = nil
	g := glancer{listing: &suspects, budget: glanceBudget}
	for _, part := range l.parts {
		g.scan(part)
	}
	if suspects.parts == nil {
		return
	}
	// Out of their context the terms may be refused for other causes, which the full passes judge.
	err := refusal(func() {
		// Away from the other terms, xy may not be seen to be a product, and the estimate would be too high.
		o := newOutline(tk, &suspects, flags)
		if l.language != native || !slices.ContainsFunc(o.variables, func(v string) bool {
			return !slices.Contains(o.declared, v) && len(strings.TrimRight(v, "0123456789_")) > 1
		}) {
			estimate(tk, o)
		}
	})
	if errors.As(err, new(limitError)) {
		task.Fail(err)
	}
}

type glancer struct {
	*listing
	budget             int
	polynomials, terms int
}

// The classes of bytes.
const (
	plainByte = iota
	digitByte
	openingByte
	closingByte
	signByte
	separatorByte
)

var byteClasses = func() (classes [256]uint8) {
	for class, members := range [...]string{digitByte: "0123456789", openingByte: "([{", closingByte: ")]}", signByte: "+-", separatorByte: ",;\n"} {
		for i := range len(members) {
			classes[members[i]] = uint8(class)
		}
	}
	return classes
}()

func (g *glancer) scan(part span) {
	text := string(g.source[:part.to])
	start, depth, groups, suspect := part.from, 0, 0, false
	endTerm := func(at int) {
		if (suspect || groups >= 8) && at-start <= g.budget {
			g.parts, g.budget = append(g.parts, span{start, at}), g.budget-(at-start)
		}
		start, groups, suspect = at+1, 0, false
	}
	for i := part.from; i < len(text); i++ {
		switch class := byteClasses[text[i]]; class {
		case digitByte:
			from := i
			for i+1 < len(text) && isDigit(text[i+1]) {
				i++
			}
			suspect = suspect || i > from && g.isLarge(text[max(part.from, from-4):from], i+1-from)
		case openingByte:
			if depth++; depth > MaxDepth {
				g.failLimit(i, "brackets nest deeper than the limit of %d", MaxDepth)
			}
		case closingByte:
			if depth, groups = depth-1, groups+1; depth == 0 && i-start > longTerm && i+1 < len(text) && text[i+1] == '*' {
				endTerm(i + 1)
			}
		case signByte, separatorByte:
			if depth > 0 {
				continue
			} else if i == start {
				start++
				continue
			}
			g.terms++
			if class == separatorByte && i+1 < len(text) && text[i+1] != '+' && byteClasses[text[i-1]] != signByte {
				if g.polynomials++; g.terms > MaxTerms && g.polynomials > MaxTerms/10 && g.language == native {
					g.failLimit(i, "multiplied out, this passes the limit of %d terms", MaxTerms)
				}
			}
			if suspect || groups > 0 {
				endTerm(i)
			}
			start = i + 1
		}
	}
	endTerm(len(text))
}

// isLarge reports whether so many digits, after these bytes, are a high power or a long number.
func (g *glancer) isLarge(before string, digits int) bool {
	for n := len(before) - 1; n >= 0 && (before[n] == '(' || before[n] == '{' || before[n] == ' '); n-- {
		before = before[:n]
	}
	if before == "" {
		return digits > MaxDigits/2
	}
	switch last := before[len(before)-1]; {
	case last == '^' || last == '*' && strings.HasSuffix(before, "**"):
		return digits > 4 || strings.ContainsAny(before, ")]}")
	case isLetter(last):
		return digits > 4
	}
	return digits > MaxDigits/2
}
