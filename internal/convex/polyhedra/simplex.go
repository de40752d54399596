package polyhedra

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/run/task"
)

// The simplex method on an integer tableau, whose rows are equations and so may be scaled by positive numbers.
// The pivots follow Bland, "New finite pivoting rules for the simplex method", which cannot cycle.

// Outcome is how a linear program ends.
type Outcome int

// The outcomes.
const (
	Optimal Outcome = iota
	Infeasible
	Unbounded
)

// tableau has a column for the constant 1, then the free variables, the slacks, and one artificial variable.
// Each row vanishes at a solution, and is negative in its basic column.
type tableau struct {
	tk    *task.Task
	rows  []lattice.Vector
	basic []int
	free  int              // the last column of a free variable
	costs []lattice.Vector // positive multiples of the objectives, in the columns that are not basic
}

// Maximize returns a point (d, x), which stands for x/d, at which objective·x is greatest among those where each
// inequality (b, a) has b + a·x ≥ 0. If there is no greatest it returns a feasible point, if there is one.
func Maximize(tk *task.Task, objective lattice.Vector, inequalities []lattice.Vector) (lattice.Vector, Outcome) {
	n, m := len(objective), len(inequalities)
	width := n + m + 2
	t := &tableau{tk: tk, free: n, costs: []lattice.Vector{slices.Concat(lattice.Vector{{}}, objective, make(lattice.Vector, m+1)), lattice.Unit(width, width-1).Neg()}}
	for i, form := range inequalities {
		t.rows, t.basic = append(t.rows, slices.Concat(form, lattice.Unit(m+1, i).Neg())), append(t.basic, 1+n+i)
	}
	for column := 1; column <= n; column++ {
		for i, row := range t.rows {
			if t.basic[i] > n && row[column].Sign() != 0 {
				t.pivot(i, column)
				break
			}
		}
	}
	if !t.makeFeasible(width - 1) {
		return nil, Infeasible
	}
	outcome := Unbounded
	if t.costs[0][1:1+n].IsZero() && t.climb(0, width-1) {
		outcome = Optimal
	}
	point := lattice.Unit(1+n, 0)
	for i, row := range t.rows {
		if column := t.basic[i]; column <= n {
			point = lattice.Combine(row[column].Neg(), point, row[0].Mul(point[0]), lattice.Unit(1+n, column)).Primitive()
		}
	}
	return point, outcome
}

func (t *tableau) pivot(i, column int) {
	t.tk.Spend(int64(15 * len(t.rows) * len(t.rows[i])))
	row := t.rows[i]
	if row[column].Sign() > 0 {
		row = row.Neg()
	}
	eliminate := func(v lattice.Vector) lattice.Vector { return lattice.Cancel(v, v[column], row, row[column]) }
	t.rows, t.costs = lattice.Each(t.rows, eliminate), lattice.Each(t.costs, eliminate)
	t.rows[i], t.basic[i] = row, column
}

// makeFeasible adds the artificial variable to every negative slack, and drives it to 0 if that can be done.
func (t *tableau) makeFeasible(artificial int) bool {
	worst := -1
	for i, row := range t.rows {
		if t.basic[i] > t.free && row[0].Sign() < 0 {
			// With this coefficient the artificial variable 1 brings every such slack to 0.
			row[artificial], worst = row[0].Neg(), i
		}
	}
	if worst < 0 {
		return true
	}
	t.pivot(worst, artificial)
	t.climb(1, artificial+1)
	i := slices.Index(t.basic, artificial)
	if i >= 0 && t.rows[i][0].Sign() == 0 {
		t.pivot(i, 1+t.rows[i][1:].Leading())
	}
	return !slices.Contains(t.basic, artificial)
}

// climb maximises one of the costs over the columns below end, and reports whether it is bounded.
func (t *tableau) climb(cost, end int) bool {
	for {
		k := slices.IndexFunc(t.costs[cost][1+t.free:end], func(x lattice.Int) bool { return x.Sign() > 0 })
		if k < 0 {
			return true
		}
		column, best := 1+t.free+k, -1
		for i, row := range t.rows {
			if t.basic[i] <= t.free || row[column].Sign() >= 0 {
				continue
			}
			if best < 0 {
				best = i
			} else if c := row[0].Mul(t.rows[best][column]).Cmp(t.rows[best][0].Mul(row[column])); c > 0 || c == 0 && t.basic[i] < t.basic[best] {
				best = i
			}
		}
		if best < 0 {
			return false
		}
		t.pivot(best, column)
	}
}
