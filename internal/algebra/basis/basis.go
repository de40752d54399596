// Package basis answers the question for a reduced Gröbner basis: in any order, after saturation and elimination, and
// over any field of a domain.
package basis

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Question asks for the basis of an ideal without base variables and parameters.
type Question struct {
	domain.Ideal
	// Torus saturates by all unknowns first.
	Torus bool
	// Eliminate lists unknowns. Order speaks of the others.
	Eliminate []int
	Order     groebner.Order
	// Certify asks for a proof.
	Certify bool
}

// Answer is a reduced basis in the variables that are not eliminated.
type Answer struct {
	// Rational is the basis in characteristic 0, and Modular in any other.
	Rational []poly.Q
	Modular  []poly.P
	// Dimension and Degree are those of the zeros: −1 and 0 if there are none.
	Dimension int
	Degree    *big.Int
	// Proved says that no random choice can have spoilt the answer. If a proof was asked for and is missing, Unproved
	// says which step is only probable.
	Proved   bool
	Unproved string

	stages *stages
}

// Find answers a question. A prime must divide no denominator of its generators.
func Find(tk *task.Task, q Question) *Answer {
	p := problem{Ideal: q.OverRationals(), eliminate: q.Eliminate, order: q.Order, certify: q.Certify}
	if q.Torus {
		p.units = q.UnknownVariables()
	}
	if q.Minimal == nil {
		return plan.Answer(tk, p)
	}
	// With the field's generator less than every monomial in the unknowns, the basis is its minimal polynomial,
	// followed by the basis over the field.
	kept := q.Unknowns - len(q.Eliminate)
	p.order = p.order.ThenDegree(1, poly.Variables(0, kept)...)
	for v := kept - 1; v > 0; v-- {
		p.order = p.order.ThenDegree(-1, v)
	}
	a := plan.Answer(tk, p)
	if a.Dimension >= 0 {
		a.Rational = a.Rational[1:]
		a.Degree.Quo(a.Degree, big.NewInt(int64(q.Degree())))
	}
	return a
}

// problem is a question over a prime field.
type problem struct {
	domain.Ideal
	units, eliminate []int
	order            groebner.Order
	certify          bool
}

func (p problem) kept() []int { return ideal.Complement(p.Unknowns, p.eliminate) }

// stages is the bases on the way to an answer, modulo one prime.
type stages struct {
	field *modular.Field
	work  int64

	whole       []poly.P // degrevlex, saturated
	eliminating []poly.P // nil unless an unknown is eliminated
	graded      []poly.P // degrevlex, in the unknowns that are kept
	final       []poly.P
}

func (p problem) follow(s *groebner.Session, generators []poly.P) *stages {
	first, out := groebner.Recipe(ideal.Degrevlex), &stages{field: s.Field}
	if p.units != nil {
		first = ideal.Saturate(p.units)
	}
	out.whole = first(s, generators)
	out.graded = out.whole
	if p.eliminate != nil {
		out.eliminating = ideal.Reorder(s, out.whole, ideal.Eliminating(p.eliminate))
		out.graded = ideal.Without(p.Unknowns, p.eliminate, out.eliminating)
	}
	out.final = ideal.Reorder(s, out.graded, p.order)
	out.work = s.Work()
	return out
}

// atPrime answers in the session's characteristic.
func (p problem) atPrime(s *groebner.Session) *Answer {
	residues, _ := poly.Residues(s.Field, p.Generators)
	a := &Answer{stages: p.follow(s, poly.Each(residues, poly.WithoutZeros))}
	a.Modular = a.stages.final
	a.Dimension, a.Degree = ideal.Size(s.Task(), len(p.kept()), a.stages.graded)
	return a
}

// byPrimes answers over the rationals, and keeps the stages of the full computation that has confirmed the basis.
func (p problem) byPrimes(tk *task.Task) *Answer {
	a := new(Answer)
	a.Rational = groebner.OverRationals(tk, p.Generators, func(s *groebner.Session, generators []poly.P) []poly.P {
		stages := p.follow(s, generators)
		if !s.IsTaped() {
			a.stages = stages
		}
		return stages.final
	})
	tk.ConfirmedBy("second prime")
	a.Dimension, a.Degree = ideal.Size(tk, len(p.kept()), a.stages.graded)
	return a
}
