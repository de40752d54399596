package curve

// The equation of a curve's image under two monomials x and y. Modulo each prime, one fibre of x is lifted, and the
// power sums of y's distinct values there give the equation; its degree in x is known from the rays.

import (
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// plane is a map to the plane, with what the rays say of its image.
type plane struct {
	x, y     []int32
	width    int  // bounds the degree in x
	vertical bool // x may be constant on a component
}

// Image returns the squarefree equation of the curves in the image of a complete intersection under the monomials
// x and y, given its rays. It is 1 if the image is finite.
func Image(tk *task.Task, ideal domain.Ideal, rays []Ray, x, y []int32) poly.Q {
	s, target, matrix := newSystem(tk, ideal.Unknowns, ideal.Generators), plane{x: x, y: y}, make([][]int64, 2)
	for v := range s.unknowns {
		matrix[0], matrix[1] = append(matrix[0], int64(x[v])), append(matrix[1], int64(y[v]))
	}
	for _, r := range Project(rays, matrix) {
		target.width += int(min(2*MaxDegree, r.Multiplicity*max(0, r.Direction[1])))
		target.vertical = target.vertical || r.Direction[0] == 0
	}
	checkDegree(target.width)
	for attempt, scheme := range s.schemes() {
		var shape atomic.Pointer[[]int] // the first prime's lengths, which any other must have
		var primes atomic.Int64
		lists, ok := modular.Reconstruct(modular.NarrowPrimes(tk), func(f *modular.Field) [][]uint64 {
			coefficients, lengths := savedImages.Once(tk, fmt.Sprint(attempt, f.P), func() [][]uint64 { return s.imageModulo(f, scheme, target) }), []int{}
			for _, c := range coefficients {
				lengths = append(lengths, len(c))
			}
			tk.Report("primes", int(primes.Add(1)), 0)
			if coefficients == nil || !shape.CompareAndSwap(nil, &lengths) && !slices.Equal(lengths, *shape.Load()) {
				return nil
			}
			return [][]uint64{slices.Concat(coefficients...)}
		})
		if ok {
			return unpack(lists[0], *shape.Load())
		}
	}
	task.GiveUp("the image's equation was not found: the curve is too singular to lift")
	return poly.Q{}
}

func (s system) imageModulo(f *modular.Field, scheme scheme, target plane) [][]uint64 {
	residues, ok := domain.Reduction{Field: f}.Faithfully(s.equations)
	if !ok {
		return nil
	}
	d := newPrime(f).newDescent(s.tk, s.unknowns, residues, scheme)
	if !d.run() || d.dimension != 1 {
		return nil
	}
	return d.image(target)
}

func unpack(coefficients []*big.Rat, lengths []int) poly.Q {
	out := poly.Q{Vars: 2}
	for j, n := range lengths {
		for i, c := range coefficients[:n] {
			if c.Sign() != 0 {
				out.Append([]int32{int32(i), int32(j)}, c)
			}
		}
		coefficients = coefficients[n:]
	}
	return poly.Primitive(poly.Collect(out))
}

func monomialOf(exp []int32) poly.P { return poly.P{Vars: len(exp), Exps: exp, Coefs: []uint32{1}} }

// image returns the equation's coefficients by ascending power of y and then of x; the last is 1. It returns nil if a
// choice was unlucky.
func (d *descent) image(target plane) [][]uint64 {
	origin := d.Random()
	fibre := poly.P{Vars: d.unknowns, Exps: slices.Concat(target.x, unit(d.unknowns)), Coefs: []uint32{1, uint32(d.Neg(origin))}}
	var lifts []*lift
	lines := []uint64{1}
	for _, w := range d.curves {
		parts, ok := d.cut(w, fibre.Strip(poly.Variables(0, d.unknowns)...))
		for _, part := range parts {
			part.dimension, part.equations = 1, w.equations
			ok = ok && d.lifting(part, func(regular witness) bool {
				n := len(regular.coordinates)
				l, ok := d.newLift(d.tk, regular.points, regular.equations, fibre.Resize(n), monomialOf(target.y).Resize(n))
				if ok {
					lifts = append(lifts, l)
				}
				return ok
			})
		}
		if !ok || target.vertical && !d.lifting(w, func(regular witness) bool {
			values, ok := d.verticals(regular, target)
			lines = d.Product(lines, values)
			return ok
		}) {
			return nil
		}
	}
	return d.moved(d.equationOver(lifts, target), origin, d.SquarefreePart(lines))
}

// moved turns an equation in T = x − origin and y into one in x and y, times a polynomial in x. Its last coefficient is 1.
func (d *descent) moved(coefficients [][]uint64, origin uint64, lines []uint64) [][]uint64 {
	for j, c := range coefficients {
		// Horner's rule puts x − origin for T.
		var moved []uint64
		for _, a := range slices.Backward(c) {
			moved = d.Difference(d.Product(moved, []uint64{d.Neg(origin), 1}), []uint64{d.Neg(a)})
		}
		coefficients[j] = d.Product(moved, lines)
	}
	top := coefficients[len(coefficients)-1]
	for j, inverse := 0, d.Inv(top[len(top)-1]); j < len(coefficients); j++ {
		coefficients[j] = d.Scaled(coefficients[j], inverse)
	}
	return coefficients
}

// verticals returns the polynomial of x's values on the components where x is constant and y is not.
func (d *descent) verticals(w witness, target plane) ([]uint64, bool) {
	n := len(w.coordinates)
	x, y := monomialOf(target.x).Resize(n), monomialOf(target.y).Resize(n)
	l, ok := d.newLift(d.tk, w.points, w.equations, d.hyperplanes[0].Resize(n), x, y)
	if !ok {
		return []uint64{1}, false
	}
	l.advance()
	part := d.GCD(w.minimal, l.polynomial(l.monomial(x.Exps).last))
	if part = d.Quo(part, d.GCD(part, l.polynomial(l.monomial(y.Exps).last))); len(part) == 1 {
		return part, true
	}
	a := d.newAlgebra(part)
	return a.characteristic(a.from(remainders{d.Field, part}.quotient(l.polynomial(l.monomial(x.Exps).start), l.vanishing))), true
}

// equationOver returns the equation in T and y of the lifts' image, by ascending power of y.
func (d *descent) equationOver(lifts []*lift, target plane) [][]uint64 {
	ys, all := make([]*monomial, len(lifts)), []uint64{1}
	for i, l := range lifts {
		ys[i] = l.monomial(monomialOf(target.y).Resize(len(l.monomials[0].exp)).Exps)
		all = d.Product(all, l.characteristic(ys[i].start))
	}
	distinct := d.SquarefreePart(all)
	degree, n := len(distinct)-1, 2*target.width+1
	if degree == 0 {
		return [][]uint64{{1}}
	}
	// A point weighs 1/k if k points share its value of y.
	share := remainders{d.Field, distinct}.quotient(d.Derivative(distinct), d.Quo(d.Product(d.Derivative(all), distinct), all))
	d.tk.Reserve(2 * 8 * float64(degree) * float64(n))
	sums := make([][]uint64, degree+1)
	for j := range sums {
		sums[j] = make([]uint64, n)
	}
	for i, l := range lifts {
		for l.order < n-1 {
			l.advance()
		}
		for j, traces := range l.powerTraces([]stream{l.constant(l.at(share, ys[i].start), n)}, ys[i].value, degree, func(int) int { return n })[0] {
			d.AddScaled(sums[j], modular.Wide(traces), 1)
		}
	}
	// Newton's identities, on series.
	coefficients, mixture := [][]uint64{{1}}, make([]uint64, n)
	for k := 1; k <= degree; k++ {
		d.tk.Poll()
		sum := make([]uint64, n)
		for i, c := range coefficients {
			d.AddScaled(sum, d.seriesProduct(c, sums[k-i]), d.Neg(d.Inv(uint64(k))))
		}
		coefficients = append(coefficients, sum)
		d.AddScaled(mixture, sum, d.Random())
	}
	found := d.NewRecurrence(1)
	for _, c := range mixture[1:] {
		found.Add([]uint64{c})
	}
	_, denominator := found.Fractions()
	for k, c := range coefficients {
		coefficients[k] = modular.Trim(d.MulLow(c, denominator, n))
	}
	slices.Reverse(coefficients)
	return coefficients
}

// seriesProduct returns a·b to the length of b. It is MulLow on the vector kernels, which a prime of 31 bits allows.
func (p prime) seriesProduct(a, b []uint64) []uint64 {
	n, width := len(b), wholeBlocks(len(b))
	padded, out := make([]uint32, len(a)+width), make([]uint32, width)
	copy(padded[len(a):], modular.Narrow(b))
	p.vector.Combine(out, modular.Narrow(a), kernel.Rows{Entries: padded, First: len(a), Stride: -1})
	return modular.Wide(out[:n])
}
