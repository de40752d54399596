package ideal

import (
	"maps"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// SameHilbertSeries reports whether two homogeneous ideals in one ring, given by reduced bases, have the same
// dimension in every degree.
func SameHilbertSeries[C any](tk *task.Task, a, b []poly.Poly[C]) bool {
	difference := map[int64]*big.Int{}
	addNumerator(tk, difference, Leads(a), 0, 1)
	addNumerator(tk, difference, Leads(b), 0, -1)
	return !slices.ContainsFunc(slices.Collect(maps.Values(difference)), func(c *big.Int) bool { return c.Sign() != 0 })
}

// addNumerator adds sign·z^shift times the numerator of a monomial ideal's Hilbert series. It splits as monomialSize does.
func addNumerator(tk *task.Task, sum map[int64]*big.Int, generators [][]int32, shift, sign int64) {
	tk.Spend(500 + 10*int64(len(generators))*int64(len(generators)))
	if v, k := pivot(generators); k > 0 {
		larger, quotient := splitAt(generators, v, k)
		addNumerator(tk, sum, larger, shift, sign)
		addNumerator(tk, sum, quotient, shift+int64(k), sign)
		return
	}
	add := func(to map[int64]*big.Int, degree int64, c *big.Int) {
		if to[degree] != nil {
			c = new(big.Int).Add(c, to[degree])
		}
		to[degree] = c
	}
	product := map[int64]*big.Int{shift: big.NewInt(sign)}
	for _, m := range generators {
		tk.Spend(200 * int64(len(product)))
		for degree, c := range maps.Clone(product) {
			add(product, degree+poly.Total(m), new(big.Int).Neg(c))
		}
	}
	for degree, c := range product {
		add(sum, degree, c)
	}
}
