package ideal

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/ring/poly"
)

// maxStretch is the power that stands for the variable of the greatest weight.
const maxStretch = 60

// stretches divide it, so that the weights stay short.
var stretches = [...]int64{2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60}

// Weighted returns the recipe for the reduced basis in the well-order of some weights, whose ties the last variable
// breaks as in degrevlex. It does not homogenise. F4 takes its pairs by degree, so each variable is replaced by a power
// of itself that makes the degree follow the first weight.
func Weighted(weights ...[]*big.Int) groebner.Recipe {
	greatest := slices.MaxFunc(append(slices.Clip(weights[0]), big.NewInt(1)), (*big.Int).Cmp)
	powers := make([]int64, len(weights[0]))
	for v, w := range weights[0] {
		share := new(big.Int).Mul(w, big.NewInt(4*maxStretch/3))
		powers[v] = 1
		for _, k := range stretches {
			if share.Cmp(new(big.Int).Mul(greatest, big.NewInt(k))) >= 0 {
				powers[v] = k
			}
		}
	}
	var order groebner.Order
	for _, weight := range weights {
		stretched := lattice.VectorFromBig(weight)
		for v, k := range powers {
			stretched[v] = stretched[v].Mul(lattice.NewInt(maxStretch / k))
		}
		order = order.Then(stretched.Primitive().Big())
	}
	each := func(polys []poly.P, change func(exponent, power int64) int64) []poly.P {
		return poly.Each(polys, func(p poly.P) poly.P {
			return p.Map(p.Vars, func(image, exp []int32) {
				for v, k := range powers {
					image[v] = poly.Exponent(change(int64(exp[v]), k))
				}
			})
		})
	}
	return func(s *groebner.Session, generators []poly.P) []poly.P {
		basis := s.Basis(order, each(generators, func(e, k int64) int64 { return e * k }))
		return each(basis, func(e, k int64) int64 { return e / k })
	}
}
