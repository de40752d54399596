package hypersurfaces

// The stable intersection, by the fan displacement rule: Jensen and Yu, "Stable intersections of tropical varieties".
//
// The hypersurfaces come one by one, and each is displaced by −u for u = (ε, ε², …), so no choice can fail to be generic:
// a form is positive at u if its first entry that is not 0 is. A path of edges counts if at each step the displaced
// normal cone still meets the cone before, and it counts with the index of the lattice that the edges span.

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// Stable prepares the search for the stable intersection. Its cells are those of the common refinement. Until the
// search has ended their multiplicities may be too small.
func (a *Arrangement) Stable() *Search {
	t := &stable{a, slices.Clone(a.polynomials)}
	slices.SortStableFunc(t.order, func(p, q polynomial) int { return cmp.Compare(p.endEdge-p.firstEdge, q.endEdge-q.firstEdge) })
	s := &Search{Arrangement: a, visit: t.visit, assemble: t.assemble}
	if len(a.polynomials) <= len(a.kept)-a.first() && (len(a.kept) > 0 || len(a.polynomials) == 0) {
		s.open = []*branch{{share: firstShare}}
	}
	return s
}

type stable struct {
	*Arrangement
	order []polynomial
}

func (t *stable) visit(x *explorer, _ group) {
	if len(x.path) == len(t.order) {
		x.keep(t.index(x.path))
		return
	}
	for _, e := range x.crossing(t.order[len(x.path)]) {
		parent, before := x.current(), x.enter(e)
		if child := x.current(); !child.thin && (!t.affine || x.hasFinite(child)) {
			if x.evaluate(); x.survives(parent, e) {
				x.descend(nil, t.visit)
			}
		}
		x.leave(before)
	}
}

// crossing returns the edges whose displaced normal cones may cross the current node. An edge's direction is positive
// at u, so it must be negative somewhere on the node.
func (w *worker) crossing(p polynomial) (edges []int) {
	w.prepareSieve()
	w.compare(p)
	needed := w.dimension - len(w.path) - 1
	if len(w.current().generators) > 64 {
		needed = 1
	}
	for e := p.firstEdge; e < p.endEdge; e++ {
		if w.sieve.sides[e-p.firstEdge][1].lower == 0 {
			continue
		}
		if face := w.reach(e); bits.OnesCount64(face) >= needed && (!w.affine || face&w.sieve.finite != 0) {
			edges = append(edges, e)
		}
	}
	return edges
}

// survives reports whether the parent meets the displaced normal cone of an edge near the current node. Only the
// inequalities that vanish on the whole node can fail. They are tested at u, moved along the parent until the edge is level.
func (w *worker) survives(parent *node, e int) bool {
	apex, direction := w.apex(e), w.edges[e].direction
	var across vector
	for _, other := range w.terms[apex].edges {
		if other == e || !w.current().holding.has(other) {
			continue
		}
		for i := 0; across == nil || direction.Dot(across).Sign() == 0; i++ {
			across = w.vector(parent, i)
		}
		w.work += int64(200 + 30*w.dimension)
		form := w.leaving(other, apex)
		form = lattice.Cancel(form, form.Dot(across), direction, direction.Dot(across))[w.first():]
		if form[form.Leading()].Sign() < 0 {
			return false
		}
	}
	return true
}

// index returns that of the lattice that the exponents of some edges span, in its saturation.
func (a *Arrangement) index(edges []int) lattice.Int {
	rows := make([]vector, len(edges))
	for i, e := range edges {
		rows[i] = a.terms[a.edges[e].to].point.Sub(a.terms[a.edges[e].from].point)[a.first():]
	}
	return lattice.Index(len(rows), lattice.Transpose(a.ambient-a.first(), rows))
}

// assemble adds the multiplicities of equal leaves, which are sorted.
func (t *stable) assemble(tk *task.Task, rays []vector, leaves []leaf, _ int) *polyhedra.Fan {
	var distinct []leaf
	for _, l := range leaves {
		if last := len(distinct) - 1; last >= 0 && slices.Equal(distinct[last].rays, l.rays) {
			distinct[last].multiplicity = distinct[last].multiplicity.Add(l.multiplicity)
		} else {
			distinct = append(distinct, l)
		}
	}
	table := t.tabulate(tk, rays)
	f := table.fan()
	f.Cells = task.Make[polyhedra.Cell](tk, len(distinct))
	tk.Spread(len(distinct), 1000*len(distinct), func(from, to int) {
		for i := from; i < to; i++ {
			tk.Poll()
			f.Cells[i] = table.cell(distinct[i])
		}
	})
	f.Sort()
	return f
}
