// Package skeleton finds what remains of a metric graph when its trees are pruned and its vertices of valence 2 are
// smoothed. Baker, Payne and Rabinoff, "Nonarchimedean geometry, tropicalization, and metrics on curves".
package skeleton

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/convex/polyhedra"
)

// Edge is a path of segments. A loop's first vertex is also its last.
type Edge struct {
	Path   []int
	Length *big.Rat
}

// Of returns the first Betti number and the skeleton of distinct segments between rational vertices. A component that
// is one cycle becomes a loop at its first vertex.
func Of(vertices [][]*big.Rat, segments [][2]int) (genus int, edges []Edge) {
	g, parts := make(graph, len(vertices)), polyhedra.NewClasses(len(vertices))
	for _, s := range segments {
		if parts.Find(s[0]) == parts.Find(s[1]) {
			genus++
		}
		parts.Join(s[0], s[1])
		g[s[0]], g[s[1]] = append(g[s[0]], s[1]), append(g[s[1]], s[0])
	}
	g.prune()
	branches := make([]bool, len(g))
	for v := range g {
		slices.Sort(g[v])
		branches[v] = len(g[v]) > 2
	}
	for _, branching := range []bool{true, false} {
		for v := range g {
			for branches[v] == branching && len(g[v]) > 0 {
				path := g.takePath(v, branches)
				edges = append(edges, Edge{path, length(vertices, path)})
			}
		}
	}
	return genus, edges
}

// graph lists the neighbours of each vertex.
type graph [][]int

// take removes the first segment at v, and returns its other end.
func (g graph) take(v int) int {
	w := g[v][0]
	g[v], g[w] = g[v][1:], slices.DeleteFunc(g[w], func(u int) bool { return u == v })
	return w
}

func (g graph) prune() {
	for v := range g {
		for leaf := v; len(g[leaf]) == 1; {
			leaf = g.take(leaf)
		}
	}
}

// takePath removes the segments from v up to the next branch point, or round to v.
func (g graph) takePath(v int, branches []bool) []int {
	path := []int{v}
	for w := v; len(path) == 1 || w != v && !branches[w]; {
		w = g.take(w)
		path = append(path, w)
	}
	return path
}

// length measures each segment by the primitive integer vector along it.
func length(vertices [][]*big.Rat, path []int) *big.Rat {
	total := new(big.Rat)
	for k, v := range path[1:] {
		difference := make([]*big.Rat, len(vertices[v]))
		for j, x := range vertices[v] {
			difference[j] = new(big.Rat).Sub(x, vertices[path[k]][j])
		}
		numerators, denominator := modular.CommonDenominator(difference)
		total.Add(total, new(big.Rat).SetFrac(lattice.VectorFromBig(numerators).Content().Big(), denominator))
	}
	return total
}
