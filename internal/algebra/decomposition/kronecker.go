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

// properFactors returns one or two proper factors of p whose zeros cover its own, or nil if it is irreducible.
func properFactors(f *modular.Field, p poly.P) []poly.P {
	for v := range p.Vars {
		if low, _ := p.Range(v); low > 0 && p.Degree() > 1 {
			variable := poly.P{Vars: p.Vars, Exps: poly.Variable(p.Vars, v).Exps, Coefs: []uint32{1}}
			by := make([]int32, p.Vars)
			by[v] = -1
			return []poly.P{variable, p.Shift(by)}
		}
	}
	prime := int32(f.P)
	if p.Degree() > 0 && !slices.ContainsFunc(p.Exps, func(e int32) bool { return e%prime != 0 }) {
		root := poly.P{Vars: p.Vars, Exps: slices.Clone(p.Exps), Coefs: p.Coefs}
		for i := range root.Exps {
			root.Exps[i] /= prime
		}
		return []poly.P{root}
	}
	if kroneckerDegree(p) > maxKroneckerDegree {
		task.GiveUp("modulo %d, a polynomial to be factored passes the limit of %d on the product of its degrees", f.P, maxKroneckerDegree)
	}
	k := kronecker{Field: f, whole: p}
	image, finite := k.image(p), field.Finite(f, nil)
	var irreducible [][]uint64
	for _, g := range finite.Factors(finite.Poly(image)) {
		coefficients := make([]uint64, len(g))
		for i, c := range g {
			coefficients[i] = modular.Padded(c, 1)[0]
		}
		irreducible = append(irreducible, coefficients)
	}
	// A power's image has very many divisors. But p over its gcd with a derivative is a factor, whose image is a
	// multiple of the same quotient of the images, and seldom much more.
	for v := range p.Vars {
		if derivative := k.derivative(v); derivative.Len() > 0 {
			repeated := f.GCD(image, k.image(derivative))
			simple, _ := f.DivRem(image, repeated)
			if pair := k.smallFirst(simple, repeated, irreducible); pair != nil {
				return pair
			}
			break
		}
	}
	return k.smallFirst([]uint64{1}, image, irreducible)
}

type kronecker struct {
	*modular.Field
	whole   poly.P
	longest int // the most coefficients of a divisor
	tried   *int
}

// image substitutes in a polynomial whose degrees are at most the whole's.
func (k kronecker) image(p poly.P) []uint64 {
	image := make([]uint64, int(kroneckerDegree(k.whole)))
	for i, c := range p.Coefs {
		place := 0
		for v, e := range p.Exp(i) {
			place = place*(k.whole.DegreeIn(v)+1) + int(e)
		}
		image[place] = uint64(c)
	}
	return modular.Trim(image)
}

func (k kronecker) derivative(v int) poly.P {
	derivative := poly.P{Vars: k.whole.Vars}
	for i, c := range k.whole.Coefs {
		exp := slices.Clone(k.whole.Exp(i))
		if c := uint64(c) * uint64(exp[v]) % k.P; c != 0 {
			exp[v]--
			derivative.Append(exp, uint32(c))
		}
	}
	return derivative
}

// smallFirst searches the multiples of a divisor, with a growing bound on their length.
func (k kronecker) smallFirst(divisor, rest []uint64, irreducible [][]uint64) []poly.P {
	for more := 1; ; more *= 2 {
		k.longest, k.tried = len(divisor)+more, new(int)
		if pair := k.search(divisor, rest, irreducible); pair != nil || 2*more >= len(rest) {
			return pair
		}
	}
}

// search moves irreducible factors from the rest to the divisor, which stays the smaller.
func (k kronecker) search(divisor, rest []uint64, irreducible [][]uint64) []poly.P {
	if *k.tried++; *k.tried > maxDivisors {
		task.GiveUp("modulo %d, factoring passes the limit of %d divisors", k.P, maxDivisors)
	}
	k.Task().Poll()
	// The product of the two is the whole if no exponent carries.
	pair, carries := []poly.P{k.restore(divisor), k.restore(rest)}, len(divisor) == 1 || len(rest) == 1
	for v := range k.whole.Vars {
		carries = carries || pair[0].DegreeIn(v)+pair[1].DegreeIn(v) > k.whole.DegreeIn(v)
	}
	if !carries {
		return pair
	}
	for i, g := range irreducible {
		if len(divisor)+len(g)-1 > k.longest {
			continue
		}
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
