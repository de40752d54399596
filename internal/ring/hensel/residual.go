package hensel

import "github.com/tropos/tropos/internal/ring/poly"

// Solves reports whether an equation vanishes at a point as far as the errors allow. Each coordinate is right below
// its error, which lies above its order. One that is 0 is exact.
func Solves[E any](r Ring[E], equation poly.Poly[E], point []E, errors []int) bool {
	orders := make([]int, len(point))
	for v, x := range point {
		orders[v] = r.Order(x)
	}
	own, below := make([]int, equation.Len()), Infinite
	for i, c := range equation.Coefs {
		own[i] = r.Order(c)
		margin := Infinite
		for v, k := range equation.Exp(i) {
			if k > 0 && (orders[v] == Infinite || own[i] == Infinite) {
				own[i] = Infinite
			} else if k > 0 {
				own[i] += int(k) * orders[v]
			}
			if k > 0 && errors[v] < Infinite {
				margin = min(margin, errors[v]-orders[v])
			}
		}
		if margin < Infinite && own[i] < Infinite {
			below = min(below, own[i]+margin)
		}
	}
	var sum E
	for i, term := range equation.Coefs {
		if own[i] >= below {
			continue
		}
		reach := r.Order(term) + below - own[i]
		for v, k := range equation.Exp(i) {
			if k > 0 {
				reach += int(k) * orders[v]
				term = r.Mul(term, power(r, point[v], orders[v], int(k), below-own[i]), reach)
			}
		}
		sum = r.Add(sum, term)
	}
	return r.Order(sum) >= below
}

// power returns x^k for a positive k, right for so many orders from its own on.
func power[E any](r Ring[E], x E, order, k, orders int) E {
	if k == 1 {
		return r.Cut(x, order+orders)
	}
	half := power(r, x, order, k/2, orders)
	square := r.Mul(half, half, k/2*2*order+orders)
	if k%2 == 0 {
		return square
	}
	return r.Mul(square, x, k*order+orders)
}
