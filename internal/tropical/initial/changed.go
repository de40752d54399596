package initial

// Other generators, and other weights, that have the same initial ideal.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/change"
	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// wellOrder returns minus the weights plus a grading, if that can have no negative entry. It returns nil for irrational
// weights, and for homogeneous generators, whose standard basis is the same work.
func (q question) wellOrder(tk *task.Task) []*big.Int {
	n, negated := q.Vars(), lattice.VectorFromBig(q.surrogate).Neg()
	gradings := change.Gradings(tk, q.Ideal)
	if !q.isRational() || lattice.NewSpan(gradings...).Contains(slices.Repeat(lattice.Vector{lattice.One}, n)) {
		return nil
	}
	bounds := lattice.Transpose(n, append([]lattice.Vector{negated}, gradings...))
	// The least entry, a last unknown, is made as large as it can be.
	least := lattice.Unit(2+len(gradings), 1+len(gradings))
	above := lattice.Each(bounds, func(v lattice.Vector) lattice.Vector { return append(slices.Clip(v), lattice.One.Neg()) })
	point, outcome := polyhedra.Maximize(tk, least[1:], append(above, least))
	if outcome == polyhedra.Infeasible {
		return nil
	}
	return lattice.Apply(bounds, point).Primitive().Big()
}

// byWellOrder takes the initial forms of an ordinary Gröbner basis, whose elements are homogeneous for the grading.
// Degrevlex in the unknowns breaks the ties, so the forms are a basis for that.
func byWellOrder(tk *task.Task, q question) []poly.Q {
	weight := q.wellOrder(tk)
	order := groebner.Order{}.Then(weight).ThenDegree(1, q.UnknownVariables()...)
	for v := q.Vars() - 1; v > q.Bases() && q.Bases() > 0; v-- {
		order = order.ThenDegree(-1, v)
	}
	order = order.Following(weight)
	return groebner.OverRationals(tk, q.Generators, func(s *groebner.Session, polys []poly.P) []poly.P {
		return s.Interreduce(groebner.Order{}, formsOf(q, s.Basis(order, polys)))
	})
}

// maxCancellations bounds the steps of cancelled, which might go on for ever.
const maxCancellations = 16

// cancelled takes a multiple of one generator from another while that cancels its whole initial form, so that
// generators that nearly agree are told apart.
func (q question) cancelled(tk *task.Task) question {
	if !q.isRational() || len(q.Generators) > q.Unknowns {
		return q
	}
	q.Generators = poly.Each(q.Generators, poly.Collect)
	for steps := 0; steps < maxCancellations && q.cancelOne(tk); steps++ {
		q.Generators = slices.DeleteFunc(q.Generators, func(p poly.Q) bool { return p.Len() == 0 })
	}
	return q
}

func (q question) cancelOne(tk *task.Task) bool {
	bases := poly.Variables(0, q.Bases())
	forms := poly.Each(q.Generators, func(p poly.Q) poly.Q { return p.InitialForm(q.surrogate) })
	for i, f := range forms {
		for j, g := range forms {
			if i == j || g.Len() == 0 || f.Len() != g.Len() || !poly.Divides(g.Exp(0)[q.Bases():], f.Exp(0)[q.Bases():]) {
				continue
			}
			shift := slices.Clone(f.Exp(0))
			for v, x := range g.Exp(0) {
				shift[v] -= x
			}
			ratio := new(big.Rat).Quo(f.Coefs[0], g.Coefs[0])
			tk.Poll()
			if poly.Equal(f, poly.Scale(g.Shift(shift), ratio)) {
				q.Generators[i] = poly.Sum(q.Generators[i], poly.Scale(q.Generators[j].Shift(shift), ratio.Neg(ratio))).Strip(bases...)
				return true
			}
		}
	}
	return false
}
