package read

// The first pass over a call: which names it brings in.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/read/construct"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxNesting bounds calls and lists inside one another, each level of which costs a pass over its text.
const maxNesting = 20

// callAt returns the call that starts at the current name, if it is one that can be computed.
func (o *outline) callAt(l *lexer) *call {
	if c := l.byteAt(l.next); !o.language.isScript() && c != '(' && c != ' ' && o.language != latex {
		return nil
	}
	rest := phrase{o.listing, span{l.at, len(l.body)}}
	b, method := lastBefore(o.bindings[l.text], l.when()), o.language == sage && l.byteAt(l.next) == '.' && isLetter(l.byteAt(l.next+1))
	if found, ok := o.arrays[l.text]; ok && b == nil {
		own := rest.before(l.next)
		return &call{phrase: own, name: own, does: array, names: found.names}
	}
	if !method && (b != nil || o.language.signatures(l.text) == nil || slices.Contains(o.declared, l.text)) {
		return nil
	}
	if o.language == latex {
		return o.texCall(l)
	}
	if !method && !l.atCall() && (o.language != macaulay2 && o.language != magma || rest.extent().to == l.next) {
		return nil
	}
	whole := rest.extent()
	a, ok := o.application(whole)
	if !ok {
		o.failCall(l.token)
	}
	if next := rest.after(whole.to); o.language == macaulay2 && !strings.HasSuffix(whole.String(), ")") && strings.IndexAny(next.String(), "^_#") == 0 {
		next.fail("in Macaulay2 this belongs to the argument of %s: write brackets", l.text)
	}
	if o.language == native && l.text == "Grassmannian" {
		o.fail(l.at, "Macaulay2's Grassmannian(k, n) has k-planes in projective n-space: write grassmannian(k + 1, n + 1) in numbers")
	}
	c := o.call(whole, a)
	if !c.does.isComputed() {
		o.fail(a.name.from, "%s(…) cannot be followed here: only polynomials that are written out can be read", a.name)
	}
	return c
}

// enter notes a call, scans its arguments, and leaves the lexer before what follows it.
func (o *outline) enter(tk *task.Task, c *call, l *lexer) {
	if o.nesting++; o.nesting > maxNesting {
		o.failLimit(c.from, "calls nest deeper than the limit of %d", maxNesting)
	}
	if len(o.applied) > maxOperations/10 {
		o.failLimit(c.from, "the input passes the limit of %d calls", maxOperations/10)
	}
	delete(o.applied, c.from)
	if c.does.isNumber() {
		c.number = o.algebraicNumber(tk, c)
	}
	for _, a := range c.arguments {
		if c.number == nil && (a.meaning == "value" || a.meaning == "values") {
			o.scan(tk, a.span, l.asOf)
		}
	}
	if c.does >= generic && c.does != identity && c.does != transpose && c.does != array {
		c.names = o.namesOf(c)
	}
	if o.built += len(c.names); o.built > maxOperations {
		o.failLimit(c.from, "building this passes the limit of %d operations", maxOperations)
	}
	for _, variable := range c.names {
		if b := lastBefore(o.bindings[variable], l.when()); b != nil && !b.variable && !o.ring.closed() {
			c.fail("%s has a value, so it cannot be one of this call's variables", variable)
		}
		if _, known := o.constructed[variable]; !known {
			o.constructed[variable] = c.from
		}
	}
	if len(o.constructed) > MaxVariables {
		o.failLimit(c.from, "the names pass the limit of %d variables", MaxVariables)
	}
	c.object = o.applied[c.from]
	o.applied[c.from], l.next, o.nesting = c, c.to, o.nesting-1
}

// namesOf returns the variables that a call builds on: new ones, or some of the ring's.
func (o *outline) namesOf(c *call) []string {
	for _, p := range c.all("ring") {
		if b := o.lookup(p); b == nil || !o.ring.holds(b.ring) {
			p.fail("%s is not the ring of the system", p.quoted())
		}
	}
	count := c.variableCount(len(o.ring.variables))
	switch {
	case count > MaxVariables:
		o.failLimit(c.from, "the names of %s(…) pass the limit of %d variables", c.name, MaxVariables)
	case count == 0 || slices.Contains(c.wholes(), 0) && c.does != projectiveGrassmannian:
		c.fail("with these sizes, %s(…) has no variable", c.name)
	case o.language == native || c.does == grassmannian || c.has("stem") && c.does == generic:
		return c.newNames(int(count))
	}
	from := 0
	for _, first := range c.all("first") {
		if from = slices.Index(o.ring.variables, first.name()); from < 0 {
			first.fail("%s is no variable of the ring", first.quoted())
		}
	}
	if from+int(count) > len(o.ring.variables) {
		c.fail("%s(…) needs %v variables, and the ring has only %d", c.name, count, len(o.ring.variables)-from)
	}
	return o.ring.variables[from : from+int(count)]
}

// variableCount returns how many variables a call takes. Without a size, that is all of the ring's.
func (c *call) variableCount(all int) (count float64) {
	sizes := c.wholes()
	if sizes == nil || c.does == maximalIdeal {
		return float64(all)
	}
	m, n := float64(sizes[0]), float64(sizes[len(sizes)-1])
	switch c.does {
	case generic, genericByColumns:
		if len(sizes) > 2 {
			c.fail("an array with more than two indices cannot be followed")
		} else if len(sizes) == 2 {
			return m * n
		}
	case symmetric:
		return n * (n + 1) / 2
	case skew:
		return n * (n - 1) / 2
	case hankel:
		return m + n - 1
	case katsura: // Singular and Sage count the variables, and the literature the quadrics
		if c.l.language == native {
			return n + 1
		}
	case grassmannian, projectiveGrassmannian, dressian, flagVariety:
		ambient, dimensions := c.planes()
		for _, k := range dimensions {
			count += construct.Binomial(ambient, k)
		}
		return max(count, min(count, 1)*float64(ambient))
	}
	return n
}

// planes returns the dimension of the space, and those of the subspaces that have Plücker coordinates.
func (c *call) planes() (n int, dimensions []int) {
	sizes := c.wholes()
	switch {
	case c.does == flagVariety:
		return sizes[0], poly.Variables(1, max(1, min(sizes[0], MaxVariables)))
	case sizes[0] >= sizes[1]:
		c.fail("a Grassmannian's planes must be smaller than their space")
	case c.does == projectiveGrassmannian:
		return sizes[1] + 1, []int{sizes[0] + 1}
	}
	return sizes[1], sizes[:1]
}

// subsets returns the indices of the Plücker coordinates. Macaulay2 sorts them by their last entries first.
func (c *call) subsets() (subsets [][]int) {
	n, dimensions := c.planes()
	for _, k := range dimensions {
		for subset := range construct.Subsets(n, k) {
			subsets = append(subsets, slices.Clone(subset))
		}
	}
	if c.does == projectiveGrassmannian {
		slices.SortFunc(subsets, func(a, b []int) int {
			a, b = slices.Clone(a), slices.Clone(b)
			slices.Reverse(a)
			slices.Reverse(b)
			return slices.Compare(a, b)
		})
	}
	return subsets
}

// newNames returns the names of so many variables that a call brings in.
func (c *call) newNames(count int) (names []string) {
	stem, origin, sizes := "p", 1, c.wholes()
	var indices [][]int
	switch c.does {
	case grassmannian, dressian, flagVariety:
		indices = c.subsets()
	case projectiveGrassmannian:
		indices, origin = c.subsets(), 0
	case cyclic, katsura, hankel:
		stem, origin = "x", 0
		indices = construct.Tabulate(count, 1, func(i, _ int) []int { return []int{i} }).Entries
	default:
		indices = construct.Tabulate(sizes[0], sizes[len(sizes)-1], func(i, j int) []int { return []int{i, j} }).Entries
		indices = slices.DeleteFunc(indices, func(at []int) bool {
			return c.does == symmetric && at[0] > at[1] || c.does == skew && at[0] >= at[1]
		})
		if c.does == generic && len(sizes) == 1 {
			indices = construct.Tabulate(count, 1, func(i, _ int) []int { return []int{i} }).Entries
		}
	}
	for _, given := range c.all("stem") {
		stem = given.name()
	}
	for _, index := range indices {
		variable := stem
		for _, i := range index {
			variable += "_" + strconv.Itoa(i+origin)
		}
		names = append(names, variable)
	}
	return names
}

// unknownPlaces returns the variables of a Jacobian matrix for which none are listed.
func (o *outline) unknownPlaces(c *call) (places []int) {
	names := o.ring.variables
	switch {
	case o.roles.Unknowns != nil && o.language == native:
		names = o.roles.Unknowns
	case o.language == native:
		if names = slices.DeleteFunc(slices.Clone(o.variables), o.roles.has); slices.Contains(names, "t") {
			c.fail("it is unclear whether t is one of this matrix's variables: list them, as in jacobian([f, g], [x, y]), or declare the unknowns")
		}
	case !o.ring.closed():
		c.fail("%s(…) needs a ring that lists the variables", c.name)
	}
	for _, variable := range names {
		places = append(places, o.places[variable])
	}
	return places
}
