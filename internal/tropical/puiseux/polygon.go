package puiseux

// The Newton–Puiseux algorithm for one squarefree polynomial F(x, u), in the rational form of Duval, "Rational
// Puiseux expansions". In several base variables the polygon's heights are the weights of exponents, as in McDonald,
// "Fiber polytopes and fractional power series". It runs only until each root stands alone. The polynomials are cut
// at a precision that doubles when it proves too low, as in Poteaux and Rybowicz, "Improving complexity bounds for the
// computation of Puiseux series over finite fields".

import (
	"cmp"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/arith/polygon"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// termBytes is about the memory that a term of a series takes on its way to the answer, for each degree of its field.
const termBytes = 200

// point is a term c·v^i·T^j.
type point struct {
	i int64
	j omega.Vector
	c numberfield.Element
}

// cluster is the roots u = head + scale·T^order·v of F, where v runs over the roots of positive valuation of a
// polynomial G = F/T^level. At the top v is u, and all roots count.
type cluster struct {
	ramified
	scale        numberfield.Element
	head         []monomial
	order, level omega.Vector

	size      int64        // the number of roots
	points    []point      // G
	precision omega.Vector // G is known below this exponent; nil if it has not been cut
	batch     int          // the rows that it took to make an uncut G

	staysInField bool // no root is adjoined, and the singular parts say which they need
}

// edge is a side of a Newton polygon: the points where q·j + i·m takes its least value l.
type edge struct {
	from, to int64
	q        int64
	m, l     omega.Vector
}

func (e edge) height(p point) omega.Vector { return p.j.Times(e.q).AddTimes(p.i, e.m) }

// singularPart is, in Duval's words, the start of one root that no other root has.
type singularPart struct {
	ramified
	head []monomial
	// The root agrees with the head up to the exponent last/over, and no other root does.
	last  omega.Vector
	over  int64
	slope omega.Vector // the valuation of F's derivative
	// If factor is not nil, the head lacks the term at last/over, whose coefficient to the power over is a root of that.
	// The slope is then in units of 1/over too.
	factor numberfield.Poly
}

// singularParts parts the roots of a squarefree polynomial in the base variables and one unknown.
func singularParts(tk *task.Task, direction *omega.Direction, f poly.Q) []singularPart {
	points := make([]point, f.Len())
	for k, c := range f.Coefs {
		points[k] = point{int64(f.Exp(k)[f.Vars-1]), vector(f.Exp(k)[:f.Vars-1]), numberfield.Rational(c)}
	}
	found, _ := newTop(tk, direction, points).split(tk) // only a cut polynomial can fail
	return found
}

// newTop returns the cluster of all roots of a polynomial.
func newTop(tk *task.Task, direction *omega.Direction, points []point) *cluster {
	top := &cluster{ramified: unramified(tk, direction), scale: numberfield.Integer(1), points: points}
	top.order, top.level = top.origin(), top.origin()
	for _, p := range points {
		top.size = max(top.size, p.i)
	}
	return top
}

func vector(exp []int32) omega.Vector {
	v := make(omega.Vector, len(exp))
	for k, e := range exp {
		v[k] = int64(e)
	}
	return v
}

// hull returns the vertices of the lower convex hull of the points with i up to the size.
func (c *cluster) hull() []point {
	sorted := slices.SortedFunc(slices.Values(c.points), func(a, b point) int {
		return cmp.Or(cmp.Compare(a.i, b.i), c.direction.Compare(a.j, b.j))
	})
	sorted = slices.CompactFunc(sorted, func(a, b point) bool { return a.i == b.i })
	return polygon.Lower(slices.DeleteFunc(sorted, func(p point) bool { return p.i > c.size }), func(a, b, p point) bool {
		return c.direction.Less(b.j.Sub(a.j).Times(p.i-a.i), p.j.Sub(a.j).Times(b.i-a.i))
	})
}

func floorQuotient(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// edge returns the edge between two vertices; q is the least number that takes its slope into the lattice.
func (c *cluster) edge(a, b point) edge {
	m, g := a.j.Sub(b.j), b.i-a.i
	coordinates, _ := c.lattice.coordinates(m)
	for _, x := range coordinates {
		g = lattice.GCD(g, x)
	}
	for k := range m {
		m[k] /= g
	}
	e := edge{from: a.i, to: b.i, q: (b.i - a.i) / g, m: m}
	e.l = e.height(a)
	return e
}

// split returns the cluster's singular parts, unless its precision is too low to separate them. Roots may agree in very
// many terms, so the last cluster inside each is taken by the loop; the others are smaller, which bounds the recursion.
func (c *cluster) split(tk *task.Task) (found []singularPart, ok bool) {
	for c != nil {
		tk.Poll()
		// Each term is held exactly, modulo primes and as text, and the next ones are as many again.
		if n := len(c.head); n&(n-1) == 0 {
			tk.Reserve(2 * termBytes * float64(n*c.field.Degree()))
		}
		vertices := c.hull()
		var edges []edge
		for k := 1; k < len(vertices); k++ {
			edges = append(edges, c.edge(vertices[k-1], vertices[k]))
		}
		if first := vertices[0]; first.i > 0 {
			// G(T, 0) vanishes as far as it is known, so one root is closer to the head than the next edge's are.
			next := edge{q: 1, m: c.origin()}
			if len(edges) > 0 {
				next = edges[0]
			}
			if first.i > 1 && c.precision == nil {
				task.Leave(task.Contradicted, "the eliminant has a repeated factor")
			}
			if first.i > 1 || c.precision != nil && !c.direction.Less(next.m, c.precision.Sub(first.j).Times(next.q)) {
				return nil, false
			}
			found = append(found, singularPart{c.ramified, slices.Clone(c.head), next.m.AddTimes(next.q, c.order), next.q, c.level.Sub(c.order).Add(first.j), nil})
		}
		var last *cluster
		for _, e := range edges {
			for _, factor := range c.edgeFactors(e) {
				earlier, ok := last.split(tk)
				if !ok {
					return nil, false
				}
				var parts []singularPart
				parts, last = c.follow(tk, e, factor)
				found = append(append(found, earlier...), parts...)
			}
		}
		c = last
	}
	return found, true
}

// edgePolynomial returns the polynomial whose roots are the leading coefficients of v^q/T^m.
func (c *cluster) edgePolynomial(e edge) numberfield.Poly {
	p := make(numberfield.Poly, (e.to-e.from)/e.q+1)
	for _, t := range c.points {
		if t.i >= e.from && t.i <= e.to && slices.Equal(e.height(t), e.l) {
			p[(t.i-e.from)/e.q] = t.c
		}
	}
	return p
}

// edgeFactors factors an edge's polynomial. While roots stay together it is a power of a linear one, which needs no gcd.
func (c *cluster) edgeFactors(e edge) []numberfield.Factor {
	k, p := c.field, c.edgePolynomial(e)
	d := p.Degree()
	times := func(x numberfield.Element, n int) numberfield.Element { return k.Mul(x, numberfield.Integer(int64(n))) }
	for i := 1; i < d; i++ {
		if p[i].IsZero() || !k.Mul(times(p[i-1], d*(d-i+1)), p[d]).Sub(k.Mul(times(p[i], i), p[d-1])).IsZero() {
			return k.Factors(p)
		}
	}
	return []numberfield.Factor{{Poly: numberfield.Poly{k.Quo(p[d-1], times(p[d], d)), numberfield.Integer(1)}, Multiplicity: d}}
}

// follow returns the singular parts that belong to one factor of an edge's polynomial, or the cluster that has them.
func (c *cluster) follow(tk *task.Task, e edge, factor numberfield.Factor) ([]singularPart, *cluster) {
	if c.staysInField && factor.Multiplicity == 1 {
		order, level := e.m.AddTimes(e.q, c.order), e.l.AddTimes(e.q, c.level)
		return []singularPart{{c.ramified, slices.Clone(c.head), order, e.q, level.Sub(order), factor.Poly}}, nil
	}
	if c.staysInField && (e.q > 1 || factor.Poly.Degree() > 1) {
		task.Leave(task.NotApplicable, "roots stay together beyond the field, or after they ramify")
	}
	s := newSubstitution(c.field.Extend(factor.Poly), c.lattice, e)
	next := s.descend(c)
	if next.size = int64(factor.Multiplicity); next.size == 1 {
		return []singularPart{{next.ramified, slices.Clone(next.head), next.order, 1, next.level.Sub(next.order), nil}}, nil
	}
	rows := s.rows(c)
	if c.precision != nil {
		next.precision = c.precision.Times(e.q).Sub(e.l)
		for _, r := range rows {
			if c.direction.Less(r.height, next.precision) {
				next.points = s.transform(tk, next.points, r)
			}
		}
		return nil, next
	}
	// Roots that stay together need as many rows as they have so far, and to find that out again is quadratic.
	if next.batch = 2 * int(next.size); next.size == c.size {
		next.batch = max(next.batch, c.batch)
	}
	for total := len(rows); ; next.batch *= 2 {
		count := min(next.batch, len(rows))
		for _, r := range rows[:count] {
			next.points = s.transform(tk, next.points, r)
		}
		if rows = rows[count:]; len(rows) == 0 {
			next.precision, next.batch = nil, total
			return nil, next
		}
		next.precision = rows[0].height
		if found, ok := next.split(tk); ok {
			return found, nil
		}
	}
}
