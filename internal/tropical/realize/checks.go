package realize

// The locus comes from generic fibres and their leading coefficients. Single fibres, which the engine for curves takes
// by other methods, check it: witnesses from inside, and small points, which often lie on its edges, from both sides.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

const (
	// Of each kind of sample there are so many at most, and each may take so much work: BenchmarkSamples.
	samplesOfAKind = 3
	sampleWork     = 5e6
)

func confirmWitnesses(tk *task.Task, q *Question, _ string, a Answer) {
	family, witnesses := NewFamily(tk, q.Ideal), a.witnesses()
	if len(witnesses) == 0 {
		task.Leave(task.NotApplicable, "there is none")
	}
	tk.Parallel(len(witnesses), func(i int) { q.compare(family, a, witnesses[i].Point, witnesses[i].Curve) })
}

func confirmSamples(tk *task.Task, q *Question, _ string, a Answer) {
	family, compared := NewFamily(tk, q.Ideal), 0
	for _, point := range q.samples(tk, a.witnesses()) {
		var fibre curve.Curve
		if tk.Try(func() {
			tk.Within(sampleWork, func(tk *task.Task) { fibre = curve.Find(tk, family.fibreAt(point)) })
		}) == nil {
			q.compare(family, a, point, fibre)
			compared++
		}
	}
	if compared == 0 {
		task.Leave(task.NotApplicable, "every fibre would take too long")
	}
}

func (a Answer) witnesses() (all []*Witness) {
	sets := []*Set{a.Set}
	for _, kind := range a.Kinds {
		sets = append(sets, kind.Set)
	}
	for _, set := range sets {
		for _, piece := range set.Pieces {
			if piece.Witness != nil {
				all = append(all, piece.Witness)
			}
		}
	}
	return all
}

// samples returns a point that is likely to be general, small points, and witnesses with one coordinate changed.
func (q *Question) samples(tk *task.Task, witnesses []*Witness) (points [][]*big.Rat) {
	choices := tk.Choices("samples")
	for _, reach := range append([]int64{1000}, slices.Repeat([]int64{1}, samplesOfAKind)...) {
		point := make([]*big.Rat, q.Params)
		for j := range point {
			point[j] = big.NewRat(choices.Int64N(2*reach+1)-reach, 1)
		}
		points = append(points, point)
	}
	for k := 0; k < samplesOfAKind && len(witnesses) > 0; k++ {
		point, j := slices.Clone(witnesses[choices.IntN(len(witnesses))].Point), choices.IntN(q.Params)
		point[j] = big.NewRat(int64(1-point[j].Sign()*point[j].Sign()), 1)
		points = append(points, point)
	}
	return points
}

// compare leaves as contradicted unless the answer is right about one fibre.
func (q *Question) compare(family *Family, a Answer, point []*big.Rat, fibre curve.Curve) {
	wanted := fibre.Dimension == 1 && curve.Covers(fibre.Rays, q.Rays) && (!q.Exactly || curve.Covers(q.Rays, fibre.Rays))
	right, kinds := family.holds(a.Set, point) == wanted, 0
	for _, kind := range a.Kinds {
		if family.holds(kind.Set, point) {
			right, kinds = right && kind.Dimension == fibre.Dimension && slices.EqualFunc(kind.Rays, fibre.Rays, curve.Ray.Equal), kinds+1
		}
	}
	if !right || len(q.Rays) == 0 && kinds != 1 {
		q.show(Answer{})
		task.Leave(task.Contradicted, "the fibre over %v is not as the locus says", point)
	}
}

// holds reports whether a set, as it is described, has a rational point.
func (family *Family) holds(set *Set, point []*big.Rat) bool {
	nonzero := func(p poly.Q) bool {
		value := poly.Evaluate(p, poly.Variables(0, len(point)), point)
		return value.Len() > 0 && (len(family.base.Basis) == 0 || !poly.InIdeal(family.tk, family.base.Basis, value))
	}
	return slices.ContainsFunc(set.Pieces, func(piece Description) bool {
		return !slices.ContainsFunc(piece.Equations, nonzero) && slices.ContainsFunc(piece.NotAllZero, nonzero)
	})
}
