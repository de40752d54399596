// Package multiseries is Laurent series in several variables over a number field seen modulo a prime. Their exponents are
// ordered by an irrational direction, and each series knows how far it is right.
//
// Terms that follow each other along one step are held as a dense run. So the exponents are handled once for a pair
// of runs and not for every pair of terms, and a series on a line is multiplied as fast as one in a single variable.
// One variable still has package series, whose plain slices are quicker where there are no long gaps.
package multiseries

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

// Ring is the series over one extension, in one direction. A series belongs to the ring that made it, and a ring to one
// goroutine.
type Ring struct {
	*modular.Extension
	*omega.Direction
	Task *task.Task
	Step omega.Vector // of positive weight; nil makes every term a run

	work int64 // of the products that have not been counted yet
}

// SpendWork counts the products since its last call as the task's work. They do not count themselves, since most
// are repeated at a number of primes that depends on the cores.
func (r *Ring) SpendWork() {
	r.Task.Spend(r.work)
	r.work = 0
}

// Series is some terms, and the exponent that no missing term lies below. The zero value is 0.
type Series struct {
	runs []run        // by ascending start
	End  omega.Vector // nil if no term is missing
}

// run is the coefficients at start, start + step, and so on. The first and the last are not 0.
type run struct {
	start        omega.Vector
	coefficients []uint64
}

// Term is one term of a series.
type Term struct {
	Exponent    omega.Vector
	Coefficient []uint64
}

// New returns the sum of the terms that lie below end.
func (r *Ring) New(terms []Term, end omega.Vector) Series {
	sum := r.newSum(r.Degree, end)
	for _, t := range terms {
		sum.add(run{t.Exponent, t.Coefficient}, 1)
	}
	return sum.total()
}

// Terms returns the known terms that are not 0, ascending.
func (r *Ring) Terms(a Series) (terms []Term) {
	for _, u := range a.runs {
		terms = append(terms, Term{u.start, r.At(u.coefficients, 0)})
		for k := 1; k < r.length(u); k++ {
			if c := r.At(u.coefficients, k); !modular.IsZero(c) {
				terms = append(terms, Term{u.start.AddTimes(int64(k), r.Step), c})
			}
		}
	}
	slices.SortFunc(terms, func(s, t Term) int { return r.Compare(s.Exponent, t.Exponent) })
	return terms
}

// Pick returns a's coefficients at the exponents of some ascending terms, or nil unless those are its first terms.
func (r *Ring) Pick(a Series, like []Term) (coefficients [][]uint64) {
	terms := r.Terms(a)
	for i, t := range like {
		if i == len(terms) || !slices.Equal(terms[i].Exponent, t.Exponent) {
			return nil
		}
		coefficients = append(coefficients, terms[i].Coefficient)
	}
	return coefficients
}

func (r *Ring) length(u run) int { return len(u.coefficients) / r.Degree }

// Vanishes reports whether a is 0 as far as it is known.
func (a Series) Vanishes() bool { return len(a.runs) == 0 }

// Low returns the exponent that no term lies below; it is nil for 0.
func (a Series) Low() omega.Vector {
	if a.Vanishes() {
		return a.End
	}
	return a.runs[0].start
}

// Lead returns the first coefficient of a series that does not vanish.
func (r *Ring) Lead(a Series) []uint64 { return r.At(a.runs[0].coefficients, 0) }

// Exact returns the known terms as a polynomial.
func (a Series) Exact() Series { return Series{runs: a.runs} }

func (a Series) words() (n int) {
	for _, u := range a.runs {
		n += len(u.coefficients)
	}
	return n
}

// offset is v + w, of which nil stands for infinity.
func offset(v, w omega.Vector) omega.Vector {
	if v == nil || w == nil {
		return nil
	}
	return v.Add(w)
}

// Shift multiplies by a monomial.
func (a Series) Shift(by omega.Vector) Series {
	out := Series{make([]run, len(a.runs)), offset(a.End, by)}
	for i, u := range a.runs {
		out.runs[i] = run{u.start.Add(by), u.coefficients}
	}
	return out
}

// fitting returns how many of the n exponents start, start + step, … lie below end.
func (r *Ring) fitting(start, end omega.Vector, n int, stepWeight float64) int {
	if end == nil {
		return n
	}
	gap := r.Gap(end, start)
	if gap <= 0 {
		return 0
	}
	if n == 1 || gap > float64(n)*stepWeight {
		return n
	}
	k := int(gap/stepWeight + 0.5)
	if rest := gap/stepWeight - float64(k); rest > 0.05 || rest > -0.05 && r.Less(start.AddTimes(int64(k), r.Step), end) {
		k++
	}
	return min(k, n)
}

// Cut forgets the terms from end on.
func (r *Ring) Cut(a Series, end omega.Vector) Series {
	if !r.Less(end, a.End) {
		return a
	}
	out, stepWeight := Series{End: end}, r.stepWeight()
	for _, u := range a.runs {
		n := r.fitting(u.start, end, r.length(u), stepWeight)
		if n == 0 {
			break
		}
		out.runs = append(out.runs, run{u.start, r.TrimElements(u.coefficients[:n*r.Degree])})
	}
	return out
}

func (r *Ring) stepWeight() float64 {
	if r.Step == nil {
		return 0
	}
	return r.Weight(r.Step)
}

// Minus returns a − b.
func (r *Ring) Minus(a, b Series) Series {
	sum := r.newSum(r.Degree, r.Min(a.End, b.End))
	for _, u := range a.runs {
		sum.add(u, 1)
	}
	for _, u := range b.runs {
		sum.add(u, r.P-1)
	}
	return sum.total()
}

// ValueAt returns the known terms' sum at a point of the prime field's torus.
func (r *Ring) ValueAt(a Series, point []uint64) []uint64 {
	value, step := r.Scalar(0), Monomial(r.Field, point, r.Step)
	for _, u := range a.runs {
		r.AddScaled(value, series.Ring{Extension: r.Extension}.Value(u.coefficients, step), Monomial(r.Field, point, u.start))
	}
	return value
}

// Monomial returns the value of a monomial at a point of the torus.
func Monomial(f *modular.Field, point []uint64, exponent omega.Vector) uint64 {
	value, order := uint64(1), int64(f.P-1)
	for i, k := range exponent {
		value = f.Mul(value, f.Pow(point[i], uint64((k%order+order)%order)))
	}
	return value
}

// BestStep returns the step that puts most of the first terms into runs, or nil if none is worth it.
func BestStep(d *omega.Direction, terms []Term) (best omega.Vector) {
	terms = terms[:min(len(terms), 32)]
	var gaps []omega.Vector
	for i, s := range terms {
		for _, t := range terms[:i] {
			gaps = append(gaps, s.Exponent.Sub(t.Exponent))
		}
	}
	slices.SortFunc(gaps, d.Compare)
	most := len(terms) / 4
	for from, to := 0, 0; from < len(gaps); from = to {
		for to < len(gaps) && slices.Equal(gaps[to], gaps[from]) {
			to++
		}
		// A longer step must be much better, since it splits every line into several.
		if to-from > most {
			best, most = gaps[from], 2*(to-from)
		}
	}
	return best
}
