package isolated

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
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
	return a.count.Isolated().Cmp(big.NewInt(totalOf(points))) == 0 && a.count.Distinct(a.Unknowns) == len(points)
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
