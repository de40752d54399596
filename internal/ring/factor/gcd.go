package factor

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// GCD returns the greatest common divisor of two polynomials without negative exponents, as poly.Normal scales it.
// The result is proved: it divides both, and no image of theirs has a smaller gcd than they have.
func GCD(tk *task.Task, a, b poly.Q) poly.Q {
	a, b = poly.Normal(poly.LongPrimitive(tk, a)), poly.Normal(poly.LongPrimitive(tk, b))
	if a.Len() == 0 {
		return b
	}
	if b.Len() == 0 || poly.Equal(a, b) {
		return a
	}
	all, shared := poly.Variables(0, a.Vars), make([]int32, a.Vars)
	for v := range shared {
		lowA, _ := a.Range(v)
		lowB, _ := b.Range(v)
		shared[v] = min(lowA, lowB)
	}
	a, b = a.Strip(all...), b.Strip(all...)
	main := mainVariable(a, b)
	if main < 0 {
		return poly.Term(shared, big.NewRat(1, 1))
	}
	content := commonDivisor(tk, append(a.Coefficients(main), b.Coefficients(main)...))
	return poly.Mul(tk, primitiveGCD(tk, a, b, main), content).Shift(shared)
}

// mainVariable returns a variable of both polynomials, or −1. It wants a low degree, and then a short leading
// coefficient, since interpolation finds a divisor times a part of that.
func mainVariable(a, b poly.Q) int {
	best, least := -1, 0
	for v := range a.Vars {
		if m, n := a.DegreeIn(v), b.DegreeIn(v); m > 0 && n > 0 {
			if cost := max(m, n) * min(leadLength(a, v), leadLength(b, v)); best < 0 || cost < least {
				best, least = v, cost
			}
		}
	}
	return best
}

func leadLength(p poly.Q, v int) (terms int) {
	degree := p.DegreeIn(v)
	for i := range p.Len() {
		if int(p.Exp(i)[v]) == degree {
			terms++
		}
	}
	return terms
}

// commonDivisor returns the gcd of at least one polynomial.
func commonDivisor(tk *task.Task, polys []poly.Q) poly.Q {
	slices.SortStableFunc(polys, func(p, q poly.Q) int { return p.Len() - q.Len() })
	g := poly.Normal(polys[0])
	for _, p := range polys[1:] {
		if g.Degree() > 0 && !poly.InIdeal(tk, []poly.Q{g}, p) {
			g = GCD(tk, g, p)
		}
	}
	return g
}

// primitivePart divides p by its factors that lack the main variable.
func primitivePart(tk *task.Task, p poly.Q, main int) (primitive, content poly.Q) {
	content = commonDivisor(tk, p.Coefficients(main))
	return quotient(tk, p, content), content
}

func quotient(tk *task.Task, p, divisor poly.Q) poly.Q {
	if divisor.Degree() == 0 {
		return p
	}
	q, exact := poly.Divide(tk, p, divisor)
	if !exact {
		panic("a divisor does not divide")
	}
	return q
}

// primitiveGCD returns the part of the gcd whose factors hold the main variable.
func primitiveGCD(tk *task.Task, a, b poly.Q, main int) poly.Q {
	if leadLength(b, main) < leadLength(a, main) {
		a, b = b, a
	}
	checkDegree(max(a.DegreeIn(main), b.DegreeIn(main)))
	probes := func(f *modular.Field) probe {
		atA, atB := poly.Restrict(f, a, main), poly.Restrict(f, b, main)
		return func(point []uint64) []uint64 {
			x := atA(point)
			if x[len(x)-1] == 0 {
				return nil
			}
			return f.Scaled(f.GCD(x, modular.Trim(atB(point))), x[len(x)-1])
		}
	}
	tk.Spend(2000 * int64(a.Len()+b.Len()))
	return domain.Lucky(tk, "a greatest common divisor", func() (poly.Q, bool) {
		f := modular.NarrowPrimes(tk).Next()
		degree := len(probes(f)(f.RandomVector(a.Vars))) - 1
		g, ok := a, true
		switch degree {
		case 0:
			return poly.Constant(a.Vars, big.NewRat(1, 1)), true
		case a.DegreeIn(main):
		case b.DegreeIn(main):
			g = b
		default:
			g, ok = fromProbes(tk, a, main, probes)
		}
		if !ok || g.DegreeIn(main) != degree {
			return g, false
		}
		g, _ = primitivePart(tk, g, main)
		return g, poly.InIdeal(tk, []poly.Q{g}, a, b)
	})
}

// SquarefreePart returns the product of the distinct irreducible factors of a polynomial other than 0.
func SquarefreePart(tk *task.Task, p poly.Q) poly.Q {
	p = poly.Normal(poly.LongPrimitive(tk, p))
	list := []poly.Q{p}
	for v := range p.Vars {
		if p.DegreeIn(v) > 0 {
			list = append(list, poly.Derivative(p, v))
		}
	}
	return quotient(tk, p, commonDivisor(tk, list))
}
