package valued

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
)

// withOnes sets to 0 the unknowns that have no valuation in the point. Each then stands for the number 1, so that the
// solutions lie on the torus and the variables keep their places.
func (q Question) withOnes(point []*big.Rat) Question {
	q.point = slices.Clone(point)
	for v, w := range point {
		if w != nil {
			continue
		}
		atZero := func(polys []poly.Q) []poly.Q {
			return poly.Each(polys, func(p poly.Q) poly.Q { return p.Select(func(exp []int32) bool { return exp[q.Unknown(v)] == 0 }) })
		}
		one := poly.Binomial(poly.Variable(q.Vars(), q.Unknown(v)).Exp(0), big.NewRat(1, 1))
		q.Generators, q.Written, q.Denominators = append(atZero(q.Generators), one), append(atZero(q.Written), one), atZero(q.Denominators)
		q.point[v] = new(big.Rat)
	}
	return q
}

// withZeros undoes withOnes.
func (a *Answer) withZeros(point []*big.Rat) *Answer {
	for _, b := range a.Branches {
		for v, w := range point {
			if w == nil && b.Point != nil {
				b.Point[v] = nil
			} else if w == nil {
				b.Series[v] = Series{}
			}
		}
	}
	return a
}
