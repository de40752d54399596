package multiseries

// A product of two series with many long runs transforms each run once, and adds the pointwise products for each
// line. In two variables that takes the work for n terms from n² down to n^(3/2).

import (
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/arith/omega"
)

const (
	// fewRuns is the number of runs in a factor below which no transform is shared enough.
	fewRuns = 4
	// maxPairs bounds the pairs of runs that are listed, for each word of the factors.
	maxPairs = 32
)

// bundle is the pairs of runs whose products lie on one line, at places that are the sums of theirs plus one carry.
type bundle struct {
	pairs    [][2]int32
	start    omega.Vector // the lowest
	from, to int64        // the words that the products cover, before the carry
}

// place returns how many whole steps an exponent is along its line.
func (s *sum) place(exponent omega.Vector) int64 {
	x, step := exponent[s.pivot], s.Step[s.pivot]
	if x%step != 0 && (x < 0) != (step < 0) {
		return x/step - 1
	}
	return x / step
}

// needed cuts spaced runs to what a product with a series that starts at low needs of them.
func (s *sum) needed(runs []run, low omega.Vector) (out []run, longest, words int) {
	for _, u := range runs {
		n := s.fitting(u.start.Add(low), s.end, len(u.coefficients)/s.width+1, s.stepWeight)
		if n == 0 {
			break
		}
		u.coefficients = u.coefficients[:min(len(u.coefficients), (n-1)*s.width+s.Degree)]
		out, longest, words = append(out, u), max(longest, len(u.coefficients)), words+len(u.coefficients)
	}
	return out, longest, words
}

// addSpectrally adds the product of two lists of spaced runs, if transforms are quicker than pairs of runs.
func (s *sum) addSpectrally(a, b []run, square bool) bool {
	if s.Step == nil || min(len(a), len(b)) < fewRuns {
		return false
	}
	lowA, lowB := a[0].start, b[0].start
	a, longestA, wordsA := s.needed(a, lowB)
	b, longestB, wordsB := s.needed(b, lowA)
	if min(len(a), len(b)) < fewRuns || min(longestA, longestB) < shortRun/2 || len(a)*len(b) > maxPairs*(wordsA+wordsB) {
		return false
	}
	bundles, pairs, direct := s.bundles(a, b, square)
	var length int64
	for _, u := range bundles {
		length = max(length, u.to-u.from)
	}
	logarithm := int64(bits.Len64(uint64(length - 1)))
	if length > MaxWords || (pairs+int64(len(a)+len(b)+len(bundles))*logarithm)<<logarithm > direct {
		return false
	}
	spectra := s.NewSpectra(int(length))
	if spectra == nil {
		return false
	}
	s.work += (pairs + int64(len(a)+len(b)+len(bundles))*logarithm) << logarithm
	transform := func(runs []run) (out [][]uint64) {
		for _, u := range runs {
			s.Task.Poll()
			out = append(out, spectra.Transform(u.coefficients, s.place(u.start)*int64(s.width)))
		}
		return out
	}
	x, y := transform(a), [][]uint64(nil)
	if !square {
		y = transform(b)
	}
	for i := 0; square && i < len(x); i++ {
		y = append(y, s.Scaled(x[i], 2))
	}
	for _, u := range bundles {
		s.Task.Poll()
		for _, pair := range u.pairs {
			if i, j := pair[0], pair[1]; square && i == j {
				spectra.AddProduct(x[i], x[i])
			} else {
				spectra.AddProduct(x[i], y[j])
			}
		}
		spectra.Take(s.window(u.start, s.fitting(u.start, s.end, int(u.to-u.from)/s.width, s.stepWeight)), u.from)
	}
	return true
}

// bundles sorts the pairs of runs that matter. It also counts them, and the multiplications that they would take.
func (s *sum) bundles(a, b []run, square bool) (bundles []*bundle, pairs, direct int64) {
	index, start := map[[2]int64]*bundle{}, make(omega.Vector, len(s.Weights))
	for i, u := range a {
		s.Task.Poll()
		for j, v := range b {
			if square && j < i {
				continue
			}
			for k := range start {
				start[k] = u.start[k] + v.start[k]
			}
			words := len(u.coefficients) + len(v.coefficients) - 1
			n := s.fitting(start, s.end, words/s.width, s.stepWeight) * s.width
			if n == 0 {
				break
			}
			pairs, direct = pairs+1, direct+int64(n*(min(n/2, len(u.coefficients), len(v.coefficients), 2*shortRun)+10))
			place := s.place(u.start) + s.place(v.start)
			line, k := s.line(start)
			key, from := [2]int64{int64(line), k - place}, place*int64(s.width)
			to := index[key]
			if to == nil {
				to = &bundle{from: from + 1, to: from}
				index[key], bundles = to, append(bundles, to)
			}
			if from < to.from {
				to.from, to.start = from, slices.Clone(start)
			}
			to.to, to.pairs = max(to.to, from+int64(words)), append(to.pairs, [2]int32{int32(i), int32(j)})
		}
	}
	return bundles, pairs, direct
}
