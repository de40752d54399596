package isolated

import (
	"slices"
	"sync/atomic"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/numeric/atpoint"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// followPaths is the route by homotopies.
func followPaths(tk *task.Task, s *search) Answer {
	s.tk = tk
	result := s.Solve()
	if result.Evidence == "" {
		s.failure.Store(&result)
		task.GiveUp("%s", result.Doubt)
	}
	points := s.Points()
	unproved := slices.DeleteFunc(poly.Variables(0, s.Unknowns), func(v int) bool {
		return !slices.ContainsFunc(points, func(p Point) bool { return p.X[v].IsZero() && !s.provesZeros(p) })
	})
	if s.SkipCount && (len(unproved) > 0 || s.mayHideImaginaryParts(points)) {
		result.Evidence = Endgames
	} else {
		for _, v := range unproved {
			s.confirmZeros(tk, points, v)
		}
	}
	return s.settle(tk, result, points, func(bits int) []Point {
		if refined, ok := certify(tk, s.whole, points, bits); ok {
			return refined
		}
		return nil
	})
}

// provesZeros reports whether a point's zero coordinates make as many equations vanish identically. Newton's iteration
// then keeps them 0, so they are so at the solution that Krawczyk's test has found.
func (s *search) provesZeros(p Point) bool {
	zeros := slices.DeleteFunc(poly.Variables(0, s.Unknowns), func(v int) bool { return !p.X[v].IsZero() })
	survives := func(exp []int32) bool { return !slices.ContainsFunc(zeros, func(v int) bool { return exp[v] > 0 }) }
	vanishing := 0
	for _, f := range s.Equations {
		if f.Select(survives).Len() == 0 {
			vanishing++
		}
	}
	return p.Certified && vanishing >= len(zeros)
}

// confirmZeros counts the points at which unknown v is 0. The others have leading digits there, so they are not among them.
func (s *search) confirmZeros(tk *task.Task, points []Point, v int) {
	var want int
	if s.count != nil {
		want = s.count.Zeros(v)
	} else { // the root bound is attained, so all solutions are simple and isolated
		want = int(ideal.TakeCensus(tk, s.Unknowns, append(slices.Clip(s.Equations), poly.Variable(s.Unknowns, v)), false).Degree.Int64())
	}
	if len(slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return !p.X[v].IsZero() })) != want {
		task.Leave(task.Contradicted, "a coordinate is too small for the paths to tell it from 0")
	}
}

// certify returns the points of a square system with so many bits, and whether Krawczyk's test proved them all.
// The others stay as they are.
func certify(tk *task.Task, system *atpoint.System, points []Point, bits int) ([]Point, bool) {
	points = slices.Clone(points)
	var failed atomic.Bool
	tk.Parallel(len(points), func(i int) {
		p := points[i]
		if !p.Certified {
			failed.Store(true)
		} else if root, ok := system.Refine(p.X, p.Accuracy, bits); ok {
			points[i].X, points[i].Accuracy = root.Point, root.Accuracy
		} else {
			failed.Store(true)
		}
	})
	return points, !failed.Load()
}
