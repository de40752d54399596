package initial

// Initial ideals whose residue field is F_p: in characteristic p, and for a p-adic valuation. Their generators'
// initial forms are taken modulo p, and their bases have the integers nearest to 0 for coefficients.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/adic"
)

// plan returns that of the question's field.
func (q question) plan() *route.Plan[question, []poly.Q] {
	if q.Prime == 0 {
		return plan()
	}
	p := &route.Plan[question, []poly.Q]{
		Name: "initial ideal",
		Routes: []route.Route[question, []poly.Q]{
			{Name: regularSequence, Run: byResidualForms},
			{Name: "standard basis", Run: byResidualBasis},
		},
		Checks: []route.Check[question, []poly.Q]{
			{Name: "initial forms", Confirm: holdsForms},
			{Name: "saturation", Confirm: isSaturatedLimit},
		},
	}
	if q.rational != nil {
		p.Checks = p.Checks[:1]
	}
	return p
}

// newAdicQuestion has the stand-ins over F_p(t) for generators, which tell their initial forms and nothing more.
func newAdicQuestion(tk *task.Task, exact domain.Ideal, weights []omega.Number) question {
	exact = exact.WithUniformiser()
	standIns := domain.Ideal{Domain: exact.Domain, Generators: adic.StandIn(exact.Adic, exact.Generators)}
	standIns.Prime, standIns.Adic = exact.Adic, 0
	q := newQuestion(tk, standIns, slices.Concat(omega.Default(1), weights))
	q.rational = append([]poly.Q{}, exact.Generators...)
	return q
}

// session returns one at a random prime, or at the characteristic.
func (q question) session(tk *task.Task) *groebner.Session {
	if q.Prime != 0 {
		return groebner.NewSession(tk, modular.NewField(tk, q.Prime))
	}
	return groebner.NewSession(tk, modular.NarrowPrimes(tk).Next())
}

func byResidualForms(tk *task.Task, q question) []poly.Q {
	basis := groebner.OverPrimeField(tk, q.Domain, formsOf(q, q.Generators), ideal.Degrevlex)
	if !isRegular(tk, q, basis) {
		task.Leave(task.NotApplicable, "the generators' initial forms are none")
	}
	return basis
}

// byResidualBasis refines the surrogate until it picks the right forms of its own standard basis.
func byResidualBasis(tk *task.Task, q question) []poly.Q {
	for ; ; q = q.refined(tk) {
		if basis := q.residualBasis(tk); picksAlike(tk, q, basis) {
			return poly.Representatives(q.Prime, ideal.Degrevlex(q.session(tk), formsOf(q, basis)))
		}
	}
}

func (q question) residualBasis(tk *task.Task) []poly.P {
	if q.rational == nil {
		basis, _ := groebner.AtPrime(q.session(tk), q.Generators, StandardBasis(q.surrogate))
		return basis
	}
	precisions := adic.Precisions()
	if !q.isRational() {
		// A term that is forgotten for the surrogate might be initial for the weights.
		precisions = []int64{adic.Exact}
	}
	basis := adic.StandardBasis(tk, q.Prime, q.rational, q.surrogate, precisions)
	tk.ConfirmedBy("Hilbert series")
	return basis
}
