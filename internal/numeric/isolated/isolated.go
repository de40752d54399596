// Package isolated finds all isolated solutions of polynomial equations. Find follows the plan of plan.go, in which a
// polyhedral homotopy takes turns with an exact route. A Solver is the homotopy alone.
//
// It calls an answer whole only for a reason, which it names. A path that is lost or has jumped is followed again with
// more care, and if the outcomes still do not add up, all starts afresh with new random choices and more accuracy.
package isolated

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/numeric/atpoint"
	"github.com/tropos/tropos/internal/numeric/homotopy"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	attempts   = 4
	maxCaution = 3
)

// Point is an isolated solution, of which each coordinate has Accuracy bits.
type Point struct {
	X            []bigcomplex.Complex
	Accuracy     int
	Multiplicity int
	// Certified says that a simple solution is proved to lie there. Then Real is proved too.
	Certified, Real bool

	// Extraneous marks a point that only solves the square system. Points returns none.
	Extraneous bool
}

// Evidence says why nothing is missing.
type Evidence string

// The kinds of evidence, from the strongest.
const (
	RootBound    Evidence = "root bound"    // the simple solutions are as many as the mixed volume
	ModularCount Evidence = "modular count" // the isolated solutions are as many as an exact count
	Endgames     Evidence = "endgames"      // every path has an outcome, but nothing confirms them
)

// Problem is equations without negative exponents.
type Problem struct {
	Unknowns  int
	Equations []poly.Q
	Torus     bool
	// Accuracy is the least number of bits for a simple solution, and SingularAccuracy for another.
	Accuracy, SingularAccuracy int
	// Hidden is the height of the coefficients that are not generic, in bits.
	Hidden int
	// Count, if there is one, is asked once, when the root bound is not attained. With SkipCount it is only asked when
	// there is no path to follow.
	Count     func() *ideal.Census
	SkipCount bool
	// Purpose separates the random choices from those of other problems.
	Purpose string
}

// Result is what is known beside the points.
type Result struct {
	// Paths is the size of the last homotopy, Diverged how many paths were seen to leave, and Lost how many have no outcome.
	Paths, Diverged, Lost int
	// Components says that there are solutions that are not isolated. Without a Count that is only known if a path ends
	// on them, as one does if each Newton polytope, with the origin for affine solutions, has full dimension.
	Components bool
	// Evidence is empty if something may be missing, and then Doubt says what.
	Evidence Evidence
	Doubt    string
}

// Solver solves one problem.
type Solver struct {
	Problem
	tk     *task.Task // counts the work
	home   *task.Task // has the random choices and the checkpoint, whichever route tk belongs to
	scales []int
	whole  *atpoint.System
	count  *ideal.Census

	mutex    sync.Mutex
	simple   []Point // those of all attempts, with repeats
	singular []Point // those of the last
}

// New prepares a problem.
func New(tk *task.Task, p Problem) *Solver {
	p.Equations = slices.DeleteFunc(slices.Clone(p.Equations), func(f poly.Q) bool { return f.Len() == 0 })
	if p.Torus {
		p.Equations = poly.Each(p.Equations, func(f poly.Q) poly.Q { return f.Strip(poly.Variables(0, p.Unknowns)...) })
	}
	return &Solver{Problem: p, tk: tk, home: tk, scales: homotopy.Equilibrate(p.Unknowns, p.Equations).Unknowns}
}

// Points returns the solutions found so far, in an order that depends only on them. It may be called during Solve.
func (s *Solver) Points() []Point {
	s.mutex.Lock()
	points := slices.Concat(s.simple, s.singular)
	s.mutex.Unlock()
	return distinct(slices.DeleteFunc(points, func(p Point) bool { return p.Extraneous }), s.scales)
}

func totalOf(points []Point) (solutions int64) {
	for _, p := range points {
		solutions += int64(p.Multiplicity)
	}
	return solutions
}

func (s *Solver) isSquare() bool { return len(s.Equations) == s.Unknowns }

func (s *Solver) counts() bool { return s.Count != nil && !s.SkipCount }

// isCounted takes the count if it is to be had, and reports whether there is one.
func (s *Solver) isCounted(paths int) bool {
	if s.count == nil && s.Count != nil && (paths == 0 || !s.SkipCount) {
		s.tk.Report("count modulo a prime", 0, 0)
		s.count = s.Count()
	}
	return s.count != nil
}

// Solve finds the points.
func (s *Solver) Solve() Result {
	switch {
	case slices.ContainsFunc(s.Equations, func(f poly.Q) bool { return f.Degree() == 0 }):
		return Result{Evidence: RootBound}
	case len(s.Equations) < s.Unknowns:
		return Result{Evidence: Endgames}
	}
	s.whole = atpoint.NewSystem(s.tk, s.Equations, s.scales)
	var result Result
	for number := 0; number < attempts && result.Evidence == ""; number++ {
		result = s.newAttempt(number, s.home.Choices(fmt.Sprint(s.Purpose, " homotopy ", number))).run()
	}
	return result
}

// squareUp adds random multiples of the equations of lowest degree to the others. That keeps each isolated solution
// isolated, and a simple one simple.
func (s *Solver) squareUp(rng *rand.Rand) []poly.Q {
	if s.isSquare() {
		return s.Equations
	}
	levels := homotopy.Equilibrate(s.Unknowns, s.Equations).Equations
	var equations []poly.Q
	for i, f := range s.Equations {
		equations = append(equations, poly.Scale(f, homotopy.PowerOfTwo(-levels[i])))
	}
	slices.SortStableFunc(equations, func(f, g poly.Q) int { return int(g.Degree() - f.Degree()) })
	for i := range s.Unknowns {
		parts := []poly.Q{equations[i]}
		for _, f := range equations[s.Unknowns:] {
			parts = append(parts, poly.Scale(f, RandomRational(rng)))
		}
		equations[i] = poly.Sum(parts...)
	}
	return equations[:s.Unknowns]
}

// RandomRational returns a rational whose size is near 1.
func RandomRational(rng *rand.Rand) *big.Rat {
	return big.NewRat((1<<29+rng.Int64N(1<<30))*(1-2*rng.Int64N(2)), 1<<30)
}
