package groebner

// F4 over an extension of a small prime field. Only the row operations differ.

import (
	"github.com/tropos/tropos/internal/arith/galois"
	"github.com/tropos/tropos/internal/arith/kernel"
)

// Extended makes a new session's coefficients elements of an extension of its field, and returns the session.
func (s *Session) Extended(f *galois.Field) *Session {
	// The blocks then hold elements, which this modulus leaves as they are.
	s.extension, s.modulus, s.certain = f, kernel.NewModulus(1<<31-1), true
	return s
}

// eliminateInExtension is kernel.Modulus.Eliminate.
func (s *Session) eliminateInExtension(block []kernel.Column, columns, coefficients []uint32) {
	f := s.extension
	for lane, x := range block[columns[0]] {
		if x == 0 {
			continue
		}
		x = f.Neg(x)
		for k, column := range columns[1:] {
			block[column][lane] = f.MulAdd(x, uint64(coefficients[1+k]), block[column][lane])
		}
	}
	block[columns[0]] = kernel.Column{}
}

// monic sets dst to some coefficients over the first one.
func (s *Session) monic(dst, coefficients []uint32) {
	if f := s.extension; f != nil {
		inverse := f.Inv(uint64(coefficients[0]))
		for k, c := range coefficients {
			dst[k] = uint32(f.Mul(uint64(c), inverse))
		}
		return
	}
	inverse := s.Field.Inv(uint64(coefficients[0]))
	for k, c := range coefficients {
		dst[k] = s.modulus.Reduce(uint64(c) * inverse)
	}
}
