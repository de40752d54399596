package prevariety

import (
	"math"

	"github.com/tropos/tropos/internal/arith/lattice"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/run/route"
	"github.com/tropos/tropos/internal/run/task"
)

func ofPrevariety() *route.Plan[*question, *polyhedra.Fan] {
	return &route.Plan[*question, *polyhedra.Fan]{
		Name:   "prevariety",
		Routes: []route.Route[*question, *polyhedra.Fan]{{Name: "pruned search", Run: bySearch}},
		Checks: []route.Check[*question, *polyhedra.Fan]{
			{Name: "initial forms", Confirm: confirmCells},
			{Name: "all pairs of terms", Confirm: confirmByPairs},
		},
	}
}

func ofStable() *route.Plan[*question, *polyhedra.Fan] {
	return &route.Plan[*question, *polyhedra.Fan]{
		Name: "stable intersection",
		Routes: []route.Route[*question, *polyhedra.Fan]{
			{Name: homotopy, When: whenOrigin, Run: byVolume},
			{Name: displacement, Run: byDisplacement},
		},
		Checks: []route.Check[*question, *polyhedra.Fan]{
			{Name: "initial forms", Confirm: confirmCells},
			{Name: "balancing", Confirm: confirmBalancing},
			{Name: "Bernstein's count", Confirm: confirmPoints},
		},
	}
}

func ofVolume() *route.Plan[*system, lattice.Int] {
	return &route.Plan[*system, lattice.Int]{
		Name: "mixed volume",
		Routes: []route.Route[*system, lattice.Int]{
			{Name: homotopy, Run: volumeByHomotopy},
			{Name: displacement, Run: volumeByDisplacement},
		},
		Checks: []route.Check[*system, lattice.Int]{{Name: displacement, Confirm: confirmVolume}},
	}
}

// The two ways to a mixed volume, which share no code. The first is far faster, but only in words.
const (
	homotopy     = "tropical homotopy"
	displacement = "fan displacement"
)

const (
	// checkBudget is the work that a second computation of a volume is worth.
	checkBudget = 20e6
	// maxTuples bounds the choices of a pair of terms in each polynomial that a check goes through.
	maxTuples = 500
	// maxSampled bounds the cells that are checked against the initial forms.
	maxSampled = 256
)

func whenOrigin(_ *task.Task, q *question) route.Choice {
	if q.isAffine() || len(q.polynomials) != q.Unknowns {
		return route.Skip("the intersection is more than the origin")
	}
	return route.Now("only the multiplicity of the origin is asked for")
}

// tuples returns the number of ways to choose a pair of terms in each polynomial.
func (s *system) tuples() float64 {
	product := 1.0
	for _, terms := range s.polynomials {
		product *= math.Max(1, float64(len(terms))*float64(len(terms)-1)/2)
	}
	return product
}
