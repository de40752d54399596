package puiseux

// The ways to lift a point, from the cheapest, and their checks.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

const byAllSolutions = "all solutions"

var liftPlan = route.Plan[*lifting, separated]{
	Name: "lift",
	Routes: []route.Route[*lifting, separated]{
		{Name: "simple initial roots", When: whenSimpleRoots, Run: liftSimple},
		{Name: byAllSolutions, When: whenAllSolutions, Run: liftFromAll},
		{Name: "standard basis", When: whenStandardBasis, Run: liftSimple},
		{Name: "slice", When: whenSlice, Run: liftOnSlice},
		{Name: "isolated solutions", When: whenIsolated, Run: func(tk *task.Task, l *lifting) separated { return l.on(tk).isolated() }},
	},
	Checks: []route.Check[*lifting, separated]{
		{Name: "size of the initial ideal", Confirm: confirmSize},
		{Name: "valuations", Confirm: confirmPoint},
	},
}

func whenSimpleRoots(_ *task.Task, l *lifting) route.Choice {
	switch {
	case !l.formsSuffice() || l.forms.dimension > 0:
		return route.Skip("the initial forms are not a finite complete intersection")
	case l.sparse && l.forms.dimension == 0:
		return route.Skip("the series are sparse")
	}
	return route.Now("it costs one fibre")
}

func whenAllSolutions(_ *task.Task, l *lifting) route.Choice {
	if len(l.system.Generators) < l.system.Unknowns || l.forms.dimension < 0 {
		return route.Skip("the equations are too few, or their initial forms have no root")
	}
	return route.Now("it needs no standard basis")
}

func whenStandardBasis(_ *task.Task, l *lifting) route.Choice {
	if l.formsSuffice() && (!l.sparse || l.forms.dimension != 0) {
		return route.Skip("the equations are one already")
	}
	return route.Now("the routes that follow need it too")
}

func whenSlice(_ *task.Task, l *lifting) route.Choice {
	if l.standard().dimension <= 0 {
		return route.Skip("the solutions over the point are finitely many")
	}
	return route.Now("the solutions over the point are infinitely many")
}

func whenIsolated(_ *task.Task, l *lifting) route.Choice {
	if l.standard().dimension != 0 || l.isFinite() {
		return route.Skip("no isolated solution lies beside a larger component")
	}
	return route.Now("larger components lie elsewhere")
}

// confirmSize compares the dimension and the count with those of the initial ideal modulo a prime. Without a standard
// basis, the equations' initial forms may still bound the count.
func confirmSize(tk *task.Task, l *lifting, route string, s separated) {
	count := big.NewInt(s.count())
	if route == byAllSolutions && !l.formsSuffice() {
		if l.forms.dimension > 0 {
			task.Leave(task.NotApplicable, "the initial ideal is not known")
		}
		if count.Cmp(l.forms.degree) > 0 {
			task.Leave(task.Contradicted, "%v solutions lie over %v roots of the initial forms", count, l.forms.degree)
		}
		return
	}
	known := l.standard()
	if known.dimension < 0 {
		known = l.degenerate(tk, known.basis) // the route has taken the first prime's word
	}
	if s.dimension != known.dimension || s.dimension == 0 && count.Cmp(known.degree) != 0 {
		task.Leave(task.Contradicted, "%v solutions in dimension %d were found, and it has dimension %d and degree %v",
			count, s.dimension, known.dimension, known.degree)
	}
}

// confirmPoint compares the valuations with the point as it was asked for, whatever a slice has made of it.
func confirmPoint(_ *task.Task, l *lifting, _ string, s separated) {
	if len(s.wanted) == 0 {
		task.Leave(task.NotApplicable, "there is no branch")
	}
	for _, p := range s.wanted {
		if compareRats(scaled(slices.Concat(p.valuations...), l.system.Roots[0]), l.point) != 0 {
			task.Leave(task.Contradicted, "a branch does not lie over the point")
		}
	}
}
