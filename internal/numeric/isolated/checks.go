package isolated

import (
	"math"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/numeric/atpoint"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// censusShare is how much more work the paths get than a census that they may not need.
	censusShare = 24
	// freeWork is what any answer may spend on a census.
	freeWork = 5e5
	// workPerPath is what each path adds to that, in a check.
	workPerPath = 5000
)

// pacedCensus is the one census that routes and checks share. Whoever wants it takes it further.
type pacedCensus struct {
	turns  *task.Turns
	budget int64
	ended  bool
	err    error
	result *ideal.Census
}

func newPacedCensus(tk *task.Task, p Problem) *pacedCensus {
	c := new(pacedCensus)
	c.turns = tk.InTurns("census", func(tk *task.Task) { c.result = ideal.TakeCensus(tk, p.Unknowns, p.Equations, p.Torus) })
	return c
}

// within returns the census if it takes no more than a budget of work in all, or has been finished before.
func (c *pacedCensus) within(budget int64) *ideal.Census {
	if !c.ended && budget > c.budget {
		c.budget = budget
		c.ended, c.err = c.turns.Take(budget)
	}
	if c.err != nil {
		task.Fail(c.err)
	}
	if !c.ended {
		return nil
	}
	return c.result
}

func (c *pacedCensus) finish() *ideal.Census { return c.within(math.MaxInt64) }

// confirmCount compares the paths' ends with the census. The root bound needs none, so there it must be cheap.
func confirmCount(tk *task.Task, s *search, route string, a Answer) {
	if route != byHomotopy || s.SkipCount && a.Evidence != ModularCount {
		task.Leave(task.NotApplicable, "the answer does not come from paths that are to be counted")
	}
	var census *ideal.Census
	if tk.Try(func() { census = s.census.within(freeWork + int64(a.Paths)*workPerPath) }) != nil || census == nil {
		task.Leave(task.NotApplicable, "it would cost too much")
	}
	if total := totalOf(a.points); census.Isolated().Cmp(big.NewInt(total)) != 0 || a.Components != (census.Dimension > 0) {
		task.Leave(task.Contradicted, "the paths give %d solutions, and the count %v in dimension %d", total, census.Isolated(), census.Dimension)
	}
}

// confirmConjugates looks for the conjugate of each point, which another path must have found.
func confirmConjugates(_ *task.Task, s *search, route string, a Answer) {
	points := slices.DeleteFunc(slices.Clone(a.points), func(p Point) bool { return p.Real })
	if route != byHomotopy || len(points) == 0 {
		task.Leave(task.NotApplicable, "no path ends at a point that is not real")
	}
	both := points
	for _, p := range points {
		both = append(both, p.conjugate())
	}
	if len(coinciding(both, s.scales)) != len(points) {
		task.Leave(task.Contradicted, "a solution's complex conjugate is missing")
	}
}

func (p Point) conjugate() Point {
	x := make([]bigcomplex.Complex, len(p.X))
	for k, z := range p.X {
		x[k] = z.Conjugate()
	}
	p.X = x
	return p
}

// confirmResiduals puts the exact route's points into the equations.
func confirmResiduals(tk *task.Task, s *search, route string, a Answer) {
	if route != byExact || len(a.points) == 0 {
		task.Leave(task.NotApplicable, "no point comes from a univariate representation")
	}
	system := atpoint.NewSystem(tk, s.Equations, s.scales)
	tk.Parallel(len(a.points), func(i int) {
		if p := a.points[i]; !system.Vanishes(p.X, p.Accuracy) {
			task.Leave(task.Contradicted, "a point does not solve the equations")
		}
	})
}
