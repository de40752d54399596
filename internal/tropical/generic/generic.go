// Package generic finds conditions on a family's parameters under which its tropical variety is the general one.
//
// Where the family is flat, a member is the limit of general ones. Its tropical variety is then reached from theirs by
// giving more and more weight to the distance of the parameters, and the cells move continuously on the way. They cannot
// move at all if they stay on fixed hypersurfaces in each set of one coordinate more than their dimension. Those are
// fixed as long as no coefficient at a vertex of an eliminant's Newton polytope vanishes.
//
// The conditions are sufficient, and some may be needless.
package generic

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/change"
	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/read/construct"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

func parameters(d domain.Domain) []int { return poly.Variables(d.Param(0), d.Param(d.Params)) }

// Member is an ideal at random values of its parameters.
type Member struct {
	domain.Ideal

	family domain.Domain
	values []*big.Rat
}

// Draw returns a member of a family over the rationals.
func Draw(tk *task.Task, exact domain.Ideal) Member {
	m, choices := Member{Ideal: exact, family: exact.Domain}, tk.Choices("parameters")
	for range exact.Params {
		m.values = append(m.values, big.NewRat(2+choices.Int64N(1<<40), 1))
	}
	m.Params, m.Generators = 0, poly.Each(exact.Generators, m.at)
	return m
}

func (m Member) at(p poly.Q) poly.Q {
	return poly.Evaluate(p, parameters(m.family), m.values).Resize(m.family.Param(0))
}

// Satisfies reports whether none of the conditions is 0 at the member.
func (m Member) Satisfies(conditions []poly.Q) bool {
	return !slices.ContainsFunc(conditions, func(p poly.Q) bool { return m.at(p).Len() == 0 })
}

// Flat returns conditions under which an ideal is flat over its parameters. If it is saturated by some divisors, then
// so is each member for which they hold.
func Flat(tk *task.Task, exact domain.Ideal, divisors []poly.Q) []poly.Q {
	conditions := ideal.LeadingCoefficients(tk, exact.Vars(), exact.Generators, parameters(exact.Domain))
	for _, g := range divisors {
		conditions = append(conditions, ideal.LeadingCoefficients(tk, exact.Vars(), append(slices.Clip(exact.Generators), g), parameters(exact.Domain))...)
	}
	return conditions
}

// Conditions returns polynomials in the parameters outside whose zeros the tropical variety and its multiplicities are
// the general ones. The divisors are as for Flat.
func Conditions(tk *task.Task, exact domain.Ideal, divisors []poly.Q) []poly.Q {
	exact.Generators = slices.DeleteFunc(slices.Clone(exact.Generators), func(g poly.Q) bool { return g.Len() == 0 })
	switch {
	case len(exact.Generators) == 0:
		return nil
	case len(exact.Generators) == 1 && len(divisors) == 0:
		return atVertices(tk, exact.Domain, exact.Generators[0])
	}
	conditions := Flat(tk, exact, divisors)
	for _, c := range decomposition.TorusComponents(tk, exact.Vars(), poly.Each(exact.Generators, poly.Collect), poly.Variables(0, exact.Param(0))) {
		for _, f := range eliminants(tk, domain.Ideal{Domain: exact.Domain, Generators: c.Basis}) {
			conditions = append(conditions, atVertices(tk, exact.Domain, f)...)
		}
	}
	return conditions
}

// maxEliminants bounds the sets of coordinates of one component.
const maxEliminants = 1 << 20

// eliminants returns the equations of a component's images that are hypersurfaces of its own dimension. Its gradings
// are sliced away first. A component that does not lie over all values of the parameters and the base has none.
func eliminants(tk *task.Task, component domain.Ideal) (found []poly.Q) {
	vars, bases := component.Vars(), poly.Variables(0, component.Bases())
	gradings := lattice.KernelIn(change.Gradings(tk, component), lattice.Identity(component.Param(0))[:len(bases)])
	kept := ideal.Complement(vars, lattice.NewSpan(gradings...).Pivots())
	slice := poly.Each(component.Generators, func(g poly.Q) poly.Q { return g.Pick(kept).Spread(vars, kept) })
	field := slices.Concat(bases, parameters(component.Domain))
	unknowns := slices.DeleteFunc(kept, func(v int) bool { return slices.Contains(field, v) })
	order := slices.Concat(field, unknowns)
	dimension, _ := family.NewCover(tk, len(field), len(unknowns), poly.Each(slice, func(g poly.Q) poly.Q { return g.Pick(order) })).Size()
	if dimension < 0 || dimension == len(unknowns) {
		return nil
	}
	if construct.Binomial(len(unknowns), dimension+1) > maxEliminants {
		task.GiveUp("the conditions on the parameters pass the limit of %d projections", maxEliminants)
	}
	var sets [][]int
	for places := range construct.Subsets(len(unknowns), len(unknowns)-dimension-1) {
		dropped := make([]int, len(places))
		for k, place := range places {
			dropped[k] = unknowns[place]
		}
		sets = append(sets, dropped)
	}
	images := make([][]poly.Q, len(sets))
	tk.Parallel(len(sets), func(i int) {
		if basis := groebner.OverRationals(tk, slice, ideal.Eliminate(vars, sets[i])); len(basis) == 1 {
			images[i] = []poly.Q{basis[0].Spread(vars, ideal.Complement(vars, sets[i]))}
		}
	})
	return slices.Concat(images...)
}

// atVertices returns the coefficients, other than numbers, of the terms that are alone initial at some weight.
func atVertices(tk *task.Task, d domain.Domain, f poly.Q) (conditions []poly.Q) {
	n := d.Param(0)
	var exponents polyhedra.RayTable
	for k := range f.Len() {
		exponents.Number(lattice.NewVector(f.Exp(k)[:n]...))
	}
	for _, vertex := range polyhedra.Hull(tk, n, exponents.Rays, lattice.Identity(n)[:d.Bases()]).Vertices() {
		terms := f.Select(func(exp []int32) bool { return lattice.NewVector(exp[:n]...).Equal(vertex[1:]) })
		if c := terms.Strip(poly.Variables(0, n)...); c.Degree() > 0 {
			conditions = append(conditions, c)
		}
	}
	return conditions
}
