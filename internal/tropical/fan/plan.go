// Package fan computes the Gröbner fan of an ideal of polynomials and its universal basis, in the min convention: the
// leading terms have the least weight. The walk is that of a tropical variety, in package walk.
package fan

import (
	"math"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/orbit"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/symmetry"
	"github.com/tropos/tropos/internal/tropical/torus"
	"github.com/tropos/tropos/internal/tropical/walk"
)

// question is an ideal at one draw of the primes.
type question struct {
	basis      torus.Ideal // for degrevlex
	symmetries []symmetry.Symmetry
	found      *cells.Found
}

type answer struct {
	folded   *orbit.Complex
	supports [][]int32
}

func plan() *route.Plan[question, answer] {
	return &route.Plan[question, answer]{
		Name:   "fan",
		Routes: []route.Route[question, answer]{{Name: "walk", Run: byWalk}},
		Checks: []route.Check[question, answer]{{Name: "random orders", Confirm: confirmOrders}},
	}
}

// Compute returns the fan, whose cones have no multiplicities, and the union of the reduced bases. The field is the
// rationals or a prime field. An ideal of the torus stands for the polynomials in it.
func Compute(tk *task.Task, exact domain.Ideal, inTorus bool, option symmetry.Option, found *cells.Found) (_ cells.Complex, universal []poly.Q) {
	if inTorus {
		exact.Generators = overField(tk, exact, ideal.Saturate(exact.UnknownVariables()))
	}
	var q question
	a := torus.AsWritten(tk, exact, func(tk *task.Task, generators torus.Ideal) answer {
		found.Clear()
		q = question{basis: generators.Apply(ideal.Degrevlex), found: found}
		symmetries := option.Signed(exact.Domain, generators, func() torus.Ideal { return q.basis })
		if option.Detect {
			symmetries = symmetry.Find(exact.Domain, generators, q.basis.Polys())
		}
		if q.symmetries = symmetries; len(symmetries) > 0 {
			torus.Agree(symmetry.HoldInRing(tk, exact, symmetries), "a symmetry")
			tk.ConfirmedBy("exact symmetries")
		}
		found.Under(func() []symmetry.Symmetry { return symmetries })
		if exact.Prime == 0 {
			tk.ConfirmedBy(torus.SecondPrime)
		}
		return plan().Answer(tk, q)
	})
	universal = circuits(tk, exact, a.supports)
	tk.ConfirmedBy("normal forms")
	listed := a.folded.Representatives
	if !found.ByOrbits {
		listed = a.folded.All(tk)
	}
	return cells.OfOrbits(tk, a.folded, listed, q.symmetries, found), universal
}

func byWalk(tk *task.Task, q question) answer {
	var permutations [][]int
	for _, s := range q.symmetries {
		permutations = append(permutations, s.Image)
	}
	w := walk.NewWhole(q.basis.On(tk)).New(permutations)
	group := cells.Group(tk, w.Representatives(0), q.symmetries)
	q.found.Offer(0, func(tk *task.Task, most int) *polyhedra.Fan {
		if q.found.ByOrbits {
			return w.Representatives(most)
		}
		return orbit.Unfold(tk, w.Representatives(most), group, most)
	})
	w.Run("")
	return answer{orbit.Fold(tk, w.Representatives(math.MaxInt), group), w.Supports(tk)}
}

// confirmOrders computes bases afresh for random term orders. Their cones must be among those found.
func confirmOrders(tk *task.Task, q question, _ string, a answer) {
	const orders, spread = 3, 1 << 10
	f, whole, rng := a.folded.Representatives, walk.NewWhole(q.basis.Last().On(tk)), tk.Choices("orders")
	points := map[string]bool{}
	for _, c := range f.Cells {
		points[lattice.Sum(f.Ambient, f.Generators(c.Rays)).Key()] = true
	}
	for range orders {
		weight := make(lattice.Vector, f.Ambient)
		for i := range weight {
			weight[i] = lattice.NewInt(-1 - rng.Int64N(spread))
		}
		if !points[a.folded.Group.Canonical(tk, lattice.Sum(f.Ambient, whole.ConeNear(weight).Rays)).Vector.Key()] {
			task.Leave(task.Contradicted, "the cone of the weight %v is missing", weight)
		}
	}
}
