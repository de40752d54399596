package puiseux

// A truncation expands a germ at one prime to learn which terms there are to reconstruct.

import (
	"hash/maphash"
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/arith/omega"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/series"
	"github.com/tropos/tropos/internal/run/task"
)

type truncation struct {
	*expansion
	precision  int
	valuations []omega.Vector // of the unknowns, in T; nil for a zero series
	series     []series.Laurent
	finite     []bool
	cuts       []cut
	through    int64 // the terms up to this exponent are shown whatever the request, to part the solutions
}

// cut is the exponents of the terms to show of one series, and that of the next term unless the series is whole.
type cut struct {
	shown []int64
	next  int64
	whole bool
}

func newTruncation(g *germ, f *modular.Field) *truncation {
	x := g.at(f)
	if x == nil {
		return nil
	}
	s := &truncation{expansion: x, through: math.MinInt64 / 2}
	if !s.expand(max(x.root.Precision, g.denominatorLoss()) + 4) {
		return nil
	}
	s.finite = make([]bool, len(s.series))
	return s
}

// expand reports false if the prime is unlucky, as do the other methods.
func (s *truncation) expand(precision int) (ok bool) {
	s.precision = precision
	s.series, ok = s.unknowns(precision)
	return ok
}

// deepen doubles the number of terms known, but stops a little after the first missing ones if that is sooner.
func (s *truncation) deepen(missing int64) bool {
	step := s.precision - s.denominatorLoss()
	if missing > 0 && missing < int64(step) {
		step = max(int(missing)+4, step/8)
	}
	return s.expand(s.precision + step)
}

// findValuations finds those of the unknowns. Given a point, it leaves all nil from the first that is off the point.
func (s *truncation) findValuations(point []*big.Rat) bool {
	s.valuations = make([]omega.Vector, len(s.series))
	for j := range s.series {
		end := int64(math.MaxInt64)
		if point != nil {
			want := s.inT(j, point[j])
			if !want.IsInt() {
				return true
			}
			end = narrow(want.Num()) + 1
		}
		first := s.root.Normal(s.series[j])
		for ; first.Precision() == 0 && first.End < end; first = s.root.Normal(s.series[j]) {
			if s.finite[j] = s.isFinite(j, s.series[j], nil); s.finite[j] {
				break
			}
			if !s.deepen(0) {
				return false
			}
		}
		if point != nil && (first.Precision() == 0 || first.First != end-1) {
			return true
		}
		if first.Precision() > 0 {
			s.valuations[j] = omega.Vector{first.First + s.shift(j)*s.ramification}
		}
	}
	return true
}

// inT turns an exponent of t in unknown j into one of T.
func (g *germ) inT(j int, exponent *big.Rat) *big.Rat {
	out := new(big.Rat).Sub(exponent, big.NewRat(g.shift(j), 1))
	return out.Mul(out, big.NewRat(g.ramification, 1))
}

// threshold returns the least exponent of T in unknown j that is not below order.
func (g *germ) threshold(j int, order *big.Rat) int64 {
	if order == nil {
		return math.MinInt64 / 2
	}
	return ceiling(g.inT(j, order))
}

// ceiling stops at ±2^60.
func ceiling(q *big.Rat) int64 {
	floor := new(big.Int).Div(new(big.Int).Neg(q.Num()), q.Denom())
	if floor.BitLen() > 60 {
		return -int64(floor.Sign()) << 60
	}
	return -floor.Int64()
}

// complete truncates as the request says, at a new prime if this one proves unlucky.
func (s *truncation) complete(tk *task.Task, request Request) *truncation {
	if s.truncate(request) {
		return s
	}
	var other *truncation
	atLuckyPrime(tk, func(f *modular.Field) bool {
		if other = newTruncation(s.germ, f); other == nil {
			return false
		}
		other.through = s.through
		return other.truncate(request)
	})
	return other
}

// truncate cuts every series as the request says.
func (s *truncation) truncate(request Request) bool {
	s.cuts = make([]cut, len(s.series))
	for j := 0; j < len(s.cuts); {
		support, below := s.root.Support(s.series[j]), max(s.threshold(j, request.Order), s.through+1)
		count, _ := slices.BinarySearch(support, below)
		count = max(count, request.Terms, 1)
		if count < len(support) {
			s.cuts[j] = cut{shown: support[:count], next: support[count]}
			j++
			continue
		}
		if s.finite[j] = s.finite[j] || s.isFinite(j, s.series[j], support); s.finite[j] {
			s.cuts[j] = cut{shown: support, whole: true}
			j++
			continue
		}
		if !s.deepen(max(below-s.series[j].End, int64(request.Terms-len(support)))) {
			return false
		}
	}
	return true
}

// neededPrecision returns the least precision that gives so many of each unknown's terms.
func (s *truncation) neededPrecision(counts []int) int {
	spare := int64(s.precision - s.denominatorLoss() - 1)
	for j, count := range counts {
		if count > 0 {
			spare = min(spare, s.series[j].End-1-s.cuts[j].shown[count-1])
		}
	}
	return s.precision - int(spare)
}

// separation returns the exponent at which the germ's root has parted from all others.
func (g *germ) separation() int64 {
	if g.slope == regular {
		return math.MinInt64 / 2 // the leading terms part it, and those are always shown
	}
	return g.weights[0] + g.contact
}

// stopsEarly reports whether some series is cut before the separation.
func (s *truncation) stopsEarly() bool {
	return slices.ContainsFunc(s.cuts, func(c cut) bool { return !c.whole && c.next <= s.separation() })
}

// labels returns a polynomial with one root for each solution that the shown terms tell apart within the germ.
// The root is a random linear form in those terms, the same form for all germs.
func (s *truncation) labels(seed maphash.Seed) []uint64 {
	r := &s.root
	binomial := make(numberfield.Poly, s.ramification+1)
	binomial[0], binomial[s.ramification] = s.field.Quo(numberfield.Integer(-1), s.lambda), numberfield.Integer(1)
	tower := s.field.Tower(r.Field, binomial)
	if tower == nil {
		return nil
	}
	label := tower.Embed(nil)
	for j, c := range s.cuts {
		for i, coefficient := range s.unscaled(tower, s.series[j], c.shown) {
			g := lattice.GCD(c.shown[i], s.ramification)
			weight := maphash.Comparable(seed, [3]int64{int64(j), c.shown[i] / g, s.ramification / g})
			r.AddScaled(label, coefficient, weight%r.P)
		}
	}
	minimal, _ := tower.Powers(label)
	return minimal
}

// separatingTerms bounds the terms that lengthenUntilDistinct looks at. Past it, a series may show more terms than it must.
const separatingTerms = 256

// brief returns the part of the request that bears on telling solutions apart, if any does.
func brief(truncations []*truncation, request Request) (Request, bool) {
	var last *big.Rat
	for _, s := range truncations {
		if order := big.NewRat(s.separation()+1, s.ramification); s.slope != regular && (last == nil || order.Cmp(last) > 0) {
			last = order
		}
	}
	if last == nil || request.Order != nil && request.Order.Cmp(last) >= 0 {
		return request, false
	}
	return Request{Order: request.Order, Terms: min(request.Terms, separatingTerms)}, true
}

// lengthenUntilDistinct lengthens the series of those germs whose solutions the terms asked for do not tell apart.
// The eliminant's root mixes all unknowns, so it may part long after some unknown does.
func lengthenUntilDistinct(tk *task.Task, truncations []*truncation, request Request) bool {
	request, needed := brief(truncations, request)
	if needed && !all(tk, len(truncations), func(i int) bool { return truncations[i].truncate(request) }) {
		return false
	}
	if !needed || !slices.ContainsFunc(truncations, (*truncation).stopsEarly) {
		return true
	}
	crowded := slices.Repeat([]bool{true}, len(truncations))
	if truncations[0].numerators != nil {
		labels, seed := make([][]uint64, len(truncations)), maphash.MakeSeed()
		tk.Parallel(len(truncations), func(i int) { labels[i] = truncations[i].labels(seed) })
		for i, s := range truncations {
			crowded[i] = int64(len(labels[i])-1) < s.solutions()
			for k, other := range labels {
				crowded[i] = crowded[i] || k != i && len(s.root.GCD(labels[i], other)) > 1
			}
		}
	}
	for i, s := range truncations {
		if crowded[i] {
			s.through = s.separation()
		}
	}
	return true
}

// all reports whether work succeeds for 0, …, n − 1, on all cores.
func all(tk *task.Task, n int, work func(i int) bool) bool {
	done := make([]bool, n)
	tk.Parallel(n, func(i int) { done[i] = work(i) })
	return !slices.Contains(done, false)
}
