package read

// What is Singular's own: typed declarations, and monomials that bind tighter than any operator. See its manual's
// "Rings and orderings" and "Miscellaneous oddities".

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/run/lazy"
)

const singularTypes = "ring qring ideal poly number int bigint def list matrix intvec intmat bigintmat string map module vector link fan cone polytope resolution"

// singularStatement reports whether it has dealt with a statement.
func (s *script) singularStatement(p phrase) bool {
	if s.source[p.from] == '<' {
		p.fail("reading another file with < cannot be followed")
	}
	target, value, assigns := p.cut("=")
	if strings.HasPrefix(value.String(), "=") {
		return false
	}
	word, name := target.word()
	typed := isOneOf(word.key(), singularTypes) && !name.empty() && isLetter(s.source[name.from])
	old := s.lookup(word)
	switch {
	case !typed && !assigns:
		return false
	case target.key() == "minpoly":
		s.setMinimalPolynomial(p, value)
	case !typed && old != nil && old.shape == anIdeal:
		s.assignIdeal(word, name, value, old.list)
	case !typed && old != nil && old.shape == aMatrix && name.empty():
		s.assignMatrix(word, old.size, value)
	case !typed && old != nil && old.shape == aReport && old.ring == nil && !old.integer:
		s.declare("list", word, value)
	case !typed:
		if isOneOf(target.key(), "degbound multbound noether") {
			target.fail("%s cannot be followed, and changes the ideal", target.quoted())
		}
		return false
	default:
		s.declare(word.key(), name, value)
	}
	return true
}

func (s *script) declare(kind string, name, value phrase) {
	s.checkSingle(value)
	switch {
	case kind == "ring" || kind == "qring":
		r := &ring{at: name.from, variables: s.current.variables, unfit: "a qring cannot be followed: add its relations to the ideal"}
		if kind == "ring" {
			r = s.singularRing(name, value)
		}
		s.bind(name.mustName(), &binding{meaning: report, from: value.to, ring: r})
		s.enter(r, value.to)
	case kind == "ideal" && value.empty():
		for _, each := range name.names() {
			s.bind(each, &binding{from: name.to, meaning: meaning{anIdeal, &generators{ring: s.current, ideal: true, indexed: 1}}})
		}
	case kind == "ideal":
		s.assignIdeal(name, name.after(name.to), value, nil)
	case kind == "matrix":
		stem, size := name.word()
		var sizes []int
		for axis := range s.phrase(span{size.from + min(1, size.to-size.from), size.to}).split("[]") {
			sizes = append(sizes, s.integer(axis))
		}
		if len(sizes) != 0 && len(sizes) != 2 {
			name.fail("expected a matrix such as m[2][3], not %s", name.quoted())
		}
		s.assignMatrix(stem, sizes, value)
	case value.empty():
		for _, each := range name.entries() {
			if stem, _ := each.word(); !isOneOf(kind, "poly def number") {
				s.bind(stem.mustName(), &binding{meaning: report, from: name.to, integer: isOneOf(kind, "int bigint")})
			}
		}
	case isOneOf(kind, "poly def int bigint number"):
		s.assign(name, value)
		if bindings := s.bindings[name.name()]; bindings != nil && kind != "poly" && kind != "def" {
			bindings[len(bindings)-1].integer = kind != "number"
			delete(s.named, name.name())
		}
	default:
		for entry := range value.split(",") {
			s.inspect(entry)
		}
		stem, _ := name.word()
		s.bindValue(stem.mustName(), value, report)
	}
}

func (s *script) assignMatrix(name phrase, size []int, value phrase) {
	s.checkSingle(value)
	s.collect(new(generators), value)
	s.bindValue(name.mustName(), value, meaning{shape: aMatrix}).size = size
}

// assignIdeal reads i = f, g and, for an ideal that is filled in order, i[2] = g.
func (s *script) assignIdeal(name, index, value phrase, old *generators) {
	list := &generators{ring: s.current, ideal: true}
	if inside, ok := index.enclosed("("); ok { // the name i(1)
		name.to, index = index.to, inside.after(inside.to)
	}
	if !index.empty() {
		if inside, _ := index.enclosed("["); old.indexed == 0 || s.digits(inside) != strconv.Itoa(old.indexed) {
			name.fail("a change to one entry of %s cannot be followed: write the ideal out", name)
		}
		list.items, list.indexed = []item{{list: old}}, old.indexed+1
	}
	s.checkSingle(value)
	s.collect(list, value)
	if len(list.items) == 1 && list.items[0].list != nil {
		list.consumed = list.items[0].list.consumed
	}
	if b := s.bindValue(name.mustName(), value, meaning{anIdeal, list}); !index.empty() {
		b.value = span{}
	}
	s.events = append(s.events, event{list: list, name: name.name(), at: name.from})
}

func (s *script) setMinimalPolynomial(p, value phrase) {
	r := s.current
	if len(r.coefficients) != 1 {
		p.fail("minpoly needs a ring with one parameter")
	}
	r.at, r.generator, r.minimal = p.from, r.coefficients[0], s.minimal(value, r.coefficients)
	r.coefficients, r.fractions = nil, false
}

var localOrdering = lazy.Regexp(`\b(ls|ds|Ds|ws|Ws|rs)\b`)

// singularRing reads "0, (x, y), dp" and "QQ[x, y]". The ordering does not change the ideal.
func (s *script) singularRing(name, value phrase) *ring {
	if value.empty() {
		return &ring{at: name.from, variables: []string{"x", "y", "z"}, prime: 32003}
	}
	parts := value.entries()
	if head, opener, inside := value.lastGroup(); opener == '[' && len(parts) == 1 {
		parts = []phrase{head, inside}
	}
	if len(parts) < 2 {
		return unfit(value)
	}
	r := &ring{at: value.from, variables: s.singularNames(parts[1])}
	field := parts[0].unwrapped().entries()
	if len(field) == 0 {
		return unfit(value)
	}
	if len(parts) > 2 && localOrdering().MatchString(string(s.source[parts[2].from:value.to])) {
		s.note(parts[2].from, "this ordering is local, and is not used: the ideal is read in the polynomial ring")
	}
	switch first := field[0].key(); {
	case first == "real" || first == "complex":
		if last := field[len(field)-1]; first == "complex" {
			r.generator = "i"
			if len(field) > 1 && last.name() != "" {
				r.generator = last.name()
			}
		}
		return r
	case first == "integer" || first == "zz":
		r.unfit = "its coefficients are integers, which are no field: write 0 if the rationals are meant"
	case strings.HasPrefix(first, "zz/"):
		_, prime, _ := field[0].cut("/")
		r.setPrime(s.digits(prime))
	case first != "qq":
		r.setPrime(s.digits(field[0]))
	}
	for _, parameter := range field[1:] {
		if r.unfit == "" {
			r.coefficients, r.fractions = slices.Concat(r.coefficients, s.singularNames(parameter)), true
		}
	}
	return r
}

// singularNames reads x, y(1..3), z(1..2)(1..2).
func (s *script) singularNames(p phrase) (names []string) {
	for _, entry := range p.unwrapped().entries() {
		stem, rest := entry.word()
		var ranges [][2]int
		for !rest.empty() && s.source[rest.from] == '(' {
			closing := rest.skipGroup(rest.from)
			for _, axis := range s.phrase(span{rest.from + 1, closing}).entries() {
				low, high, found := axis.cut(".")
				high = high.after(high.from + 1)
				if !found {
					high = low
				}
				ranges = append(ranges, [2]int{s.integer(low), s.integer(high)})
			}
			rest = rest.after(closing + 1)
		}
		if !rest.empty() || ranges == nil {
			names = append(names, entry.mustName())
		} else {
			names = append(names, indexed(entry, stem.mustName()+"_", "_", ranges)...)
		}
		if len(names) > MaxVariables {
			entry.fail("the names pass the limit of %d variables", MaxVariables)
		}
	}
	return names
}

// singularMonomial reads 3/2x2y as one operand, so that 2xy^2 is (2xy)^2.
func (p *parser[V]) singularMonomial() value[V] {
	at, wasNumber := p.at, p.kind == number
	x := p.operand()
	if wasNumber && p.kind == '/' && p.at == p.before && isDigit(p.byteAt(p.next)) {
		slash := p.at
		p.advance()
		x = p.multiplied(x, p.raisedTo(p.operand(), ratio{-1, 1}, slash), slash)
	}
	if wasNumber && p.kind == name && p.at == p.before {
		x = p.multiplied(x, p.operand(), at)
	}
	return x
}

// checkIntegerDivision refuses 3 / 2, which in Singular is 1, for a product from start to the current token.
func (c *cursor) checkIntegerDivision(start, slash int) {
	if c.language != singular {
		return
	}
	for i := start; i < c.before; i++ {
		switch b := c.body[i]; {
		case isLetter(b) || b > 0xc2:
			n := nameLength(c.body[i:])
			if bound := lastBefore(c.outline.bindings[c.body[i:i+n]], i); bound == nil || !bound.integer {
				return
			}
			i += n - 1
		case b == '/' && i > start && isDigit(c.body[i-1]) && isDigit(c.byteAt(i+1)):
			return
		}
	}
	c.fail(slash, "Singular drops the remainder when it divides integers like this: write a fraction as 3/2, without spaces or brackets")
}
