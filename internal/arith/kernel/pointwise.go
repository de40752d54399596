package kernel

// Block is the number of entries that the pointwise kernels work on at once. Their vectors are whole blocks.
const Block = 16

// Pointwise sums products of vectors entry by entry, modulo an odd prime. The assembly reads the first three fields.
type Pointwise struct {
	p       uint64
	inverse uint64 // −1/p modulo 2^32
	cube    uint64 // 2^96 modulo p, which makes good three of Montgomery's reductions
	*Modulus
}

// NewPointwise prepares the odd prime p, which is at most MaxPrime.
func NewPointwise(p uint64) *Pointwise {
	m, inverse := NewModulus(p), uint32(p)
	for range 4 {
		inverse *= 2 - uint32(p)*inverse
	}
	return &Pointwise{p, uint64(-inverse), m.radix * m.radix % p * m.radix % p, m}
}

// Rows is a list of vectors inside one slice: vector j starts at First + j·Stride. The stride may be negative.
type Rows struct {
	Entries       []uint32
	First, Stride int
}

// start returns the first entry, once it has checked that the kernels stay inside the slice.
func (r Rows) start(count, width int) *uint32 {
	last := r.First + (count-1)*r.Stride
	_ = r.Entries[min(r.First, last) : max(r.First, last)+width : len(r.Entries)]
	return &r.Entries[r.First]
}

// Products sets out to the sum of the entrywise products of the first count rows of a and b.
// out may be one of the rows.
func (m *Pointwise) Products(out []uint32, a, b Rows, count int) {
	if m.trivial(out, count) || m.products(out, a.start(count, len(out)), a.Stride, b.start(count, len(out)), b.Stride, count) {
		return
	}
	for e := range out {
		var high, low uint64
		for j, x, y := 0, a.First+e, b.First+e; j < count; j, x, y = j+1, x+a.Stride, y+b.Stride {
			product := uint64(a.Entries[x]) * uint64(b.Entries[y])
			high, low = high+product>>32, low+product&(1<<32-1)
		}
		out[e] = m.join(high, low)
	}
}

// Combine sets out to the sum of the rows, each times its scalar. out may be one of the rows.
func (m *Pointwise) Combine(out, scalars []uint32, rows Rows) {
	count := len(scalars)
	if m.trivial(out, count) || m.combine(out, &scalars[0], rows.start(count, len(out)), rows.Stride, count) {
		return
	}
	for e := range out {
		var high, low uint64
		for j, c := range scalars {
			product := uint64(c) * uint64(rows.Entries[rows.First+e+j*rows.Stride])
			high, low = high+product>>32, low+product&(1<<32-1)
		}
		out[e] = m.join(high, low)
	}
}

func (m *Pointwise) trivial(out []uint32, count int) bool {
	if len(out)%Block != 0 {
		panic("a vector is not whole blocks")
	}
	if count <= 0 {
		clear(out)
	}
	return count <= 0 || len(out) == 0
}

func (m *Pointwise) join(high, low uint64) uint32 {
	return m.Reduce(uint64(m.Reduce(high))*m.radix + uint64(m.Reduce(low)))
}
