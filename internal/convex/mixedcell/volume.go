package mixedcell

// The mixed volume alone needs no lifts that can be written down. Here they are ε, ε², … in the order of the equations
// and of their points, as in Section 7.2 of Jensen's paper, so that no two walls tie and every step is exact.

import (
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Volume returns the mixed volume of n supports in Z^n, whose points have no negative coordinate and are distinct
// within each. It leaves if a determinant passes a word.
func Volume(tk *task.Task, supports [][][]int32) lattice.Int {
	const enough = 256
	supports, factor := withoutGrading(tk, supports)
	h, first := newHomotopy(supports)
	nodes, stage := []node{first}, 0
	for ; stage < len(supports) && len(nodes) < enough; stage++ {
		var next []node
		t := h.newTracker(tk)
		for _, c := range nodes {
			t.follow(c, stage, stage+1, func(c node) { next = append(next, c.clone()) })
		}
		nodes = next
	}
	volumes, done := make(lattice.Vector, len(nodes)), atomic.Int64{}
	tk.Parallel(len(nodes), func(i int) {
		var sum lattice.Int
		h.newTracker(tk).follow(nodes[i], stage, len(supports), func(c node) { sum = sum.Add(lattice.NewInt(c.volume)) })
		volumes[i] = sum
		tk.Report("mixed cells", int(done.Add(1)), len(nodes))
	})
	var total lattice.Int
	for _, volume := range volumes {
		total = total.Add(volume)
	}
	return total.Mul(factor)
}

// pointList is the points of an equation.
type pointList struct {
	points []point
	// moved has the points with one more coordinate, which is 1 for those that rise.
	moved []point
	// steps make the product of each of those with a vector from that of the one before, which is often much like it.
	steps []step
}

// step adds multiples of two coordinates to the running product. Steps serve only below 256 unknowns.
type step struct {
	factors     [2]int64
	arrives     int64 // all ones if the product is then that of the point
	point       int32
	coordinates [2]uint8
}

// newPointList takes the points that stay, and those that rise.
func newPointList(staying, rising [][]int32) (l pointList) {
	exps := slices.Concat(staying, rising)
	before := make([]int32, len(exps[0])+1)
	for i, exp := range exps {
		moved := append(slices.Clip(exp), int32(min(1, max(0, i+1-len(staying)))))
		s, filled := step{point: int32(i)}, 0
		for k, x := range moved {
			if x == before[k] {
				continue
			}
			if filled == 2 {
				l.steps, s, filled = append(l.steps, s), step{point: int32(i)}, 0
			}
			s.factors[filled], s.coordinates[filled] = int64(x-before[k]), uint8(k)
			filled++
		}
		s.arrives = -1
		l.points, l.moved, l.steps, before = append(l.points, sparse(exp)), append(l.moved, sparse(moved)), append(l.steps, s), moved
	}
	return l
}

// homotopy has the points of each equation at each stage.
type homotopy struct {
	stages [][]pointList
	own    []int32 // the sizes of the supports
}

func newHomotopy(supports [][][]int32) (*homotopy, node) {
	n := len(supports)
	s, degrees := newSubdivision(supports)
	h, first := &homotopy{stages: make([][]pointList, n)}, node{identity(n, s.degree), make([][2]int32, n)}
	for j, support := range supports {
		before, after := newPointList(simplex(n, j, 1), nil), newPointList(support, nil)
		during := newPointList(support, simplex(n, j, poly.Exponent(degrees[j])))
		for stage := range n {
			list := during
			if stage < j {
				list = before
			} else if stage > j {
				list = after
			}
			h.stages[stage] = append(h.stages[stage], list)
		}
		h.own = append(h.own, int32(len(support)))
		first.pairs[j] = [2]int32{int32(n - 1 - j), int32(n - j)}
	}
	return h, first
}

// simplex lists the vertices in an order that makes the origin and vertex j, which follows it, the pair of
// equation j in the hyperplanes' one cell.
func simplex(n, j int, size int32) (vertices [][]int32) {
	for k := n - 1; k >= 0; k-- {
		if k == j {
			vertices = append(vertices, make([]int32, n))
		}
		vertices = append(vertices, make([]int32, n))
		vertices[len(vertices)-1][k] = size
	}
	return vertices
}

// tracker follows cells on one core, and uses the room of those that have ended again.
type tracker struct {
	*homotopy
	tk      *task.Task
	pending []stagedNode
	moving  []int64 // the normal's motion, and then that of the rising points
	scan    scan
}

type stagedNode struct {
	node
	stage int
}

func (h *homotopy) newTracker(tk *task.Task) *tracker {
	return &tracker{homotopy: h, tk: tk, moving: make([]int64, len(h.own)+1)}
}

// push puts a copy of a cell on the stack.
func (t *tracker) push(c node, stage int) node {
	t.pending = slices.Grow(t.pending, 1)[:len(t.pending)+1]
	top := &t.pending[len(t.pending)-1]
	if top.stage = stage; top.basis == nil {
		top.node = c.clone()
	}
	copy(top.columns, c.columns)
	copy(top.pairs, c.pairs)
	top.volume, top.size = c.volume, c.size
	return top.node
}

// follow takes a cell through some stages, and shows what it becomes.
func (t *tracker) follow(start node, from, end int, found func(node)) {
	const batch = 64
	t.push(start, from-1)
	for steps := 0; len(t.pending) > 0; steps++ {
		if steps%batch == 0 {
			t.tk.Spend(int64(batch * (100 + 5*start.n*start.n)))
		}
		top := &t.pending[len(t.pending)-1]
		if top.stage >= from && max(top.pairs[top.stage][0], top.pairs[top.stage][1]) >= t.own[top.stage] {
			t.cross(top.node, top.stage)
			continue
		}
		if top.stage++; top.stage == end {
			found(top.node)
			t.pending = t.pending[:len(t.pending)-1]
			continue
		}
		pair, own := top.pairs[top.stage], t.own[top.stage]
		top.setPair(top.stage, t.stages[top.stage][top.stage].points, pair[0]+own, pair[1]+own)
	}
}

// cross replaces the cell on top of the stack by those beyond its next wall.
func (t *tracker) cross(c node, stage int) {
	w, meets := t.nextWall(c, stage)
	points, pair := t.stages[stage][w.equation].points, c.pairs[w.equation]
	var keepsFirst, keepsSecond bool
	if meets {
		keepsFirst, keepsSecond = c.beyondWall(int(w.equation), points, w.point)
	}
	switch {
	case keepsFirst && keepsSecond:
		t.push(c, stage).setPair(int(w.equation), points, pair[0], w.point)
		c.setPair(int(w.equation), points, w.point, pair[1])
	case keepsFirst:
		c.setPair(int(w.equation), points, pair[0], w.point)
	case keepsSecond:
		c.setPair(int(w.equation), points, w.point, pair[1])
	default:
		t.pending = t.pending[:len(t.pending)-1]
	}
}
