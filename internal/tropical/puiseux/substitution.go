package puiseux

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// substitution is T^j → ξ^β(j)·T^(q·j) and v → T^m·(ρ·ξ^α + v), for a root ρ^q·ξ of an edge's polynomial and a
// linear form β on the lattice with α·q − β(m) = 1. It takes no q-th root that the field lacks, which keeps the field
// small, and takes those that are easy to see, which keeps the numbers small.
type substitution struct {
	numberfield.Extension
	edge
	lattice exponentLattice
	beta    omega.Vector
	shift   numberfield.Element // ρ·ξ^α
	powers  map[int64]numberfield.Element
}

func newSubstitution(l numberfield.Extension, lattice exponentLattice, e edge) *substitution {
	m, _ := lattice.coordinates(e.m)
	beta := inverseModulo(m, e.q).Times(-1)
	rho := numberfield.Integer(1)
	if root, rational := l.Root.Rat(); rational && e.q > 1 {
		whole, rest := numberfield.SplitPower(root, e.q)
		rho, l.Root = numberfield.Rational(whole), numberfield.Rational(rest)
	}
	return &substitution{l, e, lattice, beta, l.Mul(rho, l.Power(l.Root, (1+beta.Dot(m))/e.q)), map[int64]numberfield.Element{}}
}

// stretched returns the new coefficient of what was c·T^j.
func (s *substitution) stretched(c numberfield.Element, j omega.Vector) numberfield.Element {
	if s.q == 1 {
		return s.Embed(c)
	}
	coordinates, _ := s.lattice.coordinates(j)
	k := s.beta.Dot(coordinates)
	if _, known := s.powers[k]; !known {
		s.powers[k] = s.Power(s.Root, k)
	}
	return s.Mul(s.Embed(c), s.powers[k])
}

// descend returns the cluster after the substitution, still without its polynomial.
func (s *substitution) descend(c *cluster) *cluster {
	next := &cluster{ramified: c.ramified, scale: s.stretched(c.scale, c.order), order: s.m.AddTimes(s.q, c.order), level: s.l.AddTimes(s.q, c.level)}
	next.staysInField = c.staysInField
	next.field, next.lambda = s.Field, make([]numberfield.Element, c.bases())
	for k, lambda := range c.lambda {
		next.lambda[k] = s.stretched(lambda, omega.Unit(c.bases(), k, c.unit))
	}
	if s.q > 1 {
		next.unit, next.index, next.lattice = int64(poly.Exponent(s.q*c.unit)), s.q*c.index, c.lattice.with(s.q, s.m)
	}
	next.step = &Step{c.step, next.order[0], next.unit, s.Degree() / c.field.Degree()}
	if s.q == 1 && s.Field == c.field {
		// The clusters inside one are split one after the other, so they can take turns with the room after its head.
		next.head = c.head
	} else {
		for _, t := range c.head {
			next.head = append(next.head, monomial{t.exponent.Times(s.q), s.stretched(t.coefficient, t.exponent)})
		}
	}
	next.head = append(next.head, monomial{next.order, s.Mul(next.scale, s.shift)})
	return next
}

// row is the terms of a polynomial that come to one power of T after the substitution and the division by T^l.
type row struct {
	height omega.Vector
	points []point
}

// rows returns the cluster's polynomial by ascending rows.
func (s *substitution) rows(c *cluster) (rows []row) {
	singles := make([]row, len(c.points))
	for k, t := range c.points {
		singles[k] = row{s.height(t).Sub(s.l), c.points[k : k+1 : k+1]}
	}
	slices.SortFunc(singles, func(a, b row) int { return c.direction.Compare(a.height, b.height) })
	for _, r := range singles {
		if last := len(rows) - 1; last >= 0 && slices.Equal(rows[last].height, r.height) {
			rows[last].points = append(rows[last].points, r.points...)
		} else {
			rows = append(rows, r)
		}
	}
	return rows
}

// transform appends the terms of a substituted row.
func (s *substitution) transform(tk *task.Task, out []point, r row) []point {
	var p numberfield.Poly
	for _, t := range r.points {
		p = append(p, make(numberfield.Poly, max(0, t.i+1-int64(len(p))))...)
		p[t.i] = s.stretched(t.c, t.j)
	}
	for i := range p {
		tk.Poll()
		for k := len(p) - 2; k >= i; k-- {
			p[k] = p[k].Add(s.Mul(p[k+1], s.shift))
		}
		if !p[i].IsZero() {
			out = append(out, point{int64(i), r.height, p[i]})
		}
	}
	return out
}
