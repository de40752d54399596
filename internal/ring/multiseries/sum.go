package multiseries

import (
	"cmp"
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/run/task"
)

// MaxWords bounds the coefficients of one series modulo a prime.
const MaxWords = 1 << 23

// longestGap is the zeros in a row past which a line goes on in another run.
const longestGap = 1024

// sum gathers runs by the line that they lie on.
type sum struct {
	*Ring
	width      int // the words of a coefficient, which in a product has not been folded yet
	end        omega.Vector
	stepWeight float64
	pivot      int // a coordinate that the step moves
	lines      []line
	places     map[uint64]int
	base       omega.Vector
	words      int
}

// line is the coefficients at base + k·step, from k = first on.
type line struct {
	base         omega.Vector
	first        int64
	coefficients []uint64
	far          []line // stretches of the same line beyond long gaps; they may have grown into each other
}

func (r *Ring) newSum(width int, end omega.Vector) *sum {
	return &sum{
		Ring: r, width: width, end: end, stepWeight: r.stepWeight(), places: map[uint64]int{},
		pivot: slices.IndexFunc(r.Step, func(k int64) bool { return k != 0 }), base: make(omega.Vector, len(r.Weights)),
	}
}

// line returns the index of the line through an exponent, and the exponent's place on it.
func (s *sum) line(exponent omega.Vector) (int, int64) {
	var k int64
	copy(s.base, exponent)
	if s.Step != nil {
		k = s.place(exponent)
		for i, step := range s.Step {
			s.base[i] -= k * step
		}
	}
	var hash uint64
	for _, x := range s.base {
		hash = (hash + uint64(x)) * 0x9e3779b97f4a7c15
	}
	for ; ; hash++ {
		i, taken := s.places[hash]
		if !taken {
			i, s.places[hash] = len(s.lines), len(s.lines)
			s.lines = append(s.lines, line{base: slices.Clone(s.base), first: k})
		}
		if slices.Equal(s.lines[i].base, s.base) {
			return i, k
		}
	}
}

// window returns the place of the n coefficients from an exponent on.
func (s *sum) window(exponent omega.Vector, n int) []uint64 {
	i, k := s.line(exponent)
	l, width := s.stretch(&s.lines[i], k, n), int64(s.width)
	before, after := max(0, l.first-k)*width, max(0, (k-l.first+int64(n))*width-int64(len(l.coefficients)))
	if before+after > 0 {
		if before+after > int64(MaxWords/s.Degree*s.width-s.words) {
			task.GiveUp("a series passes the limit of %d coefficients", MaxWords)
		}
		s.Task.Reserve(8 * float64(before+after))
		if before > 0 {
			l.first, l.coefficients = k, append(make([]uint64, before), l.coefficients...)
		}
		l.coefficients, s.words = append(l.coefficients, make([]uint64, after)...), s.words+int(before+after)
	}
	return l.coefficients[(k-l.first)*width:][:n*s.width]
}

// stretch returns the part of a line that is near the n places from k on.
func (s *sum) stretch(l *line, k int64, n int) *line {
	near := func(u *line) bool { return k+int64(n)+longestGap >= u.first && k-longestGap <= s.past(u) }
	if near(l) {
		return l
	}
	for i := len(l.far) - 1; i >= 0; i-- {
		if near(&l.far[i]) {
			return &l.far[i]
		}
	}
	l.far = append(l.far, line{base: slices.Clone(l.base), first: k})
	return &l.far[len(l.far)-1]
}

func (s *sum) past(l *line) int64 { return l.first + int64(len(l.coefficients)/s.width) }

// joined returns the stretches of a line, of which none overlap.
func (s *sum) joined(l line) (out []line) {
	all := append(slices.Clip(l.far), l)
	slices.SortFunc(all, func(u, v line) int { return cmp.Compare(u.first, v.first) })
	for _, u := range all {
		if len(out) == 0 || u.first > s.past(&out[len(out)-1]) {
			out = append(out, u)
			continue
		}
		last := &out[len(out)-1]
		from := int(u.first-last.first) * s.width
		last.coefficients = modular.Padded(last.coefficients, max(len(last.coefficients), from+len(u.coefficients)))
		s.AddScaled(last.coefficients[from:], u.coefficients, 1)
	}
	return out
}

// add adds c times a run to a sum whose coefficients are not spaced.
func (s *sum) add(u run, c uint64) {
	n := s.fitting(u.start, s.end, s.length(u), s.stepWeight)
	if n == 0 {
		return
	}
	window := s.window(u.start, n)
	if c != 1 {
		s.AddScaled(window, u.coefficients[:len(window)], c)
		return
	}
	for i := range window {
		window[i] = s.Add(window[i], u.coefficients[i])
	}
}

func (s *sum) total() Series {
	for i, l := range s.lines {
		if l.far != nil {
			stretches := s.joined(l)
			s.lines[i] = stretches[0]
			s.lines = append(s.lines, stretches[1:]...)
		}
	}
	out := Series{make([]run, 0, len(s.lines)), s.end}
	for _, l := range s.lines {
		coefficients := l.coefficients
		if s.width > s.Degree {
			coefficients = make([]uint64, len(l.coefficients)/s.width*s.Degree)
			for k := range len(l.coefficients) / s.width {
				s.Fold(s.At(coefficients, k), l.coefficients[k*s.width:])
			}
		}
		for coefficients = s.TrimElements(coefficients); len(coefficients) > 0 && modular.IsZero(s.At(coefficients, 0)); l.first++ {
			coefficients = coefficients[s.Degree:]
		}
		for i, step := range s.Step {
			l.base[i] += l.first * step
		}
		if len(coefficients) > 0 {
			out.runs = append(out.runs, run{l.base, coefficients})
		}
	}
	slices.SortFunc(out.runs, func(u, v run) int { return s.Compare(u.start, v.start) })
	return out
}
