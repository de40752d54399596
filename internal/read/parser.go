package read

import (
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/run/task"
)

// algebra gives polynomials their values. Offsets are for messages.
type algebra[V any] interface {
	number(t token) V
	algebraic(n *algebraicNumber, at int) V
	// variable takes a place in the vocabulary, or imaginaryUnit or declaredGenerator.
	variable(index, at int) V
	negate(x V) V
	// add may leave the sum unfinished until total is called.
	add(sum, term V, at int) V
	total(sum V) V
	multiply(x, y V, at int) V
	power(x V, k ratio, at int) V
	derive(x V, variable, at int) V
	// weighed returns a sum that a constructor has made, unless it passes a limit.
	weighed(x V, at int) V
	// A value is 0 if isZero, and only if mayBeZero.
	isZero(x V) bool
	mayBeZero(x V) bool
}

// ratio is an exponent in lowest terms.
type ratio struct{ numerator, denominator int64 }

// cursor is the place in the text, which the parser of an exponent shares with that of its polynomial.
type cursor struct {
	lexer
	outline    *outline
	tk         *task.Task
	depth      int
	spaced     bool // spaces and line ends part the entries, as in Julia's matrices
	deriving   bool // this is an argument of a derivative
	operations float64
}

// goesOn reports whether the current token belongs to the polynomial before it.
func (c *cursor) goesOn() bool {
	if c.spaced && c.at > c.before {
		return !c.newline && (strings.IndexByte("*/^=", byte(c.kind)) >= 0 || (c.kind == '+' || c.kind == '-') && c.byteAt(c.next) <= ' ')
	}
	return !c.newline || c.depth > 0 || c.outline.separated || strings.IndexByte("+*/^=", byte(c.kind)) >= 0
}

type parser[V any] struct {
	*cursor
	algebra[V]
	defined map[*binding]value[V]
}

// parse hands each polynomial of the system and its offset to visit, and those of each definition to keep.
func parse[V any](tk *task.Task, o *outline, a algebra[V], keep, visit func(x V, at int)) {
	p := &parser[V]{&cursor{outline: o, tk: tk}, a, map[*binding]value[V]{}}
	for _, b := range o.needed {
		p.defined[b] = p.definition(b)
		for _, x := range p.defined[b].entries() {
			keep(x, b.value.from)
		}
	}
	for _, part := range o.parts {
		for p.lexer = o.lex(part); p.kind != end; {
			tk.Poll()
			if p.kind == ',' || p.kind == ';' {
				p.advance()
				continue
			}
			p.equations(visit)
			p.finishPolynomial()
		}
	}
}

// definition reads the value of a name, which may be a list without brackets.
func (p *parser[V]) definition(b *binding) value[V] {
	p.lexer = p.outline.lexAsOf(b.value, b.asOf)
	at, values := p.at, p.elements(end)
	switch single := len(values) == 1; {
	case b.shape == aMatrix && p.language == singular && (!single || values[0].shape() != aMatrix):
		return p.filled(p.gather(anIdeal, values, at), b.size, at)
	case b.size != nil && (values[0].table.Rows != b.size[0] || values[0].table.Columns != b.size[1]):
		p.fail(at, "a matrix that changes its size cannot be followed")
	case b.shape == anIdeal:
		return p.gather(anIdeal, values, at)
	case single:
		return values[0]
	}
	return p.gather(aList, values, at)
}

// elements reads values with commas between them, up to a closing token.
func (p *parser[V]) elements(closing kind) (values []value[V]) {
	for p.kind != closing {
		x := p.sum()
		if at := p.at; p.kind == '=' && p.language.isScript() {
			p.advance()
			x = p.equated(x, p.sum(), at)
		}
		values = append(values, x)
		if p.kind == ',' {
			p.advance()
		} else if p.kind != closing {
			p.failOperator(closing)
		}
	}
	return values
}

func (c *cursor) failOperator(closing kind) {
	if closing == end {
		c.fail(c.at, "expected an operator, not %s", c.describe())
	}
	c.fail(c.at, "expected an operator or %q, not %s", string(rune(closing)), c.describe())
}

// equations reads a polynomial, an ideal or an equation, and in LaTeX a chain of equations.
func (p *parser[V]) equations(visit func(x V, at int)) {
	start := p.at
	emit := func(x value[V]) {
		if x.table == nil {
			visit(x.scalar, start)
			return
		}
		if x.shape() != anIdeal && p.language == native {
			p.fail(start, "this is %v, and no system: write minors(k, …) or det(…) round a matrix, or = 0 after it", x.shape())
		}
		visit(p.whole(0, start), start) // an ideal may have no generator
		for _, entry := range x.table.Entries {
			visit(entry, start)
		}
	}
	left := p.sum()
	if p.kind != '=' {
		emit(left)
	}
	for more := p.kind == '='; more; more = p.kind == '=' && p.language == latex {
		at := p.at
		p.advance()
		right := p.sum()
		if left.variable > 0 && right.table != nil && p.language == native {
			p.fail(start, "only a matrix can be given a name: write the other side alone")
		}
		emit(p.equated(left, right, at))
		left = right
	}
}

func (c *cursor) finishPolynomial() {
	if c.kind == '.' { // a sentence's full stop
		if c.advance(); c.kind != end && (!c.newline || c.language.isScript()) {
			c.fail(c.before-1, "expected an operator, not \".\"")
		}
	}
	if c.kind != end && c.kind != ',' && c.kind != ';' && c.goesOn() {
		c.failOperator(end)
	}
}

func (p *parser[V]) sum() value[V] {
	x := p.product()
	if p.kind != '+' && p.kind != '-' {
		return x
	}
	for (p.kind == '+' || p.kind == '-') && p.goesOn() {
		p.tk.Poll()
		at, subtracts := p.at, p.kind == '-'
		if term := p.product(); x.table == nil && term.table == nil {
			x = value[V]{scalar: p.add(x.scalar, term.scalar, at)}
		} else {
			x = p.tableSum(p.finished(x), term, subtracts, at)
		}
	}
	return p.finished(x)
}

func (p *parser[V]) finished(x value[V]) value[V] {
	if x.table == nil {
		x.scalar = p.total(x.scalar)
	}
	return x
}

func (c *cursor) signs() (negative bool) {
	for ; c.kind == '+' || c.kind == '-'; c.advance() {
		negative = negative != (c.kind == '-')
	}
	return negative
}

func (p *parser[V]) product() value[V] {
	negative := p.signs()
	start := p.at
	x := p.factor()
	for plainDivisor := true; p.goesOn(); {
		operator, at := p.kind, p.at
		switch operator {
		case '*', '/':
			p.advance()
			negative = negative != p.signs()
		case name, radical, fraction, '(', '[', '{':
			p.checkJuxtaposition(plainDivisor)
		default:
			return p.signed(x, negative)
		}
		plainDivisor = operator != '/' || p.plainDivisor()
		operand := p.factor()
		if operator == '/' {
			p.checkDivision(x, start, at)
			operand = p.raisedTo(operand, ratio{-1, 1}, at)
		} else if operand.table != nil && operator != '*' && p.language != mathematica && operator != name {
			p.fail(at, "an entry of a list, or a product with one, cannot be followed: write *")
		}
		if x.table != nil && operator == '[' {
			p.fail(at, "an entry of %v cannot be followed: write the polynomial out", x.shape())
		}
		x = p.multiplied(x, operand, at)
	}
	return p.signed(x, negative)
}

func (p *parser[V]) checkDivision(dividend value[V], start, slash int) {
	if dividend.shape() == anIdeal {
		p.fail(slash, "the quotient of an ideal cannot be followed")
	}
	p.checkIntegerDivision(start, slash)
}

// plainDivisor reports whether a factor that follows this divisor without a * is sure to multiply.
func (c *cursor) plainDivisor() bool {
	if c.kind == name && c.language != singular && c.outline.applied[c.at] == nil {
		c.checkJuxtaposition(len(c.outline.words.find(c.text).factors) <= 1)
	}
	// Julia and Macaulay2 read 1/2x as 1/(2x).
	return c.language == mathematica || c.kind == number && !c.language.isJulia() && c.language != macaulay2
}

func (p *parser[V]) signed(x value[V], negative bool) value[V] {
	if negative {
		return p.negated(x)
	}
	return x
}

// checkJuxtaposition refuses a product without * where it is likely to be a slip or is read in two ways.
func (c *cursor) checkJuxtaposition(plainDivisor bool) {
	if c.newline && c.depth == 0 && c.source[c.before-1] != '/' && c.language != latex && c.language != mathematica {
		c.fail(c.at, "expected a comma or an operator before this line: commas part the other polynomials")
	}
	if !plainDivisor {
		c.fail(c.at, "it is unclear how far the divisor reaches: write brackets or *")
	}
	if c.kind == '[' && c.language.isScript() {
		c.fail(c.at, "an entry of a list cannot be followed: write the polynomial out")
	}
}

// factor reads an operand and its power, which in xy^2 belongs to y.
func (p *parser[V]) factor() value[V] {
	at := p.at
	var leading []letters
	var x value[V]
	switch {
	case p.language == singular && (p.kind == name || p.kind == number):
		x = p.singularMonomial()
	case p.kind == name:
		x, leading = p.lastFactor()
	default:
		x = p.operand()
	}
	if where := p.at; p.kind == '^' || p.kind == superscript {
		x = p.raisedTo(x, p.exponent(), where)
		if p.kind == '^' || p.kind == superscript {
			p.fail(p.at, "a power of a power needs brackets")
		}
	}
	for x.table != nil && p.kind == '.' && (p.language == mathematica || p.language == maple) {
		where := p.at
		p.advance()
		x = p.matrixProduct(x, p.operand(), where)
		if p.kind == '^' {
			p.fail(p.at, "a power in a product of matrices needs brackets")
		}
	}
	return p.times(leading, x, at)
}

func (p *parser[V]) whole(n int64, at int) V {
	if n < 0 {
		return p.negate(p.whole(-n, at))
	}
	return p.number(token{kind: number, at: at, text: strconv.FormatInt(n, 10)})
}
