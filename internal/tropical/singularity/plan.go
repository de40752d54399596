package singularity

import (
	"slices"

	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

// At returns the germ of a curve at a point over the curve's field. It fails with an *UnfitError where there is none.
func At(tk *task.Task, curve domain.Ideal, point Point) *Germ {
	local := point.centre(tk, curve)
	if !vanishes(local.Generators, curve.Unknowns) {
		unfit("the point is not on the curve")
	}
	q := newQuestion(tk, curve, point)
	q.local = func(*task.Task) domain.Ideal { return local }
	return plan.Answer(tk, q)
}

type question struct {
	field *numberfield.Field
	local func(*task.Task) domain.Ideal // with the point at the origin
	// mayOmit allows an answer without parametrisations.
	mayOmit bool
	// Modulo a prime: the intersection with a general hyperplane and, for one equation in the plane, the Milnor number.
	section, milnor int64
	isPlane         bool
}

func newQuestion(tk *task.Task, curve domain.Ideal, point Point) *question {
	n := curve.Unknowns
	q := &question{field: point.Field, local: func(tk *task.Task) domain.Ideal { return point.centre(tk, curve) }}
	if n < 2 {
		unfit("a curve needs two unknowns or more")
	}
	f, local := point.centreModulo(tk, curve)
	if q.isPlane = n == 2 && len(local) == 1; q.isPlane {
		q.section, q.milnor = order(local[0]), milnor(tk, f, local[0])
	} else {
		q.section = length(tk, f, n, append(local, hyperplane(f, n)))
	}
	switch {
	case q.milnor == infinite:
		unfit("the curve is not reduced: a repeated factor passes through the point")
	case q.section == infinite:
		unfit("the zeros have dimension 2 or more at the point, so they are no curve there")
	}
	return q
}

const byNumbers = "Milnor number and multiplicity"

var plan = route.Plan[*question, *Germ]{
	Name: "singularity",
	Routes: []route.Route[*question, *Germ]{
		{Name: byNumbers, When: whenNumbersDecide, Run: ofNumbers},
		{Name: "Newton polygons", When: whenPlane, Run: inPlane},
		{Name: "normalisation", Run: inSpace},
	},
	Checks: []route.Check[*question, *Germ]{
		{Name: "hyperplane section", Confirm: func(_ *task.Task, q *question, route string, g *Germ) {
			compare("multiplicity", route != byNumbers, g.Multiplicity(), q.section)
		}},
		{Name: "Jacobian ideal", Confirm: func(_ *task.Task, q *question, route string, g *Germ) {
			compare("Milnor number", route != byNumbers && q.isPlane, g.Milnor(), q.milnor)
		}},
	},
}

func compare(what string, isIndependent bool, found, modular int64) {
	if !isIndependent {
		task.Leave(task.NotApplicable, "there is no second way to the %s", what)
	}
	if found != modular {
		task.Leave(task.Contradicted, "the %s is %d by the branches, and %d modulo a prime", what, found, modular)
	}
}

func whenPlane(_ *task.Task, q *question) route.Choice {
	if q.isPlane {
		return route.Now("the curve is one equation in the plane")
	}
	return route.Skip("the curve is not one equation in the plane")
}

func whenNumbersDecide(_ *task.Task, q *question) route.Choice {
	if m := q.section; q.mayOmit && q.isPlane && (m == 2 || q.milnor == (m-1)*(m-1)) {
		return route.Now("a double or an ordinary point lies over a large field")
	}
	return route.Skip("parametrisations are wanted or needed")
}

// ofNumbers knows the double points A_μ, and the points with distinct tangents.
func ofNumbers(_ *task.Task, q *question) *Germ {
	g, contact := &Germ{Branches: slices.Repeat([]Branch{planeBranch([]int64{1}, nil)}, int(q.section))}, int64(1)
	switch {
	case q.section == 2 && q.milnor%2 == 0:
		g.Branches = []Branch{planeBranch([]int64{2, q.milnor + 1}, nil)}
	case q.section == 2:
		contact = (q.milnor + 1) / 2
	}
	g.intersect(func(int, int) int64 { return contact })
	return g.addUpDelta()
}
