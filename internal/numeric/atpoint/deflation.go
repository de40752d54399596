package atpoint

// Leykin, Verschelde and Zhao, "Newton's method with deflation for isolated singularities of polynomial systems". Where
// the Jacobian has rank r, exactly one combination of r + 1 random vectors, with 1 on the first, lies in its kernel.
// The combination's weights are new unknowns, and its equations lower the multiplicity. Along a curve that is not
// reduced the weights are rational functions, so the new equations have a curve that maps onto it one to one.

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/multifloat"
	"github.com/tropos/tropos/internal/ring/poly"
)

// Rank returns the rank of the Jacobian at a point of the torus, or false if the accuracy leaves it unclear.
func (s *System) Rank(point []bigcomplex.Complex, accuracy int) (int, bool) {
	like := multifloat.NewWide(accuracy + 16)
	basis, _, ok := multifloat.Kernel(like, s.logarithmicJacobian(like, point), s.n, accuracy, s.tk.Poll)
	return s.n - len(basis), ok
}

// logarithmicJacobian has x_k·∂/∂x_k of each equation, scaled by the size of the equation's terms.
func (s *System) logarithmicJacobian(like multifloat.Wide, point []bigcomplex.Complex) [][]multifloat.Wide {
	x := multifloat.FromBigs(like, point)
	rows := multifloat.Zeros(like, len(s.equations), s.n+1)
	evaluate(s, coefficients(s, like), x, integers(like), rows)
	for i, sizes := range majorants(s, x, units(s, x)) {
		rows[i] = rows[i][:s.n]
		for k, z := range rows[i] {
			rows[i][k] = z.Mul(x[k]).Mul(like.From(1, -sizes[s.n].Ceil()))
		}
	}
	return rows
}

// Deflation is one step, for the points of the torus at which a system's Jacobian has one rank.
type Deflation struct {
	// Equations are the system's and the new ones, in its unknowns and then the new ones.
	Equations []poly.Q
	system    *System
	vectors   [][]int64
}

// Deflate makes the step for a rank.
func (s *System) Deflate(rank int, rng *rand.Rand) *Deflation {
	d := &Deflation{system: s, vectors: make([][]int64, rank+1)}
	for l := range d.vectors {
		for range s.n {
			d.vectors[l] = append(d.vectors[l], rng.Int64N(1<<21)-1<<20)
		}
	}
	for _, f := range s.equations {
		f = f.Resize(s.n + rank)
		derivative := poly.Q{Vars: f.Vars}
		for l, vector := range d.vectors {
			for j, c := range f.Coefs {
				var weight int64
				for k, v := range vector {
					weight += v * int64(f.Exp(j)[k])
				}
				exp := slices.Clone(f.Exp(j))
				if l > 0 {
					exp[s.n+l-1] = 1
				}
				if weight != 0 {
					derivative.Append(exp, new(big.Rat).Mul(c, big.NewRat(weight, 1<<20)))
				}
			}
		}
		if d.Equations = append(d.Equations, f); derivative.Len() > 0 {
			d.Equations = append(d.Equations, poly.Collect(derivative))
		}
	}
	return d
}

// Lift appends the new unknowns to a point.
func (d *Deflation) Lift(point []bigcomplex.Complex, accuracy int) ([]bigcomplex.Complex, bool) {
	like, rank := multifloat.NewWide(accuracy+16), len(d.vectors)-1
	jacobian := d.system.logarithmicJacobian(like, point)
	rows := multifloat.Zeros(like, len(jacobian), rank+1)
	for i, row := range rows {
		for l, vector := range d.vectors {
			for k, v := range vector {
				// The first vector goes to the right-hand side.
				column := (l + rank) % (rank + 1)
				if l == 0 {
					v = -v
				}
				row[column] = row[column].Add(jacobian[i][k].Mul(integers(like)(v)))
			}
		}
	}
	if !multifloat.Solve(rows, rank) {
		return nil, false
	}
	point = slices.Clone(point)
	for _, row := range rows[:rank] {
		point = append(point, row[rank].Big())
	}
	return point, !slices.ContainsFunc(point, bigcomplex.Complex.IsZero)
}
