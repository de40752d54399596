package isolated

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/ring/poly"
)

// conclude studies the singular ends, and weighs the evidence. It also returns the paths whose ends are unclear.
func (a *attempt) conclude(lostPaths int) (Result, []int) {
	result := Result{Paths: a.homotopy.Paths, Diverged: a.tally(diverged), Lost: lostPaths}
	multiple, components, unclear := a.studySingular()
	a.setSingular(multiple)
	result.Components = components || a.count != nil && a.count.Dimension > 0
	points := a.Points()
	switch counted := a.count != nil; {
	case counted && len(unclear) == 0 && (a.isSquare() || lostPaths == 0) && a.matchesCount(points):
		result.Evidence, result.Lost, result.Components = ModularCount, 0, a.count.Dimension > 0
	case lostPaths > 0:
		result.Doubt = fmt.Sprintf("%d of %d paths were lost", lostPaths, result.Paths)
	case len(unclear) > 0:
		result.Doubt, result.Lost = fmt.Sprintf("%d of %d paths were lost at singular points", len(unclear), result.Paths), len(unclear)
	case counted:
		a.setSingular(nil)
		result.Doubt = fmt.Sprintf("the paths' ends do not agree with the %v solutions that an exact count gives", a.count.Isolated())
	default:
		result.Evidence = Endgames
	}
	return result, unclear
}

// matchesCount reports whether the points are as many as counted, both with and without their multiplicities.
func (a *attempt) matchesCount(points []Point) bool {
	total := totalOf(points)
	if a.count.Isolated().Cmp(big.NewInt(total)) != 0 {
		return false
	}
	if total <= ideal.MaxPoints || !a.isSquare() || a.Unknowns > maxExpanded {
		return a.count.Distinct(a.Unknowns) == len(points)
	}
	return a.countMultiple() == len(points)-len(a.simplePoints())
}

// maxExpanded is the most unknowns whose Jacobian determinant is written out.
const maxExpanded = 8

// countMultiple counts the distinct multiple solutions of a square system: those at which the Jacobian is singular.
// They may be few where all solutions are too many to tell apart.
func (s *Solver) countMultiple() int {
	n := s.Unknowns
	// Each set of columns has its minor in as many first rows.
	minors := []poly.Q{poly.Constant(n, big.NewRat(1, 1))}
	for columns := uint(1); columns < 1<<n; columns++ {
		row, minor := s.Equations[bits.OnesCount(columns)-1], poly.Q{Vars: n}
		for v := range n {
			if columns>>v&1 == 1 {
				term := poly.Mul(s.tk, poly.Derivative(row, v), minors[columns&^(1<<v)])
				minor = poly.Sum(term, poly.Scale(minor, big.NewRat(-1, 1)))
			}
		}
		minors = append(minors, minor)
	}
	return ideal.TakeCensus(s.tk, n, append(slices.Clip(s.Equations), minors[len(minors)-1]), s.Torus).Distinct(n)
}

// studySingular returns the multiple solutions, whether some end is not isolated, and the paths whose ends are unclear.
// An isolated solution of the square system draws as many paths as its multiplicity, and no fewer than in the whole one.
func (a *attempt) studySingular() (multiple []Point, components bool, unclear []int) {
	paths, points := a.endsOf(singular)
	groups := coinciding(points, a.scales)
	multiplicities := make([]int, len(groups))
	square := a.isSquare()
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
