package puiseux

// Mixed cells see only the torus, and only reduced solutions. So a square system is cut into pieces: by the unknowns
// that are 0, and by the factors of its equations. An intersection number is additive in the factors and in the
// components of the equations that vanish (Fulton, "Intersection theory", chapter 7), so each piece knows a lower bound
// on its solutions' multiplicity. If the bounds add up to the degree, they are the multiplicities.

import (
	"iter"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/family"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxPieces bounds the choices of one factor from each equation.
const maxPieces = 256

// stratum is the unknowns that are 0, where the others are not.
type stratum []int

// restrict returns the equations that do not vanish on the stratum, and those that do. Each unknown that is 0 gets the
// equation x = 1 among the first, so that the variables keep their numbers.
func (z stratum) restrict(s System, equations []poly.Q) (kept, vanishing []poly.Q) {
	for _, p := range equations {
		rest := p.Select(func(exp []int32) bool {
			return !slices.ContainsFunc(z, func(j int) bool { return exp[s.Unknown(j)] > 0 })
		})
		if rest.Len() == 0 {
			vanishing = append(vanishing, p)
		} else {
			kept = append(kept, rest)
		}
	}
	for _, j := range z {
		kept = append(kept, poly.Binomial(poly.Variable(s.Vars(), s.Unknown(j)).Exps, big.NewRat(1, 1)))
	}
	return withoutMonomialFactors(kept), vanishing
}

// blank puts the zeros back into the solutions of restricted equations.
func (z stratum) blank(s separated) separated {
	for i, p := range s.wanted {
		for _, j := range z {
			p.valuations[j] = nil
		}
		s.wanted[i].complete = func(b *Branch) {
			p.complete(b)
			for _, j := range z {
				b.Series[j] = Series{}
			}
		}
	}
	return s
}

// strata yields those on which as many equations vanish as unknowns, the torus first.
func (s System) strata(tk *task.Task, equations []poly.Q) iter.Seq[stratum] {
	// mayVanish counts the equations in which each term has an unknown that is 0, or not yet decided.
	mayVanish := func(z stratum, decided int) (count int) {
		open := append(slices.Clip(z), poly.Variables(decided, s.Unknowns)...)
		_, vanishing := open.restrict(s, equations)
		return len(vanishing)
	}
	return func(yield func(stratum) bool) {
		var visit func(z stratum, decided int) bool
		visit = func(z stratum, decided int) bool {
			tk.Poll()
			if decided == s.Unknowns && mayVanish(z, decided) == len(z) {
				return yield(z)
			}
			if decided == s.Unknowns || len(z) > 0 && mayVanish(z, decided) < len(z) {
				return true
			}
			return visit(z, decided+1) && visit(append(slices.Clip(z), decided), decided+1)
		}
		visit(nil, 0)
	}
}

// multiplicity returns that of the stratum as a component of the equations that vanish on it. By Nakayama's lemma it is
// reached once higher powers of the unknowns cut out no more.
func (z stratum) multiplicity(tk *task.Task, s System, vanishing []poly.Q, limit int64) int64 {
	if len(z) == 0 {
		return 1
	}
	var own []int
	for _, j := range z {
		own = append(own, s.Unknown(j))
	}
	order, others := append(ideal.Complement(s.Vars(), own), own...), s.Vars()-len(z)
	vanishing = poly.Each(vanishing, func(p poly.Q) poly.Q { return p.Pick(order) })
	for power, before := int64(2), int64(1); before <= limit; power *= 2 {
		cut := slices.Clone(vanishing)
		for v := others; v < s.Vars(); v++ {
			cut = append(cut, poly.Power(tk, poly.Variable(s.Vars(), v), power))
		}
		_, length := family.NewCover(tk, others, len(z), cut).Size()
		if length.Int64() == before {
			return before
		}
		before = length.Int64()
	}
	task.Leave(task.NotApplicable, "a coordinate subspace is no component of the equations that vanish on it")
	panic("unreachable")
}

// piece is one factor of each equation, with the product of their exponents.
type piece struct {
	equations    []poly.Q
	multiplicity int64
}

// factored returns the pieces of some equations, or nil if those are irreducible or have too many.
func (s System) factored(tk *task.Task, equations []poly.Q) []piece {
	all := []piece{{multiplicity: 1}}
	for _, p := range equations {
		var longer []piece
		for _, f := range s.factors(tk, p) {
			for _, start := range all {
				longer = append(longer, piece{append(slices.Clip(start.equations), f.Base), start.multiplicity * int64(f.Exponent)})
			}
		}
		if all = longer; len(all) > maxPieces {
			return nil
		}
	}
	if len(all) == 1 && all[0].multiplicity == 1 {
		return nil
	}
	return all
}

// factors returns factors of p that hold an unknown. They are irreducible unless p has a huge degree.
func (s System) factors(tk *task.Task, p poly.Q) (factors []factor.Power) {
	named, back := p, func(q poly.Q) poly.Q { return q }
	if !isWorthFactoring(p) && s.Bases() == 1 {
		powers := newHighPowers([]poly.Q{p})
		named, back = powers.name(p), powers.expand
	}
	if !isWorthFactoring(named) {
		return []factor.Power{{Base: p, Exponent: 1}}
	}
	for _, f := range factor.Multivariate(tk, named) {
		if f.Base = back(f.Base); f.Base.Pick(s.UnknownVariables()).Degree() > 0 {
			factors = append(factors, f)
		}
	}
	return factors
}
