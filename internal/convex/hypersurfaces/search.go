package hypersurfaces

import (
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/task"
)

// A core goes depth first through a subtree until it has done its share of work, and then hands back the branches that
// it has not entered. So the cores stay busy however lopsided the tree is, a state to save is never far, and the
// branches do not depend on the number of cores.
const (
	firstShare = 100e3
	maxShare   = 20e6
	// batchSize is the number of branches for each core that are taken at a time.
	batchSize = 64
)

// branch is a subtree that is still to be searched.
type branch struct {
	path  []int
	alive bitset
	group group
	share int64
	done  bool
}

// leaf is a cell that has been found.
type leaf struct {
	rays         []int
	multiplicity lattice.Int
}

// Search is one intersection on its way. Its methods may be called while it runs.
type Search struct {
	*Arrangement
	group group // of the root
	// visit goes through the subtree of the explorer's current node.
	visit func(x *explorer, g group)
	// assemble makes the sorted fan of some leaves, with about so many cells at most.
	assemble func(tk *task.Task, rays []vector, leaves []leaf, most int) *polyhedra.Fan

	mutex  sync.Mutex
	open   []*branch
	rays   polyhedra.RayTable // in the kept coordinates
	leaves []leaf
	idle   []*worker
}

// explorer is a worker on one branch, with what it has found there.
type explorer struct {
	*worker
	share    int64
	cells    [][]vector
	weights  lattice.Vector
	branches []*branch
}

// descend visits the current node, or leaves it for later if the share is used up.
func (x *explorer) descend(g group, visit func(*explorer, group)) {
	if x.tk.Poll(); x.work < x.share {
		visit(x, g)
		return
	}
	x.branches = append(x.branches, &branch{path: slices.Clone(x.path), alive: slices.Clone(x.current().alive), group: g, share: min(4*x.share, maxShare)})
}

// keep makes a leaf of the current node, and returns its rays.
func (x *explorer) keep(multiplicity lattice.Int) []vector {
	rays := make([]vector, len(x.current().generators))
	for i := range rays {
		rays[i] = x.vector(x.current(), i)
	}
	x.cells, x.weights = append(x.cells, rays), append(x.weights, multiplicity)
	x.work += int64(len(rays) * (200 + 30*x.dimension))
	return rays
}

// Run searches what is left of the tree.
func (s *Search) Run(tk *task.Task) { s.runWhile(tk, func(int) bool { return true }) }

func (s *Search) runWhile(tk *task.Task, wanted func(open int) bool) {
	for {
		s.mutex.Lock()
		s.open = slices.DeleteFunc(s.open, func(b *branch) bool { return b.done })
		batch, found := slices.Clone(s.open[max(0, len(s.open)-batchSize*tk.Threads()):]), len(s.leaves)
		s.mutex.Unlock()
		if len(batch) == 0 || !wanted(len(s.open)) {
			return
		}
		tk.Report("cells", found, 0)
		tk.Parallel(len(batch), func(i int) { s.explore(tk, batch[i]) })
	}
}

func (s *Search) explore(tk *task.Task, b *branch) {
	x := &explorer{worker: s.hire(), share: b.share}
	x.start(tk, b.path)
	x.work = 0
	copy(x.current().alive, b.alive)
	s.visit(x, b.group)
	tk.Spend(x.work)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for i, cell := range x.cells {
		rays := make([]int, len(cell))
		for k, r := range cell {
			rays[k] = s.rays.Number(r)
		}
		s.leaves = append(s.leaves, leaf{rays, x.weights[i]})
	}
	b.done, s.open, s.idle = true, append(s.open, x.branches...), append(s.idle, x.worker)
}

func (s *Search) hire() *worker {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.idle) == 0 {
		return s.newWorker()
	}
	w := s.idle[len(s.idle)-1]
	s.idle = s.idle[:len(s.idle)-1]
	return w
}

// Fan returns the sorted fan of the cells found so far, or of about the first so many.
func (s *Search) Fan(tk *task.Task, most int) *polyhedra.Fan {
	s.mutex.Lock()
	rays, leaves := slices.Clip(s.rays.Rays), slices.Clone(s.leaves[:min(most, len(s.leaves))])
	s.mutex.Unlock()
	// The order in which the cores came must not show.
	var used []int
	for _, l := range leaves {
		used = append(used, l.rays...)
	}
	used = slices.Compact(polyhedra.Sorted(used))
	slices.SortFunc(used, func(i, j int) int { return rays[i].Compare(rays[j]) })
	places, sorted := make([]int, len(rays)), make([]vector, len(used))
	for place, r := range used {
		places[r], sorted[place] = place, rays[r]
	}
	for i, l := range leaves {
		leaves[i].rays = polyhedra.Sorted(images(l.rays, places))
	}
	task.Sort(tk, leaves, func(a, b leaf) int { return slices.Compare(a.rays, b.rays) })
	return s.assemble(tk, sorted, leaves, most)
}

// images returns what a map makes of each number of a list.
func images(list, image []int) []int {
	out := make([]int, len(list))
	for i, x := range list {
		out[i] = image[x]
	}
	return out
}
