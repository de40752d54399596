// Package ptolemy finds the eigenvalues on the cusp of all irreducible representations in SL(2, C) of a manifold's
// group, from any ideal triangulation.
//
// A representation has an eigenvector at the cusp. Cut off the tetrahedra's vertices: it then is a cocycle that is upper
// triangular on the short edges, and on a long one either antidiagonal or, if the eigenvectors at its ends are
// parallel, diagonal. Gluing equations see only the representations with no such degenerate edge. Here each possible
// set of them has its own equations, and only the set of all edges, whose representations are reducible, is left out.
// Goerner and Zickert, "Triangulation independent Ptolemy varieties", remove degenerate faces by Pachner moves; here
// their short edges stay as unknowns.
package ptolemy

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/manifold"
)

// The unknowns are M, L, one for each long edge, and one for each short edge. Only the last may be 0.
const (
	meridian = iota
	longitude
	firstEdge
)

// maxStrata is the limit on the sets of degenerate edges.
const maxStrata = 50_000

// directed is the unknown of an edge, and whether the edge is taken backwards.
type directed struct {
	unknown   int
	backwards bool
}

// cells is a triangulation with its vertices cut off.
type cells struct {
	t        manifold.Triangulation
	long     [][4][4]directed // by tetrahedron, from vertex to vertex
	short    [][4][4]directed // by tetrahedron, vertex and face, anticlockwise round the vertex
	faces    [][2]int         // a tetrahedron and its face, for each face of the triangulation
	valences []int
	unknowns int
}

func newCells(t manifold.Triangulation) *cells {
	c := &cells{t: t, long: make([][4][4]directed, len(t)), short: make([][4][4]directed, len(t)), unknowns: firstEdge}
	for _, edge := range t.Edges() {
		for _, w := range edge {
			a, b := w.Vertices[0], w.Vertices[1]
			c.long[w.Tetrahedron][a][b], c.long[w.Tetrahedron][b][a] = directed{c.unknowns, false}, directed{c.unknowns, true}
		}
		c.valences, c.unknowns = append(c.valences, len(edge)), c.unknowns+1
	}
	for k := range 4 * len(t) {
		i, f := k/4, k%4
		j, p := t[i].Neighbours[f], t[i].Gluings[f]
		if k > 4*j+p[f] {
			continue
		}
		c.faces = append(c.faces, [2]int{i, f})
		for _, v := range corners(f) {
			c.short[i][v][f], c.short[j][p[v]][p[f]] = directed{c.unknowns, false}, directed{c.unknowns, true}
			c.unknowns++
		}
	}
	return c
}

// corners returns the vertices but one.
func corners(but int) [3]int { return [3]int{(but + 1) % 4, (but + 2) % 4, (but + 3) % 4} }

// edge returns the number of a long edge.
func (c *cells) edge(i, from, to int) int { return c.long[i][from][to].unknown - firstEdge }

// degenerateSets lists the sets of edges, but that of all, which have the third edge of a face if they have two. The
// empty set comes first.
func (c *cells) degenerateSets(tk *task.Task) (sets [][]bool) {
	var extend func(set []bool, from int)
	extend = func(set []bool, from int) {
		tk.Poll()
		if sets = append(sets, set); len(sets) > maxStrata {
			task.GiveUp("the sets of degenerate edges pass the limit of %d", maxStrata)
		}
		for e := from; e < len(set); e++ {
			if set[e] {
				continue
			}
			if next := c.closure(set, e); slices.Equal(next[:e], set[:e]) && slices.Contains(next, false) {
				extend(next, e+1)
			}
		}
	}
	extend(make([]bool, len(c.valences)), 0)
	return sets
}

func (c *cells) closure(set []bool, added int) []bool {
	set = slices.Clone(set)
	set[added] = true
	for grown := true; grown; {
		grown = false
		for _, face := range c.faces {
			v := corners(face[1])
			for k := range v {
				x, y, z := c.edge(face[0], v[k], v[(k+1)%3]), c.edge(face[0], v[k], v[(k+2)%3]), c.edge(face[0], v[(k+1)%3], v[(k+2)%3])
				if set[x] && set[y] && !set[z] {
					set[z], grown = true, true
				}
			}
		}
	}
	return set
}

// matrix has Laurent polynomials as entries, row by row.
type matrix [4]poly.Q

func (a matrix) times(b matrix) (product matrix) {
	for k := range product {
		product[k] = plusProduct(plusProduct(poly.Q{Vars: a[0].Vars}, a[k&2], b[k&1]), a[k|1], b[k|2])
	}
	return product
}

var one, minusOne = big.NewRat(1, 1), big.NewRat(-1, 1)

// term returns a coefficient times powers, which are pairs of an unknown and its exponent.
func (c *cells) term(coefficient *big.Rat, powers ...int) poly.Q {
	exp := make([]int32, c.unknowns)
	for pair := range slices.Chunk(powers, 2) {
		exp[pair[0]] = int32(pair[1])
	}
	return poly.Q{Vars: c.unknowns, Exps: exp, Coefs: []*big.Rat{coefficient}}
}

// sign returns that of a direction, twice.
func sign(backwards bool) (int, *big.Rat) {
	if backwards {
		return -1, minusOne
	}
	return 1, one
}

// along returns the matrix of a long edge.
func (c *cells) along(degenerate []bool, i, from, to int) matrix {
	e, zero := c.long[i][from][to], poly.Q{Vars: c.unknowns}
	k, unit := sign(e.backwards)
	if degenerate[e.unknown-firstEdge] {
		return matrix{c.term(one, e.unknown, k), zero, zero, c.term(one, e.unknown, -k)}
	}
	_, opposite := sign(!e.backwards)
	return matrix{zero, c.term(opposite, e.unknown, -1), c.term(unit, e.unknown, 1), zero}
}

// across returns the matrix of the short edge at a vertex, between the long edges to two others. Its diagonal counts the
// curves that it crosses, which gives the meridian the eigenvalue M and the longitude L.
func (c *cells) across(i, vertex, from, to int) matrix {
	face := 6 - vertex - from - to
	e, clockwise := c.short[i][vertex][face], manifold.Even(vertex, face)[2] != from
	k, _ := sign(clockwise)
	_, unit := sign(clockwise != e.backwards)
	a, b := k*int(c.t[i].Curves[manifold.Longitude][vertex][face]), -k*int(c.t[i].Curves[manifold.Meridian][vertex][face])
	return matrix{c.term(one, meridian, a, longitude, b), c.term(unit, e.unknown, 1), {Vars: c.unknowns}, c.term(one, meridian, -a, longitude, -b)}
}

// gauge returns equations that choose one cocycle among those of a representation and its eigenvector. The diagonal
// matrices make one long edge 1, and the unipotent ones at each degenerate edge make a short edge 0.
func (c *cells) gauge(degenerate []bool) []poly.Q {
	busiest := slices.Index(degenerate, false)
	for e, valence := range c.valences {
		if !degenerate[e] && valence > c.valences[busiest] {
			busiest = e
		}
	}
	equations, loose := []poly.Q{plusProduct(c.term(minusOne), c.term(one), c.term(one, firstEdge+busiest, 1))}, slices.Clone(degenerate)
	for slices.Contains(loose, true) {
		for k := range 16 * len(c.t) {
			i, vertex, face := k/16, k/4%4, k%4
			if vertex == face {
				continue
			}
			p := manifold.Even(vertex, face)
			if e := c.edge(i, vertex, p[3]); loose[e] && !loose[c.edge(i, vertex, p[2])] {
				equations, loose[e] = append(equations, c.term(one, c.short[i][vertex][face].unknown, 1)), false
			}
		}
	}
	return equations
}

// equations says that the product round each hexagon and each triangle is the identity.
func (c *cells) equations(degenerate []bool) []poly.Q {
	equations := c.gauge(degenerate)
	for _, face := range c.faces {
		i, v := face[0], corners(face[1])
		one := c.along(degenerate, i, v[0], v[1]).times(c.across(i, v[1], v[0], v[2])).times(c.along(degenerate, i, v[1], v[2]))
		other := c.across(i, v[0], v[1], v[2]).times(c.along(degenerate, i, v[0], v[2])).times(c.across(i, v[2], v[0], v[1]))
		for _, k := range []int{2, 0, 3, 1} {
			equations = append(equations, plusProduct(one[k], c.term(minusOne), other[k]))
		}
	}
	for k := range 4 * len(c.t) {
		i, vertex, v := k/4, k%4, corners(k%4)
		equations = append(equations, c.across(i, vertex, v[0], v[1]).times(c.across(i, vertex, v[1], v[2])).times(c.across(i, vertex, v[2], v[0]))[1])
	}
	return equations
}
