package ideal

// The coefficients of a family's representation are rational functions of t. One random combination of them shows
// their common denominator, and what is left is polynomial interpolation.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/kernel"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// maxFibres bounds the values of t at one prime; interpolation is quadratic in it.
	maxFibres = 1 << 16
	// spareFibres is how many more values than needed must fit a rational function.
	spareFibres = 3
)

type interpolation struct {
	*Family
	set               *finiteSet
	denominatorLength int
	length            int // of the numerators
}

// samples is the representations of some fibres, each as one list: F with its leading 1, then G_1, then the G_x.
type samples struct {
	field  *modular.Field
	points []uint64
	values [][]uint32
}

// collect adds random fibres until there are n, unless too many are unlike the one learnt.
func (in *interpolation) collect(s *samples, n int) bool {
	fibre, seen := in.over(s.field), map[uint64]bool{}
	for _, t := range s.points {
		seen[t] = true
	}
	for range 3 {
		var points []uint64
		for len(s.points)+len(points) < n {
			if t := s.field.Random(); !seen[t] {
				seen[t], points = true, append(points, t)
			}
		}
		values := make([][]uint32, len(points))
		in.tk.Parallel(len(points), func(i int) {
			if lists := in.set.at(s.field, fibre(points[i])); lists != nil {
				values[i] = narrow(slices.Concat(lists[0], []uint64{1}, slices.Concat(lists[1:]...)))
			}
		})
		for i, t := range points {
			if values[i] != nil {
				s.points, s.values = append(s.points, t), append(s.values, values[i])
			}
		}
	}
	return len(s.points) == n
}

func narrow(a []uint64) []uint32 {
	out := make([]uint32, len(a))
	for i, x := range a {
		out[i] = uint32(x)
	}
	return out
}

// interpolate returns, for each entry of the values, the polynomial that takes it times scale at each point.
func (in *interpolation) interpolate(s samples, scale []uint64) [][]uint64 {
	f, n, modulus := s.field, len(s.points), kernel.NewModulus(s.field.P)
	vanishing := f.FromRoots(s.points)
	sums := make([][]uint64, len(s.values[0]))
	for w := range sums {
		sums[w] = make([]uint64, n)
	}
	quotient := make([]uint32, n)
	for i, t := range s.points {
		in.tk.Poll()
		var carry, slope uint64
		for k := n - 1; k >= 0; k-- {
			carry = uint64(modulus.Reduce(carry*t + vanishing[k+1]))
			quotient[k], slope = uint32(carry), uint64(modulus.Reduce(slope*t+carry))
		}
		weight := f.Neg(f.Mul(f.Eval(scale, t), f.Inv(slope)))
		for w, value := range s.values[i] {
			modulus.SubScaled(sums[w], quotient, modulus.Reduce(uint64(value)*weight))
		}
	}
	for _, sum := range sums {
		for k, x := range sum {
			sum[k] = uint64(modulus.Reduce(x))
		}
	}
	return sums
}

// combination returns a random combination of the entries as a fraction, if the samples determine it.
func (in *interpolation) combination(s *samples) (numerator, denominator []uint64, ok bool) {
	f, modulus := s.field, kernel.NewModulus(s.field.P)
	weights := make([]uint32, len(s.values[0]))
	for w := range weights {
		weights[w] = uint32(f.Random())
	}
	mixed := samples{field: f, points: s.points}
	for _, values := range s.values {
		mixed.values = append(mixed.values, []uint32{modulus.Dot(values, weights)})
	}
	through, vanishing := modular.Trim(in.interpolate(mixed, []uint64{1})[0]), f.FromRoots(s.points)
	if denominator, ok = f.Denominator(through, vanishing, spareFibres); !ok {
		return nil, nil, false
	}
	return f.Rem(f.Product(through, denominator), vanishing), denominator, true
}

func (in *interpolation) findDegrees(f *modular.Field) bool {
	s := &samples{field: f}
	for n := 2 * spareFibres; n <= maxFibres; n += n / 2 {
		if !in.collect(s, n) {
			return false
		}
		if numerator, denominator, ok := in.combination(s); ok {
			in.length, in.denominatorLength = max(len(numerator), len(denominator)), len(denominator)
			return true
		}
	}
	task.GiveUp("eliminating the unknowns passes the limit of %d values of the base variable", maxFibres)
	return false
}

// image returns F, G_1 and the G_x modulo one prime, each by ascending power of U and then of t.
func (in *interpolation) image(f *modular.Field) [][]uint64 {
	s := &samples{field: f}
	if !in.collect(s, in.length+in.denominatorLength+spareFibres) {
		return nil
	}
	numerator, denominator, ok := in.combination(s)
	if !ok || len(denominator) != in.denominatorLength || len(numerator) > in.length {
		return nil
	}
	entries := in.interpolate(samples{f, s.points[:in.length], s.values[:in.length]}, denominator)
	d := in.set.distinct
	lists := [][]uint64{slices.Concat(entries[:d+1]...)}
	for g := range slices.Chunk(entries[d+1:], d) {
		lists = append(lists, slices.Concat(g...))
	}
	return lists
}
