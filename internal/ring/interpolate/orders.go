package interpolate

// The orders at 0 and at infinity of many rational functions of high degree, without their coefficients.
//
// With Lagrange's weights w, values v come from a polynomial of degree below n − 1 − m just if their moments Σ w·v·u^j
// vanish for j ≤ m. So the common denominator is a recurrence of the moments, and s combinations of the functions give
// one of degree d from d + d/s values: Schmidt and Sidorenko, "Multi-sequence linear shift-register synthesis: the
// varying length case". An order is the number of moments that vanish, which bisection finds in geometric sums.

import (
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
)

const (
	combinations = 6
	// tabled is the number of powers of the nodes that are kept.
	tabled = 32
)

// Progression is the nodes origin + step·u for most whole u below a bound, modulo an odd prime of at most 31 bits.
// Vectors of values are padded with zeros to whole blocks.
type Progression struct {
	*kernel.Pointwise
	field        *modular.Field
	places       []int
	width        int
	origin, step uint64
	weights      []uint32
	powers       []uint32 // u^0, …, u^tabled
}

// NewProgression takes the ascending places u. No node may be 0.
func NewProgression(f *modular.Field, origin, step uint64, places []int) *Progression {
	p := &Progression{Pointwise: kernel.NewPointwise(f.P), field: f, places: places, width: blocks(len(places)), origin: origin, step: step}
	last := places[len(places)-1]
	factorials, missing := []uint64{1}, []int(nil)
	for u := range last + 1 {
		factorials = append(factorials, f.Mul(factorials[u], uint64(u+1)))
		if _, found := slices.BinarySearch(places, u); !found {
			missing = append(missing, u)
		}
	}
	p.weights = p.vector(func(u int) uint64 {
		w := f.Inv(f.Mul(factorials[u], factorials[last-u]))
		for _, other := range missing {
			w = f.Mul(w, f.Int64(int64(u-other)))
		}
		return f.Mul(w, f.Int64(int64(1-u%2*2)))
	})
	p.powers = p.vector(func(int) uint64 { return 1 })
	nodes := p.vector(func(u int) uint64 { return uint64(u) })
	for j := range tabled {
		p.powers = append(p.powers, p.times(p.power(j), nodes)...)
	}
	return p
}

func blocks(n int) int { return (n + kernel.Block - 1) / kernel.Block * kernel.Block }

func (p *Progression) vector(entry func(u int) uint64) []uint32 {
	out := make([]uint32, p.width)
	for i, u := range p.places {
		out[i] = uint32(entry(u))
	}
	return out
}

func (p *Progression) power(j int) []uint32 { return p.powers[j*p.width:][:p.width] }

func (p *Progression) times(a, b []uint32) []uint32 {
	out := make([]uint32, p.width)
	p.Products(out, kernel.Rows{Entries: a}, kernel.Rows{Entries: b}, 1)
	return out
}

// weighted returns a random combination of the functions, times the weights.
func (p *Progression) weighted(values [][]uint32) []uint32 {
	factors, mixed := modular.Narrow(p.field.RandomVector(len(values[0]))), make([]uint32, p.width)
	for i, list := range values {
		mixed[i] = p.Dot(list, factors)
	}
	return p.times(mixed, p.weights)
}

// moments returns the first sums of a times the powers of u.
func (p *Progression) moments(a []uint32, count int) []uint32 {
	out := make([]uint32, count)
	for j := range out {
		if j > 0 && j%tabled == 0 {
			p.field.Task().Poll()
			a = p.times(a, p.power(tabled))
		}
		out[j] = p.Dot(a, p.power(j%tabled))
	}
	return out
}

// evaluate returns the values of a polynomial in u.
func (p *Progression) evaluate(coefficients []uint32) []uint32 {
	rows := make([]uint32, 2*p.width)
	sum, part := rows[:p.width], rows[p.width:]
	for from := (len(coefficients) - 1) / tabled * tabled; from >= 0; from -= tabled {
		p.field.Task().Poll()
		copy(sum, p.times(sum, p.power(tabled)))
		p.Combine(part, coefficients[from:min(from+tabled, len(coefficients))], kernel.Rows{Entries: p.powers, Stride: p.width})
		p.Combine(sum, []uint32{1, 1}, kernel.Rows{Entries: rows, Stride: p.width})
	}
	return sum
}

// Denominator takes a list of values for each node. It returns a multiple of the functions' common denominator as a
// polynomial in u, or nil if the values do not determine one. The guess, which may be nil, is tried first.
func (p *Progression) Denominator(values [][]uint32, guess []uint32) []uint32 {
	clears := func(denominator []uint32) bool {
		sums := p.moments(p.times(p.weighted(values), p.evaluate(denominator)), Spare)
		return len(denominator)+Spare <= len(p.places) && slices.Max(sums) == 0
	}
	if guess != nil && clears(guess) {
		return guess
	}
	n := len(p.places)
	p.field.Task().Spend(int64(n) * int64(n) * combinations / 3)
	sequences := make([][]uint32, combinations)
	for k := range sequences {
		sequences[k] = p.weighted(values)
	}
	p.field.Task().Parallel(combinations, func(k int) { sequences[k] = p.moments(sequences[k], n-1)[Spare:] })
	// Any values have a recurrence of this length, and those of few functions a shorter one. So the moments that
	// confirm it take no part in finding it.
	if found := p.recurrence(sequences, (n-1-Spare)*combinations/(combinations+1)-1); found != nil && clears(found) {
		return found
	}
	return nil
}

// recurrence returns the shortest c with c_0 = 1 and Σ c_l·s_(m+l) = 0 wherever the sequences reach, or nil if that is
// longer than the limit. It is modular.Recurrence from the sequences' ends, in place and by the vector kernels.
func (p *Progression) recurrence(sequences [][]uint32, limit int) []uint32 {
	type register struct {
		at, length, order int
		inverse           uint64
	}
	// Each recurrence has room for zeros before it, which a shift brings in.
	f, n := p.field, len(sequences[0])
	room := blocks(n + 1)
	slab, earlier := make([]uint32, 2*room*(len(sequences)+1)), make([]register, len(sequences))
	for k := range earlier {
		earlier[k].at = (2*k + 3) * room
	}
	at, length := room, 0
	slab[at] = 1
	spare := make([]uint32, room)
	for order := 1; order <= n; order++ {
		f.Task().Poll()
		for k, sequence := range sequences {
			if order <= length {
				break
			}
			discrepancy := uint64(p.Dot(slab[at:][:length+1], sequence[n-order:]))
			if discrepancy == 0 {
				continue
			}
			old, shift := earlier[k], order-earlier[k].order
			next := max(length, old.length+shift)
			if next > limit {
				return nil
			}
			own := slab[at:][:blocks(next+1)]
			scalars, rows := []uint32{1, uint32(f.Neg(f.Mul(discrepancy, old.inverse)))}, kernel.Rows{Entries: slab, First: at, Stride: old.at - shift - at}
			if next == length {
				p.Combine(own, scalars, rows)
				continue
			}
			p.Combine(spare[:len(own)], scalars, rows)
			copy(slab[old.at:], spare[:len(own)])
			earlier[k], at, length = register{at, length, order, f.Inv(discrepancy)}, old.at, next
		}
	}
	return slices.Clone(slab[at:][:length+1])
}

// Orders returns the least and the greatest power of the variable in each function times the denominator. The least is
// −1 for the function 0.
func (p *Progression) Orders(values [][]uint32, denominator []uint32) (low, high []int) {
	f, weights := p.field, p.times(p.weights, p.evaluate(denominator))
	inverses := p.vector(func(u int) uint64 { return f.Inv(f.Add(p.origin, f.Mul(p.step, uint64(u)))) })
	atZero, atInfinity := p.vanishingMoments(inverses), p.vanishingMoments(p.power(1))
	low, high = make([]int, len(values[0])), make([]int, len(values[0]))
	f.Task().Parallel(len(low), func(k int) {
		column := make([]uint32, p.width)
		for i, list := range values {
			column[i] = list[k]
		}
		if low[k] = -1; slices.Max(column) > 0 {
			column = p.times(column, weights)
			low[k], high[k] = atZero(p.times(column, inverses)), len(p.places)-1-atInfinity(column)
		}
	})
	return low, high
}

// vanishingMoments returns the way to the least m for which Σ a·z^m is not 0. The first m of these sums vanish if their
// combination Σ a·(1 − y^m)/(1 − y) does, for a random multiple y of z.
func (p *Progression) vanishingMoments(z []uint32) func(a []uint32) int {
	f, y, scales := p.field, make([]uint32, p.width), make([]uint32, p.width)
	for y[0] = 1; slices.Contains(y, 1); {
		p.Combine(y, []uint32{uint32(f.Random())}, kernel.Rows{Entries: z})
	}
	for i, x := range y {
		scales[i] = uint32(f.Inv(f.Sub(1, uint64(x))))
	}
	squares := [][]uint32{y}
	for i := range bits.Len(uint(len(p.places))) - 1 {
		squares = append(squares, p.times(squares[i], squares[i]))
	}
	return func(a []uint32) (m int) {
		a = p.times(a, scales)
		whole := p.Dot(a, p.power(0))
		for bit, square := range slices.Backward(squares) {
			if p.Dot(a, square) == whole {
				a, m = p.times(a, square), m+1<<bit
			}
		}
		return m
	}
}
