package singularity

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/puiseux"
)

// A plane curve's invariants are read off the tree of the steps of Newton's polygon, which is its Eggers–Wall tree with
// conjugate parts folded together: Wall, "Singular points of plane curves", chapter 4. No root is ever computed.

// leaf is one analytic branch in that tree.
type leaf struct {
	steps []*puiseux.Step
	// roots says which root of its factor each step takes.
	roots []int
	// vertical marks the branch x = 0, which has no place in the tree.
	vertical bool
}

func (l leaf) ramification() int64 {
	if len(l.steps) == 0 {
		return 1
	}
	return l.steps[len(l.steps)-1].Ramification
}

func inPlane(tk *task.Task, q *question) *Germ {
	f, g := q.local(tk).Generators[0], new(Germ)
	var leaves []leaf
	for _, p := range puiseux.PlanePlaces(tk, q.field, f.Strip(0, 1)) {
		x := Series{Exponents: []int64{p.Ramification}, Coefficients: []numberfield.Element{p.Lambda}}
		parametrisation := &Parametrisation{p.Field, p.Ground, []Series{x, {p.Exponents, p.Coefficients, p.End}}}
		for _, l := range leavesOf(p.Last) {
			leaves, g.Branches = append(leaves, l), append(g.Branches, planeBranch(l.semigroup(), parametrisation))
		}
	}
	for v := range 2 {
		if low, _ := f.Range(v); low > 0 {
			axis := &Parametrisation{q.field, q.field.Generator(), make([]Series, 2)}
			axis.Coordinates[1-v] = Series{Exponents: []int64{1}, Coefficients: []numberfield.Element{numberfield.Integer(1)}}
			leaves, g.Branches = append(leaves, leaf{vertical: v == 0}), append(g.Branches, planeBranch([]int64{1}, axis))
		}
	}
	g.intersect(func(i, j int) int64 { return intersection(leaves[i], leaves[j]) })
	return g.addUpDelta()
}

// leavesOf unfolds the conjugates of a place.
func leavesOf(last *puiseux.Step) []leaf {
	var steps []*puiseux.Step
	count := 1
	for s := last; s != nil; s = s.Before {
		steps, count = append(steps, s), count*s.Conjugates
	}
	slices.Reverse(steps)
	leaves := make([]leaf, count)
	for n := range leaves {
		leaves[n] = leaf{steps: steps, roots: make([]int, len(steps))}
		rest := n
		for i, s := range slices.Backward(steps) {
			leaves[n].roots[i], rest = rest%s.Conjugates, rest/s.Conjugates
		}
	}
	return leaves
}

// semigroup follows Zariski's recursion, which holds also where x = 0 is tangent to the branch. The order of x is then
// not the least generator, and may be none.
func (l leaf) semigroup() []int64 {
	e := l.ramification()
	generators := []int64{e}
	var carried, exponent int64
	before := int64(1)
	for _, s := range l.steps {
		if s.Ramification > before {
			next := s.Exponent * (e / s.Ramification)
			generators = append(generators, carried+next-exponent)
			carried, exponent, before = generators[len(generators)-1]*(s.Ramification/before), next, s.Ramification
		}
	}
	if len(generators) > 1 && e%generators[1] == 0 {
		generators = generators[1:]
	}
	slices.Sort(generators)
	return generators
}

// intersection adds up the orders of contact of one series of a with each of b's: Halphen's formula.
func intersection(a, b leaf) int64 {
	switch {
	case a.vertical:
		return b.ramification()
	case b.vertical:
		return a.ramification()
	}
	// That many of b's series agree with the one of a so far.
	agreeing, sum := b.ramification(), new(big.Rat)
	part := func(count int64, s *puiseux.Step) {
		sum.Add(sum, new(big.Rat).Mul(big.NewRat(count, 1), exponentOf(s)))
	}
	i := 0
	for ; i < min(len(a.steps), len(b.steps)) && a.steps[i] == b.steps[i] && a.roots[i] == b.roots[i]; i++ {
		left := b.ramification() / b.steps[i].Ramification
		part(agreeing-left, b.steps[i])
		agreeing = left
	}
	next := slices.Concat(a.steps[i:min(i+1, len(a.steps))], b.steps[i:min(i+1, len(b.steps))])
	part(agreeing, slices.MinFunc(next, func(s, u *puiseux.Step) int { return exponentOf(s).Cmp(exponentOf(u)) }))
	return sum.Mul(sum, big.NewRat(a.ramification(), 1)).Num().Int64()
}

func exponentOf(s *puiseux.Step) *big.Rat { return big.NewRat(s.Exponent, s.Ramification) }
