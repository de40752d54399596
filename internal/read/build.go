package read

// What the functions of the table compute.

import (
	"slices"

	"github.com/tropos/tropos/internal/read/construct"
)

// called evaluates the call that starts at the current token, and moves past it.
func (p *parser[V]) called(c *call) value[V] {
	outer, spaced, deriving := p.lexer, p.spaced, p.deriving
	p.depth, p.spaced = p.depth+1, false
	p.deriving = deriving || c.does == derivative || c.does == jacobian
	var values []value[V]
	for _, a := range c.arguments {
		if c.number == nil && (a.meaning == "value" || a.meaning == "values") {
			p.lexer = p.outline.lexAsOf(a.span, outer.asOf)
			values = append(values, p.elements(end)...)
		}
	}
	p.lexer, p.depth, p.spaced, p.deriving = outer, p.depth-1, spaced, deriving
	p.next = c.to
	p.advance()
	if len(values) != len(c.all("value")) && c.number == nil && !c.has("values") {
		c.fail("an argument of %s(…) is a list without brackets", c.name)
	}
	return p.build(c, values)
}

func (p *parser[V]) build(c *call, values []value[V]) value[V] {
	switch at := c.from; c.does {
	case cosine, sine, exponential, nearestRoot:
		return value[V]{scalar: p.algebraic(c.number, at)}
	case same:
		return values[0]
	case quotientOf:
		return p.multiplied(values[0], p.raisedTo(values[1], ratio{-1, 1}, at), at)
	case difference:
		return p.equated(values[0], values[1], at)
	case idealOf:
		return p.gather(anIdeal, values, at)
	case listOf:
		list := p.gather(anIdeal, values, at)
		list.table.shape = aList
		return list
	case derivative, derivativeBy, gradient, jacob, jacobian, jacobianByColumns:
		return p.derivatives(c, values)
	case determinant, minors, minorsInRows, pfaffians, transpose, matrixOf:
		return p.ofMatrix(c, values[0])
	case identity:
		n := c.wholes()[0]
		p.ring(at).Spend(float64(n) * float64(n))
		return matrix(construct.Tabulate(n, n, func(i, j int) V { return p.whole(int64(1-min(1, max(i-j, j-i))), at) }))
	}
	return p.ofVariables(c)
}

// wholes returns the arguments that are sizes.
func (c *call) wholes() (sizes []int) {
	arguments := c.all("whole")
	for _, size := range c.all("size") {
		inside, _ := size.enclosed("{")
		arguments = append(arguments, inside.entries()...)
	}
	for _, a := range arguments {
		sizes = append(sizes, c.l.integer(a))
	}
	return sizes
}

func (p *parser[V]) ofMatrix(c *call, x value[V]) value[V] {
	r, sizes := p.ring(c.from), c.wholes()
	if c.does == matrixOf && x.shape() != aMatrix {
		x = p.filled(x, sizes, c.from)
	}
	if x.shape() != aMatrix || len(x.entries()) == 0 {
		c.fail("%s(…) takes a matrix, with rows of one length, and this is %v", c.name, x.shape())
	}
	m := x.table.Matrix
	if (c.does == determinant || c.does == pfaffians || c.does == minorsInRows && sizes == nil) && m.Rows != m.Columns {
		c.fail("%s(…) takes a square matrix, and this one is %d by %d", c.name, m.Rows, m.Columns)
	}
	switch c.does {
	case determinant:
		return value[V]{scalar: construct.Determinant(r, m)}
	case minors:
		return generated(construct.Minors(r, m, sizes[0]))
	case minorsInRows:
		k := append(sizes, m.Rows-1)[0]
		all := construct.Minors(r, m, k)
		return matrix(construct.Matrix[V]{Rows: int(construct.Binomial(m.Rows, k)) * min(1, len(all)), Columns: int(construct.Binomial(m.Columns, k)) * min(1, len(all)), Entries: all})
	case pfaffians:
		p.checkSkew(c, m, sizes[0])
		return generated(construct.Pfaffians(r, m, sizes[0]))
	case transpose:
		r.Spend(float64(len(m.Entries)))
		return matrix(m.Transposed())
	}
	if sizes != nil && (sizes[0] != m.Rows || sizes[1] != m.Columns) {
		c.fail("this matrix is %d by %d, and not %d by %d", m.Rows, m.Columns, sizes[0], sizes[1])
	}
	return x
}

// filled returns the matrix of a given size with a list's entries, row by row. Singular pads them with zeros, and makes
// one row if no size is given.
func (p *parser[V]) filled(x value[V], sizes []int, at int) value[V] {
	entries := x.entries()
	if sizes == nil && p.language == singular {
		sizes = []int{1, len(entries)}
	}
	switch {
	case sizes == nil:
		return x
	case x.table != nil && x.table.unordered && sizes[0] > 1:
		p.fail(at, "the order of these entries cannot be followed: write the matrix out")
	case len(entries) > sizes[0]*sizes[1] || len(entries) < sizes[0]*sizes[1] && p.language != singular:
		p.fail(at, "a matrix of %d by %d cannot have %d entries", sizes[0], sizes[1], len(entries))
	}
	p.ring(at).Spend(float64(sizes[0]) * float64(sizes[1]))
	entries = slices.Concat(entries, slices.Repeat([]V{p.whole(0, at)}, sizes[0]*sizes[1]-len(entries)))
	return matrix(construct.Matrix[V]{Rows: sizes[0], Columns: sizes[1], Entries: entries})
}

func (p *parser[V]) checkSkew(c *call, m construct.Matrix[V], size int) {
	if size%2 == 1 {
		c.fail("a Pfaffian has an even size, not %d", size)
	}
	for i := range m.Rows {
		for j := range i + 1 {
			if !p.mayBeZero(p.total(p.add(m.At(i, j), m.At(j, i), c.from))) {
				c.fail("%s(…) takes a skew-symmetric matrix, and this one is not, in row %d and column %d", c.name, i+1, j+1)
			}
		}
	}
}

func (p *parser[V]) derivatives(c *call, values []value[V]) value[V] {
	if c.does == derivativeBy {
		slices.Reverse(values)
	}
	f, variables := values[0], p.variablesOf(c, values[1:])
	if len(values) > 1 && values[1].table == nil && (c.does == derivative || c.does == derivativeBy) {
		return p.each(f, c.from, func(_ int, entry V) V { return p.derive(entry, variables[0], c.from) })
	}
	// Mathematica's D[f, {x, y}] is a higher derivative, and D[f, {{x, y}}] the gradient.
	if c.does == derivativeBy || f.table != nil && (f.table.Rows > 1 || c.does == gradient) || c.does == derivative && (p.language == mathematica) != (values[1].shape() == aMatrix) ||
		c.does == derivative && p.language != mathematica && p.language != homotopy {
		c.fail("%s(…) cannot be followed with these arguments", c.name)
	}
	entries := f.entries()
	p.ring(c.from).Spend(float64(len(entries)) * float64(len(variables)))
	m := construct.Tabulate(len(entries), len(variables), func(i, j int) V { return p.derive(entries[i], variables[j], c.from) })
	switch {
	case c.does == jacobianByColumns:
		return matrix(m.Transposed())
	case c.does == jacobian || f.table != nil:
		return matrix(m)
	case p.language == mathematica || p.language == homotopy || c.name.key() == "gradient":
		return oneRow(aList, m.Entries)
	}
	return oneRow(anIdeal, m.Entries)
}

// variablesOf returns those that a call differentiates by: the ones that it is given, or else the unknowns.
func (p *parser[V]) variablesOf(c *call, given []value[V]) []int {
	switch {
	case len(given) == 0:
		return p.outline.unknownPlaces(c)
	case given[0].variable > 0:
		return []int{given[0].variable - 1}
	case given[0].table == nil || given[0].table.variables == nil:
		c.fail("%s(…) differentiates by variables only", c.name)
	}
	return given[0].table.variables
}

// ofVariables builds what needs only sizes and the names that the outline has found.
func (p *parser[V]) ofVariables(c *call) value[V] {
	r, sizes, x, places := p.ring(c.from), c.wholes(), make([]V, len(c.names)), make([]int, len(c.names))
	r.Spend(float64(len(c.names)))
	for i, variable := range c.names {
		places[i] = p.outline.places[variable]
		x[i] = p.variable(places[i], c.from)
	}
	switch c.does {
	case cyclic:
		return oneRow(anIdeal, construct.Cyclic(r, x))
	case katsura:
		return oneRow(anIdeal, construct.Katsura(r, x))
	case maximalIdeal:
		return p.raisedTo(oneRow(anIdeal, x), ratio{int64(sizes[0]), 1}, c.from)
	case grassmannian, projectiveGrassmannian, dressian, flagVariety:
		return generated(p.plueckerRelations(c, x))
	case ringVariables, array:
		list := oneRow(aList, x)
		list.table.variables = places
		if c.does == array {
			return p.arrayValue(c, list)
		}
		return list
	}
	if c.does == generic && len(sizes) == 1 {
		return oneRow(aList, x)
	}
	r.Spend(float64(sizes[0]) * float64(sizes[len(sizes)-1]))
	return matrix(genericMatrix(r, c.does, sizes[0], sizes[len(sizes)-1], x))
}

// arrayValue gives an array of Julia's variables its shape. Its first index runs fastest.
func (p *parser[V]) arrayValue(c *call, list value[V]) value[V] {
	rows := p.outline.arrays[c.String()].rows
	if rows == 0 {
		return list
	}
	return matrix(genericMatrix(p.ring(c.from), genericByColumns, rows, len(c.names)/rows, list.entries()))
}

func genericMatrix[V any](r construct.Ring[V], does operation, rows, columns int, x []V) construct.Matrix[V] {
	return construct.Tabulate(rows, columns, func(i, j int) V {
		low, high := min(i, j), max(i, j)
		upper := low*rows - low*(low-1)/2 + high - low // the place in the upper triangle, row by row
		switch {
		case does == generic:
			return x[i*columns+j]
		case does == genericByColumns:
			return x[j*rows+i]
		case does == hankel:
			return x[i+j]
		case does == symmetric:
			return x[upper]
		case i == j:
			return r.Whole(0)
		case i > j:
			return r.Negate(x[upper-low-1])
		}
		return x[upper-low-1]
	})
}

func (p *parser[V]) plueckerRelations(c *call, x []V) (relations []V) {
	n, dimensions := c.planes()
	coordinates := map[string]V{}
	for i, subset := range c.subsets() {
		coordinates[construct.Key(subset)] = x[i]
	}
	for i, k := range dimensions {
		for _, l := range dimensions[i:] {
			relations = append(relations, construct.Pluecker(p.ring(c.from), n, k, l, c.does == dressian, func(subset []int) V { return coordinates[construct.Key(subset)] })...)
		}
	}
	return relations
}
