package decomposition

import (
	"math/big"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// absoluteSections is how many sections are tried. General ones of an irreducible curve have the full symmetric group,
// so each rules out a given degree of a component with a probability of at least a third.
const absoluteSections = 100

// IsAbsolutelyIrreducible takes an ideal whose components are all reduced and of one dimension.
// True is proved: a variety that is irreducible over the prime field, and has a smooth point there, stays so over any
// extension and in characteristic 0. False holds with high probability.
func IsAbsolutelyIrreducible(tk *task.Task, f *modular.Field, vars int, generators []poly.P) bool {
	basis := ideal.Degrevlex(groebner.NewSession(tk, f), generators)
	dimension, degree := ideal.Size(tk, vars, basis)
	hasPoint, possible := false, big.NewInt(-1)
	for range absoluteSections {
		sums := orbitSums(tk, vars, func() (*modular.Field, []poly.P) { return f, basis }, dimension, degree)
		if sums == nil {
			continue
		}
		hasPoint = hasPoint || sums.Bit(1) == 1
		possible.And(possible, sums)
		if hasPoint && new(big.Int).Rsh(possible, 1).TrailingZeroBits() == uint(degree.Int64()-1) {
			return true
		}
	}
	return false
}
