package variety

// Any ideal, by its minimal primes in the torus. Conjugate components have one tropical variety, so primes over the
// field of the coefficients are enough.

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/torus"
	"github.com/tropos/tropos/internal/tropical/walk"
)

// saturated returns the reduced basis of the saturation.
func (c *computation) saturated(tk *task.Task) torus.Ideal {
	if c.saturation == nil {
		generators := c.whole.ideal.On(tk)
		basis, isPrime := torus.Ideal{}, false
		if c.mayDegenerate() {
			basis, isPrime = degenerate(generators)
		}
		if !isPrime {
			basis = generators.Saturated()
		}
		c.saturation, c.isPrime = &basis, isPrime
	}
	return c.saturation.On(tk)
}

// degenerate returns a homogeneous ideal's basis, and whether it finds a prime initial ideal, which makes it prime too.
// One prime number is enough for that, since the basis has the same leading monomials at the other.
func degenerate(generators torus.Ideal) (basis torus.Ideal, isPrime bool) {
	tk := generators.Task()
	if walk.PositiveGrading(tk, generators.Vars, generators.Homogeneity()) == nil {
		return basis, false
	}
	basis = generators.Apply(ideal.Degrevlex)
	// An ideal that the search leaves is saturated like any other.
	_ = tk.Try(func() { isPrime = walk.NewGraded(basis.First()).HasToricCone() })
	return basis, isPrime
}

func byComponents(tk *task.Task, p *piece) *polyhedra.Fan {
	c := p.computation
	if c.isValued() && !p.overBaseIsKnown(tk) {
		// A basis with t as a variable is no smaller than the one of a fibre, which has passed a limit.
		task.Fail(p.gaveUp)
	}
	all := &piece{computation: c, ideal: c.saturated(tk), kind: saturated, multiplicity: 1}
	if all.needsNoPrimes(tk) {
		return c.union(tk, []*piece{all})
	}
	c.findSymmetries(tk)
	s, basis := all.ideal.Image(0)
	if c.isPrime || all.ideal.IsLinear() || !all.fixesBase() && decomposition.IsPrimeModulo(tk, s.Field, all.ideal.Vars, basis) {
		return c.union(tk, []*piece{all})
	}
	var parts []*piece
	for _, found := range savedComponents.Once(tk, "", func() []decomposition.Component { return decompose(tk, c.exact) }) {
		basis := all.ideal.Of(found.Basis).Apply(ideal.Degrevlex)
		dimension, _ := basis.Size()
		torus.Agree(dimension == found.Dimension, "the dimension of a component")
		parts = append(parts, &piece{computation: c, ideal: basis, kind: component, multiplicity: found.Multiplicity})
	}
	confirmComponents(all.ideal.Last(), min(len(basis), len(p.ideal.Polys())), parts)
	parts = slices.DeleteFunc(parts, (*piece).fixesBase)
	if len(parts) == 1 {
		parts[0].kind = saturated
	}
	return c.union(tk, parts)
}

// decompose returns the minimal primes in the torus, with a number field's generator as a last variable.
func decompose(tk *task.Task, exact domain.Ideal) []decomposition.Component {
	return decomposition.TorusComponents(tk, exact.Vars(), poly.Each(exact.OverRationals().Generators, poly.Collect), poly.Variables(0, exact.Param(0)))
}

// confirmComponents checks a decomposition, the greatest dimension first, against a saturated basis at its last prime.
// The components of the top dimension must make up the degree. They are then taken away, by saturating with a random
// element of each, until the ideal is empty or no component can have so small a dimension, by Krull's theorem.
func confirmComponents(all torus.Ideal, codimension int, parts []*piece) {
	s, rest := all.Image(0)
	for vars := all.Vars; ; {
		dimension, degree := ideal.Size(s.Task(), vars, rest)
		missing, top := lattice.FromBig(degree), 0
		for ; top < len(parts); top++ {
			own, points := parts[top].ideal.Size()
			if own != dimension {
				break
			}
			missing = missing.Add(points.Mul(lattice.NewInt(int64(-parts[top].multiplicity))))
		}
		last := dimension <= max(0, vars-codimension)
		torus.Agree(missing.Sign() == 0 && (!last || top == len(parts)), "the components")
		if last {
			return
		}
		for _, part := range parts[:top] {
			_, basis := part.ideal.Last().Image(0)
			rest = saturateByAll(s, vars, rest, basis)
		}
		parts = parts[top:]
	}
}

// saturateByAll takes away the components on which all of some polynomials vanish.
func saturateByAll(s *groebner.Session, vars int, basis, polys []poly.P) []poly.P {
	inverting, inverse := poly.P{Vars: vars + 1}, poly.Variable(vars+1, vars).Exps
	inverting.Append(make([]int32, vars+1), 1)
	for _, p := range polys {
		term := poly.ScaleModulo(s.Field, p.Resize(vars+1).Shift(inverse), s.Field.Random())
		inverting.Exps, inverting.Coefs = append(inverting.Exps, term.Exps...), append(inverting.Coefs, term.Coefs...)
	}
	return ideal.Eliminate(vars+1, []int{vars})(s, append(poly.ResizeAll(basis, vars+1), poly.CollectModulo(s.Field, inverting)))
}

// fixesBase reports whether a basis holds a polynomial in the base variable alone, so that it has no zero over K(t).
func (p *piece) fixesBase() bool {
	return p.isValued() && slices.ContainsFunc(p.ideal.Polys(), func(g poly.P) bool {
		return slices.Equal(torus.Occurring(g.Vars, []poly.P{g}), []int{p.exact.Base(0)})
	})
}
