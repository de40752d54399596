package puiseux

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
)

// The quick route: a simple root of the initial forms is the start of exactly one solution (Hensel's lemma).
// This is the first step of Algorithm 3.8 of Jensen, Markwig and Markwig, "An algorithm for lifting points in a
// tropical variety"; Newton's iteration stands in for all its later steps.

// initialSystem is a system seen from one tropical point. Whole powers of the base variables have been taken out of the
// unknowns, which leaves the exponents weights/unit, between 0 and 1.
type initialSystem struct {
	tk *task.Task
	ramified
	equations       []poly.Q
	shifts, weights []omega.Vector
	torus           bool // only roots without a zero coordinate count
}

func narrow(n *big.Int) int64 {
	if !n.IsInt64() {
		return int64(poly.Exponent(poly.MaxExponent + 1))
	}
	return int64(poly.Exponent(n.Int64()))
}

// newInitialSystem takes the first exponent of each unknown, end to end.
func newInitialSystem(tk *task.Task, direction *omega.Direction, equations []poly.Q, point []*big.Rat, torus bool) *initialSystem {
	weight, c := initial.Weight(point), &initialSystem{tk: tk, ramified: unramified(tk, direction), torus: torus}
	n := c.bases()
	for exponent := range slices.Chunk(weight[1:], n) {
		shift, fraction := c.origin(), c.origin()
		for k, w := range exponent {
			whole, rest := new(big.Int).DivMod(w, weight[0], new(big.Int))
			shift[k], fraction[k] = narrow(whole), narrow(rest)
		}
		c.shifts, c.weights = append(c.shifts, shift), append(c.weights, fraction)
	}
	c.equations = poly.Each(equations, func(p poly.Q) poly.Q {
		return poly.Primitive(p.Map(p.Vars, func(image, exp []int32) {
			copy(image, exp)
			copy(image, narrowVector(c.height(exp, c.shifts), n))
		}).Strip(poly.Variables(0, n)...))
	})
	slices.SortStableFunc(c.equations, func(p, q poly.Q) int { return p.Len() - q.Len() })
	c.unit = narrow(weight[0])
	c.lattice = c.lattice.with(c.unit, c.weights...)
	c.index = c.lattice.indexOf(c.unit)
	return c
}

// leadingEquations returns the equations for the leading coefficients y and for λ, which comes after them.
//
// The initial forms do not change when T is scaled. Asking monomials whose exponents are a basis of the lattice to be
// powers of T itself removes that freedom, and with it the conjugates of each root.
func (c *initialSystem) leadingEquations() (equations []poly.Q, vars int) {
	bases := poly.Variables(0, c.bases())
	order := append(poly.Variables(len(bases), len(bases)+len(c.weights)), bases...)
	equations = poly.Each(c.equations, func(p poly.Q) poly.Q { return c.initialForm(p, c.weights).Strip(bases...).Pick(order) })
	for _, exp := range c.uniformizers() {
		equations = append(equations, poly.Binomial(exp, big.NewRat(1, 1)))
	}
	if !c.torus {
		return equations, len(order)
	}
	stripped := poly.Each(equations, func(p poly.Q) poly.Q { return p.Strip(order...) })
	return ideal.Inverting(stripped, ideal.Product(len(order), order)), len(order) + 1
}

// uniformizers returns the exponents, of the unknowns and then of the base variables, of monomials whose powers of T
// are the lattice's basis. They hold few unknowns.
func (c *initialSystem) uniformizers() (out [][]int32) {
	n, reached := len(c.weights), cubicLattice(c.bases(), c.unit)
	rows, used := slices.Clone(reached), []int(nil)
	for reached.indexOf(c.unit) < c.index {
		best := slices.MaxFunc(poly.Variables(0, n), func(i, j int) int {
			return int(reached.with(1, c.weights[i]).indexOf(c.unit) - reached.with(1, c.weights[j]).indexOf(c.unit))
		})
		reached, rows, used = reached.with(1, c.weights[best]), append(rows, c.weights[best]), append(used, best)
	}
	_, transform := lattice.HermiteTransform(c.bases(), wide(rows))
	for k, combination := range exponents(transform[:c.bases()]) {
		exp, rest := make([]int32, n), c.lattice[k]
		for i, j := range used {
			power := combination[c.bases()+i]
			power -= c.unit * floorQuotient(power+c.unit/2, c.unit)
			exp[j], rest = int32(power), rest.AddTimes(-power, c.weights[j])
		}
		for _, x := range rest {
			exp = append(exp, poly.Exponent(x/c.unit))
		}
		out = append(out, exp)
	}
	return out
}

// roots returns the common roots of the initial forms, if they are finitely many.
func (c *initialSystem) roots() (points *ideal.Points, finite bool) {
	equations, vars := c.leadingEquations()
	points, dimension := ideal.Solve(c.tk, vars, equations, len(c.weights)+c.bases())
	if dimension < 0 {
		return &ideal.Points{Minimal: []*big.Rat{big.NewRat(1, 1)}}, true
	}
	return points, dimension == 0
}

func allSimple(points *ideal.Points) bool { return len(points.Minimal)-1 == points.Degree }

// fields returns the irreducible factors of the points' polynomial, from the smallest.
func (c *initialSystem) fields(points *ideal.Points) []intpoly.Poly {
	if points.Degree == 0 {
		return nil
	}
	return factor.OverIntegers(c.tk, intpoly.FromRats(points.Minimal))
}

// isSimple reports whether the points that belong to one factor are.
func (c *initialSystem) isSimple(points *ideal.Points, minimal intpoly.Poly) bool {
	k := numberfield.New(c.tk, minimal)
	derivative := make([]*big.Rat, len(points.Minimal)-1)
	for i := range derivative {
		derivative[i] = new(big.Rat).Mul(points.Minimal[i+1], big.NewRat(int64(i+1), 1))
	}
	return k.FromRats(points.Denominator).Sub(k.FromRats(derivative)).IsZero()
}

// start returns the ring and the leading coefficients of the points that belong to one factor.
func (c *initialSystem) start(points *ideal.Points, minimal intpoly.Poly) (f ramified, leads []numberfield.Element) {
	k := numberfield.New(c.tk, minimal)
	denominator := k.FromRats(points.Denominator)
	for _, numerator := range points.Numerators {
		leads = append(leads, k.Quo(k.FromRats(numerator), denominator))
	}
	f = c.ramified
	f.field, f.lambda = k, leads[len(c.weights):]
	return f, leads[:len(c.weights)]
}

// germs returns the germs of all the points, which are simple.
func (c *initialSystem) germs(points *ideal.Points) []*germ {
	fields := c.fields(points)
	germs := make([]*germ, len(fields))
	c.tk.Parallel(len(fields), func(i int) { germs[i] = c.germ(points, fields[i]) })
	return germs
}

// germ returns the germ of the simple points that belong to one factor.
// With more equations than unknowns, the initial forms must generate the initial ideal.
func (c *initialSystem) germ(points *ideal.Points, minimal intpoly.Poly) *germ {
	f, leads := c.start(points, minimal)
	g := &germ{
		model: &model{tk: c.tk, equations: c.equations, shifts: slices.Concat(c.shifts...)},
		field: f.field, lambda: f.lambda[0], ramification: c.unit, weights: slices.Concat(c.weights...), slope: regular, multiplicity: 1,
	}
	for _, lead := range leads {
		g.start = append(g.start, []denseTerm{{0, lead}})
	}
	if len(c.equations) > len(c.weights) {
		g.equations = g.compile().transversal(c.tk)
	}
	g.dependence = new(newDependence(g.equations))
	g.bounds = newPoleBounds(c.tk, g.equations, c.torus)
	return g.compile()
}

// transversal picks a square subsystem that has the germ as a simple root.
func (g *germ) transversal(tk *task.Task) (square []poly.Q) {
	atLuckyPrime(tk, func(f *modular.Field) bool {
		x := g.at(f)
		if x == nil {
			return false
		}
		rows, ok := x.root.Transversal(len(g.equations))
		for _, i := range rows {
			square = append(square, g.equations[i])
		}
		return ok
	})
	return square
}

// hasGaps reports whether some equation, at this point, has no other terms for long after its initial form.
func (c *initialSystem) hasGaps() bool {
	return slices.ContainsFunc(c.equations, func(p poly.Q) bool {
		rises := c.rises(p)
		return len(rises) > 0 && slices.MinFunc(rises, c.direction.Compare)[0] >= min(longGap*c.unit, lacunaryDegree)
	})
}

// rises returns the heights of the terms of p above its initial form.
func (c *initialSystem) rises(p poly.Q) (rises []omega.Vector) {
	lowest := c.lowest(p, c.weights)
	for i := range p.Coefs {
		if rise := c.height(p.Exp(i), c.weights).Sub(lowest); !rise.IsZero() {
			rises = append(rises, rise)
		}
	}
	return rises
}

// sparseGerm returns the sparse germ of the simple points on the torus that belong to one factor.
func (c *initialSystem) sparseGerm(points *ideal.Points, minimal intpoly.Poly) *sparseGerm {
	f, leads := c.start(points, minimal)
	equations := c.equations
	if len(equations) > len(leads) {
		equations = c.germ(points, minimal).equations
	}
	g, d := &sparseGerm{ramified: f, multiplicity: 1}, newDependence(equations)
	for _, block := range d.blocks() {
		s := &subsystem{contact: c.origin(), separation: 1, support: wedge{head: []omega.Vector{c.origin()}}}
		variables := poly.Variables(0, c.bases())
		for _, j := range block {
			variables = append(variables, c.bases()+j)
		}
		for _, j := range block {
			s.heads, s.valuations = append(s.heads, []monomial{{c.origin(), leads[j]}}), append(s.valuations, c.weights[j].AddTimes(c.unit, c.shifts[j]))
			s.shifts, s.factors = append(s.shifts, c.weights[j]), append(s.factors, c.shifts[j].Times(c.unit))
			p := equations[d.equation[j]]
			s.equations, s.slopes = append(s.equations, p.Pick(variables)), append(s.slopes, c.lowest(p, c.weights))
			s.support.tail = append(s.support.tail, c.rises(p)...)
		}
		if s.known = c.direction.LightestUnit(); len(s.support.tail) > 0 {
			s.known, s.support.sums = slices.MinFunc(s.support.tail, c.direction.Compare), []sumset{{first: wide(s.support.tail)}}
		}
		g.subsystems, g.unknowns = append(g.subsystems, s), append(g.unknowns, block...)
	}
	return g
}
