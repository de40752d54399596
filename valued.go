package tropos

// The field of a question and its valuation: what options may choose, and what an answer says of them.

import (
	"slices"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/factor"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/generic"
)

// useField lets options override the input's characteristic and p-adic valuation, unless they are 0. In characteristic
// p it drops the terms that vanish, so that engines may trust the monomials. The other coefficients stay as written.
func useField(system *read.System, prime, valuation uint64) {
	system.UsePrime(prime)
	system.UseValuation(valuation)
	switch {
	case system.Valuation != 0 && system.Field != nil:
		refuse("a p-adic valuation takes only rational coefficients, since it extends to a number field in several ways: make the number an unknown")
	case system.Prime == 0:
		return
	}
	refuseDividedPrime(system)
	reduced := func(polys []poly.Q) []poly.Q { return domain.Ideal{Generators: polys}.Modulo(system.Prime).Generators }
	isZero := func(p poly.Q) bool { return p.Len() == 0 }
	if slices.ContainsFunc(reduced(slices.Concat(system.Denominators, system.Assumed)), isZero) {
		refuse("the characteristic %d divides a denominator in the input", system.Prime)
	}
	system.Polynomials = slices.DeleteFunc(reduced(system.Polynomials), isZero)
}

// writeAssumed returns the distinct irreducible factors of some polynomials in the parameters, and of those that the
// input divides by. They lie in the system's ring.
func writeAssumed(tk *task.Task, system *read.System, conditions []poly.Q) []string {
	var factors []poly.Q
	for _, p := range slices.Concat(system.Assumed, conditions) {
		for _, f := range factor.Multivariate(tk, p) {
			factors = append(factors, f.Base)
		}
	}
	slices.SortFunc(factors, poly.Compare)
	return writePolys(tk, slices.CompactFunc(factors, poly.Equal), system.Names())
}

// generalMember returns the system's ideal at random values of its parameters, and the way to the conditions under
// which other values have the same tropical variety. The system has been saturated by the denominators.
func generalMember(tk *task.Task, system *read.System, denominators []poly.Q) (_ domain.Ideal, assumed func() []string) {
	if len(system.Params) == 0 {
		return system.Ideal(), func() []string { return nil }
	}
	member := generic.Draw(tk, system.Ideal())
	return member.Ideal, func() []string {
		conditions := generic.Conditions(tk, system.Ideal(), denominators)
		if !member.Satisfies(conditions) {
			task.Leave(task.Unlucky, "the random values of the parameters were special; try another --seed")
		}
		tk.ConfirmedBy("general parameters")
		return writeAssumed(tk, system, conditions)
	}
}
