package read

// Lists, matrices and ideals as values, and what the operators do to them.

import (
	"slices"

	"github.com/tropos/tropos/internal/read/construct"
)

// shape is what sort of thing a value is.
type shape uint8

const (
	aPolynomial shape = iota // or an equation, which stands for the difference of its sides
	aList
	aMatrix
	anIdeal
	aReport // anything that is not followed
)

func (s shape) String() string {
	return [...]string{"a polynomial", "a list", "a matrix", "an ideal", "no polynomial"}[s]
}

// value is a polynomial, unless it has a table.
type value[V any] struct {
	scalar   V
	table    *table[V]
	variable int // one more than its place in the vocabulary, if it is just a variable
}

// table is a matrix, or else has one row.
type table[V any] struct {
	construct.Matrix[V]
	shape     shape
	variables []int // if its entries are just those
	unordered bool  // its own language may list the entries in another order
}

func oneRow[V any](s shape, entries []V) value[V] {
	return value[V]{table: &table[V]{Matrix: construct.Matrix[V]{Rows: 1, Columns: len(entries), Entries: entries}, shape: s}}
}

// generated returns an ideal whose generators may be listed in another order.
func generated[V any](entries []V) value[V] {
	ideal := oneRow(anIdeal, entries)
	ideal.table.unordered = true
	return ideal
}

func matrix[V any](m construct.Matrix[V]) value[V] {
	return value[V]{table: &table[V]{Matrix: m, shape: aMatrix}}
}

func (x value[V]) shape() shape {
	if x.table == nil {
		return aPolynomial
	}
	return x.table.shape
}

func (x value[V]) entries() []V {
	if x.table == nil {
		return []V{x.scalar}
	}
	return x.table.Entries
}

// maxOperations bounds the sums and products that tables and constructors take in one pass.
const maxOperations = 2_000_000

// arithmetic is an algebra as a [construct.Ring], at one place in the text.
type arithmetic[V any] struct {
	*parser[V]
	at int
}

func (a arithmetic[V]) Whole(n int) V     { return a.whole(int64(n), a.at) }
func (a arithmetic[V]) IsZero(x V) bool   { return a.isZero(x) }
func (a arithmetic[V]) Negate(x V) V      { return a.negate(x) }
func (a arithmetic[V]) Multiply(x, y V) V { return a.multiply(x, y, a.at) }

func (a arithmetic[V]) Sum(terms []V) V {
	a.tk.Poll()
	if len(terms) == 0 {
		return a.Whole(0)
	}
	sum := terms[0]
	for _, term := range terms[1:] {
		sum = a.add(sum, term, a.at)
	}
	return a.weighed(a.total(sum), a.at)
}

func (a arithmetic[V]) Spend(operations float64) {
	if a.operations += operations; a.operations > maxOperations {
		a.failLimit(a.at, "building this passes the limit of %d operations", maxOperations)
	}
}

func (p *parser[V]) ring(at int) construct.Ring[V] { return arithmetic[V]{p, at} }

// gather makes one table of several values. Lists of one length are the rows of a matrix.
func (p *parser[V]) gather(s shape, values []value[V], at int) value[V] {
	t := &table[V]{shape: s}
	rows := s == aList && len(values) > 0
	for _, x := range values {
		p.ring(at).Spend(float64(len(x.entries())) / 4)
		t.Entries, rows = append(t.Entries, x.entries()...), rows && x.shape() == aList
		if x.variable > 0 {
			t.variables = append(t.variables, x.variable-1)
		} else if x.table != nil {
			t.variables, t.unordered = append(t.variables, x.table.variables...), t.unordered || x.table.unordered
		}
	}
	t.Rows, t.Columns = 1, len(t.Entries)
	if len(t.variables) < len(t.Entries) {
		t.variables = nil
	}
	if rows && !slices.ContainsFunc(values, func(x value[V]) bool { return x.table.Columns != values[0].table.Columns }) {
		t.shape, t.Rows, t.Columns = aMatrix, len(values), values[0].table.Columns
	}
	return value[V]{table: t}
}

// each applies a function to every entry.
func (p *parser[V]) each(x value[V], at int, f func(i int, entry V) V) value[V] {
	if x.table == nil {
		return value[V]{scalar: f(0, x.scalar)}
	}
	p.ring(at).Spend(float64(len(x.table.Entries)))
	t := *x.table
	t.Entries, t.variables = make([]V, len(t.Entries)), nil
	for i, entry := range x.table.Entries {
		t.Entries[i] = f(i, entry)
	}
	return value[V]{table: &t}
}

func (p *parser[V]) negated(x value[V]) value[V] {
	if x.table == nil {
		return value[V]{scalar: p.negate(x.scalar)}
	}
	return p.each(x, p.before, func(_ int, entry V) V { return p.negate(entry) })
}

// entrywise pairs the entries of two tables of one size, or a polynomial with each entry.
func (p *parser[V]) entrywise(x, y value[V], at int, f func(x, y V) V) value[V] {
	switch {
	case x.table == nil:
		return p.each(y, at, func(_ int, entry V) V { return f(x.scalar, entry) })
	case y.table == nil:
		return p.each(x, at, func(_ int, entry V) V { return f(entry, y.scalar) })
	case x.shape() != y.shape() || x.table.Rows != y.table.Rows || x.table.Columns != y.table.Columns:
		p.fail(at, "the two sides differ in size")
	}
	return p.each(x, at, func(i int, entry V) V { return f(entry, y.table.Entries[i]) })
}

func (p *parser[V]) failOperands(operation string, x, y value[V], at int) {
	p.fail(at, "the %s of %v and %v cannot be followed%s", operation, x.shape(), y.shape(), p.language.suffix())
}

// equated returns the difference of an equation's sides. Between tables it is an ideal.
func (p *parser[V]) equated(x, y value[V], at int) value[V] {
	if x.shape() == anIdeal && (y.table != nil || !p.isZero(y.scalar)) || y.shape() == anIdeal {
		p.failOperands("equation", x, y, at)
	}
	difference := p.entrywise(x, y, at, func(x, y V) V { return p.total(p.add(x, p.negate(y), at)) })
	if difference.table != nil {
		difference.table.shape = anIdeal
	}
	return difference
}

// tableSum adds where a side is a table.
func (p *parser[V]) tableSum(x, y value[V], subtracts bool, at int) value[V] {
	vectors := p.language == native || p.language == maple || p.language.isJulia()
	switch larger := max(x.shape(), y.shape()); {
	case larger == anIdeal && !subtracts && p.language != native && x.shape() != aMatrix && y.shape() != aMatrix:
		return generated(p.gather(anIdeal, []value[V]{x, y}, at).entries())
	case larger != anIdeal && p.language == mathematica, x.shape() == y.shape() && (larger == aMatrix || larger == aList && vectors):
		return p.entrywise(x, y, at, func(x, y V) V { return p.total(p.add(x, y, at)) })
	}
	p.failOperands("sum", x, y, at)
	return x
}

func (p *parser[V]) multiplied(x, y value[V], at int) value[V] {
	if x.table == nil && y.table == nil {
		return value[V]{scalar: p.multiply(x.scalar, y.scalar, at)}
	}
	r, larger := p.ring(at), max(x.shape(), y.shape())
	scales := (x.table == nil || y.table == nil) && (larger != aList || p.language != sage) // Python repeats a list
	switch {
	case scales, p.language == mathematica && larger != anIdeal:
		return p.entrywise(x, y, at, r.Multiply)
	case x.shape() == anIdeal && y.shape() == anIdeal:
		return generated(construct.Product(r, x.table.Transposed(), y.table.Matrix).Entries)
	case x.shape() != aMatrix || y.shape() != aMatrix && (y.shape() != aList || p.language == sage) || p.language == maple:
		p.failOperands("product", x, y, at)
	}
	return p.matrixProduct(x, y, at)
}

// matrixProduct takes a list for a row on the left, and for a column on the right.
func (p *parser[V]) matrixProduct(x, y value[V], at int) value[V] {
	if x.table == nil || y.table == nil || max(x.shape(), y.shape()) == anIdeal {
		p.failOperands("product", x, y, at)
	}
	right := y.table.Matrix
	if y.shape() == aList {
		right = right.Transposed()
	}
	if x.table.Columns != right.Rows {
		p.fail(at, "the left factor has %d columns, and the right one %d rows", x.table.Columns, right.Rows)
	}
	switch product := construct.Product(p.ring(at), x.table.Matrix, right); {
	case x.shape() == aList && y.shape() == aList:
		return value[V]{scalar: product.Entries[0]}
	case x.shape() == aList || y.shape() == aList:
		return oneRow(aList, product.Entries)
	default:
		return matrix(product)
	}
}

func (p *parser[V]) raisedTo(x value[V], k ratio, at int) value[V] {
	switch {
	case x.table == nil:
		return value[V]{scalar: p.power(x.scalar, k, at)}
	case p.language == mathematica && x.shape() != anIdeal:
		return p.each(x, at, func(_ int, entry V) V { return p.power(entry, k, at) })
	case k.denominator > 1 || k.numerator < 1 || x.shape() == aList:
		p.fail(at, "this power of %v cannot be followed", x.shape())
	case x.shape() == anIdeal:
		return generated(construct.Monomials(p.ring(at), x.entries(), int(k.numerator)))
	}
	power := x
	for range k.numerator - 1 {
		p.ring(at).Spend(1)
		power = p.matrixProduct(power, x, at)
	}
	return power
}
