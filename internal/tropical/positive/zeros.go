package positive

// Whether an ideal over Q has a zero in the positive orthant. The function Σ a_i·x_i − b_i·log x_i, for positive a and
// b, is proper there, and so has a least value on the positive zeros if there are any. That is taken at a critical or
// a singular point. Those lie on a smaller variety, and in the end on a finite set.

import (
	"maps"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// zeros is what is known of the positive zeros. That of a union is the greatest of its parts'.
type zeros int

const (
	none zeros = iota
	unknown
	some
	// lifting says that one is a smooth point of a component of odd multiplicity. Of the zeros that degenerate to a
	// general such point, those that are not real come in pairs, and so one is real.
	lifting
)

const (
	// budget bounds the work on one ideal, in the units of task.Spend.
	budget = 5e9
	// maxMinors bounds the minors of a Jacobian matrix that are formed.
	maxMinors = 20000
)

func withinBudget(tk *task.Task, what string, work func(*task.Task)) bool {
	left := tk.Try(func() { tk.Within(budget, work) })
	if left != nil {
		tk.Explain("%s is not found: %v", what, left)
	}
	return left == nil
}

// positiveZeros takes a reduced basis that is saturated by its n unknowns.
func positiveZeros(tk *task.Task, n int, basis []poly.Q) zeros {
	switch {
	case slices.ContainsFunc(basis, hasOneSign):
		return none
	case !slices.ContainsFunc(basis, func(g poly.Q) bool { return g.Len() > 2 }):
		// The absolute values of any zero are one, and the zeros of binomials are smooth.
		return lifting
	}
	// Scaling by the gradings keeps a zero positive, and makes the other unknowns 1.
	var span lattice.Span
	for _, g := range basis {
		for k := range g.Len() {
			span.Add(lattice.Difference(g.Exp(k), g.Exp(0)))
		}
	}
	kept := polyhedra.Sorted(span.Pivots())
	n, basis = len(kept), poly.Each(basis, func(g poly.Q) poly.Q { return poly.Collect(g.Pick(kept)) })
	best := none
	if !withinBudget(tk, "a positive zero", func(tk *task.Task) {
		for _, c := range decomposition.TorusComponents(tk, n, basis, poly.Variables(0, n)) {
			own := ofPrime(tk, n, c.Prime)
			if c.Multiplicity%2 == 0 {
				own = min(own, some)
			}
			if best = max(best, own); best == lifting {
				return
			}
		}
	}) {
		return unknown
	}
	return best
}

func hasOneSign(g poly.Q) bool {
	return !slices.ContainsFunc(g.Coefs, func(c *big.Rat) bool { return c.Sign() != g.Coefs[0].Sign() })
}

func ofPrime(tk *task.Task, n int, p decomposition.Prime) zeros {
	switch {
	case spansOneSign(tk, p.Basis):
		return none
	case !slices.ContainsFunc(p.Basis, func(g poly.Q) bool { return g.Degree() > 1 }):
		return lifting
	case p.Dimension > 0:
		return byCriticalPoints(tk, n, p)
	case slices.ContainsFunc(ideal.TakeCensus(tk, n, p.Basis, true).Classes(tk, 1), func(c ideal.Class) bool { return hasPositivePoint(tk, c) }):
		return lifting
	}
	return none
}

// spansOneSign reports whether a linear combination has one sign. By Stiemke's theorem that is so unless positive values
// of the monomials, taken as independent, make every polynomial vanish.
func spansOneSign(tk *task.Task, polys []poly.Q) bool {
	var monomials polyhedra.RayTable
	for _, g := range polys {
		for k := range g.Len() {
			monomials.Number(lattice.NewVector(g.Exp(k)...))
		}
	}
	count, rows := len(monomials.Rays), make([]vector, len(polys))
	for i, g := range polys {
		rows[i] = make(vector, count)
		whole, _ := modular.CommonDenominator(g.Coefs)
		for k, c := range whole {
			rows[i][monomials.Number(lattice.NewVector(g.Exp(k)...))] = lattice.FromBig(c)
		}
	}
	// The combination has no negative coefficient, and their sum is at least 1.
	columns := lattice.Transpose(count, rows)
	inequalities := lattice.Each(columns, func(column vector) vector { return polyhedra.Homogenize(0, column) })
	_, outcome := polyhedra.Maximize(tk, make(vector, len(polys)), append(inequalities, polyhedra.Homogenize(-1, lattice.Sum(len(polys), columns))))
	return outcome != polyhedra.Infeasible
}

func byCriticalPoints(tk *task.Task, n int, p decomposition.Prime) zeros {
	codimension, choices := n-p.Dimension, tk.Choices("proper function")
	rows := make([][]poly.Q, 1+len(p.Basis))
	for v := range n {
		x := poly.Variable(n, v)
		rows[0] = append(rows[0], poly.Sum(poly.Scale(x, big.NewRat(1+choices.Int64N(30), 1)), poly.Constant(n, big.NewRat(-1-choices.Int64N(30), 1))))
		for i, g := range p.Basis {
			rows[1+i] = append(rows[1+i], poly.Derivative(g, v).Shift(x.Exp(0)))
		}
	}
	singular := minors(tk, n, nil, rows[1:], codimension)
	critical := slices.Concat(p.Basis, minors(tk, n, rows[0], rows[1:], codimension))
	best := none
	for _, c := range decomposition.TorusComponents(tk, n, critical, poly.Variables(0, n)) {
		if c.Dimension == p.Dimension {
			return unknown
		}
		own := ofPrime(tk, n, c.Prime)
		if own == lifting && poly.InIdeal(tk, c.Basis, singular...) {
			own = some
		}
		if best = max(best, own); best == lifting {
			break
		}
	}
	return best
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
