package isolated

// Over a number field the routes find the solutions of all conjugate systems, with the generator as a last coordinate.
// This file picks those of the system itself, decides which are real, and gets the accuracy that printing them needs.

import (
	"slices"

	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/run/task"
)

// maxAccuracy ends the search for an imaginary part that an unlucky count has promised.
const maxAccuracy = 1 << 20

// findGenerator returns the generator's value with an accuracy that tells it from its conjugates.
func findGenerator(tk *task.Task, q Question) *Point {
	if q.Minimal == nil {
		return nil
	}
	for bits := 48; ; bits *= 2 {
		var roots []Point
		for _, z := range bigcomplex.Roots(tk, q.Minimal, uint(bits+slack)) {
			roots = append(roots, Point{X: []bigcomplex.Complex{z}, Accuracy: bits - slack})
		}
		if len(coinciding(roots, []int{0})) == len(roots) {
			return &Point{X: []bigcomplex.Complex{q.Generator(tk, uint(bits+slack))}, Accuracy: bits}
		}
	}
}

// own returns the solutions of the system itself, without the generator.
func (s *search) own(points []Point) (own []Point) {
	if s.generator == nil {
		return points
	}
	n, overReals := s.question.Unknowns, isReal(*s.generator)
	for _, p := range points {
		if agree(Point{X: p.X[n:], Accuracy: p.Accuracy}, *s.generator, []int{0}) {
			p.X = p.X[:n]
			p.Real = p.Real || !overReals && isReal(p)
			own = append(own, p)
		}
	}
	return own
}

// mayHideImaginaryParts reports whether a solution looks real beside a generator that is not. The conjugate of such a
// point solves the conjugate system, so it is real exactly if the two systems share it, which no approximation shows.
func (s *search) mayHideImaginaryParts(points []Point) bool {
	return s.generator != nil && !isReal(*s.generator) && slices.ContainsFunc(s.own(points), func(p Point) bool { return p.Real })
}

// shadows counts the points that the unknowns alone are seen to tell apart.
func (s *search) shadows(points []Point) int {
	points = slices.Clone(points)
	for i := range points {
		points[i].X = points[i].X[:s.question.Unknowns]
	}
	return len(coinciding(points, s.scales))
}

// settle makes the answer from all points. sharpen returns them with more bits, or nil if it cannot.
func (s *search) settle(tk *task.Task, result Result, points []Point, sharpen func(bits int) []Point) Answer {
	if !s.SkipCount && s.mayHideImaginaryParts(points) {
		want := s.census.finish().Distinct(s.question.Unknowns)
		for bits := 2 * s.Accuracy; s.shadows(points) != want; bits *= 2 {
			if points = sharpen(bits); points == nil || bits > maxAccuracy {
				task.GiveUp("it is not known which solutions are real")
			}
		}
	}
	own := s.own(points)
	if len(own)*s.question.Degree() != len(points) {
		task.Leave(task.Contradicted, "the conjugate systems have different numbers of solutions")
	}
	solutions, wanted := write(tk, own, s.question.Digits)
	if wanted > 0 {
		if sharper := sharpen(wanted); sharper != nil {
			solutions, _ = write(tk, s.own(sharper), s.question.Digits)
		}
	}
	return Answer{Result: result, Solutions: solutions, points: points}
}
