package curve

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/convex/mixedcell"
	"github.com/tropos/tropos/internal/convex/polyhedra"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/prevariety"
)

// If n − 1 equations are general enough for their Newton polytopes, the tropical curve is the stable intersection of
// their hypersurfaces, whatever its degree. Package prevariety has the test.

// The test may take this much work for the square of the degree, and never more than the most.
const (
	stableWork    = 5000
	maxStableWork = 5e9
)

// paths returns the degree that n − 1 equations would give with generic coefficients. It is 0 for any other number of
// equations, if Bézout's bound is low, and past a limit of the mixed cells.
func (q *inquiry) paths(tk *task.Task) int64 {
	if q.genericDegree != nil {
		return *q.genericDegree
	}
	q.genericDegree = new(int64)
	if len(q.equations) == q.unknowns-1 && bezout(q.equations) >= minStableDegree {
		hyperplane := poly.Constant(q.unknowns, big.NewRat(1, 1))
		for v := range q.unknowns {
			hyperplane = poly.Sum(hyperplane, poly.Variable(q.unknowns, v))
		}
		try(tk, func() { *q.genericDegree = mixedVolume(tk, append([]poly.Q{hyperplane}, q.equations...)) })
	}
	return *q.genericDegree
}

// try is for work on which only the choice of a route depends.
func try(tk *task.Task, work func()) {
	if gaveUp := tk.Try(work); gaveUp != nil {
		tk.Explain("curve: the polytopes are left: %s", gaveUp.Reason)
	}
}

func bezout(equations []poly.Q) float64 {
	product := 1.0
	for _, f := range equations {
		product *= float64(f.Degree())
	}
	return product
}

func mixedVolume(tk *task.Task, equations []poly.Q) int64 {
	var supports [][][]int32
	for _, f := range equations {
		supports = append(supports, slices.Collect(slices.Chunk(f.Exps, f.Vars)))
	}
	return mixedcell.Subdivide(tk, supports, tk.Choices("lifts")).Volume
}

// IsStable reports whether Rays takes its answer from the Newton polytopes of a curve of high degree.
func IsStable(tk *task.Task, unknowns int, equations []poly.Q) bool {
	return (&inquiry{system: newSystem(tk, unknowns, equations)}).stableRays(tk) != nil
}

// stableRays returns the rays of a curve of high degree, if the polytopes settle them in less time than lifting would.
func (q *inquiry) stableRays(tk *task.Task) (rays []Ray) {
	if q.unknowns > maxStableUnknowns || q.paths(tk) < minStableDegree {
		return nil
	}
	degree := float64(q.paths(tk))
	try(tk, func() { rays = q.on(tk).stableIntersection(int64(min(stableWork*degree*degree, maxStableWork))) })
	return rays
}

// stableIntersection leaves unless that is the tropical variety and a curve, and a budget suffices to show it.
func (s system) stableIntersection(budget int64) (rays []Ray) {
	var intersect func(*task.Task, func(cells.Part)) *polyhedra.Fan
	s.tk.Within(budget, func(tk *task.Task) {
		intersect = prevariety.Variety(tk, s.ideal())
	})
	f := intersect(s.tk, func(cells.Part) {})
	for _, c := range f.Cells {
		onlyIf(c.Dimension == 1, "the equations are dependent")
		ray, fits := weightedRay(slices.Concat(f.Lineality, f.Generators(c.Rays))[0], c.Multiplicity)
		onlyIf(fits, "a ray is too long")
		if rays = append(rays, ray); len(f.Lineality) > 0 {
			rays = append(rays, ray.opposite())
		}
	}
	if rays = Merge(rays); !Balanced(rays) {
		task.Leave(task.Contradicted, "the stable intersection is not balanced")
	}
	return rays
}

func (q *inquiry) byPolytopes(tk *task.Task) Curve {
	rays := q.stableRays(tk)
	onlyIf(rays != nil, "the initial forms on some cone may have a common zero, or the cones are too many")
	return Curve{Dimension: 1, Rays: rays}
}
