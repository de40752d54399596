//go:build !amd64

package kernel

func supported() Level { return Portable }

func (m *Modulus) eliminate(rows []Column, pivot *Column, columns, coefficients []uint32) {
	m.eliminatePortable(rows, pivot, columns, coefficients)
}

func (m *Modulus) subScaledBlocks([]uint64, []uint32, uint32) int { return 0 }

func (m *Modulus) dotBlocks(_, _ []uint32) (high, low uint64, done int) { return 0, 0, 0 }

// Own is a hint that memory is about to be written, which only amd64 takes.
func Own([]uint32) {}
