package factor

// At most integer points of the other variables, irreducible factors stay irreducible in the main one (Hilbert).
// Hensel lifting along a line carries such a factor to any other point, which is all that interpolation needs:
// Kaltofen and Trager, "Computing with polynomials given by black boxes for their evaluations".

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/interpolate"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Power is an irreducible polynomial, scaled by poly.Normal, with its exponent.
type Power struct {
	Base     poly.Q
	Exponent int
}

// Multivariate returns the irreducible factors over the rationals of a polynomial without negative exponents, in the
// order of poly.Compare. A constant has none. The result is proved.
func Multivariate(tk *task.Task, p poly.Q) []Power {
	p = poly.Normal(poly.LongPrimitive(tk, p))
	var powers []Power
	for v := range p.Vars {
		if low, _ := p.Range(v); low > 0 {
			powers = append(powers, Power{poly.Variable(p.Vars, v), int(low)})
		}
	}
	powers = append(powers, withoutMonomials(tk, p.Strip(poly.Variables(0, p.Vars)...))...)
	slices.SortFunc(powers, func(a, b Power) int { return poly.Compare(a.Base, b.Base) })
	return powers
}

// withoutMonomials factors a normal polynomial that no variable divides.
func withoutMonomials(tk *task.Task, p poly.Q) []Power {
	main := mainVariable(p, p)
	if main < 0 {
		return nil
	}
	p, content := primitivePart(tk, p, main)
	powers := withoutMonomials(tk, content)
	if p.DegreeIn(main) == 1 || isPrimitiveBinomial(p) {
		return append(powers, Power{p, 1})
	}
	if poly.Total(p.Exp(0)) == poly.Total(p.Exp(p.Len()-1)) {
		for _, q := range withoutMonomials(tk, poly.Normal(poly.Evaluate(p, []int{main}, []*big.Rat{big.NewRat(1, 1)}))) {
			degree := q.Base.Degree()
			powers = append(powers, Power{poly.Normal(q.Base.Map(p.Vars, func(image, exp []int32) {
				copy(image, exp)
				image[main] = int32(degree - poly.Total(exp))
			})), q.Exponent})
		}
		return powers
	}
	repeated := primitiveGCD(tk, p, poly.Normal(poly.Derivative(p, main)), main)
	for _, q := range irreducibles(tk, quotient(tk, p, repeated), main) {
		exponent := 1
		for rest, ok := poly.Divide(tk, repeated, q); ok; rest, ok = poly.Divide(tk, rest, q) {
			repeated = rest
			exponent++
		}
		powers = append(powers, Power{q, exponent})
	}
	return powers
}

// isPrimitiveBinomial reports whether p's Newton polytope is a segment without inner lattice points, and so no sum.
func isPrimitiveBinomial(p poly.Q) bool {
	if p.Len() != 2 {
		return false
	}
	return lattice.Difference(p.Exp(0), p.Exp(1)).Content().IsOne()
}

// irreducibles factors a squarefree polynomial all of whose factors hold the main variable.
func irreducibles(tk *task.Task, p poly.Q, main int) []poly.Q {
	var found []poly.Q
	others := slices.Delete(poly.Variables(0, p.Vars), main, main+1)
	size := uint64(8) // of the point, which grows since small ones are cheap but more often special
	return domain.Lucky(tk, "a point that keeps the factors irreducible", func() ([]poly.Q, bool) {
		size *= 2
		base, values := make([]int64, p.Vars), make([]*big.Rat, len(others))
		for i, v := range others {
			base[v] = 2 + int64(tk.Random()%size)
			values[i] = big.NewRat(base[v], 1)
		}
		image := dense(poly.Evaluate(p, others, values), main)
		f := modular.NarrowPrimes(tk).Next()
		if residue := image.Residue(f); len(residue) != p.DegreeIn(main)+1 || len(f.SquarefreePart(residue)) != len(residue) {
			return nil, false
		}
		// A divisor whose image is irreducible, of the same degree, is irreducible.
		local := OverIntegers(tk, image)
		for ; len(local) > 1; local = local[1:] {
			q, ok := liftFactor(tk, p, main, base, local[0])
			if !ok {
				break
			}
			rest, exact := poly.Divide(tk, p, q)
			if !exact || intpoly.Compare(dense(poly.Evaluate(q, others, values), main), local[0]) != 0 {
				break
			}
			found, p = append(found, q), rest
		}
		return append(found, p), len(local) == 1
	})
}

// dense returns the primitive multiple of a polynomial in the main variable alone.
func dense(p poly.Q, main int) intpoly.Poly {
	out := intpoly.Zeros(p.DegreeIn(main) + 1)
	for i, c := range p.Coefs {
		out[p.Exp(i)[main]] = c.Num()
	}
	return out.Trim().Primitive()
}

// liftFactor proposes the factor of p whose image at the base point is local.
func liftFactor(tk *task.Task, p poly.Q, main int, base []int64, local intpoly.Poly) (poly.Q, bool) {
	degree := int(p.Pick(slices.Delete(poly.Variables(0, p.Vars), main, main+1)).Degree())
	checkDegree(degree)
	q, ok := fromProbes(tk, p, main, func(f *modular.Field) probe {
		l := &line{tk: tk, field: f, at: poly.Restrict(f, p, main), nodes: interpolate.RandomNodes(f, degree+1), factor: f.Monic(local.Residue(f))}
		for _, b := range base {
			l.base = append(l.base, f.Int64(b))
		}
		l.lagrange = interpolate.At(f, l.nodes).Basis()
		return l.follow
	})
	if !ok {
		return q, false
	}
	q, _ = primitivePart(tk, q, main)
	return q, true
}

// line follows a factor modulo a prime along base + s·(point − base).
type line struct {
	tk       *task.Task
	field    *modular.Field
	at       probe
	base     []uint64
	nodes    []uint64 // values of s, one more than the polynomial's degree in it
	lagrange [][]uint64
	factor   []uint64
}

// expand returns the polynomial on the line, by ascending power of s, with two more that are 0.
func (l *line) expand(point []uint64) [][]uint64 {
	f, on := l.field, make([]uint64, len(point))
	out := make([][]uint64, len(l.nodes)+2)
	for i, s := range l.nodes {
		l.tk.Poll()
		for v, b := range l.base {
			on[v] = f.Add(b, f.Mul(s, f.Sub(point[v], b)))
		}
		image := l.at(on)
		for k := range out {
			if i == 0 {
				out[k] = make([]uint64, len(image))
			}
			if k < len(l.nodes) {
				f.AddScaled(out[k], image, l.lagrange[i][k])
			}
		}
	}
	return out
}

// follow returns the factor at the point, with the whole polynomial's leading coefficient, unless it is no
// polynomial on the line.
func (l *line) follow(point []uint64) []uint64 {
	f, whole := l.field, l.expand(point)
	g, h := [][]uint64{l.factor}, [][]uint64{f.Quo(modular.Trim(whole[0]), l.factor)}
	inverse, ok := f.InvMod(h[0], g[0])
	if !ok {
		return nil
	}
	top, sum := len(whole[0])-1, make([]uint64, len(l.factor))
	for k, miss := range whole {
		l.tk.Poll()
		if k > 0 {
			miss = slices.Clone(miss)
			for j := 1; j < k; j++ {
				f.AddScaled(miss, f.Product(g[j], h[k-j]), f.P-1)
			}
			miss = modular.Trim(miss)
			g = append(g, f.Rem(f.Product(f.Rem(miss, g[0]), inverse), g[0]))
			h = append(h, f.Quo(f.Difference(miss, f.Product(g[k], h[0])), g[0]))
		}
		scaled := make([]uint64, len(sum))
		for j, part := range g {
			f.AddScaled(scaled, part, whole[k-j][top])
		}
		if k >= len(l.nodes) && !modular.IsZero(scaled) {
			return nil
		}
		f.AddScaled(sum, scaled, 1)
	}
	return sum
}
