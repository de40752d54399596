package read

import (
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/run/task"
)

// algebra gives expressions their values. Offsets are for messages.
type algebra[V any] interface {
	number(t token) V
	// variable takes a place in the vocabulary, or imaginaryUnit or declaredGenerator.
	variable(index, at int) V
	negate(x V) V
	// add may leave the sum unfinished until total is called.
	add(sum, term V, at int) V
	total(sum V) V
	multiply(x, y V, at int) V
	power(x V, k ratio, at int) V
}

// ratio is an exponent in lowest terms.
type ratio struct{ numerator, denominator int64 }

// cursor is the place in the text, which the parser of an exponent shares with that of its polynomial.
type cursor struct {
	lexer
	outline *outline
	tk      *task.Task
	depth   int
}

// goesOn reports whether the current token belongs to the polynomial before it.
func (c *cursor) goesOn() bool {
	return !c.newline || c.depth > 0 || c.outline.separated || strings.IndexByte("+*/^=", byte(c.kind)) >= 0
}

type parser[V any] struct {
	*cursor
	algebra[V]
	defined map[*binding]V
}

// parse hands each polynomial of the system and its offset to visit, and the value of each definition to keep.
func parse[V any](tk *task.Task, o *outline, a algebra[V], keep, visit func(value V, at int)) {
	p := &parser[V]{&cursor{outline: o, tk: tk}, a, map[*binding]V{}}
	for _, b := range o.needed {
		p.lexer = o.lex(b.value)
		at := p.at
		if p.defined[b] = p.sum(); p.kind == '=' { // an equation stands for the difference of its sides
			p.advance()
			p.defined[b] = p.total(p.add(p.defined[b], p.negate(p.sum()), at))
		}
		if keep(p.defined[b], at); p.kind != end {
			p.fail(p.at, "expected an operator, not %s", p.describe())
		}
	}
	for _, part := range o.parts {
		for p.lexer = o.lex(part); p.kind != end; {
			if tk.Poll(); p.kind == ',' || p.kind == ';' {
				p.advance()
				continue
			}
			p.equations(visit)
			p.finishPolynomial()
		}
	}
}

// equations reads a polynomial or an equation, and in LaTeX a chain of them.
func (p *parser[V]) equations(visit func(value V, at int)) {
	start := p.at
	left := p.sum()
	if p.kind != '=' {
		visit(left, start)
	}
	for more := p.kind == '='; more; more = p.kind == '=' && p.language == latex {
		at := p.at
		p.advance()
		right := p.sum()
		visit(p.total(p.add(left, p.negate(right), at)), start)
		left = right
	}
}

func (c *cursor) finishPolynomial() {
	if c.kind == '.' { // a sentence's full stop
		if c.advance(); c.kind != end && !c.newline {
			c.fail(c.before-1, "expected an operator, not \".\"")
		}
	}
	if c.kind != end && c.kind != ',' && c.kind != ';' && c.goesOn() {
		c.fail(c.at, "expected an operator, not %s", c.describe())
	}
}

func (p *parser[V]) sum() V {
	value := p.product()
	if p.kind != '+' && p.kind != '-' {
		return value
	}
	for (p.kind == '+' || p.kind == '-') && p.goesOn() {
		p.tk.Poll()
		at := p.at
		value = p.add(value, p.product(), at)
	}
	return p.total(value)
}

func (c *cursor) signs() (negative bool) {
	for ; c.kind == '+' || c.kind == '-'; c.advance() {
		negative = negative != (c.kind == '-')
	}
	return negative
}

func (p *parser[V]) product() V {
	negative := p.signs()
	start := p.at
	value := p.factor()
	for plainDivisor := true; p.goesOn(); {
		operator, at := p.kind, p.at
		switch operator {
		case '*', '/':
			p.advance()
			negative = negative != p.signs()
		case name, radical, fraction, '(', '[', '{':
			p.checkJuxtaposition(plainDivisor)
		default:
			return p.signed(value, negative)
		}
		plainDivisor = operator != '/' || p.plainDivisor()
		operand := p.factor()
		if operator == '/' {
			p.checkIntegerDivision(start, at)
			operand = p.power(operand, ratio{-1, 1}, at)
		}
		value = p.multiply(value, operand, at)
	}
	return p.signed(value, negative)
}

// plainDivisor reports whether a factor that follows this divisor without a * is sure to multiply.
func (c *cursor) plainDivisor() bool {
	if c.kind == name && c.language != singular {
		c.checkJuxtaposition(len(c.outline.words.find(c.text).factors) <= 1)
	}
	// Julia and Macaulay2 read 1/2x as 1/(2x).
	return c.language == mathematica || c.kind == number && c.language != oscar && c.language != macaulay2
}

func (p *parser[V]) signed(value V, negative bool) V {
	if negative {
		return p.negate(value)
	}
	return value
}

// checkJuxtaposition refuses a product without * where it is likely to be a slip or is read in two ways.
func (c *cursor) checkJuxtaposition(plainDivisor bool) {
	if c.newline && c.depth == 0 && c.source[c.before-1] != '/' && c.language != latex && c.language != mathematica {
		c.fail(c.at, "expected a comma or an operator before this line: commas part the other polynomials")
	}
	if !plainDivisor {
		c.fail(c.at, "it is unclear how far the divisor reaches: write brackets or *")
	}
}

// factor reads an operand and its power, which in xy^2 belongs to y.
func (p *parser[V]) factor() V {
	at := p.at
	var leading []letters
	var value V
	switch {
	case p.language == singular && (p.kind == name || p.kind == number):
		value = p.singularMonomial()
	case p.kind == name:
		value, leading = p.lastFactor()
	default:
		value = p.operand()
	}
	if where := p.at; p.kind == '^' || p.kind == superscript {
		value = p.power(value, p.exponent(), where)
		if p.kind == '^' || p.kind == superscript {
			p.fail(p.at, "a power of a power needs brackets")
		}
	}
	return p.times(leading, value, at)
}

// lastFactor reads a name, and returns the value of its last factor and the factors before that.
func (p *parser[V]) lastFactor() (value V, leading []letters) {
	w := p.outline.words.find(p.text)
	if b := w.definition(p.at); b != nil {
		var known bool
		if value, known = p.defined[b]; !known {
			p.fail(p.at, "an exponent must be a number, not %s", p.describe())
		}
	} else {
		value, leading = p.raised(w.factors[len(w.factors)-1], p.at), w.factors[:len(w.factors)-1]
	}
	p.advance()
	return value, leading
}

func (p *parser[V]) raised(f letters, at int) V {
	if f.exponent == 1 {
		return p.variable(f.index, at)
	}
	return p.power(p.variable(f.index, at), ratio{f.exponent, 1}, at)
}

func (p *parser[V]) times(leading []letters, value V, at int) V {
	for _, f := range leading {
		value = p.multiply(p.raised(f, at), value, at)
	}
	return value
}

func (p *parser[V]) operand() (value V) {
	switch at := p.at; p.kind {
	case number:
		value = p.number(p.token)
		p.advance()
	case name:
		last, leading := p.lastFactor()
		value = p.times(leading, last, at)
	case '(', '[', '{':
		value = p.bracket()
	case radical:
		index, _ := strconv.ParseInt(p.text, 10, 64)
		p.advance()
		value = p.power(p.argument(), ratio{1, index}, at)
	case conversion:
		value = p.conversion()
	case fraction:
		p.advance()
		value = p.argument()
		value = p.multiply(value, p.power(p.argument(), ratio{-1, 1}, at), at)
	default:
		p.fail(p.at, "expected a number, a name or a bracket, not %s", p.describe())
	}
	return value
}

// conversion reads QQ(3) and OSCAR's QQ(3, 2).
func (p *parser[V]) conversion() V {
	p.advance()
	p.advance()
	value := p.sum()
	if at := p.at; p.kind == ',' && p.language == oscar {
		p.advance()
		value = p.multiply(value, p.power(p.sum(), ratio{-1, 1}, at), at)
	}
	if p.kind != ')' {
		p.fail(p.at, "expected an operator or \")\", not %s", p.describe())
	}
	p.advance()
	return value
}

// argument reads what a root or a fraction applies to. TeX takes one digit, as in \frac12.
func (p *parser[V]) argument() V {
	switch {
	case p.kind == radical || p.kind == fraction:
		p.fail(p.at, "expected a bracket, not %s", p.describe())
	case p.kind == number && p.language == latex && isDigit(p.text[0]):
		p.text, p.next = p.text[:1], p.at+1
	}
	return p.operand()
}

func (p *parser[V]) bracket() V {
	closing := closerOf(p.kind)
	p.depth++
	p.advance()
	value := p.sum()
	if p.kind != closing {
		p.fail(p.at, "expected an operator or %q, not %s", string(rune(closing)), p.describe())
	}
	p.depth--
	p.advance()
	return value
}
