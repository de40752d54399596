package walk

// An ideal is prime if one of its initial ideals is. Those of maximal cones often are, and then are binomial.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// maxToricTrials bounds the cones that HasToricCone tries.
const maxToricTrials = 8

// HasToricCone reports whether it finds, by crossing a few ridges, an initial ideal that is prime and binomial.
// It leaves as unlucky if the ideal's top dimension lies outside the torus.
func (g *Graded) HasToricCone() bool {
	c := g.Start()
	for trial := range maxToricTrials {
		initial := initialForms(c.basis, lattice.Sum(g.vars, c.Rays))
		if c.Multiplicity.IsOne() && !slices.ContainsFunc(initial.Polys(), func(p poly.P) bool { return p.Len() != 2 }) && g.isSaturated(initial) {
			return true
		}
		if len(c.Rays) == 0 {
			break
		}
		ridge := c.Ridge((&polyhedra.Fan{Rays: c.Rays}).Generators(c.Facets[trial%len(c.Facets)]))
		link := ridge.Link()
		c = ridge.Beyond(link[trial%len(link)].Direction)
	}
	return false
}

// isSaturated reports whether no variable divides zero modulo some binomials. A variable need not be tested if
// those that have been make it a unit.
func (g *Graded) isSaturated(binomials torus.Ideal) bool {
	units := make([]int32, g.vars) // the greatest exponent for a unit, so that products of units divide it
	for _, v := range binomials.Occurring() {
		if units[v] != 0 {
			continue
		}
		if g.leadsWith(binomials, v) {
			return false
		}
		units[v] = poly.MaxExponent
		for changed := true; changed; {
			changed = false
			for _, p := range binomials.Polys() {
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
