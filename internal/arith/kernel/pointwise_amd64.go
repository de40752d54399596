package kernel

// products reports whether a vector form did the work.
func (m *Pointwise) products(out []uint32, a *uint32, strideA int, b *uint32, strideB, count int) bool {
	switch m.level {
	case AVX512:
		productsAVX512(m, &out[0], len(out), a, 4*strideA, b, 4*strideB, count)
	case AVX2:
		productsAVX2(m, &out[0], len(out), a, 4*strideA, b, 4*strideB, count)
	}
	return m.level != Portable
}

// combine reports whether a vector form did the work.
func (m *Pointwise) combine(out []uint32, scalars, rows *uint32, stride, count int) bool {
	switch m.level {
	case AVX512:
		scaledRowsAVX512(m, &out[0], len(out), scalars, 4, rows, 4*stride, count)
	case AVX2:
		scaledRowsAVX2(m, &out[0], len(out), scalars, 4, rows, 4*stride, count)
	}
	return m.level != Portable
}

//go:noescape
func productsAVX512(m *Pointwise, out *uint32, width int, a *uint32, strideA int, b *uint32, strideB, count int)

//go:noescape
func productsAVX2(m *Pointwise, out *uint32, width int, a *uint32, strideA int, b *uint32, strideB, count int)

//go:noescape
func scaledRowsAVX512(m *Pointwise, out *uint32, width int, a *uint32, strideA int, b *uint32, strideB, count int)

//go:noescape
func scaledRowsAVX2(m *Pointwise, out *uint32, width int, a *uint32, strideA int, b *uint32, strideB, count int)
