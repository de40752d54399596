package numberfield

import (
	"math/big"
	"slices"
)

// Radical returns an irreducible factor of z^e − x of least degree, for x other than 0.
func (k *Field) Radical(x Element, e int64) Poly {
	if q, rational := x.Rat(); rational {
		q, e = extractRoots(q, e)
		x = Rational(q)
		// Capelli: z^e − q is now irreducible over Q, unless 4 divides e and q is −4 times a fourth power.
		if _, left := extractRoots(new(big.Rat).Quo(q, big.NewRat(-4, 1)), 4); k.Degree() == 1 && (e%4 != 0 || left > 1) {
			return binomial(x, e)
		}
	}
	return slices.MinFunc(k.Factors(binomial(x, e)), func(a, b Factor) int { return len(a.Poly) - len(b.Poly) }).Poly
}

func binomial(x Element, e int64) Poly {
	CheckDegree(e)
	p := make(Poly, e+1)
	p[0], p[e] = x.Neg(), Integer(1)
	return p
}

// extractRoots returns r and the least divisor d of e with r^(e/d) = q.
func extractRoots(q *big.Rat, e int64) (r *big.Rat, d int64) {
	r, d = q, e
	for prime, rest := int64(2), e; rest > 1; prime++ {
		if prime*prime > rest {
			prime = rest
		}
		for ; rest%prime == 0; rest /= prime {
			n, whole := integerRoot(r.Num(), prime)
			m, alsoWhole := integerRoot(r.Denom(), prime)
			if whole && alsoWhole {
				r, d = new(big.Rat).SetFrac(n, m), d/prime
			}
		}
	}
	return r, d
}

// integerRoot returns the k-th root of n, which is not 0, if that is an integer.
func integerRoot(n *big.Int, k int64) (*big.Int, bool) {
	size := new(big.Int).Abs(n)
	switch {
	case n.Sign() < 0 && k%2 == 0:
		return nil, false
	case int64(size.BitLen()) <= k:
		return n, size.BitLen() == 1
	}
	// Newton's iteration from above descends to the root's floor.
	root, lower := new(big.Int).Lsh(big.NewInt(1), uint((int64(size.BitLen())+k-1)/k)), big.NewInt(k-1)
	for {
		power := new(big.Int).Exp(root, lower, nil)
		next := new(big.Int).Quo(size, power)
		next.Quo(next.Add(next, new(big.Int).Mul(lower, root)), big.NewInt(k))
		if next.Cmp(root) >= 0 {
			whole := power.Mul(power, root).Cmp(size) == 0
			return root.Mul(root, big.NewInt(int64(n.Sign()))), whole
		}
		root = next
	}
}

// SplitPower writes q, which is not 0, as root^k·rest. No small prime divides the rest k times.
func SplitPower(q *big.Rat, k int64) (root, rest *big.Rat) {
	split := func(n *big.Int) (root, rest *big.Int) {
		root, rest = big.NewInt(1), new(big.Int).Set(n)
		for base := int64(2); base < 100 && k < int64(rest.BitLen()); base++ {
			count := removeFactor(rest, new(big.Int).Exp(big.NewInt(base), big.NewInt(k), nil))
			root.Mul(root, new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(count)), nil))
		}
		if last, whole := integerRoot(rest, k); whole {
			return root.Mul(root, last), big.NewInt(1)
		}
		return root, rest
	}
	a, b := split(q.Num())
	c, d := split(q.Denom())
	return new(big.Rat).SetFrac(a, c), new(big.Rat).SetFrac(b, d)
}
