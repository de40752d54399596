package valued

// Solutions in extensions of the p-adic numbers, from their classes over Q.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
	"github.com/tropos/tropos/internal/ring/maclane"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// rationals leaves the torus and the isolated points to the census, which finds both modulo a prime.
type rationals struct{}

func (rationals) onTorus(_ *task.Task, i domain.Ideal) []poly.Q  { return i.Generators }
func (rationals) isolated(_ *task.Task, i domain.Ideal) []poly.Q { return i.Generators }

func (rationals) size(tk *task.Task, i domain.Ideal) (int, int64) {
	census := ideal.TakeCensus(tk, i.Unknowns, i.Generators, true)
	return census.Dimension, smallDegree(census.Dimension, census.Degree)
}

// adicPlace is a solution in one extension.
type adicPlace struct {
	maclane.Root
	*hensel.Point[maclane.Number]
	class ideal.Class
}

func (rationals) solve(tk *task.Task, q Question, _ int64) *Answer {
	census := ideal.TakeCensus(tk, q.Unknowns, q.Generators, true)
	a := &Answer{Field: field.NewFractions(tk, 0), Order: q.leastOrder(), degree: census.Isolated().Int64()}
	roots, classes, shift := adicRoots(modular.NewField(tk, q.Adic), census.Classes(tk, 0))
	var wanted []adicPlace
	for _, root := range roots {
		class := classes[slices.IndexFunc(classes, func(c ideal.Class) bool { return root.IsOf(c.Minimal) })]
		a.parted += int64(root.Minimal.Degree()) * class.Multiplicity
		if p := newAdicPlace(root, class); p.liesOver(q.point) {
			wanted = append(wanted, p)
			if parted := big.NewRat(int64(root.Parted/root.Ramification()+1-shift), 1); len(roots) > 1 && parted.Cmp(a.Order) > 0 {
				a.Order = parted
			}
		}
	}
	for _, p := range wanted {
		a.Branches = append(a.Branches, p.branch(a, q))
	}
	return a
}

// leastOrder returns the order that shows the digits asked for of every coordinate, and at least one.
func (q Question) leastOrder() *big.Rat {
	highest := slices.MaxFunc(q.point, (*big.Rat).Cmp)
	if q.Terms == 0 && q.Order.Cmp(highest) > 0 {
		return q.Order
	}
	order := big.NewRat(int64(max(q.Terms, 1)-ceiling(highest, -1)), 1)
	if q.Order != nil && q.Order.Cmp(order) > 0 {
		return q.Order
	}
	return order
}

// adicRoots multiplies the form by p^shift, which makes its values integral. It returns those, and the classes in it.
func adicRoots(p *modular.Field, classes []ideal.Class) (roots []maclane.Root, scaled []ideal.Class, shift int) {
	length := 0
	for _, c := range classes {
		shift, length = max(shift, maclane.Integral(p, c.Minimal)), length+c.Minimal.Degree()
	}
	scale, product := new(big.Int).Exp(new(big.Int).SetUint64(p.P), big.NewInt(int64(shift)), nil), intpoly.New(1)
	rescaled := func(f intpoly.Poly, length int) intpoly.Poly {
		out := slices.Clone(f)
		for j, power := length-1, big.NewInt(1); j >= 0; j, power = j-1, power.Mul(power, scale) {
			if j < len(f) {
				out[j] = new(big.Int).Mul(f[j], power)
			}
		}
		return out
	}
	for _, c := range classes {
		own := ideal.Class{Minimal: rescaled(c.Minimal, len(c.Minimal)).Primitive(), Denominator: rescaled(c.Denominator, length), Multiplicity: c.Multiplicity}
		for _, g := range c.Numerators {
			own.Numerators = append(own.Numerators, rescaled(g, length))
		}
		scaled, product = append(scaled, own), product.Mul(own.Minimal)
	}
	return maclane.Roots(p, product), scaled, shift
}

func numbers(f intpoly.Poly) (out []maclane.Number) {
	for _, c := range f {
		out = append(out, maclane.Number{Poly: intpoly.Poly{c}.Trim()})
	}
	return out
}

func newAdicPlace(root maclane.Root, class ideal.Class) adicPlace {
	var numerators [][]maclane.Number
	for _, g := range class.Numerators {
		numerators = append(numerators, numbers(g))
	}
	u := hensel.NewRoot(root.Extension, numbers(class.Minimal), root.Generator(), root.Known, root.Parted)
	return adicPlace{root, hensel.NewPoint(u, numbers(class.Denominator), numerators), class}
}

func (p adicPlace) liesOver(point []*big.Rat) bool {
	for v, w := range point {
		order := new(big.Rat).Mul(w, big.NewRat(int64(p.Ramification()), 1))
		if wanted := int(order.Num().Int64()); !order.IsInt() || p.Valuation(v, wanted) != wanted {
			return false
		}
	}
	return true
}

// branch computes beyond the order by the conductor, so that every digit of every coefficient is the solution's own.
func (p adicPlace) branch(a *Answer, q Question) Branch {
	fractions := func(coefficients []*big.Rat) Element {
		out := make(Element, len(coefficients))
		for i, c := range coefficients {
			if c.Sign() != 0 {
				out[i] = a.Field.Polynomial(poly.Constant(0, c))
			}
		}
		return out
	}
	b := Branch{Solutions: int64(p.Minimal.Degree()), Multiplicity: p.class.Multiplicity, valuations: q.point}
	if b.Solutions > 1 {
		b.Minimal = fractions(p.Minimal.Rats(big.NewInt(1)))
	}
	below, point := ceiling(a.Order, 1)*p.Ramification(), make([]maclane.Number, q.Unknowns)
	for v := range point {
		point[v] = p.Cut(p.Coordinate(v, below+p.Conductor()), below)
		b.Point = append(b.Point, fractions(p.Rats(point[v])))
	}
	b.solves = func(_ *task.Task, i domain.Ideal) bool {
		return !slices.ContainsFunc(i.Generators, func(g poly.Q) bool {
			g = poly.Primitive(g)
			integers, _ := modular.CommonDenominator(g.Coefs)
			equation := poly.Poly[maclane.Number]{Vars: g.Vars, Exps: g.Exps, Coefs: numbers(integers)}
			return !hensel.Solves(p.Extension, equation, point, slices.Repeat([]int{below}, len(point)))
		})
	}
	return b
}
