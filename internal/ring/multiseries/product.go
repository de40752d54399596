package multiseries

import (
	"github.com/tropos/tropos/internal/arith/omega"
)

// shortRun is the length in words up to which a product of runs is added in place; longer ones may go by transforms.
const shortRun = 48

// pairWork is the work of finding the place of a product of two runs.
const pairWork = 50

// Mul returns a·b, as far as it is known and at most up to end.
func (r *Ring) Mul(a, b Series, end omega.Vector) Series {
	return r.Dot([]Series{a}, []Series{b}, end)
}

// Dot returns Σ a[i]·b[i], as far as it is known and at most up to end.
func (r *Ring) Dot(a, b []Series, end omega.Vector) Series {
	for i := range a {
		end = r.Min(end, r.Min(offset(a[i].End, b[i].Low()), offset(a[i].Low(), b[i].End)))
	}
	sum := r.newSum(2*r.Degree-1, end)
	for i := range a {
		sum.addProduct(a[i].runs, b[i].runs)
	}
	return sum.total()
}

// spaced leaves room after each coefficient, so that one product over the prime field holds all their products.
func (s *sum) spaced(runs []run) []run {
	if s.Degree == 1 {
		return runs
	}
	out := make([]run, len(runs))
	for i, u := range runs {
		out[i] = run{u.start, make([]uint64, (s.length(u)-1)*s.width+s.Degree)}
		for k := range s.length(u) {
			copy(out[i].coefficients[k*s.width:], s.At(u.coefficients, k))
		}
	}
	return out
}

func (s *sum) addProduct(a, b []run) {
	if len(a) == 0 || len(b) == 0 {
		return
	}
	square := len(a) == len(b) && &a[0] == &b[0]
	if a, b = s.spaced(a), s.spaced(b); s.addSpectrally(a, b, square) {
		return
	}
	start := make(omega.Vector, len(s.Weights))
	for i, u := range a {
		s.Task.Poll()
		partners := b
		if square {
			partners = a[i:]
		}
		for j, v := range partners {
			for k := range start {
				start[k] = u.start[k] + v.start[k]
			}
			n := s.fitting(start, s.end, (len(u.coefficients)+len(v.coefficients)-1)/s.width, s.stepWeight)
			if n == 0 {
				break
			}
			s.work += pairWork + int64(n*s.width*min(len(u.coefficients), len(v.coefficients), 2*shortRun))
			s.convolve(s.window(start, n), u.coefficients, v.coefficients, square && j > 0)
		}
	}
}

// convolve adds the start of a·b to the window, once or twice.
func (s *sum) convolve(window, a, b []uint64, twice bool) {
	var product []uint64
	if min(len(a), len(b), len(window)) > shortRun {
		product = s.MulLow(a, b, len(window))
	}
	for k := range window {
		var c uint64
		if product != nil {
			c = product[k]
		} else {
			c = s.Convolution(a, b, k)
		}
		if twice {
			c = s.Add(c, c)
		}
		window[k] = s.Add(window[k], c)
	}
}

// Quo returns a/b, as far as it is known and at most up to end, unless b's first coefficient has no inverse.
// One of the three must be finite.
//
// The inverse of b may fill its whole cone where the quotient is thin. So the inverse is kept about as long as a
// and b are, and gives the quotient block by block.
func (r *Ring) Quo(a, b Series, end omega.Vector) (Series, bool) {
	if b.Vanishes() {
		return Series{}, false
	}
	lead, ok := r.Inverse(r.Lead(b))
	if !ok || a.Low() == nil {
		return Series{}, ok
	}
	down := b.Low().Times(-1)
	a, b = a.Shift(down), b.Shift(down)
	a = r.Cut(a, r.Min(end, offset(a.Low(), b.End)))
	if a.Vanishes() {
		return a, true
	}
	inverse := r.reciprocal(b, lead, a.End.Sub(a.Low()), 64+2*(a.words()+b.words()))
	quotient := r.newSum(r.Degree, a.End)
	for !a.Vanishes() {
		block := r.Mul(a, inverse, nil)
		for _, u := range block.runs {
			quotient.add(u, 1)
		}
		if !r.Less(block.End, a.End) {
			break
		}
		a = r.Minus(a, r.Mul(block.Exact(), b, a.End))
	}
	return quotient.total(), true
}

// reciprocal runs Newton's iteration for 1/b, where b starts with the constant 1/lead, until it reaches end or has
// the given number of words.
func (r *Ring) reciprocal(b Series, lead []uint64, end omega.Vector, words int) Series {
	zero := make(omega.Vector, len(end))
	one, inverse := r.New([]Term{{zero, r.Scalar(1)}}, nil), r.New([]Term{{zero, lead}}, nil)
	for bound := end; ; {
		defect := r.Minus(r.Mul(b, inverse, bound), one)
		known := defect.Low()
		switch {
		case !r.Less(known, end) || inverse.words() >= words:
			return r.Cut(inverse, known)
		case defect.Vanishes():
			bound = end // a gap, whose far side only the whole product shows
			continue
		}
		next := r.Minus(inverse, r.Mul(defect, inverse, r.Min(known.Times(2), end)))
		if !r.Less(next.End, end) || next.words() >= words {
			return next
		}
		inverse, bound = next.Exact(), r.Min(next.End.Times(2), end)
	}
}
