package witness

// A weight is off the variety if its initial ideal holds a monomial m. For an order that refines the weight, m minus
// its normal form lies in the ideal and has the initial form m, on all of the weight's Gröbner cone. Those cones are
// finitely many: Bogart, Jensen, Speyer, Sturmfels and Thomas, "Computing tropical varieties", Theorem 11.

import (
	"slices"
	"sort"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxPower bounds the power of the product of the variables that is sought in an initial ideal.
const maxPower = 1 << 12

// witnesses returns polynomials of the ideal whose initial form is a monomial at a weight off the variety. They are
// those of a standard basis if it has any.
func witnesses(tk *task.Task, exact domain.Ideal, point vector) []poly.Q {
	generators, vars := exact.OverRationals().Generators, exact.Vars()
	// Two variables follow: the one that homogenises, and one that stands for the polynomial sought.
	order := groebner.Order{}.ThenDegree(1, vars+1).ThenDegree(1, poly.Variables(0, vars+1)...).Then(point.Neg().Big())
	standard := func(s *groebner.Session, polys []poly.P) []poly.P {
		return s.Basis(order, poly.ResizeAll(poly.Each(ideal.Degrevlex(s, polys), poly.P.Homogenize), vars+2))
	}
	return domain.Lucky(tk, "a polynomial that cuts a weight off", func() ([]poly.Q, bool) {
		reduction, _ := exact.Reduce(tk)
		s := groebner.NewSession(tk, reduction.Field)
		basis, ok := groebner.AtPrime(s, poly.Each(generators, poly.Primitive), standard)
		if !ok {
			return nil, false
		}
		cuts := func(g poly.P) bool {
			isMinimal := exact.Minimal != nil && g.DegreeIn(vars-1) == exact.Degree()
			return !isMinimal && !isOn(tropical(exact.Domain, g), point)
		}
		recipe := func(s *groebner.Session, polys []poly.P) []poly.P {
			return slices.DeleteFunc(slices.Clone(standard(s, polys)), func(g poly.P) bool { return !cuts(g) })
		}
		if !slices.ContainsFunc(basis, cuts) {
			forms := poly.Each(basis, func(g poly.P) poly.P { return g.InitialForm(point.Big()) })
			recipe = minusNormalForm(standard, order, leastMonomial(s, order, forms))
		}
		found := poly.Each(groebner.OverPrimeField(tk, exact.Domain, generators, recipe), func(g poly.Q) poly.Q { return tidy(tk, exact, g.Resize(vars)) })
		found = slices.DeleteFunc(found, func(g poly.Q) bool { return g.Len() == 0 || isOn(tropical(exact.Domain, g), point) })
		return found, len(found) > 0
	})
}

// leastMonomial returns a monomial of an ideal, given by a reduced basis, that no other one there divides. It has no
// power of the last variable.
func leastMonomial(s *groebner.Session, order groebner.Order, basis []poly.P) []int32 {
	vars := basis[0].Vars
	exp := make([]int32, vars)
	inside := func() bool {
		return s.NormalForms(order, basis, []poly.P{{Vars: vars, Exps: slices.Clone(exp), Coefs: []uint32{1}}})[0].Len() == 0
	}
	for power := int32(1); !inside(); power *= 2 {
		if power > maxPower {
			task.GiveUp("no monomial up to the power %d lies in an initial ideal off the variety", maxPower)
		}
		copy(exp, slices.Repeat([]int32{power}, vars-1))
	}
	for v, high := range exp {
		exp[v] = int32(sort.Search(int(high), func(k int) bool {
			exp[v] = int32(k)
			return inside()
		}))
	}
	return exp
}

// minusNormalForm returns the recipe for a monomial minus its normal form. With u the last variable, the reduced basis
// of the ideal with u − m ends in u minus that form.
func minusNormalForm(standard groebner.Recipe, order groebner.Order, exp []int32) groebner.Recipe {
	u := poly.Variable(len(exp), len(exp)-1).Exp(0)
	return func(s *groebner.Session, polys []poly.P) []poly.P {
		name := poly.P{Vars: len(exp), Exps: slices.Concat(u, exp), Coefs: []uint32{1, uint32(s.Field.Neg(1))}}
		basis := s.Interreduce(order, append(slices.Clip(standard(s, polys)), name))
		last := basis[len(basis)-1]
		last.Exps = slices.Concat(exp, last.Exps[len(exp):])
		return []poly.P{last}
	}
}

// tidy reduces a polynomial by the field's own equation, divides it by what it can of the base variable, and scales it.
func tidy(tk *task.Task, exact domain.Ideal, g poly.Q) poly.Q {
	if g = poly.Collect(g); exact.Minimal != nil {
		g = poly.Remainder(tk, g, domain.Ideal{Domain: exact.Domain}.OverRationals().Generators)
	}
	if g.Len() == 0 {
		return g
	}
	if exact.Prime != 0 {
		return tidyModulo(tk, exact.Domain, g)
	}
	if exact.Bases() > 0 {
		g = withoutContent(tk, exact.Domain, g)
	}
	return poly.Normal(g)
}

// tidyModulo is tidy in characteristic p, where only a power of the base variable is divided out.
func tidyModulo(tk *task.Task, d domain.Domain, g poly.Q) poly.Q {
	f := modular.NewField(tk, d.Prime)
	residues, _ := poly.Residues(f, []poly.Q{g.Strip(poly.Variables(0, d.Bases())...)})
	return poly.Representatives(d.Prime, []poly.P{poly.Monic(f, residues[0])})[0]
}

// withoutContent divides by the greatest factor in the base variable alone, which is a unit of the field.
func withoutContent(tk *task.Task, d domain.Domain, g poly.Q) poly.Q {
	coefficients := g.Coefficients(poly.Variables(d.Unknown(0), d.Vars())...)
	content := poly.Normal(coefficients[0])
	for _, c := range coefficients[1:] {
		content = factor.GCD(tk, content, poly.Collect(c))
	}
	g, _ = poly.Divide(tk, g, content)
	return g
}
