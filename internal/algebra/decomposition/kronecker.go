package decomposition

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/field"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Factors over a prime field of any size, by Kronecker's substitution x_v → z^(stride_v). It needs no point at which to
// evaluate, of which a small field may have none, but its degree is the product of the degrees.

const (
	maxKroneckerDegree = 1 << 12
	maxDivisors        = 1 << 18
)

// kroneckerDegree returns that of the substituted polynomial, roughly.
func kroneckerDegree(p poly.P) float64 {
	degree := 1.0
	for v := range p.Vars {
		degree *= float64(p.DegreeIn(v) + 1)
	}
	return degree
}

// twoFactors writes p as a product of two polynomials that are not constant, or returns nil if it is irreducible.
func twoFactors(f *modular.Field, p poly.P) []poly.P {
	for v := range p.Vars {
		if low, _ := p.Range(v); low > 0 && p.Degree() > 1 {
			variable := poly.P{Vars: p.Vars, Exps: poly.Variable(p.Vars, v).Exps, Coefs: []uint32{1}}
			by := make([]int32, p.Vars)
			by[v] = -1
			return []poly.P{variable, p.Shift(by)}
		}
	}
	if kroneckerDegree(p) > maxKroneckerDegree {
		task.GiveUp("modulo %d, a polynomial to be factored passes the limit of %d on the product of its degrees", f.P, maxKroneckerDegree)
	}
	k := kronecker{Field: f, whole: p, tried: new(int)}
	image := make([]uint64, int(kroneckerDegree(p)))
	for i, c := range p.Coefs {
		place := 0
		for v, e := range p.Exp(i) {
			place = place*(p.DegreeIn(v)+1) + int(e)
		}
		image[place] = uint64(c)
	}
	prime := field.Finite(f, nil)
	var irreducible [][]uint64
	for _, g := range prime.Factors(prime.Poly(modular.Trim(image))) {
		coefficients := make([]uint64, len(g))
		for i, c := range g {
			coefficients[i] = modular.Padded(c, 1)[0]
		}
		irreducible = append(irreducible, coefficients)
	}
	return k.search([]uint64{1}, modular.Trim(image), irreducible)
}

type kronecker struct {
	*modular.Field
	whole poly.P
	tried *int
}

// search moves irreducible factors from the rest to the divisor, which stays the smaller.
func (k kronecker) search(divisor, rest []uint64, irreducible [][]uint64) []poly.P {
	if *k.tried++; *k.tried > maxDivisors {
		task.GiveUp("modulo %d, factoring passes the limit of %d divisors", k.P, maxDivisors)
	}
	k.Task().Poll()
	// The product of the two is the whole if no exponent carries.
	pair, carries := []poly.P{k.restore(divisor), k.restore(rest)}, len(divisor) == 1
	for v := range k.whole.Vars {
		carries = carries || pair[0].DegreeIn(v)+pair[1].DegreeIn(v) > k.whole.DegreeIn(v)
	}
	if !carries {
		return pair
	}
	for i, g := range irreducible {
		quotient, remainder := k.DivRem(rest, g)
		if len(remainder) > 0 || len(divisor)+len(g)-1 > len(quotient) {
			continue
		}
		if found := k.search(k.Product(divisor, g), quotient, irreducible[i:]); found != nil {
			return found
		}
	}
	return nil
}

func (k kronecker) restore(image []uint64) poly.P {
	p, exp, radices := poly.P{Vars: k.whole.Vars}, make([]int32, k.whole.Vars), make([]int, k.whole.Vars)
	for v := range radices {
		radices[v] = k.whole.DegreeIn(v) + 1
	}
	for place, c := range image {
		if c == 0 {
			continue
		}
		for v, radix := range slices.Backward(radices) {
			exp[v], place = int32(place%radix), place/radix
		}
		p.Append(exp, uint32(c))
	}
	return p
}
