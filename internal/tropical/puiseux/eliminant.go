package puiseux

// The route that always works: a rational univariate representation over Q(t), then Newton polygons.

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// eliminantGerms returns all germs of a finite family whose first unknowns are the system's.
func eliminantGerms(tk *task.Task, unknowns int, equations []poly.Q) []*germ {
	rur := family.New(tk, equations[0].Vars-1, equations).Sheets(unknowns)
	polys := integral(append([]poly.Q{rur.Minimal, rur.Denominator}, rur.Numerators...))
	m := &model{tk: tk, equations: polys[:1], denominator: polys[1], numerators: polys[2:], represented: equations, bounds: newPoleBounds(tk, equations, false)}
	m.bounds.knowRepresentation(int64(rur.Distinct), polys)
	germs := planeGerms(tk, m)
	tk.Parallel(len(germs), func(i int) {
		germs[i].compile()
		if rur.Distinct < rur.Degree {
			germs[i].multiplicity = multiplicity(tk, *germs[i])
		}
	})
	return germs
}

// planeGerms returns the germs of the model's one equation.
func planeGerms(tk *task.Task, m *model) (germs []*germ) {
	for _, s := range singularParts(tk, omega.Line(), m.equations[0]) {
		last := floorQuotient(s.last[0], s.over)
		weight := last
		if len(s.head) > 0 {
			weight = s.head[0].exponent[0]
		}
		var start []denseTerm
		for _, t := range s.head {
			start = append(start, denseTerm{t.exponent[0] - weight, t.coefficient})
		}
		germs = append(germs, &germ{
			model: m, field: s.field, lambda: s.lambda[0], ramification: s.unit,
			weights: []int64{weight}, start: [][]denseTerm{start}, contact: last - weight, slope: s.slope[0], multiplicity: 1,
		})
	}
	return germs
}

// integral multiplies all the polynomials by one number that clears their denominators.
func integral(polys []poly.Q) []poly.Q {
	var all []*big.Rat
	for _, p := range polys {
		all = append(all, p.Coefs...)
	}
	numerators, _ := modular.CommonDenominator(all)
	whole := modular.Fractions(numerators, big.NewInt(1))
	return poly.Each(polys, func(p poly.Q) poly.Q {
		p.Coefs, whole = whole[:p.Len():p.Len()], whole[p.Len():]
		return p
	})
}

// multiplicity reads a germ's multiplicity off F′/G_1, which is the constant series of its inverse.
func multiplicity(tk *task.Task, g germ) int64 {
	g.model = &model{tk: tk, equations: g.equations, denominator: g.denominator, numerators: []poly.Q{poly.Derivative(g.equations[0], 1)}}
	g.compile()
	var found int64
	atLuckyPrime(tk, func(f *modular.Field) bool {
		x := g.at(f)
		if x == nil {
			return false
		}
		ratio, ok := x.unknowns(g.denominatorLoss() + x.root.Loss + 1)
		if ok {
			found = int64(f.Inv(x.root.Coefficient(ratio[0], 0)[0]))
		}
		return ok
	})
	return found
}

// atLuckyPrime repeats work at new primes until it succeeds.
func atLuckyPrime(tk *task.Task, work func(f *modular.Field) bool) {
	primes := modular.FourierPrimes(tk)
	domain.Lucky(tk, "a prime at which a branch can be expanded", func() (_ struct{}, ok bool) { return struct{}{}, work(primes.Next()) })
}

// hypersurfaceGerms returns the germs of one equation in one unknown that has no repeated factor but the unknown.
func hypersurfaceGerms(tk *task.Task, equation poly.Q) []*germ {
	zeros, _ := equation.Range(1)
	f := poly.Primitive(equation.Strip(0, 1))
	m := &model{tk: tk, equations: []poly.Q{f}, bounds: newPoleBounds(tk, []poly.Q{f}, false)}
	germs := planeGerms(tk, m)
	if zeros > 0 {
		axis := []poly.Q{ideal.Product(2, []int{1})}
		germs = append(germs, &germ{
			model: &model{tk: tk, equations: axis, bounds: newPoleBounds(tk, axis, false)},
			field: numberfield.Rationals(tk), lambda: numberfield.Integer(1), ramification: 1,
			weights: []int64{0}, start: [][]denseTerm{nil}, slope: regular, multiplicity: int64(zeros),
		})
	}
	for _, g := range germs {
		g.compile()
	}
	return germs
}

// isSquarefree looks for a repeated factor in f's last variable on one random fibre. A true answer is certain, and a
// false one likely.
func isSquarefree(tk *task.Task, f poly.Q) bool {
	field := modular.FourierPrimes(tk).Next()
	fibre := poly.Restrict(field, f, f.Vars-1)(field.RandomVector(f.Vars - 1))
	return fibre[len(fibre)-1] != 0 && len(field.GCD(fibre, field.Derivative(fibre))) == 1
}
