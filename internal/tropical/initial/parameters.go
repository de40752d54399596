package initial

// Initial ideals over the rational functions of parameters, which have the weight 0. With them as last variables, a
// standard basis stays one for all values at which its leading coefficients are not 0: Kalkbrener, "On the stability of
// Gröbner bases under specializations".

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/basis"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/algebra/parametric"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/generic"
)

// GeneralPoint is a Point for general values of the parameters. Its Basis is nil, and Reduced stands for it.
type GeneralPoint struct {
	Point
	Reduced *parametric.Answer
	// Conditions lie in the ideal's ring. The answer holds wherever none of them is 0.
	Conditions []poly.Q
}

// InGeneral is At for an ideal over the rationals with parameters, which is saturated by the divisors.
func InGeneral(tk *task.Task, exact domain.Ideal, weights []omega.Number, inTorus bool, divisors []poly.Q) (p GeneralPoint) {
	if inTorus {
		exact.Generators = groebner.OverRationals(tk, exact.Generators, ideal.Saturate(exact.UnknownVariables()))
		divisors = append(slices.Clip(divisors), ideal.Product(exact.Vars(), exact.UnknownVariables()))
	}
	if len(divisors) > 0 {
		p.Conditions = generic.Flat(tk, exact, divisors)
	}
	found := generalPlan().Answer(tk, newQuestion(tk, exact, weights))
	forms := domain.Ideal{Domain: found.Domain, Generators: found.Generators}
	part := tk.Part("reduced basis")
	p.Reduced = parametric.Find(part, parametric.Question{Question: basis.Question{Ideal: forms}})
	tk.ConfirmedBy(part.Checks()...)
	p.Point = withMultiplicity(tk, forms)
	p.Basis, p.Conditions = nil, append(p.Conditions, found.conditions...)
	for _, c := range slices.Concat(p.Reduced.Conditions, generic.Conditions(tk, forms, nil)) {
		p.Conditions = append(p.Conditions, c.Spread(exact.Vars(), poly.Variables(exact.Bases(), exact.Vars())))
	}
	return p
}

// generalForms generate the initial ideal for all values that meet the conditions and keep its dimension.
type generalForms struct {
	domain.Ideal
	conditions []poly.Q
}

func generalPlan() *route.Plan[question, generalForms] {
	return &route.Plan[question, generalForms]{Name: "initial ideal", Routes: []route.Route[question, generalForms]{
		{Name: regularSequence, Run: byGeneralForms},
		{Name: "standard basis", Run: byGeneralBasis},
	}}
}

func (q question) generalForms(polys []poly.Q) domain.Ideal {
	rest := poly.Variables(q.Bases(), q.Vars())
	forms := poly.Each(polys, func(p poly.Q) poly.Q { return p.InitialForm(q.surrogate).Pick(rest) })
	return domain.Ideal{Domain: domain.Domain{Unknowns: q.Unknowns, Params: q.Params}, Generators: forms}
}

func byGeneralForms(tk *task.Task, q question) generalForms {
	forms := q.generalForms(q.Generators)
	for range 2 {
		r, images := forms.Reduce(tk)
		if !isRegular(tk, q, ideal.Degrevlex(groebner.NewSession(tk, r.Field), images)) {
			task.Leave(task.NotApplicable, "the generators' initial forms are none")
		}
	}
	return generalForms{Ideal: forms}
}

func byGeneralBasis(tk *task.Task, q question) generalForms {
	vars, n := q.Vars(), q.Param(0)
	own := append(poly.Variables(0, n), vars)
	homogeneous := poly.Each(q.Generators, func(g poly.Q) poly.Q {
		degree := g.Resize(n).Degree()
		return g.Map(vars+1, func(image, exp []int32) {
			copy(image, exp)
			image[vars] = poly.Exponent(degree - poly.Total(exp[:n]))
		})
	})
	for ; ; q = q.refined(tk) {
		order := groebner.Order{}.ThenDegree(1, own...).Then(negated(q.surrogate))
		for _, v := range slices.Backward(own) {
			order = order.ThenDegree(-1, v)
		}
		standard := groebner.OverRationals(tk, homogeneous, ideal.Ordered(order))
		if affine := poly.ResizeAll(standard, vars); picksAlike(tk, q, affine) {
			return generalForms{q.generalForms(affine), poly.ResizeAll(ideal.CoefficientsOfLeads(standard, own, poly.Equal), vars)}
		}
	}
}

func negated(weight []*big.Int) []*big.Int {
	out := make([]*big.Int, len(weight))
	for v, w := range weight {
		out[v] = new(big.Int).Neg(w)
	}
	return out
}
