package curve

// The functions on a finite set form the algebra F_p[θ]/f. Lifting the set to a curve adds up many products for each
// one that it must reduce modulo f, so an element is held by its values at twice as many points as f has roots, where
// products are entrywise. Reduction is Montgomery's, with the polynomial M that vanishes on the first half of the
// points in place of a power of two: Bajard, Didier and Kornerup, "An RNS Montgomery modular multiplication
// algorithm". The points are consecutive, so passing from one half to the other is a product with a Toeplitz matrix.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
)

// prime is a field with its vector kernels.
type prime struct {
	*modular.Field
	vector *kernel.Pointwise
}

func newPrime(f *modular.Field) prime { return prime{f, kernel.NewPointwise(f.P)} }

// reserve asks for room for a table of words.
func (p prime) reserve(rows, columns int) { p.Task().Reserve(4 * float64(rows) * float64(columns)) }

// element is the values of a·M modulo f, for an element a of an algebra.
type element = []uint32

type algebra struct {
	prime
	minimal     []uint64 // f, monic and squarefree
	half, width int
	powers      []uint32 // the points' powers below half, row by row
	vanishing   []uint64 // M

	lagrange, residues []uint32 // 1/M′ and −1/(f·M′) on the first half
	up, down           []uint32 // the Toeplitz matrices
	mix, other         []uint32 // f and 1/M on the second half; the second half's own M on the first
	one, square, slope element  // the values of M, M² and f′ modulo f
}

func wholeBlocks(n int) int { return (n + kernel.Block - 1) / kernel.Block * kernel.Block }

func rows(entries []uint32, stride int) kernel.Rows {
	return kernel.Rows{Entries: entries, Stride: stride}
}

// times sets out to the entrywise product.
func (p prime) times(out, a, b []uint32) { p.vector.Products(out, rows(a, 0), rows(b, 0), 1) }

// scale multiplies a by c, in place.
func (p prime) scale(a []uint32, c uint64) { p.vector.Combine(a, []uint32{uint32(c)}, rows(a, 0)) }

// powersOf returns the first count powers of the points, row by row.
func (p prime) powersOf(points []uint32, count int) []uint32 {
	width := len(points)
	p.reserve(count, width)
	table := slices.Repeat([]uint32{1}, count*width)
	for at := width; at < len(table); at += width {
		p.times(table[at:at+width], table[at-width:], points)
	}
	return table
}

func (p prime) newAlgebra(minimal []uint64) *algebra {
	h := wholeBlocks(len(minimal) - 1)
	a := &algebra{prime: p, minimal: minimal, half: h, width: 2 * h}
	points := make([]uint64, 2*h)
	var values []uint32
	for values == nil || slices.Contains(values[:h], 0) {
		start := p.Random()
		for i := range points {
			points[i] = p.Add(start, uint64(i))
		}
		a.powers = p.powersOf(modular.Narrow(points), h+1)
		values = a.values(minimal)
	}
	a.vanishing = p.FromRoots(points[:h])
	factorial := append(make([]uint64, 0, 2*h), 1)
	for i := uint64(1); i < uint64(2*h); i++ {
		factorial, a.up = append(factorial, p.Mul(factorial[i-1], i)), append(a.up, uint32(p.Inv(i)))
	}
	for _, x := range slices.Backward(a.up) {
		a.down = append(a.down, uint32(p.Neg(uint64(x))))
	}
	a.mix = slices.Clone(values[h:])
	for j := range h {
		weight := p.Inv(p.Mul(factorial[j], factorial[h-1-j]))
		if j%2 == 0 {
			weight = p.Neg(weight)
		}
		a.lagrange = append(a.lagrange, uint32(weight))
		a.residues = append(a.residues, uint32(p.Neg(p.Mul(weight, p.Inv(uint64(values[j]))))))
		a.mix = append(a.mix, uint32(p.Mul(factorial[j], p.Inv(factorial[h+j]))))
		a.other = append(a.other, uint32(p.Mul(factorial[2*h-1-j], p.Inv(factorial[h-1-j]))))
	}
	m := p.Rem(a.vanishing, minimal)
	a.one, a.square, a.slope = a.values(m), a.values(p.Rem(p.Product(m, m), minimal)), a.values(p.Derivative(minimal))
	return a
}

func (a *algebra) zero() element { return make(element, a.width) }

// values evaluates a polynomial at the points.
func (a *algebra) values(polynomial []uint64) []uint32 {
	out := a.zero()
	a.vector.Combine(out, modular.Narrow(polynomial), rows(a.powers, a.width))
	return out
}

// from returns the element that a polynomial of degree below f's stands for.
func (a *algebra) from(polynomial []uint64) element { return a.mul(a.values(polynomial), a.square) }

// reduce turns a sum of entrywise products into an element, in place.
func (a *algebra) reduce(x []uint32) {
	var room [256]uint32
	h := a.half
	scalars := slices.Grow(room[:0], h)[:h]
	low, high := x[:h], x[h:a.width]
	a.times(scalars, low, a.residues)
	a.vector.Combine(low, scalars, kernel.Rows{Entries: a.up, First: h - 1, Stride: -1})
	a.vector.Products(high, rows(x, h), rows(a.mix, h), 2)
	a.times(scalars, high, a.lagrange)
	a.vector.Combine(low, scalars, kernel.Rows{Entries: a.down, First: h - 1, Stride: -1})
	a.times(low, low, a.other)
}

func (a *algebra) mul(x, y element) element {
	out := a.zero()
	a.times(out, x, y)
	a.reduce(out)
	return out
}

// addMultiple adds c·y to x.
func (a *algebra) addMultiple(x, y element, c uint64) {
	for i, v := range y {
		x[i] = a.vector.Reduce(uint64(x[i]) + c*uint64(v))
	}
}

// polynomial returns the polynomial with x's values. It is M times the one that x stands for.
func (a *algebra) polynomial(x element) []uint64 {
	h := a.half
	weighted, moments := make([]uint32, h), make([]uint64, h)
	a.times(weighted, x, a.lagrange)
	for j := range moments {
		moments[j] = uint64(a.vector.Dot(weighted, a.powers[j*a.width:]))
	}
	polynomial := make([]uint64, len(a.minimal)-1)
	for k := range polynomial {
		polynomial[k] = a.Dot(a.vanishing[k+1:], moments)
	}
	return modular.Trim(polynomial)
}

// inverse returns 1/x, unless x vanishes at a point of the set.
func (a *algebra) inverse(x element) (element, bool) {
	inverse, ok := a.InvMod(a.polynomial(x), a.minimal)
	return a.mul(a.from(inverse), a.square), ok
}

// dual returns the vector whose dot product with y is the trace of x·y, by the residue theorem for x·y·f′/(f·M).
func (a *algebra) dual(x element) []uint32 {
	out := a.mul(x, a.slope)[:a.half]
	a.times(out, out, a.residues)
	return out
}

// characteristic returns the monic polynomial whose roots are x's values at the points.
func (a *algebra) characteristic(x element) []uint64 {
	trace, sums := a.dual(a.one), make([]uint64, len(a.minimal))
	for j, next := 0, a.one; j < len(sums); j, next = j+1, a.mul(next, x) {
		sums[j] = uint64(a.vector.Dot(trace, next))
	}
	return a.FromPowerSums(sums)
}

// at returns the value of a polynomial at x.
func (a *algebra) at(polynomial []uint64, x element) element {
	value := a.zero()
	for _, c := range slices.Backward(polynomial) {
		value = a.mul(value, x)
		a.addMultiple(value, a.one, c)
	}
	return value
}

// stream is a power series whose coefficients are vectors. It is stored block by block, so that a convolution reads
// memory in order, which package series would not.
type stream [][]uint32

func newStream(width int) stream { return make(stream, width/kernel.Block) }

// constant returns the first n coefficients of the series x.
func (a *algebra) constant(x element, n int) stream {
	s, zero := newStream(a.width), a.zero()
	s.push(x)
	for range n - 1 {
		s.push(zero)
	}
	return s
}

func (s stream) push(x []uint32) {
	for b, block := range s {
		if len(block) == cap(block) {
			block = slices.Grow(block, len(block)/2+4*kernel.Block)
		}
		s[b] = append(block, x[b*kernel.Block:][:kernel.Block]...)
	}
}

func (s stream) at(k int) []uint32 {
	out := make([]uint32, 0, len(s)*kernel.Block)
	for _, block := range s {
		out = append(out, block[k*kernel.Block:][:kernel.Block]...)
	}
	return out
}

// convolve sets out to the sum of the entrywise products s_j·t_(k−j) for j from first to last.
func (p prime) convolve(out []uint32, s, t stream, k, first, last int) {
	const n = kernel.Block
	for b := range s {
		p.vector.Products(out[b*n:][:n], kernel.Rows{Entries: s[b], First: first * n, Stride: n},
			kernel.Rows{Entries: t[b], First: (k - first) * n, Stride: -n}, last-first+1)
	}
}

// trace returns coefficient k of the trace of a product, given the duals of one factor's coefficients.
func (a *algebra) trace(duals, t stream, k int, room []uint32) uint64 {
	a.convolve(room, duals, t, k, 0, k)
	var sum uint64
	for _, x := range room[:a.half] {
		sum += uint64(x)
	}
	return uint64(a.vector.Reduce(sum))
}
