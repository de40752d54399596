package valued

// Newton polygons over any field of constants, in the form of Duval, "Rational Puiseux expansions": the base variable
// becomes γ·s^e, so that the field grows only by what the solution needs, and each place is met once.
//
// A root of a separable polynomial that is a Puiseux series lies in a tame extension. So where the characteristic
// divides the denominator of a slope, the edge's roots are no such series.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/polygon"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
)

// curve is a polynomial in u, from the constant, whose coefficients are series.
type curve[S any] = []hensel.Series[S]

// sheets is a rational univariate representation over the rational functions of t^(1/stretch). The form u has
// polynomials for its coefficients, so solutions have parted where their values of u have.
type sheets[S any] struct {
	pieces         []curve[S] // coprime and separable
	multiplicities []int64
	denominator    curve[S]
	numerators     []curve[S]
	stretch        int
}

// place is the start of a root, in a series s of which the sheets' variable is γ·s^e.
type place[S any] struct {
	hensel.Laurent[S]
	gamma []S
	e     int
	start hensel.Series[S]
	// Until the root is alone, the rest of it is scale·s^parted times a root of the transformed pieces.
	scale         []S
	known, parted int
	piece         int
}

func (p place[S]) conjugates() int64 { return int64(p.e * p.K.Degree()) }

// local returns a polynomial of the sheets in the place's own variable.
func (p place[S]) local(f curve[S]) curve[S] {
	out := make(curve[S], len(f))
	for j, c := range f {
		out[j] = p.Substitute(c, p.gamma, p.e)
	}
	return out
}

// parting is the search for all places of some sheets.
type parting[S any] struct {
	sheets[S]
	places []place[S]
	wild   int64
	// units are the elements that the polygons rest on: they stay the same while none of them becomes 0.
	units []unit[S]
}

type unit[S any] struct {
	field field.Field[S]
	value []S
}

func part[S any](g field.Ground[S], s sheets[S]) *parting[S] {
	k, all := field.Over(g), &parting[S]{sheets: s}
	degrees := make([]int, len(s.pieces))
	for i, f := range s.pieces {
		degrees[i] = len(f) - 1
	}
	all.follow(place[S]{Laurent: hensel.Laurent[S]{K: k}, gamma: k.Int(1), e: 1, scale: k.Int(1)}, s.pieces, degrees)
	return all
}

// follow parts the roots that start as p does: of each transformed piece, so many of the greatest order.
func (s *parting[S]) follow(p place[S], pieces []curve[S], roots []int) {
	var slopes [][2]int
	for i, f := range pieces {
		slopes = append(slopes, s.slopes(p, f[:min(len(f), roots[i]+1)])...)
	}
	slices.SortFunc(slopes, func(a, b [2]int) int { return a[0]*b[1] - b[0]*a[1] })
	slopes = slices.Compact(slopes)
	for i, f := range pieces {
		if roots[i] > 0 && len(f[0].Coefs) == 0 {
			whole := p
			if whole.piece, whole.known = i, hensel.Infinite; len(slopes) > 0 {
				whole.parted += floor(slopes[len(slopes)-1][0], slopes[len(slopes)-1][1])
			}
			s.places = append(s.places, whole)
		}
	}
	for _, slope := range slopes {
		s.followEdge(p, pieces, slope[0], slope[1])
	}
}

func floor(m, q int) int { return (m - (m%q+q)%q) / q }

func (s *parting[S]) slopes(p place[S], f curve[S]) (slopes [][2]int) {
	var points [][2]int
	for j, c := range f {
		if len(c.Coefs) > 0 {
			points = append(points, [2]int{j, c.Low})
		}
	}
	vertices := polygon.Lower(points, polygon.TurnsLeft[int])
	for i, vertex := range vertices {
		if s.units = append(s.units, unit[S]{p.K, f[vertex[0]].Coefs[0]}); i > 0 {
			m, q := hensel.Fall(vertices[i-1], vertex)
			slopes = append(slopes, [2]int{m, q})
		}
	}
	return slopes
}

// edge returns the polynomial whose roots are the q-th powers of the first coefficients of f's roots of order m/q, and
// the least weight of a term.
func edge[S any](f curve[S], m, q int) (roots [][]S, weight int) {
	weight, first := hensel.Infinite, 0
	for j, c := range f {
		switch own := q*c.Low + m*j; {
		case len(c.Coefs) == 0 || own > weight:
		case own < weight:
			roots, weight, first = [][]S{c.Coefs[0]}, own, j
		default:
			roots = append(append(roots, make([][]S, (j-first)/q-len(roots))...), c.Coefs[0])
		}
	}
	return roots, weight
}

func (s *parting[S]) followEdge(p place[S], pieces []curve[S], m, q int) {
	edges, product := make([][][]S, len(pieces)), [][]S{p.K.Int(1)}
	for i, f := range pieces {
		if edges[i] = [][]S{p.K.Int(1)}; f != nil {
			edges[i], _ = edge(f, m, q)
		}
		product = p.K.Product(product, edges[i])
	}
	if prime := p.K.Ground.Characteristic(); prime != 0 && uint64(q)%prime == 0 {
		for i, own := range edges {
			s.wild += p.conjugates() * int64(q*(len(own)-1)) * s.multiplicities[i]
		}
		return
	}
	for _, root := range p.K.Roots(product) {
		step := newStep(root, m, q)
		next, roots := step.place(p), make([]int, len(pieces))
		total, first := root.Field.Multiplicity(root.EmbedAll(product), root.Value)
		s.units = append(s.units, unit[S]{root.Field, first})
		transformed := make([]curve[S], len(pieces))
		for i, f := range pieces {
			if roots[i], _ = root.Field.Multiplicity(root.EmbedAll(edges[i]), root.Value); roots[i] > 0 && total > 1 {
				transformed[i] = step.curve(f)
			}
		}
		if total > 1 {
			s.follow(next, transformed, roots)
			continue
		}
		next.piece, next.known = slices.Index(roots, 1), next.parted+1
		s.places = append(s.places, next)
	}
}

// step replaces s by ξ^v·s^q, and the unknown by s^m·(ξ^u + unknown), where ξ is an edge's root and u·q − v·m = 1.
type step[S any] struct {
	hensel.Laurent[S]
	root         field.Root[S]
	m, q         int
	scale, first []S // ξ^v and ξ^u
}

func newStep[S any](root field.Root[S], m, q int) step[S] {
	v := 0
	for (1+v*m)%q != 0 {
		v++
	}
	if 2*v > q {
		v -= q
	}
	k := root.Field
	return step[S]{hensel.Laurent[S]{K: k}, root, m, q, k.Power(root.Value, v), k.Power(root.Value, (1+v*m)/q)}
}

func (s step[S]) series(a hensel.Series[S]) hensel.Series[S] {
	return s.Substitute(hensel.Map(a, s.root.Embed), s.scale, s.q)
}

func (s step[S]) place(p place[S]) place[S] {
	k := s.K
	next := place[S]{Laurent: s.Laurent, e: p.e * s.q, parted: p.parted*s.q + s.m}
	next.gamma, next.scale = k.Mul(s.root.Embed(p.gamma), k.Power(s.scale, p.e)), k.Mul(s.root.Embed(p.scale), k.Power(s.scale, p.parted))
	next.start = s.Add(s.series(p.start), s.Term(k.Mul(next.scale, s.first), next.parted))
	return next
}

func (s step[S]) curve(f curve[S]) curve[S] {
	_, weight := edge(f, s.m, s.q)
	out := make(curve[S], len(f))
	for j, c := range f {
		out[j] = s.series(c)
		out[j].Low += s.m*j - weight
	}
	for i := range len(out) - 1 {
		for j := len(out) - 2; j >= i; j-- {
			s.K.Ground.Task().Poll()
			out[j] = s.Add(out[j], hensel.Series[S]{Low: out[j+1].Low, Coefs: s.K.Scaled(out[j+1].Coefs, s.first)})
		}
	}
	return out
}
