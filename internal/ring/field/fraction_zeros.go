package field

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
)

// zero is a point modulo a prime.
type zero struct {
	field *modular.Field
	point []uint64
}

// mayDivide tries p at a zero of a divisor, since a division that fails costs far more.
func (r *Fractions) mayDivide(divisor, p poly.Q) bool {
	kept, known := r.zeros.Load(&divisor.Exps[0])
	if !known {
		kept, _ = r.zeros.LoadOrStore(&divisor.Exps[0], r.zeroOf(divisor))
	}
	z := kept.(zero)
	value, finite := r.Residue(z.field, z.point, Fraction{above: p})
	return value == 0 || !finite
}

func (r *Fractions) zeroOf(divisor poly.Q) zero {
	v := slices.IndexFunc(divisor.Exp(0), func(e int32) bool { return e > 0 })
	for primes := modular.NarrowPrimes(r.tk); ; r.tk.Poll() {
		f := primes.Next()
		point := f.RandomVector(r.Vars)
		if fibre := modular.Trim(poly.Restrict(f, divisor, v)(point)); len(fibre) > 1 {
			var found bool
			if point[v], found = f.SomeRoot(fibre); found {
				return zero{f, point}
			}
		}
	}
}
