package puiseux

// The ways to separate a system's solutions, and the thresholds that choose among them. The benchmarks in plan_test.go
// run the routes on either side of each.

import (
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// A system in one base variable is lacunary, and gets sparse series, if its degree in that is at least so many times
	// its terms: BenchmarkDenseAgainstSparse.
	lacunaryDegree = 200
	// longGap is the power of t after an equation's initial form from which its series are sparse, in the same benchmark.
	longGap = 12
	// eliminationWork is about what a sparse elimination of some ten solutions costs in BenchmarkCellsAgainstElimination.
	eliminationWork = 40e6
	// fibreWork times the cube of the solutions is the least that it costs there in several base variables.
	fibreWork = 30e3
)

// The routes that the checks ask for by name.
const (
	byElimination       = "elimination"
	bySparseElimination = "sparse elimination"
	byPolygons          = "Newton polygons"
	bySparsePolygons    = "sparse Newton polygons"
)

var expansionPlan = route.Plan[*question, separated]{
	Name: "puiseux",
	Routes: []route.Route[*question, separated]{
		{Name: byPolygons, When: dense(ifHypersurface), Run: func(tk *task.Task, q *question) separated {
			return q.on(tk).separate(hypersurfaceGerms(tk, q.system.Generators[0]))
		}},
		{Name: bySparsePolygons, When: sparse(ifHypersurface), Run: func(tk *task.Task, q *question) separated {
			return q.on(tk).separateSparse(sparseHypersurfaceGerms(tk, q.system.direction(), q.system.Generators[0]))
		}},
		{Name: "generic fibre", When: unlessHypersurface, Run: notFinite},
		{Name: "Newton polygons over the field", When: dense(whenOverField), Run: func(tk *task.Task, q *question) separated {
			return q.on(tk).separateRelative(relativeGerms(tk, numberfield.New(tk, q.ground), q.fibre().equations[0]))
		}},
		{Name: "simple roots at the centre", When: dense(ifSquare), Run: func(tk *task.Task, q *question) separated {
			return q.on(tk).separate(q.system.centralGerms(tk, q.fibre(), true))
		}},
		{Name: "mixed cells", When: dense(whenCells), Run: fromCells},
		{Name: "simple zeros at the centre", When: dense(ifSquare), Run: func(tk *task.Task, q *question) separated {
			return q.on(tk).separate(q.system.centralGerms(tk, q.fibre(), false))
		}},
		{Name: byElimination, When: dense(unlessHypersurface), Run: func(tk *task.Task, q *question) separated {
			e := q.on(tk)
			return e.separate(eliminantGerms(e.tk, q.system.Unknowns, q.fibre().equations))
		}},
		{Name: bySparseElimination, When: sparse(whenSparseElimination), Run: func(tk *task.Task, q *question) separated {
			e := q.on(tk)
			return e.separateSparse(sparseEliminantGerms(e.tk, q.system.direction(), q.system.Unknowns, q.fibre().equations))
		}},
		{Name: "sparse mixed cells", When: sparse(whenCells), Run: fromCells},
	},
	Checks: []route.Check[*question, separated]{
		{Name: "degree", Confirm: confirmDegree},
		{Name: "valuations", Confirm: confirmValuations},
	},
}

func isLacunary(equations []poly.Q) bool {
	var degree, terms int
	for _, p := range equations {
		degree, terms = max(degree, p.DegreeIn(0)), terms+p.Len()
	}
	return degree >= lacunaryDegree*max(terms, 5)
}

// condition says when a route is run.
type condition = func(*task.Task, *question) route.Choice

func dense(when condition) condition {
	return func(tk *task.Task, q *question) route.Choice {
		if q.sparse {
			return route.Skip("the series are sparse")
		}
		return when(tk, q)
	}
}

func sparse(when condition) condition {
	return func(tk *task.Task, q *question) route.Choice {
		if !q.sparse {
			return route.Skip("the series are dense")
		}
		return when(tk, q)
	}
}

func ifHypersurface(_ *task.Task, q *question) route.Choice {
	if !q.hypersurface {
		return route.Skip("the system is not one reduced equation in one unknown")
	}
	return route.Now("the equation is its own eliminant")
}

func unlessHypersurface(_ *task.Task, q *question) route.Choice {
	if q.hypersurface {
		return route.Skip("the equation is its own eliminant")
	}
	return route.Now("it applies to any system")
}

// whenOverField leaves quadratic fields to the other routes, which find tidier generators.
func whenOverField(_ *task.Task, q *question) route.Choice {
	if s := q.system; !s.OverField || q.ground.Degree() < 3 || s.Unknowns != 2 || len(q.fibre().equations) != 2 || s.Roots[0] > 1 {
		return route.Skip("the system is not one equation over a field of degree 3 or more")
	}
	return route.Now("it needs no primitive element")
}

func (q *question) isSquare() bool {
	return !q.hypersurface && len(q.system.Generators) == q.system.Unknowns
}

func ifSquare(_ *task.Task, q *question) route.Choice {
	if !q.isSquare() {
		return route.Skip("the system is not square")
	}
	return route.Now("it costs one fibre")
}

// whenCells lets sparse series take turns with elimination. From mixed cells an unknown whose gap comes of cancelling
// pays for another's many terms; after elimination each goes alone. No estimate foresees such gaps.
func whenCells(_ *task.Task, q *question) route.Choice {
	switch {
	case !q.isSquare():
		return route.Skip("the system is not square")
	case q.sparse:
		return route.InTurns(0, "its cost depends on the series' gaps")
	}
	return route.Now("it needs no elimination")
}

func fromCells(tk *task.Task, q *question) separated {
	return q.on(tk).separateStarts(q.system.startingSets(tk, q.fibre()), q.sparse)
}

func whenSparseElimination(tk *task.Task, q *question) route.Choice {
	switch {
	case q.hypersurface:
		return unlessHypersurface(tk, q)
	case q.system.Bases() > 1:
		degree := min(q.fibre().degree.Int64(), ideal.MaxPoints)
		return route.InTurns(min(fibreWork*degree*degree*degree, eliminationWork), "its cones are tighter, and its cost depends on the eliminant's terms")
	}
	return route.InTurns(eliminationWork, "its cost depends on the eliminant's terms")
}

// notFinite answers for a system with no solution, or with infinitely many.
func notFinite(tk *task.Task, q *question) separated {
	f := q.fibre()
	if f.dimension == 0 {
		task.Leave(task.NotApplicable, "there are %v solutions to find", f.degree)
	}
	tk.ConfirmedBy("second prime") // two fibres have agreed
	return separated{dimension: f.dimension}
}
