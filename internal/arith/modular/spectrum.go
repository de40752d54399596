package modular

// Spectra is polynomials modulo x^n − 1 by their transforms, for sums of many products with shared factors.
type Spectra struct {
	field    *Field
	twiddles *twiddles
	sums     []sum
}

// NewSpectra returns transforms of at least the given length, or nil if the prime has none.
func (f *Field) NewSpectra(length int) *Spectra {
	n := transformLength(length)
	if !f.hasTransform(n) {
		return nil
	}
	return &Spectra{f, f.twiddlesFor(n), make([]sum, n)}
}

// Len returns n.
func (s *Spectra) Len() int { return len(s.sums) }

// Transform returns the spectrum of x^offset·a, where a is not longer than n.
func (s *Spectra) Transform(a []uint64, offset int64) []uint64 {
	x, p := make([]uint64, s.Len()), s.field.P
	copy(x, a[copy(x[offset&int64(s.Len()-1):], a):])
	forward(x, s.twiddles.forward, 0, p)
	for i, u := range x {
		u = min(u, u-2*p)
		x[i] = min(u, u-p)
	}
	return x
}

// AddProduct adds the product of two spectra to the running sum.
func (s *Spectra) AddProduct(a, b []uint64) {
	sums := s.sums
	a, b = a[:len(sums)], b[:len(sums)]
	for i := range sums {
		sums[i] = sums[i].plus(a[i], b[i])
	}
}

// Take adds the running sum's coefficients from x^offset on to dst, and clears it.
func (s *Spectra) Take(dst []uint64, offset int64) {
	f, x := s.field, make([]uint64, s.Len())
	for i, total := range s.sums {
		x[i] = f.value(total)
	}
	clear(s.sums)
	backward(x, s.twiddles.inverse, 0, f.P)
	scale := f.multiplier(f.P - (f.P-1)/uint64(len(x)))
	for i := range dst {
		u := scale.times(x[(offset+int64(i))&int64(len(x)-1)], f.P)
		dst[i] = f.Add(dst[i], min(u, u-f.P))
	}
}
