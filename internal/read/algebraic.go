package read

// Cosines of rational multiples of π, roots of unity, and root(f, near): each is one root of a polynomial over Q.

import (
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// algebraicNumber is a root of an irreducible polynomial, or half of one.
type algebraicNumber struct {
	written string
	minimal intpoly.Poly
	root    bigcomplex.Complex // nearer to it than to its conjugates
	halved  bool
}

// maxNumbers bounds the different ones, each of which costs a factorisation.
const maxNumbers = 1000

func (o *outline) algebraicNumber(tk *task.Task, c *call) *algebraicNumber {
	text := c.compact()
	if n := o.numbers[text]; n != nil && !o.language.isScript() { // in a script its names may have changed
		return n
	}
	if o.enclosing > 1 || len(o.numbers) == maxNumbers {
		o.failLimit(c.from, "the input passes the limit of %d algebraic numbers, or of two inside one another", maxNumbers)
	}
	var n *algebraicNumber
	if c.does == nearestRoot {
		n = o.nearestRoot(tk, c)
	} else {
		n = o.circular(c, o.turns(tk, c))
	}
	n.written, o.numbers[text] = text, n
	return n
}

// inner expands an argument by itself, with names of its own.
func (o *outline) inner(tk *task.Task, argument phrase, declared []string) *Input {
	l := &listing{source: o.source, language: o.language, parts: []span{argument.span}, bindings: o.bindings, enclosing: o.enclosing + 1}
	in := expand(tk, l, Roles{Unknowns: declared}, rationals(tk))
	if len(in.polynomials) > 1 || len(in.divisors)+len(in.radicals) > 0 || slices.ContainsFunc(in.uses, func(u use) bool { return u != unused }) {
		argument.fail("expected a number or a polynomial, not %s", argument.quoted())
	}
	return in
}

var namesOfPi = []string{"pi", "Pi", "π"}

// turns returns the angle of a sine, a cosine or an exponential, as a part of the full circle.
func (o *outline) turns(tk *task.Task, c *call) *big.Rat {
	in := o.inner(tk, c.all("value")[0], namesOfPi)
	o.angles = true
	if len(in.polynomials) == 0 {
		return new(big.Rat)
	}
	exp, factor, single := in.field.split(in.polynomials[0])
	if single && c.does == exponential {
		unit, within := in.field.radical(numberfield.Integer(-1), 2)
		exp, factor, _ = in.field.split(in.polynomials[0])
		if within {
			factor = in.field.Quo(factor, unit)
		}
		single = within && hasGenerator(in.polynomials[0])
	}
	q, rational := factor.Rat()
	if !single || !rational || poly.Total(exp) != 1 || !slices.Contains(namesOfPi, in.variables[slices.Index(exp, 1)]) {
		multiple := "pi"
		if c.does == exponential {
			multiple += "*I"
		}
		c.fail("%s(…) is a function, and can be read only at a rational multiple of %s", c.name, multiple)
	}
	return q.Quo(q, big.NewRat(2, 1))
}

// circular returns exp(2πi·turns), or its real or imaginary part.
func (o *outline) circular(c *call, turns *big.Rat) *algebraicNumber {
	if c.does == sine {
		turns.Sub(big.NewRat(1, 4), turns)
	}
	// φ(n) is above n/6 for all n this small.
	if turns.Denom().Cmp(big.NewInt(12*MaxFieldDegree)) > 0 {
		o.failFieldDegree(c.from)
	}
	order := turns.Denom().Int64()
	sin, cos := math.Sincos(2 * math.Pi * float64(new(big.Int).Mod(turns.Num(), turns.Denom()).Int64()) / float64(order))
	n := &algebraicNumber{minimal: cyclotomic(int(order)), root: bigcomplex.New(big.NewFloat(cos), big.NewFloat(sin), guardBits)}
	if c.does != exponential && order > 2 {
		n.minimal, n.halved, n.root = folded(n.minimal), true, bigcomplex.New(big.NewFloat(2*cos), new(big.Float), guardBits)
	}
	return n
}

// folded returns the polynomial of z + 1/z from the palindromic one of z, through z^k + z^−k = w·(z^(k−1) + z^(1−k)) − (z^(k−2) + z^(2−k)).
func folded(p intpoly.Poly) intpoly.Poly {
	coefficients, half := p.Rats(big.NewInt(1)), p.Degree()/2
	sum, previous, current := poly.Constant(1, coefficients[half]), poly.Constant(1, big.NewRat(2, 1)), poly.Variable(1, 0)
	for k := 1; k <= half; k++ {
		if coefficients[half+k].Sign() != 0 {
			sum = poly.Sum(sum, poly.Scale(current, coefficients[half+k]))
		}
		previous, current = current, poly.Sum(current.Shift([]int32{1}), poly.Scale(previous, big.NewRat(-1, 1)))
	}
	return intpoly.FromRats(coefficientsOf(sum))
}

// coefficientsOf lists those of a polynomial in its first variable alone.
func coefficientsOf(p poly.Q) []*big.Rat {
	coefficients := slices.Repeat([]*big.Rat{new(big.Rat)}, p.DegreeIn(0)+1)
	for i, c := range p.Coefs {
		coefficients[p.Exp(i)[0]] = c
	}
	return coefficients
}

// point returns the value of a number that a root is near to.
func (o *outline) point(tk *task.Task, p phrase) bigcomplex.Complex {
	in := o.inner(tk, p, nil)
	if len(in.variables) > 0 {
		p.fail("expected a number such as -1.03 or 0.5 + 2*I, not %s", p.quoted())
	}
	if len(in.polynomials) == 0 {
		return bigcomplex.Rat(new(big.Rat), guardBits)
	}
	_, x, _ := in.field.split(in.polynomials[0])
	return in.field.value(x, guardBits/2)
}

func (o *outline) nearestRoot(tk *task.Task, c *call) *algebraicNumber {
	arguments := c.all("value")
	f, near := o.inner(tk, arguments[0], nil), o.point(tk, arguments[1])
	switch {
	case len(f.variables) != 1 || len(f.polynomials) == 0 || hasGenerator(f.polynomials[0]) || f.polynomials[0].Degree() == 0:
		arguments[0].fail("root(f, near) takes a polynomial in one name with rational coefficients, not %s", arguments[0].quoted())
	case f.polynomials[0].Degree() > 2*MaxFieldDegree:
		o.failLimit(c.from, "the degree of this polynomial passes the limit of %d", 2*MaxFieldDegree)
	}
	var roots []*algebraicNumber
	for _, factor := range numberfield.Rationals(tk).Factors(numberfield.RationalPoly(coefficientsOf(f.polynomials[0]))) {
		var coefficients []*big.Rat
		for _, x := range factor.Poly {
			q, _ := x.Rat()
			coefficients = append(coefficients, q)
		}
		minimal := intpoly.FromRats(coefficients)
		for _, root := range distinctRoots(tk, minimal, guardBits) {
			roots = append(roots, &algebraicNumber{minimal: minimal, root: root})
		}
	}
	distance := func(n *algebraicNumber) *big.Float {
		d := n.root.Sub(near)
		return d.Mul(d.Conjugate()).Re()
	}
	slices.SortStableFunc(roots, func(a, b *algebraicNumber) int { return distance(a).Cmp(distance(b)) })
	if len(roots) > 1 {
		second := bigcomplex.New(distance(roots[1]), new(big.Float), guardBits)
		if negligible(new(big.Float).Sub(second.Re(), distance(roots[0])), second) {
			arguments[1].fail("two roots are equally near to %s: give a nearer number, with I if the root is not real", arguments[1].quoted())
		}
	}
	return roots[0]
}

func (s source) failFieldDegree(at int) {
	s.failLimit(at, "the degree of the coefficients' field passes the limit of %d", MaxFieldDegree)
}

// find returns an algebraic number as an element of the field, which grows unless it would pass its limit.
func (t *tower) find(n *algebraicNumber) (value numberfield.Element, within bool) {
	if value, known := t.known[n]; known {
		return value, true
	}
	if i := slices.IndexFunc(t.numbers, func(a adjoined) bool { return a.number == n }); i >= 0 {
		return t.numbers[i].value, true
	}
	if n.minimal.Degree()*t.Degree() > maxNormDegree {
		return value, false
	}
	conjugates := distinctRoots(t.tk, n.minimal, guardBits)
	own := nearest(conjugates, n.root)
	larger, value := t.withRootOf(numberfield.RationalPoly(n.minimal.Rats(big.NewInt(1))), func(larger *tower, root numberfield.Element) bool {
		return len(conjugates) == 1 || nearest(conjugates, larger.value(root, conjugates[0].Precision()-guardBits/2)) == own
	})
	if larger == nil {
		return value, false
	}
	if n.halved {
		value = larger.Quo(value, numberfield.Integer(2))
	}
	if larger.Degree() > t.Degree() {
		larger.numbers[len(larger.numbers)-1] = adjoined{number: n, value: value}
		*t = *larger
	}
	t.known[n] = value
	return value, true
}
