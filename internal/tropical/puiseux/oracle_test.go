package puiseux

// The method of Aroca, Ilardi and López de Medrano, term by term: find the starting sets from the tropical variety and
// the initial ideal, substitute one exactly, and start again. It uses no Newton iteration, prime or truncation of ours.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/domain"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/initial"
)

// oracle finds the solutions with coefficients in one field and whole exponents. Its polynomials' variables are the
// base, the unknowns and the field's generator.
type oracle struct {
	tk        *task.Task
	field     *numberfield.Field
	direction *omega.Direction
	bases     int
}

// stage is the ideal after some steps, with its projections to each unknown.
type stage struct {
	equations, projections []poly.Q
	taken                  [][]monomial
}

// newOracle returns the oracle for a branch's field and roots of the base variables, and its first stage.
func newOracle(tk *task.Task, system System, b Branch) (oracle, stage) {
	bases, n := len(system.Roots), system.Unknowns
	first := stage{projections: system.Generators, taken: make([][]monomial, n)}
	if len(system.Generators) > 1 {
		first.projections = nil
		for j := range n {
			others := ideal.Complement(bases+n, append(poly.Variables(0, bases), bases+j))
			eliminated := groebner.OverRationals(tk, system.Generators, ideal.Eliminate(bases+n, others))
			first.projections = append(first.projections, eliminated[0].Map(bases+n, func(image, exp []int32) {
				copy(image, exp[:bases])
				image[bases+j] = exp[bases]
			}))
		}
	}
	ramify := func(p poly.Q) poly.Q {
		return p.Map(p.Vars+1, func(image, exp []int32) {
			copy(image, exp)
			for k := range bases {
				image[k] *= int32(b.Ramification)
			}
		})
	}
	first.equations, first.projections = poly.Each(system.Generators, ramify), poly.Each(first.projections, ramify)
	return oracle{tk, b.field(tk), system.direction(), bases}, first
}

func (o oracle) number(vars int, c []*big.Rat) poly.Q {
	return poly.Univariate(c).Map(vars, func(image, exp []int32) { image[vars-1] = exp[0] })
}

func (o oracle) minimal(vars int) poly.Q { return o.number(vars, o.field.Minimal.Rats(big.NewInt(1))) }

// candidates returns the next terms that unknown j's projection allows; one without an exponent stands for 0.
func (o oracle) candidates(s stage, j int) (out []monomial) {
	p, v := s.projections[j], o.bases+j
	lows, leads := make([]omega.Vector, p.DegreeIn(v)+1), make(numberfield.Poly, p.DegreeIn(v)+1)
	for i := range p.Coefs {
		lows[p.Exp(i)[v]] = o.direction.Min(lows[p.Exp(i)[v]], vector(p.Exp(i)[:o.bases]))
	}
	for i, c := range p.Coefs {
		if exp := p.Exp(i); slices.Equal(lows[exp[v]], vector(exp[:o.bases])) {
			leads[exp[v]] = leads[exp[v]].Add(o.field.Mul(numberfield.Rational(c), o.field.Power(o.field.Generator(), int64(exp[p.Vars-1]))))
		}
	}
	if lows[0] == nil {
		out = append(out, monomial{})
	}
	for to := range lows {
		for from := 0; from < to && lows[to] != nil; from++ {
			if slope, edge := o.edge(lows, leads, from, to); edge != nil && (len(s.taken[j]) == 0 || o.direction.Less(s.taken[j][len(s.taken[j])-1].exponent, slope)) {
				for _, factor := range o.field.Factors(edge) {
					if factor.Poly.Degree() == 1 {
						out = append(out, monomial{slope, factor.Poly[0].Neg()})
					}
				}
			}
		}
	}
	return out
}

// edge returns the slope and the polynomial of the Newton polygon's edge between two powers, if it has a whole one.
func (o oracle) edge(lows []omega.Vector, leads numberfield.Poly, from, to int) (omega.Vector, numberfield.Poly) {
	if lows[from] == nil {
		return nil, nil
	}
	slope, edge := lows[from].Sub(lows[to]), make(numberfield.Poly, to-from+1)
	for k := range slope {
		if slope[k]%int64(to-from) != 0 {
			return nil, nil
		}
		slope[k] /= int64(to - from)
	}
	for i, low := range lows {
		if low == nil {
			continue
		}
		side := o.direction.Compare(low.AddTimes(int64(i-from), slope), lows[from])
		if side < 0 || side == 0 && (i < from || i > to) {
			return nil, nil
		}
		if side == 0 {
			edge[i-from] = leads[i]
		}
	}
	return slope, edge
}

// isStarting reports whether the terms are a zero of the initial ideal at their weights (Theorem 10.2).
func (o oracle) isStarting(s stage, terms []monomial) bool {
	vars, n := s.equations[0].Vars, len(terms)
	weights, point := slices.Clone(o.direction.Weights), []poly.Q{o.minimal(n + 1)}
	var ended []int
	for j, t := range terms {
		weights = append(weights, nil)
		if t.exponent == nil {
			ended = append(ended, o.bases+j)
		} else {
			weights[o.bases+j] = omega.Dot(o.direction.Weights, t.exponent)
		}
		point = append(point, poly.Sum(poly.Variable(n+1, j), o.number(n+1, t.coefficient.Neg().Rats())))
	}
	ring := domain.Domain{Roots: slices.Repeat([]int64{1}, o.bases), Unknowns: vars - o.bases}
	initial := initial.Ideal(o.tk, domain.Ideal{Domain: ring, Generators: append(atZero(s.equations, ended), o.minimal(vars))}, weights)
	return !ideal.IsUnit(groebner.AtRandomPrime(o.tk, append(initial, point...), ideal.Degrevlex))
}

// substitute returns the next stage (Section 13).
func (o oracle) substitute(s stage, terms []monomial) stage {
	s.taken = slices.Clone(s.taken)
	for j, t := range terms {
		s.taken[j] = append(slices.Clip(s.taken[j]), t)
		if t.exponent == nil {
			continue
		}
		translate := func(p poly.Q) poly.Q {
			p = Translate(o.tk, p, o.bases+j, o.number(p.Vars, t.coefficient.Rats()).Shift(narrowVector(t.exponent, p.Vars))).Strip(poly.Variables(0, o.bases)...)
			if o.field.Degree() > 1 {
				return poly.Remainder(o.tk, p, []poly.Q{o.minimal(p.Vars)})
			}
			return p
		}
		if s.equations = poly.Each(s.equations, translate); len(s.equations) == 1 {
			s.projections = s.equations
		} else {
			s.projections = poly.Each(s.projections, translate)
		}
	}
	return s
}

// sequences returns every sequence of so many more steps, written as text.
func (o oracle) sequences(s stage, steps int) (out []string) {
	if steps == 0 {
		return []string{writeSequence(s.taken)}
	}
	tuples := [][]monomial{nil}
	for j, taken := range s.taken {
		options := []monomial{{}}
		if len(taken) == 0 || taken[len(taken)-1].exponent != nil {
			options = o.candidates(s, j)
		}
		var longer [][]monomial
		for _, tuple := range tuples {
			for _, t := range options {
				longer = append(longer, append(slices.Clip(tuple), t))
			}
		}
		tuples = longer
	}
	for _, terms := range tuples {
		if o.isStarting(s, terms) {
			out = append(out, o.sequences(o.substitute(s, terms), steps-1)...)
		}
	}
	return out
}

func writeSequence(series [][]monomial) (text string) {
	for _, terms := range series {
		for _, t := range terms {
			if t.exponent != nil {
				text += fmt.Sprint(t.coefficient.Rats(), t.exponent)
			}
		}
		text += ";"
	}
	return text
}

// sequenceOf writes the first terms of a branch as the oracle does.
func sequenceOf(tk *task.Task, b Branch, steps int) string {
	series := make([][]monomial, len(b.Series))
	for j, s := range b.Series {
		for _, t := range s.Terms[:min(steps, len(s.Terms))] {
			series[j] = append(series[j], monomial{b.vector(t.Exponent), b.field(tk).FromRats(t.Coefficient)})
		}
	}
	return writeSequence(series)
}
