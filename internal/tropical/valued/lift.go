package valued

// Lifting a tropical point, after Jensen, Markwig and Markwig, "An algorithm for lifting points in a tropical variety".
// Where the solutions over the point are infinitely many, unknowns that are independent in the initial ideal get values.

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/groebner"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/modular"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// Lift returns the solutions whose valuations are the point: all if they are finitely many, and otherwise one branch.
// The point has nil for a coordinate 0.
func Lift(tk *task.Task, q Question, point []*big.Rat) *Answer {
	q = q.withOnes(point).reduced(tk)
	q.Torus = true
	q.Generators = poly.Each(q.Generators, func(p poly.Q) poly.Q { return p.Strip(q.UnknownVariables()...) })
	a := liftPlan.Answer(tk, &lifting{q, sync.OnceValue(func() degeneration { return q.degenerate(tk.Part("initial ideal")) })})
	if a.Dimension == 0 && len(a.Branches) == 0 && a.Wild == 0 {
		a.Dimension = -1
	}
	return a.sorted().withZeros(point)
}

type lifting struct {
	Question
	initial func() degeneration
}

const (
	allSolutions = "all solutions"
	// checkWork is what the initial ideal may cost where only a check needs it.
	checkWork = 20e6
)

var liftPlan = route.Plan[*lifting, *Answer]{
	Name: "lift over other fields",
	Routes: []route.Route[*lifting, *Answer]{
		{Name: allSolutions, Run: liftFromAll},
		{Name: "isolated solutions", When: inDimension(false), Run: func(tk *task.Task, l *lifting) *Answer {
			if l.initial().dimension < 0 {
				return &Answer{Dimension: -1}
			}
			return l.countWild(l.isolatedOver(tk))
		}},
		{Name: "slice", When: inDimension(true), Run: liftOnSlice},
	},
	Checks: []route.Check[*lifting, *Answer]{
		{Name: "degree", Confirm: func(_ *task.Task, _ *lifting, _ string, a *Answer) { a.requireDegree() }},
		{Name: "residuals", Confirm: func(tk *task.Task, l *lifting, _ string, a *Answer) { a.requireSolutions(tk, l.Question) }},
		{Name: "size of the initial ideal", Confirm: fillsInitialIdeal},
	},
}

func inDimension(positive bool) func(*task.Task, *lifting) route.Choice {
	return func(_ *task.Task, l *lifting) route.Choice {
		if positive != (l.initial().dimension > 0) {
			return route.Skip("the initial ideal has another dimension")
		}
		return route.Now("the initial ideal has its dimension")
	}
}

func liftFromAll(tk *task.Task, l *lifting) *Answer {
	q := l.Question
	if len(q.Generators) < q.Unknowns {
		task.Leave(task.NotApplicable, "the equations are too few")
	}
	a := q.finite(tk)
	if a.Dimension > 0 && q.Adic == 0 {
		q.Generators = q.global().onTorus(tk, q.Ideal)
		a = q.finite(tk)
	}
	if a.Dimension > 0 {
		task.Leave(task.NotApplicable, "they are infinitely many")
	}
	return l.countWild(a)
}

// isolatedOver returns the isolated solutions over the point, whatever components lie elsewhere.
func (q Question) isolatedOver(tk *task.Task) *Answer {
	g := q.global()
	if q.partial = true; q.Adic != 0 {
		return g.solve(tk, q, 0)
	}
	a := q.finite(tk)
	if a.Dimension > 0 {
		q.Generators = g.onTorus(tk, q.Ideal)
		q.Generators = g.isolated(tk, q.Ideal)
		a = q.finite(tk)
	}
	return a
}

func (a *Answer) listed() (solutions int64) {
	for _, b := range a.Branches {
		solutions += b.Solutions * b.Multiplicity
	}
	return solutions
}

// countWild keeps those wild solutions that lie over the point: all that the initial ideal has beside the branches.
func (l *lifting) countWild(a *Answer) *Answer {
	if a.Wild > 0 {
		over := l.initial().degree - a.listed()
		if over < 0 || over > a.Wild {
			task.Leave(task.Contradicted, "the initial ideal has %d solutions beside the branches, and %d are wild", over, a.Wild)
		}
		a.Wild = over
	}
	return a
}

func fillsInitialIdeal(tk *task.Task, l *lifting, name string, a *Answer) {
	var initial degeneration
	switch {
	case a.Dimension > 0 || a.Wild > 0 || a.Dimension < 0 && name != allSolutions:
		task.Leave(task.NotApplicable, "the answer rests on it")
	case name == allSolutions:
		tk.Within(checkWork, func(tk *task.Task) { initial = l.degenerate(tk) })
	default:
		initial = l.initial()
	}
	if initial.dimension > 0 || initial.degree != a.listed() {
		task.Leave(task.Contradicted, "%d solutions lie over the point, and the initial ideal has the dimension %d and %d", a.listed(), initial.dimension, initial.degree)
	}
}

// maxSlices bounds the slices that are tried. Of those that have a solution, drawsForSimple may have only multiple ones.
const maxSlices, drawsForSimple = 24, 3

func liftOnSlice(tk *task.Task, l *lifting) *Answer {
	var best *Answer
	choices, found, wild := tk.Choices("slice"), 0, false
	bySize := func(b, c Branch) int {
		return cmp.Or(cmp.Compare(b.Multiplicity, c.Multiplicity), cmp.Compare(b.Solutions, c.Solutions))
	}
	for draw := 0; draw < maxSlices && found < drawsForSimple && (best == nil || best.Branches[0].Multiplicity > 1); draw++ {
		a := l.slice(tk, l.initial().independent(tk, l.Unknowns, choices, draw), choices, draw).isolatedOver(tk)
		if wild = wild || a.Wild > 0; len(a.Branches) > 0 {
			a.Branches, found = []Branch{slices.MinFunc(a.Branches, bySize)}, found+1
			if best == nil || bySize(a.Branches[0], best.Branches[0]) < 0 {
				best = a
			}
		}
	}
	switch {
	case best == nil && wild:
		task.GiveUp("the point is in the tropical variety, but on %d slices through it no solution is a Puiseux series: their ramification is wild", maxSlices)
	case best == nil:
		task.Leave(task.Unlucky, "%d slices had no solution over the point", maxSlices)
	}
	best.Dimension, best.Wild = l.initial().dimension, 0
	return best
}

// independent returns as many unknowns as the dimension that are so in the initial ideal. Later draws vary them.
func (d degeneration) independent(tk *task.Task, unknowns int, choices *rand.Rand, draw int) []int {
	if draw%2 == 0 {
		return ideal.Independent(tk, unknowns, d.basis)
	}
	turned := choices.Perm(unknowns)
	if turn := draw / 2; turn < min(unknowns, 3) {
		turned = append(poly.Variables(turn, unknowns), poly.Variables(0, turn)...)
	}
	order := ideal.Eliminating(turned[d.dimension:])
	return ideal.Independent(tk, unknowns, ideal.Reorder(groebner.NewSession(tk, modular.NewField(tk, d.prime)), d.basis, order))
}
