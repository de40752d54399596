package ideal

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
)

// echelon is dense rows modulo a narrow prime. A modular.Span takes any prime, and so cannot use the vector kernels,
// which are several times as fast.
type echelon struct {
	field   *modular.Field
	modulus *kernel.Modulus
	rows    [][]uint32 // each filed under its last entry, which is 1
	sums    []uint64   // the row to be reduced
}

func newEchelon(f *modular.Field, width int) *echelon {
	return &echelon{f, kernel.NewModulus(f.P), make([][]uint32, width), make([]uint64, width)}
}

// reduce returns what the rows leave of the sums, scaled to end in 1, or nil if that is 0. It clears the sums.
func (e *echelon) reduce() []uint32 {
	defer clear(e.sums)
	for last, row := range slices.Backward(e.rows) {
		c := e.modulus.Reduce(e.sums[last])
		if row != nil || c == 0 {
			e.modulus.SubScaled(e.sums, row, c)
			continue
		}
		row, inverse := make([]uint32, last+1), e.field.Inv(uint64(c))
		for k := range row {
			row[k] = e.modulus.Reduce(uint64(e.modulus.Reduce(e.sums[k])) * inverse)
		}
		return row
	}
	return nil
}

func (e *echelon) add(row []uint32) { e.rows[len(row)-1] = row }

// trim cuts off a vector's last zeros.
func trim(row []uint32) []uint32 {
	for len(row) > 0 && row[len(row)-1] == 0 {
		row = row[:len(row)-1]
	}
	return row
}
