package read

// The principal root of c·t^a·(1 + …) is c^(1/n)·t^(a/n)·(1 + v), where v has a positive valuation. For the other
// roots v has the valuation 0. So a question solves for v too, and keeps the solutions in which it is small.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxRadicalPower bounds the powers of 1 + v.
const maxRadicalPower = 1000

// Principal puts the v in place of the Radicals' variables, at the centre 0, and returns their valuations. The field
// and the root of the base variable may grow.
func (s System) Principal(tk *task.Task) (_ System, valuations []*big.Rat) {
	if s.Radicals == nil {
		return s, nil
	}
	if len(s.Base) != 1 || len(s.Params) > 0 || s.Prime != 0 {
		source("").fail(nowhere, "a root of a sum needs one base variable, no parameter and characteristic 0")
	}
	s.Roots = slices.Clone(s.Roots)
	for k := range s.Radicals {
		valuations = append(valuations, s.normalizeRadical(tk, k))
	}
	s.Polynomials = slices.DeleteFunc(s.Polynomials, func(p poly.Q) bool { return p.Len() == 0 })
	return s, valuations
}

// withGenerator returns a copy of the system's field, and how many variables its polynomials have with the generator.
func (s *System) withGenerator(tk *task.Task) (field *tower, vars int) {
	field = rationals(tk)
	if s.Field != nil {
		field = s.Field.tower.copy(tk)
	}
	return field, len(s.all()) + len(s.Radicals) + 1
}

// unit writes a polynomial in the base as c·t^a·(1 + …).
func (t *tower) unit(p poly.Q) (c numberfield.Element, a int32, unit poly.Q) {
	a, _ = p.Range(0)
	exp, c, _ := t.split(p.Select(func(exp []int32) bool { return exp[0] == a }))
	exp[0] = -a
	return c, a, t.reduce(poly.Mul(t.tk, p, join(exp, t.Quo(numberfield.Integer(1), c))))
}

func (s *System) normalizeRadical(tk *task.Task, k int) (valuation *big.Rat) {
	field, vars := s.withGenerator(tk)
	numerator, denominator, n := s.radicand(k)
	c, a, above := field.unit(numerator.Resize(vars))
	d, b, below := field.unit(denominator.Resize(vars))
	degree := field.Degree()
	root, within := field.radical(field.Quo(c, d), int64(n))
	if !within {
		source("").failFieldDegree(nowhere)
	}
	if field.Degree() > degree {
		s.extend(field)
	}
	exponent, difference, own := big.NewRat(int64(a-b), int64(n)), poly.Sum(above, poly.Scale(below, minusOne())), len(s.Names())
	order, _ := difference.Range(0)
	valuation = big.NewRat(int64(order), s.Roots[0])
	s.refineRoot(exponent.Denom().Int64())

	v, lead := len(s.all())+k, make([]int32, vars)
	lead[0] = int32(exponent.Num().Int64())
	value := join(lead, root)
	if difference.Len() > 0 {
		value = poly.Sum(value, value.Shift(poly.Variable(vars, v).Exps))
	}
	s.Rewrite(func(p poly.Q) poly.Q {
		return withoutNegativePowers(field.replace(p.Resize(vars), v, value)).Resize(own)
	})
	if difference.Len() == 0 { // the root is one term, and v is left over
		s.Polynomials = append(s.Polynomials, poly.Sum(poly.Variable(own, v), poly.Scale(poly.Variable(own, 0), minusOne())))
		valuation = big.NewRat(1, s.Roots[0])
	}
	return valuation
}

// refineRoot counts the base variable's exponents in smaller units.
func (s *System) refineRoot(factor int64) {
	if s.Roots[0] *= factor; s.Roots[0] > MaxExponent {
		source("").failLimit(nowhere, "the exponents' common denominator passes the limit of %d", MaxExponent)
	}
	s.Rewrite(func(p poly.Q) poly.Q {
		return p.Map(p.Vars, func(image, exp []int32) {
			copy(image, exp)
			image[0] = poly.Exponent(int64(exp[0]) * factor)
		})
	})
}

// replace puts a value for variable v, by Horner's rule.
func (t *tower) replace(p poly.Q, v int, value poly.Q) poly.Q {
	if p.DegreeIn(v) > maxRadicalPower {
		source("").failLimit(nowhere, "a power of a root of a sum passes the limit of %d", maxRadicalPower)
	}
	sum := poly.Q{Vars: p.Vars}
	for power := p.DegreeIn(v); power >= 0; power-- {
		coefficient := p.Select(func(exp []int32) bool { return int(exp[v]) == power }).Strip(v)
		sum = poly.Sum(t.reduce(poly.Mul(t.tk, sum, value)), coefficient)
	}
	return sum
}
