package singularity

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/tropos/tropos/internal/algebra/basis"
	"github.com/tropos/tropos/internal/algebra/decomposition"
	"github.com/tropos/tropos/internal/algebra/ideal"
	"github.com/tropos/tropos/internal/arith/bigcomplex"
	"github.com/tropos/tropos/internal/arith/intpoly"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/ring/numberfield"
	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Every singular point of a plane curve's projective closure, and its genus.

// maxParametrised is the degree of a point's field up to which its branches are always parametrised. Above it the
// coefficients fill pages, and cost far more than the invariants.
const maxParametrised = 4

// Singular is a singular point of the projective closure, with its conjugates over the curve's field.
type Singular struct {
	// Point has the homogeneous coordinates x, y and z, where z is 0 at infinity. Coordinate Chart is 1.
	Point
	Chart int
	// Germ is in the other two coordinates.
	*Germ
	// Values has the coordinates of each conjugate in the complex numbers.
	Values [][]bigcomplex.Complex
}

// Closure is what All finds.
type Closure struct {
	Degree int64
	// Genus is nil unless the curve is absolutely irreducible.
	Genus *int64
}

// All hands each singular point to found. ground is the value of the generator of the curve's field, if it has one.
func All(tk *task.Task, curve domain.Ideal, ground bigcomplex.Complex, found func(Singular)) Closure {
	f := equationOf(tk, curve)
	var closure Closure
	for k := range f.Coefs {
		closure.Degree = max(closure.Degree, poly.Total(f.Exp(k)[:2]))
	}
	if closure.Degree == 0 {
		unfit("the equations have no zeros")
	}
	genus := (closure.Degree - 1) * (closure.Degree - 2) / 2
	// The line at infinity is covered without overlap: first where x is 1, then where it is 0.
	for _, chart := range []struct {
		one  int
		zero []int
	}{{2, nil}, {0, []int{1}}, {1, []int{0, 1}}} {
		affine := domain.Ideal{Domain: curve.Domain, Generators: []poly.Q{inChart(f, closure.Degree, chart.one)}}
		for _, class := range singularClasses(tk, affine, chart.zero) {
			s := study(tk, affine, class)
			s.Chart, s.Coordinates = chart.one, slices.Insert(s.Coordinates, chart.one, numberfield.Integer(1))
			for _, value := range values(tk, class, curve.Degree(), ground) {
				s.Values = append(s.Values, slices.Insert(value, chart.one, bigcomplex.Rat(big.NewRat(1, 1), valueBits)))
			}
			genus -= s.Delta * int64(len(s.Values))
			found(s)
		}
	}
	reduction, images := domain.Ideal{Domain: curve.Domain, Generators: []poly.Q{f}}.Reduce(tk)
	if decomposition.IsAbsolutelyIrreducible(reduction.Field, images[0]) {
		if genus < 0 {
			task.Leave(task.Contradicted, "the δ of the points leave an irreducible curve the genus %d", genus)
		}
		closure.Genus = &genus
	}
	if tk.Route() == "" {
		tk.FoundBy("Jacobian ideal")
	}
	return closure
}

func equationOf(tk *task.Task, curve domain.Ideal) poly.Q {
	if len(curve.Generators) == 1 {
		return curve.Generators[0]
	}
	found := basis.Find(tk.Part("equation"), basis.Question{Ideal: curve})
	if len(found.Rational) != 1 {
		unfit("the zeros are no reduced plane curve, since their ideal needs %d equations", len(found.Rational))
	}
	return found.Rational[0]
}

// inChart sets one of the homogeneous coordinates to 1, and keeps the others in their order.
func inChart(f poly.Q, degree int64, one int) poly.Q {
	return poly.Collect(f.Map(f.Vars, func(image, exp []int32) {
		copy(image, exp)
		copy(image, slices.Delete([]int32{exp[0], exp[1], poly.Exponent(degree - poly.Total(exp[:2]))}, one, one+1))
	}))
}

func singularClasses(tk *task.Task, curve domain.Ideal, zero []int) []ideal.Class {
	f := curve.Generators[0]
	curve.Generators = []poly.Q{f, poly.Derivative(f, 0), poly.Derivative(f, 1)}
	for _, v := range zero {
		curve.Generators = append(curve.Generators, poly.Variable(f.Vars, v))
	}
	curve.Generators = slices.DeleteFunc(curve.Generators, func(g poly.Q) bool { return g.Len() == 0 })
	census := ideal.TakeCensus(tk, f.Vars, poly.Each(curve.OverRationals().Generators, poly.Primitive), false)
	if census.Dimension > 0 {
		unfit("the curve is not reduced: its equation has a repeated factor")
	}
	return census.Classes(tk, 0)
}

func study(tk *task.Task, curve domain.Ideal, class ideal.Class) Singular {
	field := numberfield.New(tk, class.Minimal)
	number := func(p intpoly.Poly) numberfield.Element { return field.FromRats(p.Rats(big.NewInt(1))) }
	inverse, numbers := field.Quo(numberfield.Integer(1), number(class.Denominator)), make([]numberfield.Element, 3)
	for v, numerator := range class.Numerators {
		numbers[v] = field.Mul(number(numerator), inverse)
	}
	point := Point{field, numbers[2], numbers[:2:2]}
	q := newQuestion(tk, curve, point)
	q.mayOmit = field.Degree() > maxParametrised
	return Singular{Point: point, Germ: plan.Answer(tk, q)}
}

// valueBits is the accuracy of a point's coordinates.
const valueBits = 128

// values returns the conjugates that lie over the given embedding of the curve's field, in order.
func values(tk *task.Task, class ideal.Class, groundDegree int, ground bigcomplex.Complex) (points [][]bigcomplex.Complex) {
	for bits := uint(2 * valueBits); points == nil; bits *= 2 {
		points = evaluate(tk, class, bits)
	}
	if groundDegree > 1 {
		slices.SortFunc(points, func(a, b []bigcomplex.Complex) int {
			return cmp.Compare(a[2].Sub(ground).Magnitude(), b[2].Sub(ground).Magnitude())
		})
	}
	points = points[:len(points)/groundDegree]
	for i := range points {
		points[i] = points[i][:2:2]
	}
	return points
}

// evaluate returns nil if cancellation leaves too few of the bits.
func evaluate(tk *task.Task, class ideal.Class, bits uint) (points [][]bigcomplex.Complex) {
	roots := []bigcomplex.Complex{bigcomplex.Zero(int(bits))}
	if class.Minimal[0].Sign() != 0 {
		roots = bigcomplex.Roots(tk, class.Minimal, bits)
	}
	for _, root := range roots {
		isAccurate := true
		at := func(p intpoly.Poly) bigcomplex.Complex {
			if len(p) == 0 {
				return bigcomplex.Zero(int(bits))
			}
			value, noise := bigcomplex.Evaluate(bigcomplex.Coefficients(p, bits), root)
			isAccurate = isAccurate && value.Magnitude() > noise+valueBits
			return value
		}
		denominator, point := at(class.Denominator), make([]bigcomplex.Complex, len(class.Numerators))
		for v, numerator := range class.Numerators {
			point[v] = at(numerator)
		}
		if !isAccurate {
			return nil
		}
		for v := range point {
			point[v] = point[v].Quo(denominator)
		}
		points = append(points, point)
	}
	return points
}
