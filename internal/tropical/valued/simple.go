package valued

// A solution with parameters that starts with a simple root of the initial forms is expanded in the equations
// themselves, one term at a time. That divides by their Jacobian alone, where a representation would carry the
// discriminant of its random form through every term.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/hensel"
	"github.com/tropos/tropos/internal/ring/poly"
)

// simpleStart is the equations in the unknowns over the powers of s that they start with.
type simpleStart struct {
	k         field.Field[field.Fraction]
	gamma     Element
	equations [][]simpleTerm
	// monomials has the unknowns first, and then products of an earlier one and an unknown.
	monomials []*monomialSeries
	inverse   [][]Element // of the logarithmic Jacobian
	jacobian  Element
}

type simpleTerm struct {
	coefficient Element
	shift       int
	monomial    *monomialSeries
}

type monomialSeries struct {
	exp          []int32
	left, right  *monomialSeries
	coefficients []Element
}

// newSimpleStart returns nil unless the solution is one of a square system, and starts in that way.
func newSimpleStart(c parameterConstants, q Question, x *expansion[field.Fraction]) *simpleStart {
	if len(q.Generators) != q.Unknowns || slices.Contains(x.orders, hensel.Infinite) {
		return nil
	}
	starts, weight := []hensel.Series[field.Fraction](nil), []*big.Int{big.NewInt(int64(x.e))}
	for v, order := range x.orders {
		starts, weight = append(starts, x.exact.Coordinate(v, order+1)), append(weight, big.NewInt(int64(order)))
	}
	starts = append(starts, x.Term(x.gamma, 0))
	s := &simpleStart{k: inFirstGenerator(x.K, starts)}
	s.gamma = starts[q.Unknowns].Coefs[0]
	for v, start := range starts[:q.Unknowns] {
		s.monomials = append(s.monomials, &monomialSeries{exp: poly.Variable(q.Unknowns, v).Exps, coefficients: slices.Clone(start.Coefs)})
	}
	var rows [][]Element
	for _, g := range q.Generators {
		least, row, terms := poly.Weigh(weight, g.InitialForm(weight).Exp(0)).Int64(), make([]Element, q.Unknowns), []simpleTerm(nil)
		for i, number := range g.Coefs {
			exp := g.Exp(i)
			coefficient := s.k.Mul(s.k.Scalar(c.Polynomial(poly.Term(exp[q.Param(0):], number))), s.k.Power(s.gamma, int(exp[0])))
			t := simpleTerm{coefficient, int(poly.Weigh(weight, exp).Int64() - least), s.monomial(exp[1:q.Param(0)])}
			terms = append(terms, t)
			for v, times := range t.monomial.exp {
				row[v] = s.k.Add(row[v], s.k.Mul(s.at(t, 0), s.k.Int(int64(times))))
			}
		}
		s.equations, rows = append(s.equations, terms), append(rows, row)
	}
	if s.inverse, s.jacobian = s.k.Invert(rows); s.inverse == nil {
		return nil
	}
	return s
}

func (s *simpleStart) monomial(exp []int32) *monomialSeries {
	if i := slices.IndexFunc(s.monomials, func(m *monomialSeries) bool { return slices.Equal(m.exp, exp) }); i >= 0 {
		return s.monomials[i]
	}
	m := &monomialSeries{exp: exp, coefficients: []Element{s.k.Int(1)}}
	if v := slices.IndexFunc(exp, func(e int32) bool { return e > 0 }); v >= 0 {
		less := slices.Clone(exp)
		less[v]--
		m.left, m.right = s.monomial(less), s.monomials[v]
		m.coefficients[0] = s.k.Mul(m.left.coefficients[0], m.right.coefficients[0])
	}
	s.monomials = append(s.monomials, m)
	return m
}

// at returns a term's coefficient of s^n.
func (s *simpleStart) at(t simpleTerm, n int) Element {
	if n < t.shift {
		return nil
	}
	return s.k.Mul(t.coefficient, t.monomial.coefficients[n-t.shift])
}

// next adds the coefficients of s^n. It first takes those of the unknowns for 0, and the residuals then give them.
func (s *simpleStart) next(n int) {
	k, relative := s.k, make([]Element, len(s.equations))
	for _, m := range s.monomials {
		var sum Element
		for i := 0; m.left != nil && i <= n; i++ {
			sum = k.Add(sum, k.Mul(m.left.coefficients[i], m.right.coefficients[n-i]))
		}
		m.coefficients = append(m.coefficients, sum)
	}
	for i, terms := range s.equations {
		var residual Element
		for _, t := range terms {
			residual = k.Add(residual, s.at(t, n))
		}
		for v := range relative {
			relative[v] = k.Sub(relative[v], k.Mul(s.inverse[v][i], residual))
		}
	}
	for _, m := range s.monomials {
		var change Element
		for v, times := range m.exp {
			change = k.Add(change, k.Mul(relative[v], k.Int(int64(times))))
		}
		m.coefficients[n] = k.Add(m.coefficients[n], k.Mul(change, m.coefficients[0]))
	}
}

// expand takes the place's terms below the ends from the equations if it can, and otherwise from the representation.
func (c parameterConstants) expand(q Question, x *expansion[field.Fraction], ends []int) (place[field.Fraction], []hensel.Series[field.Fraction]) {
	const maxLength = 256 // beyond which there are long gaps, for Newton's iteration to leap
	s, length := newSimpleStart(c, q, x), 0
	for v, end := range ends {
		length = max(length, end-x.orders[v])
	}
	if x.simple = s; s == nil || length > maxLength {
		return x.place, x.below(ends)
	}
	for n := 1; n < length; n++ {
		s.next(n)
	}
	p, series := x.place, []hensel.Series[field.Fraction](nil)
	for v, end := range ends {
		series = append(series, hensel.NewSeries(x.orders[v], s.monomials[v].coefficients[:end-x.orders[v]]))
	}
	p.K, p.gamma = s.k, s.gamma
	return p, series
}
