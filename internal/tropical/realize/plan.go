package realize

import (
	"sync"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/curve"
)

// Question asks which fibres of a family are curves with at least the rays and multiplicities, or with exactly those.
// Without rays it asks for every kind of fibre.
type Question struct {
	domain.Ideal
	Rays    []curve.Ray
	Exactly bool

	lock  sync.Mutex
	known Answer
}

// Answer is what is known of a question.
type Answer struct {
	// Set has the fibres with the rays, or if none was asked for, all that are curves. It is nil until its closure is known.
	Set *Set
	// Kinds part the parameters, if no ray was asked for. Until all are known they have no sets.
	Kinds []DescribedKind
}

// DescribedKind is a kind of fibre with its set.
type DescribedKind struct {
	curve.Curve
	Set *Set
}

var plan = route.Plan[*Question, Answer]{
	Name: "realize",
	Routes: []route.Route[*Question, Answer]{
		{Name: "census of generic fibres", When: whenNoRays, Run: byCensus},
		{Name: "no such curve", When: whenImpossible, Run: byImpossibility},
		{Name: "generic fibres", Run: byGenericFibres},
	},
	Checks: []route.Check[*Question, Answer]{
		{Name: "witnesses", Confirm: confirmWitnesses},
		{Name: "sample fibres", Confirm: confirmSamples},
	},
}

// Ask follows the plan. Known has the answer.
func (q *Question) Ask(tk *task.Task) { q.show(plan.Answer(tk, q)) }

// Known returns as much of the answer as has been found. It may be called while Ask runs.
func (q *Question) Known() Answer {
	q.lock.Lock()
	defer q.lock.Unlock()
	return q.known
}

func (q *Question) show(a Answer) {
	q.lock.Lock()
	defer q.lock.Unlock()
	q.known = a
}

func whenNoRays(_ *task.Task, q *Question) route.Choice {
	if len(q.Rays) > 0 {
		return route.Skip("rays are asked for")
	}
	return route.Now("no ray is asked for")
}

func whenImpossible(tk *task.Task, q *Question) route.Choice {
	switch {
	case len(q.Rays) == 0:
		return route.Skip("no ray is asked for")
	case q.Exactly && !curve.Balanced(q.Rays):
		return route.Now("the rays do not balance")
	case NewFamily(tk, q.Ideal).neverCurve():
		return route.Now("there are too few equations for a curve")
	}
	return route.Skip("such a curve may exist")
}

func byImpossibility(tk *task.Task, q *Question) Answer {
	return Answer{Set: NewFamily(tk, q.Ideal).describe(Locus{})}
}

func byGenericFibres(tk *task.Task, q *Question) Answer {
	if len(q.Rays) == 0 {
		task.Leave(task.NotApplicable, "no ray is asked for")
	}
	family := NewFamily(tk, q.Ideal)
	var set *Set
	locus := family.Realize(q.Rays, q.Exactly, func(locus Locus) {
		if set == nil {
			set = family.describe(Locus{Components: locus.Components})
		}
		set = family.extend(*set, locus.Pieces[len(set.Pieces):])
		q.show(Answer{Set: set})
	})
	return Answer{Set: family.withWitnesses(*set, locus.Pieces)}
}

func byCensus(tk *task.Task, q *Question) Answer {
	family := NewFamily(tk, q.Ideal)
	var met []DescribedKind
	kinds, curves := family.Census(func(kind Kind) {
		met = append(met, DescribedKind{Curve: kind.Curve})
		q.show(Answer{Kinds: met})
	})
	described := make([]DescribedKind, len(kinds))
	tk.Parallel(len(kinds), func(i int) {
		described[i] = DescribedKind{kinds[i].Curve, family.describe(kinds[i].Locus)}
		if kinds[i].Dimension == 1 {
			described[i].Set = family.withWitnesses(*described[i].Set, kinds[i].Pieces)
		}
	})
	return Answer{family.describe(curves), described}
}
