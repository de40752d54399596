package puiseux

// The coefficients of an algebraic series obey a linear recurrence whose coefficients are polynomials in the index
// (Comtet, "Calcul pratique des coefficients de Taylor d'une fonction algébrique"). It is guessed from the first terms
// and must give all the others at the truncation's prime. At the other primes it then stands in for Newton's iteration.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// longSeries is the number of terms from which a recurrence is looked for.
	longSeries = 600
	// termsPerUnknown is how many terms the series must have for each coefficient of the recurrence.
	termsPerUnknown = 12
	// maxRecurrence bounds those coefficients.
	maxRecurrence = 400
	// spareRows is how many more equations than coefficients a guess must satisfy.
	spareRows = 6
)

// recurrence is Σ c[i·width + e]·n^e·a[n + i] = 0, for one coordinate a of every stride-th coefficient of an unknown.
type recurrence struct {
	unknown, coordinate int
	first, stride       int64
	length              int // of the whole sequence
	width, size         int // of c, which is 0 if the sequence ends within its start
	start               int // the terms that it does not give
}

// sequence returns the first n terms, if they are known.
func (r recurrence) sequence(x *expansion, unknowns []series.Laurent, n int) ([]uint64, bool) {
	s, a := unknowns[r.unknown], make([]uint64, n)
	for i := range a {
		a[i] = x.root.Coefficient(s, r.first+int64(i)*r.stride)[r.coordinate]
	}
	return a, r.first+int64(n-1)*r.stride < s.End
}

// guess returns the shortest c of the given width, and of at most the given size, that the start of a obeys.
func guess(f *modular.Field, a []uint64, width, size int) []uint64 {
	span, column := f.NewSpan(), make([]uint64, size+spareRows)
	for k := range size {
		if k%width == 0 {
			copy(column, a[k/width:])
		} else {
			for n := range column {
				column[n] = f.Mul(column[n], uint64(n))
			}
		}
		if relation, independent := span.Add(column); !independent {
			return append(f.Scaled(relation, f.P-1), 1)
		}
	}
	return nil
}

// unroll extends a start to the whole length, unless the last term's coefficient vanishes on the way.
func (r recurrence) unroll(f *modular.Field, start, c []uint64) ([]uint64, bool) {
	a := modular.Padded(start, r.length)
	if r.size == 0 {
		return a, true
	}
	// One inversion serves all the divisions.
	order := (r.size - 1) / r.width
	leads, product := make([]uint64, r.length), uint64(1)
	for k := len(start); k < r.length; k++ {
		leads[k], a[k] = f.Eval(c[order*r.width:], uint64(k-order)), product
		product = f.Mul(product, leads[k])
	}
	inverse, powers := f.Inv(product), slices.Repeat([]uint64{1}, r.width)
	for k := r.length - 1; k >= len(start); k-- {
		a[k], inverse = f.Mul(a[k], inverse), f.Mul(inverse, leads[k])
	}
	values := make([]uint64, order)
	for k := len(start); k < r.length; k++ {
		for e := 1; e < r.width; e++ {
			powers[e] = f.Mul(powers[e-1], uint64(k-order))
		}
		for i := range values {
			values[i] = f.Dot(powers, c[i*r.width:])
		}
		a[k] = f.Mul(a[k], f.Neg(f.Dot(values, a[k-order:])))
	}
	return a, product != 0
}

// fit finds the shape of a recurrence that gives the whole sequence.
func (r *recurrence) fit(f *modular.Field, a []uint64) bool {
	if r.start = len(modular.Trim(a)); r.start*termsPerUnknown < longSeries {
		return true
	}
	for size := 12; size <= min(maxRecurrence, r.length/termsPerUnknown); size *= 2 {
		for r.width = 2; r.width*r.width <= 2*size; r.width += 1 + r.width/3 {
			c := guess(f, a, r.width, size)
			r.size, r.start = len(c), 2*len(c)+spareRows
			if all, ok := r.unroll(f, a[:r.start], c); c != nil && ok && slices.Equal(all, a) {
				return true
			}
		}
	}
	return false
}

// recurrences give all terms that a truncation shows. Each has two lists: its start, and its coefficients.
type recurrences struct {
	all   []recurrence
	lists [][]*big.Rat
}

// recurrences returns nil unless the series are long and obey short ones.
func (s *truncation) recurrences(tk *task.Task) *recurrences {
	if !slices.ContainsFunc(s.cuts, func(c cut) bool { return len(c.shown) >= longSeries }) {
		return nil
	}
	var all []recurrence
	counts := make([]int, len(s.cuts))
	for j, c := range s.cuts {
		for coordinate := 0; coordinate < s.root.Degree && len(c.shown) > 0; coordinate++ {
			r := recurrence{unknown: j, coordinate: coordinate, first: c.shown[0]}
			for _, k := range c.shown {
				r.stride = lattice.GCD(r.stride, k-r.first)
			}
			r.stride = max(1, r.stride)
			r.length = int((c.shown[len(c.shown)-1]-r.first)/r.stride) + 1
			if a, _ := r.sequence(s.expansion, s.series, r.length); !r.fit(s.root.Field, a) {
				return nil
			}
			needed, _ := slices.BinarySearch(c.shown, r.first+int64(r.start)*r.stride)
			all, counts[j] = append(all, r), max(counts[j], min(needed+1, len(c.shown)))
		}
	}
	lists, ok := modular.Reconstruct(modular.FourierPrimes(tk), func(f *modular.Field) (lists [][]uint64) {
		x := s.at(f)
		if x == nil {
			return nil
		}
		unknowns, ok := x.unknowns(s.neededPrecision(counts))
		for i := 0; ok && i < len(all); i++ {
			var start, c []uint64
			if start, ok = all[i].sequence(x, unknowns, all[i].start); ok && all[i].size > 0 {
				c = guess(f, start, all[i].width, all[i].size)
			}
			lists, ok = append(lists, start, c), ok && len(c) == all[i].size
		}
		if !ok {
			return nil
		}
		return lists
	})
	if !ok {
		return nil
	}
	return &recurrences{all, lists}
}

// at returns the n unknowns, unless the prime is unlucky.
func (rs *recurrences) at(x *expansion, n int) ([]series.Laurent, bool) {
	f, unknowns, lists := x.root.Field, make([]series.Laurent, n), rs.lists
	for i, r := range rs.all {
		both, ok := residues(f, slices.Concat(lists[2*i], lists[2*i+1]))
		if !ok {
			return nil, false
		}
		a, ok := r.unroll(f, both[:len(lists[2*i])], both[len(lists[2*i]):])
		if !ok {
			return nil, false
		}
		s := &unknowns[r.unknown]
		span := int64(r.length-1)*r.stride + 1
		if r.coordinate == 0 {
			*s = series.Laurent{First: r.first, End: r.first + span, Coefficients: make([]uint64, int(span)*x.root.Degree)}
		}
		for k, c := range a {
			x.root.At(s.Coefficients, k*int(r.stride))[r.coordinate] = c
		}
	}
	return unknowns, true
}

// integers returns the coefficients that the cuts show of series over Q, if they are all integers, as those of
// generating functions are. Each then costs a few short products, where primes would cost a long one.
func (rs *recurrences) integers(tk *task.Task, cuts []cut) (coefficients [][][]*big.Rat, ok bool) {
	coefficients = make([][][]*big.Rat, len(cuts))
	for i, r := range rs.all {
		start, denominator := modular.CommonDenominator(rs.lists[2*i])
		c, _ := modular.CommonDenominator(rs.lists[2*i+1])
		a := r.unrollIntegers(tk, start, c)
		if a == nil || denominator.BitLen() > 1 {
			return nil, false
		}
		for _, k := range cuts[r.unknown].shown {
			coefficients[r.unknown] = append(coefficients[r.unknown], modular.Fractions(a[(k-r.first)/r.stride:][:1], denominator))
		}
	}
	return coefficients, true
}

// unrollIntegers is unroll over the integers. It returns nil if a division leaves a remainder.
func (r recurrence) unrollIntegers(tk *task.Task, a, c []*big.Int) []*big.Int {
	if r.size == 0 {
		return append(a, intpoly.Zeros(r.length-len(a))...)
	}
	order := (r.size - 1) / r.width
	var sum, product, factor big.Int
	at := func(i, n int) *big.Int {
		factor.SetInt64(0)
		for _, x := range slices.Backward(c[i*r.width : min(len(c), (i+1)*r.width)]) {
			factor.Add(factor.Mul(&factor, big.NewInt(int64(n))), x)
		}
		return &factor
	}
	for n := len(a) - order; len(a) < r.length; n++ {
		tk.Poll()
		sum.SetInt64(0)
		for i := range order {
			sum.Sub(&sum, product.Mul(at(i, n), a[n+i]))
		}
		next, rest := new(big.Int).QuoRem(&sum, at(order, n), &product)
		if rest.Sign() != 0 {
			return nil
		}
		a = append(a, next)
	}
	return a
}
