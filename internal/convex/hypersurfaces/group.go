package hypersurfaces

import (
	"slices"

	"github.com/tropos/tropos/internal/convex/polyhedra"
)

// permuted moves entry i to place image[i].
func permuted(v vector, image []int) vector {
	out := make(vector, len(v))
	for i, j := range image {
		out[j] = v[i]
	}
	return out
}

// IsSymmetry reports whether a permutation of the coordinates takes each Newton polytope to a translate of one.
func (a *Arrangement) IsSymmetry(permutation []int) bool {
	_, ok := a.onEdges(permutation)
	return ok
}

// onEdges returns the permutation of the edges that one of the coordinates induces, if it does.
func (a *Arrangement) onEdges(permutation []int) (image []int, ok bool) {
	unmatched := map[string][]polynomial{}
	for _, p := range a.polynomials {
		key, _ := a.shape(p, func(v vector) vector { return v })
		unmatched[key] = append(unmatched[key], p)
	}
	for _, p := range a.polynomials {
		key, places := a.shape(p, func(v vector) vector { return permuted(v, permutation) })
		if len(unmatched[key]) == 0 {
			return nil, false
		}
		q := unmatched[key][0]
		unmatched[key] = unmatched[key][1:]
		for _, e := range a.edges[p.firstEdge:p.endEdge] {
			from, to := q.firstTerm+places[e.from-p.firstTerm], q.firstTerm+places[e.to-p.firstTerm]
			edges := a.terms[from].edges
			image = append(image, edges[slices.IndexFunc(edges, func(f int) bool { return a.edges[f].from+a.edges[f].to == from+to })])
		}
	}
	return image, true
}

// shape returns a key that only translates of a moved polytope share, and the place of each vertex in its order.
func (a *Arrangement) shape(p polynomial, move func(vector) vector) (key string, places []int) {
	moved, order := make([]vector, p.endTerm-p.firstTerm), make([]int, p.endTerm-p.firstTerm)
	for i := range moved {
		moved[i], order[i] = move(a.terms[p.firstTerm+i].point), i
	}
	slices.SortFunc(order, func(i, j int) int { return moved[i][a.first():].Compare(moved[j][a.first():]) })
	var bytes []byte
	places = make([]int, len(order))
	for place, i := range order {
		places[i], bytes = place, moved[i].Sub(moved[order[0]]).AppendKey(bytes)
	}
	return string(bytes), places
}

// group is permutations of the edges that generate symmetries of a node.
type group [][]int

// orbit is the images of an edge, which comes first. Each other is that of an earlier one under a generator.
type orbit struct {
	edges             []int
	parent, generator []int
}

func (g group) orbit(e int) (o orbit) {
	if len(g) == 0 {
		return o
	}
	seen := newBitset(len(g[0]))
	seen.add(e)
	o = orbit{[]int{e}, []int{0}, []int{0}}
	for i := 0; i < len(o.edges); i++ {
		for k, permutation := range g {
			if image := permutation[o.edges[i]]; !seen.has(image) {
				seen.add(image)
				o.edges, o.parent, o.generator = append(o.edges, image), append(o.parent, i), append(o.generator, k)
			}
		}
	}
	return o
}

// stabiliser returns some elements that fix the orbit's first edge. Any subgroup is right, and the whole stabiliser
// only prunes more, so a few scattered elements do in place of a stabiliser chain.
func (g group) stabiliser(o orbit) (fixing group) {
	const draws, mixing = 6, 4
	if len(o.edges) <= 1 {
		return g
	}
	element, seed := g[0], uint64(o.edges[0])
	for range draws {
		for range mixing * len(g) {
			if seed = polyhedra.Scramble(seed + 1); seed>>63 == 0 {
				element = images(element, g[seed%uint64(len(g))])
			}
		}
		// Going first along the orbit's tree to what the element takes to the first edge fixes that edge.
		fixed := element
		for i := slices.Index(o.edges, slices.Index(element, o.edges[0])); i > 0; i = o.parent[i] {
			fixed = images(g[o.generator[i]], fixed)
		}
		if !slices.IsSorted(fixed) && !slices.ContainsFunc(fixing, func(other []int) bool { return slices.Equal(other, fixed) }) {
			fixing = append(fixing, fixed)
		}
	}
	return fixing
}
