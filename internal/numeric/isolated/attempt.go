package isolated

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/numeric/atpoint"
	"github.com/tropos/tropos/internal/numeric/homotopy"
)

// attempt is one homotopy. It keeps about 20 bytes for each path, and more only for those that end at solutions.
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
	a.prints, a.outcomes = make([]homotopy.Fingerprint, a.homotopy.Paths), make([]outcome, a.homotopy.Paths)
	return a
}

func (a *attempt) run() Result {
	paths := a.homotopy.Paths
	// An exact count often makes the costly paths needless, so those wait for it.
	care := homotopy.Care{DoubleOnly: a.counts() && a.number == 0}
	a.follow(paths, func(i int) int { return i }, care)
	for {
		doubtful := a.doubtful()
		if len(doubtful) == 0 && paths > 0 && !slices.ContainsFunc(a.outcomes, func(o outcome) bool { return o != simple }) {
			return Result{Paths: paths, Evidence: RootBound}
		}
		// A few stragglers beside nothing but simple solutions are cheaper than the count.
		if care.DoubleOnly && 16*len(doubtful) <= paths && paths > 0 && a.tally(diverged)+a.tally(singular) == 0 {
			care.DoubleOnly = false
			a.follow(len(doubtful), func(i int) int { return doubtful[i] }, care)
			continue
		}
		if count := a.census(paths); count != nil && count.Dimension <= 0 && a.isDegree(len(a.simplePoints())) {
			a.setSingular(nil)
			return Result{Paths: paths, Diverged: a.tally(diverged), Evidence: ModularCount}
		}
		if !care.DoubleOnly {
			care.Caution++
		}
		if len(doubtful) == 0 || care.Caution > maxCaution {
			var result Result
			// An unclear end is often a path that only paused, so those alone are followed deeper first.
			if result, doubtful = a.conclude(len(doubtful)); result.Evidence != "" || len(doubtful) == 0 || a.deeper > 0 {
				return result
			}
			a.deeper, care.Caution = 1, 0
		}
		care.DoubleOnly = false
		a.follow(len(doubtful), func(i int) int { return doubtful[i] }, care)
	}
}

func (a *attempt) isDegree(solutions int) bool {
	return a.count.Dimension < 0 && solutions == 0 || a.count.Dimension == 0 && a.count.Degree.Cmp(big.NewInt(int64(solutions))) == 0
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
	if a.counts() && (a.count == nil || a.count.Dimension <= 0) {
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
		square := len(a.Equations) == a.Unknowns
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

// conclude studies the singular ends, and weighs the evidence. It also returns the paths whose ends are unclear.
func (a *attempt) conclude(lostPaths int) (Result, []int) {
	result := Result{Paths: a.homotopy.Paths, Diverged: a.tally(diverged), Lost: lostPaths}
	multiple, components, unclear := a.studySingular()
	a.setSingular(multiple)
	result.Components = components || a.count != nil && a.count.Dimension > 0
	points, solutions := a.Points(), 0
	for _, p := range points {
		solutions += p.Multiplicity
	}
	finite := a.count != nil && a.count.Dimension <= 0
	switch {
	case finite && len(unclear) == 0 && a.isDegree(solutions) && slices.Contains([]int{-1, len(points)}, a.count.Distinct()):
		result.Evidence, result.Lost = ModularCount, 0
	case lostPaths > 0:
		result.Doubt = fmt.Sprintf("%d of %d paths were lost", lostPaths, result.Paths)
	case len(unclear) > 0:
		result.Doubt, result.Lost = fmt.Sprintf("%d of %d paths were lost at singular points", len(unclear), result.Paths), len(unclear)
	case finite:
		a.setSingular(nil)
		result.Doubt = fmt.Sprintf("the paths' ends do not agree with the %v solutions that an exact count gives", a.count.Degree)
	default:
		result.Evidence = Endgames
	}
	return result, unclear
}

// studySingular returns the multiple solutions, whether some end is not isolated, and the paths whose ends are unclear.
// An isolated solution of the square system draws as many paths as its multiplicity, and no fewer than in the whole one.
func (a *attempt) studySingular() (multiple []Point, components bool, unclear []int) {
	paths, points := a.endsOf(singular)
	groups := coinciding(points, a.scales)
	multiplicities := make([]int, len(groups))
	square := len(a.Equations) == a.Unknowns
	a.tk.Parallel(len(groups), func(g int) {
		group, p := groups[g], points[groups[g][0]]
		longest := slices.MaxFunc(group, func(i, j int) int { return cmp.Compare(a.ends[paths[i]].Turns, a.ends[paths[j]].Turns) })
		switch {
		case a.ends[paths[longest]].Turns > len(group):
		case square && a.count != nil && a.count.Dimension == 0:
			multiplicities[g] = len(group)
		default:
			if m, ok := a.whole.Multiplicity(p.X, p.Accuracy, len(group)); ok && (!square || m >= len(group)) {
				multiplicities[g] = m
			}
		}
	})
	for g, group := range groups {
		switch p := points[group[0]]; {
		case multiplicities[g] <= 1:
			for _, i := range group {
				unclear = append(unclear, paths[i])
			}
		case multiplicities[g] > len(group):
			components = true
		default:
			p.Multiplicity, p.Real = multiplicities[g], isReal(p)
			multiple = append(multiple, p)
		}
	}
	return multiple, components, unclear
}
