package positive

// Whether an ideal over Q has a zero in the positive orthant. The function Σ a_i·x_i − b_i·log x_i, for positive a and
// b, is proper there, and so has a least value on the positive zeros if there are any. That is taken at a critical or
// a singular point. Those lie on a smaller variety, and in the end on a finite set.

import (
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

// budget bounds the work on one ideal or one undecided cell, in the units of task.Spend.
const budget = 5e9

func withinBudget(tk *task.Task, what string, work func(*task.Task)) bool {
	left := tk.Try(func() { tk.Within(budget, work) })
	if left != nil {
		tk.Explain("%s is not found: %v", what, left)
	}
	return left == nil
}

// positiveZeros takes a reduced basis that is saturated by its n unknowns, or binomials with a zero in the torus.
func positiveZeros(tk *task.Task, n int, basis []poly.Q) zeros {
	switch {
	case slices.ContainsFunc(basis, hasOneSign):
		return none
	case areBinomials(basis):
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

func areBinomials(polys []poly.Q) bool {
	return !slices.ContainsFunc(polys, func(g poly.Q) bool { return g.Len() > 2 })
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
	rows, gradient := jacobian(p.Basis), make([]poly.Q, n)
	for v := range gradient {
		a, b := big.NewRat(1+choices.Int64N(30), 1), big.NewRat(-1-choices.Int64N(30), 1)
		gradient[v] = poly.Sum(poly.Scale(poly.Variable(n, v), a), poly.Constant(n, b))
	}
	singular := minors(tk, n, nil, rows, codimension)
	critical := slices.Concat(p.Basis, minors(tk, n, gradient, rows, codimension))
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
