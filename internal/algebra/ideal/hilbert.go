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
	_, missing := HilbertGap(tk, Leads(a), Leads(b))
	return missing.Sign() == 0
}

// HilbertGap takes the minimal generators of two monomial ideals. It returns the least degree in which their dimensions
// differ, and by how much the second one's is greater there, which is 0 if there is no such degree.
func HilbertGap(tk *task.Task, a, b [][]int32) (degree int64, missing *big.Int) {
	difference := map[int64]*big.Int{}
	addNumerator(tk, difference, a, 0, 1)
	addNumerator(tk, difference, b, 0, -1)
	for _, degree := range slices.Sorted(maps.Keys(difference)) {
		if difference[degree].Sign() != 0 {
			return degree, difference[degree]
		}
	}
	return 0, new(big.Int)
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
