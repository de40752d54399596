package valued

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
)

// degeneration is the initial ideal on the torus, modulo the residue field's prime or a random one.
type degeneration struct {
	prime     uint64
	basis     []poly.P
	dimension int
	degree    int64
}

// scaledPoint counts the valuations as the exponents of the base variable are counted.
func (q Question) scaledPoint() (point []*big.Rat) {
	for _, w := range q.point {
		if q.Adic == 0 {
			w = new(big.Rat).Mul(w, big.NewRat(q.Roots[0], 1))
		}
		point = append(point, w)
	}
	return point
}

func (q Question) degenerate(tk *task.Task) degeneration {
	onTorus := func(f *modular.Field, forms []poly.P) degeneration {
		basis := ideal.Saturate(poly.Variables(0, q.Unknowns))(groebner.NewSession(tk, f), forms)
		dimension, degree := ideal.Size(tk, q.Unknowns, basis)
		return degeneration{f.P, basis, dimension, smallDegree(dimension, degree)}
	}
	if q.Adic != 0 {
		var weights []omega.Number
		for _, w := range q.point {
			weights = append(weights, omega.Rational(w))
		}
		f := modular.NewField(tk, q.Adic)
		return onTorus(f, residues(f, initial.Ideal(tk, q.Ideal, weights)))
	}
	r, generators := q.Reduce(tk)
	weight := initial.Weight(q.scaledPoint())
	// The equations' own forms are enough if they meet in the expected dimension, or not at all.
	if d := onTorus(r.Field, initial.InitialForms(generators, weight)); d.dimension < 0 || d.dimension == q.Unknowns-len(generators) {
		return d
	}
	forms := initial.InitialForms(initial.StandardBasis(weight)(groebner.NewSession(tk, r.Field), generators), weight)
	return onTorus(r.Field, forms)
}

// slice gives constant values to the units x^q/π^m of some unknowns, where m/q is the valuation of x and π is the base
// variable or the prime. A small residue field may have no values that lie on the initial ideal's zeros. So later draws
// take a root of an irreducible polynomial for the first unit, and polynomials in that for the others.
func (q Question) slice(tk *task.Task, free []int, choices *rand.Rand, draw int) Question {
	const smallField = 64
	q = q.withInseparableRoots(free)
	degree, prime, first := 1, max(q.Prime, q.Adic), q.unit(free[0], free[0])
	if prime != 0 && prime < smallField {
		degree += draw / 4
	}
	q.Generators = slices.Clip(q.Generators)
	for i, v := range free {
		// The equation is x's unit to a power, plus these coefficients at the first unit.
		lower, power := []int64{-numberfield.SmallInteger(1 + choices.IntN(1+draw*(draw+1)/2))}, int64(1)
		if degree > 1 || prime != 0 && lower[0]%int64(prime) == 0 {
			f := field.Prime{Field: modular.NewField(tk, prime)}
			lower = nil
			for _, c := range f.Irreducible(degree, choices.Uint64)[:degree] {
				lower = append(lower, f.Nearest(c))
			}
		}
		if i == 0 {
			power = int64(degree)
		}
		terms := []poly.Q{poly.Power(tk, q.unit(v, free[0]), power)}
		for k, c := range lower {
			if c != 0 {
				terms = append(terms, poly.Scale(poly.Power(tk, first, int64(k)), big.NewRat(c, 1)))
			}
		}
		q.Generators = append(q.Generators, poly.Sum(terms...).Strip(poly.Variables(0, q.Bases())...))
	}
	return q
}

// unit returns x^q/π^m for an unknown. Any but the first is multiplied by the power of the first that leaves the least
// q, since the slice's degree has the product of all q as a factor.
func (q Question) unit(v, first int) poly.Q {
	point, exp := q.scaledPoint(), make([]int32, q.Vars())
	w, sum := point[v], point[v]
	for k := int64(1); v != first && k < point[first].Denom().Int64(); k++ {
		if sum = new(big.Rat).Add(sum, point[first]); sum.Denom().Cmp(w.Denom()) < 0 {
			w, exp[q.Unknown(first)] = sum, poly.Exponent(k)
		}
	}
	exp[q.Unknown(v)] = poly.Exponent(w.Denom().Int64())
	if v != first {
		exp[q.Unknown(first)] = poly.Exponent(int64(exp[q.Unknown(first)]) * w.Denom().Int64())
	}
	if q.Adic != 0 {
		return poly.Term(exp, poly.RatPower(big.NewRat(int64(q.Adic), 1), -w.Num().Int64()))
	}
	exp[0] = poly.Exponent(-w.Num().Int64())
	return poly.Term(exp, big.NewRat(1, 1))
}

// withInseparableRoots takes p-th roots of the base variable until p divides the denominator of none of the unknowns'
// valuations. Their slice would otherwise be multiple. Such roots have no conjugates, so the answer does not show them.
func (q Question) withInseparableRoots(free []int) Question {
	p := int64(q.Prime)
	for p != 0 && slices.ContainsFunc(free, func(v int) bool { return q.scaledPoint()[v].Denom().Int64()%p == 0 }) {
		q.Roots = []int64{q.Roots[0] * p}
		q.Generators = poly.Each(q.Generators, func(g poly.Q) poly.Q {
			return g.Map(g.Vars, func(image, exp []int32) {
				copy(image, exp)
				image[0] = poly.Exponent(int64(exp[0]) * p)
			})
		})
	}
	return q
}
