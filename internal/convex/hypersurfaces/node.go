package hypersurfaces

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// node is the intersection of the normal cones of the edges on a path of the tree.
type node struct {
	wordCone
	// wide is the cone if words do not hold it. Its generators then have no coordinates, and for their values the
	// ranks of those, since the search only compares them.
	wide *polyhedra.Cone
	// alive are the edges in whose normal cones something may be left to find, and holding those that hold the node.
	alive, holding bitset
}

// worker goes down the tree on one core.
type worker struct {
	*Arrangement
	cutter
	tk    *task.Task
	path  []int
	nodes []*node // of the root, and of each edge of the path
	sets  bitset  // the stack of the generators' edges
	sieve sieve
}

func (a *Arrangement) newWorker() *worker {
	return &worker{Arrangement: a, cutter: cutter{wordForms: a.words, dimension: len(a.kept)}}
}

// at returns the node of a depth, whose room is used again.
func (w *worker) at(depth int) *node {
	for len(w.nodes) <= depth {
		w.nodes = append(w.nodes, &node{alive: newBitset(len(w.edges)), holding: newBitset(len(w.edges))})
	}
	return w.nodes[depth]
}

// current returns the node at the end of the path.
func (w *worker) current() *node { return w.nodes[len(w.path)] }

// start goes to the end of a path.
func (w *worker) start(tk *task.Task, path []int) {
	w.tk, w.path, w.numbers, w.sets = tk, w.path[:0], w.numbers[:0], w.sets[:0]
	root := w.at(0)
	root.wordCone, root.wide = wordCone{generators: root.generators[:0], lines: w.dimension - w.first(), cuts: w.first(), pointed: w.first()}, nil
	for i := range w.dimension {
		g := generator{coordinates: w.push(w.dimension), bits: 1, values: -1}
		clear(w.coordinatesOf(g))
		w.coordinatesOf(g)[w.dimension-1-i] = 1
		root.generators = append(root.generators, g)
	}
	if w.wordForms == nil {
		root.widen(w.widePath())
	}
	for _, e := range path {
		w.enter(e)
	}
	w.evaluate()
}

// mark is the heights of a worker's stacks.
type mark struct{ numbers, sets int }

// enter cuts the current node by the normal cone of an edge.
func (w *worker) enter(e int) mark {
	before, parent, child := mark{len(w.numbers), len(w.sets)}, w.current(), w.at(len(w.path)+1)
	w.path = append(w.path, e)
	if parent.wide != nil {
		w.work += 20000
		child.widen(parent.wide.Cut(w.tk, w.inequalities(e), []vector{w.edges[e].direction}))
		child.thin = child.wide.Dimension() < parent.wide.Dimension()-1
		return before
	}
	room := child.generators[:0]
	room = append(room, parent.generators...)
	child.wordCone, child.wide, w.overflowed = parent.wordCone, nil, false
	child.generators, child.thin = room, false
	w.impose(&child.wordCone, w.direction(e), 1, true)
	apex := w.apex(e)
	for _, other := range w.terms[apex].edges {
		if other == e || w.overflowed || len(child.generators) == 0 {
			continue
		}
		sign := int64(1)
		if w.edges[other].to == apex {
			sign = -1
		}
		w.impose(&child.wordCone, w.direction(other), sign, false)
	}
	if w.overflowed {
		w.path = w.path[:len(w.path)-1]
		parent.wide = w.widePath()
		w.enter(e)
		parent.wide = nil
	}
	return before
}

// leave undoes enter.
func (w *worker) leave(m mark) {
	w.path, w.numbers, w.sets = w.path[:len(w.path)-1], w.numbers[:m.numbers], w.sets[:m.sets]
}

func (w *worker) direction(e int) []int64 { return w.directions[e*w.dimension:][:w.dimension] }

func (a *Arrangement) inequalities(e int) (forms []vector) {
	for _, other := range a.terms[a.apex(e)].edges {
		forms = append(forms, a.leaving(other, a.apex(e)))
	}
	return forms
}

// widePath returns the cone of the path.
func (w *worker) widePath() *polyhedra.Cone {
	var inequalities, equations []vector
	if w.affine {
		inequalities = append(inequalities, lattice.Unit(w.dimension, 0))
	}
	for _, e := range w.path {
		inequalities, equations = append(inequalities, w.inequalities(e)...), append(equations, w.edges[e].direction)
	}
	return polyhedra.FromInequalities(w.tk, w.dimension, inequalities, equations)
}

func (n *node) widen(c *polyhedra.Cone) {
	n.wide, n.lines, n.generators = c, len(c.Lines), n.generators[:0]
	for range len(c.Lines) + len(c.Rays) {
		n.generators = append(n.generators, generator{values: -1})
	}
}

// vector returns generator i of a node.
func (w *worker) vector(n *node, i int) vector {
	switch {
	case n.wide == nil:
		return lattice.NewVector(w.coordinatesOf(n.generators[i])...).Primitive()
	case i < n.lines:
		return n.wide.Lines[i]
	}
	return n.wide.Rays[i-n.lines]
}

// isFinite reports whether generator i of a node counts: in an affine arrangement, a direction alone does not.
func (w *worker) isFinite(n *node, i int) bool {
	switch {
	case !w.affine:
		return true
	case n.wide == nil:
		return w.numbers[n.generators[i].coordinates] > 0
	}
	return w.vector(n, i)[0].Sign() > 0
}

// hasFinite reports whether one of a node's generators counts.
func (w *worker) hasFinite(n *node) bool {
	for i := range n.generators {
		if w.isFinite(n, i) {
			return true
		}
	}
	return false
}

// evaluate gives the generators of the current node their values, and finds the edges that hold it.
func (w *worker) evaluate() {
	n := w.current()
	for i := range n.holding {
		n.holding[i] = lowBits(len(w.edges) - 64*i)
	}
	for i := range n.generators {
		g := &n.generators[i]
		if g.values < 0 {
			g.values = w.push(len(w.terms))
			if n.wide == nil {
				w.wordValues(*g)
			} else {
				w.rankValues(*g, w.vector(n, i))
			}
			w.findHolding(g, i < n.lines)
		}
		n.holding.meet(w.holdingOf(*g))
	}
}

func (w *worker) valuesOf(g generator) []int64 { return w.numbers[g.values:][:len(w.terms)] }

func (w *worker) holdingOf(g generator) bitset { return w.sets[g.holding:][:(len(w.edges)+63)/64] }

// wordValues is right up to a constant for each polynomial.
func (w *worker) wordValues(g generator) {
	x, values := w.coordinatesOf(g), w.valuesOf(g)
	var value int64
	for _, s := range w.steps {
		value += s.factor * x[s.coordinate]
		values[s.term] = value
	}
	w.work += int64(len(w.steps) + 3*len(w.terms))
}

func (w *worker) rankValues(g generator, v vector) {
	exact := make(vector, len(w.terms))
	for t := range exact {
		exact[t] = w.terms[t].point.Pick(w.kept).Dot(v)
	}
	sorted := slices.SortedFunc(slices.Values(exact), lattice.Int.Cmp)
	for t, x := range exact {
		rank, _ := slices.BinarySearchFunc(sorted, x, lattice.Int.Cmp)
		w.valuesOf(g)[t] = int64(rank)
	}
	w.work += int64(100 * w.dimension * len(w.terms))
}

// findHolding lists the edges whose ends are both least. On a line that needs all the terms to be level.
func (w *worker) findHolding(g *generator, isLine bool) {
	g.holding = int32(len(w.sets))
	w.sets = append(w.sets, make(bitset, (len(w.edges)+63)/64)...)
	values, holding := w.valuesOf(*g), w.holdingOf(*g)
	for _, p := range w.polynomials {
		own := values[p.firstTerm:p.endTerm]
		least, most := own[0], own[0]
		for _, x := range own {
			least, most = min(least, x), max(most, x)
		}
		if isLine && least < most {
			continue
		}
		for t, x := range own[:len(own)-1] {
			if x != least {
				continue
			}
			for _, e := range w.terms[p.firstTerm+t].edges {
				if to := w.edges[e].to; to != p.firstTerm+t && values[to] == least {
					holding.add(e)
				}
			}
		}
	}
}
