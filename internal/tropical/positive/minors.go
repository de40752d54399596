package positive

import (
	"maps"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxMinors bounds the minors of a Jacobian matrix that are formed.
const maxMinors = 20000

// jacobian returns the derivatives by the logarithms of the variables.
func jacobian(polys []poly.Q) [][]poly.Q {
	rows := make([][]poly.Q, len(polys))
	for i, g := range polys {
		for v := range g.Vars {
			rows[i] = append(rows[i], poly.Derivative(g, v).Shift(poly.Variable(g.Vars, v).Exp(0)))
		}
	}
	return rows
}

// wedge is an exterior product of rows: its minors other than 0, by their ascending columns as a string.
type wedge map[string]poly.Q

// minors returns those other than 0 of any so many of the rows, with one more row unless that is nil.
func minors(tk *task.Task, n int, more []poly.Q, rows [][]poly.Q, size int) (all []poly.Q) {
	var extend func(w wedge, rows [][]poly.Q, size int)
	extend = func(w wedge, rows [][]poly.Q, size int) {
		if size == 0 {
			for _, minor := range w {
				all = append(all, poly.Normal(minor))
			}
			return
		}
		for i := 0; i+size <= len(rows); i++ {
			if len(all)+len(w) > maxMinors {
				task.GiveUp("the minors of a Jacobian matrix pass the limit of %d", maxMinors)
			}
			extend(w.times(tk, rows[i]), rows[i+1:], size-1)
		}
	}
	first := wedge{"": poly.Constant(n, big.NewRat(1, 1))}
	if more != nil {
		first = first.times(tk, more)
	}
	extend(first, rows, size)
	slices.SortFunc(all, poly.Compare)
	return slices.CompactFunc(all, poly.Equal)
}

func (w wedge) times(tk *task.Task, row []poly.Q) wedge {
	product := wedge{}
	for key, minor := range w {
		for v, entry := range row {
			columns := []rune(key)
			place, taken := slices.BinarySearch(columns, rune(v))
			if taken || entry.Len() == 0 {
				continue
			}
			tk.Spend(int64(1000 * minor.Len() * entry.Len()))
			term := poly.Scale(poly.Mul(tk, minor, entry), big.NewRat(int64(1-place%2*2), 1))
			longer := string(slices.Insert(columns, place, rune(v)))
			if earlier, known := product[longer]; known {
				term = poly.Sum(earlier, term)
			}
			product[longer] = term
		}
	}
	maps.DeleteFunc(product, func(_ string, minor poly.Q) bool { return minor.Len() == 0 })
	return product
}
