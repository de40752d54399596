package groebner

import (
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// OverPrimeField follows the recipe over the rationals or, in characteristic p, modulo p. The coefficients are then
// the integers nearest to 0, and p must divide no denominator.
func OverPrimeField(tk *task.Task, d domain.Domain, generators []poly.Q, recipe Recipe) []poly.Q {
	if d.Prime == 0 {
		return OverRationals(tk, generators, recipe)
	}
	basis, ok := AtPrime(NewSession(tk, modular.NewField(tk, d.Prime)), generators, recipe)
	if !ok {
		panic("groebner: the characteristic divides a denominator")
	}
	return poly.Representatives(d.Prime, basis)
}
