package basis

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

var plan = route.Plan[problem, *Answer]{
	Name: "groebner",
	Routes: []route.Route[problem, *Answer]{
		{Name: "F4", When: takes(true, false), Run: func(tk *task.Task, p problem) *Answer {
			return p.atPrime(groebner.NewSession(tk, modular.NewField(tk, p.Prime)))
		}},
		{Name: "deterministic F4", When: takes(true, true), Run: func(tk *task.Task, p problem) *Answer {
			a := p.atPrime(groebner.NewCertainSession(tk, modular.NewField(tk, p.Prime)))
			a.Proved = true
			return a
		}},
		{Name: "F4 at many primes", When: takes(false, false), Run: func(tk *task.Task, p problem) *Answer { return p.byPrimes(tk) }},
		{Name: "F4 at many primes, then exact division", When: takes(false, true), Run: func(tk *task.Task, p problem) *Answer {
			a := p.byPrimes(tk)
			p.prove(tk, a, maxProofWork)
			return a
		}},
	},
	Checks: []route.Check[problem, *Answer]{
		{Name: "division of the input", Confirm: dividesInput},
		{Name: "division by the degrevlex basis", Confirm: liesInIdeal},
		{Name: "some S-polynomials", Confirm: meetsCriterion},
	},
}

// takes is the When of a route for one kind of field and of claim.
func takes(finite, certify bool) func(*task.Task, problem) route.Choice {
	return func(_ *task.Task, p problem) route.Choice {
		switch {
		case finite != (p.Prime != 0):
			return route.Skip("it is for another characteristic")
		case certify && !p.certify:
			return route.Skip("no proof is asked for")
		case p.certify && !certify:
			return route.Skip("it gives no proof")
		}
		return route.Now("it suits the field")
	}
}

// image returns the generators modulo a prime, and enough of the answer to divide them. Over Q the prime is new.
func (p problem) image(tk *task.Task, a *Answer) (f *modular.Field, basis, generators []poly.P) {
	if p.Prime != 0 {
		generators, _ = poly.Residues(a.stages.field, p.Generators)
		return a.stages.field, a.Modular, generators
	}
	primes, needed := modular.NarrowPrimes(tk), a.Rational
	if p.order.IsDegrevlex() {
		// Division raises no degree, and the later elements have most of the digits.
		var top int64
		for _, g := range p.Generators {
			top = max(top, g.Degree())
		}
		needed = slices.DeleteFunc(slices.Clone(needed), func(g poly.Q) bool { return poly.Total(g.Exp(0)) > top })
	}
	all := domain.Lucky(tk, "a prime that divides no denominator", func() ([]poly.P, bool) {
		f = primes.Next()
		return poly.Residues(f, slices.Concat(needed, p.Generators))
	})
	return f, all[:len(needed)], all[len(needed):]
}

// dividesInput confirms that the answer's ideal is not too small.
func dividesInput(tk *task.Task, p problem, _ string, a *Answer) {
	s := a.stages
	if p.eliminate == nil {
		f, basis, generators := p.image(tk, a)
		newDivision(tk, f, basis, s.work).requireMembers(generators)
		return
	}
	generators, ok := poly.Residues(s.field, p.Generators)
	if !ok {
		task.Leave(task.NotApplicable, "the second prime divides a denominator")
	}
	newDivision(tk, s.field, s.eliminating, s.work).requireMembers(generators)
	newDivision(tk, s.field, s.final, s.work).requireMembers(s.graded)
}

// liesInIdeal confirms that elimination and a change of order have added nothing to the ideal.
func liesInIdeal(tk *task.Task, p problem, _ string, a *Answer) {
	if p.eliminate == nil && p.order.IsDegrevlex() {
		task.Leave(task.NotApplicable, "that is the answer")
	}
	s := a.stages
	spread := poly.Each(s.final, func(g poly.P) poly.P { return g.Spread(p.Unknowns, p.kept()) })
	newDivision(tk, s.field, s.whole, s.work).requireMembers(spread)
}

// meetsCriterion tries Buchberger's criterion on the last basis that F4 or a change of order has found.
func meetsCriterion(tk *task.Task, p problem, _ string, a *Answer) {
	s := a.stages
	if p.eliminate != nil && p.order.IsDegrevlex() {
		newDivision(tk, s.field, s.eliminating, s.work).requireBasis()
		return
	}
	newDivision(tk, s.field, s.final, s.work).requireBasis()
}
