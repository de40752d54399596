package mixedcell

import (
	"math"
	"slices"
)

// Binomials solves the systems that have the two terms of a cell's pair in each equation.
type Binomials struct {
	*basis
	slots []int // the column that belongs to each pair
	// The roots of unity that solve x^edge = 1 are the sums of multiples, below orders, of generators over volume.
	generators [][]int64
	orders     []int64
}

// Binomials prepares a cell whose volume is below 2^31.
func (s *Subdivision) Binomials(c Cell) *Binomials {
	b := &Binomials{basis: identity(len(c.Pairs), s.degree)}
	for i, pair := range c.Pairs {
		from, to := s.supports[i][pair[0]], s.supports[i][pair[1]]
		slot := 0
		for slices.Contains(b.slots, slot) || b.along(slot, from, to) == 0 {
			slot++
		}
		b.replace(slot, from, to)
		b.slots = append(b.slots, slot)
	}
	if b.volume > 1 {
		b.triangulate()
	}
	return b
}

// triangulate brings the columns to an echelon form modulo the volume.
func (b *Binomials) triangulate() {
	var rest [][]int64
	for j := range b.n {
		column := slices.Clone(b.column(j))
		for i := range column {
			column[i] = (column[i]%b.volume + b.volume) % b.volume
		}
		rest = append(rest, column)
	}
	for i := range b.n {
		pivot := make([]int64, b.n)
		pivot[i] = b.volume
		for j := range rest {
			for rest[j][i] != 0 {
				q := pivot[i] / rest[j][i]
				pivot[i] %= rest[j][i]
				for k := i + 1; k < b.n; k++ {
					pivot[k] = (pivot[k] + q*(b.volume-rest[j][k])) % b.volume
				}
				pivot, rest[j] = rest[j], pivot
			}
		}
		if pivot[i] != b.volume {
			b.generators, b.orders = append(b.generators, pivot), append(b.orders, b.volume/pivot[i])
		}
	}
}

// Solve returns the vector y with (second − first)·y = values[i] for each pair.
func (b *Binomials) Solve(values []complex128) []complex128 {
	y := make([]complex128, b.n)
	for i, slot := range b.slots {
		for k, x := range b.column(slot) {
			y[k] += complex(float64(x)/float64(b.volume), 0) * values[i]
		}
	}
	return y
}

// Turn moves the logarithm of one solution to that of another, with an index below the volume.
func (b *Binomials) Turn(y []complex128, index int64) {
	for g, generator := range b.generators {
		for k, x := range generator {
			y[k] += complex(0, 2*math.Pi*float64(index%b.orders[g]*x%b.volume)/float64(b.volume))
		}
		index /= b.orders[g]
	}
}
