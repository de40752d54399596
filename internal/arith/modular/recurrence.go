package modular

import "slices"

// Recurrence finds the common denominator of several power series from their coefficients, one order at a time.
// With s series that are independent enough, a denominator of degree d takes d + d/s orders.
// Schmidt and Sidorenko, "Multi-sequence linear shift-register synthesis: the varying length case".
type Recurrence struct {
	field       *Field
	series      [][]uint64
	denominator []uint64
	length      int
	earlier     []register // for each series, the recurrence that it last made too short
	quiet       int
}

type register struct {
	denominator   []uint64
	length, order int
	inverse       uint64 // of the discrepancy
}

// NewRecurrence returns the recurrence of count series of which nothing is known.
func (f *Field) NewRecurrence(count int) *Recurrence {
	return &Recurrence{field: f, series: make([][]uint64, count), denominator: []uint64{1}, earlier: make([]register, count)}
}

// Add takes the next coefficient of each series.
func (r *Recurrence) Add(coefficients []uint64) {
	f, n := r.field, len(r.series[0])+1
	f.task.Poll()
	r.quiet++
	for i, c := range coefficients {
		r.series[i] = append(r.series[i], c)
		if n <= r.length {
			r.quiet = 0
			continue
		}
		discrepancy := f.Convolution(r.denominator, r.series[i], n-1)
		if discrepancy == 0 {
			continue
		}
		old, shift := r.earlier[i], n-r.earlier[i].order
		next := Padded(r.denominator, max(len(r.denominator), shift+len(old.denominator)))
		f.AddScaled(next[shift:], old.denominator, f.Neg(f.Mul(discrepancy, old.inverse)))
		if old.length+shift > r.length {
			r.earlier[i], r.length = register{r.denominator, r.length, n, f.Inv(discrepancy)}, old.length+shift
		}
		r.denominator, r.quiet = Trim(next), 0
	}
}

// Length bounds the degrees of the fractions so far.
func (r *Recurrence) Length() int { return r.length }

// Confirmations returns how many of the last orders the fractions have foretold.
func (r *Recurrence) Confirmations() int { return r.quiet }

// Fractions returns the series as fractions with one denominator.
func (r *Recurrence) Fractions() (numerators [][]uint64, denominator []uint64) {
	for _, s := range r.series {
		numerators = append(numerators, Trim(r.field.MulLow(s, r.denominator, r.length)))
	}
	return numerators, slices.Clone(r.denominator)
}
