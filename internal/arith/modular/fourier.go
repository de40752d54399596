package modular

// Products by the number-theoretic transform, with the lazily reduced butterflies of Harvey, "Faster arithmetic for
// number-theoretic transforms". Twiddle factors stand in bit-reversed order, so that one table serves every length
// and the data is never permuted.

import "math/bits"

type twiddles struct{ forward, inverse []multiplier }

func (f *Field) hasTransform(n int) bool { return f.P > 2 && (f.P-1)%uint64(n) == 0 }

func (f *Field) twiddlesFor(n int) *twiddles {
	if t := f.twiddles.Load(); t != nil && 2*len(t.forward) >= n {
		return t
	}
	nonresidue := uint64(2)
	for f.Pow(nonresidue, (f.P-1)/2) == 1 {
		nonresidue++
	}
	root := f.Pow(nonresidue, (f.P-1)/uint64(n))
	t := &twiddles{f.bitReversedPowers(root, n/2), f.bitReversedPowers(f.Inv(root), n/2)}
	f.twiddles.Store(t)
	return t
}

func (f *Field) bitReversedPowers(root uint64, n int) []multiplier {
	table := make([]multiplier, n)
	table[0] = f.multiplier(1)
	for half := 1; half < n; half *= 2 {
		step := f.Pow(root, uint64(n/2/half))
		for i := range half {
			table[half+i] = f.multiplier(f.Mul(table[i].value, step))
		}
	}
	return table
}

// spread maps x and y, both below 4p, to x + wy and x − wy, again below 4p.
func spread(x, y uint64, w multiplier, p uint64) (uint64, uint64) {
	x = min(x, x-2*p)
	y = w.times(y, p)
	return x + y, x - y + 2*p
}

// gather maps x and y, both below 2p, to x + y and w·(x − y), again below 2p.
func gather(x, y uint64, w multiplier, p uint64) (uint64, uint64) {
	return min(x+y, x+y-2*p), w.times(x-y+2*p, p)
}

// forward transforms the given block of a longer transform; len(a) is at least 8.
// The recursion keeps a block in the cache once it fits.
func forward(a []uint64, w []multiplier, block int, p uint64) {
	if len(a) == 8 {
		u, v, z := w[block], w[2*block:2*block+2], w[4*block:4*block+4]
		for i := range 4 {
			a[i], a[i+4] = spread(a[i], a[i+4], u, p)
		}
		for i := range 2 {
			b := a[4*i : 4*i+4]
			x0, x2 := spread(b[0], b[2], v[i], p)
			x1, x3 := spread(b[1], b[3], v[i], p)
			b[0], b[1] = spread(x0, x1, z[2*i], p)
			b[2], b[3] = spread(x2, x3, z[2*i+1], p)
		}
		return
	}
	low, high, u := a[:len(a)/2], a[len(a)/2:], w[block]
	high = high[:len(low)]
	for i, x := range low {
		low[i], high[i] = spread(x, high[i], u, p)
	}
	forward(low, w, 2*block, p)
	forward(high, w, 2*block+1, p)
}

// backward undoes forward, up to the factor len(a).
func backward(a []uint64, w []multiplier, block int, p uint64) {
	if len(a) == 8 {
		u, v, z := w[block], w[2*block:2*block+2], w[4*block:4*block+4]
		for i := range 2 {
			b := a[4*i : 4*i+4]
			x0, x1 := gather(b[0], b[1], z[2*i], p)
			x2, x3 := gather(b[2], b[3], z[2*i+1], p)
			b[0], b[2] = gather(x0, x2, v[i], p)
			b[1], b[3] = gather(x1, x3, v[i], p)
		}
		for i := range 4 {
			a[i], a[i+4] = gather(a[i], a[i+4], u, p)
		}
		return
	}
	low, high, u := a[:len(a)/2], a[len(a)/2:], w[block]
	high = high[:len(low)]
	backward(low, w, 2*block, p)
	backward(high, w, 2*block+1, p)
	for i, x := range low {
		low[i], high[i] = gather(x, high[i], u, p)
	}
}

func transformLength(terms int) int { return max(8, 1<<bits.Len(uint(terms-1))) }

// cyclicProduct returns a·b modulo x^n − 1, for a power of two n that neither factor is longer than.
func (f *Field) cyclicProduct(a, b []uint64, n int) []uint64 {
	f.task.Poll()
	t, p := f.twiddlesFor(n), f.P
	x := Padded(a, n)
	forward(x, t.forward, 0, p)
	y := x
	if len(a) != len(b) || &a[0] != &b[0] {
		y = Padded(b, n)
		forward(y, t.forward, 0, p)
	}
	// Montgomery's product divides by 2^64, which the last scaling makes good.
	inverse := p
	for range 5 {
		inverse *= 2 - p*inverse
	}
	for i, u := range x {
		v := y[i]
		hi, lo := bits.Mul64(min(u, u-2*p), min(v, v-2*p))
		q, _ := bits.Mul64(lo*inverse, p)
		x[i] = hi - q + p
	}
	backward(x, t.inverse, 0, p)
	scale := f.multiplier(f.reduce(p-(p-1)/uint64(n), 0))
	for i, u := range x {
		u = scale.times(u, p)
		x[i] = min(u, u-p)
	}
	return x
}
