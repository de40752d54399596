package read

import (
	"math"
	"strconv"

	"github.com/tropos/tropos/internal/read/construct"
)

// lastFactor reads a name or a call, and returns the value of its last factor and the factors before that.
func (p *parser[V]) lastFactor() (x value[V], leading []letters) {
	for c := p.outline.applied[p.at]; c != nil; c = c.object {
		if c.to <= len(p.body) {
			return p.called(c), nil
		}
	}
	w := p.outline.words.find(p.text)
	if b := w.definition(p.when()); b != nil {
		x = p.valueOf(b)
	} else {
		last := w.factors[len(w.factors)-1]
		if x.scalar, leading = p.raised(last, p.at), w.factors[:len(w.factors)-1]; len(leading) == 0 && last.exponent == 1 {
			x.variable = max(0, last.index+1)
		}
	}
	if p.deriving && w.equated {
		p.fail(p.at, "%s is an unknown here, and no name for the other side of its equation: write the polynomial out, or declare %[1]s", p.text)
	}
	p.advance()
	return x, leading
}

// valueOf returns that of a definition. Exponents know only those that are whole numbers.
func (p *parser[V]) valueOf(b *binding) value[V] {
	x, known := p.defined[b]
	switch {
	case known:
	case b.whole != nil && b.whole.IsInt64() && b.whole.Int64() > math.MinInt64:
		x.scalar = p.whole(b.whole.Int64(), p.at)
	default:
		p.fail(p.at, "an exponent must be a number, not %s", p.describe())
	}
	return x
}

func (p *parser[V]) raised(f letters, at int) V {
	if f.exponent == 1 {
		return p.variable(f.index, at)
	}
	return p.power(p.variable(f.index, at), ratio{f.exponent, 1}, at)
}

func (p *parser[V]) times(leading []letters, x value[V], at int) value[V] {
	for _, f := range leading {
		x = p.multiplied(value[V]{scalar: p.raised(f, at)}, x, at)
	}
	return x
}

func (p *parser[V]) operand() (x value[V]) {
	switch at := p.at; p.kind {
	case number:
		x.scalar = p.number(p.token)
		p.advance()
	case name:
		last, leading := p.lastFactor()
		x = p.times(leading, last, at)
	case '(', '[', '{':
		x = p.bracket()
	case radical:
		index, _ := strconv.ParseInt(p.text, 10, 64)
		p.advance()
		x = p.raisedTo(p.argument(), ratio{1, index}, at)
	case conversion:
		x = p.conversion()
	case fraction:
		p.advance()
		x = p.argument()
		x = p.multiplied(x, p.raisedTo(p.argument(), ratio{-1, 1}, at), at)
	default:
		p.fail(p.at, "expected a number, a name or a bracket, not %s", p.describe())
	}
	return x
}

// conversion reads QQ(3) and OSCAR's QQ(3, 2).
func (p *parser[V]) conversion() value[V] {
	p.advance()
	p.advance()
	x := p.sum()
	if at := p.at; p.kind == ',' && p.language == oscar {
		p.advance()
		x = p.multiplied(x, p.raisedTo(p.sum(), ratio{-1, 1}, at), at)
	}
	if p.kind != ')' {
		p.failOperator(')')
	}
	p.advance()
	return x
}

// argument reads what a root or a fraction applies to. TeX takes one digit, as in \frac12.
func (p *parser[V]) argument() value[V] {
	switch {
	case p.kind == radical || p.kind == fraction:
		p.fail(p.at, "expected a bracket, not %s", p.describe())
	case p.kind == number && p.language == latex && isDigit(p.text[0]):
		p.text, p.next = p.text[:1], p.at+1
	case p.kind == '[' && p.language == mathematica:
		p.kind = '('
		return p.enclosed(']', false)
	}
	return p.operand()
}

// opensList reports whether a bracket makes a list even of a single entry.
func (l language) opensList(open kind) bool {
	switch l {
	case macaulay2, mathematica:
		return open == '{'
	case maple, magma:
		return open != '('
	}
	return l.isScript() && l != singular && open == '['
}

func (p *parser[V]) bracket() value[V] {
	return p.enclosed(closerOf(p.kind), p.language.opensList(p.kind))
}

// enclosed reads a bracket, which is a list if it has commas.
func (p *parser[V]) enclosed(closing kind, isList bool) (x value[V]) {
	at, spaced := p.at, p.spaced
	p.depth, p.spaced = p.depth+1, isList && p.language.isJulia()
	p.advance()
	switch {
	case p.spaced:
		x = p.juliaArray(at)
	case p.language.isScript() && p.language != singular && (isList || p.kind != closing) || p.language == native && closing == ']' && p.kind != closing:
		if values := p.elements(closing); len(values) == 1 && !isList && (p.language != native || values[0].shape() != aList) {
			x = values[0]
		} else {
			x = p.gather(aList, values, at)
		}
	default:
		x = p.sum()
	}
	if p.kind != closing {
		p.failOperator(closing)
	}
	p.depth, p.spaced = p.depth-1, spaced
	p.advance()
	return x
}

// juliaArray reads the inside of [a, b], [a; b] and [a b; c d].
func (p *parser[V]) juliaArray(at int) value[V] {
	var entries []value[V]
	widths, commas := []int{0}, false
	for p.kind != ']' {
		entries = append(entries, p.sum())
		widths[len(widths)-1]++
		if p.kind == ',' || p.kind == ';' || p.newline || p.kind == ']' {
			widths, commas = append(widths, 0), commas || p.kind == ','
		} else if p.at == p.before {
			p.failOperator(']')
		}
		if p.kind == ',' || p.kind == ';' {
			p.advance()
		}
	}
	for i, width := range widths[:len(widths)-1] {
		if width != widths[0] || width > 1 && commas {
			p.fail(at, "row %d of this matrix differs in length from the first, or commas stand beside spaces", i+1)
		}
	}
	if commas {
		return p.gather(aList, entries, at)
	}
	all := p.gather(anIdeal, entries, at)
	all.table.shape = aList
	if widths[0] <= 1 {
		return all
	}
	if len(all.entries()) != len(entries) {
		p.fail(at, "a matrix of blocks cannot be followed")
	}
	return matrix(construct.Matrix[V]{Rows: len(widths) - 1, Columns: widths[0], Entries: all.entries()})
}
