package variety

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
)

// An ideal is prime if one of its initial ideals is. Those of maximal cones often are, and then are binomial.

// maxToricTrials bounds the cones that hasToricCone tries.
const maxToricTrials = 8

// hasToricCone reports whether it finds, by crossing a few ridges, an initial ideal that is prime and binomial.
func (g *graded) hasToricCone() bool {
	m, spanning := g.start()
	for trial := range maxToricTrials {
		rays, cell := g.cone(m, spanning)
		initial := initialForms(m.basis, lattice.Sum(g.vars, rays))
		if cell.Multiplicity.IsOne() && !slices.ContainsFunc(initial, func(p poly.P) bool { return p.Len() != 2 }) && g.isSaturated(initial) {
			return true
		}
		if len(rays) == 0 {
			break
		}
		cell.Rays = poly.Variables(0, len(rays))
		rays = (&polyhedra.Fan{Rays: rays}).Generators(cell.Facet(trial % len(cell.Facets)))
		point := lattice.Sum(g.vars, rays)
		initial = initialForms(m.basis, point)
		link := g.link(initial, g.linear.With(rays...))
		direction := link[trial%len(link)].vector
		m, spanning = g.flip(m, initial, point, direction), slices.Concat(rays, []vector{direction})
	}
	return false
}

// isSaturated reports whether no variable divides zero modulo some binomials. A variable need not be tested if
// those that have been make it a unit.
func (g *graded) isSaturated(binomials []poly.P) bool {
	units := make([]int32, g.vars) // the greatest exponent for a unit, so that products of units divide it
	for _, v := range occurring(g.vars, binomials) {
		if units[v] != 0 {
			continue
		}
		if slices.ContainsFunc(g.Basis(g.order(lattice.Unit(g.vars, v)), binomials), func(p poly.P) bool { return p.Exp(0)[v] > 0 }) {
			return false
		}
		units[v] = poly.MaxExponent
		for changed := true; changed; {
			changed = false
			for _, p := range binomials {
				if poly.Divides(p.Exp(0), units) == poly.Divides(p.Exp(1), units) {
					continue
				}
				for u := range units {
					if p.Exp(0)[u]+p.Exp(1)[u] > 0 {
						units[u], changed = poly.MaxExponent, true
					}
				}
			}
		}
	}
	return true
}
