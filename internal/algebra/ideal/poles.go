package ideal

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// AwayFrom saturates by each of the denominators, over a domain's field. It fails if the characteristic divides the
// denominator of a coefficient.
func AwayFrom(tk *task.Task, d domain.Domain, generators, denominators []poly.Q) (_ []poly.Q, ok bool) {
	vars := denominators[0].Vars
	if d.Minimal != nil {
		minimal := poly.Univariate(d.Minimal.Rats(big.NewInt(1))).Spread(vars, []int{vars - 1})
		generators = append(slices.Clip(generators), minimal)
	}
	for _, g := range denominators {
		if d.Prime == 0 {
			generators = SaturateBy(tk, generators, g)
			continue
		}
		session := groebner.NewSession(tk, modular.NewField(tk, d.Prime))
		basis, ok := groebner.AtPrime(session, Inverting(generators, g), Eliminate(vars+1, []int{vars}))
		if !ok {
			return nil, false
		}
		generators = poly.Each(basis, func(p poly.P) poly.Q {
			lifted := poly.Q{Vars: vars, Exps: p.Exps}
			for _, c := range p.Coefs {
				lifted.Coefs = append(lifted.Coefs, big.NewRat(int64(c), 1))
			}
			return lifted
		})
	}
	// The basis is reduced, so only the minimal polynomial has the generator's full degree.
	return slices.DeleteFunc(generators, func(p poly.Q) bool { return d.Minimal != nil && p.DegreeIn(vars-1) == d.Degree() }), true
}
