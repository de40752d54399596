package amoeba

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tropos/tropos/internal/numeric/homotopy"
	"github.com/tropos/tropos/internal/numeric/isolated"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

const (
	// singularAccuracy leaves room for the ranks of several deflations.
	singularAccuracy = 200
	// affordablePaths bounds the homotopy that looks for larger components when a curve has been found already.
	affordablePaths = 200
)

// hyperplane returns a random affine function whose terms are alike in size on the amoeba's body.
func (c *curve) hyperplane() poly.Q {
	plane := poly.Q{Vars: c.n}
	for k := range c.n + 1 {
		exp, coefficient := make([]int32, c.n), isolated.RandomRational(c.rng)
		if k < c.n {
			exp[k] = 1
			coefficient.Mul(coefficient, homotopy.PowerOfTwo(-c.scales[k]))
		}
		plane.Append(exp, coefficient)
	}
	return plane
}

// cut solves the equations on some hyperplanes. Adding the first of them to each equation changes no solution, but gives
// every Newton polytope full dimension, so that some path ends on each component. That costs many more paths.
func (c *curve) cut(planes []poly.Q, thorough bool) ([]isolated.Point, isolated.Result) {
	equations := slices.Clone(c.equations)
	if thorough {
		for i, level := range homotopy.Equilibrate(c.n, equations).Equations {
			weight := isolated.RandomRational(c.rng)
			equations[i] = poly.Sum(equations[i], poly.Scale(planes[0], weight.Mul(weight, homotopy.PowerOfTwo(level))))
		}
	}
	solver := isolated.New(c.tk, isolated.Problem{
		Unknowns: c.n, Equations: append(equations, planes...), Torus: true, Accuracy: 64, SingularAccuracy: singularAccuracy,
		Hidden: c.accuracy - homotopy.FirstAccuracy, Purpose: fmt.Sprint("slice ", c.number, len(planes), thorough),
	})
	result := solver.Solve()
	return solver.Points(), result
}

// bezout returns the product of the n − 1 largest degrees, or a number above affordablePaths.
func (c *curve) bezout() int64 {
	var degrees []int64
	for _, f := range c.equations {
		degrees = append(degrees, f.Degree())
	}
	slices.Sort(degrees)
	product := int64(1)
	for _, d := range degrees[max(0, len(degrees)-c.n+1):] {
		product = min(product*d, affordablePaths+1)
	}
	return product
}

// witness returns the dimension and, for a curve, its points on a generic slice, and whether paths to them were lost.
func (c *curve) witness() (points []isolated.Point, dimension int, lost error) {
	if slices.ContainsFunc(c.equations, func(f poly.Q) bool { return f.Len() == 1 }) {
		return nil, -1, nil
	}
	// No component has a dimension below the unknowns less the equations.
	var planes []poly.Q
	for range max(1, c.n-len(c.equations)) {
		planes = append(planes, c.hyperplane())
	}
	for c.slice = planes[0]; ; planes = append(planes, c.hyperplane()) {
		points, result := c.cut(planes, false)
		hides := result.Paths == 0 || result.Diverged > 0
		if result.Evidence != "" && !result.Components && hides && (len(points) == 0 || c.bezout() <= affordablePaths) {
			_, thorough := c.cut(planes, true)
			result.Components, result.Evidence, result.Doubt = thorough.Components, thorough.Evidence, thorough.Doubt
		}
		switch {
		case result.Components:
		case result.Evidence == "" && (len(points) == 0 || len(planes) > 1):
			task.GiveUp("the dimension is not known: %s", result.Doubt)
		case result.Evidence == "":
			return points, 1, errors.New(result.Doubt)
		case len(points) > 0:
			return points, len(planes), nil
		case len(planes) > max(1, c.n-len(c.equations)):
			task.GiveUp("the dimension is not known: two slices disagree")
		default:
			return nil, c.dimensionBelowOne(), nil
		}
	}
}

func (c *curve) dimensionBelowOne() int {
	points, result := c.cut(nil, false)
	switch {
	case result.Components || len(points) == 0 && result.Evidence == "":
		task.GiveUp("the zeros have no curve on a generic slice, but their dimension is not known")
	case len(points) == 0:
		return -1
	}
	return 0
}
