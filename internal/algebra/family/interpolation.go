package family

// The coefficients of a family's representation are rational functions of t. One random combination of them shows
// their common denominator, and what is left is polynomial interpolation.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/interpolate"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// maxFibres bounds the values of t at one prime; interpolation is quadratic in it.
const maxFibres = 1 << 16

type interpolation struct {
	*Family
	set               *ideal.Finite
	denominatorLength int
	length            int // of the numerators
}

// samples is the representations of some fibres, each as one list: F with its leading 1, then G_1, then the G_x.
type samples struct {
	field  *modular.Field
	points []uint64
	values [][]uint32
}

func (s *samples) fraction() (numerator, denominator []uint64, ok bool) {
	return interpolate.At(s.field, s.points).Fraction(s.values)
}

// Sheets represents the first coordinates of a family of dimension 0; they must determine the other unknowns.
// Every coordinate occurs in U, so that U's branches part as soon as the solutions do.
func (family *Family) Sheets(coordinates int) *Sheets {
	var in *interpolation
	lists := domain.Lucky(family.tk, "the solutions over the base", func() ([][]*big.Rat, bool) {
		in = &interpolation{Family: family, set: family.learn(coordinates)}
		if !in.findDegrees(modular.NarrowPrimes(family.tk).Next()) {
			return nil, false
		}
		return modular.Reconstruct(modular.NarrowPrimes(family.tk), in.image)
	})
	polys := make([]poly.Q, len(lists))
	for i, list := range lists {
		polys[i].Vars = 2
		for k, c := range list {
			if c.Sign() != 0 {
				polys[i].Append([]int32{int32(k % in.length), int32(k / in.length)}, c)
			}
		}
	}
	return newSheets(in.set, polys)
}

// collect adds random fibres until there are n, unless most of a round are unlike the one learnt.
func (in *interpolation) collect(s *samples, n int) bool {
	fibre, seen := in.over(s.field), map[uint64]bool{}
	for _, t := range s.points {
		seen[t] = true
	}
	in.tk.Reserve(4 * float64(n) * float64(in.set.Distinct) * float64(len(in.set.Form)+2))
	for len(s.points) < n {
		points := slices.DeleteFunc(interpolate.RandomNodes(s.field, n-len(s.points)), func(t uint64) bool { return seen[t] })
		values, before := make([][]uint32, len(points)), len(s.points)
		in.tk.Parallel(len(points), func(i int) {
			if lists := in.set.Represent(s.field, fibre(points[i:i+1])); lists != nil {
				values[i] = modular.Narrow(slices.Concat(lists[0], []uint64{1}, slices.Concat(lists[1:]...)))
			}
		})
		for i, t := range points {
			if values[i] != nil {
				s.points, s.values, seen[t] = append(s.points, t), append(s.values, values[i]), true
			}
		}
		if 2*(len(s.points)-before) < len(points) {
			return false
		}
	}
	return true
}

func (in *interpolation) findDegrees(f *modular.Field) bool {
	s := &samples{field: f}
	for n := 2 * interpolate.Spare; n <= maxFibres; n += n / 2 {
		in.tk.Spend(int64(n-len(s.points))*in.set.Work + 10*int64(n)*int64(n))
		if !in.collect(s, n) {
			return false
		}
		if numerator, denominator, ok := s.fraction(); ok {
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
	if !in.collect(s, in.length+in.denominatorLength+interpolate.Spare) {
		return nil
	}
	numerator, denominator, ok := s.fraction()
	if !ok || len(denominator) != in.denominatorLength || len(numerator) > in.length {
		return nil
	}
	entries := interpolate.At(f, s.points[:in.length]).Through(s.values, denominator)
	d := in.set.Distinct
	lists := [][]uint64{slices.Concat(entries[:d+1]...)}
	for g := range slices.Chunk(entries[d+1:], d) {
		lists = append(lists, slices.Concat(g...))
	}
	return lists
}
