package isolated

import (
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/numeric/atpoint"
	"github.com/tropos/tropos/internal/numeric/homotopy"
)

const (
	// bytesPerPath is what an attempt keeps of any path. It keeps more only of those that end at solutions.
	bytesPerPath = 48
	// leastPathWork is well below the work of any path.
	leastPathWork = 30_000
	// stragglerShare says that up to one path in so many is cheaper to follow with more precision than the count is.
	stragglerShare = 16
)

// attempt is one homotopy.
type attempt struct {
	*Solver
	number   int
	rounds   int
	deeper   int // further doublings of the endgames' accuracy
	square   *atpoint.System
	homotopy *homotopy.Polyhedral

	prints   []homotopy.Fingerprint
	outcomes []outcome
	endMutex sync.Mutex
	ends     map[int]end
}

type outcome uint8

const (
	lost outcome = iota
	diverged
	simple
	singular
)

// end is where a path ended, and how many turns its cycle has.
type end struct {
	Point
	Turns int
}

func (s *Solver) newAttempt(number int, rng *rand.Rand) *attempt {
	square := s.squareUp(rng)
	a := &attempt{Solver: s, number: number, square: atpoint.NewSystem(s.tk, square, s.scales), ends: map[int]end{}}
	a.homotopy = homotopy.NewPolyhedral(s.tk, square, !s.Torus, rng)
	s.tk.Reserve(bytesPerPath * float64(a.homotopy.Paths))
	s.tk.Spend(leastPathWork * int64(a.homotopy.Paths))
	a.prints, a.outcomes = make([]homotopy.Fingerprint, a.homotopy.Paths), make([]outcome, a.homotopy.Paths)
	return a
}

// run follows all paths, then the doubtful ones with growing caution, and then studies the singular ends. It stops as
// soon as a bound or a count shows that nothing is missing.
func (a *attempt) run() Result {
	// A count often makes the costly paths needless, so at first those are left as lost.
	quick, caution := a.counts() && a.number == 0, 1
	if quick {
		caution = 0
	}
	a.follow(a.homotopy.Paths, func(i int) int { return i }, homotopy.Care{DoubleOnly: quick})
	result, unclear := a.resolve(caution)
	if result.Evidence != "" || len(unclear) == 0 {
		return result
	}
	// An unclear end is often a path that only paused, so those alone are followed deeper.
	a.deeper = 1
	a.followAgain(unclear, 0)
	result, _ = a.resolve(1)
	return result
}

func (a *attempt) followAgain(paths []int, caution int) {
	a.follow(len(paths), func(i int) int { return paths[i] }, homotopy.Care{Caution: caution})
}

// resolve follows the doubtful paths again, from a caution upward. It also returns the paths whose ends are unclear.
func (a *attempt) resolve(caution int) (Result, []int) {
	paths := a.homotopy.Paths
	for ; ; caution++ {
		doubtful := a.doubtful()
		// The root bound is that of the square system, so it vouches for no point of a larger one.
		nearBound := paths > 0 && a.tally(diverged)+a.tally(singular) == 0 && (a.isSquare() || a.Count == nil)
		stragglers := nearBound && caution == 0 && stragglerShare*len(doubtful) <= paths
		switch {
		case nearBound && len(doubtful) == 0:
			return Result{Paths: paths, Evidence: RootBound}, nil
		case !stragglers && a.isCounted(paths) && a.simpleOnesSuffice(doubtful):
			a.setSingular(nil)
			return Result{Paths: paths, Diverged: a.tally(diverged), Components: a.count.Dimension > 0, Evidence: ModularCount}, nil
		case len(doubtful) == 0 || caution > maxCaution:
			return a.conclude(len(doubtful))
		}
		a.followAgain(doubtful, caution)
	}
}

// simpleOnesSuffice reports whether the simple solutions are all that the count allows. One of an overdetermined system
// is not certified, and could stand in for one that is missing, so there every path must be accounted for.
func (a *attempt) simpleOnesSuffice(doubtful []int) bool {
	found := len(a.simplePoints())
	trusted := a.isSquare() || found == 0 || len(doubtful) == 0 && a.tally(singular) == 0
	return trusted && a.count.Isolated().Cmp(big.NewInt(int64(found))) == 0
}

func (a *attempt) tally(wanted outcome) (count int) {
	for _, o := range a.outcomes {
		if o == wanted {
			count++
		}
	}
	return count
}

func (a *attempt) simplePoints() []Point {
	return slices.DeleteFunc(a.Points(), func(p Point) bool { return p.Multiplicity > 1 })
}

func (a *attempt) setSingular(points []Point) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.singular = points
}

// hiddenBits returns how faint a change of course the endgames must notice. Coefficients of h bits can hide one at 2^−h.
// Against an exact count a wrong outcome shows, so the first attempt need not look.
func (a *attempt) hiddenBits(caution int) int {
	doublings := a.number + a.deeper
	if a.counts() {
		doublings--
	}
	if doublings < 0 {
		return 16 * caution
	}
	return (a.Hidden+32)<<doublings - 32 + 16*caution
}

// finish runs the endgame, and refines the end if it is a simple solution.
func (a *attempt) finish(t *homotopy.Tracker, care homotopy.Care) (outcome, end) {
	var root *atpoint.Root
	hidden := a.hiddenBits(care.Caution)
	try := func(e homotopy.End, x []bigcomplex.Complex) {
		if e.Turns > 1 {
			return
		}
		// A point that only solves the square system must be told from one that solves all.
		goal := a.Accuracy
		if len(a.Equations) > a.Unknowns {
			goal = max(goal, 70+2*a.Hidden+2*hidden)
		}
		if r, ok := a.square.Refine(x, e.Accuracy, goal); ok {
			root = &r
		}
	}
	e := t.Finish(homotopy.FirstAccuracy+hidden, func(e homotopy.End) int {
		x := a.limit(e)
		if x == nil {
			return homotopy.FirstAccuracy + hidden
		}
		if try(e, x); root != nil {
			return 0
		}
		return max(a.SingularAccuracy, 56+2*hidden)
	})
	x := a.limit(e)
	if e.Outcome != homotopy.Lost && x != nil && root == nil {
		try(e, x)
	}
	switch {
	case root != nil:
		square := a.isSquare()
		p := Point{root.Point, root.Accuracy, 1, square, root.Real, !square && !a.whole.Vanishes(root.Point, root.Accuracy)}
		return simple, end{p, 1}
	case e.Outcome != homotopy.Series:
		return lost, end{}
	case x == nil:
		return diverged, end{}
	}
	return singular, end{Point{X: x, Accuracy: e.Accuracy - 4}, int(e.Turns)}
}

// limit returns the point that a path tends to, or nil if that is infinite, or outside the torus where that is asked for.
func (a *attempt) limit(e homotopy.End) []bigcomplex.Complex {
	x := slices.Clone(e.Leading)
	for k, w := range e.Winding {
		if w < 0 || w > 0 && a.Torus {
			return nil
		} else if w > 0 {
			x[k] = atpoint.Zero()
		}
	}
	return x
}

// endsOf returns the paths with an outcome, in order, and their ends.
func (a *attempt) endsOf(wanted outcome) (paths []int, points []Point) {
	for _, path := range slices.Sorted(maps.Keys(a.ends)) {
		if a.outcomes[path] == wanted {
			paths, points = append(paths, path), append(points, a.ends[path].Point)
		}
	}
	return paths, points
}

// doubtful returns the paths that are lost, or have met another.
func (a *attempt) doubtful() []int {
	doubtful := homotopy.Jumps(a.prints)
	for path, o := range a.outcomes {
		if o == lost {
			doubtful = append(doubtful, path)
		}
	}
	paths, points := a.endsOf(simple)
	for _, group := range coinciding(points, a.scales) {
		for _, i := range group {
			if len(group) > 1 {
				doubtful = append(doubtful, paths[i])
			}
		}
	}
	slices.Sort(doubtful)
	return slices.Compact(doubtful)
}
