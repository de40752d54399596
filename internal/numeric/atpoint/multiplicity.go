package atpoint

// The multiplicity at p is the dimension of the space of differential functionals that vanish on the ideal there. They
// are found order by order, each from its contractions with x_i − p_i, which lie in the space so far: Mourrain,
// "Isolated points, duality and residues". The space never stops growing if p is not isolated: Bates, Hauenstein,
// Peterson and Sommese, "A numerical local dimension test for points on the solution set of a system of polynomial
// equations".

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/run/task"
)

const maxDualEntries = 1 << 23

// Multiplicity returns the multiplicity of a solution, or some number above limit if it is above limit or the solution
// is not isolated. It is false if the accuracy leaves a rank unclear.
func (s *System) Multiplicity(point []bigcomplex.Complex, accuracy, limit int) (int, bool) {
	if accuracy <= multifloat.QuadBits-16 {
		return multiplicity(s, multifloat.Quad{}, point, accuracy, limit)
	}
	return multiplicity(s, multifloat.NewWide(accuracy+16), point, accuracy, limit)
}

// dual is a basis of functionals, in coordinates that are measured in their units. The first is the value at p, and
// functional l takes (x_i − p_i)·g to the sum over j of contractions[l][j·n + i] times functional j of g.
type dual[T multifloat.Number[T]] struct {
	*System
	like         T
	x            []T
	coefficients [][]T
	contractions [][]T
}

func multiplicity[T multifloat.Number[T]](s *System, like T, point []bigcomplex.Complex, accuracy, limit int) (int, bool) {
	d := &dual[T]{System: s, like: like, x: multifloat.FromBigs(like, point), contractions: [][]T{nil}}
	units := units(s, d.x)
	for k, z := range d.x {
		d.x[k] = z.Mul(like.From(1, -units[k]))
	}
	for i, row := range coefficients(s, like) {
		row = slices.Clone(row)
		var total multifloat.Bound
		for j, factors := range s.factors[i] {
			size := multifloat.PowerOfTwo(0)
			for _, f := range factors {
				if row[j] = row[j].Mul(like.From(1, units[f.variable]*int(f.power))); !d.x[f.variable].IsZero() {
					size = size.Mul(multifloat.Abs(d.x[f.variable]).Power(f.power))
				}
			}
			total = total.Add(size.Mul(multifloat.Abs(row[j])))
		}
		for j := range row {
			row[j] = row[j].Mul(like.From(1, -total.Ceil()))
		}
		d.coefficients = append(d.coefficients, row)
	}
	var taken []int // a column for each functional so far, in which new ones are to be 0
	for len(d.contractions) <= limit {
		width := s.n * len(d.contractions)
		if width*(width*s.n/2+len(s.equations)) > maxDualEntries {
			task.GiveUp("a multiplicity above %d in %d unknowns is past the limit", len(d.contractions), s.n)
		}
		rows := append(d.vanishing(), d.commuting()...)
		for _, column := range taken {
			row := multifloat.Zeros(like, 1, width)[0]
			row[column] = like.From(1, 0)
			rows = append(rows, row)
		}
		s.tk.Spend(int64(len(rows)*width*width/4) * multifloat.Cost(like.Bits()))
		basis, free, ok := multifloat.Kernel(like, rows, width, accuracy, s.tk.Poll)
		if !ok || len(basis) == 0 {
			return len(d.contractions), ok
		}
		d.contractions, taken = append(d.contractions, basis...), append(taken, free...)
	}
	return len(d.contractions), true
}

// vanishing returns the conditions on a new functional's contractions for it to vanish on each equation.
func (d *dual[T]) vanishing() [][]T {
	size := len(d.contractions)
	rows := multifloat.Zeros(d.like, len(d.equations), d.n*size)
	for i, equation := range d.factors {
		for j, factors := range equation {
			// The known functionals and the new one, on the term so far.
			known, fresh := multifloat.Zeros(d.like, 1, size)[0], multifloat.Zeros(d.like, 1, d.n*size)[0]
			known[0] = d.coefficients[i][j]
			for _, f := range factors {
				for range f.power {
					d.tk.Spend(int64(size*(d.n+size)) * multifloat.Cost(d.like.Bits()))
					d.multiply(known, fresh, f.variable)
				}
			}
			for c, z := range fresh {
				rows[i][c] = rows[i][c].Add(z)
			}
		}
	}
	return rows
}

// multiply takes the functionals of g to those of x_v·g.
func (d *dual[T]) multiply(known, fresh []T, v int) {
	for c, z := range fresh {
		if !z.IsZero() {
			fresh[c] = z.Mul(d.x[v])
		}
	}
	for l := len(known) - 1; l >= 0; l-- {
		fresh[l*d.n+v] = fresh[l*d.n+v].Add(known[l])
		known[l] = known[l].Mul(d.x[v])
		for j := range len(d.contractions[l]) / d.n {
			known[l] = known[l].Add(d.contractions[l][j*d.n+v].Mul(known[j]))
		}
	}
}

// commuting returns the conditions for contracting with two variables to give the same in either order.
func (d *dual[T]) commuting() (rows [][]T) {
	for m := range len(d.contractions[len(d.contractions)-1]) / d.n {
		for i := range d.n {
			for k := range i {
				row := multifloat.Zeros(d.like, 1, d.n*len(d.contractions))[0]
				for j, c := range d.contractions {
					if m*d.n < len(c) {
						row[j*d.n+i], row[j*d.n+k] = c[m*d.n+k], row[j*d.n+k].Sub(c[m*d.n+i])
					}
				}
				rows = append(rows, row)
			}
		}
	}
	return rows
}
