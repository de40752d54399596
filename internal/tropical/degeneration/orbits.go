package degeneration

// A symmetry of the ideal carries the initial ideal of one cell to that of another, which spares its standard basis
// and its saturation. The answer does not depend on the symmetries that are found.

import (
	"fmt"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/symmetry"
	"github.com/tropos/tropos/internal/tropical/torus"
)

// minSymmetric is the number of cells from which symmetries repay the search for them.
const minSymmetric = 16

// symmetries returns some that fix a rational ideal itself, and not only its saturation.
func symmetries(tk *task.Task, exact domain.Ideal, cells int) []symmetry.Symmetry {
	if cells < minSymmetric || exact.Minimal != nil || exact.Prime != 0 || exact.Adic != 0 {
		return nil
	}
	found := torus.Modulo(tk.Part("symmetries"), exact, func(_ *task.Task, generators torus.Ideal) []symmetry.Symmetry {
		return symmetry.Find(exact.Domain, generators, nil)
	})
	if len(found) == 0 {
		return nil
	}
	basis := ideal.Basis(tk, exact.Generators)
	return slices.DeleteFunc(found, func(s symmetry.Symmetry) bool {
		return !poly.InIdeal(tk, basis, s.Images(exact.Domain, exact.Generators)...)
	})
}

// way leads from the first cell of an orbit to another.
type way struct {
	from  int
	steps []symmetry.Symmetry
}

// ways returns one for each cell, by the cells' simplest points.
func ways(tk *task.Task, cells []Cell, symmetries []symmetry.Symmetry) []way {
	out, waiting := make([]way, len(cells)), map[string]int{}
	for i, c := range cells {
		out[i].from, waiting[fmt.Sprint(c.simplest())] = i, i
	}
	for first := range cells {
		if out[first].from != first {
			continue
		}
		delete(waiting, fmt.Sprint(cells[first].simplest()))
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			tk.Poll()
			point := cells[queue[0]].simplest()
			for _, s := range symmetries {
				key := fmt.Sprint(symmetry.Permute(point, s.Image))
				if i, found := waiting[key]; found {
					delete(waiting, key)
					out[i], queue = way{first, append(slices.Clip(out[queue[0]].steps), s)}, append(queue, i)
				}
			}
		}
	}
	return out
}

// carry takes a degeneration along a way. It fails unless that ends at the simplest point of c, and that is general.
func (w way) carry(tk *task.Task, d Degeneration, c Cell) (_ Degeneration, ok bool) {
	n := len(d.Point)
	for _, s := range w.steps {
		d.Point, d.Basis = symmetry.Permute(d.Point, s.Image), s.Images(domain.Rationals(n), d.Basis)
	}
	differences, _ := exponents(d.Basis, n)
	if fmt.Sprint(d.Point) != fmt.Sprint(c.simplest()) || !c.isLevel(differences) {
		return d, false
	}
	d.Basis = ideal.Basis(tk, d.Basis)
	return d, true
}
