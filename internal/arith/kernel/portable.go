package kernel

func (m *Modulus) eliminatePortable(rows []Column, pivot *Column, columns, coefficients []uint32) {
	var factors Column
	for lane, x := range pivot {
		factors[lane] = uint64(m.Reduce(x))
	}
	*pivot = Column{}
	if factors == (Column{}) {
		return
	}
	square := m.square
	for i, column := range columns {
		r, c := &rows[column], uint64(coefficients[i])
		r[0], r[1] = subtract(r[0], factors[0]*c, square), subtract(r[1], factors[1]*c, square)
		r[2], r[3] = subtract(r[2], factors[2]*c, square), subtract(r[3], factors[3]*c, square)
		r[4], r[5] = subtract(r[4], factors[4]*c, square), subtract(r[5], factors[5]*c, square)
		r[6], r[7] = subtract(r[6], factors[6]*c, square), subtract(r[7], factors[7]*c, square)
	}
}

// subtract returns x − y modulo square, for both below it.
func subtract(x, y, square uint64) uint64 {
	x -= y
	return x + square&uint64(int64(x)>>63)
}

func (m *Modulus) subScaledPortable(sums []uint64, row []uint32, c uint32) {
	square := m.square
	sums = sums[:len(row)]
	for i, x := range row {
		sums[i] = subtract(sums[i], uint64(x)*uint64(c), square)
	}
}

// dotPortable returns the sums of the products' upper and lower halves, which cannot overflow.
func dotPortable(a, b []uint32) (high, low uint64) {
	b = b[:len(a)]
	for i, x := range a {
		product := uint64(x) * uint64(b[i])
		high += product >> 32
		low += product & (1<<32 - 1)
	}
	return high, low
}
