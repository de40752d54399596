// Package parametric gives reduced Gröbner bases over the rational functions of parameters.
//
// In an order that compares the unknowns first, a basis over Q with the parameters as variables is one over their
// field too. It stays one for all values at which the leading coefficients of its needed elements are not 0:
// Kalkbrener, "On the stability of Gröbner bases under specializations".
package parametric

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/basis"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// Poly is a polynomial over the rational functions of the parameters.
type Poly = poly.Poly[field.Fraction]

// Question is one of package basis over Q(parameters). Its ideal has no base variable and no number field.
type Question struct {
	basis.Question
	// Denominators are saturated away. Doing that beforehand would hide conditions on the parameters.
	Denominators []poly.Q
}

// Answer is a reduced basis in the unknowns that are not eliminated.
type Answer struct {
	Field *field.Fractions
	Basis []Poly
	// Conditions lie in the question's ring. Wherever none is 0, the basis is that of the ideal for those values.
	Conditions []poly.Q
	Dimension  int
	Degree     *big.Int
	// Proved and Unproved are as in package basis.
	Proved   bool
	Unproved string
}

// Find answers a question.
func Find(tk *task.Task, q Question) *Answer { return plan.Answer(tk, q) }

var plan = route.Plan[Question, *Answer]{
	Name:   "groebner with parameters",
	Routes: []route.Route[Question, *Answer]{{Name: "F4 with the parameters as variables", Run: byBlocks}},
	Checks: []route.Check[Question, *Answer]{{Name: "random parameters", Confirm: agreesAtRandom}},
}

// Conditions returns polynomials in the parameters outside whose zeros the degrevlex basis keeps its leading monomials.
func Conditions(tk *task.Task, q Question) []poly.Q {
	a := &Answer{}
	generators, unknowns := q.inverted()
	a.step(tk, q, generators, unknowns, groebner.Order{})
	return a.Conditions
}

// inverted returns the generators with one more unknown, if something must not be 0, and the number of the unknowns.
func (q Question) inverted() (generators []poly.Q, unknowns int) {
	vars, units := q.Vars(), slices.Clip(q.Denominators)
	if q.Torus {
		units = append(units, ideal.Product(vars, q.UnknownVariables()))
	}
	if len(units) == 0 {
		return q.Generators, q.Unknowns
	}
	product := units[0]
	for _, p := range units[1:] {
		product = poly.Mul(nil, product, p)
	}
	order := slices.Insert(poly.Variables(0, vars), q.Unknowns, vars)
	return poly.Each(ideal.Inverting(q.Generators, product), func(p poly.Q) poly.Q { return p.Pick(order) }), q.Unknowns + 1
}

func byBlocks(tk *task.Task, q Question) *Answer {
	a := &Answer{Field: field.NewFractions(tk, q.Params), Proved: q.Certify}
	generators, unknowns := q.inverted()
	dropped := slices.Concat(q.Eliminate, poly.Variables(q.Unknowns, unknowns))
	if len(dropped) > 0 {
		generators = ideal.Without(unknowns+q.Params, dropped, a.step(tk, q, generators, unknowns, ideal.Eliminating(dropped)).all)
	}
	kept := unknowns - len(dropped)
	for _, p := range a.step(tk, q, generators, kept, q.Order).needed {
		a.Basis = append(a.Basis, reduced(a.Field, q.Order, over(a.Field, p, kept), a.Basis))
	}
	a.Dimension, a.Degree = sizeAtRandom(tk, kept, a)
	return a
}

// blockBasis is a basis over Q, and those of its elements that are a minimal one over the parameters' field.
type blockBasis struct{ all, needed []poly.Q }

// step computes the basis for an order of the first variables, and notes its conditions.
func (a *Answer) step(tk *task.Task, q Question, generators []poly.Q, unknowns int, order groebner.Order) (b blockBasis) {
	own := poly.Variables(0, unknowns)
	order = order.ThenDegree(1, own...)
	for v := unknowns - 1; v > 0; v-- {
		order = order.ThenDegree(-1, v)
	}
	part := tk.Part("block order")
	found := basis.Find(part, basis.Question{
		Ideal: domain.Ideal{Domain: domain.Rationals(unknowns + q.Params), Generators: generators}, Order: order, Certify: q.Certify,
	})
	tk.ConfirmedBy(part.Checks()...)
	if b.all = found.Rational; a.Proved && !found.Proved {
		a.Proved, a.Unproved = false, found.Unproved
	}
	for _, p := range b.all {
		// The basis ascends, so only an earlier head can divide this one.
		head := p.Exp(0)[:unknowns]
		if !slices.ContainsFunc(b.needed, func(g poly.Q) bool { return poly.Divides(g.Exp(0)[:unknowns], head) }) {
			lead := p.Coefficients(own...)[0].Pick(poly.Variables(unknowns, p.Vars))
			b.needed, a.Conditions = append(b.needed, p), append(a.Conditions, lead.Spread(q.Vars(), poly.Variables(q.Param(0), q.Vars())))
		}
	}
	return b
}

// residues returns the basis at a point modulo a prime, unless that is a pole.
func (a *Answer) residues(f *modular.Field, point []uint64) (images []poly.P, ok bool) {
	ok = true
	return poly.Each(a.Basis, func(p Poly) poly.P {
		image := poly.P{Vars: p.Vars, Exps: p.Exps}
		for _, c := range p.Coefs {
			value, finite := a.Field.Residue(f, point, c)
			image.Coefs, ok = append(image.Coefs, uint32(value)), ok && finite
		}
		return poly.WithoutZeros(image)
	}), ok
}

// sizeAtRandom returns the dimension and the degree. The degree needs a graded order, which the basis need not have.
func sizeAtRandom(tk *task.Task, vars int, a *Answer) (dimension int, degree *big.Int) {
	if dimension, degree = ideal.Size(tk, vars, a.Basis); dimension <= 0 {
		return dimension, degree
	}
	graded := domain.Confirmed(tk, "values for the parameters", func() ([]poly.P, bool) {
		f := modular.NarrowPrimes(tk).Next()
		images, ok := a.residues(f, f.RandomVector(a.Field.Vars))
		return ideal.Degrevlex(groebner.NewSession(tk, f), images), ok
	}, groebner.SameLeads)
	return ideal.Size(tk, vars, graded)
}

// agreesAtRandom compares the answer at random values with the basis that is computed for them, modulo a prime.
func agreesAtRandom(tk *task.Task, q Question, _ string, a *Answer) {
	generators, unknowns := q.inverted()
	whole := domain.Ideal{Domain: domain.Domain{Unknowns: unknowns, Params: q.Params}, Generators: generators}
	for range 2 { // the first values may be special
		r, images := whole.Reduce(tk)
		session := groebner.NewSession(tk, r.Field)
		if dropped := slices.Concat(q.Eliminate, poly.Variables(q.Unknowns, unknowns)); len(dropped) > 0 {
			images = ideal.Eliminate(unknowns, dropped)(session, images)
		}
		if found, ok := a.residues(r.Field, r.Values); ok && slices.EqualFunc(found, ideal.Ordered(q.Order)(session, images), poly.EqualModulo) {
			return
		}
	}
	task.Leave(task.Contradicted, "random values of the parameters have another basis")
}
