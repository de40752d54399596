package curve

// The routes to a tropical curve, and its checks. docs/methods/curve.md has their mathematics, and plan_test.go a
// benchmark for each threshold.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/change"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// Lifting takes about the fourth power of the degree, and a homotopy the number of paths. So the paths win on a
	// large curve whose degree is near their number, which many unknowns make unlikely: BenchmarkDegenerateCurve.
	manyPaths   = 300
	fewUnknowns = 12
	// The fans are tried where they are small and lifting is long: BenchmarkGenericCurve.
	minStableDegree   = 64
	maxStableUnknowns = 8
	// minChangedDegree is the Bézout number from which other coordinates and factors are sought.
	minChangedDegree = 32
	// longWork is a second's.
	longWork = 1e9
)

const (
	initialIdeals = "initial ideals"
	lifting       = "lifting"
	sections      = "Gröbner bases of sections"
)

func plan() *route.Plan[*inquiry, Curve] {
	return &route.Plan[*inquiry, Curve]{
		Name: "curve",
		Routes: []route.Route[*inquiry, Curve]{
			{Name: "homotopy", When: whenHomotopy, Run: byHomotopy},
			exact("Newton polygon", whenOneEquation, (*inquiry).byOneEquation),
			exact("lattice", whenBinomials, (*inquiry).byLattice),
			exact("monomial coordinates", whenSimpler, (*inquiry).byChart),
			exact("factors", whenFactors, (*inquiry).byFactors),
			exact("polytopes", whenPolytopes, (*inquiry).byPolytopes),
			exact(initialIdeals, whenProposed, (*inquiry).byInitialIdeals),
			exact(lifting, whenLifting, (*inquiry).byLifting),
			exact(sections, whenSections, (*inquiry).bySections),
			{Name: "finer homotopy", When: whenFiner, Run: byFinerHomotopy},
		},
		Checks: []route.Check[*inquiry, Curve]{
			check("prevariety", confirmPrevariety),
			check("rays modulo a prime", confirmNumerical),
			check("hyperplane section", confirmSection),
			check("initial ideals", confirmMultiplicities),
			check("proof", confirmByProof),
		},
	}
}

// inquiry is a question on its way through the plan. Only one route or check changes it at a time.
type inquiry struct {
	system
	method Method
	prove  func(*task.Task, domain.Ideal, []Ray) string
	show   func(Answer)
	seeds  *task.Task // gives long routes their own random numbers, so that they can be resumed; or nil

	proposal  *Curve           // a numerical answer, if the exact routes run only to confirm that
	winner    Method           // of the answer that is being checked
	refuted   bool             // a check has contradicted a numerical answer
	answers   map[string]Curve // by the exact routes that have run
	pastLimit bool             // one of them has given up
	unproved  string

	genericDegree *int64 // once paths has found it
}

func newInquiry(tk *task.Task, ideal domain.Ideal, method Method) *inquiry {
	ideal = ideal.OverRationals()
	s := newSystem(tk, ideal.Unknowns, ideal.Generators)
	s.characteristic = ideal.Prime
	return &inquiry{system: s, method: method, show: func(Answer) {}, answers: map[string]Curve{}}
}

// unchecked follows the plan's routes, and notes nothing on tk.
func (q *inquiry) unchecked(tk *task.Task) Curve {
	p := planFor(q)
	p.Checks = nil
	return p.Answer(tk.Part("curve"), q)
}

// seeded returns the task for a route that saves its work.
func (q *inquiry) seeded(tk *task.Task, purpose string) *task.Task {
	if q.seeds == nil {
		return tk
	}
	return tk.Seeded(q.seeds.Choices(purpose).Uint64())
}

// exact makes the row of an exact route. One that has run as a check is not run again; and if it found no curve, that
// is the answer by any method.
func exact(name string, when func(*task.Task, *inquiry) route.Choice, run func(*inquiry, *task.Task) Curve) route.Route[*inquiry, Curve] {
	return route.Route[*inquiry, Curve]{
		Name: name,
		When: func(tk *task.Task, q *inquiry) route.Choice {
			switch found, known := q.answers[name]; {
			case q.method == Numeric && (!known || found.Dimension == 1):
				return route.Skip("the numerical method is asked for")
			case !known && q.pastLimit && q.basisWork() > longWork:
				return route.Skip("the curve is past the exact method's limits")
			case known:
				return route.Now("it has run as a check")
			}
			return when(tk, q)
		},
		Run: func(tk *task.Task, q *inquiry) Curve {
			q.show(Answer{Method: Exact})
			found, known := q.answers[name]
			if !known {
				found = q.noteLimit(tk, run)
			}
			q.winner = Exact
			// What is said of one proposal says nothing of the next.
			if name != initialIdeals || found.Dimension != 1 {
				q.answers[name] = found
			}
			return found
		},
	}
}

// noteLimit runs an exact route. One that passes a limit spares the others a long way to the same end.
func (q *inquiry) noteLimit(tk *task.Task, run func(*inquiry, *task.Task) Curve) (found Curve) {
	if gaveUp := tk.Try(func() { found = run(q, tk) }); gaveUp != nil {
		q.pastLimit = q.pastLimit || gaveUp.Outcome == task.PastLimit
		task.Fail(gaveUp)
	}
	return found
}

// check makes the row of a check. Rays that it contradicts are no longer shown.
func check(name string, confirm func(tk *task.Task, q *inquiry, route string, found Curve)) route.Check[*inquiry, Curve] {
	return route.Check[*inquiry, Curve]{Name: name, Confirm: func(tk *task.Task, q *inquiry, route string, found Curve) {
		gaveUp := tk.Try(func() { confirm(tk, q, route, found) })
		if gaveUp == nil {
			return
		}
		if gaveUp.Outcome == task.Contradicted {
			q.refuted = q.refuted || q.winner == Numeric
			delete(q.answers, route)
			q.show(Answer{Method: q.winner})
		}
		task.Fail(gaveUp)
	}}
}

// pathsMayWin reports whether a homotopy is worth a turn beside the exact routes.
func (q *inquiry) pathsMayWin(tk *task.Task) bool {
	return q.method != Exact && q.unknowns > 2 && q.unknowns <= fewUnknowns && !slices.ContainsFunc(q.equations, lowers) && q.paths(tk) >= manyPaths
}

func whenHomotopy(tk *task.Task, q *inquiry) route.Choice {
	switch {
	case q.method == Exact:
		return route.Skip("the exact method is asked for")
	case q.method == Numeric:
		return route.Now("it is asked for")
	case q.pathsMayWin(tk):
		return route.InTurns(0, "the degree is high")
	}
	return route.Last("the exact routes are likely to be faster")
}

func byHomotopy(tk *task.Task, q *inquiry) Curve { return q.follow(q.seeded(tk, "numeric"), 0) }

func whenFiner(_ *task.Task, q *inquiry) route.Choice {
	if q.method == Exact {
		return route.Skip("the exact method is asked for")
	}
	return route.Last("high accuracy is slow")
}

// byFinerHomotopy looks for turns of the tentacles that were too faint at first.
func byFinerHomotopy(tk *task.Task, q *inquiry) Curve {
	onlyIf(q.refuted, "no numerical answer has been contradicted")
	return q.follow(q.seeded(tk, "finer"), 2)
}

func (q *inquiry) follow(tk *task.Task, doublings int) Curve {
	q.show(Answer{Method: Numeric})
	found := q.on(tk).irredundant().byPaths(doublings, func(part Curve) { q.show(Answer{Curve: part, Method: Numeric}) })
	q.winner = Numeric
	return found
}

func whenOneEquation(_ *task.Task, q *inquiry) route.Choice {
	if q.hasMonomial() || len(q.equations) == 1 || len(q.equations) == 0 && q.unknowns != 1 {
		return route.Now("one equation decides")
	}
	return route.Skip("no one equation decides")
}

func whenBinomials(_ *task.Task, q *inquiry) route.Choice {
	for _, f := range q.equations {
		if f.Len() != 2 {
			return route.Skip("an equation is no binomial")
		}
	}
	return route.Now("all equations are binomials")
}

// mayChange reports whether lifting may take longer than looking for a simpler input.
func (q *inquiry) mayChange() bool {
	return q.unknowns <= maxStableUnknowns && change.Bezout(q.ideal()).Cmp(big.NewInt(minChangedDegree)) >= 0
}

func whenSimpler(tk *task.Task, q *inquiry) route.Choice {
	if q.mayChange() {
		bezout := change.Bezout(change.OnTorus(tk, q.ideal()).Ideal)
		if bezout.Lsh(bezout, 1).Cmp(change.Bezout(q.ideal())) <= 0 {
			return route.Now("they lower the degrees")
		}
	}
	return route.Skip("the degrees are low, or would stay")
}

func whenFactors(_ *task.Task, q *inquiry) route.Choice {
	if !q.mayChange() || len(q.equations) != q.unknowns-1 {
		return route.Skip("it is no complete intersection of high degree in few unknowns")
	}
	return route.Now("an equation may factor")
}

func whenPolytopes(tk *task.Task, q *inquiry) route.Choice {
	if q.unknowns > maxStableUnknowns || q.paths(tk) < minStableDegree {
		return route.Skip("it is no complete intersection of high degree in few unknowns")
	}
	return route.Now("the degree is high")
}

func whenProposed(_ *task.Task, q *inquiry) route.Choice {
	if q.proposal == nil {
		return route.Skip("no rays are proposed")
	}
	return route.InTurns(q.basisWork(), "rays are proposed")
}

func whenLifting(tk *task.Task, q *inquiry) route.Choice {
	switch {
	case q.proposal != nil:
		return route.InTurns(q.liftingWork(Degree(q.proposal.Rays)), "the initial ideals may be faster")
	case q.pathsMayWin(tk):
		return route.InTurns(q.liftingWork(q.paths(tk)), "a homotopy may be faster")
	case q.on(tk).surplus() > 0:
		return route.InTurns(0, "there are more equations than a curve needs")
	}
	return route.Now("there are no more equations than a curve needs")
}

func whenSections(tk *task.Task, q *inquiry) route.Choice {
	switch surplus := q.on(tk).surplus(); {
	case surplus > 1:
		return route.InTurns(0, "the first few equations may cut out far more than the curve")
	case surplus == 1:
		return route.InTurns(q.basisWork(), "there is an equation more than a curve needs")
	case q.proposal != nil || q.pathsMayWin(tk):
		return route.Last("lifting is faster")
	}
	return route.Now("lifting has left")
}
