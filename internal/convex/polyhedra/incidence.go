package polyhedra

import "slices"

// NewCell returns the cell, without a multiplicity, whose extreme rays are listed, from incidences alone: holds tells
// which of the rays lie on each of some faces, among which are all the facets.
func NewCell(rays []int, lineality, faces int, holds func(face, ray int) bool) Cell {
	c := Cell{Rays: rays, Dimension: lineality + len(rays)}
	if len(rays) <= 3 {
		c.Facets = simplexFacets(len(rays))
		return c
	}
	sets, words := make([]set, faces), len(newSet(len(rays)))
	arena := make(set, faces*words)
	for face := range sets {
		sets[face] = arena[face*words:][:words]
		for place, r := range rays {
			if holds(face, r) {
				sets[face].add(place)
			}
		}
	}
	facets := pick(sets, maximal(sets, len(rays)))
	if len(facets) == len(rays) && !slices.ContainsFunc(facets, func(s set) bool { return s.size() < len(rays)-1 }) {
		c.Facets = simplexFacets(len(rays))
		return c
	}
	for _, facet := range facets {
		c.Facets = append(c.Facets, facet.members())
	}
	slices.SortFunc(c.Facets, slices.Compare)
	// The dimension is the length of a chain of faces, each a facet of the one before.
	c.Dimension = lineality + 1
	for ; facets[0].size() > 0; c.Dimension++ {
		facets = facetsOf(facets[0], facets)
	}
	return c
}

// facetsOf returns the facets of one of a face's facets.
func facetsOf(facet set, facets []set) []set {
	meets := make([]set, len(facets))
	for j, other := range facets {
		meets[j] = facet.meet(other)
	}
	return pick(meets, maximal(meets, facet.size()))
}
