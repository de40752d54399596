package singularity

import (
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

// In any number of unknowns: expand each component through the point over one of its coordinates, and find the local
// ring inside its normalisation by linear algebra modulo a prime.

// shownTerms bounds the terms of a coordinate that are given exactly.
const shownTerms = 8

// place is one through the origin. Its variables are the unknowns, and then the generator of the point's field, if any.
type place struct {
	puiseux.Place
	order        []int // the variable of each of its series
	multiplicity int64
}

// expand is Expand with the variables in their own order.
func (p place) expand(f *modular.Field, end int64) (series.Ring, []series.Laurent) {
	ring, found := p.Expand(f, end)
	sorted := make([]series.Laurent, len(found))
	for i, s := range found {
		sorted[p.order[i]] = ring.Normal(s)
	}
	return ring, sorted
}

// expandAnywhere expands at the first lucky prime.
func (p place) expandAnywhere(tk *task.Task, end int64) (ring series.Ring, variables []series.Laurent) {
	primes := modular.FourierPrimes(tk)
	variables = domain.Lucky(tk, "a prime at which a branch can be expanded", func() ([]series.Laurent, bool) {
		ring, variables = p.expand(primes.Next(), end)
		return variables, ring.Extension != nil
	})
	return ring, variables
}

func inSpace(tk *task.Task, q *question) *Germ {
	local := q.local(tk)
	places, multiplicity := placesAtOrigin(tk, local), int64(0)
	for _, p := range places {
		multiplicity += p.multiplicity * int64(p.Field().Degree()/q.field.Degree())
	}
	// A section is as long as the multiplicity only if the ring is Cohen–Macaulay and no component is multiple.
	switch {
	case multiplicity == 0:
		unfit("the point is an isolated zero, so there is no curve there")
	case multiplicity < q.section:
		unfit("the curve is not reduced: at the point it has a multiple component or an embedded point")
	}
	arcs := split(tk, "splitting prime", places, local.Unknowns)
	whole, g := newSubring(tk, arcs), new(Germ)
	g.Delta = whole.delta()
	for i, a := range arcs {
		if i > 0 && a.place.Place == arcs[i-1].place.Place {
			g.Branches = append(g.Branches, g.Branches[i-1])
			continue
		}
		own := newSubring(tk, arcs[i:i+1])
		end := (whole.levels + 1) * a.place.multiplicity
		g.Branches = append(g.Branches, Branch{own.semigroup(), own.delta(), a.place.parametrise(tk, local.Unknowns, end)})
	}
	// Hironaka's formula: the length of the sum of two branches' ideals is what their union adds to δ.
	g.intersect(func(i, j int) int64 {
		return newSubring(tk, []arc{arcs[i], arcs[j]}).delta() - g.Branches[i].Delta - g.Branches[j].Delta
	})
	if other := newSubring(tk, split(tk, "second splitting prime", places, local.Unknowns)).delta(); other != g.Delta {
		task.Leave(task.Unlucky, "δ is %d at one prime and %d at another", g.Delta, other)
	}
	tk.ConfirmedBy("second prime")
	return g
}

func placesAtOrigin(tk *task.Task, local domain.Ideal) (places []place) {
	all := local.OverRationals()
	for _, prime := range decomposition.MinimalPrimes(tk, all.Unknowns, all.Generators) {
		if prime.Dimension != 1 || !vanishes(poly.Each(prime.Basis, func(g poly.Q) poly.Q { return atOrigin(tk, local, g) }), local.Unknowns) {
			continue
		}
		base := decomposition.FreeVariables(tk, all.Unknowns, prime.Basis)
		order := slices.Concat(base, ideal.Complement(all.Unknowns, base))
		for _, found := range puiseux.Places(tk, poly.Each(prime.Basis, func(g poly.Q) poly.Q { return g.Pick(order) })) {
			p := place{Place: found, order: order}
			if p.multiplicity = p.leastOrder(tk, local.Unknowns); p.multiplicity > 0 {
				places = append(places, p)
			}
		}
	}
	return places
}

// atOrigin returns a polynomial's constant term, in the local ideal's field.
func atOrigin(tk *task.Task, local domain.Ideal, g poly.Q) poly.Q {
	constant := g.Select(func(exp []int32) bool { return poly.Total(exp[:local.Unknowns]) == 0 })
	return poly.Remainder(tk, constant, domain.Ideal{Domain: local.Domain}.OverRationals().Generators)
}

// leastOrder is positive if the place passes through the origin. The base variable's own order bounds it.
func (p place) leastOrder(tk *task.Task, unknowns int) int64 {
	_, variables := p.expandAnywhere(tk, 1)
	least := variables[p.order[0]].First
	_, variables = p.expandAnywhere(tk, least)
	for _, s := range variables[:unknowns] {
		least = min(least, s.First)
	}
	return least
}

// parametrise gives the terms below end exactly, as far as they are few.
func (p place) parametrise(tk *task.Task, unknowns int, end int64) *Parametrisation {
	ring, variables := p.expandAnywhere(tk, end)
	shapes := make([]Series, len(variables))
	for v, s := range variables {
		shapes[v] = Series{Exponents: slices.DeleteFunc(ring.Support(s), func(k int64) bool { return k >= end }), End: end}
		if len(shapes[v].Exponents) > shownTerms {
			shapes[v].Exponents, shapes[v].End = shapes[v].Exponents[:shownTerms], shapes[v].Exponents[shownTerms]
		}
	}
	shapes[p.order[0]] = Series{Exponents: []int64{variables[p.order[0]].First}}
	lists := modular.MustReconstruct(modular.FourierPrimes(tk), func(f *modular.Field) (lists [][]uint64) {
		ring, variables := p.expand(f, end)
		for v, s := range variables {
			for _, k := range shapes[v].Exponents {
				lists = append(lists, ring.Coefficient(s, k))
			}
		}
		return lists
	})
	for v, s := range shapes {
		for range s.Exponents {
			shapes[v].Coefficients, lists = append(shapes[v].Coefficients, p.Field().FromRats(lists[0])), lists[1:]
		}
	}
	out := &Parametrisation{Field: p.Field(), Coordinates: shapes[:unknowns]}
	if len(shapes) > unknowns {
		out.Ground = shapes[unknowns].Coefficients[0]
	}
	return out
}
