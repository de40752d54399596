package polyhedra

import (
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// Overlap returns the first two cells that meet in something other than a proper face of both, if there are any. The
// pieces are the cones of the cells, whose listed rays must all be extreme.
func (f *Fan) Overlap(tk *task.Task, pieces []Piece) (first, second int, found bool) {
	partners := make([]int, len(f.Cells))
	var least, done atomic.Int64
	least.Store(int64(len(f.Cells)))
	tk.Parallel(len(f.Cells), func(i int) {
		if int64(i) > least.Load() {
			return
		}
		view := f.viewFrom(f.Cells[i], pieces[i].Cone)
		for j := i + 1; j < len(f.Cells) && partners[i] == 0; j++ {
			if tk.Poll(); !view.meetsInFace(tk, f.Cells[j], pieces[j].Cone) {
				partners[i] = j
				least.Store(int64(i))
			}
		}
		tk.Report("cells checked", int(done.Add(1)), len(f.Cells))
	})
	if first = slices.IndexFunc(partners, func(j int) bool { return j > 0 }); first < 0 {
		return 0, 0, false
	}
	return first, partners[first], true
}

// view is the rays of a fan as one cell sees them: the values of its equations and then of its facets' forms.
type view struct {
	*Fan
	cell   Cell
	cone   *Cone
	forms  []lattice.Vector
	values []lattice.Vector // found as they are needed
	rays   []int
}

func (f *Fan) viewFrom(c Cell, cone *Cone) *view {
	return &view{Fan: f, cell: c, cone: cone, forms: slices.Concat(cone.Equations, cone.Facets), values: make([]lattice.Vector, len(f.Rays))}
}

func (v *view) at(ray int) lattice.Vector {
	if v.values[ray] == nil {
		v.values[ray] = lattice.Apply(v.forms, v.Rays[ray])
	}
	return v.values[ray]
}

// reach returns the rays of a face of another cell that holds its common part with this one. Signs alone tell that.
func (v *view) reach(other Cell) []int {
	v.rays = append(v.rays[:0], other.Rays...)
	for before := -1; before != len(v.rays) && v.counts(v.rays); {
		before = len(v.rays)
		for k := range v.forms {
			var signs [3]bool
			for _, r := range v.rays {
				signs[1+v.at(r)[k].Sign()] = true
			}
			if signs[0] && !signs[2] || k < len(v.cone.Equations) && signs[2] && !signs[0] {
				v.rays = slices.DeleteFunc(v.rays, func(r int) bool { return v.at(r)[k].Sign() != 0 })
			}
		}
	}
	return v.rays
}

func (v *view) meetsInFace(tk *task.Task, other Cell, cone *Cone) bool {
	rays := v.reach(other)
	if !v.counts(rays) {
		return true
	}
	// If the rays that are not shared are independent modulo this cell's span, the shared ones are the common part.
	var shared []int
	var span lattice.Span
	independent := true
	for _, r := range rays {
		if slices.Contains(v.cell.Rays, r) {
			shared = append(shared, r)
		} else {
			independent = independent && span.Add(v.at(r)[:len(v.cone.Equations)])
		}
	}
	if len(shared) == len(other.Rays) || len(shared) == len(v.cell.Rays) {
		return false
	}
	if independent && (len(shared) == 0 || !v.counts(shared)) {
		return true
	}
	point := lattice.Sum(v.Ambient, v.Generators(shared))
	if !independent {
		point = lattice.Sum(v.Ambient, v.cone.cut(tk, cone.Facets, cone.Equations).rays)
	}
	return v.Affine && !isVertex(point) || len(v.cone.faceAt(point)) == len(shared) && len(cone.faceAt(point)) == len(shared)
}

// Unbalanced returns the rays of a ridge round which the cells of its dimension do not balance, if there is one.
// A ridge inside a cell of a greater dimension is passed over, since that may hide some of them.
func (f *Fan) Unbalanced(tk *task.Task) (rays []int, found bool) {
	for from, to := 0, 0; from < len(f.Cells); from = to {
		for to < len(f.Cells) && f.Cells[to].Dimension == f.Cells[from].Dimension {
			to++
		}
		layer := *f
		layer.Cells = f.Cells[from:to]
		ridges := slices.DeleteFunc(layer.Ridges(tk, count(to-from)), func(r Ridge) bool {
			tk.Poll()
			return slices.ContainsFunc(f.Cells[:from], func(c Cell) bool {
				return !slices.ContainsFunc(r.Rays, func(ray int) bool { return !slices.Contains(c.Rays, ray) })
			})
		})
		if !layer.Balanced(tk, ridges) {
			return ridges[slices.IndexFunc(ridges, func(r Ridge) bool { return !layer.Balanced(tk, []Ridge{r}) })].Rays, true
		}
	}
	return nil, false
}
