package hypersurfaces

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// rayTable is rays of the common refinement, each with the edges whose normal cones hold it. Those tell all about the
// cells: their faces, their dimensions, and which are maximal.
type rayTable struct {
	*Arrangement
	polyhedra.RayTable
	holding []bitset
}

// tabulate takes distinct rays in the kept coordinates.
func (a *Arrangement) tabulate(tk *task.Task, rays []vector) *rayTable {
	t, raised := &rayTable{Arrangement: a, holding: make([]bitset, len(rays))}, make([]vector, len(rays))
	tk.Spread(len(rays), len(rays)*len(a.terms)*a.ambient, func(from, to int) {
		for i := from; i < to; i++ {
			tk.Poll()
			raised[i] = a.raise(rays[i])
			t.holding[i] = a.holdingAt(raised[i])
		}
	})
	for _, r := range raised {
		t.Number(r)
	}
	return t
}

// holdingAt returns the edges whose normal cones hold a point of the whole space.
func (a *Arrangement) holdingAt(point vector) bitset {
	holding, values := newBitset(len(a.edges)), make(vector, len(a.terms))
	for t := range values {
		values[t] = a.terms[t].point.Dot(point)
	}
	for _, p := range a.polynomials {
		least := slices.MinFunc(values[p.firstTerm:p.endTerm], lattice.Int.Cmp)
		for e := p.firstEdge; e < p.endEdge; e++ {
			if values[a.edges[e].from].Cmp(least) == 0 && values[a.edges[e].to].Cmp(least) == 0 {
				holding.add(e)
			}
		}
	}
	return holding
}

// closeUnder adds the images of the rays under some symmetries, and returns how each of those permutes the rays.
func (t *rayTable) closeUnder(tk *task.Task, symmetries [][]int, onEdges group) [][]int {
	moves := make([][]int, len(symmetries))
	for i := 0; i < len(t.Rays); i++ { //nolint:intrange // the list grows on the way
		tk.Poll()
		for k, permutation := range symmetries {
			image := t.Number(permuted(t.Rays[i], permutation))
			if moves[k] = append(moves[k], image); image == len(t.holding) {
				holding := newBitset(len(t.edges))
				for e := range t.holding[i].members() {
					holding.add(onEdges[k][e])
				}
				t.holding = append(t.holding, holding)
			}
		}
	}
	return moves
}

// common returns the edges whose normal cones hold all of some rays.
func (t *rayTable) common(rays []int) bitset {
	common := fullBitset(len(t.edges))
	for _, r := range rays {
		common.meet(t.holding[r])
	}
	return common
}

// holders returns the rays in the normal cone of each edge.
func (t *rayTable) holders(tk *task.Task) [][]int32 {
	holders := make([][]int32, len(t.edges))
	for r, holding := range t.holding {
		tk.Poll()
		for e := range holding.members() {
			holders[e] = append(holders[e], int32(r))
		}
	}
	return holders
}

// isMaximal reports whether no other ray shares an edge of every polynomial with a cell.
func (t *rayTable) isMaximal(rays []int, holders [][]int32) bool {
	if len(rays) == 0 || len(t.polynomials) == 0 {
		return len(rays) == len(t.Rays)
	}
	common := t.common(rays)
	// Such a ray is among the holders of each polynomial's edges, so the fewest are tried.
	scarcest, fewest := polynomial{}, -1
	for _, p := range t.polynomials {
		count := 0
		for e := range common.between(p.firstEdge, p.endEdge) {
			count += len(holders[e])
		}
		if fewest < 0 || count < fewest {
			scarcest, fewest = p, count
		}
	}
	shared := newBitset(len(t.edges))
	lacks := func(p polynomial) bool { return shared.next(p.firstEdge, p.endEdge) == p.endEdge }
	for e := range common.between(scarcest.firstEdge, scarcest.endEdge) {
		for _, r := range holders[e] {
			copy(shared, common)
			shared.meet(t.holding[r])
			if !slices.ContainsFunc(t.polynomials, lacks) && !slices.Contains(rays, int(r)) {
				return false
			}
		}
	}
	return true
}

// cell finds the facets of a leaf: on each, one more edge holds, or it lies at infinity.
func (t *rayTable) cell(l leaf) polyhedra.Cell {
	some := newBitset(len(t.edges))
	for _, r := range l.rays {
		for w, x := range t.holding[r] {
			some[w] |= x
		}
	}
	edges := slices.Collect(some.members())
	c := polyhedra.NewCell(l.rays, len(t.lineality), len(edges)+1, func(face, r int) bool {
		if face == len(edges) {
			return t.affine && t.Rays[r][0].Sign() == 0
		}
		return t.holding[r].has(edges[face])
	})
	c.Multiplicity = l.multiplicity
	return c
}

// fan returns a fan of the rays, without cells.
func (t *rayTable) fan() *polyhedra.Fan {
	return &polyhedra.Fan{Ambient: t.ambient, Affine: t.affine, Lineality: t.lineality, Rays: t.Rays}
}
