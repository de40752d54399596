package kernel

import "golang.org/x/sys/cpu"

func supported() Level {
	switch {
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX2:
		return AVX512
	case cpu.X86.HasAVX2:
		return AVX2
	}
	return Portable
}

func (m *Modulus) eliminate(rows []Column, pivot *Column, columns, coefficients []uint32) {
	switch m.level {
	case AVX512:
		eliminateAVX512(m, &rows[0], pivot, columns, coefficients)
	case AVX2:
		eliminateAVX2(m, &rows[0], pivot, columns, coefficients)
	default:
		m.eliminatePortable(rows, pivot, columns, coefficients)
	}
}

// subScaledBlocks handles the whole blocks of Lanes entries, and returns how many entries that is.
func (m *Modulus) subScaledBlocks(sums []uint64, row []uint32, c uint32) int {
	n := len(row) &^ (Lanes - 1)
	switch {
	case n == 0 || m.level == Portable:
		return 0
	case m.level == AVX512:
		subScaledAVX512(&sums[0], &row[0], n, uint64(c), m.square)
	default:
		subScaledAVX2(&sums[0], &row[0], n, uint64(c), m.square)
	}
	return n
}

// dotBlocks is dotPortable on the whole blocks of Lanes entries, and returns how many entries that is.
func (m *Modulus) dotBlocks(a, b []uint32) (high, low uint64, done int) {
	n := len(a) &^ (Lanes - 1)
	var wrapped uint64
	switch {
	case n == 0 || m.level == Portable:
		return 0, 0, 0
	case m.level == AVX512:
		high, wrapped = dotAVX512(&a[0], &b[0], n)
	default:
		high, wrapped = dotAVX2(&a[0], &b[0], n)
	}
	return high, wrapped - high<<32, n
}

//go:noescape
func eliminateAVX512(m *Modulus, rows, pivot *Column, columns, coefficients []uint32)

//go:noescape
func eliminateAVX2(m *Modulus, rows, pivot *Column, columns, coefficients []uint32)

//go:noescape
func subScaledAVX512(sums *uint64, row *uint32, n int, c, square uint64)

//go:noescape
func subScaledAVX2(sums *uint64, row *uint32, n int, c, square uint64)

//go:noescape
func dotAVX512(a, b *uint32, n int) (high, wrapped uint64)

//go:noescape
func dotAVX2(a, b *uint32, n int) (high, wrapped uint64)

// Own starts to fetch memory that is about to be written. Other cores that have read it are slow to give it up.
//
//go:noescape
func Own(entries []uint32)
