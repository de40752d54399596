package basis

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// A proof that a basis found modulo primes is right over the rationals.
//
// Let I be homogeneous, and H a Gröbner basis whose ideal holds I. In each degree, I has at least the dimension of its
// generators' ideal modulo a prime. So if H has that ideal's leading monomials, it generates I: Arnold, "Modular
// algorithms for computing Gröbner bases". This fails for other ideals, so the generators are homogenised.
//
// With one proved basis, division shows that the polynomials of another order lie in I, and a count of monomials that
// they are all.

// maxProofWork is about a minute of exact division.
const maxProofWork = 60e9

type prover struct {
	tk    *task.Task
	exact *groebner.Exact
	step  string // what is being proved
}

// prove sets Proved, or says in Unproved why it could not. It leaves if it finds the answer wrong.
func (p problem) prove(tk *task.Task, a *Answer, limit int64) {
	pr := &prover{tk: tk, exact: groebner.NewExact(tk, limit)}
	gaveUp := tk.Try(func() {
		vars, generators, eliminate := p.Unknowns, p.Generators, p.eliminate
		if p.units != nil {
			generators = ideal.Inverting(generators, ideal.Product(vars, p.units))
			vars, eliminate = vars+1, append(slices.Clip(eliminate), vars)
		}
		basis := pr.degrevlex(vars, generators)
		if eliminate != nil {
			pr.step = "that the elimination is complete"
			basis = ideal.Without(vars, eliminate, pr.reorder(vars, basis, ideal.Eliminating(eliminate)))
		}
		dimension, degree := ideal.Size(tk, len(p.kept()), basis)
		pr.step = "the change of order"
		basis = pr.reorder(len(p.kept()), basis, p.order)
		if dimension != a.Dimension || degree.Cmp(a.Degree) != 0 || !slices.EqualFunc(basis, a.Rational, poly.Equal) {
			task.Leave(task.Contradicted, "the proved basis is not the one that two primes agreed on")
		}
	})
	switch {
	case gaveUp == nil:
		a.Proved = true
	case gaveUp.Outcome == task.Contradicted:
		task.Fail(gaveUp)
	default:
		a.Unproved = pr.step + " is only probable: " + gaveUp.Reason
	}
}

// degrevlex returns the proved reduced basis.
func (pr *prover) degrevlex(vars int, generators []poly.Q) []poly.Q {
	tk, order := pr.tk, groebner.Order{}
	pr.step = "that the degrevlex basis generates the ideal"
	homogeneous := poly.Each(generators, func(g poly.Q) poly.Q { return poly.Primitive(g.Homogenize()) })
	known := poly.ResizeAll(domain.Lucky(tk, "a basis of the homogenised generators", func() ([]poly.Q, bool) {
		basis := ideal.Basis(tk, homogeneous)
		image, _ := groebner.AtPrime(groebner.NewCertainSession(tk, modular.NarrowPrimes(tk).Next()), homogeneous, ideal.Degrevlex)
		return basis, slices.EqualFunc(ideal.Leads(basis), ideal.Leads(image), slices.Equal) &&
			pr.exact.Contains(order, basis, homogeneous) && pr.exact.IsBasis(order, basis)
	}), vars)
	// Without its last variable that is a Gröbner basis of the ideal, though not a reduced one.
	return pr.settle(known, func() []poly.Q { return ideal.Basis(tk, generators) }, dividesLeadsOf(known))
}

// reorder turns a proved reduced degrevlex basis into the one for another order.
func (pr *prover) reorder(vars int, known []poly.Q, order groebner.Order) []poly.Q {
	if order.IsDegrevlex() {
		return known
	}
	tk := pr.tk
	propose := func() []poly.Q { return groebner.OverRationals(tk, known, ideal.Ordered(order)) }
	if dimension, degree := ideal.Size(tk, vars, known); dimension <= 0 {
		return pr.settle(known, propose, func(basis []poly.Q) bool {
			other, points := ideal.Size(tk, vars, basis)
			return other == dimension && points.Cmp(degree) == 0
		})
	}
	// Only a homogeneous ideal has one Hilbert series in all orders.
	closure := poly.Each(known, poly.Q.Homogenize)
	graded := pr.settle(closure, func() []poly.Q {
		return groebner.OverRationals(tk, closure, func(s *groebner.Session, polys []poly.P) []poly.P {
			return s.Basis(order.Graded(vars+1), polys)
		})
	}, func(basis []poly.Q) bool { return ideal.SameHilbertSeries(tk, basis, closure) })
	return pr.settle(known, propose, dividesLeadsOf(poly.ResizeAll(graded, vars)))
}

// settle returns a proposed basis that lies in the ideal of a proved degrevlex one, and has all its leading monomials.
func (pr *prover) settle(known []poly.Q, propose func() []poly.Q, hasAllLeads func([]poly.Q) bool) []poly.Q {
	return domain.Lucky(pr.tk, "a basis that exact division confirms", func() ([]poly.Q, bool) {
		basis := propose()
		return basis, hasAllLeads(basis) && pr.exact.Contains(groebner.Order{}, known, basis)
	})
}

// dividesLeadsOf returns the test that each leading monomial of others is a multiple of one of a basis.
func dividesLeadsOf(others []poly.Q) func([]poly.Q) bool {
	return func(basis []poly.Q) bool {
		return !slices.ContainsFunc(others, func(p poly.Q) bool {
			return !slices.ContainsFunc(basis, func(g poly.Q) bool { return poly.Divides(g.Exp(0), p.Exp(0)) })
		})
	}
}
