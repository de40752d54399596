package curve

import (
	"cmp"
	"math/cmplx"
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/amoeba"
)

// Method is a kind of route.
type Method string

// The methods. Any other value allows both.
const (
	Exact   Method = "exact"
	Numeric Method = "numeric"
)

// Curve is the dimension of some zeros on the torus, which is −1 if there are none, and if it is 1 their tropical
// curve. Its rays are sorted, and have the multiplicities of the ideal; isolated and embedded points add nothing.
type Curve struct {
	Dimension int
	Rays      []Ray
	// Limits has those of each ray, if the method was numerical.
	Limits [][]amoeba.Limit
}

// Answer is what is known of a question.
type Answer struct {
	Curve
	// Method is that of the route that ran last.
	Method Method
	// Settled says that all rays are known, and Proving that their proof is under way.
	Settled, Proving bool
	// Unproved is the step of the proof that is only probable.
	Unproved string
}

// Question asks for the tropical curve of an ideal with the trivial valuation. Exponents may be negative.
type Question struct {
	domain.Ideal
	// Generator is the value of a number field's generator, for the limits.
	Generator complex128
	Method    Method
	// Prove, if set, returns the step that is only probable, or "". It leaves as contradicted if the rays are wrong.
	Prove func(tk *task.Task, ideal domain.Ideal, rays []Ray) string

	known atomic.Pointer[Answer] // over the rationals
}

// Ask follows the plan. Known has the answer.
func (q *Question) Ask(tk *task.Task) {
	in := newInquiry(tk, q.Ideal, q.Method)
	in.seeds, in.prove, in.show = tk, q.Prove, func(a Answer) { q.known.Store(&a) }
	found := planFor(in).Answer(tk, in)
	if q.Prove != nil && q.Prime != 0 && len(in.equations) > 1 {
		in.unproved = "the proof is made over the complex numbers, and not in characteristic p"
	}
	in.show(Answer{Curve: found, Method: in.winner, Settled: true, Unproved: in.unproved})
}

// Known returns as much of the answer as has been found. It may be called while Ask runs.
func (q *Question) Known() Answer {
	known := q.known.Load()
	if known == nil && q.Method == Numeric {
		return Answer{Method: Numeric}
	} else if known == nil {
		return Answer{Method: Exact}
	}
	a := *known
	a.Rays, a.Limits = oneConjugate(q.Domain, a.Rays), slices.Clone(a.Limits)
	for i := range a.Limits {
		a.Limits[i] = q.ownLimits(a.Limits[i], a.Rays[i].Multiplicity)
	}
	return a
}

// Find returns the curve by the exact routes, modulo a random prime. It is for engines that check their own answers.
func Find(tk *task.Task, ideal domain.Ideal) Curve {
	found := newInquiry(tk, ideal, Exact).unchecked(tk)
	found.Rays = oneConjugate(ideal.Domain, found.Rays)
	return found
}

// Rays is Find for equations over the rationals.
func Rays(tk *task.Task, unknowns int, equations []poly.Q) (rays []Ray, dimension int) {
	found := Find(tk, domain.Ideal{Domain: domain.Rationals(unknowns), Generators: equations})
	return found.Rays, found.Dimension
}

// oneConjugate takes the rays over the rationals, where a number field's generator is one more unknown. That makes a
// union of conjugate curves, which all have the same rays.
func oneConjugate(d domain.Domain, rays []Ray) []Ray {
	rays = slices.Clone(rays)
	for i, r := range rays {
		rays[i] = Ray{r.Direction[:d.Unknowns], r.Multiplicity / int64(d.Degree())}
	}
	return rays
}

// ownLimits keeps those of the conjugate that is meant: the ones nearest to it.
func (q *Question) ownLimits(all []amoeba.Limit, multiplicity int64) (own []amoeba.Limit) {
	if q.Minimal == nil {
		return all
	}
	distance := func(l amoeba.Limit) float64 { return cmplx.Abs(l.Point[q.Unknowns] - q.Generator) }
	for _, l := range slices.SortedStableFunc(slices.Values(all), func(a, b amoeba.Limit) int { return cmp.Compare(distance(a), distance(b)) }) {
		multiplicity -= l.Multiplicity
		if multiplicity < 0 {
			break
		}
		own = append(own, amoeba.Limit{Point: l.Point[:q.Unknowns], Multiplicity: l.Multiplicity})
	}
	return own
}
