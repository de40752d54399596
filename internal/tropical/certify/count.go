package certify

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

// countSolutions bounds from below the solutions, with multiplicity, that are conjugate to branches of one valuation.
// A random sum of the coefficients that are proved takes some number of distinct values modulo a prime, as the
// generator runs over its conjugates and T over the roots of t; there are at least as many solutions.
func countSolutions(tk *task.Task, branches []*branch) (count int64) {
	var proved *big.Rat // how far past their first exponents all are
	for _, b := range branches {
		if own := big.NewRat(int64(b.agreement), b.weights[0]); proved == nil || own.Cmp(proved) < 0 {
			proved = own
		}
	}
	primes := modular.FourierPrimes(tk)
	f := primes.Next()
	for slices.ContainsFunc(branches, func(b *branch) bool { return f.Int(b.denominator) == 0 || f.Int(b.minimal.Lead()) == 0 }) {
		f = primes.Next()
	}
	type place struct {
		unknown  int
		exponent string
	}
	weights, values := map[place]uint64{}, []uint64{1}
	slices.SortFunc(branches, func(a, b *branch) int { return cmp.Compare(b.multiplicity, a.multiplicity) })
	for _, b := range branches {
		e, ramification := f.NewExtension(b.minimal.Residue(f)), b.weights[0]
		unity := modular.Padded([]uint64{f.P - 1}, int(ramification+1)*e.Degree)
		unity[int(ramification)*e.Degree] = 1
		tower := e.NewTower(unity)
		sum := tower.Embed(nil)
		for v, y := range b.modulo(e, b.agreement) {
			for k := 0; k < len(y)/e.Degree && big.NewRat(int64(k), ramification).Cmp(proved) < 0; k++ {
				at := place{v, big.NewRat(int64(k), ramification).String()}
				if weights[at] == 0 {
					weights[at] = f.Random()
				}
				turn := ((b.weights[1+v]+int64(k))%ramification + ramification) % ramification
				f.AddScaled(e.At(sum, int(turn)), e.At(y, k), weights[at])
			}
		}
		minimal, _ := tower.Powers(sum)
		before := len(values)
		values = f.SquarefreePart(f.Product(values, minimal))
		count += b.multiplicity * int64(len(values)-before)
	}
	return count
}
