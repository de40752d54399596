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
	var unproved [][]int
	for _, p := range points {
		zeros := slices.DeleteFunc(poly.Variables(0, s.Unknowns), func(v int) bool { return !p.X[v].IsZero() })
		if len(zeros) > 0 && (!p.Certified || !s.keepsZeros(zeros)) {
			unproved = append(unproved, zeros)
		}
	}
	slices.SortFunc(unproved, slices.Compare)
	if s.SkipCount && (len(unproved) > 0 || s.mayHideImaginaryParts(points)) {
		result.Evidence = Endgames
	} else {
		for _, zeros := range slices.CompactFunc(unproved, slices.Equal) {
			s.confirmZeros(tk, points, zeros)
		}
	}
	return s.settle(tk, result, points, func(bits int) []Point {
		if refined, ok := certify(tk, s.whole, points, bits); ok {
			return refined
		}
		return nil
	})
}

// keepsZeros reports whether as many equations vanish identically as some unknowns are 0. Newton's iteration then
// keeps those 0, so they are so at the solution that Krawczyk's test has found.
func (s *search) keepsZeros(zeros []int) bool {
	survives := func(exp []int32) bool { return !slices.ContainsFunc(zeros, func(v int) bool { return exp[v] > 0 }) }
	vanishing := 0
	for _, f := range s.Equations {
		if f.Select(survives).Len() == 0 {
			vanishing++
		}
	}
	return vanishing >= len(zeros)
}

// confirmZeros counts the points at which some unknowns are 0. The others have leading digits there, so they are not
// among them.
func (s *search) confirmZeros(tk *task.Task, points []Point, zeros []int) {
	var want int
	if s.count != nil {
		want = s.count.Zeros(zeros...)
	} else { // the root bound is attained, so all solutions are simple and isolated
		equations := slices.Clip(s.Equations)
		for _, v := range zeros {
			equations = append(equations, poly.Variable(s.Unknowns, v))
		}
		want = int(ideal.TakeCensus(tk, s.Unknowns, equations, false).Degree.Int64())
	}
	for _, p := range points {
		if !slices.ContainsFunc(zeros, func(v int) bool { return !p.X[v].IsZero() }) {
			want--
		}
	}
	if want != 0 {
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
