package valued

// From a place to its branch. Exact terms with parameters are dear, so all that needs many terms is read off a shadow
// of the place in a finite field: which terms there are, and whether a series ends. A finite field is its own shadow.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// constants is a ground field of series.
type constants[S any] interface {
	field.Ground[S]
	// shadow returns a random homomorphism to a finite field, and the images of the parameters.
	shadow(tk *task.Task, k field.Field[S]) (image field.Field[uint64], of func([]S) []uint64, params []uint64)
	fraction(c S) field.Fraction
	// expand returns the terms of each coordinate below its end, and the place over the field that they are written in.
	expand(q Question, x *expansion[S], ends []int) (place[S], []hensel.Series[S])
}

// expansion is a place with its solution, whose exponents count in units of 1/scale.
type expansion[S any] struct {
	place[S]
	sheets sheets[S]
	scale  int
	exact  *hensel.Point[hensel.Series[S]]
	shadow *hensel.Point[hensel.Series[uint64]]
	orders []int
	simple *simpleStart // set by an expansion with parameters, if there is one
}

func pointOf[S, T any](p place[S], s sheets[S], k field.Field[T], image func([]S) []T) *hensel.Point[hensel.Series[T]] {
	local := func(f curve[S]) (out curve[T]) {
		for _, c := range p.local(f) {
			out = append(out, hensel.Map(c, image))
		}
		return out
	}
	var numerators []curve[T]
	for _, g := range s.numerators {
		numerators = append(numerators, local(g))
	}
	root := hensel.NewRoot(hensel.Laurent[T]{K: k}, local(s.pieces[p.piece]), hensel.Map(p.start, image), p.known, p.parted)
	return hensel.NewPoint(root, local(s.denominator), numerators)
}

func newExpansion[S any](c constants[S], q Question, s sheets[S], p place[S]) *expansion[S] {
	x := &expansion[S]{place: p, sheets: s, scale: p.e * s.stretch * int(q.Roots[0])}
	x.exact = pointOf(p, s, p.K, func(c []S) []S { return c })
	var finite bool
	if x.shadow, finite = any(x.exact).(*hensel.Point[hensel.Series[uint64]]); !finite {
		k, image, _ := c.shadow(c.Task(), p.K)
		x.shadow = pointOf(p, s, k, image)
	}
	for v := range s.numerators {
		x.orders = append(x.orders, x.shadow.Valuation(v, x.limit(v, hensel.Series[uint64]{})))
	}
	return x
}

func (x *expansion[S]) exponent(order int) *big.Rat {
	if order == hensel.Infinite {
		return nil
	}
	return big.NewRat(int64(order), int64(x.scale))
}

func (x *expansion[S]) valuations() (out []*big.Rat) {
	for _, order := range x.orders {
		out = append(out, x.exponent(order))
	}
	return out
}

func degree[S any](f curve[S]) (top int) {
	for _, c := range f {
		if len(c.Coefs) > 0 {
			top = max(top, c.End()-1)
		}
	}
	return top
}

// limit bounds the order of a coordinate's difference from a Laurent polynomial, unless that is 0. The numerator of the
// difference has no more zeros on the curve than it has poles.
func (x *expansion[S]) limit(v int, start hensel.Series[uint64]) int {
	piece, numerator, denominator := x.sheets.pieces[x.piece], x.sheets.numerators[v], x.sheets.denominator
	poles := x.e * degree(numerator)
	if len(start.Coefs) > 0 {
		poles = max(poles, x.e*degree(denominator)+start.End()-1) + max(0, -start.Low)
	}
	_, order := x.shadow.Denominator()
	return (len(piece)-1)*poles + (max(len(numerator), len(denominator))-1)*x.e*degree(piece) - order
}

// extent returns the exponent after the last term to show of a coordinate other than 0, and that of the next term.
func (x *expansion[S]) extent(q Question, v int) (end, next int) {
	first := x.orders[v]
	wanted := max(first, x.parted) + 1
	if q.Order != nil {
		wanted = max(wanted, ceiling(q.Order, x.scale))
	}
	// A short start is enough if the series ends there, however many terms are asked for.
	const short = 64
	for below := min(max(wanted, first+q.Terms)+2, first+short); ; {
		start, shown := x.shadow.Coordinate(v, below), 0
		for i, c := range start.Coefs {
			switch exponent := start.Low + i; {
			case len(c) == 0:
			case exponent >= wanted && shown >= q.Terms:
				return end, exponent
			default:
				end, shown = exponent+1, shown+1
			}
		}
		limit := x.limit(v, start)
		if below > limit {
			return end, hensel.Infinite
		}
		if below = first + 2*(below-first); 2*(end-first) > (below-first)/2 && wanted+short > below {
			below = min(wanted+short, first+8*(below-first))
		} else {
			below = min(below, limit+1)
		}
	}
}

// below returns the terms of each coordinate below its end.
func (x *expansion[S]) below(ends []int) []hensel.Series[S] {
	series := make([]hensel.Series[S], len(ends))
	for v, end := range ends {
		if x.orders[v] < hensel.Infinite {
			series[v] = x.exact.Coordinate(v, end)
		}
	}
	return series
}

// branch expands the solution, and writes it in a root of the base variable.
func (x *expansion[S]) branch(c constants[S], q Question) (Branch, field.Field[S]) {
	ends, errors := make([]int, len(x.orders)), slices.Repeat([]int{hensel.Infinite}, len(x.orders))
	for v, order := range x.orders {
		if order < hensel.Infinite {
			ends[v], errors[v] = x.extent(q, v)
		}
	}
	p, series := c.expand(q, x, ends)
	k := inFirstGenerator(p.withoutGamma(series), series)
	b := Branch{Solutions: x.conjugates(), Ramification: int64(x.e), Multiplicity: x.sheets.multiplicities[x.piece], valuations: x.valuations()}
	fractions := func(a []S) (out Element) {
		for _, scalar := range a {
			out = append(out, c.fraction(scalar))
		}
		return out
	}
	if k.Degree() > 1 {
		b.Minimal = fractions(k.Minimal)
	}
	for v, a := range series {
		b.Series = append(b.Series, Series{Error: x.exponent(errors[v])})
		for i, coefficient := range a.Coefs {
			if len(coefficient) > 0 {
				b.Series[v].Terms = append(b.Series[v].Terms, Term{fractions(coefficient), x.exponent(a.Low + i)})
			}
		}
	}
	b.solves = func(tk *task.Task, i domain.Ideal) bool {
		return solves(tk, c, k, i.Generators, series, errors, x.scale/int(i.Roots[0]))
	}
	return b, k
}

// withoutGamma rewrites series in s as series in the e-th root of γ·s^e, and returns their field.
func (p place[S]) withoutGamma(series []hensel.Series[S]) field.Field[S] {
	k := p.K
	if k.Compare(p.gamma, k.Int(1)) == 0 {
		return k
	}
	binomial := make([][]S, p.e+1)
	binomial[0], binomial[p.e] = k.Neg(k.Inv(p.gamma)), k.Int(1)
	root := slices.MinFunc(k.Roots(binomial), func(r, s field.Root[S]) int { return r.Field.Degree() - s.Field.Degree() })
	for v, a := range series {
		series[v] = hensel.Laurent[S]{K: root.Field}.Substitute(hensel.Map(a, root.Embed), root.Value, 1)
	}
	return root.Field
}

// inFirstGenerator rewrites series in an early coefficient that generates their field, if there is one.
func inFirstGenerator[S any](k field.Field[S], series []hensel.Series[S]) field.Field[S] {
	const maxDegree, maxTried = 64, 3
	var candidates [][]S
	for place := range maxTried {
		for _, a := range series {
			if terms := slices.DeleteFunc(slices.Clone(a.Coefs), func(c []S) bool { return len(c) < 2 }); place < len(terms) && k.Degree() <= maxDegree {
				candidates = append(candidates, terms[place])
			}
		}
	}
	for _, candidate := range candidates {
		if minimal, powers := k.Powers(candidate); len(minimal) == len(k.Minimal) {
			for v, a := range series {
				series[v] = hensel.Map(a, powers.Coordinates)
			}
			return field.Field[S]{Ground: k.Ground, Minimal: minimal}
		}
	}
	return k
}

// solves puts series in the root of the base variable of some index into equations, in a fresh shadow.
func solves[S any](tk *task.Task, c constants[S], k field.Field[S], generators []poly.Q, series []hensel.Series[S], errors []int, index int) bool {
	image, of, params := c.shadow(tk, k)
	ring, f := hensel.Laurent[uint64]{K: image}, image.Ground.(field.Prime).Field
	var point []hensel.Series[uint64]
	for _, a := range series {
		point = append(point, hensel.Map(a, of))
	}
	images := residues(f, generators)
	images = poly.NewFibration(images, 1+len(series), 1+len(series)+len(params)).At(f, images, params)
	return !slices.ContainsFunc(images, func(g poly.P) bool {
		equation := poly.Poly[hensel.Series[uint64]]{Vars: len(series)}
		for i, c := range g.Coefs {
			equation.Append(g.Exp(i)[1:], ring.Term(image.Scalar(uint64(c)), int(g.Exp(i)[0])*index))
		}
		return !hensel.Solves(ring, equation, point, errors)
	})
}

// expandAll returns the wanted branches of some sheets. It shows each place to visit, with its branch's field if it is wanted.
func expandAll[S any](c constants[S], q Question, all *parting[S], visit func(*expansion[S], *field.Field[S])) *Answer {
	a := &Answer{Wild: all.wild, parted: all.wild}
	expansions, fields := make([]*expansion[S], len(all.places)), make([]*field.Field[S], len(all.places))
	branches := make([]Branch, len(all.places))
	c.Task().Parallel(len(branches), func(i int) {
		if expansions[i] = newExpansion(c, q, all.sheets, all.places[i]); q.wants(expansions[i].valuations()) {
			b, k := expansions[i].branch(c, q)
			branches[i], fields[i] = b, &k
		}
	})
	for i, p := range all.places {
		if a.parted += p.conjugates() * all.multiplicities[p.piece]; fields[i] != nil {
			a.Branches = append(a.Branches, branches[i])
		}
		visit(expansions[i], fields[i])
	}
	return a
}
