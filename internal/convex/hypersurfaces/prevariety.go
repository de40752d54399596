package hypersurfaces

// The intersection as a set, after Jensen, Sommars and Verschelde, "Computing tropical prevarieties in parallel": each
// node branches on the polynomial that has the fewest edges left.
//
// In place of their half-open cones, an edge dies once its branch is searched, and a node that lies in the normal cone
// of a dead edge is dropped. With symmetries the edge's whole orbit dies, as in Ostrowski, Linderoth, Rossi and
// Smriglio, "Orbital branching". So every point of the prevariety has an image in some leaf.

import (
	"math"
	"math/bits"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// Options are those of a search for the prevariety.
type Options struct {
	// Symmetries are permutations of the coordinates for which IsSymmetry holds.
	Symmetries [][]int
	// Some lets the fan have only some cells of each orbit.
	Some bool
	// Least is a dimension of cones below which the search may leave them out.
	Least int
	// Inspect, if set, sees the rays of cells as they are found, on any core. It may end the search by leaving.
	Inspect func(rays []vector)
}

// Prevariety prepares the search for the cells of the common refinement that lie on all the hypersurfaces. They have
// the multiplicity 0, which stands for none.
func (a *Arrangement) Prevariety(options Options) *Search {
	p := &prevariety{Arrangement: a, Options: options}
	for _, permutation := range options.Symmetries {
		image, _ := a.onEdges(permutation)
		p.group = append(p.group, image)
	}
	s := &Search{Arrangement: a, group: p.group, visit: p.visit, assemble: p.assemble}
	for _, f := range a.polynomials {
		if f.firstEdge == f.endEdge {
			return s
		}
	}
	if !a.affine {
		// The search looks only for rays, and the lineality space lies on every hypersurface.
		s.leaves = []leaf{{}}
	}
	if len(a.kept) > 0 {
		s.open = []*branch{{alive: fullBitset(len(a.edges)), group: p.group, share: firstShare}}
	}
	return s
}

type prevariety struct {
	*Arrangement
	Options
	group group
}

func (p *prevariety) visit(x *explorer, g group) {
	n := x.current()
	f, open := x.scarcest()
	if !open {
		if rays := x.keep(lattice.Int{}); p.Inspect != nil {
			p.Inspect(lattice.Each(rays, p.raise))
		}
		return
	}
	for e := range n.alive.between(f.firstEdge, f.endEdge) {
		orbit := g.orbit(e)
		before := x.enter(e)
		if child := x.current(); len(child.generators)+len(p.lineality) >= p.Least && x.hasFinite(child) {
			if x.evaluate(); child.holding.within(n.alive) {
				copy(child.alive, n.alive)
				x.descend(g.stabiliser(orbit), p.visit)
			}
		}
		x.leave(before)
		n.alive.remove(e)
		for _, image := range orbit.edges {
			n.alive.remove(image)
		}
	}
}

// scarcest sifts the edges of the polynomials whose hypersurfaces do not hold the current node, if there are any, and
// returns the one that has the fewest left.
func (w *worker) scarcest() (best polynomial, open bool) {
	n, fewest := w.current(), math.MaxInt
	w.prepareSieve()
	for _, f := range w.polynomials {
		if n.holding.next(f.firstEdge, f.endEdge) < f.endEdge {
			continue
		}
		w.compare(f)
		left, size := 0, 0
		for e := range n.alive.between(f.firstEdge, f.endEdge) {
			if face := w.reach(e); w.isSpent(face) {
				n.alive.remove(e)
			} else {
				left, size = left+1, size+bits.OnesCount64(face)
			}
		}
		if left <= 1 {
			return f, true
		}
		if score := 2*left + w.movesOnLines(); score < fewest {
			best, fewest = f, score
		}
	}
	return best, fewest < math.MaxInt
}

// movesOnLines is 1 if the polynomial in the sieve is not level on the node's lines. Cutting those rules nothing out.
func (w *worker) movesOnLines() int {
	for _, side := range w.sieve.sides {
		if side[0].lower&lowBits(w.current().lines) != 0 {
			return 1
		}
	}
	return 0
}

// assemble keeps the leaves that are maximal, with their images.
func (p *prevariety) assemble(tk *task.Task, rays []vector, leaves []leaf, most int) *polyhedra.Fan {
	t := p.tabulate(tk, rays)
	moves := t.closeUnder(tk, p.Symmetries, p.group)
	holders := t.holders(tk)
	maximal := make([]bool, len(leaves))
	tk.Spread(len(leaves), 100*len(leaves)*len(p.polynomials), func(from, to int) {
		for i := from; i < to; i++ {
			tk.Poll()
			maximal[i] = t.isMaximal(leaves[i].rays, holders)
		}
	})
	f, seen := t.fan(), map[polyhedra.FaceKey]bool{}
	add := func(c polyhedra.Cell) {
		if key := polyhedra.KeyOf(c.Rays); !seen[key] {
			seen[key], f.Cells = true, append(task.Grow(tk, f.Cells, 1), c)
		}
	}
	for i, l := range leaves {
		if !maximal[i] || seen[polyhedra.KeyOf(l.rays)] {
			continue
		}
		c, next := t.cell(l), len(f.Cells)
		for add(c); !p.Some && next < len(f.Cells) && len(f.Cells) < most; next++ {
			tk.Poll()
			for _, move := range moves {
				c.Rays = images(f.Cells[next].Rays, move)
				add(c)
			}
		}
	}
	f.Sort()
	return f
}
