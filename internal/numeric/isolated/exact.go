package isolated

// The exact route: a rational univariate representation of the isolated points, and the roots of its factors.
// Multiplicities and zero coordinates are then exact, and no point can be lost or invented by rounding.

import (
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/numeric/atpoint"
	"github.com/tropos/tropos/internal/run/task"
)

func solveExactly(tk *task.Task, s *search) Answer {
	var census *ideal.Census
	for budget, spent := int64(freeWork), int64(0); census == nil; budget, spent = budget+budget/2, budget {
		if census = s.census.within(budget); census == nil {
			tk.Spend(censusShare * (budget - spent))
		}
	}
	classes := census.Classes(tk, s.Hidden)
	approximate := func(bits int) []Point { return s.approximate(tk, classes, bits) }
	answer := s.settle(tk, Result{Evidence: ModularCount, Components: census.Dimension > 0}, approximate(s.Accuracy), approximate)
	if slices.ContainsFunc(answer.points, func(p Point) bool { return p.Certified }) {
		tk.ConfirmedBy("Krawczyk's test")
	}
	answer.Classes = classes
	return answer
}

// approximate returns the points with at least so many bits, and with enough to tell them apart. The simple ones of a
// square system are certified on the equations themselves.
func (s *search) approximate(tk *task.Task, classes []ideal.Class, bits int) []Point {
	// Krawczyk's test needs about twice the bits that part two roots.
	const doublingsToCertify = 3
	system := atpoint.NewSystem(tk, s.Equations, s.scales)
	for doublings := 0; ; bits *= 2 {
		var points []Point
		for _, class := range classes {
			points = append(points, conjugates(tk, class, bits)...)
		}
		if len(coinciding(points, s.scales)) < len(points) {
			continue
		}
		tk.Parallel(len(points), func(i int) {
			p := &points[i]
			p.Real = isReal(*p)
			if p.Multiplicity > 1 || !s.isSquare() {
				return
			}
			if root, ok := system.Refine(p.X, p.Accuracy, p.Accuracy); ok {
				p.Certified, p.Real = true, root.Real
			}
		})
		uncertified := s.isSquare() && slices.ContainsFunc(points, func(p Point) bool { return p.Multiplicity == 1 && !p.Certified })
		if !uncertified || doublings == doublingsToCertify {
			return points
		}
		doublings++
	}
}

// conjugates returns the points of a class, of which each coordinate has so many bits.
func conjugates(tk *task.Task, class ideal.Class, bits int) []Point {
	const guard = 64
	for precision := uint(bits + guard); ; precision *= 2 {
		var roots []bigcomplex.Complex
		if class.Minimal.Degree() == 1 {
			roots = append(roots, bigcomplex.Rat(new(big.Rat).SetFrac(new(big.Int).Neg(class.Minimal[0]), class.Minimal[1]), precision))
		} else {
			roots = bigcomplex.Roots(tk, class.Minimal, precision)
		}
		points := make([]Point, len(roots))
		tk.Parallel(len(roots), func(i int) { points[i] = pointAt(class, roots[i], precision, bits) })
		if !slices.ContainsFunc(points, func(p Point) bool { return p.X == nil }) {
			return points
		}
	}
}

// pointAt returns the point at a root, or one without coordinates if cancellation leaves less than so many bits.
func pointAt(class ideal.Class, root bigcomplex.Complex, precision uint, bits int) Point {
	denominator, noise := bigcomplex.Evaluate(bigcomplex.Coefficients(class.Denominator, precision), root)
	if !(denominator.Magnitude()-noise >= float64(bits+2)) {
		return Point{}
	}
	p := Point{Accuracy: bits, Multiplicity: int(class.Multiplicity)}
	for _, g := range class.Numerators {
		numerator, noise := bigcomplex.Evaluate(bigcomplex.Coefficients(g, precision), root)
		if g != nil && !(numerator.Magnitude()-noise >= float64(bits+2)) {
			return Point{}
		}
		p.X = append(p.X, numerator.Quo(denominator))
	}
	return p
}
