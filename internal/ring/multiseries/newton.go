package multiseries

import (
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
)

// Root is an approximate zero of a square system, on its way to the true one. The system has been scaled so that its
// Jacobian there has no negative weight, and an invertible constant term.
type Root struct {
	*Ring
	Equations []Poly
	Y         []Series     // exact polynomials
	Known     omega.Vector // no missing term lies below; nil if none is missing
	Contact   omega.Vector // lighter than Known; a step takes an error e to 2·e − Contact at least

	jacobian []Poly
}

// Refine raises Known to end at least, by Newton's iteration. It fails if the prime is unlucky.
func (r *Root) Refine(end omega.Vector) bool {
	r.differentiate()
	for r.Less(r.Known, end) {
		p, next := r.NewPoint(r.Y...), r.Min(r.doubled(r.Known), end)
		residuals, low := r.residuals(p, next)
		if r.Less(low, r.Known) {
			return false
		}
		if !r.Less(low, next) && r.Less(next, end) {
			// A gap, whose far side may be many doublings away.
			residuals, low = r.residuals(p, end)
			next = r.Min(r.doubled(low), end)
		}
		if r.Less(low, next) && !r.correct(p, residuals, low, next) {
			return false
		}
		r.Known = next
	}
	return true
}

func (r *Root) differentiate() {
	for _, f := range r.Equations[len(r.jacobian)/len(r.Y):] {
		for j := range r.Y {
			r.jacobian = append(r.jacobian, r.Derivative(f, j))
		}
	}
}

// Next returns the exponent of the first missing term, and nil if there is none. It multiplies the known terms out.
func (r *Root) Next() omega.Vector {
	_, low := r.residuals(r.NewPoint(r.Y...), nil)
	return low
}

func (r *Root) doubled(known omega.Vector) omega.Vector { return known.Times(2).Sub(r.Contact) }

func (r *Root) residuals(p *Point, end omega.Vector) (values []Series, low omega.Vector) {
	for i, f := range r.Equations {
		values = append(values, p.Value(f, end))
		low = r.Min(low, values[i].Low())
	}
	return values, low
}

// correct takes one step, from residuals that have no term below low.
func (r *Root) correct(p *Point, residuals []Series, low, end omega.Vector) bool {
	n, gain := len(r.Y), end.Sub(low)
	rows := make([][]Series, n)
	for i := range rows {
		for _, derivative := range r.jacobian[i*n : (i+1)*n] {
			rows[i] = append(rows[i], p.Value(derivative, gain))
		}
		rows[i] = append(rows[i], r.Cut(residuals[i], end))
	}
	step, ok := r.solve(rows)
	for j, s := range step {
		r.Y[j] = r.Minus(r.Y[j], r.Cut(s, end).Exact())
	}
	return ok
}

// solve is Gaussian elimination on rows that end in their right side, with pivots that start with a constant.
func (r *Ring) solve(rows [][]Series) ([]Series, bool) {
	divided := true
	solution, _, ok := modular.Elimination[Series]{
		Pivot: modular.FirstUnit(func(pivot Series) func(Series) Series {
			if !divided || pivot.Vanishes() || !pivot.Low().IsZero() {
				return nil
			}
			return func(a Series) Series {
				quotient, ok := r.Quo(a, pivot, nil)
				divided = divided && ok
				return quotient
			}
		}),
		SubMul: func(a, b, c Series) Series { return r.Minus(a, r.Mul(b, c, a.End)) },
	}.Solve(rows)
	return solution, ok && divided
}
