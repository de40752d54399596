package positive

// Signs at the real roots of a polynomial, by bisection and Descartes' rule: Collins and Akritas, "Polynomial real root
// isolation using Descartes' rule of signs". All the polynomials follow the interval, which is always (0, 1).

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/run/task"
)

// hasPositivePoint takes a class of points in the torus.
func hasPositivePoint(tk *task.Task, c ideal.Class) bool {
	polys := slices.Concat([]intpoly.Poly{c.Minimal, c.Denominator}, c.Numerators)
	if c.Minimal.Degree() == 1 {
		signs := make([]int, len(polys)-1)
		for i, p := range polys[1:] {
			rest, scale := p.PseudoRem(tk, c.Minimal)
			signs[i] = rest.Lead().Sign() * scale.Sign()
		}
		return slices.Min(signs) == slices.Max(signs)
	}
	// Cauchy's bound puts the roots within ±2^bits. None is rational, and so none is the end of an interval.
	bits := uint(c.Minimal.Bits() - c.Minimal.Lead().BitLen() + 2)
	right := each(polys, func(p intpoly.Poly) intpoly.Poly { return scaled(p, func(k int) uint { return bits * uint(k) }) })
	return agreeAtARoot(tk, right) || agreeAtARoot(tk, each(right, mirrored))
}

// agreeAtARoot reports whether, at some root in (0, 1) of the first polynomial, the others all have one sign.
func agreeAtARoot(tk *task.Task, polys []intpoly.Poly) bool {
	roots, _ := variations(tk, polys[0])
	if roots == 0 {
		return false
	}
	if roots == 1 {
		var signs []int
		for _, p := range polys[1:] {
			if changes, sign := variations(tk, p); changes == 0 {
				signs = append(signs, sign)
			}
		}
		if slices.Contains(signs, 1) && slices.Contains(signs, -1) {
			return false
		}
		if len(signs) == len(polys)-1 {
			return true
		}
	}
	left := each(polys, func(p intpoly.Poly) intpoly.Poly { return scaled(p, func(k int) uint { return uint(p.Degree() - k) }) })
	return agreeAtARoot(tk, left) || agreeAtARoot(tk, each(left, func(p intpoly.Poly) intpoly.Poly { return shifted(tk, p) }))
}

// variations bounds the roots in (0, 1), and has their parity. If there are none, sign is the polynomial's there.
func variations(tk *task.Task, p intpoly.Poly) (changes, sign int) {
	reversed := slices.Clone(p)
	slices.Reverse(reversed)
	for _, c := range shifted(tk, reversed) {
		if c.Sign()*sign < 0 {
			changes++
		}
		sign = cmp.Or(c.Sign(), sign)
	}
	return changes, sign
}

// shifted returns p(x + 1).
func shifted(tk *task.Task, p intpoly.Poly) intpoly.Poly {
	tk.Spend(int64(len(p) * len(p) * (10 + p.Bits()/64)))
	q := scaled(p, func(int) uint { return 0 })
	for i := range q {
		for k := len(q) - 2; k >= i; k-- {
			q[k].Add(q[k], q[k+1])
		}
	}
	return q
}

// scaled multiplies coefficient k by a power of 2.
func scaled(p intpoly.Poly, power func(k int) uint) intpoly.Poly {
	q := make(intpoly.Poly, len(p))
	for k, c := range p {
		q[k] = new(big.Int).Lsh(c, power(k))
	}
	return q
}

// mirrored returns p(−x).
func mirrored(p intpoly.Poly) intpoly.Poly {
	q := slices.Clone(p)
	for k := 1; k < len(q); k += 2 {
		q[k] = new(big.Int).Neg(q[k])
	}
	return q
}

func each(polys []intpoly.Poly, f func(intpoly.Poly) intpoly.Poly) []intpoly.Poly {
	out := make([]intpoly.Poly, len(polys))
	for i, p := range polys {
		out[i] = f(p)
	}
	return out
}
